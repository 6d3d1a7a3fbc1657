//! The automata against Knuth's construction, written as plainly as can be.

use lr_core::automaton::{Algorithm, Automaton, StateId};
use lr_core::grammar::{Grammar, Item, ProductionId, RuleId, Sets, Symbol, TerminalId};
use lr_tests::{Rng, random_grammar};
use std::collections::{BTreeMap, BTreeSet};

type ItemSet = BTreeSet<(Item, TerminalId)>;
type Reductions = BTreeSet<(ProductionId, TerminalId)>;

fn closure(grammar: &Grammar, sets: &Sets, mut items: ItemSet) -> ItemSet {
    let mut pending: Vec<_> = items.iter().copied().collect();
    while let Some((item, lookahead)) = pending.pop() {
        let [Symbol::Rule(rule), rest @ ..] = grammar.rest(item) else { continue };
        let mut first = grammar.empty_terminal_set();
        if sets.add_first(rest, &mut first) {
            first.insert(lookahead);
        }
        for &production in &grammar.rules[*rule].productions {
            let predicted = first.iter().map(|terminal| (Item { production, dot: 0 }, terminal));
            pending.extend(predicted.filter(|&new| items.insert(new)));
        }
    }
    items
}

/// Each canonical item set, with the state of `automaton` that the same symbols lead to.
fn pairs(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> BTreeSet<(ItemSet, StateId)> {
    let mut pending = Vec::new();
    for (state, &production) in (0..).zip(&grammar.rules[RuleId::ACCEPT].productions) {
        pending.push((ItemSet::from([(Item { production, dot: 0 }, TerminalId::END)]), state));
    }
    let mut pairs = BTreeSet::new();
    while let Some((kernel, state)) = pending.pop() {
        let core: BTreeSet<Item> = kernel.iter().map(|entry| entry.0).collect();
        let ours = &automaton.states[StateId(state)];
        assert_eq!(ours.kernel, Vec::from_iter(core));
        let items = closure(grammar, sets, kernel);
        if !pairs.insert((items.clone(), StateId(state))) {
            continue;
        }
        let mut edges: BTreeMap<Symbol, ItemSet> = BTreeMap::new();
        for (item, lookahead) in items {
            if let Some(symbol) = grammar.next_symbol(item) {
                let moved = Item { dot: item.dot + 1, ..item };
                edges.entry(symbol).or_default().insert((moved, lookahead));
            }
        }
        assert_eq!(ours.accepts, edges.remove(&Symbol::Terminal(TerminalId::END)).is_some());
        assert_eq!(ours.successors().len(), edges.len());
        pending.extend(edges.into_iter().map(|(s, next)| (next, ours.transition(s).unwrap().0)));
    }
    pairs
}

#[test]
fn lookaheads_are_those_of_the_canonical_states_merged() {
    for seed in 0..200 {
        let mut grammar = random_grammar(&mut Rng(seed));
        if seed % 4 == 0 && grammar.rules.len() > 2 {
            grammar.add_start(RuleId(2));
        }
        let sets = Sets::new(&grammar);
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
            let automaton = Automaton::new(&grammar, &sets, algorithm).unwrap();
            let pairs = pairs(&grammar, &sets, &automaton);
            let mut merged: BTreeMap<StateId, Reductions> = BTreeMap::new();
            for (items, state) in &pairs {
                let complete = items.iter().filter(|entry| grammar.rest(entry.0).is_empty());
                merged.entry(*state).or_default().extend(complete.map(|e| (e.0.production, e.1)));
            }
            for (id, state) in automaton.states.iter() {
                let reductions = state.reductions.iter();
                let ours = reductions.flat_map(|r| r.lookaheads.iter().map(|t| (r.production, t)));
                assert_eq!(ours.collect::<Reductions>(), merged[&id], "{seed} {algorithm:?}");
            }
            if algorithm == Algorithm::Lr1 {
                let distinct: BTreeSet<_> = pairs.iter().map(|pair| &pair.0).collect();
                assert_eq!((pairs.len(), automaton.states.len()), (distinct.len(), distinct.len()));
            }
        }
    }
}
