//! An iterator as a [`Source`]. The items that a search has looked at are queued as the lexer gave them.
//! So a token's guards run again, and its value is made, only when the parser reaches it.

use super::bounded::Bounded;
use super::source::{Fed, Next, ParserOf, Source, feed};
use crate::api::{Span, Split, TokenItem};
use crate::driver::{Carried, Lexeme, Machine};
use crate::recogniser::CanTake;
use crate::repair::MAX_ERRORS;
use crate::repair::input::Place;
use crate::run::tokens::{Counted, Item};
use crate::tables::{END, broken};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::Fuse;

/// Bounds the queue, as a lexer may give errors for ever. The parse reaches its limit on errors before
/// it has used up this many.
const MAX_WAITING: usize = 2 * MAX_ERRORS;

/// Here a [`Place`] is the number of items before it, counting `taken_back` first and then `waiting`.
pub(in crate::run) struct Buffered<M: Machine, I, X> {
    items: Counted<Fuse<I>>,
    taken_back: Option<Lexeme<M>>,
    waiting: VecDeque<Item<M, X>>,
    /// Caches the terminals of the first items in `waiting`. An item that is no terminal has `None`.
    terminals: Vec<Option<u16>>,
}

impl<M: Machine, I: Iterator, X> Buffered<M, I, X> {
    pub(in crate::run) fn new(items: I) -> Self {
        let items = Counted::new(items.fuse());
        Self { items, taken_back: None, waiting: VecDeque::new(), terminals: Vec::new() }
    }
}

impl<M, I, X> Source<M, X> for Buffered<M, I, X>
where
    M: Machine,
    I: Iterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    fn feed(&mut self, parser: &mut ParserOf<M>, most: u64) -> Option<Fed<M, X>> {
        if self.taken_back.is_some() || !self.waiting.is_empty() {
            return None;
        }
        Some(feed(&mut Bounded(&mut self.items, most), parser))
    }

    fn read(&mut self, machine: &mut M, can_take: CanTake<'_>) -> Next<M, X> {
        if let Some(token) = self.taken_back.take() {
            return Next::Token(token);
        }
        self.terminals.clear();
        Next::classify(machine, self.waiting.pop_front().or_else(|| self.items.item()), can_take)
    }

    fn unread(&mut self, token: Lexeme<M>) {
        match token.carried {
            Carried::Token(whole) => self.waiting.push_front(Split::Token(whole, token.span)),
            Carried::Payload(_) => self.taken_back = Some(token),
            Carried::Nothing => {}
        }
    }

    fn look(&mut self, machine: &mut M, mut place: Place, can_take: CanTake<'_>) -> (u16, Place) {
        if let (Some(token), Place::START) = (&self.taken_back, place) {
            return (token.terminal, Place(1));
        }
        loop {
            let index = place.0 as usize - usize::from(self.taken_back.is_some());
            if index == self.waiting.len() && index < MAX_WAITING {
                self.waiting.extend(self.items.item());
            }
            let Some(item) = self.waiting.get(index) else { return (END, place) };
            let terminal = match (self.terminals.get(index), item) {
                (Some(&known), _) => known,
                (None, Split::Error(..)) => None,
                (None, Split::Token(token, _)) => {
                    let column = machine.column(token, can_take);
                    machine.tables().terminal(column).map(|_| column)
                }
            };
            if index == self.terminals.len() && !M::CONTEXTUAL {
                self.terminals.push(terminal);
            }
            place.0 += 1;
            if let Some(terminal) = terminal {
                return (terminal, place);
            }
        }
    }

    fn span_before(&self, place: Place) -> Span<M::Location> {
        let index = (place.0 as usize - 1).checked_sub(self.taken_back.is_some().into());
        match (index.map(|index| &self.waiting[index]), &self.taken_back) {
            (Some(Split::Token(_, span)), _) | (None, Some(Lexeme { span, .. })) => span.clone(),
            _ => broken(),
        }
    }

    fn is_contextual(&self, _: &M) -> bool {
        M::CONTEXTUAL
    }
}
