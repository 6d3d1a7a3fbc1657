//! Bindings, actions, repetition, groups, templates and inlining.

use lr_runtime::{Span, grammar};

/// A grammar over digits, letters and some punctuation.
macro_rules! parser {
    ($($rules:tt)*) => {
        grammar! {
            #[allow(unused)]
            parser Parser;
            match char {
                c @ '0'..='9' => DIGIT(c as u8 - b'0': u8),
                c @ 'a'..='z' => LETTER(c: char),
                ',' => ",", ';' => ";", '(' => "(", ')' => ")", '=' => "=",
            }
            $($rules)*
        }
    };
}

#[test]
fn bindings_are_patterns() {
    parser! {
        pub s -> (u8, char, u8) { mut n:DIGIT (c, m):(LETTER DIGIT) _:DIGIT ():";" => { n += 1; (n, c, m) } }
    }
    assert_eq!(Parser::parse("1a34;".chars()), Ok((2, 'a', 3)));
}

#[test]
fn an_alternative_may_be_empty() {
    parser! { pub s -> u8 { => 0, n:s ";" => n + 1 } }
    assert_eq!(["", ";;"].map(|text| Parser::parse(text.chars())), [Ok(0), Ok(2)]);
}

#[test]
fn no_action_gives_the_values_that_there_are() {
    type Alias = (u8, char);
    parser! {
        pub none -> () { "(" ")" }
        pub one -> u8 { "(" none DIGIT ")" }
        pub several -> (u8, char, u8) { DIGIT "," LETTER one }
        pub aliased -> Alias { DIGIT "," LETTER }
        pub dropped { DIGIT LETTER several }
    }
    assert_eq!(Parser::parse("()".chars()), Ok(()));
    assert_eq!(Parser::parse_one("(()7)".chars()), Ok(7));
    assert_eq!(Parser::parse_several("1,a(()2)".chars()), Ok((1, 'a', 2)));
    assert_eq!(Parser::parse_aliased("1,a".chars()), Ok((1, 'a')));
    assert_eq!(Parser::parse_dropped("0z1,a(()2)".chars()), Ok(()));
}

#[test]
fn repetition_gives_options_and_vectors() {
    parser! { pub s -> (Option<u8>, Vec<char>, Vec<()>, Option<()>) { DIGIT? LETTER* ";"+ ","? } }
    assert_eq!(Parser::parse(";".chars()), Ok((None, vec![], vec![()], None)));
    assert_eq!(
        Parser::parse("1ab;;,".chars()),
        Ok((Some(1), vec!['a', 'b'], vec![(); 2], Some(())))
    );
    assert!(Parser::parse("1ab".chars()).is_err());
}

#[test]
fn repetition_is_left_recursive() {
    grammar! {
        #[max_depth(6)]
        parser Parser;
        match char { 'a' => "a", ',' => "," }
        pub s -> usize { a:"a"* "," b:list<"a", ","> => a.len() + b.len() }
    }
    assert_eq!(Parser::parse(("a".repeat(100) + &",a".repeat(100)).chars()), Ok(200));
}

#[test]
fn values_survive_inlining_for_a_conflict() {
    parser! {
        pub s -> String {
            a:DIGIT? b:DIGIT c:(LETTER ",")* d:LETTER ";" => format!("{a:?} {b} {c:?} {d}"),
            a:DIGIT b:LETTER "=" => format!("{a} {b}"),
        }
    }
    let parse = |text: &str| Parser::parse(text.chars()).unwrap();
    assert_eq!(parse("12a,b,c;"), "Some(1) 2 ['a', 'b'] c");
    assert_eq!(parse("2c;"), "None 2 [] c");
    assert_eq!(parse("2c="), "2 c");
}

#[test]
fn a_group_is_valued_as_an_alternative_is() {
    parser! {
        pub s -> (u8, (char, u8)) { ("(" DIGIT ")" | DIGIT) (LETTER "=" DIGIT) ("," | ";" |) }
        pub mixed -> u8 { (LETTER | DIGIT DIGIT | ",")* ";" n:DIGIT => n }
    }
    assert_eq!(Parser::parse("(1)a=2;".chars()), Ok((1, ('a', 2))));
    assert_eq!(Parser::parse("1a=2".chars()), Ok((1, ('a', 2))));
    assert_eq!(Parser::parse_mixed("a12,;3".chars()), Ok(3));
}

