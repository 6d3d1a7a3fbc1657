//! The conflicts that precedence left, and Bison's way of counting them.

use crate::automaton::{State, StateId};
use crate::grammar::{Grammar, ProductionId, TerminalId};

/// A cell of the table with more than one action.
pub struct Conflict {
    pub state: StateId,
    pub terminal: TerminalId,
    /// Whether one of the actions is to shift, or to accept.
    pub shift: bool,
    /// In ascending order.
    pub reductions: Vec<ProductionId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl ConflictCounts {
    /// A cell counts one shift/reduce if it has a shift, and one reduce/reduce for each reduction
    /// after the first.
    pub fn of(conflicts: &[Conflict]) -> Self {
        let mut counts = Self::default();
        for conflict in conflicts {
            counts.shift_reduce += usize::from(conflict.shift);
            counts.reduce_reduce += conflict.reductions.len() - 1;
        }
        counts
    }
}

pub(super) fn find(grammar: &Grammar, id: StateId, state: &State, into: &mut Vec<Conflict>) {
    for (terminal, shift) in state.conflicts(grammar) {
        let mut reductions = Vec::new();
        for reduction in &state.reductions {
            if reduction.lookaheads.contains(terminal) {
                reductions.push(reduction.production);
            }
        }
        into.push(Conflict { state: id, terminal, shift, reductions });
    }
}
