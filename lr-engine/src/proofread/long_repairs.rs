//! The repairs of many edits, for a half-typed line. None of them is offered as a fix.

use super::Search;
use super::costs::{DROPPED_LINE, EATEN_LINE, INSERTED, LONG_REPAIR, SKIPPED};
use super::ranking::Ranking;
use super::walk::{Point, Walker};
use crate::recogniser::CanTake;
use crate::repair::costs::{Budget, Costs};
use crate::repair::input::Input;
use crate::repair::script::{BAD, Step, Token};
use crate::repair::search;
use crate::tables::END;
use alloc::vec::Vec;

/// The most tokens that are dropped as the rest of a line.
const MAX_DROPPED: usize = 30;

/// A CPCT+ search gets the budget of steps that this many tokens would earn.
const SEARCH_SHARE: usize = 150;

/// The most bad items that are dropped before such a search.
const MAX_BAD: usize = 20;

/// The tokens after a point, lexed once with that point's stack, up to the first that is no terminal.
struct Window(Vec<Token>);

impl Input for Window {
    fn next(&mut self, at: &mut usize, _: u32, _: CanTake<'_>) -> Option<Token> {
        self.0.get(*at).copied().inspect(|_| *at += 1)
    }

    fn is_contextual(&self) -> bool {
        false
    }
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// A cheapest repair from the point on. It is only a proposal, which a trial has to confirm.
    fn cheapest(&mut self, from: &Point<C>) -> Option<Vec<Step>> {
        let (mut steps, mut window, mut point) = (Vec::new(), Window(Vec::new()), *from);
        while window.0.len() < search::HORIZON {
            let next = self.walker.look(&point);
            match next.token.terminal {
                BAD if window.0.is_empty() && steps.len() < MAX_BAD => {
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
        steps.extend(self.walker.trying(|Walker { recogniser, .. }| {
            search::cheapest(
                search::MAX_COST,
                recogniser,
                from.stack,
                costs,
                &mut window,
                &mut budget,
            )
        })?);
        Some(steps)
    }

    /// Tries repairs for a half-typed line: dropping the rest of it, or finishing it by a CPCT+ search.
    pub(super) fn try_longer_repairs(&mut self, points: &[Point<C>], ranking: &mut Ranking<C>) {
        let mut lines = 0;
        for (back, from) in points.iter().rev().enumerate() {
            let (first, mut steps, mut point) = (self.walker.look(from), Vec::new(), *from);
            loop {
                let next = self.walker.look(&point);
                if next.token.terminal == END
                    || next.indent.is_some() && !steps.is_empty()
                    || steps.len() == MAX_DROPPED
                {
                    break;
                }
                steps.push(Step::Delete(next.token));
                point = self.walker.delete(&point, &next);
            }
            // The tokens from the refused one on may well be right, so dropping them costs extra.
            let (starts_line, oddness) = (
                first.indent.is_some() || from.items == 0,
                DROPPED_LINE
                    + steps.len() as u32
                    + SKIPPED * point.items.saturating_sub(ranking.refused.items),
            );
            ranking.consider(&mut self.walker, from, &steps, oddness, 0);
            for index in 0..if starts_line { self.walker.vocabulary.insertable.len() } else { 0 } {
                steps.push(Step::Insert(self.walker.vocabulary.insertable[index]));
                ranking.consider(&mut self.walker, from, &steps, oddness + INSERTED, 0);
                steps.pop();
            }
            // If the dropped line began a block, drop the `INDENT` too, so that its lines join the
            // outer block.
            let after = self.walker.look(&point).token;
            if !steps.is_empty() && self.walker.vocabulary.is_empty(after.terminal) {
                let steps = [&steps[..], &[Step::Delete(after)]].concat();
                ranking.consider(&mut self.walker, from, &steps, oddness, 0);
            }
            if (back == 0 || starts_line && lines == 0)
                && let Some(steps) = self.cheapest(from)
            {
                let (mut oddness, mut end) = (LONG_REPAIR, first.token.span.start);
                for step in &steps {
                    match step {
                        Step::Insert(_) => oddness += INSERTED,
                        Step::Delete(token) if token.terminal != BAD => {
                            let is_later = self.walker.has_break(end, token.span.start);
                            (oddness, end) = (
                                oddness + SKIPPED + u32::from(is_later) * EATEN_LINE,
                                token.span.end,
                            );
                        }
                        _ => {}
                    }
                }
                ranking.consider(&mut self.walker, from, &steps, oddness, 0);
            }
            lines += usize::from(starts_line);
            if lines == 2 {
                break;
            }
        }
    }
}
