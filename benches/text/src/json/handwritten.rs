//! Recursive descent on logos.

use super::ours::Token;
use super::{Kind, Node};
use logos::{Lexer, Logos};

pub fn parse(text: &str) -> Option<Node> {
    let lexer = &mut Token::lexer(text);
    let root = node(next(lexer)?, lexer)?;
    lexer.next().is_none().then_some(root)
}

fn next(lexer: &mut Lexer<'_, Token>) -> Option<Token> {
    lexer.next()?.ok()
}

fn node(first: Token, lexer: &mut Lexer<'_, Token>) -> Option<Node> {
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
        _ => return None,
    };
    Some(Node { span: start..lexer.span().end, kind })
}

fn member(first: Token, lexer: &mut Lexer<'_, Token>) -> Option<(String, Node)> {
    let (Token::Text(key), Token::Colon) = (first, next(lexer)?) else { return None };
    Some((key, node(next(lexer)?, lexer)?))
}

fn list<T>(
    lexer: &mut Lexer<'_, Token>,
    closes: impl Fn(&Token) -> bool,
    item: impl Fn(Token, &mut Lexer<'_, Token>) -> Option<T>,
) -> Option<Vec<T>> {
    let (mut items, mut first) = (Vec::new(), next(lexer)?);
    if closes(&first) {
        return Some(items);
    }
    loop {
        items.push(item(first, lexer)?);
        match next(lexer)? {
            Token::Comma => first = next(lexer)?,
            last if closes(&last) => return Some(items),
            _ => return None,
        }
    }
}
