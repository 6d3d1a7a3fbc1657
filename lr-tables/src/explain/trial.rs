//! Tries a remedy before it is advised: builds the table again, and sees which conflicts are left.

use super::Subject;
use crate::automaton::{Algorithm, Automaton};
use crate::collections::Interner;
use crate::grammar::{Grammar, Production, RuleId, Sets, Symbol};
use crate::limits::MAX_PRODUCTIONS;
use crate::table::{Conflict, Table};

fn table(grammar: &Grammar, sets: &Sets, algorithm: Algorithm) -> Option<Table> {
    Automaton::new(grammar, sets, algorithm).ok().map(|automaton| Table::new(grammar, automaton))
}

/// What a stronger algorithm would do.
pub(super) struct Stronger {
    /// The weakest that accepts the grammar or, if none does, that removes all of `spurious`.
    pub algorithm: Algorithm,
    pub accepts: bool,
    /// For each of the table's conflicts, whether `algorithm` is without it.
    pub spurious: Vec<bool>,
}

pub(super) fn stronger(subject: Subject<'_>) -> Stronger {
    let spurious = vec![false; subject.table.conflicts.len()];
    let mut best = Stronger { algorithm: subject.algorithm, accepts: false, spurious };
    let (mut removed, mut reduce_reduce) = (0, subject.table.conflict_counts().reduce_reduce);
    for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr] {
        // Merging states never makes a shift/reduce conflict.
        let futile = best.accepts || algorithm == Algorithm::Ielr && reduce_reduce == 0;
        if algorithm <= subject.algorithm || futile {
            continue;
        }
        let Some(table) = table(subject.grammar, subject.sets, algorithm) else { break };
        let mut left = Interner::default();
        for conflict in &table.conflicts {
            left.intern(&cell(&table, conflict));
        }
        let (known, mut spurious, mut count) = (left.len(), Vec::new(), 0);
        for conflict in &subject.table.conflicts {
            let is_gone = left.intern(&cell(subject.table, conflict)).0 >= known;
            spurious.push(is_gone);
            count += usize::from(is_gone);
        }
        if count > removed {
            (best, removed) = (Stronger { algorithm, accepts: known == 0, spurious }, count);
        }
        reduce_reduce = table.conflict_counts().reduce_reduce;
    }
    best
}

/// What names a conflict in every automaton of one grammar: its terminal, and its state's kernel.
fn cell(table: &Table, conflict: &Conflict) -> Vec<u32> {
    let mut key = vec![conflict.terminal.0];
    for item in &table.states[conflict.state].kernel {
        key.extend_from_slice(&[item.production.0, item.dot]);
    }
    key
}

/// How many cells have conflicts once `rules` are inlined. `None` if they cannot be.
pub(super) fn conflicts_after_inlining(subject: Subject<'_>, rules: &[RuleId]) -> Option<usize> {
    let mut grammar = subject.grammar.clone();
    for &rule in rules {
        inline(&mut grammar, rule)?;
    }
    Some(table(&grammar, &Sets::new(&grammar), subject.algorithm)?.conflicts.len())
}

fn inline(grammar: &mut Grammar, rule: RuleId) -> Option<()> {
    let old = std::mem::take(&mut grammar.productions);
    let alternatives = std::mem::take(&mut grammar.rules[rule].productions);
    for rule in grammar.rules.values_mut() {
        rule.productions.clear();
    }
    for production in old.values() {
        let mut pending = vec![production.clone()];
        while let Some(host) = pending.pop() {
            let Some(at) = host.symbols.iter().position(|&s| s == Symbol::Rule(rule)) else {
                grammar.add_production(host);
                continue;
            };
            let is_start = host.rule == RuleId::ACCEPT;
            let recursive =
                alternatives.iter().any(|&id| old[id].symbols.contains(&Symbol::Rule(rule)));
            if is_start || recursive || grammar.productions.len() > MAX_PRODUCTIONS {
                return None;
            }
            for &id in alternatives.iter().rev() {
                pending.push(substitute(&host, at, &old[id]));
            }
        }
    }
    Some(())
}

fn substitute(host: &Production, at: usize, guest: &Production) -> Production {
    let symbols = [&host.symbols[..at], &guest.symbols, &host.symbols[at + 1..]].concat();
    let mut joined = Production::new(host.rule, symbols, host.origin);
    let ends_in_host = host.symbols[at..].iter().any(|s| matches!(s, Symbol::Terminal(_)));
    let from_guest = !ends_in_host && guest.last_terminal().is_some();
    joined.precedence = if from_guest { guest.precedence } else { host.precedence };
    joined.prefer_shift.clone_from(&host.prefer_shift);
    joined
}
