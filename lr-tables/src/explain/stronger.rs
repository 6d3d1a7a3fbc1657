//! Finds the conflicts that are the fault of the algorithm, by building the table with stronger ones.

use super::Subject;
use crate::automaton::{Algorithm, Automaton};
use crate::collections::Interner;
use crate::grammar::{Grammar, Sets};
use crate::table::{Conflict, Table};

fn table(grammar: &Grammar, sets: &Sets, algorithm: Algorithm) -> Option<Table> {
    Automaton::new(grammar, sets, algorithm).ok().map(|automaton| Table::new(grammar, automaton))
}

/// What a stronger algorithm would do.
pub(super) struct Stronger {
    /// The weakest algorithm that accepts the grammar or, if none does, that removes all of
    /// `spurious`.
    pub algorithm: Algorithm,
    pub accepts: bool,
    /// For each of the table's conflicts, whether `algorithm` removes it.
    pub spurious: Vec<bool>,
}

pub(super) fn stronger(subject: Subject<'_>) -> Stronger {
    let spurious = vec![false; subject.table.conflicts.len()];
    let mut best = Stronger { algorithm: subject.algorithm, accepts: false, spurious };
    let (mut removed, mut reduce_reduce) = (0, subject.table.conflict_counts().reduce_reduce);
    for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr] {
        // Merging states never makes a shift/reduce conflict.
        let futile = best.accepts || algorithm == Algorithm::Ielr && reduce_reduce == 0;
        if algorithm <= subject.algorithm || futile {
            continue;
        }
        let Some(table) = table(subject.grammar, subject.sets, algorithm) else { break };
        let mut left = Interner::default();
        for conflict in &table.conflicts {
            left.intern(&cell(&table, conflict));
        }
        let (known, mut spurious, mut count) = (left.len(), Vec::new(), 0);
        for conflict in &subject.table.conflicts {
            let is_gone = left.intern(&cell(subject.table, conflict)).0 >= known;
            spurious.push(is_gone);
            count += usize::from(is_gone);
        }
        if count > removed {
            (best, removed) = (Stronger { algorithm, accepts: known == 0, spurious }, count);
        }
        reduce_reduce = table.conflict_counts().reduce_reduce;
    }
    best
}

/// A key that identifies a conflict in every automaton of one grammar: its terminal and its state's
/// kernel.
fn cell(table: &Table, conflict: &Conflict) -> Vec<u32> {
    let mut key = vec![conflict.terminal.0];
    for item in &table.states[conflict.state].kernel {
        key.extend_from_slice(&[item.production.0, item.dot]);
    }
    key
}
