//! Takes an [`Automaton`]; gives the plain [`Table`], in which precedence has been applied and
//! every state has one action for each terminal. What the plain table does is the definition of
//! what a parser does.

mod conflicts;
mod precedence;
mod row;

pub use crate::grammar::{Decision, Outcome, Reason, compare};
pub use conflicts::{Conflict, ConflictCounts};
pub use row::Row;

use crate::automaton::{Automaton, State, StateId};
use crate::collections::{IdSet, IdVec};
use crate::grammar::{Grammar, ProductionId, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    Error,
}

#[derive(Clone)]
pub struct Table {
    /// The item sets, without the shifts and lookaheads that precedence ruled out, and without the
    /// states that this left unreachable. Where a conflict remains, both sides are still here.
    pub states: IdVec<StateId, State>,
    pub rows: IdVec<StateId, Row>,
    /// The conflicts that no `#[glr]` allows, sorted by state and then by terminal.
    pub conflicts: Vec<Conflict>,
    /// The conflicts that `#[glr]` allows, in the same order. A parser follows all their actions.
    pub forks: Vec<Conflict>,
}

impl Table {
    pub fn new(grammar: &Grammar, automaton: Automaton) -> Self {
        let mut states = automaton.states.into_values();
        let (mut rows, mut has_decided) = (Vec::new(), false);
        for state in &mut states {
            let row = precedence::apply(grammar, state);
            has_decided |= !row.decisions.is_empty();
            rows.push(row);
        }
        if has_decided {
            remove_unreachable(grammar.starts().count(), &mut states, &mut rows);
        }
        let (conflicts, forks) = (Vec::new(), Vec::new());
        let mut table = Self { states: states.into(), rows: rows.into(), conflicts, forks };
        for (id, state) in table.states.iter() {
            choose_default(grammar, state, &mut table.rows[id]);
            for conflict in conflicts::find(grammar, id, state) {
                if conflict.is_marked(grammar) {
                    table.rows[id].eager = false;
                    table.forks.push(conflict);
                } else {
                    table.conflicts.push(conflict);
                }
            }
        }
        table
    }

    pub fn forks_of(&self, state: StateId) -> &[Conflict] {
        let first = self.forks.partition_point(|fork| fork.state < state);
        &self.forks[first..self.forks.partition_point(|fork| fork.state <= state)]
    }

    /// The textbook's ACTION, without default reductions. A conflict is settled as yacc does:
    /// shift, else the earlier production.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        let (row, state) = (&self.rows[state], &self.states[state]);
        if row.errors.contains(&terminal) {
            Action::Error
        } else if let Some(target) = state.shift(terminal) {
            Action::Shift(target)
        } else if state.accepts && terminal == TerminalId::END {
            Action::Accept
        } else {
            let reduction = state.reductions.iter().find(|r| r.lookaheads.contains(terminal));
            reduction.map_or(Action::Error, |reduction| Action::Reduce(reduction.production))
        }
    }

    /// What a running parser does: [`Self::action`], or else the state's default reduction.
    pub fn action_or_default(&self, state: StateId, terminal: TerminalId) -> Action {
        let row = &self.rows[state];
        match (self.action(state, terminal), row.default) {
            (Action::Error, Some(default)) if !row.errors.contains(&terminal) => {
                Action::Reduce(default)
            }
            (action, _) => action,
        }
    }

    pub fn conflict_counts(&self) -> ConflictCounts {
        ConflictCounts::of(&self.conflicts)
    }
}

/// The default is the reduction that wins on the most terminals. A state that shifts `error` has
/// none, so that the error is met while that state is on the stack.
fn choose_default(grammar: &Grammar, state: &State, row: &mut Row) {
    if state.reductions.is_empty() || state.shift(TerminalId::ERROR).is_some() {
        return;
    }
    let only_reduces = state.shifts.is_empty() && !state.accepts && row.errors.is_empty();
    if only_reduces && state.reductions.len() == 1 {
        (row.default, row.eager) = (Some(state.reductions[0].production), true);
        return;
    }
    let mut taken = state.shifted(grammar);
    for &terminal in &row.errors {
        taken.insert(terminal);
    }
    let (mut most, mut winners) = (0, 0);
    for reduction in &state.reductions {
        let before = taken.len();
        taken.union_with(&reduction.lookaheads);
        let won = taken.len() - before;
        winners += usize::from(won > 0);
        if won > most {
            (most, row.default) = (won, Some(reduction.production));
        }
    }
    row.eager = only_reduces && winners == 1;
}

fn remove_unreachable(starts: usize, states: &mut Vec<State>, rows: &mut Vec<Row>) {
    let mut reached = IdSet::new(states.len());
    let mut pending = Vec::new();
    for start in 0..starts as u32 {
        reached.insert(StateId(start));
        pending.push(StateId(start));
    }
    while let Some(id) = pending.pop() {
        let state = &states[id.0 as usize];
        let (shifts, mut i) = (state.shifts.as_slice(), 0);
        while i < shifts.len() {
            if reached.insert(shifts[i].1) {
                pending.push(shifts[i].1);
            }
            i += 1;
        }
        for &(_, target) in &state.gotos {
            if reached.insert(target) {
                pending.push(target);
            }
        }
    }
    if reached.len() == states.len() {
        return;
    }
    let mut renumbered: IdVec<StateId, StateId> = IdVec::filled(StateId(0), states.len());
    for (new, old) in reached.iter().enumerate() {
        renumbered[old] = StateId(new as u32);
        states.swap(new, old.0 as usize);
        rows.swap(new, old.0 as usize);
    }
    states.truncate(reached.len());
    rows.truncate(reached.len());
    for state in states {
        for shift in &mut state.shifts {
            shift.1 = renumbered[shift.1];
        }
        for goto in &mut state.gotos {
            goto.1 = renumbered[goto.1];
        }
    }
}
