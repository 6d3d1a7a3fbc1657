//! The conflicts that precedence left, and Bison's way of counting them.

use crate::automaton::{State, StateId};
use crate::grammar::{Grammar, ProductionId, TerminalId};

/// A cell of the table with more than one action.
#[derive(Clone)]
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

impl Conflict {
    /// Whether `#[glr]` allows it.
    pub fn is_marked(&self, grammar: &Grammar) -> bool {
        self.reductions.iter().any(|&id| grammar.productions[id].mark.is_some())
    }
}

pub(super) fn find(grammar: &Grammar, id: StateId, state: &State) -> Vec<Conflict> {
    let mut conflicts = Vec::new();
    for (terminal, shift) in state.conflicts(grammar) {
        let mut reductions = Vec::new();
        for reduction in &state.reductions {
            if reduction.lookaheads.contains(terminal) {
                reductions.push(reduction.production);
            }
        }
        conflicts.push(Conflict { state: id, terminal, shift, reductions });
    }
    conflicts
}
