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
//! | `starts` | Tells which constructs are open |
//! | `shifts` | Remembers the recogniser's answers, as a text has the same stacks many times |
//! | `layout` | The repairs that the indentation suggests, before any token is refused |
//! | `refusal` | Whether a refused token is a mistake of its own, and who reports it |
//! | `local` | The repairs near a refused token, after Burke and Fisher, "A practical method for LR and LL syntactic error diagnosis and recovery" (1987) |
//! | `small_edits` | The candidates for those repairs that make one edit, or a pair of brackets |
//! | `ranking` | Judges each candidate by a short trial parse |
//! | `bad_text` | The repairs for what the lexer refused |
//! | `runaway` | The repairs for a string that runs on to the next quote |
//! | `unfinished` | The repairs that close all the brackets of a line |
//! | `cut_off` | For `tree`, the repairs that finish a half-typed construct |
//! | `long_repairs` | The repairs that drop or finish a half-typed line |
//! | `costs` | How unlikely the mistake is that each repair undoes |
//! | `vocabulary` | The kinds of terminal, and how often the text has each |
//!
//! Indentation as a guide is from de Jonge and others, "Natural and flexible error recovery for
//! generated parsers" (2009).

mod bad_text;
mod costs;
mod cut_off;
mod layout;
mod local;
mod long_repairs;
mod ranking;
mod refusal;
mod runaway;
mod shifts;
mod small_edits;
mod starts;
mod unfinished;
mod vocabulary;
mod walk;

use crate::recogniser::{Recogniser, Stack};
use crate::repair::costs::Costs;
use crate::repair::input::Input;
use crate::repair::script::{BAD, BadText, Mend, Step, Token};
use crate::repair::{MAX_ERRORS, completion};
use crate::tables::END;
use alloc::vec;
use alloc::vec::Vec;
use costs::LEAD;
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

/// The repairs that a hypothesis has made.
#[derive(Clone, Copy, Default)]
struct History {
    /// The last, in [`Search::mends`].
    mend: Option<usize>,
    errors: usize,
}

/// A hypothesis that has come to the end of the text.
#[derive(Clone, Copy)]
struct Finish {
    cost: u32,
    digest: u32,
    mend: Option<usize>,
    /// Its stack, if it has skipped to the end and has yet to close what is open.
    unclosed: Option<Stack>,
}

struct Hypothesis<C> {
    point: Point<C>,
    /// The points before the tokens since its last repair, the latest last. Only the last [`TRAIL`] matter.
    trail: Vec<Point<C>>,
    history: History,
    /// The indentation of the line of its last repair, and how many items it had read when a line first
    /// started that is no deeper.
    indent: u32,
    left_at: Option<u32>,
}

