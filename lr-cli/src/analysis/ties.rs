//! Looks for ties in random sentences. The macro's search takes one shortest example for each conflict, and
//! misses the ties of longer inputs where a priority settles that one.

use super::glr::{Derivation, Fed, Graph};
use super::sentences::Generator;
use super::winner;
use lr_core::automaton::StateId;
use lr_core::diagnostic::{Diagnostic, Locate};
use lr_core::grammar::{ProductionId, Symbol, TerminalId};
use lr_core::pipeline::Built;

/// How many sentences are derived, and the most moves for all of them.
const SENTENCES: usize = 20_000;
const MAX_MOVES: usize = 20_000_000;

/// The most terminals by which the first and the last sentence are longer than a shortest one.
const SPARE: [usize; 2] = [4, 40];

/// Gives how many sentences were tried, and the error for the first that has a tie which no mark allows. Short
/// sentences come first.
pub fn in_random_sentences(built: &Built, locate: Locate<'_>) -> (usize, Option<Diagnostic>) {
    let starts = (0..built.grammar.starts().count() as u32).map(StateId);
    let mut generators = Vec::from_iter(
        starts.filter_map(|start| Some((start, Generator::new(built, start, None, 1)?))),
    );
    let (mut moves, count) = (0, generators.len());
    for tried in 0..SENTENCES {
        if count == 0 || moves > MAX_MOVES {
            return (tried, None);
        }
        let (start, generator) = &mut generators[tried % count];
        let sentence =
            generator.derived((SPARE[0] + (SPARE[1] - SPARE[0]) * tried / SENTENCES) as u32);
        let mut graph = Graph::new(built, *start);
        if sentence.iter().all(|&terminal| graph.feed(terminal) == Fed::Shifted)
            && let Fed::Accepted(node) = graph.feed(TerminalId::END)
            && let Some(edge) = winner::find(&graph, node).and_then(|winner| winner.tie)
            && let Some(error) = report(&graph, &sentence, edge, locate)
        {
            return (tried + 1, Some(error));
        }
        moves += graph.moves;
    }
    (SENTENCES, None)
}

fn report(
    graph: &Graph<'_>,
    sentence: &[TerminalId],
    edge: usize,
    locate: Locate<'_>,
) -> Option<Diagnostic> {
    let (grammar, tied) = (&graph.built.grammar, &graph.edges[edge]);
    let [first, second] = [0, 1].map(|side| alternatives(graph, &tied.derivations[side]));
    let allows = |&id: &ProductionId| grammar.productions[id].allows_ambiguity();
    if first.iter().chain(&second).any(allows) {
        return None;
    }
    let words =
        Vec::from_iter(sentence.iter().map(|&terminal| grammar.name(Symbol::Terminal(terminal))));
    let readings = [0, 1].map(|side| bracketed(graph, &words, &tied.derivations[side]));
    let message =
        format!("the grammar is ambiguous: two readings of `{}` tie", grammar.name(tied.symbol));
    let error = Diagnostic::error(grammar.productions[first[0]].origin, message).note(format!(
        "in the input `{}`, these have the same priority:\n  {}",
        words.join(" "),
        readings.join("\n  ")
    ));
    Some(error.help(lr_core::explain::prefer_one(grammar, [&first, &second], locate)))
}

/// The productions of a derivation's tree, from the root down.
fn alternatives(graph: &Graph<'_>, root: &Derivation) -> Vec<ProductionId> {
    let (mut all, mut next) = (vec![root], 0);
    while let Some(&own) = all.get(next) {
        all.extend(
            own.children.iter().rev().filter_map(|&child| graph.edges[child].derivations.first()),
        );
        next += 1;
    }
    all.into_iter().map(|own| own.production).collect()
}

/// Like `expr[expr[NAME] "+" expr[NAME]]`.
fn bracketed(graph: &Graph<'_>, words: &[&str], own: &Derivation) -> String {
    let parts = own.children.iter().rev().map(|&child| &graph.edges[child]).map(|edge| match edge
        .derivations
        .first()
    {
        Some(inner) => bracketed(graph, words, inner),
        None => words[graph.nodes[edge.below].position].to_owned(),
    });
    let grammar = &graph.built.grammar;
    let (rule, inside) = (
        &grammar.rules[grammar.productions[own.production].rule],
        Vec::from_iter(parts.filter(|part| !part.is_empty())).join(" "),
    );
    if rule.generated { inside } else { format!("{}[{inside}]", rule.name) }
}
