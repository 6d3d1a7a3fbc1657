//! The work of `recover`, with that of its searches, is linear in the input.

use crate::cases::{Case, Mended};
use crate::repair_laws::STATEMENTS;
use lr_core::grammar::TerminalId;
use lr_tests::{Rng, terminals};

/// `sentence` cut short at `at`, and with each insertion, deletion and replacement there.
fn changes(case: &Case, sentence: &[TerminalId], at: usize) -> Vec<Vec<TerminalId>> {
    let (before, after) = sentence.split_at(at);
    let mut inputs = vec![before.to_vec(), [before, &after[1..]].concat()];
    for terminal in case.terminals() {
        inputs.extend([after, &after[1..]].map(|rest| [before, &[terminal], rest].concat()));
    }
    inputs
}

/// Recovers within `fixed` steps, and `per_token` more for each token.
#[track_caller]
fn recover_within(case: &Case, input: &[TerminalId], fixed: u64, per_token: u64) -> Mended {
    let mended = case.recover(input);
    let steps = mended.steps + mended.reductions.len() as u64;

    assert!(
        steps <= fixed + per_token * input.len() as u64,
        "{steps} steps for {} tokens",
        input.len()
    );
    assert!(mended.errors.is_empty() || mended.steps > 0);
    // Each token is read once, and so is the end.
    assert!(mended.reductions.iter().all(|reduction| reduction.1 <= input.len() + 1));
    mended
}

#[test]
fn every_truncation_and_change_of_one_token_gives_a_value() {
    let case = Case::of(STATEMENTS);
    let text = "try { do { id = id ( id , ( id + id ) * id ) . } while ( id ) . } finally { { } }";
    let sentence = terminals(&case.grammar, text);
    for input in (0..sentence.len()).flat_map(|at| changes(&case, &sentence, at)) {
        let mended = recover_within(&case, &input, 200_000, 10);
        assert!(mended.has_value && mended.errors.len() <= 4, "{input:?}");
    }
}

#[test]
fn every_change_ends_within_the_bound_in_random_grammars() {
    let mut rng = Rng(10);
    for _ in 0..100 {
        let case = Case::random(&mut rng);
        let sentence = case.sentence(&mut rng, 12);
        for input in (0..sentence.len()).flat_map(|at| changes(&case, &sentence, at)) {
            recover_within(&case, &input, 100_000, 10);
        }
    }
}

/// At this length, a walk over the stack for each token would take many times the bound.
#[test]
fn every_change_ends_within_the_bound_in_long_lists_and_deep_nests() {
    let case = Case::of("s -> ε | x s | ( s ) s | [ l ] s ; l -> x | l , x");
    let n = 2_000;
    for text in
        ["x ".repeat(2 * n), "( ".repeat(n) + &") ".repeat(n), format!("[ {}x ]", "x , ".repeat(n))]
    {
        let sentence = terminals(&case.grammar, &text);
        for at in [0, n, sentence.len() - 1] {
            for input in changes(&case, &sentence, at) {
                // Only a truncation takes a full search, which fails, and then closes each bracket.
                let (fixed, per_token) =
                    if input.len() == at { (550_000, 150) } else { (1_000, 10) };
                assert!(recover_within(&case, &input, fixed, per_token).has_value);
            }
        }
    }
}

#[test]
fn random_tokens_use_up_the_allowance_and_then_take_few_steps_each() {
    let (case, mut rng) = (Case::of(STATEMENTS), Rng(11));
    let terminals = case.terminals();
    let input = Vec::from_iter((0..20_000).map(|_| rng.pick(&terminals)));
    recover_within(&case, &input, 4_000_000, 100);
}
