//! Guards may see what actions have done, and may even change their answers.

use crate::hostile;
use lr_runtime::{Recovered, grammar, with_text};
use lr_tests::Rng;
use std::cell::RefCell;
use std::ops::Range;

fn characters(text: &str) -> impl Iterator<Item = (char, Range<usize>)> {
    text.char_indices().filter(|(_, c)| !c.is_whitespace()).map(|(at, c)| (c, at..at + 1))
}

fn messages<T>(recovered: &Recovered<T>) -> Vec<String> {
    recovered.errors.iter().map(ToString::to_string).collect()
}

thread_local!(static DECLARED: RefCell<Option<String>> = RefCell::default());

trait Letter {
    fn is_declared(&self) -> bool;
}

impl Letter for char {
    fn is_declared(&self) -> bool {
        DECLARED.with_borrow(|all| all.as_ref().is_some_and(|all| all.contains(*self)))
    }
}

grammar! {
    parser Declarations;

    match char {
        '#' => "#", ';' => ";", '(' => "(", ')' => ")",
        c @ 'a'..='z' if c.is_declared() => TYPE,
        c @ 'a'..='z' => NAME(c: char),
    }

    pub file -> String { all:item* => all.into_iter().collect() }

    item -> char {
        "#" name:NAME ";" => { DECLARED.with_borrow_mut(|all| all.get_or_insert_default().push(name)); 'T' }
        TYPE NAME ";" => 'D',
        NAME "(" ")" ";" => 'C',
    }
}

fn declarations(text: &str) -> (Option<String>, Vec<String>) {
    DECLARED.take();
    let recovered = Declarations::recover(with_text(text, characters(text)));
    (recovered.value.clone(), messages(&recovered))
}

#[test]
fn a_method_that_sees_the_actions_causes_no_error_in_a_valid_text() {
    assert_eq!(declarations("#t; t x; f(); t y;"), (Some("TDCD".into()), vec![]));
}

#[test]
fn nor_does_it_cause_further_errors_in_a_text_with_a_mistake() {
    let error = "unexpected `;` at 11..12, expected `)`; missing `)`";
    assert_eq!(declarations("#t; t x; f(; t y;"), (Some("TDCD".into()), vec![error.into()]));
    let error = "unexpected `;` at 2..3, expected `)`";
    assert_eq!(declarations("f(; #t; t x; t y;"), (Some("CTDD".into()), vec![error.into()]));
}

#[test]
fn a_mistake_that_was_found_with_other_answers_is_found_again() {
    let error = "unexpected TYPE at 6..7, expected NAME; remove TYPE";
    assert_eq!(declarations("#t; t t x; f();"), (Some("TDC".into()), vec![error.into()]));
}

grammar! {
    parser Call;

    match char {
        '(' => "(", ')' => ")", ',' => ",",
        c if c.is_ascii_digit() => DIGIT(c: char),
        c if c.is_alphabetic() => NAME,
    }

    pub call -> Vec<char> { NAME "(" list<DIGIT, ","> ")" }
}

#[test]
fn guards_keep_the_repairs_before_the_refused_token() {
    let text = "f(1,2,)";
    let recovered = Call::recover(with_text(text, characters(text)));
    assert_eq!(recovered.value, Some(vec!['1', '2']));
    assert_eq!(recovered.errors[0].report(text).headline(), "unexpected `,` before `)`");
}

#[test]
fn a_mistake_that_only_a_guard_shows_is_mended_from_there_on_with_the_text() {
    let text = "f(1,x,2)";
    let recovered = Call::recover(with_text(text, characters(text)));
    assert_eq!((recovered.value, recovered.errors.len()), (Some(vec!['1', '2']), 1));
    assert_eq!(recovered.errors[0].span(), (4..5).into());
}

#[test]
fn wild_spans_and_changing_answers_give_a_value_or_errors() {
    let (mut rng, mut valid) = (Rng(24), 0);
    let good = "a = b ; \n { \n  t c ; \n  d = ( e , ( f ) ) ; \n } \n t g ;";
    for _ in 0..3_000 {
        let mut words = Vec::from_iter(good.split(' '));
        for _ in 0..rng.below(4) {
            let at = rng.below(words.len());
            words[at] = rng.pick(&["", "(", ")", "{", "}", ";", "t", "t t", "=", "?", "é", "\n"]);
        }
        let bytes = Vec::from_iter((0..2 + rng.below(12)).map(|_| rng.below(256) as u8));
        valid += usize::from(hostile::check(&words.join(" "), &bytes));
    }
    assert!((300..2_000).contains(&valid), "{valid}");
}
