//! Finds a cheapest repair, by CPCT+: Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax
//! Errors for LR Parsers" (2020).
//!
//! A repair is a run of insertions, deletions and shifts after which three terminals are shifted,
//! or the input is accepted. Its cost is its number of insertions and deletions. Of the cheapest,
//! the one after which the parse gets furthest wins, and then the least odd.
//!
//! The paper keeps every cheapest repair, to list them. Only one is wanted here, so where two lead
//! to the same place the odder is dropped.

use super::ON_TRACK;
use super::ahead::Input;
use super::costs::{Allowance, Costs};
use super::edits::{Step, Trails};
use super::seen::Seen;
use crate::scout::{Place, Scout, mix};
use crate::tables::END;
use alloc::vec;
use alloc::vec::Vec;

/// The most edits in a repair.
const MAX_COST: usize = 10;

/// How many terminals after the error the ranking may look at.
const HORIZON: usize = 250;

/// The parser after some steps.
#[derive(Clone, Copy)]
struct Attempt {
    place: Place,
    /// The steps, in [`Trails`].
    trail: u32,
    /// How many terminals it has shifted or deleted.
    position: u8,
    /// How many it has shifted since the last edit.
    shifts: u8,
    oddness: u8,
}

struct Search<'a> {
    scout: Scout<'a>,
    costs: &'a Costs,
    input: Input<'a>,
    trails: Trails,
    seen: Seen,
}

/// The steps of the best repair, up to its last edit.
#[inline]
pub(super) fn cheapest<'a>(
    scout: Scout<'a>,
    costs: &'a Costs,
    input: Input<'a>,
    allowance: &mut Allowance,
) -> Option<Vec<Step>> {
    let start =
        Attempt { place: scout.home, trail: Trails::EMPTY, position: 0, shifts: 0, oddness: 0 };
    let mut search = Search { scout, costs, input, trails: Trails::new(), seen: Seen::new() };
    let (limit, mut attempts, mut repairs) = (allowance.for_one_search(), vec![start], Vec::new());
    for _ in 0..MAX_COST {
        let edited = search.edit(&attempts, limit);
        attempts.clear();
        for attempt in edited {
            repairs.extend(search.advance(attempt, &mut attempts));
        }
        if !repairs.is_empty() || search.scout.steps >= limit {
            break;
        }
    }
    let best = search.furthest(repairs, search.scout.steps + limit);
    allowance.spend(search.scout.steps);
    let mut steps = search.trails.steps(best?.trail);
    while let Some(Step::Keep(_)) = steps.last() {
        steps.pop();
    }
    Some(steps)
}

impl Search<'_> {
    /// Each of the `attempts` with each further edit, the least odd first.
    #[inline]
    fn edit(&mut self, attempts: &[Attempt], limit: usize) -> Vec<Attempt> {
        let mut by_oddness: Vec<Vec<Attempt>> = Vec::new();
        for &from in attempts {
            if self.scout.steps >= limit {
                break;
            }
            let last = self.trails.last(from.trail);
            let mut add = |step, place, position, oddness| {
                let (trail, oddness) = (self.trails.add(from.trail, step), from.oddness + oddness);
                while by_oddness.len() <= usize::from(oddness) {
                    by_oddness.push(Vec::new());
                }
                let attempt = Attempt { place, trail, position, shifts: 0, oddness };
                by_oddness[usize::from(oddness)].push(attempt);
            };
            for &(terminal, oddness) in &self.costs.insertions {
                if let Some(place) = self.scout.shift(from.place, terminal) {
                    // A replacement is one slip, not two.
                    let oddness = if matches!(last, Some(Step::Delete(_))) { 0 } else { oddness };
                    add(Step::Insert(terminal), place, from.position, oddness);
                }
            }
            let next = (self.input)(from.position.into());
            // A deletion after an insertion would only repeat the other order.
            if next != END && !matches!(last, Some(Step::Insert(_))) {
                let oddness = self.costs.deletions[usize::from(next)];
                add(Step::Delete(next), from.place, from.position + 1, oddness);
            }
        }
        by_oddness.concat()
    }

    /// Shifts what the input has, and gives the attempt if that makes it a repair. Each new place
    /// on the way goes to `unfinished`.
    #[inline]
    fn advance(&mut self, mut attempt: Attempt, unfinished: &mut Vec<Attempt>) -> Option<Attempt> {
        loop {
            let Attempt { place, position, shifts, .. } = attempt;
            let progress = u64::from(position) << 8 | u64::from(shifts);
            if !self.seen.insert(mix(self.scout.hash(place), progress)) {
                return None;
            } else if usize::from(shifts) == ON_TRACK {
                return Some(attempt);
            }
            unfinished.push(attempt);
            let next = (self.input)(position.into());
            let place = self.scout.shift(place, next)?;
            if next == END {
                return Some(attempt);
            }
            let trail = self.trails.add(attempt.trail, Step::Keep(next));
            attempt =
                Attempt { place, trail, position: position + 1, shifts: shifts + 1, ..attempt };
        }
    }

    /// The first of the `repairs` that get furthest. They run side by side, so that the input is
    /// read only for as long as they differ.
    #[inline]
    fn furthest(&mut self, mut repairs: Vec<Attempt>, limit: usize) -> Option<Attempt> {
        let mut survivors = Vec::new();
        let mut position = repairs.iter().map(|repair| repair.position).min()?;
        while repairs.len() > 1 && usize::from(position) < HORIZON && self.scout.steps < limit {
            let (next, mut seen) = ((self.input)(position.into()), Seen::new());
            for &repair in &repairs {
                if repair.position > position {
                    survivors.push(repair);
                } else if let Some(place) = self.scout.shift(repair.place, next)
                    && seen.insert(self.scout.hash(place))
                {
                    survivors.push(Attempt { place, ..repair });
                }
            }
            if survivors.is_empty() {
                break;
            }
            core::mem::swap(&mut repairs, &mut survivors);
            survivors.clear();
            if next == END {
                break;
            }
            position += 1;
        }
        Some(repairs[0])
    }
}
