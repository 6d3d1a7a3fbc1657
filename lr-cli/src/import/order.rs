//! Chooses the rules to print, and their order.
//!
//! yacc lets the alternatives of a rule lie apart, and `grammar!` does not. Their order matters: the
//! earlier alternative wins a reduce/reduce conflict, and its precedence is the first to be compared
//! with a shift. So the rules are sorted topologically, to keep the order of alternatives that compete.
//!
//! For example, in `a: X; b: Y; a: Y;` suppose that `b: Y` and `a: Y` conflict. yacc chooses `b: Y`,
//! the earlier one. Printing `a { X, Y }` first would reverse that choice, so `b` is printed before
//! `a`.

use crate::analysis::productions;
use lr_core::collections::{IdSet, IdVec};
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::{ProductionId, RuleId, TerminalId};
use lr_core::pipeline::Built;
use lr_core::table::{Outcome, Table};
use std::collections::BTreeSet;

/// The rules that derive a sentence, as near to the order of the source as conflicts allow.
pub fn rules(built: &Built, warnings: &mut Vec<Diagnostic>) -> Vec<RuleId> {
    let Built { grammar, sets, table, .. } = built;
    let rule_of = |id| grammar.productions[id].rule;
    let pairs = ordered_pairs(table);
    let mut ahead: IdVec<RuleId, Vec<RuleId>> = IdVec::filled(Vec::new(), grammar.rules.len());
    for &(earlier, later) in pairs.iter().rev() {
        ahead[rule_of(later)].push(rule_of(earlier));
    }

    // The first `pub` rule is the one that `parse` starts at.
    let first_start = grammar.starts().next().filter(|_| grammar.starts().count() > 1);
    let in_source = productions(grammar).filter(|&id| sets.productive.contains(id)).map(rule_of);
    let (mut order, mut seen) = (Vec::new(), IdSet::new(grammar.rules.len()));
    for root in first_start.into_iter().chain(in_source) {
        // Depth first: a rule comes when all that must be ahead of it have come.
        let mut path = Vec::from_iter(seen.insert(root).then_some(root));
        while let Some(&rule) = path.last() {
            match ahead[rule].pop() {
                Some(earlier) => path.extend(seen.insert(earlier).then_some(earlier)),
                None => order.extend(path.pop()),
            }
        }
    }

    let mut rank = IdVec::filled(0, grammar.rules.len());
    order.iter().enumerate().for_each(|(position, &rule)| rank[rule] = position);
    for (earlier, later) in pairs.into_iter().filter(|p| rank[rule_of(p.0)] > rank[rule_of(p.1)]) {
        let message = "in the import, this alternative falls behind one that it conflicts with";
        let warning = Diagnostic::warning(grammar.productions[earlier].origin, message)
            .label(grammar.productions[later].origin, "this one may now win")
            .note("each of the two rules must be ahead of the other somewhere, so no order serves")
            .help("move one of the alternatives to a rule of its own");
        warnings.push(warning);
    }
    order
}

/// The productions whose order the table depends on, each pair with the earlier first.
fn ordered_pairs(table: &Table) -> BTreeSet<(ProductionId, ProductionId)> {
    let mut pairs = BTreeSet::new();
    // Order does not matter in a fork, where the parser follows all actions, except in a fork on
    // `error`.
    let on_error = table.forks.iter().filter(|fork| fork.terminal == TerminalId::ERROR);
    for conflict in table.conflicts.iter().chain(on_error).filter(|conflict| !conflict.shift) {
        pairs.extend(conflict.reductions[1..].iter().map(|&loser| (conflict.reductions[0], loser)));
    }
    // Once a reduction's precedence has removed a shift, later reductions are not compared with that
    // shift. So that reduction must keep its place among the others on the same terminal.
    for (state, row) in table.rows.iter() {
        for removal in row.decisions.iter().filter(|decision| decision.outcome != Outcome::Shift) {
            let (own, terminal) = (removal.production, removal.terminal);
            let compared = row.decisions.iter().filter(|d| d.terminal == terminal);
            let left = table.states[state].reductions.iter();
            let left = left.filter(|r| r.lookaheads.contains(terminal)).map(|r| r.production);
            let others = compared.map(|d| d.production).chain(left).filter(|&other| other != own);
            pairs.extend(others.map(|other| (other.min(own), other.max(own))));
        }
    }
    pairs
}
