//! Takes a [`Table`](crate::table::Table) with conflicts; gives one error for each cause.
//!
//! 1. `clash` splits the conflicts into pairs of items, and `group` gathers those by mistake.
//! 2. `unify` looks for an input with two parses; failing that, `prefix` finds one for each side.
//!    No example is kept that does not replay against the grammar.
//! 3. `message` states the facts, and `advice` adds the cause and the remedies. Each remedy is a
//!    list of `change`s, which has been tried on the grammar, and which `dialect` spells.
//!
//! The conflicts that `#[glr]` allows are errors only where `ties` finds an input that nothing decides.
//! `tie_report` writes those errors.
//!
//! All searches are bounded in steps, so the output is the same on every machine.

mod advice;
mod cause;
mod change;
mod clash;
mod context;
mod derivation;
mod dialect;
mod draw;
mod graph;
mod group;
mod message;
mod prefix;
mod queue;
mod readings;
mod search;
mod second;
mod shapes;
mod spine;
mod splits;
mod stacks;
mod stronger;
mod subject;
mod text;
mod tie_report;
mod ties;
mod unify;
mod verdict;

pub use cause::Cause;
pub use clash::Clash;
pub use derivation::{Derivation, Example, Step};
pub use dialect::Dialect;
pub use splits::{Split, lost_readings};
pub use subject::Subject;
pub use tie_report::{TiedInput, Ties, prefer_one};
pub use verdict::{counts_text, too_large};

use crate::collections::sort_distinct;
use crate::diagnostic::{Diagnostic, Locate, Origin};
use crate::table::ConflictCounts;
use graph::Graph;
use search::find_example;

/// The most causes that get an error each. The rest are counted.
const MAX_SHOWN: usize = 10;

/// How long to look for examples.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// What an unoptimised macro can spend: one example for each cause that is shown.
    Build,
    /// What `cargo lr check` can spend: one example for each [`Clash`], while the budget lasts.
    Thorough,
}

/// What an [`Effort`] allows, in steps.
struct Budget {
    /// The steps for the example of a cause's first clash.
    lead: usize,
    /// The steps for the example of each further clash.
    other: usize,
    /// The steps for all further clashes together.
    others: usize,
    /// The states in all the tables that are built to try out advice.
    trial_states: usize,
    /// The steps in the search for ties, for all forks together. Unlike the other budgets, this one is
    /// spent even on a grammar that has no error.
    ties: usize,
}

const BUILD: Budget =
    Budget { lead: 400_000, other: 40_000, others: 1_000_000, trial_states: 15_000, ties: 200_000 };
const THOROUGH: Budget = Budget {
    lead: 2_000_000,
    other: 600_000,
    others: 30_000_000,
    trial_states: 100_000,
    ties: 5_000_000,
};

/// All of a table's conflicts, by cause.
pub struct Explanation {
    pub causes: Vec<Cause>,
    counts: ConflictCounts,
    dialect: Dialect,
}

impl Explanation {
    /// Explains every conflict, declared or not.
    pub fn new(subject: Subject<'_>, effort: Effort, dialect: Dialect, locate: Locate<'_>) -> Self {
        Self::beyond(ConflictCounts::default(), subject, effort, dialect, locate)
    }

    /// Explains the causes that may account for there being more conflicts than `declared`.
    fn beyond(
        declared: ConflictCounts,
        subject: Subject<'_>,
        effort: Effort,
        dialect: Dialect,
        locate: Locate<'_>,
    ) -> Self {
        let counts = subject.table.conflict_counts();
        let explanation = Self { causes: Vec::new(), counts, dialect };
        if !explanation.may_be_new(counts, declared) {
            return explanation;
        }
        let budget = if effort == Effort::Build { &BUILD } else { &THOROUGH };
        let (graph, stronger) = (&mut Graph::new(subject), &stronger::stronger(subject));
        let trials = 1 + budget.trial_states / subject.table.states.len();
        let mut causes = Vec::new();
        let mut spare = budget.others;
        for mut clashes in group::group(graph, clash::clashes(subject, &stronger.spurious)) {
            let (conflicts, counts) = cells(subject, &clashes);
            if !explanation.may_be_new(counts, declared) {
                continue;
            }
            let is_shown = causes.len() < MAX_SHOWN;
            if is_shown {
                find_example(graph, &mut clashes[0], budget.lead);
            }
            for index in usize::from(is_shown)..clashes.len() {
                let is_enough =
                    !is_shown || clashes[0].is_ambiguous() || clashes[0].spurious || index > 3;
                if spare == 0 || effort == Effort::Build && is_enough {
                    break;
                }
                let before = graph.steps;
                find_example(graph, &mut clashes[index], budget.other);
                spare = spare.saturating_sub(graph.steps - before + 1_000);
                if clashes[index].is_ambiguous() && !clashes[0].is_ambiguous() {
                    clashes.swap(0, index);
                }
            }
            let total = counts.shift_reduce + counts.reduce_reduce;
            let diagnostic = message::describe(subject, &clashes, total, locate);
            causes.push(Cause { conflicts, counts, clashes, diagnostic });
        }
        let mut all = Vec::new();
        for cause in &causes {
            all.extend(&cause.clashes);
        }
        let mut adviser = advice::Adviser::new(graph, dialect, locate, stronger, &all, trials);
        let mut diagnostics = Vec::new();
        for (number, cause) in causes.iter().enumerate() {
            let mut diagnostic = cause.diagnostic.clone();
            if number < MAX_SHOWN
                || effort == Effort::Thorough && cause.clashes[0].example.is_some()
            {
                adviser.advise(cause, &mut diagnostic);
            }
            diagnostics.push(diagnostic);
        }
        for (cause, diagnostic) in causes.iter_mut().zip(diagnostics) {
            cause.diagnostic = diagnostic;
        }
        Self { causes, ..explanation }
    }

