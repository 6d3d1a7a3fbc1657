//! The push parser as its users see it.

use logos::Logos;
use lr_runtime::{ParseError, Span, grammar};
use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::task::{Context, Poll, Waker};

grammar! {
    /// Declarations like `a = list<int>;`.
    pub parser Decls(log: &mut Vec<String>);

    type Error = &'static str;

    // No `Clone`, no `Debug`.
    #[derive(Logos)]
    #[logos(skip r"\s+")]
    pub enum Token<'src> {
        #[regex("[a-z]+")] Name(&'src str),
        #[regex("\"[^\"]*\"", |l| l.slice().to_owned())] Text(String),
        #[token("=")] Equals,
        #[token("<")] Less,
        #[token(">")] Greater,
        #[token(">>")] Shift,
        #[token(";")] Semicolon,
    }

    pub decls -> usize { all:decl* => all.len() }

    decl {
        name:Name "=" ty:ty ";" => log.push(format!("{name}: {ty}")),
        Text ">>" Name ";" => (),
    }

    pub ty -> String {
        name:Name => match name {
            "void" => return Err("no such type"),
            "panic" => panic!("in an action"),
            _ => name.to_owned(),
        },
        outer:Name "<" inner:ty ">" => format!("{inner} {outer}"),
    }
}

fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    Token::lexer(text).map(Result::unwrap)
}

#[test]
fn a_caller_can_insert_a_semicolon_and_split_a_shift() {
    let mut log = Vec::new();
    let mut parser = Decls::start(&mut log);
    for token in tokens("a = list<set<int>> \"x\" >> y b = int;") {
        let Err(refusal) = parser.push(token) else { continue };
        let instead = match refusal.token.unwrap() {
            Token::Shift => [Token::Greater, Token::Greater],
            token => [Token::Semicolon, token],
        };
        for token in instead {
            parser.push(token).unwrap();
        }
    }
    assert_eq!(parser.finish(), Ok(3));
    assert_eq!(log, ["a: int set list", "b: int"]);
}

#[test]
fn a_refused_token_comes_back_whole() {
    let mut log = Vec::new();
    let mut parser = Decls::start_ty(&mut log);
    // A wrong token would make `parse` run the action that fails.
    parser.push((Token::Name("void"), 0..4)).unwrap();
    let token = Token::Text("kept".into());
    assert!(!parser.accepts(&token) && parser.accepts(&Token::Less));
    let refusal = parser.push((token, 5..9)).unwrap_err();
    assert_eq!(refusal.to_string(), "unexpected Text at 5..9, expected `<` or end of input");
    assert!(matches!(refusal.token, Some(Token::Text(text)) if text == "kept"));
}

#[test]
fn incomplete_is_not_wrong() {
    let mut log = Vec::new();
    let (mut parser, mut can_end) = (Decls::start_ty(&mut log), Vec::new());
    for token in tokens("list<set") {
        parser.push(token).unwrap();
        can_end.push(parser.expected().last().unwrap().is_end());
    }
    assert_eq!(can_end, [true, false, false]);
    let error = parser.finish().unwrap_err();
    assert!(error.found().unwrap().is_end());
    assert_eq!(error.to_string(), "unexpected end of input at 3..3, expected `<` or `>`");
}

#[test]
fn errors_go_through_the_question_mark_though_tokens_borrow() {
    fn boxed(text: &str) -> Result<usize, Box<dyn Error + Send + Sync>> {
        let mut log = Vec::new();
        let mut parser = Decls::start(&mut log);
        for item in Token::lexer(text).spanned() {
            parser.push(item)?;
        }
        Ok(parser.finish()?)
    }
    fn plain(text: &str) -> Result<(), ParseError<usize, (), &'static str>> {
        Ok(Decls::start(&mut Vec::new()).push(Token::lexer(text).next().unwrap())?)
    }
    assert_eq!(boxed("a = b;").unwrap(), 1);
    for text in ["a = = b;", "a = ?", "a = void;", "a ="] {
        let error = Decls::parse(Token::lexer(text).spanned(), &mut Vec::new()).unwrap_err();
        assert_eq!(boxed(text).unwrap_err().to_string(), error.to_string());
    }
    assert_eq!(plain("=").unwrap_err().span(), Span { start: 0, end: 1 });
}

