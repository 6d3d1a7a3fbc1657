//! Finds which moves can follow which in a small automaton. A driver that tests for just those, at
//! a place of its own for each terminal, gives the processor's branch predictor more to go by than
//! one jump on all codes does.

use super::fuse::{Fused, Move, ReductionId};
use super::{Codes, Source};
use crate::collections::{IdSet, IdVec};
use crate::grammar::TerminalId;

/// With more reductions than this, a driver that has them all inlined is slow to compile.
const MAX_INLINED: usize = 64;

/// Each list of codes is of eager reductions, in ascending order.
pub struct Shortcuts {
    /// The terminals that cause no reduction before they are shifted, unless they are wrong.
    pub direct: Vec<Direct>,
    /// For each reduction, the eager reductions that its goto can be.
    pub followers: Vec<Vec<usize>>,
    /// For each reduction, whether its production is empty.
    pub empty: Vec<bool>,
    /// Every eager reduction that can be due.
    pub eager: Vec<usize>,
    pub(super) undoes: bool,
}

pub struct Direct {
    pub terminal: TerminalId,
    /// Whether a shift of it can go to a state.
    pub enters: bool,
    /// The reductions that a shift of it can be.
    pub reductions: Vec<usize>,
}

pub(super) fn find(source: Source<'_>, fused: &Fused, codes: Codes) -> Option<Shortcuts> {
    if fused.reductions.len() > MAX_INLINED {
        return None;
    }
    let Source { grammar, table, .. } = source;
    let none: IdSet<ReductionId> = IdSet::new(fused.reductions.len());
    let mut of_terminal = IdVec::filled(none.clone(), grammar.terminals.len());
    let mut of_rule = IdVec::filled(none.clone(), grammar.rules.len());
    let (mut entering, mut eager, mut waiting) = (grammar.empty_terminal_set(), none.clone(), none);
    for node in fused.nodes.values() {
        for &(terminal, step) in node.actions.iter().chain(&[(TerminalId::END, node.default)]) {
            match step {
                Move::Enter(_) => entering.insert(terminal),
                Move::Eager(number) => eager.insert(number) | of_terminal[terminal].insert(number),
                Move::Reduce(number) => waiting.insert(number),
                Move::Accept | Move::Error => false,
            };
        }
        for &(rule, step) in &node.gotos {
            if let Move::Eager(number) = step {
                eager.insert(number);
                of_rule[rule].insert(number);
            }
        }
    }
    for &start in &fused.starts {
        if let Move::Eager(number) = start {
            eager.insert(number);
        }
    }

    // A default reduction on a terminal that is not among its lookaheads never leads to a shift.
    let mut reduced = IdSet::new(grammar.productions.len());
    for number in waiting.iter() {
        reduced.insert(fused.reductions[number].0);
    }
    let mut causing = grammar.empty_terminal_set();
    for reduction in table.states.values().iter().flat_map(|state| &state.reductions) {
        if reduced.contains(reduction.production) {
            causing.union_with(&reduction.lookaheads);
        }
    }
    let list =
        |set: &IdSet<ReductionId>| set.iter().map(|n| codes.of(Move::Eager(n)).into()).collect();
    let mut direct = Vec::new();
    for (terminal, reductions) in of_terminal.iter() {
        let enters = entering.contains(terminal);
        let is_shifted = terminal != TerminalId::ERROR && (enters || !reductions.is_empty());
        if is_shifted && !causing.contains(terminal) {
            direct.push(Direct { terminal, enters, reductions: list(reductions) });
        }
    }

    let production = |number: ReductionId| &grammar.productions[fused.reductions[number].0];
    let mut pending: Vec<ReductionId> = waiting.iter().collect();
    while let Some(number) = pending.pop() {
        pending
            .extend(of_rule[production(number).rule].iter().filter(|&next| waiting.insert(next)));
    }
    Some(Shortcuts {
        direct,
        followers: fused.reductions.ids().map(|n| list(&of_rule[production(n).rule])).collect(),
        empty: fused.reductions.ids().map(|n| production(n).symbols.is_empty()).collect(),
        eager: list(&eager),
        undoes: waiting.iter().any(|number| production(number).symbols.is_empty()),
    })
}
