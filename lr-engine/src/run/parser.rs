//! A parser that owns its stacks, and so can be kept between tokens. `recover` and the push parser
//! are built on it. Its methods are their slow paths, and are compiled once whatever the iterator.

use crate::api::{ParseError, Span};
use crate::driver::{Driver, Halt, Machine, Outcome, Stacks, States, Types, UndoLog};
use crate::recogniser::{Memo, Recogniser};
use crate::tables::ERROR;

pub(super) type Failure<M, X> = ParseError<<M as Machine>::Location, X, <M as Machine>::Error>;

/// A token that has been classified, or the end of the input.
pub(super) struct Lexeme<M: Machine> {
    pub(super) terminal: u16,
    pub(super) carried: Carried<M>,
    pub(super) span: Span<M::Location>,
}

/// What a terminal's value will be made of.
pub(super) enum Carried<M: Machine> {
    /// For the end, and for a terminal that a repair inserts.
    Nothing,
    Payload(M::Payload),
    /// A token that is classified only when it is shifted.
    Token(M::Token),
}

/// `V` and `L` are `M`'s. As parameters, they let rustc see that a future holding this is `Send`.
pub(super) struct Parser<M, V: Types, L> {
    pub(super) machine: M,
    pub(super) states: States<'static>,
    pub(super) stacks: Stacks<'static, V, L>,
    pub(super) undo: UndoLog,
    pub(super) memo: Memo,
}

impl<M: Machine<Types = V, Location = L>, V: Types, L: Clone + Default> Parser<M, V, L> {
    /// It must [`Self::reduce_eagerly`] before it is given a token.
    pub(super) fn new(machine: M, start: u16) -> Self {
        let (states, stacks) = (States::on_heap(start), Stacks::on_heap());
        Self { machine, states, stacks, undo: UndoLog::default(), memo: Memo::default() }
    }

    #[inline(always)]
    pub(super) fn driver(&mut self) -> Driver<'_, 'static, M> {
        let Self { machine, states, stacks, undo, memo } = self;
        Driver { machine, states, stacks, undo, memo }
    }

    /// A recogniser that starts where the parser is, and the machine to use beside it.
    pub(super) fn recogniser(&mut self) -> (Recogniser<'_>, &mut M) {
        let (tables, top) = (self.machine.tables(), self.states.top as u16);
        (Recogniser::new(tables, self.states.beneath(), top, &mut self.memo), &mut self.machine)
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
    pub(super) fn here(&self) -> Span<L> {
        Span::empty_at(self.stacks.spans.last_end.clone())
    }

    pub(super) fn error<X>(&self, halt: Halt<L, M::Error>, here: Span<L>) -> Failure<M, X> {
        halt.into_error(here, self.machine.tables().max_depth)
    }

    #[inline(never)]
    pub(super) fn reduce_eagerly(&mut self) -> Outcome<M> {
        self.driver().reduce_eagerly()
    }

    /// Makes the reductions that a lookahead causes, and gives the action after them. After the end
    /// of the input, if that is accepted, the start symbol's value is on top.
    pub(super) fn reduce_for<X>(
        &mut self,
        terminal: u16,
        span: &Span<L>,
    ) -> Result<usize, Failure<M, X>> {
        reduce_for(self.driver(), terminal).map_err(|halt| self.error(halt, span.clone()))
    }

    /// Shifts a token that is accepted, and makes the reductions that then need no lookahead.
    #[inline(never)]
    pub(super) fn shift<X>(
        &mut self,
        Lexeme { terminal, carried, span }: Lexeme<M>,
    ) -> Result<(), Failure<M, X>> {
        let shifted = match carried {
            Carried::Token(token) => {
                // A guard with side effects may give another terminal than it did before.
                let (terminal, payload) = self.driver().classify(token);
                if !self.accepts(terminal) {
                    return Err(self.refusal(terminal, span));
                }
                return self.shift(Lexeme { terminal, carried: Carried::Payload(payload), span });
            }
            Carried::Payload(payload) => {
                let code = self.reduce_for(terminal, &span)?;
                M::shift::<false>(&mut self.driver(), payload, code, span)
            }
            Carried::Nothing => {
                let Self { machine, states, stacks, undo, memo } = self;
                let mut reduced = Ok(0);
                machine.insert(terminal, stacks, &mut |machine, stacks| {
                    reduced = reduce_for(Driver { machine, states, stacks, undo, memo }, terminal);
                });
                let code = reduced.map_err(|halt| self.error(halt, span.clone()))?;
                self.driver().shift(code, span);
                Ok(())
            }
        };
        shifted.and_then(|()| self.reduce_eagerly()).map_err(|halt| self.error(halt, self.here()))
    }

    /// Drops all symbols but the first `height`.
    pub(super) fn unwind(&mut self, height: usize) {
        if M::SPANS && height < self.states.depth {
            self.stacks.spans.truncate(height);
        }
        self.pop_to(height);
    }

    /// Puts `error` in place of all symbols but the first `height`, and of the `skipped` tokens.
    pub(super) fn shift_error(&mut self, height: usize, skipped: Option<Span<L>>) {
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

/// One copy serves all slow paths.
#[inline(never)]
fn reduce_for<M: Machine>(mut driver: Driver<'_, '_, M>, terminal: u16) -> Outcome<M, usize> {
    driver.reduce_for(terminal)
}
