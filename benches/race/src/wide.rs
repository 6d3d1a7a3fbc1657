//! JSON tokens to a tree, with and without a rule of a large type that no JSON reaches.

use crate::work::json::Token;
use crate::work::{Parsed, SyntaxError};

#[derive(Debug, PartialEq)]
pub enum Node {
    Null,
    Bool(bool),
    Number(u32),
    Text(u32),
    Array(Vec<Node>),
    Object(Vec<(u32, Node)>),
    /// Boxed, so that both grammars build the same tree and differ only in what their stacks hold.
    Large(Box<Large>),
}

#[derive(Debug, PartialEq)]
pub struct Large([u64; 50]);

const _: () = assert!(size_of::<Large>() == 400 && size_of::<Node>() <= 32);

macro_rules! to_tree {
    ($name:ident, { $($alternatives:tt)* } $($rules:tt)*) => {
        lr_runtime::grammar! {
            parser $name;

            match Token {
                Token::Num(n) => NUM(n: u32),
                Token::Str(s) => STR(s: u32),
                Token::True => "true",
                Token::False => "false",
                Token::Null => "null",
                Token::LBrace => "{",
                Token::RBrace => "}",
                Token::LBracket => "[",
                Token::RBracket => "]",
                Token::Colon => ":",
                Token::Comma => ",",
            }

            pub node -> Node {
                n:NUM => Node::Number(n),
                s:STR => Node::Text(s),
                "true" => Node::Bool(true),
                "false" => Node::Bool(false),
                "null" => Node::Null,
                "[" items:list<node, ","> "]" => Node::Array(items),
                "{" members:list<(STR ":" node), ","> "}" => Node::Object(members),
                $($alternatives)*
            }

            $($rules)*
        }
    };
}

to_tree! { Narrow, {} }

to_tree! {
    Wide,
    { ":" large:large => Node::Large(Box::new(large)) }
    large -> Large { n:NUM => Large([n.into(); 50]) }
}

pub fn narrow(tokens: &[Token]) -> Parsed<Node> {
    Narrow::parse(tokens.iter().copied()).or(Err(SyntaxError))
}

pub fn wide(tokens: &[Token]) -> Parsed<Node> {
    Wide::parse(tokens.iter().copied()).or(Err(SyntaxError))
}
