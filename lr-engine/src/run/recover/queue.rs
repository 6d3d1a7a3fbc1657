//! An iterator as a [`Source`]. The items that a search has looked at wait as the lexer gave them. So a
//! token's guards run again, and its value is made, only when the parser reaches it.

use super::source::{Failure, Next, ParserOf, Planned, Source, feed};
use crate::api::{Offsets, Span, Split, TokenItem};
use crate::driver::{Driver, Lexeme, Machine};
use crate::proofread::proofread;
use crate::recogniser::CanTake;
use crate::repair::MAX_ERRORS;
use crate::repair::costs::Costs;
use crate::repair::input::Input;
use crate::repair::script::{BAD, Finding, Mend, Token};
use crate::repair::stepwise::{Progress, Stepwise};
use crate::run::tokens::{Counted, Item, Tokens};
use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

/// Bounds the reading ahead, as a lexer may give errors for ever. The parse reaches its limit on errors before
/// it has used up this many.
const MAX_WAITING: usize = 2 * MAX_ERRORS;

/// `T` is the type of the text, if the items come from [`with_text`](crate::with_text).
pub(super) struct Queue<M: Machine, I, X, T> {
    read: Read<M, X>,
    items: Counted<I>,
    /// It is proofread once. Whatever that script leaves is mended without it.
    text: Option<T>,
    costs: Option<Costs>,
    pub(super) search: Stepwise,
}

/// The items that have been read and not taken. A cursor is an index into them, `taken_back` first.
struct Read<M: Machine, X> {
    taken_back: Option<Lexeme<M>>,
    waiting: VecDeque<Item<M, X>>,
}

impl<M: Machine, X> Read<M, X> {
    fn span(&self, index: usize) -> Option<&Span<M::Location>> {
        match (&self.taken_back, index) {
            (Some(token), 0) => Some(&token.span),
            (first, _) => self.waiting.get(index - usize::from(first.is_some()))?.span(),
        }
    }

    /// The spans of all items as offsets. A lexer may give any span, so these are moved to lie in order, from
    /// `start` to the end of the text.
    fn offsets(&self, of: fn(&M::Location) -> usize, mut start: usize, end: usize) -> Vec<Span> {
        let count = self.waiting.len() + usize::from(self.taken_back.is_some());
        let mut next = |location: Option<&M::Location>| {
            start = location.map_or(start, of).clamp(start, end);
            start
        };
        let spans = (0..count).map(|index| self.span(index)).map(|span| Span {
            start: next(span.map(|span| &span.start)),
            end: next(span.map(|span| &span.end)),
        });
        spans.collect()
    }
}

impl<M, I, X, T> Queue<M, I, X, T>
where
    M: Machine,
    I: Iterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    /// The input is the `waiting` items, and then those of the fused iterator.
    pub(super) fn new(waiting: Vec<Item<M, X>>, items: I, text: Option<T>) -> Self {
        let search = Stepwise::new(M::REPAIR_FIRST || I::Item::__OFFSETS.is_some());
        let read = Read { taken_back: None, waiting: waiting.into() };
        Self { read, items: Counted::new(items), text, costs: None, search }
    }
}

impl<M, I, X, T> Tokens<M> for Queue<M, I, X, T>
where
    M: Machine,
    I: Iterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    type Error = X;

    #[inline(always)]
    fn next(&mut self, _: &mut Driver<'_, '_, M>) -> Option<Item<M, X>> {
        if self.read.waiting.is_empty() { self.items.item() } else { self.read.waiting.pop_front() }
    }
}

