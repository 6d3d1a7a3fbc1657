//! `@` and `#[span]`.

use crate::spanned;
use lr_runtime::{Span, grammar};

#[test]
fn at_binds_a_symbols_span() {
    grammar! {
        parser Parser;
        match char { '(' => "(", ')' => ")", c => LETTER(c: char) }
        pub s -> String { open @ "(" all @ word:LETTER* ")" => format!("{open} {all} {}", word.len()) }
    }
    assert_eq!(Parser::parse(spanned(" ( ab c )")).unwrap(), "1..2 3..7 3");
}

#[test]
fn span_goes_on_the_header_a_rule_or_an_alternative() {
    grammar! {
        #[span(header)]
        parser Parser;
        match char { 'a' => "a", 'b' => "b" }
        pub s -> String { a:a b:b => format!("{header} {a} {b}") }
        #[span(rule)]
        a -> Span { "a" "a" => rule }
        b -> Span { #[span(own)] "b" => own, header @ "a" "b" => header }
    }
    assert_eq!(Parser::parse(spanned(" a a  b")).unwrap(), "1..7 1..4 6..7");
    assert_eq!(Parser::parse(spanned("aaab")).unwrap(), "0..4 0..2 2..3");
}

#[test]
fn an_empty_symbol_at_either_end_stretches_no_span() {
    grammar! {
        #[span(at)]
        parser Parser;
        match char { '(' => "(", ')' => ")", 'f' => Foo, 'b' => Bar }
        pub after -> Span { "(" foo_bar ")" }
        pub before -> Span { "(" bar_foo ")" }
        pub inlined -> Span { "(" both ")" }
        foo_bar -> Span { Foo Bar? => at }
        bar_foo -> Span { nothing Bar* Foo => at }
        #[inline] both -> Span { nothing Bar? Foo nothing => at }
        nothing { => () }
    }
    let foo = Ok(Span::from(2..3));
    assert_eq!(Parser::parse_after(spanned("( f )")), foo);
    assert_eq!(Parser::parse_before(spanned("( f )")), foo);
    assert_eq!(Parser::parse_inlined(spanned("( f )")), foo);
    assert_eq!(Parser::parse_after(spanned("( f b )")), Ok(Span::from(2..5)));
}

#[test]
fn an_empty_alternative_has_width_zero_whether_or_not_it_is_inlined() {
    grammar! {
        #[span(at)]
        parser Parser;
        match char { '(' => "(", ')' => ")" }
        pub s -> [Span; 3] { "(" a:kept b:inlined c @ "("? ")" => [a, b, c] }
        kept -> Span { => at }
        #[inline] inlined -> Span { => at }
    }
    assert_eq!(Parser::parse(spanned(" (   )")), Ok([Span::from(2..2); 3]));
}

#[test]
#[deny(unused_variables)]
fn a_span_that_an_action_does_not_use_is_no_warning() {
    struct Node {
        span: Span,
    }
    grammar! {
        #[span(span)]
        parser Parser;
        match char { 'a' => "a" }
        pub s -> usize { n:outer => { let span = n.span; span.end } }
        outer -> Node { n:inner "a" => Node { span: n.span } }
        inner -> Node { "a" => Node { span } }
    }
    assert_eq!(Parser::parse("aa".chars()), Ok(1));
}
