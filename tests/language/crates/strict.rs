//! Grammars under the strictest lints.

#![no_std]
#![forbid(unsafe_code, dead_code, non_camel_case_types, private_bounds, private_interfaces, unused_imports)]
#![deny(warnings, missing_docs, unused, unused_qualifications, unused_results, unused_lifetimes)]
#![deny(rust_2018_idioms, unreachable_pub, trivial_casts, trivial_numeric_casts)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

extern crate alloc;

use alloc::{boxed::Box, string::String, vec::Vec};
use parsing::{Span, grammar};

/// A tree.
pub enum Tree<'a> {
    /// A word.
    Word(&'a str, Span),
    /// A number.
    Number(i64),
    /// An operation.
    Pair(Box<Self>, Box<Self>),
    /// A list.
    List(Vec<Self>),
}

grammar! {
    /// With all that the language has.
    #[span(at)]
    pub parser Rich<T: Copy + Into<i64>>(log: &mut Vec<String>, scale: T, limit: &usize);

    type Error = &'static str;

    /// A token.
    pub enum Token<'a> {
        /// A word.
        #[insert("")] Word(&'a str),
        /// A number.
        Number(i32),
        /// A text.
        Text(String, bool),
        /// An operator.
        #[token("+")] Plus,
        /// An operator.
        #[token("-")] Minus,
        /// A bracket.
        #[token("(")] Open,
        /// A bracket.
        #[token(")")] Close,
        /// A separator.
        #[token(",")] Comma,
    }

    precedence { left "+" "-"; }

    /// An expression.
    pub expr -> Tree<'a> {
        l:expr ("+" | "-") r:expr => Tree::Pair(Box::new(l), Box::new(r)),
        w:Word => Tree::Word(w, at),
        n:Number => Tree::Number(i64::from(n) * scale.into()),
        items:bracketed<trailing<expr, ",">> => {
            if items.len() > *limit {
                return Err("too long");
            }
            Tree::List(items)
        }
        error ")" => return Err("broken"),
    }

    pub lengths -> Vec<usize> { length* }

    length -> usize {
        (text, _):Text unit:note _ignored:Number => { let () = unit; text.len() }
        words:Word+ "," => words.len(),
    }

    note { => log.push(String::new()), "-" => {} }

    bracketed<X> -> X { "(" X ")" }
}

grammar! {
    pub parser Plain;

    match char {
        'a' => "a",
        'b' => "a",
        c if c.is_ascii_digit() => DIGIT(c: char),
        _ => OTHER,
    }

    pub flag -> bool { a:"a"? OTHER => a.is_some(), c:DIGIT => { c == '1' } }

    pub texts -> usize { t:text => t.len() }

    text -> String { c:DIGIT => c.into() }
}
