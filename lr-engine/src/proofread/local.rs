//! The repairs near a refused token. Each small edit of the last few tokens is tried, and the cheapest
//! after which the parse gets past the refused one become hypotheses.

use super::costs::{EATEN_LINE, ERROR, SKIPPED, SKIPPING};
use super::ranking::{Candidate, Ranking};
use super::refusal::Refusal;
use super::starts::Start;
use super::vocabulary::Kind;
use super::walk::Point;
use super::{Finish, Hypothesis, Search};
use crate::lines::gap_after;
use crate::repair::script::{BAD, Step};
use crate::repair::skip::{self, Skipped};
use alloc::vec::Vec;

/// The most candidates for one refused token that become hypotheses.
const KEPT: usize = 6;

/// The most tokens that skipping drops if another repair is available.
const MAX_SKIPPED: usize = 20;

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Takes a hypothesis that has refused a token, and adds a new hypothesis for each good way to go
    /// on.
    pub(super) fn repair(&mut self, hypothesis: Hypothesis<C>) {
        let refusal = self.refusal(&hypothesis);
        let Hypothesis { point, mut trail, .. } = hypothesis;
        let (mut ranking, may_search) = (Ranking::new(point), self.has_steps_left(&point));
        trail.push(point);
        if may_search {
            self.try_in_place_of(&trail, &refusal.bad_text, &mut ranking);
            if refusal.bad_text.len() < 2 && !self.is_string_being_typed(&refusal.bad_text) {
                self.try_small_edits(&trail, &mut ranking);
            }
            self.try_ending_string(&trail, &mut ranking);
            self.try_passing_quote(&trail, &mut ranking);
            self.try_closing_lines(&trail, &mut ranking);
        }
        let has_sure = ranking.candidates.first().is_some_and(|best| ranking.is_sure(best));
        let is_cut_off = may_search && self.try_cut_off(&point, &mut ranking);
        if !has_sure && !is_cut_off && self.adopt_error_alternative(&refusal).is_some() {
            return;
        } else if !has_sure && may_search {
            self.try_longer_repairs(&trail, &mut ranking);
        }
        let has_others = self.adopt_best(&refusal, &ranking);
        let is_good = |best: &Candidate<C>| has_sure || best.rank < point.cost + ERROR;
        if !ranking.candidates.first().is_some_and(is_good) {
            self.adopt_skipping(&refusal, has_others);
        }
    }

    /// Adopts the best candidates whose trials end differently, and tells whether there are any.
    fn adopt_best(&mut self, refusal: &Refusal<C>, ranking: &Ranking<C>) -> bool {
        let mut kept: Vec<(u32, u64)> = Vec::new();
        for candidate @ Candidate { from, steps, outcome, .. } in &ranking.candidates {
            if kept.len() < KEPT
                && !kept.contains(outcome)
                && let Some((mut after, opener)) = self.walker.apply(from, steps)
            {
                kept.push(*outcome);
                let is_sure = ranking.is_sure(candidate)
                    && !opener.is_some_and(|opener| self.is_half_typed(opener, from));
                let opener = opener.map(|opener| opener.token.span);
                after.cost += refusal.cost() + candidate.cost;
                self.adopt(
                    after,
                    refusal.mend(from, steps.clone(), is_sure, opener),
                    refusal.history,
                );
            }
        }
        !kept.is_empty()
    }

    fn adopt_error_alternative(&mut self, refusal: &Refusal<C>) -> Option<()> {
        let (walker, point, wrong) =
            (&mut self.walker, &refusal.point, refusal.next.token.terminal);
        let wrong = if wrong == BAD { walker.recogniser.tables.names.len() as u16 } else { wrong };
        let catching = skip::catch(walker.recogniser, point.stack, wrong)?;
        let catch = Step::Catch { wrong, height: walker.recogniser.height(catching) };
        let (caught, _) = walker.apply(point, &[catch])?;
        let from = (caught.stack, caught.cursor);
        let (mut steps, _) = skip::to_follower(walker.recogniser, walker.input, from, usize::MAX);
        let (mut after, _) = walker.apply(&caught, &steps)?;
        steps.insert(0, catch);
        after.cost += refusal.cost();
        self.adopt(after, refusal.mend(point, steps, false, None), refusal.history);
        Some(())
    }

    /// Drops tokens and symbols until the input fits again. That has a limit, and a cost for each token, only
    /// if it `has_rivals`.
    fn adopt_skipping(&mut self, refusal: &Refusal<C>, has_rivals: bool) -> Option<()> {
        let (walker, point) = (&mut self.walker, &refusal.point);
        let (from, most) =
            ((point.stack, point.cursor), if has_rivals { MAX_SKIPPED } else { usize::MAX });
        let (mut steps, skipped) = skip::to_fit(walker.recogniser, walker.input, from, most);
        // What is open at the end is closed later, and only for the hypothesis that wins.
        steps.extend(
            (skipped == Skipped::AtEnd)
                .then(|| Step::Unwind(walker.recogniser.height(point.stack))),
        );
        let (mut after, _) =
            walker.apply(point, &steps).filter(|_| skipped != Skipped::CutShort)?;
        after.cost += SKIPPING + refusal.cost();
        let mut end = None;
        for step in steps.iter().filter(|_| has_rivals) {
            let Step::Delete(token) = step else { break };
            let indent = end.and_then(|end| walker.indentation_between(end, token.span));
            after.cost += SKIPPED + u32::from(indent.is_some()) * EATEN_LINE;
            end = Some(token.span.end);
        }
        let mend = refusal.mend(point, steps, false, None);
        if skipped == Skipped::AtEnd {
            let mend = self.record(mend, refusal.history).mend;
            self.finish(Finish {
                cost: after.cost,
                digest: after.digest,
                mend,
                unclosed: Some(after.stack),
            });
        } else {
            self.adopt(after, mend, refusal.history);
        }
        Some(())
    }

    /// Whether the line after an `opener` is no deeper, and yet read as inside it up to `to`. That is the next
    /// statement after a half-typed `f(a,`, so a closer at `to` only lets the parse go on.
    fn is_half_typed(&self, opener: Start, to: &Point<C>) -> bool {
        let gap =
            gap_after(self.walker.text, opener.token.span.end).filter(|_| self.walker.is_indented);
        self.walker.vocabulary.kind(opener.token.terminal) == Kind::Opener
            && gap.is_some_and(|gap| gap.range.start < to.read_to && gap.indent <= opener.indent)
    }
}
