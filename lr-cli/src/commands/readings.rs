//! Makes the table in a GLR trace that shows where readings part, fail and meet.

use super::excerpts::{WINDOW, input_text, stack_text};
use super::states::reduce_text;
use crate::analysis::glr::{self, Derivation, Graph};
use crate::terminal::grid::Cell;
use crate::terminal::{BAD, abridged};
use lr_core::grammar::TerminalId;
use lr_core::table::Action;

pub const HEADER: [&str; 3] = ["stack", "input", "readings"];

/// A row for each event at the positions that are `shown`. There are none if no readings parted.
pub fn rows(
    graph: &Graph<'_>,
    input: &[TerminalId],
    shown: impl Fn(usize) -> bool,
) -> Vec<Vec<Cell>> {
    let (grammar, mut rows, mut have_parted) = (&graph.built.grammar, Vec::new(), false);
    for (id, node) in graph.nodes.iter().enumerate() {
        let Some(&lookahead) = input.get(node.position) else { break };
        let actions = glr::actions(&graph.built.table, node.state, lookahead);
        have_parted |= actions.len() > 1;
        if !have_parted || !shown(node.position) {
            continue;
        }
        let mut add = |top: Option<usize>, event: Cell| {
            let rest = input_text(grammar, &input[node.position..]);
            rows.push(vec![stack_under(graph, top).into(), rest.into(), event]);
        };
        for &edge in &node.edges {
            let Some((best, others)) = graph.edges[edge].derivations.split_first() else {
                continue;
            };
            for other in others {
                let [winner, loser] = [best, other].map(|d| derivation_text(graph, input, d));
                let event = match [best, other].map(|own| own.rank.unwrap_or_default()) {
                    [high, low] if high == low => format!("tie: {winner} and {loser}"),
                    [high, low] if high.0 == low.0 => format!(
                        "{loser} loses to {winner}, by the sum of the priorities within, {} to {}",
                        low.1, high.1
                    ),
                    [(high, _), (low, _)] => {
                        format!("{loser} loses to {winner}, by priority {low} to {high}")
                    }
                };
                add(Some(edge), event.into());
            }
        }
        let top = graph.stack(id).next();
        match actions[..] {
            [Action::Error] => add(top, Cell::styled("fails", BAD)),
            [_] => {}
            _ => {
                let text = |&action: &Action| match action {
                    Action::Shift(target) => format!("shift {}", target.0),
                    Action::Reduce(production) => reduce_text(grammar, production),
                    Action::Accept | Action::Error => "accept".to_owned(),
                };
                add(
                    top,
                    format!("part: {}", abridged(actions.iter().map(text), ", or ", 8)).into(),
                );
            }
        }
    }
    rows
}

/// Like `e → e '+' e as [n '+' n] ['+'] [n]`. The brackets tell two uses of one alternative apart.
pub fn derivation_text(graph: &Graph<'_>, input: &[TerminalId], derivation: &Derivation) -> String {
    let grammar = &graph.built.grammar;
    let mut text = grammar.production_text(derivation.production);
    if derivation.children.len() > 1 {
        text += " as";
        for edge in derivation.children.iter().rev().map(|&child| &graph.edges[child]) {
            let stretch = graph.nodes[edge.below].position..graph.nodes[edge.above].position;
            text += &format!(" [{}]", input_text(grammar, &input[stretch]));
        }
    }
    text
}

fn stack_under(graph: &Graph<'_>, top: Option<usize>) -> String {
    let edges = top
        .into_iter()
        .flat_map(|top| [top].into_iter().chain(graph.stack(graph.edges[top].below)));
    let entry =
        |edge: usize| (graph.edges[edge].symbol, graph.nodes[graph.edges[edge].above].state);
    // Take one entry more than fits, so that `stack_text` marks the stack as cut short.
    let mut stack = Vec::from_iter(edges.take(WINDOW + 1).map(entry));
    stack.reverse();
    stack_text(&graph.built.grammar, graph.nodes[0].state, &stack)
}
