//! An `enum` of terminals takes all that logos documents.

use logos::{Lexer, Logos};
use lr_runtime::{ParseError, grammar};

#[test]
fn extras_errors_and_every_form_of_callback() {
    #[derive(Clone, Debug, Default, PartialEq)]
    enum Mistake {
        #[default]
        Unknown,
        Stray(String),
        Large,
    }
    fn stray(lexer: &mut Lexer<'_, Token>) -> Mistake {
        Mistake::Stray(lexer.slice().into())
    }
    fn number(lexer: &mut Lexer<'_, Token>) -> Result<u8, Mistake> {
        lexer.slice().parse().map_err(|_| Mistake::Large)
    }
    grammar! {
        parser Parser;
        #[derive(logos::Logos)]
        #[logos(crate = logos, extras = usize, error(Mistake, callback = stray))]
        #[logos(subpattern digit = "[0-9]", skip " ", skip("\n", |lexer| lexer.extras += 1))]
        enum Token {
            #[regex("(?&digit)+", number)] Number(u8),
            #[token("line", callback = |lexer| lexer.extras, priority = 20, ignore(case))] Line(usize),
            #[token(r"\", |lexer| lexer.extras > 0,)] Backslash,
            #[regex("'.*", |lexer| lexer.slice().len(), allow_greedy = true)] Rest(usize),
        }
        pub s -> (u8, usize, usize) { Number "line" "\\" Rest }
    }
    let parse = |text| Parser::parse(Token::lexer(text).spanned());
    assert_eq!(parse("7\n\nLINE \\ 'ab"), Ok((7, 2, 3)));
    assert!(matches!(parse("256"), Err(ParseError::Lexer { error: Mistake::Large, .. })));
    assert_eq!(parse("1 ?").unwrap_err().to_string(), r#"invalid token at 2..3: Stray("?")"#);
}

#[test]
fn bytes_that_are_not_text() {
    grammar! {
        parser Parser;
        #[derive(Logos)]
        #[logos(utf8 = false)]
        enum Token<'a> {
            #[token(b"\xff")] Mark,
            #[token(b"end")] End,
            #[regex(b"[\x00-\x09]+")] Data(&'a [u8]),
        }
        pub s -> &'a [u8] { b"\xff" Data "end" }
    }
    assert_eq!(Parser::parse(Token::lexer(b"\xff\x01\x02end")), Ok(&[1, 2][..]));
}

#[test]
fn type_parameters_and_several_lifetimes() {
    grammar! {
        parser Parser;
        #[derive(Logos)]
        #[logos(lifetime = 'src, extras = &'names [&'names str], type N = u32)]
        enum Token<'names, 'src, N> {
            #[regex("[a-z]+")] Word(&'src str),
            #[token("$", |lexer| lexer.extras[0])] Name(&'names str),
            #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Number(N),
        }
        pub s -> (&'src str, &'names str, N) { Word "$" Number }
    }
    assert_eq!(Parser::parse(Token::lexer_with_extras("ab$12", &["x"])), Ok(("ab", "x", 12)));
}

#[test]
#[deny(deprecated)]
fn what_the_lexer_skips_is_not_unused() {
    grammar! {
        parser Parser;
        #[derive(Logos)]
        enum Token {
            #[token("a")] A,
            #[token(" ", logos::skip)] Space,
            #[token("\t", callback = logos::skip)] Tab,
            #[token("\n", |_| logos::Skip)] Newline,
            #[regex("\r", |lexer| { lexer.bump(0); logos::Skip })] Return,
        }
        pub s { "a" }
    }
    assert_eq!(Parser::parse(Token::lexer(" \t\n\ra")), Ok(()));
}

#[test]
fn the_derive_may_be_renamed_or_conditional() {
    use logos::Logos as Lex;
    grammar! {
        parser Renamed;
        #[derive(Lex)]
        #[logos(skip " ")]
        enum First { #[token("a")] A }
        pub s { "a" }
    }
    grammar! {
        parser WithLexer;
        #[cfg_attr(test, derive(Debug, Logos))]
        enum Second { #[token("a")] A }
        pub s { "a" }
    }
    grammar! {
        parser WithoutLexer;
        #[cfg_attr(not(test), derive(Logos), logos(skip " "))]
        enum Third { #[token("a")] A }
        pub s { "a" }
    }
    assert_eq!(Renamed::parse(First::lexer(" a")), Ok(()));
    assert_eq!(WithLexer::parse(Second::lexer("a")), Ok(()));
    assert_eq!(WithoutLexer::parse([Third::A]), Ok(()));
}

#[test]
fn a_variant_may_be_configured_away() {
    grammar! {
        parser Parser;
        #[derive(Logos)]
        enum Token {
            #[cfg(test)] #[token("a")] A,
            #[cfg(not(test))] #[token("b")] B,
            #[cfg(not(test))] #[token("c", |_| 1)] C(u8),
        }
        pub s -> u8 { "a" => 0, "b" => 2, "c" }
    }
    assert_eq!(Parser::parse(Token::lexer("a")), Ok(0));
    assert!(Parser::parse(Token::lexer("b")).is_err());
}
