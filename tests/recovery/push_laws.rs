//! What holds of the push parser for every grammar.

use crate::cases::{Case, id, productions};
use lr_core::grammar::TerminalId;
use lr_runtime::__private::{Push, parse};
use lr_tests::{Rng, expected};
use std::cell::RefCell;

/// Pushes a sentence, and wrong tokens before each of its own. Gives how many were refused.
fn push_with_noise(rng: &mut Rng, case: &Case, sentence: &[TerminalId]) -> usize {
    let (log, mut refusals) = (RefCell::new(Vec::new()), 0);
    let machine = case.loaded.logger(|id| log.borrow_mut().push(id));
    let mut parser = Push::new(machine, case.loaded.start);
    let all = case.reductions(sentence);
    let parse_error = |input: &[TerminalId]| {
        parse(case.loaded.logger(|_| {}), case.loaded.start, input.iter().copied(), |_| ()).err()
    };
    for at in 0..=sentence.len() {
        let wanted = expected(&case.grammar, &case.table, &sentence[..at]);
        let mut listed: Vec<_> = parser.expected().into_iter().map(id).collect();
        listed.sort();
        assert_eq!(listed, wanted, "{:?} in {:?}", &sentence[..at], case.grammar);
        for terminal in case.terminals() {
            assert_eq!(parser.accepts(&terminal), wanted.contains(&terminal));
            if !wanted.contains(&terminal) && rng.percent(50) {
                let refusal = parser.push(terminal).unwrap_err();
                assert_eq!(refusal.token, Some(terminal));
                let input = [&sentence[..at], &[terminal]].concat();
                assert_eq!(Some(refusal.error), parse_error(&input));
                refusals += 1;
            }
        }
        // Just the actions that `parse` runs before it reads on.
        let due = all.partition_point(|reduction| reduction.1 <= at);
        assert_eq!(*log.borrow(), productions(&all[..due]));
        match sentence.get(at) {
            Some(&terminal) if wanted.contains(&terminal) => parser.push(terminal).unwrap(),
            Some(_) => return refusals,
            None => {}
        }
    }
    let error = parser.finish(|_| ()).err();
    assert_eq!(error, parse_error(sentence));
    if error.is_none() {
        assert_eq!(*log.borrow(), productions(&all));
    }
    refusals
}

#[test]
fn pushing_does_what_parse_does_and_a_refused_token_changes_nothing() {
    let (mut rng, mut refusals) = (Rng(4), 0);
    for _ in 0..400 {
        let case = Case::random(&mut rng);
        for _ in 0..4 {
            let mut sentence = case.sentence(&mut rng, 12);
            if rng.percent(30) {
                sentence.truncate(rng.below(sentence.len() + 1));
            }
            refusals += push_with_noise(&mut rng, &case, &sentence);
        }
    }
    assert!(refusals > 3_000, "{refusals}");
}

/// Stacks that grow and shrink by far more than the segments of the recogniser's memo, whose
/// entries would give wrong answers if they outlived their states.
#[test]
fn so_it_is_on_deep_right_recursive_stacks() {
    let case = Case::of("s -> a s o | ( s ) t | [ s ] t | x | x ! ; t -> ε | + s ; o -> ε");
    let mut rng = Rng(5);
    for _ in 0..6 {
        let mut text = String::new();
        for brackets in [("(", ")"), ("[", "]"), ("(", ")")] {
            let list = "a ".repeat(50 + rng.below(30));
            text += &format!("{} {list} x {} + ", brackets.0, brackets.1);
        }
        let sentence = lr_tests::terminals(&case.grammar, &(text + "x"));
        assert!(push_with_noise(&mut rng, &case, &sentence) > 100);
    }
}
