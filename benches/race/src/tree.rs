//! JSON text to an owned tree with spans and strings: three parsers on one logos lexer.

use crate::work::{Parsed, Rng, SyntaxError, json};
use logos::{Lexer, Logos};
use std::ops::Range;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    tree_table
);

#[derive(Debug, PartialEq)]
pub struct Node {
    span: Range<usize>,
    kind: Kind,
}

#[derive(Debug, PartialEq)]
pub enum Kind {
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    Array(Vec<Node>),
    Object(Vec<(String, Node)>),
}

lr_runtime::grammar! {
    #[span(at)]
    parser Ours;

    #[derive(Logos, Clone, Debug)]
    #[logos(skip r"[ \t\r\n]+")]
    pub enum Token {
        #[regex(r#""[^"\\]*""#, |l| l.slice()[1..l.slice().len() - 1].to_owned())]
        Text(String),
        #[regex(r"-?[0-9]+(\.[0-9]+)?", |l| l.slice().parse().ok())]
        Number(f64),
        #[token("true")] True,
        #[token("false")] False,
        #[token("null")] Null,
        #[token("[")] OpenArray,
        #[token("]")] CloseArray,
        #[token("{")] OpenObject,
        #[token("}")] CloseObject,
        #[token(":")] Colon,
        #[token(",")] Comma,
    }

    pub node -> Node { kind:kind => Node { span: at.into(), kind } }

    #[inline]
    kind -> Kind {
        n:Number => Kind::Number(n),
        text:Text => Kind::Text(text),
        "true" => Kind::Bool(true),
        "false" => Kind::Bool(false),
        "null" => Kind::Null,
        "[" items:list<node, ","> "]" => Kind::Array(items),
        "{" members:list<(Text ":" node), ","> "}" => Kind::Object(members),
    }
}

/// The `json` workload, written out.
pub fn text(tokens: &[json::Token]) -> String {
    use json::Token::*;
    let mut rng = Rng(1);
    let words = tokens.iter().map(|token| match *token {
        Num(n) => n.to_string(),
        Str(n) => format!("\"{}{n}\"", &"abcdefghijkl"[..rng.below(12) as usize]),
        True => "true".into(),
        False => "false".into(),
        Null => "null".into(),
        LBrace => "{".into(),
        RBrace => "}".into(),
        LBracket => "[".into(),
        RBracket => "]".into(),
        Colon => ": ".into(),
        Comma => ", ".into(),
    });
    words.collect()
}

pub fn ours(text: &str) -> Parsed<Node> {
    Ours::parse(Token::lexer(text).spanned()).or(Err(SyntaxError))
}

pub fn lalrpop_table(text: &str) -> Parsed<Node> {
    let tokens = Token::lexer(text).spanned().map(|(token, at)| Ok((at.start, token?, at.end)));
    tree_table::JsonParser::new().parse(tokens).or(Err(SyntaxError))
}

pub fn handwritten(text: &str) -> Parsed<Node> {
    let lexer = &mut Token::lexer(text);
    let root = node(next(lexer)?, lexer)?;
    lexer.next().map_or(Ok(root), |_| Err(SyntaxError))
}

fn next(lexer: &mut Lexer<'_, Token>) -> Parsed<Token> {
    lexer.next().and_then(Result::ok).ok_or(SyntaxError)
}

fn node(first: Token, lexer: &mut Lexer<'_, Token>) -> Parsed<Node> {
    let start = lexer.span().start;
    let kind = match first {
        Token::Number(n) => Kind::Number(n),
        Token::Text(text) => Kind::Text(text),
        Token::True => Kind::Bool(true),
        Token::False => Kind::Bool(false),
        Token::Null => Kind::Null,
        Token::OpenArray => Kind::Array(list(lexer, |t| matches!(t, Token::CloseArray), node)?),
        Token::OpenObject => {
            Kind::Object(list(lexer, |t| matches!(t, Token::CloseObject), member)?)
        }
        _ => return Err(SyntaxError),
    };
    Ok(Node { span: start..lexer.span().end, kind })
}

fn member(first: Token, lexer: &mut Lexer<'_, Token>) -> Parsed<(String, Node)> {
    let (Token::Text(key), Token::Colon) = (first, next(lexer)?) else { return Err(SyntaxError) };
    Ok((key, node(next(lexer)?, lexer)?))
}

fn list<T>(
    lexer: &mut Lexer<'_, Token>,
    closes: impl Fn(&Token) -> bool,
    item: impl Fn(Token, &mut Lexer<'_, Token>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let (mut items, mut first) = (Vec::new(), next(lexer)?);
    if closes(&first) {
        return Ok(items);
    }
    loop {
        items.push(item(first, lexer)?);
        match next(lexer)? {
            Token::Comma => first = next(lexer)?,
            last if closes(&last) => return Ok(items),
            _ => return Err(SyntaxError),
        }
    }
}
