//! The repairs for a half-typed construct. They finish every open construct that is indented at least
//! as deeply as the next line, however many insertions that takes, so that the next line becomes a
//! sibling and not a child.
//!
//! ```text
//! function f()
//!   if g(a,            here: NAME `)` `then` `end` `end`
//! function h()
//! ```
//!
//! Only `tree` makes them: it runs no action, and so can insert any terminal.

use super::Search;
use super::costs::{CUT_OFF, LIKELY, SKIPPED};
use super::ranking::Ranking;
use super::vocabulary::Kind;
use super::walk::{Next, Point, Walker};
use crate::repair::exit;
use crate::repair::script::{BAD, Finding, Mend, Step};
use crate::tables::END;
use alloc::vec::Vec;

/// The most tokens that are deleted at the end of a line before it is finished, and the most blank
/// tokens, such as `DEDENT`, that are passed in looking for the next line.
const MAX_LEFT_OUT: usize = 4;
const MAX_BLANK: usize = 40;

/// How the next line fits. The number is added to a repair's cost.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fit {
    /// No open construct is indented as deeply as the line, or the line starts with a closer.
    Sibling = 0,
    /// The line continues a construct that has the same indentation, as `else` does.
    Part = 3,
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Suggests ways to finish the open constructs at `point`, which is before the first token of a
    /// line.
    pub(super) fn suggested_for_cut(
        &mut self,
        point: &Point<C>,
        next: &Next<C>,
    ) -> Vec<(Point<C>, Mend)> {
        let mut suggestions = Vec::new();
        for (steps, fit) in self.ways_to_finish(point) {
            let Some((after, opener)) = self.walker.apply(point, &steps) else { continue };
            let (opener, by_indentation) =
                (opener.map(|opener| opener.token.span), opener.is_some());
            let finding = point.finding(next.token, steps.len() == 1 && by_indentation, opener);
            let mend = point.mend(steps, Finding { by_indentation, ..finding });
            suggestions.push((Point { cost: after.cost + CUT_OFF + fit as u32, ..after }, mend));
        }
        suggestions
    }

    /// Tries to delete the rest of the line and finish its constructs, for a refused token near the
    /// line's end, such as an unclosed string. Returns whether it added a candidate.
    pub(super) fn try_cut_off(&mut self, from: &Point<C>, ranking: &mut Ranking<C>) -> bool {
        let (mut point, mut deletions, known) = (*from, Vec::new(), ranking.candidates.len());
        let (mut oddness, mut stand_ins) = (LIKELY + 1, Vec::new());
        while self.costs.exits.is_some() && deletions.len() <= MAX_LEFT_OUT {
            for stand_in in stand_ins.iter().copied().map(Some).chain([None]) {
                let after = stand_in
                    .map_or(Some(point), |value| Some(self.walker.insert(&point, value)?.point));
                for (steps, fit) in
                    after.map(|after| self.ways_to_finish(&after)).unwrap_or_default()
                {
                    let steps = Vec::from_iter(
                        deletions.iter().copied().chain(stand_in.map(Step::Insert)).chain(steps),
                    );
                    ranking.consider(&mut self.walker, from, &steps, oddness, fit as u32);
                }
            }
            let next = self.walker.look(&point);
            if next.token.terminal == END || next.indent.is_some() && !deletions.is_empty() {
                break;
            }
            // Text that the lexer refused was most likely meant as a value.
            stand_ins.clear();
            if next.token.terminal == BAD {
                let vocabulary = &self.walker.vocabulary;
                stand_ins.extend(
                    vocabulary
                        .insertable
                        .iter()
                        .filter(|&&value| vocabulary.kind(value) == Kind::Value),
                );
            } else {
                oddness += SKIPPED;
            }
            deletions.push(Step::Delete(next.token));
            point = self.walker.delete(&point, &next);
        }
        ranking.candidates.len() > known
    }

    /// The fewest insertions for each [`Fit`], if the point is at the end of a line and any are needed.
    pub(super) fn ways_to_finish(&mut self, from: &Point<C>) -> Vec<(Vec<Step>, Fit)> {
        let (Some(exits), mut ways) = (self.costs.exits, Vec::new()) else { return Vec::new() };
        self.walker.trying(|walker| {
            let indent = next_line(walker, from)?;
            let mut best = fit(walker, from, indent);
            if best == Some(Fit::Sibling) {
                return None;
            }
            let height = walker.starts.height_outside(from.start, indent);
            let mut terminals =
                exit::find(walker.recogniser, exits, from.stack, height)?.into_iter();
            let mut separators = walker.vocabulary.insertable.clone();
            separators.retain(|&terminal| walker.vocabulary.kind(terminal) == Kind::Separator);
            let (mut point, mut steps) = (*from, Vec::new());
            loop {
                for separator in [None].into_iter().chain(separators.iter().copied().map(Some)) {
                    let after = separator
                        .map_or(Some(point), |last| Some(walker.insert(&point, last)?.point));
                    let Some(fit) = after.and_then(|after| fit(walker, &after, indent)) else {
                        continue;
                    };
                    if best.replace(fit) != Some(fit) {
                        ways.push((
                            steps.iter().copied().chain(separator.map(Step::Insert)).collect(),
                            fit,
                        ));
                    }
                    if fit == Fit::Sibling {
                        return Some(());
                    }
                }
                let terminal = terminals.next()?;
                // The line's own end may be one of them, as after `if x` and an inserted `:`.
                let next = walker.look(&point);
                if next.token.terminal == terminal
                    && walker.slice(next.token.span).trim_ascii().is_empty()
                {
                    point = walker.take(&point, &next)?.point;
                    steps.push(Step::Keep(next.token));
                } else {
                    point = walker.insert(&point, terminal)?.point;
                    steps.push(Step::Insert(terminal));
                }
            }
        });
        ways
    }
}

/// The indentation of the next token that is not blank, if it starts a line. The end of the input
/// counts as a line with no indentation.
fn next_line<C: Copy + PartialEq>(walker: &mut Walker<'_, '_, C>, from: &Point<C>) -> Option<u32> {
    let mut point = *from;
    for _ in 0..MAX_BLANK {
        let next = walker.look(&point);
        if next.token.terminal == END {
            return Some(0);
        } else if !walker.slice(next.token.span).trim_ascii().is_empty() {
            return walker.indentation_between(from.read_to, next.token.span);
        }
        point = Walker::past(&point, &next);
    }
    None
}

fn fit<C: Copy + PartialEq>(
    walker: &mut Walker<'_, '_, C>,
    from: &Point<C>,
    indent: u32,
) -> Option<Fit> {
    let mut point = *from;
    for _ in 0..MAX_BLANK {
        let next = walker.look(&point);
        let taken = walker.take(&point, &next).filter(|taken| taken.point.cost == from.cost)?;
        point = taken.point;
        if next.token.terminal == END || taken.opener.is_some() {
            return Some(Fit::Sibling);
        } else if !walker.slice(next.token.span).trim_ascii().is_empty() {
            return match walker.starts.deepest_open(&walker.vocabulary, point.start, next.token) {
                Some(deepest) if deepest > indent => None,
                Some(deepest) if deepest == indent => Some(Fit::Part),
                _ => Some(Fit::Sibling),
            };
        }
    }
    None
}
