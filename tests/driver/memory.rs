//! Drops, depth, and the limit on depth.

use lr_runtime::{ParseError, grammar};
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How often each value has been dropped.
type Drops = RefCell<Vec<u32>>;

struct Tracked<'a>(usize, &'a Drops);

fn tracked(drops: &Drops) -> Tracked<'_> {
    drops.borrow_mut().push(0);
    Tracked(drops.borrow().len() - 1, drops)
}

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut()[self.0] += 1;
    }
}

grammar! {
    parser Owner<'a>(drops: &'a Drops);
    type Error = Tracked<'a>;

    match (char, Tracked<'a>) {
        ('a', value) => A(value: Tracked<'a>),
        ('(', value) => OPEN(value: Tracked<'a>),
        (')', _) => ")",
        ('!', _) => "!",
        ('?', _) => "?",
        (',', _) => ",",
    }

    pub list -> Tracked<'a> {
        item,
        _l:list "," r:item => r,
    }
    item -> Tracked<'a> {
        A,
        OPEN list ")" => tracked(drops),
        _a:A "!" => panic!("in an action"),
        A "?" => return Err(tracked(drops)),
    }
}

#[test]
fn every_value_is_dropped_once_however_the_parse_ends() {
    // The depths are within the stack's first buffer, and past it.
    for depth in [0, 3, 300] {
        for (core, outcome) in [
            ("a,a", "ok"),
            ("a,aa", "syntax"),
            ("a,#", "syntax"),
            ("a,a?", "action"),
            ("a,a!", "panic"),
            ("a,%", "lexer"),
        ] {
            let (text, drops) =
                (format!("{}{core}{}", "(a,".repeat(depth), ")".repeat(depth)), Drops::default());
            let tokens =
                text.chars().map(|c| if c == '%' { Err(()) } else { Ok((c, tracked(&drops))) });
            let ended = match catch_unwind(AssertUnwindSafe(|| Owner::parse(tokens, &drops))) {
                Ok(Ok(value)) => {
                    assert_eq!(drops.borrow()[value.0], 0);
                    "ok"
                }
                Ok(Err(ParseError::Action { .. })) => "action",
                Ok(Err(ParseError::Lexer { .. })) => "lexer",
                Ok(Err(_)) => "syntax",
                Err(_) => "panic",
            };
            assert_eq!(ended, outcome);
            let drops = drops.into_inner();
            assert!(
                drops.len() >= 2 + 3 * depth && drops.iter().all(|&n| n == 1),
                "{core}: {drops:?}"
            );
        }
    }
}

#[test]
fn input_nested_a_million_deep_parses() {
    grammar! {
        parser Nest;
        match u8 { b'(' => OPEN(1: u32), b')' => ")" }
        pub nest -> u32 { => 0, one:OPEN n:nest ")" => one + n }
    }
    let input = [vec![b'('; 1_000_000], vec![b')'; 1_000_000]].concat();
    assert_eq!(Nest::parse(input.iter().copied()), Ok(1_000_000));
    assert_eq!(
        Nest::parse(input[..1_500_000].iter().copied()).unwrap_err().expected()[0].name(),
        ")"
    );
}

#[test]
fn max_depth_is_an_error_after_the_token_that_passes_it() {
    grammar! {
        #[max_depth(10)]
        parser Shallow;
        match char { '(' => "(", ')' => ")", 'x' => "x" }
        pub nest { "x", "(" nest ")" }
    }
    let nested =
        |depth| Shallow::parse(format!("{}x{}", "(".repeat(depth), ")".repeat(depth)).chars());
    assert_eq!(nested(8), Ok(()));
    let message = nested(50).unwrap_err().to_string();
    assert_eq!(message, "input nested too deeply at 10..10: the parser's limit is 10");
}

#[test]
fn a_wrong_token_is_blamed_though_its_reductions_fill_the_stack() {
    grammar! {
        #[max_depth(2)]
        parser Tight;
        match char { 'a' => "a", 'b' => "b", 'c' => "c" }
        pub all { "a" maybe "c" }
        maybe { => (), "b" }
    }
    assert!(matches!(Tight::parse("ac".chars()), Err(ParseError::TooDeep { .. })));
    let error = Tight::parse("aa".chars()).unwrap_err();
    assert_eq!(error.to_string(), "unexpected `a` at 1..2, expected `b` or `c`");
    assert_eq!(Tight::recover("aa".chars()).errors[0], error);
}
