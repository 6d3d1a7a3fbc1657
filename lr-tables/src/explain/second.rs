//! Whether the terminal after the lookahead would settle a clash.

use super::Clash;
use super::graph::Graph;
use crate::collections::Interner;
use crate::grammar::{ProductionId, TerminalId, TerminalSet};

/// For each side the terminals that can come after the lookahead, if no terminal does for both.
pub(super) fn deciding_terminals(graph: &mut Graph<'_>, clash: &Clash) -> Option<[TerminalSet; 2]> {
    let (grammar, mut shown) = (graph.subject.grammar, None);
    for &terminal in clash.terminals.iter().rev() {
        let reduce = after_reducing(graph, clash.state.0, clash.reduce, terminal);
        let mut rival = grammar.empty_terminal_set();
        if clash.shifts(grammar) {
            add_after_shifting(graph, clash.state.0, terminal, &mut rival);
        } else {
            rival = after_reducing(graph, clash.state.0, clash.rival.production, terminal);
        }
        if terminal == TerminalId::END
            || reduce.is_empty()
            || rival.is_empty()
            || reduce.intersects(&rival)
        {
            return None;
        }
        shown = Some([reduce, rival]);
    }
    shown
}

/// The terminals that can follow `terminal` if `state` first reduces `production`. The stack is not
/// tracked between reductions, so the set may be too large but is never too small.
fn after_reducing(
    graph: &mut Graph<'_>,
    state: u32,
    production: ProductionId,
    terminal: TerminalId,
) -> TerminalSet {
    let grammar = graph.subject.grammar;
    let mut after = grammar.empty_terminal_set();
    let (mut reductions, mut next) = (Interner::default(), 0);
    reductions.intern(&[state, production.0]);
    while next < reductions.len() {
        let production = &grammar.productions[ProductionId(reductions.key(next)[1])];
        let mut beneath = graph.set(&reductions.key(next)[..1]);
        for _ in &production.symbols {
            beneath = graph.back(beneath);
        }
        let gotos = graph.gotos(beneath, production.rule);
        for goto in 0..gotos.len() / 2 {
            let target = gotos[2 * goto];
            add_after_shifting(graph, target, terminal, &mut after);
            for reduction in &graph.states[target as usize].reductions {
                if reduction.lookaheads.contains(terminal) {
                    reductions.intern(&[target, reduction.production.0]);
                }
            }
        }
        next += 1;
    }
    after
}

fn add_after_shifting(graph: &Graph<'_>, state: u32, terminal: TerminalId, into: &mut TerminalSet) {
    let Some(target) = graph.states[state as usize].shift(terminal) else { return };
    let target = &graph.states[target.0 as usize];
    into.union_with(&target.shifted(graph.subject.grammar));
    for reduction in &target.reductions {
        into.union_with(&reduction.lookaheads);
    }
}
