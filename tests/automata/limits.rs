//! Automata that are too large to build.

use lr_core::automaton::{Algorithm, Automaton, TooLarge};
use lr_core::grammar::Sets;
use lr_tests::grammar;

fn states(text: &str, algorithm: Algorithm) -> Result<usize, TooLarge> {
    let grammar = grammar(text);
    Automaton::new(&grammar, &Sets::new(&grammar), algorithm).map(|built| built.states.len())
}

#[test]
fn an_exponential_lr0_automaton_is_refused() {
    // The parser must remember which of the last terminals were `a`.
    let rules: String = (0..20).map(|n| format!("r{n} -> a r{0} | b r{0} ; ", n + 1)).collect();
    let text = format!("s -> a s | b s | a r0 ; {rules} r20 -> c");
    assert_eq!(states(&text, Algorithm::Lr0), Err(TooLarge::STATES));
}

#[test]
fn only_canonical_lr1_is_exponential_in_lookaheads() {
    // Each level may add a terminal of its own to the lookaheads of the next.
    let level = |n| format!("r{n} -> a r{0} | b r{0} o{n} ; o{n} -> t{n} | ε ; ", n + 1);
    let text = (0..20).map(level).collect::<String>() + "r20 -> c";
    assert_eq!(states(&text, Algorithm::Lr1), Err(TooLarge::STATES));
    assert_eq!(states(&text, Algorithm::Ielr), states(&text, Algorithm::Lalr));
}

#[test]
fn few_states_with_many_items_are_refused_for_that() {
    let rules: String = (0..13).map(|n| format!("r{n} -> a r{0} | b r{0} ; ", n + 1)).collect();
    let text = format!("s -> {} a s | b s | a r0 ; {rules} r13 -> c", "a c | ".repeat(1000));
    assert_eq!(states(&text, Algorithm::Lr0), Err(TooLarge(4_000_000, "items in its states")));
}

#[test]
fn conflicts_that_cross_every_edge_are_refused_by_ielr() {
    // Each `t` is in a conflict that is traced over the edges from every `a` to every other.
    let ends: String = (0..600).map(|n| format!("s t{n} | ")).collect();
    let starts: String = (0..200).map(|n| format!("a{n} s | ")).collect();
    let text = format!("top -> {ends} s ; s -> {starts} p | c t ; p -> c | c");
    let limit = TooLarge(20_000_000, "steps to trace its conflicts");
    assert_eq!(states(&text, Algorithm::Ielr), Err(limit));
}
