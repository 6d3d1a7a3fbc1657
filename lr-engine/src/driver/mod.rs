//! The driver: it makes the parser's moves and runs the actions. `parse`, `recover` and the push
//! parser all use it.
//!
//! A reduction has two halves. [`Driver::goto`] moves the states, and [`Driver::act`] moves the values
//! and spans. `parse` runs the second half straight after the first. [`plan`] puts off the second halves
//! until it knows that the token will be shifted, so that a wrong token runs no action.

mod block;
mod buffers;
mod foreseen;
mod machine;
mod plan;
mod spans;
mod states;
mod values;
mod waiting;

pub use machine::{Insertion, Lexeme, Machine, PopResult, Repaired, Stacks, StacksOf};
pub use values::{NoValues, Tagged, Types, Values};

use crate::api::{ParseError, Span};
use crate::hints::cold;
use crate::recogniser::{CanTake, LazyMemo, can_take};
use crate::tables::{Mistake, Reduction};
use alloc::boxed::Box;
pub(crate) use buffers::Buffers;
use buffers::FIRST_DEPTH;
pub(crate) use foreseen::MAX_ERRORS;
pub(crate) use machine::Carried;
pub(crate) use plan::Pending;
pub(crate) use states::{Checkpoint, States, UndoLog};
pub(crate) use waiting::too_ambiguous;

/// A running parser. Its parts are borrowed from separate variables, because actions are given the
/// addresses of some. If all were in one struct, none could then stay in the processor's registers.
pub struct Driver<'r, 'a, M: Machine> {
    pub machine: &'r mut M,
    pub(crate) states: &'r mut States<'a>,
    pub stacks: &'r mut StacksOf<'a, M>,
    pub(crate) undo: &'r mut UndoLog,
    pub(crate) memo: &'r mut LazyMemo,
}

/// A reduction whose states have been moved: its number, and where its symbols are on the stack.
#[derive(Clone, Copy, Default)]
pub(crate) struct Handle {
    reduction: usize,
    first: usize,
}

/// Why the driver cannot go on.
pub enum Halt<L, A> {
    Action(Span<L>, A),
    Foreseen(Span<L>, &'static Mistake),
    /// The stack is at its limit.
    TooDeep,
}

pub type Outcome<M, T = ()> = Result<T, Halt<<M as Machine>::Location, <M as Machine>::Error>>;

impl<M: Machine> Driver<'_, '_, M> {
    /// Calls `read` with a function that tells which terminals the parser would take. If `may_ask` is
    /// false, that function always says yes, and the states can stay in registers because their address
    /// is not taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn asking<T>(
        &mut self,
        may_ask: bool,
        read: impl FnOnce(&mut M, CanTake<'_>) -> T,
    ) -> T {
        let (tables, top, memo) = (self.machine.tables(), self.states.top, &mut *self.memo);
        let beneath = if may_ask { self.states.beneath() } else { &mut [] };
        // The function is called through a pointer, so it would not know that `tables` is a constant.
        let mut ask =
            move |terminal| can_take(M::TABLES.unwrap_or(tables), beneath, top, memo, terminal);
        let mut agree = |_| true;
        read(self.machine, if may_ask { &mut ask } else { &mut agree })
    }

