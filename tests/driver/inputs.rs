//! The kinds of iterator that `parse` takes, and when it reads from them.

use lr_runtime::{ParseError, Span, grammar};
use std::cell::RefCell;

grammar! {
    parser Sum;

    match char {
        c @ '0'..='9' => DIGIT(c as u32 - 48: u32),
        '+' => '+',
    }

    pub sum -> u32 {
        l:sum '+' r:DIGIT => l + r,
        DIGIT,
    }
}

#[test]
fn every_kind_of_item_needs_no_annotation() {
    let spanned = |text: &'static str| text.char_indices().map(|(at, c)| (c, at * 10..at * 10 + 2));
    let check = |c| if c == '?' { Err("lexer") } else { Ok(c) };
    macro_rules! each_kind {
        ($text:expr, $then:expr) => {
            [
                $then(Sum::parse($text.chars().map(check))),
                $then(Sum::parse(spanned($text).map(|(c, at)| (check(c), at)))),
                $then(Sum::parse(
                    spanned($text).map(|(c, at)| check(c).map(|c| (at.start, c, at.end))),
                )),
            ]
        };
    }
    assert_eq!((Sum::parse("1+2".chars()), Sum::parse(spanned("1+2"))), (Ok(3), Ok(3)));
    assert_eq!(each_kind!("1+2", Result::ok), [Some(3); 3]);

    let span =
        |result: Result<u32, ParseError<usize, &str>>| result.unwrap_err().span().to_string();
    assert_eq!(Sum::parse("1++".chars()).unwrap_err().span(), Span { start: 2, end: 3 });
    assert_eq!(Sum::parse(spanned("1++")).unwrap_err().span(), Span { start: 20, end: 22 });
    assert_eq!(each_kind!("1++", span), ["2..3", "20..22", "20..22"]);
    assert_eq!(each_kind!("1+", span), ["2..2", "12..12", "12..12"]);
    assert_eq!(each_kind!("", span), ["0..0"; 3]);
    assert_eq!(each_kind!("1+?", span), ["2..3", "20..22", "12..12"]);

    let is_lexers = |result| matches!(result, Err(ParseError::Lexer { error: "lexer", .. }));
    assert_eq!(each_kind!("1+?", is_lexers), [true; 3]);
}

#[test]
fn nothing_is_read_after_an_error() {
    let mut rest = "1++23".chars();
    assert!(Sum::parse(&mut rest).is_err());
    assert_eq!(rest.as_str(), "23");
}

grammar! {
    parser Lines(log: &RefCell<String>);

    match char { 'a' => 'a', ';' => ';' }

    pub lines {
        => log.borrow_mut().push('^'),
        lines line,
    }
    pub line { word ';' => log.borrow_mut().push('L') }
    word {
        'a' => log.borrow_mut().push('W'),
        'a' 'a' => log.borrow_mut().push('V'),
    }
}

#[test]
fn a_reduction_that_needs_no_lookahead_runs_before_the_next_token_is_read() {
    let log = RefCell::new(String::new());
    let tokens = "a;aa;".chars().inspect(|&c| log.borrow_mut().push(c));
    assert_eq!(Lines::parse(tokens, &log), Ok(()));
    assert_eq!(log.into_inner(), "^a;WLaaV;L");
}

#[test]
fn each_pub_rule_has_its_function() {
    let log = RefCell::new(String::new());
    assert!(Lines::parse_line("a;".chars(), &log).is_ok());
    assert!(Lines::parse_line("a;a;".chars(), &log).is_err());
    assert!(Lines::parse_lines("a;a;".chars(), &log).is_ok());
}
