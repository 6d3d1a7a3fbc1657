//! IELR against canonical LR(1).

use lr_core::automaton::{Algorithm, StateId};
use lr_core::grammar::{Grammar, TerminalId};
use lr_core::table::{Action, Table};
use lr_tests::{Rng, grammar, random_grammar, random_precedence, run, table, terminals};
use std::collections::BTreeSet;

/// Whether, after any symbols, `other` does what `canonical` does. Where the grammar itself has no
/// use for a terminal it may reduce first, which only delays the error.
pub fn acts_alike(grammar: &Grammar, canonical: &Table, other: &Table) -> bool {
    let mut pending = vec![(StateId(0), StateId(0))];
    let mut seen = BTreeSet::new();
    while let Some((left, right)) = pending.pop() {
        if !seen.insert((left, right)) {
            continue;
        }
        for terminal in grammar.terminals.ids() {
            let nonassoc = canonical.rows[left].errors.contains(&terminal);
            match (canonical.action(left, terminal), other.action(right, terminal)) {
                (Action::Shift(left), Action::Shift(right)) => pending.push((left, right)),
                (Action::Error, Action::Reduce(_)) if !nonassoc => {}
                (left, right) if left == right => {}
                _ => return false,
            }
        }
        let gotos = canonical.states[left].gotos.iter().zip(&other.states[right].gotos);
        pending.extend(gotos.map(|(left, right)| (left.1, right.1)));
    }
    true
}

#[test]
fn ielr_acts_as_canonical_lr1_where_lalr_does_not() {
    let mut lalr_differs = 0;
    for seed in 0..1000 {
        let rng = &mut Rng(seed);
        let mut grammar = random_grammar(rng);
        if seed % 3 != 0 {
            random_precedence(rng, &mut grammar);
        }
        let count = grammar.terminals.len();
        for production in grammar.productions.values_mut() {
            if seed % 2 == 0 && rng.percent(20) {
                production.prefer_shift.push(TerminalId(2 + rng.below(count - 2) as u32));
            }
        }
        let [lalr, ielr, lr1] =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|a| table(&grammar, a));
        assert!(acts_alike(&grammar, &lr1, &ielr), "seed {seed}");
        assert!(ielr.states.len() <= lr1.states.len(), "seed {seed}");
        if seed % 3 == 0 {
            assert_eq!(ielr.conflicts.is_empty(), lr1.conflicts.is_empty(), "seed {seed}");
        }
        lalr_differs += usize::from(!acts_alike(&grammar, &lr1, &lalr));
    }
    assert!(lalr_differs > 30, "only {lalr_differs} grammars tell IELR from LALR");
}

/// The first figure of Denny and Malloy's paper.
#[test]
fn precedence_can_hide_what_merging_breaks() {
    let grammar = grammar("%left a ; S -> a A a | b A b ; A -> a | a a");
    let input = terminals(&grammar, "b a a b");
    let error = |algorithm| run(&grammar, &table(&grammar, algorithm), &input).error;
    assert_eq!(error(Algorithm::Lalr), Some(2));
    assert_eq!(error(Algorithm::Ielr), None);
    assert_eq!(error(Algorithm::Lr1), None);
}
