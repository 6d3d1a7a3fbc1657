//! What is legal in a `match`, an `enum` or a function's signature is legal in a grammar.

use crate::{compile, messages};
use lr_runtime::grammar;

#[test]
fn an_enum_has_a_where_clause_or_discriminants() {
    grammar! {
        parser Generic;
        enum Token<T>
        where
            T: Clone,
        {
            A(T),
        }
        pub s -> T { A }
    }
    grammar! {
        parser Numbered;
        enum Code { A = 1 << 2, B = { 1 } + 1, C = if true { 7 } else { 8 } - 1 }
        pub s { A B C }
    }
    assert_eq!(Generic::parse([Token::A(3)]), Ok(3));
    assert_eq!([Code::A as u8, Code::B as u8, Code::C as u8], [4, 2, 6]);
}

#[test]
fn elided_lifetimes_follow_a_signature_or_stand_in_a_macro() {
    macro_rules! first {
        ($a:ty => $b:ty) => {
            $a
        };
    }
    grammar! {
        parser Parser(
            mut f: Box<dyn FnMut(u8) + '_>,
            g: &mut (dyn FnMut(&u8) + '_),
            h: impl Fn(&str) -> &str + '_,
            text: first!(&str => u8),
            _: &[u8; (0..2usize).end],
        );
        match u8 { n => N('value: { if n > 9 { break 'value 9; } n }: u8) }
        pub s -> usize { n:N => { f(n); g(&n); h(text).len() } }
    }
    let (mut a, mut b) = (0, 0);
    let length =
        Parser::parse([12], Box::new(|n| a = n), &mut |n| b = *n, str::trim, " x", &[0; 2]);
    assert_eq!((length, a, b), (Ok(1), 9, 9));
}

#[test]
fn generics_hold_any_constant() {
    grammar! {
        parser Parser<T: Into<[u8; [1, 2][1]]> + Copy>(t: T) where [u8; (0..1usize).end]: Sized;
        match u8 { _ => A }
        pub s -> [u8; (0..2usize).end] { A => t.into() }
    }
    assert_eq!(Parser::parse([0], [1, 2]), Ok([1, 2]));
}

#[test]
fn tokens_are_borrowed_mutably() {
    enum Token {
        Word(String),
        End,
    }
    grammar! {
        parser Parser;
        match &mut Token {
            Token::Word(w) if !w.is_empty() => WORD(std::mem::take(w): String),
            &mut Token::End => END,
        }
        pub s -> String { WORD END }
    }
    let mut tokens = [Token::Word("a".into()), Token::End];
    assert!(Parser::start().accepts(&&mut tokens[0]));
    assert_eq!(Parser::parse(&mut tokens).unwrap(), "a");
    assert!(Parser::parse(&mut tokens).is_err());
}

#[test]
fn bytes_differ_from_the_text_that_looks_like_them() {
    grammar! {
        parser Parser;
        enum Token { #[token(b"\xC3\xA9")] A, #[token(b"\xE9")] B, #[token(b"\xFF")] C }
        pub s -> u8 { "é" => 1, b"\xE9" => 2, "ÿ" => 3 }
    }
    assert_eq!([Token::A, Token::B, Token::C].map(|t| Parser::parse([t]).unwrap()), [1, 2, 3]);
}

#[test]
fn an_iterators_skip_excuses_no_terminal() {
    let text = r#"parser P; enum T { A, #[regex("b", |l| l.chars().skip(1))] B } pub s { A }"#;
    assert_eq!(messages(&compile(text)), ["terminal `B` is never used"]);
}

#[test]
fn a_terminal_is_named_like_a_line_of_precedence() {
    grammar! {
        parser Parser;
        match char { '1' => N(1: i32), '+' => "+", '>' => right, '-' => "-" }
        precedence { left "+" right "-"; }
        pub e -> i32 { l:e "+" r:e => l + r, l:e right r:e => l * 10 + r, l:e "-" r:e => l - r, N }
    }
    assert_eq!(Parser::parse("1+1>1-1".chars()), Ok(20));
    let text = r#"parser P; match u8 { 0 => "a", 1 => "b" }
        precedence { left "a" right "b"; } pub s { "a" "b" }"#;
    assert_eq!(messages(&compile(text)), ["expected `;` after this"]);
}

/// If a bare `(start, token, end)` were a kind of item, `T` could not be inferred here.
#[test]
fn a_triple_is_a_token() {
    grammar! {
        parser Parser<T>;
        match T { t => ANY(t: T) }
        pub s -> T { ANY }
    }
    assert_eq!(format!("{:?}", Parser::parse([(0, 'a', 1)])), "Ok((0, 'a', 1))");
}

#[test]
fn a_pattern_can_bind_by_ref_mut() {
    struct Word(String);
    impl Drop for Word {
        fn drop(&mut self) {}
    }
    lr_runtime::grammar! {
        parser Words;
        match Word { Word(ref mut text) if !text.is_empty() => WORD(std::mem::take(text): String) }
        pub word -> String { WORD }
    }
    assert_eq!(Words::parse([Word("a".into())]).as_deref(), Ok("a"));
}

#[test]
fn self_in_the_bounds_of_an_enum_is_that_enum() {
    lr_runtime::grammar! {
        parser Pairs;
        enum Token<X: PartialEq<X>> where Self: Send { One(X), Nested(Box<Self>) }
        pub pair -> X { x:One Nested => x }
    }
    assert_eq!(Pairs::parse([Token::One(1), Token::Nested(Box::new(Token::One(2)))]), Ok(1));
}
