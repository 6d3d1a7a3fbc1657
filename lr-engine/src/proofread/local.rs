//! The repairs near a refused token. Each small edit of the last few tokens is tried, and the cheapest
//! after which the parse gets past the refused one become hypotheses.

use super::oddness::{KEYWORD, Kind};
use super::ranking::{Candidate, Ranking};
use super::script::{Finding, Mend, Step};
use super::walk::{Next, Point, Start, Walker, is_line_end};
use super::{BAD, Hypothesis, Search, TRAIL, Token};
use crate::api::Span;
use crate::repair::ON_TRACK;
use crate::tables::END;
use alloc::vec;
use alloc::vec::Vec;

/// The cost of an error, and the lower cost of one that counts as a part of the previous mistake.
pub(super) const ERROR: u32 = 100;
const FOLLOW_UP: u32 = 60;

/// The cost of each token that is dropped unread.
pub(super) const SKIPPED: u32 = 25;

/// The oddness of dropping the rest of a line, and the base oddness of a repair with many edits. Such a
/// repair adds `INSERTED` for each insertion, and `EATEN_LINE` for each later line that it deletes
/// from.
const DROPPED_LINE: u32 = 28;
pub(super) const LONG_REPAIR: u32 = 18;
pub(super) const INSERTED: u32 = 8;
pub(super) const EATEN_LINE: u32 = 100;

/// Every kind of edit is tried up to this many tokens before the refused one. Further back, only
/// misspellings and edits at the ends of lines are tried.
pub(super) const NEAR: usize = 6;

/// The most candidates for one refused token that become hypotheses.
const KEPT: usize = 6;

