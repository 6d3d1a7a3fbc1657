//! The moves of the parser behind `parse`.
//!
//! They are public for the shortcuts of a small grammar, which make them with constant codes. They
//! are inlined only with optimisation, which lets their copies share slots of the call stack.

use crate::machine::{Machine, Outcome, Stacks, Taken};
use crate::states::States;
use crate::support::cold;
use crate::tables::{Reduction, Tables};
use crate::{Span, TokenItem};

/// A running parser. A shift, and the reduction of an empty production, need room on `states`. The
/// other stacks have as much as that one, so that one test serves for all.
pub struct Moves<'a, 'b, M: Machine> {
    /// A state, or an eager reduction that is due.
    pub top: usize,
    pub(crate) states: States<'a>,
    pub(crate) stacks: &'a mut Stacks<'b, M::Value, M::Location>,
    /// Without a stack of spans, where the last token ends.
    last_end: M::Location,
}

impl<'a, 'b, M: Machine> Moves<'a, 'b, M> {
    #[inline(always)]
    pub(crate) fn new(
        start: u16,
        states: States<'a>,
        stacks: &'a mut Stacks<'b, M::Value, M::Location>,
    ) -> Self {
        Self { top: start.into(), states, stacks, last_end: M::Location::default() }
    }

    #[inline(always)]
    pub fn action(&self, machine: &M, terminal: u16) -> usize {
        machine.tables().action_at(self.top, terminal)
    }

    /// `code` is a state or an eager reduction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, code: usize, token: Taken<M::Location>) {
        self.states.push(self.top);
        self.top = code;
        self.keep(token);
    }

    /// [`Self::shift`] and [`Self::reduce`] in one, with no state stored only to be popped. An
    /// empty production is left due.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift_reduce(
        &mut self,
        machine: &mut M,
        code: usize,
        token: Taken<M::Location>,
    ) -> Outcome<M> {
        let tables = machine.tables();
        let number = code - usize::from(tables.eager);
        let reduction = tables.reduction_at(number);
        let uncovered = match reduction.length {
            0 => {
                self.shift(code, token);
                return Ok(());
            }
            1 => {
                self.states.push(self.top);
                self.top
            }
            length => self.states.pop(length - 2),
        };
        self.top = tables.goto_from(uncovered, reduction);
        self.keep(token);
        self.stacks.reduce(machine, number as u16, reduction.length)
    }

    /// Makes the eager reduction `code`, which is due.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, machine: &mut M, code: usize) -> Outcome<M> {
        let tables = machine.tables();
        let number = code - usize::from(tables.eager);
        let reduction = tables.reduction_at(number);
        self.goto(tables, reduction);
        self.stacks.reduce(machine, number as u16, reduction.length)
    }

    /// For a token that cannot be shifted. Without its value, the compiler may find that no value
    /// ever waits for a reduction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn doom(&mut self, token: Taken<M::Location>) -> Option<Taken<M::Location>> {
        cold();
        if token.valued {
            self.stacks.pop();
        }
        Some(Taken { valued: false, ..token })
    }

    /// Tells whether the stacks had room for fewer than `limit` symbols.
    #[inline(always)]
    pub(crate) fn grow(&mut self, limit: usize) -> bool {
        let grown = self.states.grow(limit);
        self.stacks.reserve(self.states.slots.len(), M::SPANS);
        grown
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(&mut self, token: Taken<M::Location>) {
        if M::SPANS {
            self.stacks.extents.push(token.span);
        } else {
            self.last_end = token.span.end;
        }
    }

    /// The states' part of a reduction.
    #[inline(always)]
    pub(crate) fn goto(&mut self, tables: &Tables, reduction: Reduction) {
        let uncovered = if reduction.length == 0 {
            let uncovered = reduction.uncovered(self.top as u16).into();
            self.states.push(uncovered);
            uncovered
        } else {
            self.states.pop(reduction.length - 1)
        };
        self.top = tables.goto_from(uncovered, reduction);
    }

    /// The empty span before the item at `index`.
    #[inline(always)]
    pub(crate) fn here<I: TokenItem<M::Token, M::Location>>(
        &self,
        index: usize,
    ) -> Span<M::Location> {
        Span::empty_at(match I::__end_before(index) {
            Some(end) => end,
            None if M::SPANS => self.stacks.extents.end(),
            None => self.last_end.clone(),
        })
    }
}
