//! Tokens that wait while several readings are open, and the moves that take them once one has won.
//!
//! For example, `( a )` may be an expression, or the parameters of a function `( a ) => …`:
//!
//! ```text
//! token   readings      waiting   driver
//! )       expr, param   )         stays after `( a`
//! =>      param         ) =>      reduces `a` to param, shifts `)`, shifts `=>`
//! ```
//!
//! In the replay, the table gives the same fork for `)` as before. This time the driver takes the
//! winner's action from the recogniser's list of decisions. So only the winner's actions ever run.

use super::{Carried, Driver, Lexeme, Machine, Outcome, Repaired};
use crate::api::{Ambiguity, ParseError, Span};
use crate::recogniser::{Progress, Recogniser, STEPS_PER_TOKEN, Stretch, Tie};
use crate::tables::broken;
use core::mem;

impl<M: Machine> Driver<'_, '_, M> {
    /// See [`Recogniser::explore`].
    #[inline]
    pub(crate) fn explore(&mut self, terminal: Option<u16>) -> Progress {
        let (tables, top) = (self.machine.tables(), self.states.top as u16);
        Recogniser::explore((tables, self.states.beneath(), top), self.memo.get(), terminal)
    }

    /// Where the last token ends, even if that token is still waiting.
    #[inline]
    pub(crate) fn last_end(&mut self) -> M::Location {
        let waiting = if M::GLR { self.machine.waiting().last() } else { None };
        waiting.map_or(&self.stacks.spans.last_end, |token| &token.span.end).clone()
    }

    /// Like [`Self::reduce_for`], but at each fork it takes the action that the winning reading took.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce_as_decided(&mut self, terminal: u16) -> Outcome<M, usize> {
        let tables = self.machine.tables();
        loop {
            let code = self.reduce_for(terminal)?;
            let decision = if M::GLR && tables.fork(code).is_some() {
                self.memo.get().next_decision()
            } else {
                None
            };
            let code = decision.map_or(code, usize::from);
            let Some(reduction) = tables.reduces(code).filter(|_| M::GLR) else { return Ok(code) };
            self.reduce_eagerly_after(Some(reduction))?;
        }
    }

    /// Shifts the tokens that wait, with all their reductions.
    #[inline(never)]
    pub(crate) fn replay<X>(&mut self) -> Result<(), ParseError<M::Location, X, M::Error>> {
        let mut waiting = mem::take(self.machine.waiting());
        for token in waiting.drain(..) {
            self.take(token)?;
        }
        *self.machine.waiting() = waiting;
        Ok(())
    }

    /// [`Self::replay`] as one inlined loop. It is for `parse`, where no repair can have inserted a
    /// token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn replay_inline<X>(&mut self) -> Result<(), ParseError<M::Location, X, M::Error>> {
        let (mut waiting, limit) =
            (mem::take(self.machine.waiting()), self.machine.tables().max_depth);
        for Lexeme { terminal, carried, span } in waiting.drain(..) {
            let Carried::Payload(payload) = carried else { broken() };
            let code = self
                .reduce_as_decided(terminal)
                .map_err(|halt| halt.into_error(span.clone(), limit))?;
            let mut shifted = M::shift::<true>(self, payload, code, span);
            if shifted.is_ok() {
                shifted = self.reduce_eagerly();
            }
            shifted.map_err(|halt| {
                halt.into_error(Span::empty_at(self.stacks.spans.last_end.clone()), limit)
            })?;
        }
        mem::forget(mem::replace(self.machine.waiting(), waiting));
        Ok(())
    }

    /// Shifts a terminal that is accepted, and makes the reductions that then need no lookahead.
    #[inline(never)]
    pub(crate) fn take<X>(
        &mut self,
        Lexeme { terminal, carried, span }: Lexeme<M>,
    ) -> Result<(), ParseError<M::Location, X, M::Error>> {
        let limit = self.machine.tables().max_depth;
        let shifted = if let Carried::Payload(payload) = carried {
            let code = self
                .reduce_slowly(terminal)
                .map_err(|halt| halt.into_error(span.clone(), limit))?;
            M::shift::<false>(self, payload, code, span)
        } else {
            let Self { machine, states, stacks, undo, memo } = self;
            let mut reduced = Ok(0);
            machine.insert(terminal, stacks, &mut |machine, stacks| {
                reduced =
                    Driver::<M> { machine, states, stacks, undo, memo }.reduce_slowly(terminal);
            });
            let code = reduced.map_err(|halt| halt.into_error(span.clone(), limit))?;
            self.machine.repaired(Repaired::Inserted(terminal, &span));
            self.shift(code, span);
            Ok(())
        };
        shifted.and_then(|()| self.reduce_eagerly()).map_err(|halt| {
            halt.into_error(Span::empty_at(self.stacks.spans.last_end.clone()), limit)
        })
    }

    /// One copy of [`Self::reduce_as_decided`] serves all slow paths.
    #[inline(never)]
    pub(crate) fn reduce_slowly(&mut self, terminal: u16) -> Outcome<M, usize> {
        self.reduce_as_decided(terminal)
    }

    /// The details of a tie whose tokens are still waiting.
    #[cold]
    pub(crate) fn ambiguity(&mut self, tie: Tie) -> Ambiguity<M::Location> {
        let (span, parting) = (self.span_of(&tie.stretch), self.span_of(&tie.parting));
        let readings = tie.readings.map(|(alternative, parts)| {
            (alternative, parts.iter().map(|part| self.span_of(part).start).collect())
        });
        Ambiguity { span, alternatives: tie.alternatives, parting, readings }
    }

    /// The span of waiting tokens. A grammar that keeps no spans does not know
    /// where the symbols on its stack start, so its span starts no earlier than where the readings
    /// parted.
    #[cold]
    fn span_of(&mut self, Stretch { tokens, first_symbol }: &Stretch) -> Span<M::Location> {
        let (waiting, spans, depth) =
            (self.machine.waiting(), &self.stacks.spans, self.states.depth);
        let end =
            waiting[..tokens.end].last().map_or(&spans.last_end, |token| &token.span.end).clone();
        let start = match first_symbol.filter(|&first| M::SPANS && first < depth) {
            Some(first) => spans.of(first..depth, depth).start,
            None => waiting[tokens.clone()].first().map_or(&end, |token| &token.span.start).clone(),
        };
        Span { start, end }
    }
}

#[cold]
pub(crate) fn too_ambiguous<L, X, A>(span: Span<L>) -> ParseError<L, X, A> {
    ParseError::TooAmbiguous { span, limit: STEPS_PER_TOKEN as usize }
}