    /// Whether `part` has a kind of conflict of which there are more than `declared`.
    fn may_be_new(&self, part: ConflictCounts, declared: ConflictCounts) -> bool {
        part.shift_reduce > 0 && self.counts.shift_reduce > declared.shift_reduce
            || part.reduce_reduce > 0 && self.counts.reduce_reduce > declared.reduce_reduce
    }

    /// The errors to show: none if the conflicts are exactly those `declared` at that place.
    pub fn diagnostics(&self, declared: Option<(ConflictCounts, Origin)>) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        let expected = declared.map(|declared| declared.0).unwrap_or_default();
        if let Some(declared) = declared
            && self.counts != expected
        {
            errors.push(verdict::miscounted(self.dialect, self.counts, declared));
        }
        let (mut causes, mut hidden) = (0, 0);
        for cause in &self.causes {
            if !self.may_be_new(cause.counts, expected) {
                continue;
            }
            causes += 1;
            if causes <= MAX_SHOWN {
                errors.push(cause.diagnostic.clone());
            } else {
                hidden += cause.counts.shift_reduce + cause.counts.reduce_reduce;
            }
        }
        if causes > MAX_SHOWN {
            let (causes, hidden) =
                (text::count(causes - MAX_SHOWN, "more cause"), text::count(hidden, "conflict"));
            let accept = "accept all conflicts, so that a shift wins over a reduction and an earlier \
                          alternative over a later";
            let help = verdict::or_accept(
                self.dialect,
                self.counts,
                "mend those above to see them",
                accept,
            );
            errors.push(
                Diagnostic::error(Origin::GRAMMAR, format!("not shown: {causes}, with {hidden}"))
                    .help(help),
            );
        }
        errors
    }

    /// How many clashes have a unifying example, and how many there are. With
    /// [`Effort::Thorough`] this compares with what `bison -Wcounterexamples` prints.
    pub fn unifying(&self) -> (usize, usize) {
        let (mut unifying, mut all) = (0, 0);
        for cause in &self.causes {
            for clash in &cause.clashes {
                unifying += usize::from(clash.is_ambiguous());
                all += 1;
            }
        }
        (unifying, all)
    }
}

/// The positions of the cells that `clashes` cover, and their counts.
fn cells(subject: Subject<'_>, clashes: &[Clash]) -> (Vec<usize>, ConflictCounts) {
    let mut numbers: Vec<u32> = Vec::new();
    for clash in clashes {
        for &conflict in &clash.conflicts {
            numbers.push(conflict as u32);
        }
    }
    sort_distinct(&mut numbers);
    let (mut positions, mut counts) = (Vec::new(), ConflictCounts::default());
    for number in numbers {
        let one = ConflictCounts::of(&subject.table.conflicts[number as usize..][..1]);
        counts.shift_reduce += one.shift_reduce;
        counts.reduce_reduce += one.reduce_reduce;
        positions.push(number as usize);
    }
    (positions, counts)
}

/// The macro's errors for a table's conflicts. `declared` has the counts and the place of
/// `#[conflicts]`. If the counts are exactly right, no search is run.
pub fn conflicts(
    subject: Subject<'_>,
    declared: Option<(ConflictCounts, Origin)>,
    effort: Effort,
    locate: Locate<'_>,
) -> Vec<Diagnostic> {
    let expected = declared.map(|declared| declared.0).unwrap_or_default();
    Explanation::beyond(expected, subject, effort, Dialect::Macro, locate).diagnostics(declared)
}

/// The macro's errors for inputs that `#[glr]` gives two readings of one priority. It costs nothing
/// without forks, or if all of them have `#[allow(ambiguity)]`.
pub fn ties(subject: Subject<'_>, effort: Effort, locate: Locate<'_>) -> Ties {
    let budget = if effort == Effort::Build { &BUILD } else { &THOROUGH };
    let trials = 1 + budget.trial_states / subject.table.states.len();
    let (found, undecided) = ties::find(subject, budget.ties);
    Ties { found: tie_report::report(subject, &found, trials, locate), undecided }
}
