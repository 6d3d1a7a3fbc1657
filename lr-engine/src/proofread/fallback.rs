//! The ways to continue when no small repair works. None of them is offered as a fix.

use super::local::{EATEN_LINE, SKIPPED};
use super::script::Step;
use super::walk::{Point, Walker};
use super::{BAD, Search, Token};
use crate::recogniser::CanTake;
use crate::repair::costs::{Budget, Costs};
use crate::repair::edits::Repair;
use crate::repair::input::{Input, Place};
use crate::repair::{ON_TRACK, search};
use crate::tables::{END, ERROR};
use alloc::vec;
use alloc::vec::Vec;

/// A CPCT+ search gets the budget of steps that this many tokens would earn.
const SEARCH_SHARE: usize = 150;

/// The most symbols that `skip` pops, and the most tokens that it drops if another repair is available.
const MAX_POPS: usize = 32;
const MAX_SKIPPED: usize = 20;

/// The tokens after a point, lexed once with that point's stack, up to the first that is no terminal.
struct Window(Vec<Token>);

impl Input for Window {
    fn look(&mut self, place: Place, _: CanTake<'_>) -> (u16, Place) {
        self.0
            .get(place.0 as usize)
            .map_or((END, place), |token| (token.terminal, Place(place.0 + 1)))
    }

    fn edited(&mut self, place: Place, _: Repair) -> Place {
        place
    }

    fn is_contextual(&self) -> bool {
        false
    }
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// A cheapest repair from the point on. It is only a proposal, which a trial has to confirm.
    pub(super) fn cheapest(&mut self, from: &Point<C>) -> Option<Vec<Step>> {
        let (mut steps, mut window, mut point) = (Vec::new(), Window(Vec::new()), *from);
        while window.0.len() < search::HORIZON {
            let next = self.walker.look(&point);
            match next.token.terminal {
                BAD if window.0.is_empty() && steps.len() < MAX_SKIPPED => {
                    steps.push(Step::Delete(next.token))
                }
                BAD | END => break,
                _ => window.0.push(next.token),
            }
            point = Walker::past(&point, &next);
        }
        let mut insertions = self.costs.insertions.clone();
        insertions.retain(|insertion| !self.walker.string_starts.contains(&insertion.0));
        let costs = &Costs { insertions, deletions: self.costs.deletions.clone(), ..*self.costs };
        let mut budget = Budget::FULL;
        budget.spend(u64::MAX);
        budget.earn(SEARCH_SHARE);
        let repairs = self.walker.trying(|walker| {
            search::cheapest(walker.recogniser, from.stack, costs, &mut window, &mut budget)
        })?;
        steps.extend(repairs.into_iter().map(|repair| match repair {
            Repair::Insert(terminal) => Step::Insert(terminal),
            Repair::Delete(_, after) => Step::Delete(window.0[after.0 as usize - 1]),
            Repair::Keep(_, after) => Step::Keep(window.0[after.0 as usize - 1]),
        }));
        Some(steps)
    }

    /// As yacc: makes the default reductions, pops to a state that shifts `error`, and skips what cannot
    /// follow it.
    pub(super) fn error_alternative(
        &mut self,
        point: &Point<C>,
        wrong: u16,
    ) -> Option<(Point<C>, Step)> {
        let walker = &mut self.walker;
        let wrong = if wrong == BAD { walker.recogniser.tables.names.len() as u16 } else { wrong };
        let reduced = walker.recogniser.reduce_for(point.stack, wrong, &mut |_| {}).0;
        let stack = walker.recogniser.pop_to_error(reduced)?;
        let (height, unwound) = (walker.recogniser.height(stack), walker.unwind(point, stack));
        let mut after = walker.insert(&unwound, ERROR)?.point;
        loop {
            let next = walker.look(&after);
            if next.token.terminal != BAD
                && walker.recogniser.accepts(after.stack, next.token.terminal)
            {
                break;
            } else if next.token.terminal == END {
                // The end cannot be skipped, so it must not meet this alternative again and again.
                if wrong == END {
                    return None;
                }
                break;
            }
            after = walker.delete(&after, &next);
        }
        Some((after, Step::Error { wrong, height, skipped: after.items - point.items }))
    }

    /// Drops tokens and symbols until the input fits again. If there are other repairs (`has_others`),
    /// it gives up after `MAX_SKIPPED` tokens.
    pub(super) fn skip(
        &mut self,
        from: &Point<C>,
        has_others: bool,
    ) -> Option<(Point<C>, Vec<Step>)> {
        let (walker, mut point, mut steps) =
            (&mut self.walker, Point { cost: from.cost + 50, ..*from }, vec![]);
        while !has_others || steps.len() < MAX_SKIPPED {
            let (next, mut stack) = (walker.look(&point), point.stack);
            if next.token.terminal == END {
                steps.push(Step::Complete);
                return Some((point, steps));
            }
            for _ in 0..MAX_POPS {
                let (height, unwound) =
                    (walker.recogniser.height(stack), walker.unwind(&point, stack));
                if walker.trying(|walker| gets_on_track(walker, unwound)) {
                    steps.push(Step::Unwind(height));
                    return Some((unwound, steps));
                } else if height == 0 {
                    break;
                }
                stack = walker.recogniser.pop(stack.rest);
            }
            steps.push(Step::Delete(next.token));
            point = walker.delete(&point, &next);
            point.cost += if has_others {
                SKIPPED + u32::from(next.indent.is_some() && steps.len() > 1) * EATEN_LINE
            } else {
                0
            };
        }
        None
    }
}

fn gets_on_track<C: Copy + PartialEq>(walker: &mut Walker<'_, '_, C>, mut point: Point<C>) -> bool {
    for _ in 0..ON_TRACK {
        let next = walker.look(&point);
        match walker.take(&point, &next) {
            Some(taken) if next.token.terminal != END => point = taken.point,
            taken => return taken.is_some(),
        }
    }
    true
}
