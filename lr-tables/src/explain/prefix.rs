//! Finds an input for each side of a clash, the same up to the `•` and the lookahead if it can be.
//!
//! This is the lookahead-sensitive path of Isradisaikul and Myers, searched from the conflict
//! backwards and for both sides at once.

use super::graph::Graph;
use super::queue::Queue;
use super::spine::{Spine, spine};
use super::{Clash, Example};
use crate::collections::Interner;
use crate::grammar::{Item, RuleId, TerminalId};

/// The most steps in the search for one path.
const BUDGET: usize = 150_000;

/// The most nodes that are added around an example to tell its two inputs apart.
const MAX_WIDENINGS: usize = 40;

/// Replaces a side's rule in a search node once that side has found the lookahead. Any path then suits
/// it.
const SATISFIED: u32 = u32::MAX;

/// The first of the clash's terminals that can really come next for one of its sides. `lr0` reduces
/// on all terminals, and an example for any other would not show it.
pub(super) fn real_lookahead(graph: &mut Graph<'_>, clash: &Clash) -> TerminalId {
    let items = [clash.reduced(graph.subject.grammar), clash.rival];
    let mut follows = |&terminal: &TerminalId| {
        items.iter().any(|&item| path(graph, clash.state.0, terminal, &[item]).is_some())
    };
    clash.terminals.iter().copied().find(&mut follows).unwrap_or(clash.terminals[0])
}

/// `None` only if a derivation would be far too large to show.
pub(super) fn example(graph: &mut Graph<'_>, clash: &Clash) -> Option<Example> {
    let (state, terminal) = (clash.state.0, clash.terminals[0]);
    let items = [clash.reduced(graph.subject.grammar), clash.rival];
    let mut spines = Vec::new();
    if let Some(path) = path(graph, state, terminal, &items) {
        for item in items {
            spines.push(spine(graph, &path, item, Some(terminal))?);
        }
    } else {
        // The algorithm allows a reduction on a terminal that does not follow it after this input.
        let paths = [0, 1].map(|side| path(graph, state, terminal, &items[side..=side]));
        let shortest = graph.shortest_path(state);
        for side in 0..2 {
            let path = paths[side].as_ref().or(paths[1 - side].as_ref()).unwrap_or(&shortest);
            spines.push(spine(graph, path, items[side], paths[side].as_ref().map(|_| terminal))?);
        }
    }
    let [first, second] = spines.as_mut_slice() else { return None };
    // Show just enough of the surroundings for the two inputs to differ.
    let mut widenings = 0;
    loop {
        Spine::align(first, second);
        let derivations = [first.derivation(graph.subject)?, second.derivation(graph.subject)?];
        let differ = derivations[0].leaves() != derivations[1].leaves();
        let unifying = !differ && first.root(graph.subject) == second.root(graph.subject);
        if differ || unifying || widenings == MAX_WIDENINGS || !(first.widen() | second.widen()) {
            return Some(Example { unifying, derivations });
        }
        widenings += 1;
    }
}

/// States from a start state to `state`, after which `terminal` can come next for all of `items`.
fn path(
    graph: &mut Graph<'_>,
    state: u32,
    terminal: TerminalId,
    items: &[Item],
) -> Option<Vec<u32>> {
    let subject = graph.subject;
    let productions = &subject.grammar.productions;
    // A search node is a state and, for each side, the rule that the terminal has to follow and how
    // many symbols back that rule began.
    let mut start = [state, SATISFIED, 0, SATISFIED, 0];
    for (side, &item) in items.iter().enumerate() {
        if subject.grammar.rest(item).is_empty() {
            (start[1 + 2 * side], start[2 + 2 * side]) =
                (productions[item.production].rule.0, item.dot);
        }
    }
    let (mut nodes, mut queue) = (Interner::default(), Queue::default());
    let (mut parents, mut lengths) = (vec![0], vec![0]);
    nodes.intern(&start);
    let (mut number, limit) = (0, graph.steps + BUDGET);
    while graph.steps < limit {
        let &[state, rule_a, ago_a, rule_b, ago_b] = nodes.key(number) else { return None };
        let node = [state, rule_a, ago_a, rule_b, ago_b];
        if rule_a == SATISFIED && rule_b == SATISFIED {
            let mut path = graph.shortest_path(state);
            while number != 0 {
                let parent = parents[number] as usize;
                if lengths[parent] != lengths[number] {
                    path.push(nodes.key(parent)[0]);
                }
                number = parent;
            }
            return Some(path);
        }
        let (mut steps, here) = (0, lengths[number]);
        let mut add = |node: [u32; 5], length: u32| {
            steps += 2;
            if let (new, true) = nodes.intern(&node) {
                parents.push(number as u32);
                lengths.push(length);
                queue.push(length + graph.distances[node[0] as usize], new);
            }
        };
        let side = if rule_a != SATISFIED && ago_a == 0 { 1 } else { 3 };
        if node[side] != SATISFIED && node[side + 1] == 0 {
            for &parent in graph.parents(state, RuleId(node[side])) {
                let (rest, mut next) = (subject.grammar.rest(parent), node);
                if subject.can_start(rest, terminal) {
                    next[side] = SATISFIED;
                } else if subject.sets.are_nullable(rest) {
                    (next[side], next[side + 1]) =
                        (productions[parent.production].rule.0, parent.dot - 1);
                }
                add(next, here);
            }
        } else {
            for &before in &graph.predecessors[state as usize] {
                add(
                    [before, rule_a, ago_a.saturating_sub(1), rule_b, ago_b.saturating_sub(1)],
                    here + 1,
                );
            }
        }
        graph.steps += steps;
        number = queue.pop()?;
    }
    None
}
