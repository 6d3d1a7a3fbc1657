//! Hints to the optimiser. None changes what a parser does. Each states its gain in the benchmarks,
//! measured by emptying its body. A hint that gains under 3% should be removed.

use core::hint::black_box;

/// Marks a path as rare, so that it does not take registers from the main loop. On `expr` in the
/// benchmark `race` it gains 7% on the paths for errors and stack growth, and 3% on those for eager
/// reductions.
#[cold]
#[inline(always)]
pub(crate) fn cold() {}

/// Stops the compiler from turning a branch into a conditional move. The processor can predict a branch
/// and run ahead, whereas a conditional move waits for each of a chain of loads. It gains 5% on the Java
/// benchmark.
#[inline(always)]
pub(crate) fn keep_branch() {
    black_box(());
}
