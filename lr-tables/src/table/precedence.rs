//! Applies to one state what the grammar says about its shift/reduce conflicts.

use super::row::Row;
use crate::automaton::State;
use crate::grammar::{Grammar, Outcome, TerminalId, compare};

/// Removes the losing shifts and lookaheads from `state`. The reductions are compared with the shift
/// in order, and a shift that has lost to one is not compared with the later ones.
pub(super) fn apply(grammar: &Grammar, state: &mut State) -> Row {
    let mut row = Row::default();
    if state.reductions.is_empty() || state.shifts.is_empty() {
        return row;
    }
    let mut shifted = state.shifted(grammar);
    shifted.remove(TerminalId::END);
    for reduction in &mut state.reductions {
        let mut contested = reduction.lookaheads.clone();
        contested.intersect_with(&shifted);
        for terminal in contested.iter() {
            let Some(decision) = compare(grammar, reduction.production, terminal) else { continue };
            if decision.outcome != Outcome::Shift {
                shifted.remove(terminal);
            }
            if decision.outcome != Outcome::Reduce {
                reduction.lookaheads.remove(terminal);
            }
            if decision.outcome == Outcome::Error {
                row.errors.push(terminal);
            }
            row.decisions.push(decision);
        }
    }
    if !row.decisions.is_empty() {
        state.shifts.retain(|shift| shifted.contains(shift.0));
    }
    row
}
