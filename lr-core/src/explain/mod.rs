//! Takes a [`Table`] with conflicts; gives one error for each cause.

mod clash;
mod derivation;

pub use clash::Clash;
pub use derivation::{Derivation, Example, Step};

use crate::automaton::Algorithm;
use crate::diagnostic::{Diagnostic, Locate, Origin};
use crate::grammar::{Grammar, Sets};
use crate::limits::MAX_STATES;
use crate::table::{ConflictCounts, Table};

/// How long to look for examples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// What an unoptimised macro can spend: one example for each cause that is shown.
    Build,
    /// What `cargo lr check` can: one example for each [`Clash`].
    Thorough,
}

/// The language in which advice is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `precedence { left … }`, `#[prec(…)]`, `#[algorithm(ielr)]`.
    Macro,
    /// `%left`, `%prec`, `%define lr.type ielr`.
    Yacc,
}

/// A table, and what it was made from.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub table: &'a Table,
    pub algorithm: Algorithm,
}

/// One mistake in the grammar.
#[derive(Clone, Debug)]
pub struct Cause {
    /// Its cells, as positions in [`Table::conflicts`].
    pub conflicts: Vec<usize>,
    /// Never empty. The message shows the first one's example.
    pub clashes: Vec<Clash>,
    pub diagnostic: Diagnostic,
}

/// All of a table's conflicts, by cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub causes: Vec<Cause>,
    counts: ConflictCounts,
}

impl Explanation {
    /// Explains every conflict, declared or not.
    pub fn new(
        subject: Subject<'_>,
        _effort: Effort,
        _dialect: Dialect,
        locate: Locate<'_>,
    ) -> Self {
        let Subject { grammar, table, .. } = subject;
        let mut causes = Vec::new();
        for clash in clash::clashes(subject) {
            let origin = grammar.productions[clash.reduce].origin;
            let terminal = &grammar.terminals[clash.terminals[0]].name;
            let message = format!("conflict on {terminal} at {}", locate(origin));
            let mut conflicts = Vec::new();
            for (number, conflict) in table.conflicts.iter().enumerate() {
                if conflict.state == clash.state && clash.terminals.contains(&conflict.terminal) {
                    conflicts.push(number);
                }
            }
            let diagnostic = Diagnostic::error(origin, message);
            causes.push(Cause { conflicts, clashes: vec![clash], diagnostic });
        }
        Self { causes, counts: table.conflict_counts() }
    }

    /// The errors to show: none if the conflicts are exactly those `declared` at that place.
    pub fn diagnostics(&self, declared: Option<(ConflictCounts, Origin)>) -> Vec<Diagnostic> {
        if self.counts == declared.map(|declared| declared.0).unwrap_or_default() {
            return Vec::new();
        }
        self.causes.iter().map(|cause| cause.diagnostic.clone()).collect()
    }

    /// How many clashes have a unifying example, and how many there are. With
    /// [`Effort::Thorough`] this compares with what `bison -Wcounterexamples` prints.
    pub fn unifying(&self) -> (usize, usize) {
        let (mut unifying, mut all) = (0, 0);
        for cause in &self.causes {
            for clash in &cause.clashes {
                unifying += usize::from(clash.example.as_ref().is_some_and(|e| e.unifying));
                all += 1;
            }
        }
        (unifying, all)
    }
}

/// The macro's errors for a table's conflicts. It costs nothing if they are exactly those that
/// `#[conflicts]`, at its place, has `declared`.
pub fn conflicts(
    subject: Subject<'_>,
    declared: Option<(ConflictCounts, Origin)>,
    effort: Effort,
    locate: Locate<'_>,
) -> Vec<Diagnostic> {
    if subject.table.conflict_counts() == declared.map(|declared| declared.0).unwrap_or_default() {
        return Vec::new();
    }
    Explanation::new(subject, effort, Dialect::Macro, locate).diagnostics(declared)
}

/// The macro's error for [`crate::automaton::TooManyStates`].
pub fn too_many_states(grammar: &Grammar, algorithm: Algorithm, origin: Origin) -> Diagnostic {
    too_many_states_in(Dialect::Macro, grammar, algorithm, origin)
}

/// The error for [`crate::automaton::TooManyStates`].
pub fn too_many_states_in(
    _dialect: Dialect,
    _grammar: &Grammar,
    algorithm: Algorithm,
    origin: Origin,
) -> Diagnostic {
    let algorithm = algorithm.keyword();
    Diagnostic::error(origin, format!("the {algorithm} automaton has over {MAX_STATES} states"))
}
