//! Finds the states in which an error message may give a rule's `#[name]`, such as "an expression", in
//! place of listing the terminals that start the rule.

use super::encoding::{Codes, bytes};
use super::fuse::{Fused, Move};
use super::source::Source;
use crate::automaton::StateId;
use crate::collections::{BitMatrix, Id, IdSet, close_over};
use crate::grammar::{Grammar, Item, RuleId, Symbol};

pub struct Phrase {
    pub rule: RuleId,
    /// The rule's FIRST set, in ascending order.
    pub first: Vec<u8>,
    /// The codes of the states that wait for the rule, in ascending order.
    pub states: Vec<u8>,
}

pub(super) fn find(source: Source<'_>, fused: &Fused, codes: Codes) -> Vec<Phrase> {
    let named: Vec<RuleId> = source.named.iter().collect();
    if named.is_empty() {
        return Vec::new();
    }
    let names = Names::new(source, &named);
    let mut states = vec![Vec::new(); named.len()];
    for (id, node) in fused.nodes.iter() {
        let mut awaited = IdSet::new(named.len());
        for &state in &node.chain {
            names.add_awaited(state, &mut awaited);
        }
        for name in awaited.iter() {
            states[name.index()].push(codes.of(Move::Enter(id)));
        }
    }
    let phrases = named.iter().zip(states).map(|(&rule, states)| {
        let first: Vec<u16> = source.sets.first[rule].iter().map(|t| t.0 as u16).collect();
        Phrase { rule, first: bytes(&first), states: bytes(&states) }
    });
    phrases.collect()
}

/// The rule after the `•`, which may have been inlined.
fn next_rule(grammar: &Grammar, item: Item) -> Option<RuleId> {
    let parts = &grammar.productions[item.production].named_parts;
    match (parts.iter().find(|part| part.0 == item.dot), grammar.next_symbol(item)) {
        (Some(&(_, rule)), _) | (None, Some(Symbol::Rule(rule))) => Some(rule),
        _ => None,
    }
}

crate::collections::id! {
    /// A position among the named rules.
    NameId
}

struct Names<'a> {
    source: Source<'a>,
    named: &'a [RuleId],
    /// For each rule, the outermost named rules that it starts with; for a named one, itself.
    outermost: BitMatrix,
    /// For each rule, the named rules that derive it by productions of one symbol.
    above: BitMatrix,
}

impl<'a> Names<'a> {
    fn new(source: Source<'a>, named: &'a [RuleId]) -> Self {
        let grammar = source.grammar;
        let mut outermost = BitMatrix::new(grammar.rules.len(), named.len());
        for (name, rule) in named.iter().enumerate() {
            outermost.insert(rule.index(), name);
        }
        let mut above = outermost.clone();
        let mut starts_with = vec![Vec::new(); grammar.rules.len()];
        let mut stands_for = starts_with.clone();
        for (id, production) in grammar.productions.iter() {
            if let Some(first) = next_rule(grammar, Item { production: id, dot: 0 }) {
                if !source.named.contains(production.rule) {
                    starts_with[production.rule.index()].push(first.0);
                }
                if production.symbols.len() == 1 {
                    stands_for[first.index()].push(production.rule.0);
                }
            }
        }
        close_over(&starts_with, &mut outermost);
        close_over(&stands_for, &mut above);
        Self { source, named, outermost, above }
    }

    fn add_awaited(&self, state: StateId, into: &mut IdSet<NameId>) {
        let Source { grammar, table, .. } = self.source;
        for &item in &table.states[state].kernel {
            if let Some(next) = next_rule(grammar, item) {
                match self.ladder(item, next) {
                    Some(name) => drop(into.insert(name)),
                    None => drop(into.union_with(&self.outermost.to_set(next.index()))),
                }
            }
        }
    }

    /// The name to use for an operand in a ladder of precedence levels. In `sum → sum "+" • term`, if
    /// the named rule `expr` derives both `sum` and `term` by productions of one symbol, and has the
    /// same FIRST set as the unnamed `term`, then the parser waits for what the user calls an
    /// expression.
    fn ladder(&self, item: Item, next: RuleId) -> Option<NameId> {
        let Source { grammar, sets, named, .. } = self.source;
        let mut shared: IdSet<NameId> = self.above.to_set(next.index());
        shared
            .intersect_with(&self.above.to_set(grammar.productions[item.production].rule.index()));
        let starts_alike = |name: &NameId| sets.first[self.named[name.index()]] == sets.first[next];
        shared.iter().find(starts_alike).filter(|_| !named.contains(next))
    }
}