    /// The contextual arms of a `lexer` that the parser might take.
    #[cfg_attr(not(feature = "lexer"), allow(dead_code))]
    #[inline(always)]
    pub(crate) fn candidates(&mut self) -> u32 {
        let tables = self.machine.tables();
        if tables.candidates.is_empty() {
            u32::MAX
        } else if M::GLR && self.memo.has_open_readings() {
            self.memo.get().candidates(tables, self.states.depth)
        } else {
            tables.candidates(self.states.top)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn column(&mut self, token: &M::Token) -> u16 {
        if !M::CONTEXTUAL {
            return self.machine.column(token, &mut |_| true);
        }
        self.asking(true, |machine, can_take| machine.column(token, can_take))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn classify(&mut self, token: M::Token) -> (u16, M::Payload) {
        if !M::CONTEXTUAL {
            return self.machine.classify(token, &mut |_| true);
        }
        self.asking(true, |machine, can_take| machine.classify(token, can_take))
    }

    /// Makes the reductions that need no lookahead, and room for the next token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce_eagerly(&mut self) -> Outcome<M> {
        self.reduce_eagerly_after(None)
    }

    /// Like [`Self::reduce_eagerly`], but begins with the reduction `first`, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_eagerly_after(&mut self, mut first: Option<usize>) -> Outcome<M> {
        let eager = usize::from(self.machine.tables().eager);
        while first.is_some() || self.states.top >= eager {
            if M::HAS_LONG_CHAINS {
                cold();
            }
            let handle =
                self.goto(first.take().unwrap_or_else(|| self.states.top - eager), None)?;
            self.act(handle)?;
        }
        self.make_room()
    }

    /// Makes the reductions that the lookahead `terminal` causes, and gives the action after them:
    /// a shift, an error, a fork, or to accept.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce_for(&mut self, terminal: u16) -> Outcome<M, usize> {
        self.move_states_for(
            terminal,
            #[inline(always)]
            |driver, handle| driver.act(handle),
        )
    }

    /// The part of [`Self::reduce_for`] that moves the states. It calls `then` with each reduction once
    /// the states have moved. `then` must be inlined, or the states could not stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn move_states_for(
        &mut self,
        terminal: u16,
        mut then: impl FnMut(&mut Self, Handle) -> Outcome<M>,
    ) -> Outcome<M, usize> {
        let (tables, checkpoint) = (self.machine.tables(), self.states.checkpoint());
        let mut code = tables.action(self.states.top, terminal);
        if tables.shifts(code) {
            return Ok(code);
        }
        if tables.empty_with_lookahead {
            self.undo.clear();
        }
        while let Some(reduction) = tables.reduces(code) {
            let handle = self.goto(reduction, Some(checkpoint))?;
            // The jump to an action is often mispredicted. Placed before that jump, this lookup runs
            // while the processor recovers.
            code = tables.action_after_goto(self.states.top, terminal);
            then(self, handle)?;
        }
        Ok(code)
    }

    /// The action for `terminal`, if that is a shift.
    #[inline(always)]
    pub fn shift_code(&self, terminal: u16) -> Option<usize> {
        let tables = self.machine.tables();
        Some(tables.action(self.states.top, terminal)).filter(|&code| tables.shifts(code))
    }

