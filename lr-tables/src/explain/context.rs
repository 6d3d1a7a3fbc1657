//! The shortest way from a start state to a place in the table.

use super::graph::Graph;
use super::{Derivation, Step};
use crate::automaton::{State, StateId};
use crate::grammar::{Item, RuleId, Symbol};

/// A start state, and the fewest symbols that lead from it to `state`.
pub(super) fn path_to(graph: &Graph<'_>, state: StateId) -> (StateId, Vec<Symbol>) {
    let (grammar, path) = (graph.subject.grammar, graph.shortest_path(state.0));
    let mut symbols = Vec::new();
    for &state in &path[1..] {
        let item = graph.states[state as usize].kernel[0];
        symbols.push(grammar.productions[item.production].symbols[item.dot as usize - 1]);
    }
    (StateId(path[0]), symbols)
}

/// A start state, and the fewest symbols after which the root of `derivation` can come.
pub(super) fn context(
    graph: &Graph<'_>,
    derivation: &Derivation,
) -> Option<(StateId, Vec<Symbol>)> {
    let Step::Open(id) = derivation.steps[0] else { return None };
    let (grammar, states) = (graph.subject.grammar, &graph.subject.table.states);
    let root = grammar.productions[id].rule;
    let waits = |state: &State| match root {
        RuleId::ACCEPT => state.kernel.contains(&Item { production: id, dot: 0 }),
        _ => state.goto(root).is_some(),
    };
    let waiting = states.iter().filter(|state| waits(state.1));
    Some(path_to(graph, waiting.min_by_key(|state| graph.distances[state.0.0 as usize])?.0))
}
