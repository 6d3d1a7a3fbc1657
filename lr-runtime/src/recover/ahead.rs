//! The input, with the items that have been looked at but not yet taken.
//!
//! They wait as the lexer gave them, so that guards and values run when a token's turn comes.

use super::MAX_ERRORS;
use crate::Span;
use crate::input::Split;
use crate::machine::Machine;
use crate::tables::END;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// A lexer may give errors for ever. The parse will stop before it is through this many items.
const MAX_WAITING: usize = 2 * MAX_ERRORS;

/// The terminal so many places after the wrong token, which is at 0. What is no terminal does not
/// count, and the end of the input comes again and again.
pub(super) type Input<'a> = &'a mut dyn FnMut(usize) -> u16;

pub(super) struct Ahead<'a, T, L, X> {
    source: &'a mut dyn FnMut() -> Option<Split<T, L, X>>,
    waiting: VecDeque<Split<T, L, X>>,
    /// The terminals among the first `examined` of `waiting`.
    sighted: Vec<(u16, Span<L>)>,
    examined: usize,
}

impl<'a, T, L: Clone, X> Ahead<'a, T, L, X> {
    pub(super) fn new(source: &'a mut dyn FnMut() -> Option<Split<T, L, X>>) -> Self {
        Self { source, waiting: VecDeque::new(), sighted: Vec::new(), examined: 0 }
    }

    pub(super) fn next(&mut self) -> Option<Split<T, L, X>> {
        self.sighted.clear();
        self.examined = 0;
        self.waiting.pop_front().or_else(&mut self.source)
    }

    /// An [`Input`], where `first` is the terminal that was last taken.
    pub(super) fn terminal<M>(&mut self, machine: &mut M, first: u16, position: usize) -> u16
    where
        M: Machine<Token = T>,
    {
        while self.sighted.len() < position {
            if self.examined == self.waiting.len() && self.examined < MAX_WAITING {
                self.waiting.extend((self.source)());
            }
            let Some(item) = self.waiting.get(self.examined) else { return END };
            self.examined += 1;
            if let Split::Token(token, span) = item {
                let terminal = machine.column(token);
                if machine.tables().terminal(terminal).is_some() {
                    self.sighted.push((terminal, span.clone()));
                }
            }
        }
        if position == 0 { first } else { self.sighted[position - 1].0 }
    }

    /// The span at each position that has been asked for.
    pub(super) fn spans(&self, first: &Span<L>) -> Vec<Span<L>> {
        let later = self.sighted.iter().map(|sighted| &sighted.1);
        [first].into_iter().chain(later).cloned().collect()
    }
}
