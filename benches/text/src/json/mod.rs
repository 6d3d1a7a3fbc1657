//! JSON to an owned tree with spans. All parsers but `value` check the same syntax, copy each string as it is
//! written, and read each number with `str::parse`.

pub mod combinators;
pub mod handwritten;
pub mod inputs;
pub mod ours;
pub mod value;

use std::ops::Range;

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

fn unquoted(text: &str) -> String {
    text[1..text.len() - 1].to_owned()
}
