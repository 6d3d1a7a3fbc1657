//! The repairs near a refused token. Each small edit of the last few tokens is tried, and the cheapest
//! after which the parse gets past the refused one become hypotheses.
//!
//! Each candidate gets a trial parse, to 15 tokens from the refused one. Its rank is the oddness of its
//! edit, plus penalties for distance from the refused token, for a terminal that is rare in this text,
//! and for indentation that contradicts the parse. The lowest rank is best. In `f(a,);`, where `)` is
//! refused and the text is otherwise right, some of the candidates are:
//!
//! ```text
//! edit          oddness  distance  rarity  rank
//! delete ,      4        3                 7          the best, and offered as the fix
//! insert NAME   24       0         0 to 8  24 to 32
//! delete )      12       0                 none       discarded, as the ; is refused at once
//! ```
//!
//! A trial that fails within three tokens usually discards its candidate. One that fails later adds 100
//! to the rank, for the second error. The best six candidates with different outcomes join the beam.

use super::oddness::{KEYWORD, Kind, LIKELY, MISSPELT, MISTYPED, UNDOUBLED};
use super::script::{Finding, Mend, Step};
use super::walk::{MISALIGNED, Next, Point, Walker, is_line_end};
use super::{BAD, Hypothesis, Search, TRAIL, Token};
use crate::api::Span;
use crate::repair::ON_TRACK;
use crate::tables::END;
use alloc::vec;
use alloc::vec::Vec;

/// The cost of an error, and the lower cost of one that counts as a part of the previous mistake.
const ERROR: u32 = 100;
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
const NEAR: usize = 6;

/// How many tokens from the refused one a trial parses before its candidate is ranked.
const TRIAL: u32 = 15;

/// How many of the latest trials are searched for one to share.
const REMEMBERED: usize = 16;

/// The most candidates for one refused token that become hypotheses.
const KEPT: usize = 6;

/// The most tokens on a line that is dropped.
const MAX_DROPPED: usize = 30;

pub(super) struct Candidate<C> {
    pub(super) from: Point<C>,
    pub(super) steps: Vec<Step>,
    /// `oddness` rates the edit alone. `cost` adds the penalties for where the edit is made.
    pub(super) oddness: u32,
    cost: u32,
    /// The total cost at the end of the trial, plus `ERROR` if the trial failed. Lower is better.
    pub(super) rank: u32,
    /// The trial succeeded, or reached a later line, or got well along this one. So the next refused
    /// token may be a separate mistake.
    is_on_track: bool,
    /// Where its trial ended, and the hash of the stack there.
    outcome: (u32, u64),
}

/// The candidates for one refused token, the best first.
pub(super) struct Ranking<C> {
    pub(super) refused: Point<C>,
    pub(super) candidates: Vec<Candidate<C>>,
    trials: Vec<(Situation<C>, Option<Trial>)>,
}

/// What a trial depends on. Many edits lead to the same, as inserting any one operator does, and these
/// share a trial.
#[derive(PartialEq)]
struct Situation<C> {
    stack: u64,
    cursor: C,
    /// How many items had been read before the edit and after it.
    items: [u32; 2],
    previous: Kind,
    steps: usize,
    drops: bool,
}

#[derive(Clone, Copy)]
struct Trial {
    /// The total cost at its end, plus `ERROR` if it failed.
    cost: u32,
    is_on_track: bool,
    outcome: (u32, u64),
}

impl Trial {
    /// Parses on from `point`, after an edit that `drops` a token or not. Gives `None` if the parse does
    /// not get past item number `refused`.
    fn run<C: Copy + PartialEq>(
        walker: &mut Walker<'_, '_, C>,
        mut point: Point<C>,
        refused: u32,
        drops: bool,
    ) -> Option<Self> {
        let first = point.items.max(refused);
        let needed = first + ON_TRACK as u32;
        let (enough, mut gets_clear, mut has_left_line) =
            (needed.max(refused + TRIAL), false, false);
        let gets_through = loop {
            let next = walker.look(&point);
            if point.items <= refused
                && next.token.terminal != BAD
                && walker.recogniser.meets_commitment(point.stack, next.token.terminal)
            {
                return None;
            }
            gets_clear |=
                next.indent.is_some() && point.items > first || point.items >= first + NEAR as u32;
            match walker.take(&point, &next) {
                _ if point.items >= enough => break true,
                Some(_) if next.token.terminal == END => break true,
                Some(taken) => {
                    has_left_line |= next.indent.is_some()
                        && (point.items > first || drops && point.items > refused);
                    point = taken.point;
                }
                None if next.token.terminal == BAD && point.items > refused => break true,
                None if point.items >= needed || has_left_line => break false,
                None => return None,
            }
        };
        Some(Self {
            cost: point.cost + if gets_through { 0 } else { ERROR },
            is_on_track: gets_through || gets_clear,
            outcome: (point.items, walker.recogniser.hash(point.stack)),
        })
    }
}

