//! The items of the input that a search has looked at, and the parser has not yet taken.
//!
//! They wait as the lexer gave them, so that guards and values run when a token's turn comes.

use super::MAX_ERRORS;
use crate::api::{Span, Split};
use crate::driver::Machine;
use crate::tables::END;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// A lexer may give errors for ever. The parse will stop before it is through this many items.
const MAX_WAITING: usize = 2 * MAX_ERRORS;

/// The terminal so many places after the wrong token, which is at 0. What is no terminal does not
/// count, and the end of the input comes again and again.
pub(crate) type Input<'a> = &'a mut dyn FnMut(usize) -> u16;

pub(crate) struct Lookahead<T, L, X> {
    waiting: VecDeque<Split<T, L, X>>,
    /// The terminals among the first `examined` of `waiting`.
    terminals: Vec<(u16, Span<L>)>,
    examined: usize,
}

impl<T, L: Clone, X> Lookahead<T, L, X> {
    pub(crate) fn new() -> Self {
        Self { waiting: VecDeque::new(), terminals: Vec::new(), examined: 0 }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    pub(crate) fn pop(&mut self) -> Option<Split<T, L, X>> {
        self.terminals.clear();
        self.examined = 0;
        self.waiting.pop_front()
    }

    /// An [`Input`], where `first` is the terminal that was last taken.
    pub(crate) fn terminal<M: Machine<Token = T>>(
        &mut self,
        machine: &mut M,
        mut read: impl FnMut() -> Option<Split<T, L, X>>,
        first: u16,
        position: usize,
    ) -> u16 {
        while self.terminals.len() < position {
            if self.examined == self.waiting.len() && self.examined < MAX_WAITING {
                self.waiting.extend(read());
            }
            let Some(item) = self.waiting.get(self.examined) else { return END };
            self.examined += 1;
            if let Split::Token(token, span) = item {
                let terminal = machine.column(token);
                if machine.tables().terminal(terminal).is_some() {
                    self.terminals.push((terminal, span.clone()));
                }
            }
        }
        if position == 0 { first } else { self.terminals[position - 1].0 }
    }

    /// The span at each position that has been asked for.
    pub(crate) fn spans(&self, first: &Span<L>) -> Vec<Span<L>> {
        let later = self.terminals.iter().map(|terminal| &terminal.1);
        [first].into_iter().chain(later).cloned().collect()
    }
}