#[test]
fn a_parameter_stands_for_its_arguments_type() {
    parser! {
        pub s -> (Vec<(char, u8)>, u8) { reversed<pair<LETTER, DIGIT>> ";" or_default<DIGIT> }
        pair<K, V> -> (K, V) { K "=" V }
        reversed<X> -> Vec<X> {
            => Vec::<X>::new(),
            x:X mut rest:reversed<X> => { rest.push(x); rest }
        }
        or_default<X> -> X { X, => X::default() }
    }
    assert_eq!(Parser::parse("a=1b=2;".chars()), Ok((vec![('b', 2), ('a', 1)], 0)));
}

#[test]
fn built_in_lists() {
    parser! {
        pub any -> Vec<u8> { list<DIGIT, ","> }
        pub some -> Vec<u8> { list1<DIGIT, LETTER> }
        pub last -> Vec<u8> { trailing<DIGIT, ","> }
    }
    let texts = ["", "1", "1,2", "1,2,", ","];
    let (none, one, two) = (Some(vec![]), Some(vec![1]), Some(vec![1, 2]));
    let any = texts.map(|text| Parser::parse_any(text.chars()).ok());
    assert_eq!(any, [none.clone(), one.clone(), two.clone(), None, None]);
    let some = texts.map(|text| Parser::parse_some(text.replace(',', "x").chars()).ok());
    assert_eq!(some, [None, one.clone(), two.clone(), None, None]);
    let last = texts.map(|text| Parser::parse_last(text.chars()).ok());
    assert_eq!(last, [none, one, two.clone(), two, None]);
}

#[test]
fn a_users_rule_hides_a_built_in_list() {
    parser! {
        pub s -> (usize, Vec<u8>) { list1<LETTER, ","> ";" list<DIGIT, ","> }
        list1<X, S> -> usize { all:(X S)+ => all.len() }
    }
    assert_eq!(Parser::parse("a,b,;1,2".chars()), Ok((2, vec![1, 2])));
}

#[test]
fn inlined_actions_run_from_left_to_right() {
    grammar! {
        parser Parser(log: &mut String);
        match char { 'a' => "a", 'b' => "b" }
        // As rules of their own, `x` and `y` would be in conflict.
        pub s { x "a" both "a" => log.push('1'), y "a" "b" => log.push('2') }
        #[inline] both { y x => log.push('b') }
        #[inline] pub x { => log.push('x') }
        #[inline] y { => log.push('y') }
    }
    let mut log = String::new();
    Parser::parse("aa".chars(), &mut log).unwrap();
    Parser::parse("ab".chars(), &mut log).unwrap();
    Parser::parse_x("".chars(), &mut log).unwrap();
    assert_eq!(log, "xyxb1y2x");
}

#[test]
fn error_matches_only_in_recovery_and_gives_its_span() {
    parser! {
        pub s -> Vec<Result<u8, Span>> { statement* }
        statement -> Result<u8, Span> { n:DIGIT ";" => Ok(n), at:skipped => Err(at) }
        skipped -> Span { error ";" }
    }
    assert!(Parser::parse("1;ab;2;".chars()).is_err());
    let value = Parser::recover("1;ab;2;".chars()).value;
    assert_eq!(value, Some(vec![Ok(1), Err((2..4).into()), Ok(2)]));
}

#[test]
fn doc_comments_go_on_everything() {
    grammar! {
        /// Header.
        parser Parser(/** Parameter. */ one: u8);
        /// Type.
        type Location = usize;
        /// Terminals.
        match char { /** Arm. */ '+' => "+", '1' => "1" }
        /// Precedence.
        precedence { /** Level. */ left "+"; }
        /// Rule.
        pub e -> u8 { /** Alternative. */ l:e "+" r:e => l + r, /** Another. */ "1" => one }
    }
    assert_eq!(Parser::parse("1+1".chars(), 1), Ok(2));
}

#[test]
#[deny(warnings)]
fn the_unit_value_of_a_rule_can_be_used_without_a_warning() {
    lr_runtime::grammar! {
        parser Parser;
        match u8 { n => N(n: u8) }
        pub s -> Result<(), u8> { nothing:skip => Ok(nothing) }
        skip { N }
    }
    assert_eq!(Parser::parse([1]), Ok(Ok(())));
}