impl<C> Hypothesis<C> {
    fn new(point: Point<C>, history: History) -> Self {
        Self { trail: Vec::new(), history, indent: point.indent, left_at: None, point }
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
    /// The best so far.
    finished: Option<Finish>,
    /// The recogniser's count of steps at which the allowance is used up.
    allowance: u64,
}

/// Gives the script for the `input` from a cursor on. The `recogniser` waits for the token there, and the token
/// before it ends at `read_to`.
pub(crate) fn proofread<C: Copy + PartialEq>(
    recogniser: &mut Recogniser<'_>,
    costs: &Costs,
    input: (&mut dyn Input<C>, C),
    text: &[u8],
    read_to: usize,
) -> Vec<Mend> {
    let allowance = recogniser.steps() + ALLOWANCE;
    let (walker, point) = Walker::new(recogniser, costs, (&mut *input.0, input.1), text, read_to);
    let beam = vec![Hypothesis::new(point, History::default())];
    let mut search = Search { walker, costs, mends: Vec::new(), beam, finished: None, allowance };
    while let Some(furthest_back) = search.beam.iter().map(|each| each.point.read_to).min() {
        search.advance(furthest_back);
        search.prune();
        search.advance_alone();
        if search.walker.starts.is_full() {
            let points = search
                .beam
                .iter_mut()
                .flat_map(|each| each.trail.iter_mut().chain([&mut each.point]));
            search.walker.starts.keep_only(points.map(|point| &mut point.start));
        }
    }
    search.script()
}

/// Lets a mend's finding take account of the mend after it, and tells whether it has taken over its steps.
#[inline]
fn settle(mend: &mut Mend, next: Option<&Mend>) -> bool {
    let Some(finding) = &mut mend.finding else { return false };
    let follow_up =
        next.filter(|next| next.finding.is_none() && next.bad_text == BadText::Unreported);
    // A missing line `},` is mended by two insertions at one place, which are reported as one fix.
    let joined = follow_up.filter(|next| {
        matches!((&mend.steps[..], &next.steps[..]), ([Step::Insert(_)], [Step::Insert(_)]))
            && next.items == mend.items
    });
    mend.steps.extend(joined.iter().flat_map(|next| &next.steps));
    // A repair that needed another soon after was not the whole fix.
    finding.is_sure &= follow_up.is_some() == joined.is_some()
        && !mend.steps.iter().any(|step| matches!(step, Step::Delete(Token { terminal: BAD, .. })));
    finding.is_advised = finding.is_sure;
    joined.is_some()
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// The mends of the best hypothesis, in the order of the text.
    fn script(mut self) -> Vec<Mend> {
        let Some(Finish { mend: mut last, mut unclosed, .. }) = self.finished else {
            return Vec::new();
        };
        let mut script = Vec::new();
        while let Some(index) = last {
            let mut mend;
            (mend, last) = self.mends.swap_remove(index);
            if let Some(stack) = unclosed.take() {
                completion::finish(self.walker.recogniser, self.costs, stack, &mut mend.steps);
            }
            if settle(&mut mend, script.last()) {
                script.pop();
            }
            script.push(mend);
        }
        script.reverse();
        script
    }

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
                    self.adopt(point, mend, self.beam[index].history);
                }
            }
            let hypothesis = &mut self.beam[index];
            match taken {
                Some(taken)
                    if next.token.terminal != END && hypothesis.history.errors <= MAX_ERRORS =>
                {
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
                    let mend = self.beam.remove(index).history.mend;
                    self.finish(Finish {
                        cost: point.cost,
                        digest: point.digest,
                        mend,
                        unclosed: None,
                    });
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
                .chain(self.finished.map(|best| best.cost));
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
        if only.history.errors > MAX_ERRORS {
            return;
        }
        let mut point = only.point;
        while !self.walker.starts.is_full() {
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
        self.walker.recogniser.steps() < self.allowance + STEPS_PER_TOKEN * u64::from(point.items)
    }

    fn record(&mut self, mend: Mend, before: History) -> History {
        let errors = before.errors + usize::from(mend.finding.is_some());
        self.mends.push((mend, before.mend));
        History { mend: Some(self.mends.len() - 1), errors }
    }

    /// Adds a hypothesis that is at `point` after making `mend`.
    fn adopt(&mut self, point: Point<C>, mend: Mend, before: History) {
        let history = self.record(mend, before);
        self.beam.push(Hypothesis::new(point, history));
    }

    fn finish(&mut self, own: Finish) {
        let (best, other) = match self.finished {
            Some(known) if known.cost <= own.cost => (known, Some(own)),
            known => (own, known),
        };
        if let Some(other) =
            other.filter(|it| it.cost < best.cost + LEAD && it.digest != best.digest)
        {
            self.doubt(best.mend, other.mend);
        }
        self.finished = Some(best);
    }

    /// Takes the last mends of two hypotheses that have ended alike at about one cost, with other terminals. The
    /// first mend that only the `best` has is then not offered.
    fn doubt(&mut self, mut best: Option<usize>, mut rival: Option<usize>) {
        let mut first = None;
        while best != rival {
            first = if best > rival { best } else { first };
            let later = if best > rival { &mut best } else { &mut rival };
            *later = later.and_then(|mend| self.mends[mend].1);
        }
        if let Some(finding) = first.and_then(|mend| self.mends[mend].0.finding.as_mut()) {
            finding.is_sure &= finding.by_indentation;
        }
    }

    /// Whether to give up on a `rival` that has more constructs open than the best hypothesis. It may
    /// not be refused before the end of the text, and would double the work until then. It is kept if
    /// the indentation suggested its last repair.
    fn has_waited_in_vain(&self, rival: &Hypothesis<C>) -> bool {
        let (best, Some(last)) = (&self.beam[0], rival.history.mend) else { return false };
        let (mend, height) = (&self.mends[last].0, |of: &Hypothesis<C>| {
            self.walker.recogniser.height(of.point.stack)
        });
        let has_waited = |since: u32, most: u32| rival.point.items - since > most;
        (has_waited(mend.items, PATIENCE)
            || rival.left_at.is_some_and(|at| has_waited(at, PATIENCE_OUTSIDE)))
            && rival.history.errors >= best.history.errors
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
        let (limit, mut index) =
            (self.finished.map_or(limit, |best| limit.min(best.cost + LEAD)), 0);
        while let Some(Hypothesis { point, .. }) = self.beam.get(index) {
            if point.cost >= limit || index == BEAM {
                self.beam.truncate(index);
            } else if let Some(best) =
                self.beam[..index].iter().find(|best| self.walker.are_alike(&best.point, point))
            {
                if point.cost < best.point.cost + LEAD && point.digest != best.point.digest {
                    self.doubt(best.history.mend, self.beam[index].history.mend);
                }
                self.beam.remove(index);
            } else if self.has_waited_in_vain(&self.beam[index]) {
                self.beam.remove(index);
            } else {
                index += 1;
            }
        }
    }
}
