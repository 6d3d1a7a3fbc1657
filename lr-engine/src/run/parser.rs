//! A parser that owns its stacks, and so can be kept between tokens. `recover` and the push parser
//! are built on it. Its methods are their slow paths, and are compiled once whatever the iterator.

use crate::api::{Ambiguity, ParseError, Span};
use crate::driver::{
    Driver, Halt, Lexeme, Machine, Outcome, Repaired, Stacks, States, Types, UndoLog, too_ambiguous,
};
use crate::recogniser::{LazyMemo, Progress, Recogniser};
use crate::tables::{END, ERROR};
use alloc::vec::Vec;

pub(super) type Failure<M, X> = ParseError<<M as Machine>::Location, X, <M as Machine>::Error>;

/// `V` and `L` are the `Types` and `Location` of `M`. They are separate parameters so that rustc can see
/// that a future which holds a parser is `Send`.
pub(super) struct Parser<M, V: Types, L> {
    pub(super) machine: M,
    pub(super) states: States<'static>,
    pub(super) stacks: Stacks<'static, V, L>,
    pub(super) undo: UndoLog,
    pub(super) memo: LazyMemo,
    /// The ties that were found and not yet reported. If this is `None`, the first tie ends the parse.
    pub(super) ties: Option<Vec<Ambiguity<L>>>,
}

impl<M: Machine<Types = V, Location = L>, V: Types, L: Clone + Default> Parser<M, V, L> {
    /// The caller must call [`Self::reduce_eagerly`] before it gives the parser a token.
    pub(super) fn new(machine: M, start: u16) -> Self {
        let (states, stacks) = (States::on_heap(start), Stacks::on_heap());
        Self {
            machine,
            states,
            stacks,
            undo: UndoLog::default(),
            memo: LazyMemo::default(),
            ties: None,
        }
    }

    #[inline(always)]
    pub(super) fn driver(&mut self) -> Driver<'_, 'static, M> {
        let Self { machine, states, stacks, undo, memo, .. } = self;
        Driver { machine, states, stacks, undo, memo }
    }

    /// A recogniser that starts where the parser is, and the machine to use beside it.
    pub(super) fn recogniser(&mut self) -> (Recogniser<'_>, &mut M) {
        let (tables, top) = (self.machine.tables(), self.states.top as u16);
        (Recogniser::new(tables, self.states.beneath(), top, self.memo.get()), &mut self.machine)
    }

    /// Whether `terminal` would be shifted, or accepted as the end.
    #[inline(never)]
    pub(super) fn accepts(&mut self, terminal: u16) -> bool {
        let (mut recogniser, _) = self.recogniser();
        recogniser.accepts(recogniser.home, terminal)
    }

    /// The error for a terminal that is not accepted.
    #[cold]
    pub(super) fn refusal<X>(&mut self, found: u16, span: Span<L>) -> Failure<M, X> {
        let mut mismatch = self.recogniser().0.mismatch(found);
        mismatch.diagnosis.previous_end = Some(self.here().end);
        ParseError::Unexpected { span, mismatch }
    }

    /// The empty span after the last token.
    pub(super) fn here(&mut self) -> Span<L> {
        Span::empty_at(self.driver().last_end())
    }

    /// The error for a halt, placed after the last token.
    pub(super) fn error_here<X>(&mut self, halt: Halt<L, M::Error>) -> Failure<M, X> {
        let here = self.here();
        self.error(halt, here)
    }

    pub(super) fn error<X>(&self, halt: Halt<L, M::Error>, here: Span<L>) -> Failure<M, X> {
        halt.into_error(here, self.machine.tables().max_depth)
    }

    #[inline(never)]
    pub(super) fn reduce_eagerly(&mut self) -> Outcome<M> {
        self.driver().reduce_eagerly()
    }

    /// Makes the reductions that a wrong lookahead causes, in the first reading.
    pub(super) fn reduce_for<X>(
        &mut self,
        terminal: u16,
        span: &Span<L>,
    ) -> Result<(), Failure<M, X>> {
        self.keep_first_reading()?;
        self.driver()
            .reduce_slowly(terminal)
            .map(drop)
            .map_err(|halt| self.error(halt, span.clone()))
    }

