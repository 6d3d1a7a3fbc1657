//! Finds which moves can follow which in a small automaton. A driver that tests for just those, at
//! a place of its own for each terminal, gives the processor's branch predictor more to go by than
//! one jump on all codes does.

use super::fuse::{Fused, Move, ReductionId};
use super::{Codes, Source};
use crate::collections::{IdSet, IdVec};
use crate::grammar::{Symbol, TerminalId};

/// The time to optimise a driver that has all its reductions inlined grows faster than their
/// number. With spans and failing actions it is a few seconds at this many.
const MAX_INLINED: usize = 32;

/// Each list of codes is of eager reductions, in ascending order.
pub struct Shortcuts {
    /// The terminals that cause no reduction before they are shifted, unless they are wrong, and
    /// that are shifted only in states that reduce nothing.
    pub direct: Vec<Direct>,
    /// Those of `direct` that can go to a state and stand in a left-recursive production, and so
    /// come once for each item of a list.
    pub repeated: Vec<TerminalId>,
    /// The reductions that a shift of any other terminal can be.
    pub indirect: Vec<usize>,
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
    // Where a state may reduce, one branch on the table's answer serves for all its terminals.
    for node in fused.nodes.values() {
        let reduces = |step: Move| matches!(step, Move::Reduce(_));
        if reduces(node.default) || node.actions.iter().any(|action| reduces(action.1)) {
            for action in &node.actions {
                causing.insert(action.0);
            }
        }
    }
    let list =
        |set: &IdSet<ReductionId>| set.iter().map(|n| codes.of(Move::Eager(n)).into()).collect();
    let (mut direct, mut indirect) = (Vec::new(), IdSet::new(fused.reductions.len()));
    for (terminal, reductions) in of_terminal.iter() {
        let enters = entering.contains(terminal);
        // A plain shift gains nothing from code of its own, if other terminals take the general way.
        let gains =
            !reductions.is_empty() || (enters && causing.iter().all(|t| t == TerminalId::END));
        if gains && terminal != TerminalId::ERROR && !causing.contains(terminal) {
            direct.push(Direct { terminal, enters, reductions: list(reductions) });
        } else {
            indirect.union_with(reductions);
        }
    }
    let mut repeated = Vec::new();
    for production in grammar.productions.values() {
        if production.symbols.first() == Some(&Symbol::Rule(production.rule)) {
            for &symbol in &production.symbols {
                let stands_here = |d: &&Direct| d.enters && symbol == Symbol::Terminal(d.terminal);
                let terminal = direct.iter().find(stands_here).map(|direct| direct.terminal);
                repeated.extend(terminal.filter(|terminal| !repeated.contains(terminal)));
            }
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
        repeated,
        indirect: list(&indirect),
        followers: fused.reductions.ids().map(|n| list(&of_rule[production(n).rule])).collect(),
        empty: fused.reductions.ids().map(|n| production(n).symbols.is_empty()).collect(),
        eager: list(&eager),
        undoes: waiting.iter().any(|number| production(number).symbols.is_empty()),
    })
}