/// The most tokens on a line that is dropped.
const MAX_DROPPED: usize = 30;

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Takes a hypothesis that has refused a token, and adds a new hypothesis for each good way to go
    /// on.
    pub(super) fn repair(
        &mut self,
        Hypothesis { point, mut trail, mend: before, errors, .. }: Hypothesis<C>,
    ) {
        let next = self.walker.look(&point);
        let (token, since_repair) = (next.token, trail.len());
        let bad_text = self.bad_text(&point);
        let is_follow_up = before.is_some_and(|before| {
            bad_text.is_empty()
                && self.follows_up(trail.first().unwrap_or(&point), &next, since_repair, before)
                || self.follows_moved_line(&trail, &point, token, before)
        });
        let is_far = self.is_after_runaway(trail.last(), token, &bad_text);
        let is_silent = is_follow_up || !bad_text.is_empty() && !is_far;
        let open_quote = self.walker.open_quote(&point);
        let mend = |from: &Point<C>, steps: Vec<Step>, is_sure: bool, opener: Option<Span>| {
            let (stack, previous_end, steps_start) = (point.stack, point.read_to, from.read_to);
            let finding = Finding {
                token,
                stack,
                previous_end,
                steps_start,
                is_sure,
                opener: opener.or(open_quote.filter(|_| !is_sure)),
                by_indentation: false,
            };
            // The lexer's own error reports bad text, provided that the steps delete that text.
            let is_bad = |step: &Step| matches!(step, Step::Delete(Token { terminal: BAD, .. }));
            // Other steps need their own error: after an earlier edit, a contextual arm may match the
            // bad text, and then the lexer reports nothing.
            let skips = |step: &Step| matches!(step, Step::Error { skipped: 1.., .. });
            let is_silent = is_follow_up
                || is_silent && steps.iter().any(is_bad)
                || matches!(&steps[..], [Step::Insert(_), second, ..] if is_bad(second) && !is_far)
                || token.terminal == BAD && steps.iter().any(skips);
            Mend {
                items: from.items,
                steps,
                finding: (!is_silent).then_some(finding),
                reports_bad: !is_follow_up && !is_far,
            }
        };
        let cost = if is_silent { FOLLOW_UP } else { ERROR };

        let mut ranking = Ranking::new(point);
        let may_search = self.has_steps_left(&point);
        if may_search {
            trail.push(point);
            self.try_in_place_of(&trail, &bad_text, &mut ranking);
            if bad_text.len() < 2 && !self.is_string_being_typed(&bad_text) {
                self.try_small_edits(&trail, &mut ranking);
            }
            self.try_ending_string(&trail, &mut ranking);
            self.try_closing_lines(&trail, &mut ranking);
        }
        let has_sure = ranking.candidates.first().is_some_and(|best| ranking.is_sure(best));
        let is_cut_off = may_search && self.try_cut_off(&point, &mut ranking);
        if !has_sure
            && !is_cut_off
            && let Some((after, step)) = self.error_alternative(&point, token.terminal)
        {
            return self.adopt(
                Point { cost: after.cost + cost, ..after },
                mend(&point, vec![step], false, None),
                before,
                errors,
            );
        } else if !has_sure && may_search {
            self.try_longer_repairs(&trail, &mut ranking);
        }
        let mut kept: Vec<(u32, u64)> = Vec::new();
        for candidate in &ranking.candidates {
            if kept.len() < KEPT
                && !kept.contains(&candidate.outcome)
                && let Some((after, opener)) = self.walker.apply(&candidate.from, &candidate.steps)
            {
                kept.push(candidate.outcome);
                let is_sure =
                    ranking.is_sure(candidate) && !self.only_goes_on(candidate, opener, &next);
                let opener = opener.map(|opener| opener.token.span);
                let mend = mend(&candidate.from, candidate.steps.clone(), is_sure, opener);
                self.adopt(
                    Point { cost: after.cost + cost + candidate.cost, ..after },
                    mend,
                    before,
                    errors,
                );
            }
        }
        if ranking.candidates.first().is_some_and(|best| has_sure || best.rank < point.cost + ERROR)
        {
            return;
        }
        match self.skip(&point, !kept.is_empty()) {
            Some((after, steps)) if matches!(steps.last(), Some(Step::Complete)) => {
                self.mends.push((mend(&point, steps, false, None), before));
                self.finish(after.cost + cost, Some(self.mends.len() - 1));
            }
            Some((after, steps)) => self.adopt(
                Point { cost: after.cost + cost, ..after },
                mend(&point, steps, false, None),
                before,
                errors,
            ),
            None => {}
        }
    }

    /// Whether a candidate lets the parse go on, but is seldom what the author meant. `opener` is what it
    /// closes.
    fn only_goes_on(
        &mut self,
        Candidate { from, steps, .. }: &Candidate<C>,
        opener: Option<Start>,
        refused: &Next<C>,
    ) -> bool {
        let [Step::Insert(only)] = steps[..] else { return false };
        let walker = &mut self.walker;
        match walker.vocabulary.kind(only) {
            // A separator fits between any two values, as in `print "a"`. And a lone word is more often
            // half a line, or another language's keyword, than a statement.
            Kind::Separator => {
                walker
                    .vocabulary
                    .line_end
                    .is_some_and(|end| walker.recogniser.accepts(from.stack, end))
                    || walker.vocabulary.text(only) == b";" && walker.follows_lone_value(from)
            }
            // `from a` is half a line, and not `yield from a` without its first word.
            Kind::Keyword => is_line_end(walker.slice(refused.token.span)),
            // After a half-typed `f(a,`, the next statement is read as an argument.
            Kind::Closer => opener.is_some_and(|opener| {
                walker.is_indented && walker.has_flat_line_after(&opener, from.read_to)
            }),
            _ => false,
        }
    }

    /// Whether the refused token is so near the last repair that it is a part of the same mistake.
    /// `point` is where that repair ended.
    fn follows_up(
        &self,
        point: &Point<C>,
        next: &Next<C>,
        since_repair: usize,
        before: usize,
    ) -> bool {
        let has_just_inserted =
            since_repair == 0 && matches!(self.mends[before].0.steps.last(), Some(Step::Insert(_)));
        has_just_inserted
            || since_repair < ON_TRACK
                && !self.walker.has_break(point.read_to, next.token.span.start)
    }

    /// Whether the last repair moved a line into or out of a block, and the parser now refuses the
    /// indentation of one of the next lines.
    fn follows_moved_line(
        &mut self,
        trail: &[Point<C>],
        point: &Point<C>,
        refused: Token,
        before: usize,
    ) -> bool {
        let walker = &mut self.walker;
        let moves = |step: &Step| match *step {
            Step::Insert(terminal) => walker.vocabulary.is_empty(terminal),
            Step::Delete(token) => token.span.start == token.span.end,
            _ => false,
        };
        if trail.len() == TRAIL || !self.mends[before].0.steps.iter().any(moves) {
            return false;
        }
        let is_end = |point: &&Point<C>| {
            let span = walker.look(point).token.span;
            is_line_end(walker.slice(span))
        };
        if trail.iter().filter(is_end).count() > 2 {
            return false;
        }
        let Walker { vocabulary, recogniser, .. } = walker;
        let mut taken =
            vocabulary.insertable.iter().filter(|&&it| recogniser.accepts(point.stack, it));
        refused.span.start == refused.span.end && refused.terminal != END
            || taken.all(|&terminal| vocabulary.is_empty(terminal))
    }

    /// Tries repairs for a half-typed line: dropping the rest of it, or finishing it by a CPCT+ search.
    fn try_longer_repairs(&mut self, points: &[Point<C>], ranking: &mut Ranking<C>) {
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
                ranking.consider(&mut self.walker, from, &steps, oddness + KEYWORD, 0);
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
