//! Takes a [`Table`] with conflicts; gives one error for each cause.

use crate::automaton::Algorithm;
use crate::diagnostic::{Diagnostic, Locate, Origin};
use crate::grammar::{Grammar, Sets};
use crate::limits::MAX_STATES;
use crate::table::{ConflictCounts, Table};

/// How long to look for examples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// What an unoptimised macro can spend.
    Build,
    /// What `cargo lr check` can.
    Thorough,
}

/// A table, and what it was made from.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub table: &'a Table,
    pub algorithm: Algorithm,
}

/// The errors for a table's conflicts: none if they are exactly those that `#[conflicts]`, at its
/// place, has `declared`.
pub fn conflicts(
    subject: Subject<'_>,
    declared: Option<(ConflictCounts, Origin)>,
    _effort: Effort,
    locate: Locate<'_>,
) -> Vec<Diagnostic> {
    let Subject { grammar, table, .. } = subject;
    if table.conflict_counts() == declared.map(|declared| declared.0).unwrap_or_default() {
        return Vec::new();
    }
    let errors = table.conflicts.iter().map(|conflict| {
        let origin = grammar.productions[conflict.reductions[0]].origin;
        let terminal = &grammar.terminals[conflict.terminal].name;
        Diagnostic::error(origin, format!("conflict on {terminal} at {}", locate(origin)))
    });
    errors.collect()
}

/// The error for [`crate::automaton::TooManyStates`].
pub fn too_many_states(_grammar: &Grammar, algorithm: Algorithm, origin: Origin) -> Diagnostic {
    let algorithm = algorithm.keyword();
    Diagnostic::error(origin, format!("the {algorithm} automaton has over {MAX_STATES} states"))
}
