//! Finds the mistakes in a text before any action runs, and writes a script of what to do about them.
//!
//! As no action has run, a repair can change tokens that came long before the parser refused one. The
//! search keeps a few hypotheses about the text, each with a cost, and moves them on side by side (a
//! beam search). An error costs about 100, and a line whose indentation contradicts the parse costs 20 or 40.
//!
//! ```text
//! 1  function f()
//! 2    if a then
//! 3      g()
//! 4    h()          less deep than line 3, with the `if` open: a hypothesis inserts `end` here, for 90
//! 5  end            the text as it is closes the `if` with this, at another indentation, for 40
//! 6                 the text as it is lacks an `end` here, for 112 more; so the first hypothesis wins
//! ```
//!
//! | Part | Job |
//! |---|---|
//! | `walk` | Takes one token, and judges the indentation by the constructs that are open |
//! | `shifts` | Remembers the recogniser's answers, as a text has the same stacks many times |
//! | `layout` | The repairs that the indentation suggests, before any token is refused |
//! | `local` | The repairs near a refused token, after Burke and Fisher, "A practical method for LR and LL syntactic error diagnosis and recovery" (1987) |
//! | `small_edits` | The candidates for those repairs that make one edit |
//! | `ranking` | Judges each candidate by a short trial parse |
//! | `bad_text` | The repairs for what the lexer refused |
//! | `runaway` | The repair for a string of several lines that lacks its end |
//! | `unfinished` | The repairs that close all the brackets of a line |
//! | `cut_off` | For `tree`, the repairs that finish a half-typed construct |
//! | `fallback` | The ways to continue when no small repair works |
//! | `oddness` | Rates how unlikely the mistake is that each edit undoes |
//! | `script` | The result |
//!
//! Indentation as a guide is from de Jonge and others, "Natural and flexible error recovery for
//! generated parsers" (2009).

mod bad_text;
mod cut_off;
mod fallback;
mod layout;
mod local;
mod oddness;
mod ranking;
mod runaway;
pub(crate) mod script;
mod shifts;
mod small_edits;
mod unfinished;
mod walk;

pub(crate) use walk::{BAD, Reading, Token};

use crate::recogniser::Recogniser;
use crate::repair::MAX_ERRORS;
use crate::repair::costs::Costs;
use crate::tables::END;
use alloc::vec;
use alloc::vec::Vec;
use script::{Mend, Script};
use walk::{Point, Walker};

/// The most hypotheses that are kept.
const BEAM: usize = 10;

/// A hypothesis that costs this much more than the best one is dropped.
const MARGIN: u32 = 240;

/// For how many tokens a costlier hypothesis is kept while it waits for a closer that it still needs. It gets
/// far fewer once the indentation says that its construct has ended.
const PATIENCE: u32 = 10_000;
const PATIENCE_OUTSIDE: u32 = 250;

/// How many tokens back a repair near a refused one can reach.
const TRAIL: usize = 40;

/// Repairs are tried until the recogniser has taken `ALLOWANCE` steps, plus `STEPS_PER_TOKEN` for each
/// token read. Beyond that the search only skips input, so that garbage takes linear time.
const ALLOWANCE: u64 = 2_000_000;
const STEPS_PER_TOKEN: u64 = 200;

struct Hypothesis<C> {
    point: Point<C>,
    /// The points before the tokens since its last repair, the latest last. Only the last [`TRAIL`] matter.
    trail: Vec<Point<C>>,
    /// Its last repair, in [`Search::mends`].
    mend: Option<usize>,
    errors: usize,
    /// The indentation of the line of its last repair, and how many items it had read when a line first
    /// started that is no deeper.
    indent: u32,
    left_at: Option<u32>,
}

impl<C> Hypothesis<C> {
    fn new(point: Point<C>, mend: Option<usize>, errors: usize) -> Self {
        Self { trail: Vec::new(), mend, errors, indent: point.indent, left_at: None, point }
    }

    #[inline(always)]
    fn remember(&mut self, point: Point<C>) {
        if self.trail.len() == 4 * TRAIL {
            self.trim();
        }
        self.trail.push(point);
    }

    fn trim(&mut self) {
        self.trail.drain(..self.trail.len().saturating_sub(TRAIL));
    }
}

struct Search<'a, 'r, C> {
    walker: Walker<'a, 'r, C>,
    costs: &'a Costs,
    /// The repairs of all hypotheses, each with the index of the repair before it.
    mends: Vec<(Mend, Option<usize>)>,
    beam: Vec<Hypothesis<C>>,
    /// The cost and the last repair of the best hypothesis that has come to the end.
    finished: Option<(u32, Option<usize>)>,
}