#[test]
fn an_action_that_fails_or_panics_ends_the_parse() {
    for name in ["void", "panic"] {
        let mut log = Vec::new();
        let mut parser = Decls::start(&mut log);
        for token in [Token::Name("a"), Token::Equals, Token::Name(name)] {
            parser.push(token).unwrap();
        }
        match catch_unwind(AssertUnwindSafe(|| parser.push(Token::Semicolon).unwrap_err())) {
            Ok(failure) => assert_eq!(
                (failure.to_string(), failure.token.is_some()),
                ("no such type at 2..3".into(), false)
            ),
            Err(_) => assert_eq!(name, "panic"),
        }
        assert!(parser.expected().is_empty() && !parser.accepts(&Token::Semicolon));
        let refusal = parser.push(Token::Semicolon).unwrap_err();
        assert!(refusal.token.is_some() && matches!(refusal.error, ParseError::Ended { .. }));
        assert_eq!(
            parser.finish().unwrap_err().to_string(),
            "an earlier error ended the parse at 3..3"
        );
    }
}

#[test]
fn it_can_be_kept_in_a_struct_and_held_across_an_await() {
    struct Session<'src, 'log> {
        parser: DeclsPush<'src, 'log, usize>,
    }
    fn send<T: Send>(future: T) -> T {
        future
    }
    let future = send(async {
        let (text, mut log) = (String::from("a = b; c = d;"), Vec::new());
        let mut session = Session { parser: Decls::start(&mut log) };
        for token in tokens(&text).collect::<Vec<_>>() {
            session.parser.push(std::future::ready(token).await).unwrap();
        }
        session.parser.finish()
    });
    let poll = std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(poll, Poll::Ready(Ok(2)));
}

enum Word<N> {
    Number(N),
    Other(String),
}

grammar! {
    parser Sum<N: std::ops::Add<Output = N>>(
        mut seed: Option<N>,
        mut notify: impl FnMut(&N),
        signs: &mut Vec<String>,
    );

    type Error = &'static str;
    type Location = (u32, u32);

    match Word<N> {
        Word::Number(n) => NUM(n: N),
        Word::Other(word) if word == "plus" || signs.iter_mut().any(|sign| *sign == word) => "+",
    }

    pub sum -> N {
        => seed.take().ok_or("no seed")?,
        l:sum "+" r:NUM => { let n = l + r; notify(&n); n }
    }
}

#[test]
fn generics_parameters_guards_and_locations_are_as_in_parse() {
    let (mut signs, mut sums) = (vec!["and".to_owned()], Vec::new());
    let mut parser = Sum::start(Some(1), |&n| sums.push(n), &mut signs);
    let accepted = ["plus", "and", "or"].map(|word| parser.accepts(&Word::Other(word.into())));
    assert_eq!(accepted, [true, true, false]);
    parser.push((Word::Other("and".into()), (1, 1)..(1, 4))).unwrap();
    parser.push((Word::Number(2), (1, 5)..(1, 6))).unwrap();
    assert_eq!(format!("{parser:?}"), "SumPush { .. }");
    drop(parser);
    // The action needed no further token.
    assert_eq!(sums, [3]);
}

#[test]
fn an_action_that_fails_before_the_first_token_is_told_of_at_the_first_call() {
    let mut signs = Vec::new();
    let mut parser = Sum::start(None, |_| {}, &mut signs);
    let refusal = parser.push((Word::Number(1), (1, 1)..(1, 2))).unwrap_err();
    assert!(matches!(refusal.error, ParseError::Action { error: "no seed", .. }));
    assert!(matches!(parser.finish(), Err(ParseError::Ended { .. })));
}