impl<C: Copy + PartialEq> Ranking<C> {
    /// Runs a trial of the `steps`, and adds them as a candidate if the parse then gets past the
    /// refused token. `more` is a penalty that counts towards the rank, but not towards the oddness.
    pub(super) fn consider(
        &mut self,
        walker: &mut Walker<'_, '_, C>,
        from: &Point<C>,
        steps: &[Step],
        oddness: u32,
        more: u32,
    ) {
        let (refused, trials) = (self.refused.items, &mut self.trials);
        let tried = walker.trying(|walker| {
            let (point, opener) = walker.apply(from, steps)?;
            // A closer belongs before a line that is no deeper than its opener's.
            let is_deeper = opener.is_some_and(|opener| {
                walker.look(&point).indent.is_some_and(|own| own > opener.indent)
            });
            let drops = matches!(steps.last(), Some(Step::Delete(_)));
            let situation = Situation {
                cursor: point.cursor,
                stack: walker.recogniser.hash(point.stack),
                items: [from.items, point.items],
                previous: walker.vocabulary.kind(point.previous),
                steps: steps.len(),
                drops,
            };
            let known = trials.iter().rev().take(REMEMBERED).find(|known| known.0 == situation);
            let trial = known.map(|known| known.1).unwrap_or_else(|| {
                let trial = Trial::run(walker, point, refused, drops);
                trials.push((situation, trial));
                trial
            });
            Some((trial?, oddness + more + if is_deeper { MISALIGNED } else { 0 }))
        });
        let Some((Trial { cost: total, is_on_track, outcome }, cost)) = tried else { return };
        let rank = total + cost;
        let place = self.candidates.partition_point(|other| other.rank <= rank);
        self.candidates.insert(
            place,
            Candidate {
                from: *from,
                steps: steps.to_vec(),
                oddness,
                cost,
                rank,
                is_on_track,
                outcome,
            },
        );
    }

