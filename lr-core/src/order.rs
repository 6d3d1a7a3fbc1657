//! The standard sort, compiled once for all of its uses: each further one slows every user's build.

use std::cmp::Ordering;

/// The numbers below `count`, in the order that `compare` gives. Equal ones keep theirs.
pub fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut numbers = Vec::from_iter(0..count);
    numbers.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    numbers
}
