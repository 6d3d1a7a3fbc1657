//! One instance of the standard sort for all callers, since each further instance slows every user's
//! build.

use std::cmp::Ordering;

/// Sorts the numbers below `count` by `compare`. Numbers that compare equal stay in ascending order.
pub fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut numbers = Vec::from_iter(0..count);
    numbers.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    numbers
}
