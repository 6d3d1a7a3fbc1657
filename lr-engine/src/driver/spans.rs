//! Where the symbols on the stack are in the input.
//!
//! Only a shift writes here. A reduction keeps the entry of its first symbol, and the end of a
//! symbol is kept in the entry after it, or in `last_end` for the top one. For `a + bc`:
//!
//! ```text
//! symbol    a    +    bc
//! before    0    1    3      last_end = 6
//! start     0    2    4
//! ```

use super::block::Block;
use crate::api::Span;
use crate::tables::broken;
use core::mem;
use core::ops::Range;

/// The entry of one symbol.
#[derive(Clone, Default)]
pub(crate) struct Extent<L> {
    /// Where the token before the symbol ends.
    before: L,
    /// Where the symbol starts. It is meaningless if the symbol is empty.
    start: L,
    /// An empty symbol at either end of a span does not make that span longer.
    is_empty: bool,
}

/// The stack of spans. It has as many slots as the stack of states, whose depth says how many are in
/// use.
pub(crate) struct Spans<'a, L> {
    pub(crate) slots: Block<'a, Extent<L>>,
    /// Where the last token ends. This is kept even by a grammar that needs no other span.
    pub(crate) last_end: L,
}

impl<L: Clone> Spans<'_, L> {
    /// Adds a token, as the symbol at `index`.
    #[inline(always)]
    pub(crate) fn shift(&mut self, index: usize, Span { start, end }: Span<L>) {
        let before = mem::replace(&mut self.last_end, end);
        *self.slots.get_mut(index).unwrap_or_else(|| broken()) =
            Extent { before, start, is_empty: false };
    }

    /// Where the symbols below `index` end, on a stack of `height` symbols.
    #[inline(always)]
    fn end(&self, index: usize, height: usize) -> &L {
        if index == height {
            &self.last_end
        } else {
            &self.slots.get(index).unwrap_or_else(|| broken()).before
        }
    }

    /// The span of some `symbols`, on a stack of `height` symbols.
    #[inline(always)]
    pub(crate) fn of(&self, symbols: Range<usize>, height: usize) -> Span<L> {
        let end = self.end(symbols.end, height);
        let start = first_start(self.slots.get(symbols).unwrap_or_else(|| broken())).unwrap_or(end);
        Span { start: start.clone(), end: end.clone() }
    }

    /// [`Self::of`], where the first symbol is known not to be empty.
    #[inline(always)]
    pub(crate) fn of_from_token(&self, symbols: Range<usize>, height: usize) -> Span<L> {
        let start = self.slots.get(symbols.start).unwrap_or_else(|| broken()).start.clone();
        Span { start, end: self.end(symbols.end, height).clone() }
    }

    /// Merges the top `length` symbols, which start at `index`, into one. If the first of them is not
    /// empty, its entry is already right.
    #[inline(always)]
    pub(crate) fn join(&mut self, index: usize, length: usize) {
        let (first, rest) = self.slots[index..].split_first_mut().unwrap_or_else(|| broken());
        if length == 0 {
            (first.before, first.is_empty) = (self.last_end.clone(), true);
        } else if first.is_empty
            && let Some(start) = first_start(&rest[..length - 1])
        {
            (first.start, first.is_empty) = (start.clone(), false);
        }
    }

    /// Drops the symbol at `index`, which must exist, and all above it.
    pub(crate) fn truncate(&mut self, index: usize) {
        self.last_end = self.slots[index].before.clone();
    }
}

#[inline]
fn first_start<L>(extents: &[Extent<L>]) -> Option<&L> {
    extents.iter().find(|extent| !extent.is_empty).map(|extent| &extent.start)
}
