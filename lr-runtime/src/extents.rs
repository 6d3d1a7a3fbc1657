//! The stack of spans, for grammars that need one.

use crate::Span;
use crate::stack::Stack;
use core::ops::Range;

/// Where a symbol is. An empty one has no start, and ends where the symbol before it does: so it
/// stretches no span that it begins or ends.
pub(crate) struct Extent<L> {
    start: Option<L>,
    end: L,
}

/// One extent for each symbol on the parse stack.
pub(crate) struct Extents<'a, L>(pub(crate) Stack<'a, Extent<L>>);

impl<L: Clone + Default> Extents<'_, L> {
    #[inline(always)]
    pub(crate) fn push(&mut self, Span { start, end }: Span<L>) {
        self.0.push(Extent { start: Some(start), end });
    }

    /// Where the last token ends.
    #[inline(always)]
    pub(crate) fn end(&self) -> L {
        end_of(self.0.items())
    }

    /// The span of the symbols at `positions` among the top `length`.
    #[inline(always)]
    pub(crate) fn span(&self, length: usize, positions: Range<usize>) -> Span<L> {
        let all = self.0.items();
        let first = all.len() - length;
        let through = &all[..first + positions.end];
        let end = end_of(through);
        let start = through[first + positions.start..].iter().find_map(|e| e.start.clone());
        Span { start: start.unwrap_or_else(|| end.clone()), end }
    }

    /// Replaces the top `length` extents by one.
    #[inline(always)]
    pub(crate) fn reduce(&mut self, length: usize) {
        if length == 1 {
            return;
        }
        let Some(mut whole) = (if length == 0 { None } else { self.0.pop() }) else {
            return self.0.push(Extent { start: None, end: self.end() });
        };
        for _ in 1..length {
            if let Some(Extent { start: start @ Some(_), .. }) = self.0.pop() {
                whole.start = start;
            }
        }
        self.0.push(whole);
    }
}

#[inline(always)]
fn end_of<L: Clone + Default>(extents: &[Extent<L>]) -> L {
    extents.last().map_or_else(L::default, |last| last.end.clone())
}
