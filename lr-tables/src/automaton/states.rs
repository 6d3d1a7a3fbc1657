//! Item sets and their edges, as every algorithm gives them.

use crate::collections::{IdSet, IdVec, id};
use crate::grammar::{Grammar, Item, ProductionId, RuleId, Sets, Symbol, TerminalId, TerminalSet};

id! {
    /// A state. The `n`th start symbol starts in state `n`.
    StateId
}

#[derive(Clone)]
pub struct Reduction {
    pub production: ProductionId,
    pub lookaheads: TerminalSet,
}

/// An item set. Each list is in ascending order.
#[derive(Clone)]
pub struct State {
    pub kernel: Vec<Item>,
    pub shifts: Vec<(TerminalId, StateId)>,
    pub gotos: Vec<(RuleId, StateId)>,
    pub reductions: Vec<Reduction>,
    /// Whether the state holds `$accept → S • $`. Accepting counts as a shift of `$` that has no
    /// target.
    pub accepts: bool,
}

impl State {
    pub fn shift(&self, terminal: TerminalId) -> Option<StateId> {
        position(&self.shifts, terminal.0, |key| key.0).map(|at| self.shifts[at].1)
    }

    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        position(&self.gotos, rule.0, |key| key.0).map(|at| self.gotos[at].1)
    }

    pub fn transition(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => self.shift(terminal),
            Symbol::Rule(rule) => self.goto(rule),
        }
    }

    /// The terminals that are shifted here, with `$` if the state accepts.
    pub fn shifted(&self, grammar: &Grammar) -> TerminalSet {
        let mut set = grammar.empty_terminal_set();
        let (shifts, mut i) = (self.shifts.as_slice(), 0);
        while i < shifts.len() {
            set.insert(shifts[i].0);
            i += 1;
        }
        if self.accepts {
            set.insert(TerminalId::END);
        }
        set
    }

    /// The targets of the shifts, then those of the gotos.
    pub fn successors(&self) -> Vec<StateId> {
        let (shifts, gotos) = (self.shifts.as_slice(), self.gotos.as_slice());
        let mut targets = vec![StateId(0); shifts.len() + gotos.len()];
        let (slots, mut i) = (targets.as_mut_slice(), 0);
        while i < slots.len() {
            slots[i] = if i < shifts.len() { shifts[i].1 } else { gotos[i - shifts.len()].1 };
            i += 1;
        }
        targets
    }

    /// The terminals that have more than one action here, each with whether one is a shift.
    pub fn conflicts(&self, grammar: &Grammar) -> Vec<(TerminalId, bool)> {
        let can_shift = self.accepts || !self.shifts.is_empty();
        if self.reductions.len() + usize::from(can_shift) < 2 {
            return Vec::new();
        }
        let shifted = self.shifted(grammar);
        let (mut seen, mut contested) = (shifted.clone(), grammar.empty_terminal_set());
        for reduction in &self.reductions {
            let mut again = reduction.lookaheads.clone();
            again.intersect_with(&seen);
            contested.union_with(&again);
            seen.union_with(&reduction.lookaheads);
        }
        let mut conflicts = Vec::new();
        for terminal in contested.iter() {
            conflicts.push((terminal, shifted.contains(terminal)));
        }
        conflicts
    }

    /// The kernel, then the items that it predicts.
    pub fn items(&self, grammar: &Grammar, sets: &Sets) -> Vec<Item> {
        let mut predicted = IdSet::new(grammar.productions.len());
        for &(rule, _) in &self.gotos {
            for &production in &grammar.rules[rule].productions {
                predicted.insert(production);
            }
        }
        predicted.intersect_with(&sets.productive);
        let mut items = self.kernel.clone();
        for production in predicted.iter() {
            items.push(Item { production, dot: 0 });
        }
        items
    }
}

/// For each state, the numbers of those that have an edge to it, in ascending order.
pub(crate) fn predecessors(states: &[State]) -> Vec<Vec<u32>> {
    let mut predecessors = vec![Vec::new(); states.len()];
    let lists = predecessors.as_mut_slice();
    for (number, state) in states.iter().enumerate() {
        let (successors, mut i) = (state.successors().into_boxed_slice(), 0);
        while i < successors.len() {
            lists[successors[i].0 as usize].push(number as u32);
            i += 1;
        }
    }
    predecessors
}

/// Binary search among a state's edges.
#[inline(always)]
pub(super) fn position<K: Copy>(
    edges: &[(K, StateId)],
    key: u32,
    raw: fn(K) -> u32,
) -> Option<usize> {
    let (mut low, mut high) = (0, edges.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = raw(edges[middle].0);
        if found == key {
            return Some(middle);
        } else if found < key {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
}

pub struct Automaton {
    pub states: IdVec<StateId, State>,
}
