//! The header, its attributes, `type Error` and `type Location`.

use lr_runtime::{ParseError, Span, grammar};

#[test]
fn parameters_follow_the_tokens_and_reach_every_action() {
    grammar! {
        parser Parser(seen: &mut Vec<char>, weight: u32, name: &str, mut count: u32);
        match char { c @ 'a'..='z' => LETTER(c: char) }
        pub word -> String { letter+ => format!("{name} {count}") }
        letter { c:LETTER => { seen.push(c); count += weight; } }
    }
    let mut seen = Vec::new();
    assert_eq!(Parser::parse("ab".chars(), &mut seen, 3, "total", 1).unwrap(), "total 7");
    assert_eq!(seen, ['a', 'b']);
}

#[test]
fn attributes_that_are_not_ours_go_on_the_struct() {
    grammar! {
        /// Documented.
        #[derive(Debug, Clone, Copy, Default)]
        pub(crate) parser Parser;
        match char { 'a' => "a" }
        pub s { "a" }
    }
    assert_eq!(format!("{Parser:?}"), "Parser");
}

#[test]
fn every_algorithm_parses() {
    macro_rules! depth {
        ($algorithm:ident) => {{
            grammar! {
                #[algorithm($algorithm)]
                parser Parser;
                match char { '(' => "(", ')' => ")", 'x' => "x" }
                pub s -> u32 { "(" n:s ")" => n + 1, "x" => 0 }
            }
            Parser::parse("((x))".chars()).unwrap()
        }};
    }
    assert_eq!([depth!(lr0), depth!(slr), depth!(lalr), depth!(ielr), depth!(lr1)], [2; 5]);
}

#[test]
fn ielr_takes_what_lalr_cannot() {
    grammar! {
        #[algorithm(ielr)]
        parser Parser;
        match char { 'a' => "a", 'b' => "b", 'c' => "c", 'd' => "d", 'e' => "e" }
        pub s -> char { "a" x "d", "b" y "d", "a" y "e", "b" x "e" }
        x -> char { "c" => 'x' }
        y -> char { "c" => 'y' }
    }
    let parsed = ["acd", "bcd", "ace", "bce"].map(|text| Parser::parse(text.chars()).unwrap());
    assert_eq!(parsed, ['x', 'y', 'y', 'x']);
}

#[test]
fn declared_conflicts_shift_or_take_the_earlier_alternative() {
    grammar! {
        #[conflicts(shift_reduce = 1, reduce_reduce = 2)]
        parser Parser;
        match char { '-' => "-", '1' => "1" }
        pub e -> i32 { l:e "-" r:e => l - r, "1" => 1, "1" => 100 }
    }
    assert_eq!(Parser::parse("1-1-1".chars()), Ok(1));
}

#[test]
fn max_depth_limits_the_stack() {
    grammar! {
        #[max_depth(1_0)]
        parser Parser;
        match char { '(' => "(", ')' => ")" }
        pub s { "(" s? ")" }
    }
    let nested = |depth| Parser::parse(("(".repeat(depth) + &")".repeat(depth)).chars());
    assert_eq!(nested(5), Ok(()));
    assert!(matches!(nested(11), Err(ParseError::TooDeep { limit: 10, .. })));
}

#[test]
fn actions_fail_with_question_mark_and_return() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Number,
        Zero,
    }
    impl From<std::num::ParseIntError> for Fault {
        fn from(_: std::num::ParseIntError) -> Self {
            Self::Number
        }
    }
    grammar! {
        parser Parser;
        pub quotient -> u8 {
            l:number "/" r:number => {
                if r == 0 {
                    return Err(Fault::Zero);
                }
                l / r
            }
            "/" => return Err(Fault::Number),
        }
        number -> u8 { digits:DIGIT+ => String::from_iter(digits).parse()? }
        match char { '/' => "/", c => DIGIT(c: char) }
        type Error = Fault;
    }
    let failure = |text: &str| match Parser::parse(text.chars()) {
        Err(ParseError::Action { span, error, .. }) => (span.start..span.end, error),
        other => panic!("{other:?}"),
    };
    assert_eq!(Parser::parse("84/2".chars()), Ok(42));
    assert_eq!(failure("1/999"), (2..5, Fault::Number));
    assert_eq!(failure("1/0"), (0..3, Fault::Zero));
}

#[test]
fn locations_are_of_any_type() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Place(&'static str);
    grammar! {
        parser Parser;
        type Location = Place;
        match char { 'a' => "a" }
        #[span(at)]
        pub s -> Span<Place> { "a" "a" => at }
    }
    let tokens = [('a', Place("w")..Place("x")), ('a', Place("y")..Place("z"))];
    assert_eq!(Parser::parse(tokens), Ok(Span { start: Place("w"), end: Place("z") }));
}

#[test]
#[deny(non_camel_case_types, unused_variables)]
fn lints_reach_the_struct_and_the_actions() {
    grammar! {
        #[allow(non_camel_case_types, unused_variables)]
        parser lower_case;
        match char { c => ANY(c: char) }
        pub s -> u8 { unused:ANY => 1 }
    }
    assert_eq!(lower_case::parse(['a']), Ok(1));
}