    /// Shifts a symbol whose value has been pushed. `code` is a state or an eager reduction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, code: usize, span: Span<M::Location>) {
        if M::SPANS {
            self.stacks.spans.shift(self.states.depth, span);
        } else {
            self.stacks.spans.last_end = span.end;
        }
        self.states.push(self.states.top);
        self.states.top = code;
    }

    /// The half of a reduction that moves the states. For a reduction on a lookahead, `since` is the
    /// checkpoint to which it may have to be undone. For an eager reduction it is `None`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn goto(&mut self, number: usize, since: Option<Checkpoint>) -> Outcome<M, Handle> {
        let tables = self.machine.tables();
        let reduction = tables.reduction(number);
        let can_be_empty = since.is_none() || tables.empty_with_lookahead;
        let uncovered = if can_be_empty && reduction.length == 0 {
            let uncovered = reduction.uncovered(self.states.top);
            self.push_empty(uncovered, since)?;
            uncovered
        } else {
            self.states.pop(reduction.length - 1)
        };
        self.states.top = tables.goto(uncovered, reduction);
        Ok(Handle { reduction: number, first: self.states.depth - 1 })
    }

    /// The half of a reduction that runs the actions, and so moves the values and spans.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act(&mut self, Handle { reduction, first }: Handle) -> Outcome<M> {
        if self.machine.tables().might_be_mistake(reduction) {
            cold();
            self.stacks.foresee(self.machine.tables(), reduction, first)?;
        }
        let Err(error) = self.machine.act(reduction, self.stacks, first) else { return Ok(()) };
        Err(self.failure(first, self.machine.tables().reduction(reduction).length, *error))
    }

    /// Makes a shift that a first pass has found to be right. The states are then only counted, and have no meaning.
    #[cfg(feature = "lexer")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn shift_again(&mut self, token: M::Token, span: Span<M::Location>) -> Outcome<M> {
        self.make_room()?;
        let (_, payload) = self.classify(token);
        M::shift::<false>(self, payload, 0, span)
    }

    /// As [`Self::shift_again`], for a reduction.
    #[cfg(feature = "lexer")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce_again(&mut self, reduction: usize) -> Outcome<M> {
        let first = self.states.depth - self.machine.tables().reduction(reduction).length;
        self.states.depth = first;
        self.make_room()?;
        self.states.depth += 1;
        self.act(Handle { reduction, first })
    }

    /// The code on top of the stack: a state, or an eager reduction that is due.
    #[inline(always)]
    pub fn top(&self) -> usize {
        self.states.top
    }

    /// Makes an eager reduction of one or more symbols that the macro knows to be due. `goto` is its
    /// target if that is always the same, and `act` runs its actions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce_known(
        &mut self,
        reduction: Reduction,
        goto: Option<usize>,
        act: impl FnOnce(&mut M, &mut StacksOf<'_, M>, usize) -> Result<(), Box<M::Error>>,
    ) -> Outcome<M> {
        let uncovered = self.states.pop(reduction.length - 1);
        self.states.top = match goto {
            Some(code) => code,
            None => self.machine.tables().goto(uncovered, reduction),
        };
        let first = self.states.depth - 1;
        let Err(error) = act(self.machine, self.stacks, first) else { return Ok(()) };
        Err(self.failure(first, reduction.length, *error))
    }

    /// The halt for an action that failed on the `length` symbols from `first` on.
    #[inline(always)]
    fn failure(&self, first: usize, length: usize, error: M::Error) -> Halt<M::Location, M::Error> {
        Halt::Action(self.stacks.span(first, length, 0..length), error)
    }

    /// Pushes the state beneath an empty symbol.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push_empty(&mut self, state: usize, since: Option<Checkpoint>) -> Outcome<M> {
        let Some(checkpoint) = since else {
            self.make_room()?;
            self.states.push(state);
            return Ok(());
        };
        let index = self.states.depth;
        if index < checkpoint.depth {
            self.undo.save(index, self.states.slots[index]);
        }
        self.states.push(state);
        // There must still be room to shift the lookahead.
        self.make_room()
    }

    /// Makes room for one more symbol.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn make_room(&mut self) -> Outcome<M> {
        if self.states.has_room() {
            return Ok(());
        }
        cold();
        let (limit, depth) = (self.machine.tables().max_depth, self.states.depth);
        if depth >= limit {
            return Err(Halt::TooDeep);
        }
        let room = limit.min(depth.saturating_mul(2).max(FIRST_DEPTH));
        self.states.slots.grow(room);
        if M::SPANS {
            self.stacks.spans.slots.grow(room);
        }
        Ok(())
    }
}

impl<L, A> Halt<L, A> {
    /// `here` is the span of the lookahead, or else the empty one after the last token.
    #[cold]
    pub(crate) fn into_error<X>(self, here: Span<L>, limit: usize) -> ParseError<L, X, A> {
        match self {
            Self::Action(span, error) => ParseError::Action { span, error },
            Self::Foreseen(span, &Mistake { message, .. }) => {
                ParseError::Foreseen { span, message }
            }
            Self::TooDeep => ParseError::TooDeep { span: here, limit },
        }
    }
}