/// The `recogniser` waits for the first token, which is at the `cursor`.
pub(crate) fn proofread<C: Copy + PartialEq>(
    recogniser: &mut Recogniser<'_>,
    costs: &Costs,
    reading: &mut dyn Reading<C>,
    cursor: C,
    text: &[u8],
) -> Script {
    let (walker, point) = Walker::new(recogniser, costs, reading, cursor, text);
    let beam = vec![Hypothesis::new(point, None, 0)];
    let mut search = Search { walker, costs, mends: Vec::new(), beam, finished: None };
    while let Some(furthest_back) = search.beam.iter().map(|each| each.point.read_to).min() {
        search.advance(furthest_back);
        search.prune();
        search.advance_alone();
        if search.walker.is_full() {
            let points = search
                .beam
                .iter_mut()
                .flat_map(|each| each.trail.iter_mut().chain([&mut each.point]));
            search.walker.keep_only(points);
        }
    }
    let (mut script, mut last) = (Vec::new(), search.finished.and_then(|finished| finished.1));
    while let Some(index) = last {
        search.mends.truncate(index + 1);
        let Some((mend, before)) = search.mends.pop() else { break };
        script.push(mend);
        last = before;
    }
    script.reverse();
    Script(script)
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Moves on each hypothesis that has read up to `offset`.
    fn advance(&mut self, offset: usize) {
        let (mut index, mut count, mut refused) = (0, self.beam.len(), Vec::new());
        while index < count {
            let point = self.beam[index].point;
            if point.read_to != offset {
                index += 1;
                continue;
            }
            let next = self.walker.look(&point);
            let taken = self.walker.take(&point, &next);
            if next.indent.is_some() && self.has_steps_left(&point) {
                let closed = taken.as_ref().and_then(|taken| taken.opener);
                for (point, mend) in self.suggested_by_layout(&point, &next, closed) {
                    self.adopt(point, mend, self.beam[index].mend, self.beam[index].errors);
                }
            }
            let hypothesis = &mut self.beam[index];
            match taken {
                Some(taken) if next.token.terminal != END && hypothesis.errors <= MAX_ERRORS => {
                    if self.walker.is_indented
                        && next.indent.is_some_and(|own| own <= hypothesis.indent)
                    {
                        hypothesis.left_at.get_or_insert(point.items);
                    }
                    hypothesis.remember(point);
                    (hypothesis.point, index) = (taken.point, index + 1);
                    continue;
                }
                Some(_) => {
                    let mend = self.beam.remove(index).mend;
                    self.finish(point.cost, mend);
                }
                None => refused.push(self.beam.remove(index)),
            }
            count -= 1;
        }
        // Most hypotheses that refuse a token are wrong guesses, and are dropped here. Only one that
        // costs about as little as the best has met a real mistake, and is repaired.
        for mut hypothesis in refused {
            let rivals = self
                .beam
                .iter()
                .map(|each| each.point.cost)
                .chain(self.finished.map(|best| best.0));
            if rivals.min().is_none_or(|best| hypothesis.point.cost <= best + 10) {
                hypothesis.trim();
                self.repair(hypothesis);
            }
        }
    }

    /// Between mistakes there is usually just one hypothesis. This fast path advances it, with nothing
    /// to compare or sort, up to a token that needs [`Self::advance`].
    #[inline(never)]
    fn advance_alone(&mut self) {
        let ([only], None) = (&self.beam[..], self.finished) else { return };
        if only.errors > MAX_ERRORS {
            return;
        }
        let mut point = only.point;
        while !self.walker.is_full() {
            let next = self.walker.look_inline(&point);
            let Some(taken) = self.walker.take_inline(&point, &next) else { break };
            if next.token.terminal == END
                || next.indent.is_some()
                    && self.has_steps_left(&point)
                    && !self.suggested_by_layout(&{ point }, &{ next }, taken.opener).is_empty()
            {
                break;
            }
            self.beam[0].remember(point);
            point = taken.point;
        }
        self.beam[0].point = point;
    }

    fn has_steps_left(&self, point: &Point<C>) -> bool {
        self.walker.recogniser.steps() < ALLOWANCE + STEPS_PER_TOKEN * u64::from(point.items)
    }

    /// Adds a hypothesis that is at `point` after making `mend`. `before` is the index of its previous
    /// repair.
    fn adopt(&mut self, point: Point<C>, mend: Mend, before: Option<usize>, errors: usize) {
        let errors = errors + usize::from(mend.finding.is_some());
        self.mends.push((mend, before));
        self.beam.push(Hypothesis::new(point, Some(self.mends.len() - 1), errors));
    }

    fn finish(&mut self, cost: u32, mend: Option<usize>) {
        if self.finished.is_none_or(|best| cost < best.0) {
            self.finished = Some((cost, mend));
        }
    }

    /// Whether to give up on a `rival` that has more constructs open than the best hypothesis. It may
    /// not be refused before the end of the text, and would double the work until then. It is kept if
    /// the indentation suggested its last repair.
    fn has_waited_in_vain(&self, rival: &Hypothesis<C>) -> bool {
        let (best, Some(last)) = (&self.beam[0], rival.mend) else { return false };
        let (mend, height) = (&self.mends[last].0, |of: &Hypothesis<C>| {
            self.walker.recogniser.height(of.point.stack)
        });
        let has_waited = |since: u32, most: u32| rival.point.items - since > most;
        (has_waited(mend.items, PATIENCE)
            || rival.left_at.is_some_and(|at| has_waited(at, PATIENCE_OUTSIDE)))
            && rival.errors >= best.errors
            && rival.point.cursor == best.point.cursor
            && height(rival) > height(best)
            && !mend.finding.is_some_and(|finding| finding.by_indentation)
    }

    /// Sorts the beam by cost, and drops the hypotheses that are too costly. Of two with the same
    /// cursor and stack, only the cheaper can win.
    fn prune(&mut self) {
        if self.beam.len() < 2 && self.finished.is_none() {
            return;
        }
        for sorted in 1..self.beam.len() {
            let cost = self.beam[sorted].point.cost;
            let place = self.beam[..sorted].partition_point(|other| other.point.cost <= cost);
            self.beam[place..=sorted].rotate_right(1);
        }
        let limit = self.beam.first().map_or(0, |best| best.point.cost + MARGIN);
        let (limit, mut index) = (self.finished.map_or(limit, |best| limit.min(best.0)), 0);
        while let Some(Hypothesis { point, .. }) = self.beam.get(index) {
            if point.cost >= limit || index == BEAM {
                self.beam.truncate(index);
            } else if self.has_waited_in_vain(&self.beam[index])
                || self.beam[..index].iter().any(|other| self.walker.are_alike(&other.point, point))
            {
                self.beam.remove(index);
            } else {
                index += 1;
            }
        }
    }
}
