//! Sentences, checked by `trace`.

use crate::support::{CALC_RS, CALC_Y, EXPRESSIONS, as_yacc, printed, run};
use std::collections::BTreeSet;

#[test]
fn a_seed_fixes_the_sentences() {
    let with = |seed| printed(&["generate", "--seed", seed], "g.rs", CALC_RS);
    assert_eq!(with("1"), with("1"));
    assert_ne!(with("1"), with("2"));
}

#[test]
fn sentences_vary_up_to_the_length() {
    let text =
        printed(&["generate", "--count", "300", "--length", "15"], "g.y", as_yacc(EXPRESSIONS));
    let lengths = BTreeSet::from_iter(text.lines().map(|line| line.split(' ').count()));
    assert_eq!(Vec::from_iter(lengths), [1, 3, 5, 7, 9, 11, 13, 15]);
    assert_eq!(text.lines().count(), 300);
    assert!(BTreeSet::from_iter(text.lines()).len() > 120);
}

#[test]
fn a_great_length_is_used() {
    let text = printed(&["generate", "--length", "5000"], "g.y", as_yacc(EXPRESSIONS));
    let longest = text.lines().map(|line| line.split(' ').count()).max().unwrap();
    assert!((2500..=5000).contains(&longest));
}

#[test]
fn the_parser_accepts_each_sentence() {
    // The grammar derives `a < b < c`, which `%nonassoc` rejects, and it has `error`.
    for sentence in printed(&["generate", "--count", "30"], "g.y", CALC_Y).lines() {
        assert!(!sentence.contains("error"));
        printed(&["trace", sentence], "g.y", CALC_Y);
    }
}

#[test]
fn a_cover_reduces_every_production_that_has_no_error() {
    let table = printed(&["table"], "g.y", CALC_Y);
    let productions = table.lines().filter(|line| line.contains('→') && !line.contains("error"));
    let wanted = BTreeSet::from_iter(
        productions.map(|line| line.split_whitespace().next().unwrap().to_owned()),
    );
    let mut reduced = BTreeSet::new();
    for sentence in printed(&["generate", "--cover"], "g.y", CALC_Y).lines() {
        let trace = printed(&["trace", sentence], "g.y", CALC_Y);
        reduced.extend(
            trace.split("reduce ").skip(1).map(|rest| rest.split(':').next().unwrap().to_owned()),
        );
    }
    assert_eq!(reduced, wanted);
    assert_eq!(wanted.len(), 15);
}

#[test]
fn a_cover_looks_past_the_shortest_context_and_names_what_it_misses() {
    // `b` is never reduced at the start, but it is after `y y`. `c` never is.
    let output = run(
        &["generate", "--cover"],
        "g.y",
        as_yacc("s -> a | b | c | y y b ; a -> x ; b -> x ; c -> x"),
    );
    assert_eq!(output.out, "x\ny y x\n");
    assert!(
        output.err.contains("no sentence for 3 productions")
            && output.err.contains("g.y:5: c → \"x\"")
    );
}

#[test]
fn enormous_sentences_are_refused() {
    let doubling = String::from_iter((0..60).map(|n| format!("r{n}: r{0} r{0};\n", n + 1)));
    let output = run(&["generate"], "g.y", format!("%%\n{doubling}r60: 'x';"));
    assert!(output.status == 1 && output.err.contains("the limit of 100000 terminals"));
}
