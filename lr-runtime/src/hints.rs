//! Hints to the optimiser. None changes what a parser does. Each has beside it what it gains in the
//! benchmarks, as measured by emptying its body; one that gains under 3% should go.

use core::hint::black_box;

/// Marks a path as rare, so that it does not take registers from the main loop.
#[cold]
#[inline(always)]
pub(crate) fn cold() {}

/// Follows the `match` that gives a token's column, which can then be compiled to a lookup.
/// Otherwise it is joined with the code after it, and becomes a jump that is hard to predict.
#[inline(always)]
pub(crate) fn end_of_lookup() {
    black_box(());
}

/// Keeps a test a branch, and no conditional move. The processor then runs ahead on a guess, where
/// it would wait for each of a chain of loads.
#[inline(always)]
pub(crate) fn keep_branch() {
    black_box(());
}
