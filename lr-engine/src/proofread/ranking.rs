//! Ranks the candidates for the repair of one refused token.
//!
//! Each candidate gets a trial parse, to 15 tokens from the refused one. Its rank is the cost of its edit, plus
//! that of any indentation that contradicts the parse. The lowest rank is best. In `f(a,);`, where `)` is refused,
//! deleting the `,` leads, inserting a name is far behind, and deleting the `)` is discarded, as the `;` is
//! then refused at once.
//!
//! A trial that fails within three tokens usually discards its candidate. One that fails later adds 100
//! to the rank, for the second error. The best six candidates with different outcomes join the beam.

use super::costs::{ERROR, HOPELESS, LEAD, LIKELY, MISALIGNED, NEAR, SWALLOWED};
use super::vocabulary::Kind;
use super::walk::{BASE, Point, Walker};
use crate::repair::ON_TRACK;
use crate::repair::script::{BAD, Step};
use crate::tables::END;
use alloc::vec::Vec;

/// How many tokens from the refused one a trial parses before its candidate is ranked.
const TRIAL: u32 = 15;

/// How many of the latest trials are searched for one to share.
const REMEMBERED: usize = 16;

pub(super) struct Candidate<C> {
    pub(super) from: Point<C>,
    pub(super) steps: Vec<Step>,
    /// `oddness` rates the edit alone. `cost` adds the penalties for where the edit is made.
    oddness: u32,
    pub(super) cost: u32,
    /// The total cost at the end of the trial, plus `ERROR` if the trial failed. Lower is better.
    pub(super) rank: u32,
    /// The trial succeeded, or reached a later line, or got well along this one. So the next refused
    /// token may be a separate mistake.
    is_on_track: bool,
    /// Where its trial ended, and the hash of the stack there.
    pub(super) outcome: (u32, u64),
    /// The [`Point::digest`] there.
    digest: u32,
}

impl<C> Candidate<C> {
    fn is_likely(&self) -> bool {
        self.oddness <= LIKELY && self.is_on_track
    }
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
    /// The digest of its own terminals.
    digest: u32,
}

impl Trial {
    /// Parses on from `point`, after an edit that `drops` a token or not. Gives `None` if the parse does
    /// not get past the token that was refused at the point `refused`.
    fn run<C: Copy + PartialEq>(
        walker: &mut Walker<'_, '_, C>,
        mut point: Point<C>,
        refused: &Point<C>,
        drops: bool,
    ) -> Option<Self> {
        let has_text = walker.look(refused).token.span.end > refused.read_to;
        let (refused, boundary, mut swallows) = (refused.items, refused.read_to, false);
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
            swallows |= next.token.span.start < boundary && boundary < next.token.span.end;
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
        // An insertion can make `#[line_end]` give further items, with no progress in the text. But a string that is
        // ended early can leave more tokens before the refused one than a trial reads.
        let has_progress = point.read_to > boundary || gets_through && point.read_to < boundary;
        (has_progress || !has_text).then(|| Self {
            cost: point.cost
                + if gets_through { 0 } else { ERROR }
                + if swallows { SWALLOWED } else { 0 },
            digest: point.digest,
            is_on_track: (gets_through || gets_clear) && !swallows,
            outcome: (point.items, walker.recogniser.hash(point.stack)),
        })
    }
}

impl<C: Copy + PartialEq> Ranking<C> {
    pub(super) fn new(refused: Point<C>) -> Self {
        Self { refused, candidates: Vec::new(), trials: Vec::new() }
    }

    /// Whether an edit of this cost is so far behind a likely one that it is not worth a trial.
    pub(super) fn is_hopeless(&self, from: &Point<C>, cost: u32) -> bool {
        self.candidates
            .first()
            .is_some_and(|best| best.is_likely() && from.cost + cost > best.rank + HOPELESS)
    }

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
        let (refused, trials) = (&self.refused, &mut self.trials);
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
                let trial = Trial::run(walker, Point { digest: 0, ..point }, refused, drops);
                trials.push((situation, trial));
                trial
            });
            let trial = trial?;
            let digest = point
                .digest
                .wrapping_mul(BASE.wrapping_pow(trial.outcome.0 - point.items))
                .wrapping_add(trial.digest);
            Some((
                Trial { digest, ..trial },
                oddness + more + if is_deeper { MISALIGNED } else { 0 },
            ))
        });
        let Some((Trial { cost: total, is_on_track, outcome, digest }, cost)) = tried else {
            return;
        };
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
                digest,
            },
        );
    }

    /// Whether a candidate can be offered as the fix: it undoes a likely mistake, and leads each other edit that
    /// ends alike. Those that end otherwise are compared with it when their hypotheses meet.
    pub(super) fn is_sure(&self, own: &Candidate<C>) -> bool {
        let is_rival = |other: &Candidate<C>| {
            other.outcome == own.outcome
                && other.digest != own.digest
                && other.rank < own.rank + LEAD
        };
        own.is_likely() && !self.candidates.iter().any(is_rival)
    }
}
