//! LALRPOP is the oracle for what an import builds. The CLI's tests see to it that the imports here
//! are what `cargo lr import` prints.

#![cfg(test)]
#![allow(unexpected_cfgs)]

use lalrpop_util::{ParseError as Theirs, lalrpop_mod};
use lr_runtime::ParseError as Ours;
use std::fmt::Debug;
use types::{Fault, Position, lex};

#[path = "../../../lr-cli/tests/cli/samples/types.rs"]
mod types;
mod script {
    include!("../../../lr-cli/tests/cli/samples/script.lalrpop.rs");
}
mod tokens {
    include!("../../../lr-cli/tests/cli/samples/tokens.lalrpop.rs");
}
lalrpop_mod!(
    #[allow(clippy::all)]
    their_script,
    "/script.rs"
);
lalrpop_mod!(
    #[allow(clippy::all)]
    their_tokens,
    "/tokens.rs"
);

#[derive(Debug, PartialEq)]
enum Outcome {
    Value(String),
    Unfinished,
    Refused,
    Failed(Fault),
}

fn theirs<L, T>(result: Result<impl Debug, Theirs<L, T, Fault>>) -> Outcome {
    match result {
        Ok(value) => Outcome::Value(format!("{value:?}")),
        Err(Theirs::UnrecognizedEof { .. }) => Outcome::Unfinished,
        Err(Theirs::User { error }) => Outcome::Failed(error),
        Err(_) => Outcome::Refused,
    }
}

fn ours<L, X>(result: Result<impl Debug, Ours<L, X, Fault>>) -> Outcome {
    match result {
        Ok(value) => Outcome::Value(format!("{value:?}")),
        Err(Ours::Action { error, .. }) => Outcome::Failed(error),
        Err(error) if error.found().is_some_and(|found| found.is_end()) => Outcome::Unfinished,
        Err(_) => Outcome::Refused,
    }
}

/// Grows each of `starts` by random words, keeps each word that LALRPOP takes, and compares the two outcomes
/// at every try. Gives the values.
fn compare(starts: &[&str], words: &str, run: impl Fn(&str) -> [Outcome; 2]) -> String {
    let (words, mut seed) = (Vec::from_iter(words.split(' ')), 1_u64);
    let (mut values, mut failures) = (String::new(), 0);
    for start in starts.iter().cycle().take(150) {
        let mut text = format!("{start} ");
        for _ in 0..300 {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let longer = format!("{text}{}  ", words[(seed >> 33) as usize % words.len()]);
            match run(&longer) {
                // An action that needs no lookahead runs before the next token here, and after it
                // there. So a wrong token, or the end, can hide a failure from LALRPOP.
                [Outcome::Refused, Outcome::Failed(_)] => continue,
                [Outcome::Unfinished, Outcome::Failed(_)] => {}
                [expected, found] if expected != found => {
                    panic!("{longer}: {expected:?}, {found:?}")
                }
                [Outcome::Value(value), _] => values += &value,
                [Outcome::Unfinished, _] => {}
                [outcome, _] => {
                    failures += usize::from(outcome != Outcome::Refused);
                    continue;
                }
            }
            text = longer;
            if text.len() > 60 {
                break;
            }
        }
    }
    assert!(failures > 0, "no action failed");
    values
}

#[test]
fn a_grammar_with_the_built_in_lexer_builds_the_same_values() {
    let parser = their_script::ScriptParser::new();
    // Random words would seldom reach these.
    let starts = [
        "",
        "",
        "while ? x { }",
        "while x {",
        "half 3",
        "half 0",
        "let x = - 3 ^ x",
        "let x = 3 + x - 3",
        "let x = x <> x",
        "let x = { x : x ( 3 , ) }",
        "mark , -",
        "say yz",
        "early 8",
        "early 3",
    ];
    let words = "; ; ; ; let LET while pair unit mark say half early never x yz 0 3 8 0x = { } ? : , + - ^ <> \
                 ( ) ) & _ ! . #note; 99999999999999999999 $";
    let values = compare(&starts, words, |text| {
        [theirs(parser.parse(2, text)), ours(script::Parser::parse(text, 2, text))]
    });
    for part in ["let ", "while ", "maybe ", "!\"", "(), ", "Some(\\\"-", "YZ", "Some(1)", "None"] {
        assert!(values.contains(part), "no value has {part}");
    }
    for part in ["small", "two lines", " + ", " - ", " ^ ", "(-", "<>", "Call {"] {
        assert!(values.contains(part), "no value has {part}");
    }
}

#[test]
fn a_grammar_with_external_tokens_builds_the_same_values() {
    let parser = their_tokens::ItemsParser::new();
    let values = compare(&[""], "a b w 0 1 2 % ( ) +", |text| {
        let (mut their_words, mut our_words) = (Vec::new(), Vec::new());
        let expected = parser.parse::<u32, _, _>(&mut their_words, lex(text));
        let found = tokens::Parser::parse::<u32, _>(lex(text), &mut our_words);
        // LALRPOP's `parse` also recovers.
        let has_recovered = expected.iter().flatten().any(|item| item.starts_with("skipped"));
        let is_lost = matches!(found, Err(Ours::Unexpected { .. })) && expected.is_err();
        match ours(found.map(|items| (items, our_words))) {
            Outcome::Refused if has_recovered || is_lost => [Outcome::Refused, Outcome::Refused],
            Outcome::Unfinished if has_recovered => [Outcome::Unfinished, Outcome::Unfinished],
            found => [theirs(expected.map(|items| (items, their_words))), found],
        }
    });
    for part in ["a left a", "a right b", "b right a", "b left b", "Sign('+')", "Some((3, '%'))"] {
        assert!(values.contains(part), "no value has {part}");
    }
}

#[test]
fn an_error_alternative_covers_the_same_tokens() {
    let text = "w ( b b b b ) w";
    let expected = their_tokens::ItemsParser::new().parse::<u32, _, _>(&mut Vec::new(), lex(text));
    let found = tokens::Parser::recover::<u32, _>(lex(text), &mut Vec::new());
    assert_eq!(found.errors[0].span().start, Position(20));
    assert_eq!(found.value, Some(expected.unwrap()));
}
