//! The two forms of terminals.

use logos::Logos;
use lr_runtime::grammar;
use std::cell::RefCell;

#[test]
fn arms_have_guards_and_choices_and_the_first_wins() {
    // No trait at all.
    enum Token<'src> {
        Word(&'src str),
        Op(char),
        Other,
    }
    grammar! {
        parser Parser;
        match Token<'src> {
            Token::Word("let" | "var") => "let",
            Token::Word(w) => IDENT(w: &'src str),
            Token::Op(op) if "<>".contains(op) => COMPARE(op: char),
            Token::Op('≠') => COMPARE('!': char),
            Token::Op('=') => '=',
        }
        pub s -> (&'src str, char) { "let" IDENT '=' COMPARE }
    }
    let source = String::from("x");
    let parse = |first, last| Parser::parse([first, Token::Word(&source), Token::Op('='), last]);
    assert_eq!(parse(Token::Word("let"), Token::Op('<')), Ok(("x", '<')));
    assert_eq!(parse(Token::Word("var"), Token::Op('≠')), Ok(("x", '!')));
    let error = parse(Token::Word("let"), Token::Other).unwrap_err();
    assert_eq!(error.to_string(), "unexpected token at 3..4, expected COMPARE");
}

#[test]
fn tokens_are_bytes_strings_or_structs() {
    struct Lexeme {
        kind: u8,
        text: String,
    }
    grammar! {
        parser Bytes;
        match u8 { b'\n' => '\n', d @ b'0'..=b'9' => DIGIT(d - b'0': u8) }
        pub s -> u8 { DIGIT '\x0a' }
    }
    grammar! {
        parser Words;
        match &str { "\"" => r#"""#, word => WORD(word: &str) }
        pub s -> &str { "\"" WORD "\"" }
    }
    grammar! {
        parser Structs;
        match Lexeme { Lexeme { kind: 0, text } => TEXT(text: String), Lexeme { kind: 1, .. } => END }
        pub s -> String { TEXT END }
    }
    assert_eq!(Bytes::parse(*b"7\n"), Ok(7));
    assert_eq!(Words::parse(String::from("\" a \"").split(' ')), Ok("a"));
    let lexemes = [0, 1].map(|kind| Lexeme { kind, text: "t".into() });
    assert_eq!(Structs::parse(lexemes).unwrap(), "t");
}

#[test]
fn an_enum_declares_the_tokens() {
    grammar! {
        parser Parser;
        /// Documented.
        #[derive(Debug, PartialEq)]
        enum Token<'a, T = u8> where T: Copy {
            /// Documented.
            #[token("+")] #[token("plus")] Plus,
            One(&'a str),
            Two(T, Vec<T>),
            Named { x: u8, y: Option<Box<Self>> },
            Nothing(()),
        }
        pub s -> (&'a str, T, u8) {
            "+" "plus" Plus Nothing a:One (b, _):Two (c, _):Named => (a, b, c),
        }
    }
    use Token::*;
    let tokens =
        [Plus, Plus, Plus, Nothing(()), One("a"), Two('b', vec![]), Named { x: 3, y: None }];
    assert_eq!(Parser::parse(tokens), Ok(("a", 'b', 3)));
}

#[test]
fn an_enum_is_also_the_lexer() {
    grammar! {
        parser Parser;
        #[derive(Logos, Debug)]
        #[logos(skip r"\s+")]
        pub enum Token<'src> {
            #[regex("[0-9]+", |l| l.slice().parse().ok())] #[name("a number")] Num(i64),
            #[regex("[a-z]+")] Word(&'src str),
            #[token("yes", |_| true)] #[token("no", |_| false)] Bool(bool),
            #[token("+")] Plus,
            #[regex("#[a-z]*", logos::skip)] Comment,
        }
        pub s -> (Vec<i64>, &'src str, bool) { list1<Num, "+"> Word Bool }
    }
    let parse = |text| Parser::parse(Token::lexer(text).spanned());
    assert_eq!(parse("1 + 22 #c ab no"), Ok((vec![1, 22], "ab", false)));
    let message = |text| parse(text).unwrap_err().to_string();
    assert_eq!(message("1 + +"), "unexpected `+` at 4..5, expected a number");
    assert_eq!(message("1 a a"), "unexpected Word at 4..5, expected Bool");
}

#[test]
fn names_stand_in_messages() {
    grammar! {
        parser Parser;
        match char { #[name("a digit")] '0'..='9' => DIGIT, '-' => "-", '=' => "=", ';' => ";" }
        pub s { DIGIT "=" value ";" }
        #[name("a value")]
        value { DIGIT, "-" DIGIT }
    }
    let error = |text: &str| Parser::parse(text.chars()).unwrap_err();
    assert_eq!(error("=").to_string(), "unexpected `=` at 0..1, expected a digit");
    assert_eq!(error("1=;").to_string(), "unexpected `;` at 2..3, expected a value");
    assert_eq!(Vec::from_iter(error("1=;").expected().iter().map(|t| t.name())), ["a digit", "-"]);
}

#[test]
fn an_inlined_rule_keeps_its_name() {
    grammar! {
        parser Parser;
        match char { '1' => "1", '+' => "+", '-' => "-", '!' => "!" }
        precedence { left "+" "-"; }
        pub e { e operator e, #[prec("+")] sign "1", "1" }
        #[inline] #[name("an operator")] operator { "+", "-" }
        #[inline] #[name("a sign")] sign { "-", "!" }
    }
    let message = |text: &str| Parser::parse(text.chars()).unwrap_err().message().to_string();
    assert_eq!(message("1+11"), "unexpected `1`, expected an operator or end of input");
    assert_eq!(message("1++"), "unexpected `+`, expected `1` or a sign");
}

#[test]
fn repair_inserts_the_value_given() {
    grammar! {
        parser Parser;
        enum Token { #[insert(40 + 2)] Num(u8), Open, Close }
        pub s -> u8 { Open Num Close }
    }
    assert_eq!(Parser::parse([Token::Open, Token::Num(1), Token::Close]), Ok(1));
    let recovered = Parser::recover([Token::Open, Token::Close]);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(42), 1));
}

#[test]
fn an_action_steers_the_lexer() {
    grammar! {
        parser Parser<'a>(types: &RefCell<Vec<&'a str>>);
        enum Token<'a> {
            Name(&'a str),
            Type(&'a str),
            #[token("typedef")] Typedef,
            #[token("*")] Star,
            #[token(";")] Semicolon,
        }
        pub unit -> Vec<String> { statement* }
        statement -> String {
            "typedef" t:Name ";" => { types.borrow_mut().push(t); format!("type {t}") }
            t:Type "*" x:Name ";" => format!("{x} points to {t}"),
            a:Name "*" b:Name ";" => format!("{a} times {b}"),
        }
    }
    let types = RefCell::new(Vec::new());
    let tokens = "T * x ; typedef T ; T * x ;".split(' ').map(|word| match word {
        "typedef" => Token::Typedef,
        "*" => Token::Star,
        ";" => Token::Semicolon,
        _ if types.borrow().contains(&word) => Token::Type(word),
        _ => Token::Name(word),
    });
    assert_eq!(Parser::parse(tokens, &types).unwrap(), ["T times x", "type T", "x points to T"]);
}
