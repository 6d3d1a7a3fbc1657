//! Hints to the optimiser. None changes what a parser does. Each has beside it what it gains in the
//! benchmarks, as measured by emptying its body; one that gains under 3% should go.

use core::hint::black_box;

/// Marks a path as rare, so that it does not take registers from the main loop. On the race's
/// `expr` it gains 7% at the errors and the growth of the stacks, and 3% at the eager reductions.
#[cold]
#[inline(always)]
pub(crate) fn cold() {}

/// Keeps a test a branch, and no conditional move. The processor then runs ahead on a guess, where
/// it would wait for each of a chain of loads. It gains 5% on Java's sentences.
#[inline(always)]
pub(crate) fn keep_branch() {
    black_box(());
}
