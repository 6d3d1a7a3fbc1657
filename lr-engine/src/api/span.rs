//! Places in the input.

use core::fmt;
use core::ops::Range;

/// The part of the input from `start` up to, but not including, `end`.
///
/// `L` is the grammar's `type Location`. Unlike a [`Range`], a span is `Copy` if `L` is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span<L = usize> {
    /// Where the first token starts.
    pub start: L,
    /// Where the last token ends.
    pub end: L,
}

impl<L: Clone> Span<L> {
    pub(crate) fn empty_at(location: L) -> Self {
        Self { start: location.clone(), end: location }
    }
}

impl<L> From<Range<L>> for Span<L> {
    #[inline]
    fn from(Range { start, end }: Range<L>) -> Self {
        Self { start, end }
    }
}

impl<L> From<Span<L>> for Range<L> {
    #[inline]
    fn from(span: Span<L>) -> Self {
        span.start..span.end
    }
}

/// Writes the span as a range, such as `4..5`.
impl<L: fmt::Display> fmt::Display for Span<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}