impl<M, I, X, T: AsRef<[u8]>> Source<M, X> for Queue<M, I, X, T>
where
    M: Machine,
    I: Iterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    fn feed(&mut self, parser: &mut ParserOf<M>, most: u64) -> Result<u64, Failure<M, X>> {
        if self.read.taken_back.is_some() { Ok(0) } else { feed(self, parser, most) }
    }

    fn read(&mut self, _: &M, _: CanTake<'_>) -> Option<Next<M, X>> {
        let Read { taken_back, waiting } = &mut self.read;
        let item = || waiting.pop_front().or_else(|| self.items.item()).map(Next::Item);
        taken_back.take().map(Next::Classified).or_else(item)
    }

    fn unread(&mut self, next: Option<Next<M, X>>) {
        match next {
            Some(Next::Item(item)) => self.read.waiting.push_front(item),
            Some(Next::Classified(token)) => self.read.taken_back = Some(token),
            None => {}
        }
    }

    fn search(
        &mut self,
        parser: &mut ParserOf<M>,
        last_end: &M::Location,
        progress: Progress,
    ) -> Vec<Planned<M, X>> {
        let previous_end = parser.here().end;
        let (mut recogniser, machine) = parser.recogniser();
        let costs = self.costs.get_or_insert_with(|| Costs::new(machine));
        let is_lexer_error = self.read.taken_back.is_none()
            && matches!(self.read.waiting.front(), Some(Split::Error(..)));
        let more = &mut || self.items.item();
        let mut ahead = Ahead::new(machine, &mut self.read, more);
        if const { I::Item::__OFFSETS.is_some() }
            && let (Some(Offsets { of, to }), Some(text)) = (I::Item::__OFFSETS, self.text.take())
        {
            let (text, start) = (text.as_ref(), of(last_end).min(text.as_ref().len()));
            ahead.offsets = ahead.read.offsets(of, start, text.len());
            let script = proofread(&mut recogniser, costs, (&mut ahead, 0), text, start);
            let refused = &|finding: &Finding| {
                let before = (0..finding.items as usize).rev().find_map(|at| self.read.span(at));
                let end = || Span::empty_at(before.map_or(last_end, |span| &span.end).clone());
                self.read.span(finding.items as usize).cloned().unwrap_or_else(end)
            };
            let planned = |mend| Planned::new(mend, &mut recogniser, refused, &to);
            return script.into_iter().map(planned).collect();
        }
        let mend = self.search.mend(&mut recogniser, costs, (&mut ahead, is_lexer_error), progress);
        let span = self.read.span(0).cloned().unwrap_or_else(|| Span::empty_at(last_end.clone()));
        vec![Planned::new(mend, &mut recogniser, &|_| span.clone(), &|_| previous_end.clone())]
    }

    /// When the text was proofread, guards could not yet see what the actions would do.
    fn confirms(&mut self, parser: &mut ParserOf<M>, mend: &Mend) -> bool {
        let is_in_doubt = const { M::HAS_GUARDS && I::Item::__OFFSETS.is_some() };
        let doubted = mend.finding.filter(|finding| is_in_doubt && !finding.by_indentation);
        doubted.is_none_or(|finding| {
            let ((mut recogniser, machine), more) =
                (parser.recogniser(), &mut || self.items.item());
            let (input, mut at) = (&mut Ahead::new(machine, &mut self.read, more), 0);
            let reached = (mend.items..finding.items).try_fold(recogniser.home, |stack, _| {
                let terminal = recogniser.look(input, stack, &mut at).terminal;
                recogniser.shift(stack, terminal)
            });
            reached.is_some_and(|stack| {
                let terminal = recogniser.item(input, stack, &mut at).terminal;
                (stack.top, terminal) == (finding.stack.top, finding.token.terminal)
                    && (terminal == BAD || !recogniser.accepts(stack, terminal))
            })
        })
    }
}

/// A queue as the input of one search.
struct Ahead<'a, M: Machine, X> {
    machine: &'a mut M,
    read: &'a mut Read<M, X>,
    more: &'a mut dyn FnMut() -> Option<Item<M, X>>,
    /// Caches the terminals of the first items.
    terminals: Vec<u16>,
    /// With a text, the span of each item.
    offsets: Vec<Span>,
}

impl<'a, M: Machine, X> Ahead<'a, M, X> {
    fn new(
        machine: &'a mut M,
        read: &'a mut Read<M, X>,
        more: &'a mut dyn FnMut() -> Option<Item<M, X>>,
    ) -> Self {
        let first = read.taken_back.as_ref().map(|token| as_terminal(machine, token.terminal));
        Self { machine, read, more, terminals: Vec::from_iter(first), offsets: Vec::new() }
    }
}

fn as_terminal(machine: &impl Machine, column: u16) -> u16 {
    machine.tables().terminal(column).map_or(BAD, |_| column)
}

impl<M: Machine, X> Input for Ahead<'_, M, X> {
    fn next(&mut self, at: &mut usize, _: u32, can_take: CanTake<'_>) -> Option<Token> {
        let Read { taken_back, waiting } = self.read;
        let terminal = if let Some(&known) = self.terminals.get(*at) {
            known
        } else {
            let index = *at - usize::from(taken_back.is_some());
            if index == waiting.len() && index < MAX_WAITING {
                waiting.extend((self.more)());
            }
            let column = match waiting.get(index)? {
                Split::Token(token, _) => self.machine.column(token, can_take),
                Split::Error(..) => BAD,
            };
            let terminal = as_terminal(self.machine, column);
            self.terminals.extend((!M::CONTEXTUAL).then_some(terminal));
            terminal
        };
        let span = self.offsets.get(*at).copied().unwrap_or_default();
        *at += 1;
        Some(Token { terminal, span })
    }

    fn is_contextual(&self) -> bool {
        M::CONTEXTUAL
    }
}
