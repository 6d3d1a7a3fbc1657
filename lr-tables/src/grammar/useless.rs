//! What each rule can derive and reach: the facts behind "derives no sentence", "derives itself"
//! and "is unreachable".

use super::{Grammar, ProductionId, RuleId, Symbol};
use crate::collections::{IdSet, IdVec};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How a rule derives its shortest sentence. Expanding each rule by its `production` always
/// terminates.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shortest {
    /// The number of terminals. It saturates, as even a small grammar's shortest sentence can be
    /// enormous.
    pub length: u32,
    pub production: ProductionId,
}

/// For each rule its shortest sentence, or `None` if it derives none. `error` counts as a
/// terminal. This is Knuth's generalisation of Dijkstra's algorithm (1977).
pub fn shortest(grammar: &Grammar) -> IdVec<RuleId, Option<Shortest>> {
    let mut uses: IdVec<RuleId, Vec<ProductionId>> = IdVec::filled(Vec::new(), grammar.rules.len());
    // For each production: its length so far, and how many of its rules have no length yet.
    let mut progress: IdVec<ProductionId, (u32, u32)> = IdVec::new();
    let mut ready = BinaryHeap::new();
    for (id, production) in grammar.productions.iter() {
        let (mut length, mut unknown) = (0, 0);
        for symbol in &production.symbols {
            match *symbol {
                Symbol::Terminal(_) => length += 1,
                Symbol::Rule(rule) => {
                    uses[rule].push(id);
                    unknown += 1;
                }
            }
        }
        progress.push((length, unknown));
        if unknown == 0 {
            ready.push(Reverse(Shortest { length, production: id }));
        }
    }
    let mut best = IdVec::filled(None, grammar.rules.len());
    while let Some(Reverse(Shortest { length, production })) = ready.pop() {
        let rule = grammar.productions[production].rule;
        if best[rule].is_some() {
            continue;
        }
        best[rule] = Some(Shortest { length, production });
        for &user in &uses[rule] {
            let (total, unknown) = &mut progress[user];
            *total = total.saturating_add(length);
            *unknown -= 1;
            if *unknown == 0 {
                ready.push(Reverse(Shortest { length: *total, production: user }));
            }
        }
    }
    best
}

/// The rules that a start symbol reaches through the productions in `through`.
pub fn reachable(grammar: &Grammar, through: &IdSet<ProductionId>) -> IdSet<RuleId> {
    let mut seen = IdSet::new(grammar.rules.len());
    seen.insert(RuleId::ACCEPT);
    let mut pending = vec![RuleId::ACCEPT];
    while let Some(rule) = pending.pop() {
        for &id in &grammar.rules[rule].productions {
            if !through.contains(id) {
                continue;
            }
            for symbol in &grammar.productions[id].symbols {
                if let Symbol::Rule(next) = *symbol
                    && seen.insert(next)
                {
                    pending.push(next);
                }
            }
        }
    }
    seen
}

/// A way in which a rule outside `ignored` derives just itself, if there is one: each production
/// derives the rule of the next, and the last that of the first. A parser for such a grammar could
/// reduce for ever.
pub fn cycle(
    grammar: &Grammar,
    nullable: &IdSet<RuleId>,
    ignored: &IdSet<RuleId>,
) -> Option<Vec<ProductionId>> {
    let mut edges: IdVec<RuleId, Vec<(ProductionId, RuleId)>> =
        IdVec::filled(Vec::new(), grammar.rules.len());
    for (id, production) in grammar.productions.iter() {
        let solid = |symbol: &Symbol| !matches!(*symbol, Symbol::Rule(r) if nullable.contains(r));
        let mut solids = 0;
        for symbol in &production.symbols {
            solids += usize::from(solid(symbol));
        }
        for symbol in &production.symbols {
            if let Symbol::Rule(rule) = *symbol
                && solids == usize::from(solid(symbol))
            {
                edges[production.rule].push((id, rule));
            }
        }
    }
    let mut seen = ignored.clone();
    let mut on_path = IdSet::new(grammar.rules.len());
    for root in grammar.rules.ids() {
        if !seen.insert(root) {
            continue;
        }
        on_path.insert(root);
        // Each rule of the path, and how many of its edges have been taken.
        let mut path = vec![(root, 0)];
        while let Some((rule, taken)) = path.last_mut() {
            let Some(&(_, next)) = edges[*rule].get(*taken) else {
                on_path.remove(*rule);
                path.pop();
                continue;
            };
            *taken += 1;
            if on_path.contains(next) {
                let mut round = Vec::new();
                for &(rule, taken) in &path {
                    if rule == next || !round.is_empty() {
                        round.push(edges[rule][taken - 1].0);
                    }
                }
                return Some(round);
            }
            if seen.insert(next) {
                on_path.insert(next);
                path.push((next, 0));
            }
        }
    }
    None
}
