//! Finds terminals that finish an input which ends with too much left open for [`super::search`].
//!
//! The search is breadth first, but whenever the stack gets lower than it has been, it forgets the
//! attempts that are higher. So it closes one construct after another, in time that grows with
//! their number. What it finds is short, but need not be shortest.

use super::costs::Costs;
use super::edits::{Step, Trails};
use super::seen::Seen;
use crate::scout::{Place, Scout, mix};
use crate::tables::END;
use alloc::vec;
use alloc::vec::Vec;

/// The most steps in all. A parse needs them once.
const MAX_STEPS: usize = 2_000_000;

/// The most steps to close one construct.
const MAX_STEPS_TO_CLOSE: usize = 300_000;

/// How many symbols to keep, and what to insert after them. A symbol is dropped if it cannot be
/// finished, as where that takes a value that only the input can give.
#[inline]
pub(super) fn find(mut scout: Scout<'_>, costs: &Costs) -> Option<(usize, Vec<Step>)> {
    let mut start = scout.home;
    loop {
        match close(&mut scout, costs, start) {
            Ok(steps) => return Some((start.stack, steps)),
            Err(_) if start.stack == 0 || scout.steps >= MAX_STEPS => return None,
            Err(lowest) => start = scout.pop(start.stack.min(lowest + 1)),
        }
    }
}

/// The insertions that lead from `start` to the end, or else the lowest height that any reached.
#[inline]
fn close(scout: &mut Scout<'_>, costs: &Costs, start: Place) -> Result<Vec<Step>, usize> {
    let (mut trails, mut seen) = (Trails::new(), Seen::new());
    let mut attempts = vec![(start, Trails::EMPTY)];
    let (mut lowest, mut limit) = (start.stack, scout.steps + MAX_STEPS_TO_CLOSE);
    while !attempts.is_empty() && scout.steps < limit.min(MAX_STEPS) {
        for &(place, trail) in &attempts {
            if scout.accepts(place, END) {
                return Ok(trails.steps(trail));
            }
        }
        let (before, mut longer) = (lowest, Vec::new());
        for &(from, trail) in &attempts {
            for &(terminal, _) in &costs.insertions {
                let Some(place) = scout.shift(from, terminal) else { continue };
                // Each move between two states is tried once, whatever is beneath them. That
                // keeps the search from opening one construct inside another without end.
                let edge = u64::from(from.top) << 16 | u64::from(place.top);
                if scout.height(place) < before || seen.insert(mix(mix(before as u64, 0), edge)) {
                    lowest = lowest.min(scout.height(place));
                    longer.push((place, trails.add(trail, Step::Insert(terminal))));
                }
            }
            if scout.steps >= limit {
                break;
            }
        }
        if lowest < before {
            longer.retain(|attempt| scout.height(attempt.0) == lowest);
            limit = scout.steps + MAX_STEPS_TO_CLOSE;
        }
        attempts = longer;
    }
    Err(lowest)
}