    /// Whether a candidate can be offered as the fix: it undoes a likely mistake, and no different edit
    /// is nearly as good.
    fn is_sure(&self, own: &Candidate<C>) -> bool {
        let edit = |candidate: &Candidate<C>| match candidate.steps.last() {
            Some(&Step::Insert(terminal)) => (candidate.steps.len(), terminal),
            Some(&Step::Delete(token)) => (0, token.terminal),
            _ => (0, END),
        };
        // Where `nil` fits, so do `true` and other keywords. They are rivals, however often the text
        // uses each.
        let is_word = |candidate: &Candidate<C>| {
            matches!(candidate.steps[..], [Step::Insert(_)]) && candidate.oddness == KEYWORD
        };
        let is_rival = |other: &Candidate<C>| {
            let is_near = other.oddness <= LIKELY && other.rank < own.rank + 3
                || is_word(own) && is_word(other) && other.from.items == own.from.items;
            // `df` may be `def` or `if`, though the two leave other stacks.
            let is_other_word = [KEYWORD, MISSPELT].contains(&own.oddness)
                && other.oddness == own.oddness
                && other.from.items == own.from.items
                && other.rank < own.rank + 10;
            (is_near && other.outcome == own.outcome || is_other_word) && edit(other) != edit(own)
        };
        own.oddness <= LIKELY && own.is_on_track && !self.candidates.iter().any(is_rival)
    }
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Takes a hypothesis that has refused a token, and adds a new hypothesis for each good way to go
    /// on.
    pub(super) fn repair(
        &mut self,
        Hypothesis { point, mut trail, mend: before, errors }: Hypothesis<C>,
    ) {
        let next = self.walker.look(&point);
        let (token, since_repair) = (next.token, trail.len());
        let bad_text = self.bad_text(&point);
        let is_follow_up = before.is_some_and(|before| {
            bad_text.is_empty()
                && self.follows_up(trail.first().unwrap_or(&point), &next, since_repair, before)
                || self.follows_moved_line(&trail, &point, token, before)
        });
        let is_silent = is_follow_up || !bad_text.is_empty();
        let mend = |from: &Point<C>, steps: Vec<Step>, is_sure, opener| {
            let (stack, previous_end, steps_start) = (point.stack, point.read_to, from.read_to);
            let finding = Finding {
                token,
                stack,
                previous_end,
                steps_start,
                is_sure,
                opener,
                by_indentation: false,
            };
            // The lexer's own error reports bad text, provided that the steps delete that text.
            let is_bad = |step: &Step| matches!(step, Step::Delete(Token { terminal: BAD, .. }));
            // Other steps need their own error: after an earlier edit, a contextual arm may match the
            // bad text, and then the lexer reports nothing.
            let skips = |step: &Step| matches!(step, Step::Error { skipped: 1.., .. });
            let is_silent = is_follow_up
                || is_silent && steps.iter().any(is_bad)
                || matches!(&steps[..], [Step::Insert(_), second, ..] if is_bad(second))
                || token.terminal == BAD && steps.iter().any(skips);
            Mend {
                items: from.items,
                steps,
                finding: (!is_silent).then_some(finding),
                reports_bad: !is_follow_up,
            }
        };
        let cost = if is_silent { FOLLOW_UP } else { ERROR };

        let mut ranking = Ranking { refused: point, candidates: Vec::new(), trials: Vec::new() };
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
                let opener = opener.map(|opener| opener.token.span);
                let is_sure = ranking.is_sure(candidate) && !self.only_goes_on(candidate);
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

    /// Whether a candidate inserts a separator where the line could end. A separator fits between any
    /// two values, as in `print "a"`, and so is seldom what the author meant.
    fn only_goes_on(&mut self, candidate: &Candidate<C>) -> bool {
        let Walker { vocabulary, recogniser, .. } = &mut self.walker;
        matches!(candidate.steps[..], [Step::Insert(only)] if vocabulary.kind(only) == Kind::Separator)
            && vocabulary.line_end.is_some_and(|end| recogniser.accepts(candidate.from.stack, end))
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

    /// Tries to delete, insert or replace a token at each of the `points`. The last point is the one
    /// before the refused token.
    fn try_small_edits(&mut self, points: &[Point<C>], ranking: &mut Ranking<C>) {
        let (walker, mut lines) = (&mut self.walker, 0);
        let refused = walker.look(&ranking.refused).token.span;
        let stops_short = is_line_end(walker.slice(refused));
        for (back, from) in points.iter().rev().enumerate() {
            let next = walker.look(from);
            let (token, written) = (next.token, walker.slice(next.token.span));
            let after = walker.delete(from, &next);
            let second = walker.look(&after);
            let (starts_line, ends_line) =
                (next.indent.is_some(), second.indent.is_some() || second.token.terminal == END);
            let (is_near, distance) =
                (back <= NEAR, if back == 0 { 0 } else { 1 + 2 * back as u32 });
            let is_doubled = second.token.terminal == token.terminal
                && walker.slice(second.token.span) == written;
            let is_last = token.terminal == END;

            let is_empty = walker.vocabulary.is_empty(token.terminal);
            if !is_last && (is_near || ends_line && lines < 2 || is_empty && lines < 3) {
                let mut oddness = walker.vocabulary.of_deleting(token.terminal, is_doubled);
                let is_second = back + 1 < points.len() && {
                    let first = walker.look(&points[points.len() - back - 2]).token;
                    first.terminal == token.terminal && walker.slice(first.span) == written
                };
                let kind = walker.vocabulary.kind(token.terminal);
                if is_empty {
                    // One line that has slipped out of a block is likelier than several that have slipped in.
                    let is_run = back == 0 && walker.is_next_line_as_deep(token.span.start);
                    oddness = walker.vocabulary.of_deleting(token.terminal, false)
                        + if is_run { INSERTED } else { 0 };
                } else if kind == Kind::Mark
                    && (is_second || is_doubled)
                    && (token.span.start == from.read_to
                        || token.span.end == second.token.span.start)
                {
                    // `&&` is more often another language's operator than a slip of the finger.
                    oddness = LIKELY + 1;
                } else if is_second {
                    oddness = walker.vocabulary.of_deleting(token.terminal, true);
                } else if kind == Kind::Separator
                    && walker.vocabulary.kind(second.token.terminal) == Kind::Closer
                {
                    oddness = 4;
                } else if back == 0 && starts_line && ends_line && kind == Kind::Keyword {
                    oddness = LIKELY;
                }
                ranking.consider(
                    walker,
                    from,
                    &[Step::Delete(token)],
                    oddness,
                    if ends_line || is_empty { distance.min(3) } else { distance },
                );
            }
            for index in 0..walker.vocabulary.insertable.len() {
                let terminal = walker.vocabulary.insertable[index];
                let (vocabulary, insert) = (&walker.vocabulary, Step::Insert(terminal));
                let (inserting, replacing) = (
                    vocabulary.of_inserting(terminal),
                    vocabulary.of_replacing(token.terminal, written, terminal),
                );
                let (before, in_place) = (
                    vocabulary.rarity(terminal, starts_line || is_last || is_line_end(written)),
                    vocabulary.rarity(terminal, ends_line),
                );
                let joins = !written.is_empty()
                    && vocabulary.text(terminal).strip_prefix(written)
                        == Some(walker.slice(second.token.span));
                // In `def f(a:` the lines below are read as a part of the bracket, however many.
                let closes_line = vocabulary.line_end.is_some()
                    && ends_line
                    && vocabulary.kind(terminal) == Kind::Closer
                    && vocabulary.kind(token.terminal) == Kind::Mark;
                let may_insert = is_near || starts_line && lines < 2 || closes_line;
                let may_edit =
                    may_insert || replacing <= UNDOUBLED || joins || token.terminal == BAD;
                if !may_edit || !walker.recogniser.accepts(from.stack, terminal) {
                    continue;
                }
                if token.terminal != BAD && may_insert {
                    ranking.consider(
                        walker,
                        from,
                        &[insert],
                        inserting,
                        before
                            + if starts_line || closes_line { distance.min(3) } else { distance },
                    );
                }
                // `def f` is an unfinished line, and not a misspelling of `del f`.
                let is_meant =
                    stops_short && walker.vocabulary.kind(token.terminal) == Kind::Keyword;
                if !is_last
                    && !is_meant
                    && terminal != token.terminal
                    && (is_near || replacing <= UNDOUBLED)
                {
                    let more = match replacing {
                        MISSPELT => 0,
                        UNDOUBLED => in_place,
                        _ => distance + in_place,
                    };
                    ranking.consider(walker, from, &[Step::Delete(token), insert], replacing, more);
                }
                // Replace two tokens with one: `else if` may mean `elseif`, and a stray `!` before `=`
                // may be another language's operator.
                if !is_last
                    && !ends_line
                    && (joins || token.terminal == BAD && second.token.span.start == token.span.end)
                {
                    let steps = [Step::Delete(token), Step::Delete(second.token), insert];
                    ranking.consider(
                        walker,
                        from,
                        &steps,
                        if joins { 2 } else { LIKELY },
                        in_place,
                    );
                }
                // In a language that has only `=>`, a mistaken `->` is read as two tokens, and the
                // second is refused.
                let both = Span { start: token.span.start, end: second.token.span.end };
                if back == 1
                    && token.span.end == second.token.span.start
                    && walker.vocabulary.is_mistyped_mark(
                        [token.terminal, second.token.terminal],
                        walker.slice(both),
                        terminal,
                    )
                {
                    let steps = [Step::Delete(token), Step::Delete(second.token), insert];
                    ranking.consider(walker, from, &steps, MISTYPED, 0);
                }
            }
            lines += usize::from(starts_line);
        }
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
