//! Gives a clash its example: a unifying one if that can be found, else one for each side.

use super::graph::Graph;
use super::{Clash, prefix, unify};

pub(super) fn find_example(graph: &mut Graph<'_>, clash: &mut Clash, budget: usize) {
    if clash.is_ambiguous() {
        return;
    }
    let grammar = graph.subject.grammar;
    let (example, lookahead) = match clash.spurious {
        true => (None, prefix::real_lookahead(graph, clash)),
        false => unify::unify(graph, clash, budget)
            .map_or((None, clash.terminals[0]), |found| (Some(found.0), found.1)),
    };
    clash.put_first(lookahead);
    let example = example.or_else(|| prefix::example(graph, clash));
    clash.example = example.filter(|example| example.replays(grammar, clash));
}