    /// Takes the end of the input, which the parser must accept. The start symbol's value is then on
    /// top.
    pub(super) fn finish<X>(&mut self, span: &Span<L>) -> Result<(), Failure<M, X>> {
        if M::GLR {
            let progress = self.driver().explore(Some(END));
            self.go_on(progress, span)?;
        }
        self.reduce_for(END, span)
    }

    /// Takes a token that the parser is known to accept. Unless the token must wait for open readings,
    /// this also makes the eager reductions that follow.
    #[inline(never)]
    pub(super) fn shift<X>(&mut self, token: Lexeme<M>) -> Result<(), Failure<M, X>> {
        if M::GLR {
            let (progress, span) =
                (self.driver().explore(Some(token.terminal)), token.span.clone());
            self.machine.waiting().push(token);
            return self.go_on(progress, &span);
        }
        self.driver().take(token)
    }

    pub(super) fn has_open_readings(&self) -> bool {
        M::GLR && self.memo.has_open_readings()
    }

    /// Decides between the readings now, if that takes no further token.
    pub(super) fn decide_if_possible<X>(&mut self) -> Result<(), Failure<M, X>> {
        if M::GLR && self.memo.has_open_readings() {
            let (progress, here) = (self.driver().explore(None), self.here());
            return self.go_on(progress, &here);
        }
        Ok(())
    }

    /// Lets the first open reading win, because recovery can drop symbols only from a single stack.
    pub(super) fn keep_first_reading<X>(&mut self) -> Result<(), Failure<M, X>> {
        if M::GLR && self.memo.has_open_readings() {
            let (mut recogniser, _) = self.recogniser();
            recogniser.decide(recogniser.home);
            return self.driver().replay();
        }
        Ok(())
    }

    /// Takes the tokens that wait, if one reading is left.
    fn go_on<X>(&mut self, progress: Progress, span: &Span<L>) -> Result<(), Failure<M, X>> {
        match progress {
            Progress::Open | Progress::Refused => return Ok(()),
            Progress::OutOfSteps => return Err(too_ambiguous(span.clone())),
            Progress::TooDeep => return Err(self.error(Halt::TooDeep, span.clone())),
            Progress::Decided(Some(tie)) => {
                let tie = self.driver().ambiguity(tie);
                let Some(ties) = &mut self.ties else { return Err(tie.into_error()) };
                ties.push(tie);
            }
            Progress::NoFork | Progress::Decided(None) => {}
        }
        self.driver().replay()
    }

    /// How many symbols the first reading has.
    pub(super) fn height(&mut self) -> usize {
        let (recogniser, _) = self.recogniser();
        recogniser.height(recogniser.home)
    }

    /// Drops all symbols but the first `height`.
    pub(super) fn unwind<X>(&mut self, height: usize) -> Result<(), Failure<M, X>> {
        if height == self.height() {
            return Ok(());
        }
        self.keep_first_reading()?;
        if M::SPANS && height < self.states.depth {
            self.stacks.spans.truncate(height);
        }
        self.machine.repaired(Repaired::Unwound(height));
        self.pop_to(height);
        Ok(())
    }

    /// Puts `error` in place of all symbols but the first `height`, and of the `skipped` tokens.
    pub(super) fn shift_error(&mut self, height: usize, skipped: Option<Span<L>>) {
        self.machine.repaired(Repaired::ErrorShifted(height));
        let mut replaced = self.states.depth - height;
        if M::SPANS {
            // A parser that waits for a token has room for one.
            if let Some(span) = skipped {
                self.stacks.spans.shift(self.states.depth, span);
                replaced += 1;
            }
            self.stacks.spans.join(height, replaced);
        }
        self.pop_to(height);
        let code = self.machine.tables().action(self.states.top, ERROR);
        self.states.push(self.states.top);
        self.states.top = code;
    }

    /// Drops the states and values of all symbols but the first `height`.
    fn pop_to(&mut self, height: usize) {
        while self.states.depth > height {
            if self.machine.tables().has_value(self.states.top) {
                self.stacks.values.discard_any();
            }
            self.states.depth -= 1;
            self.states.top = self.states.slots[self.states.depth].state().into();
        }
    }
}
