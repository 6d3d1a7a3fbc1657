//! Takes the tokens of a `grammar!`; gives its surface tree.
//!
//! After a syntax error, only the alternative, arm or item that contains it is skipped. No name is
//! looked up here. Nothing in the tree nests deeper than [`crate::limits::MAX_NESTING`], so later
//! stages may recurse on it.

mod absent;
mod ast;
mod attributes;
mod conditions;
mod constants;
mod cursor;
mod expression;
mod findings;
mod holes;
mod items;
mod lexer;
mod logos;
mod names;
mod rules;
mod terminals;
mod types;
mod walk;

pub use ast::*;
pub use constants::unmask;
pub use holes::{Bounds, Filler};
pub use names::Name;
pub(crate) use names::other_spelling;
pub(crate) use rules::FOR_LOCATIONS;
pub use types::Type;
pub use walk::mentions;
pub(crate) use walk::{substitute, tuple};

use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Origin};
use cursor::Cursor;
use findings::Findings;
use proc_macro2::{Span, TokenStream};
use std::cell::RefCell;

pub struct Parsed {
    /// `None` if the header could not be read.
    pub ast: Option<Ast>,
    pub diagnostics: Vec<Diagnostic>,
    /// The first and the last token of each place. Places are numbered in the order of the source.
    pub spans: IdVec<Origin, (Span, Span)>,
    /// A `#[cfg]` condition that rustc must still answer. If there is one, the other fields are
    /// provisional.
    pub open_condition: Option<TokenStream>,
    /// Whether the grammar has a `#[cfg]` that was guessed, because no answers were given.
    pub is_guessed: bool,
}

/// `answers` say which conditions of `#[cfg]` hold. Without them, all features are taken to be on.
pub fn parse(tokens: TokenStream, answers: Option<Vec<bool>>) -> Parsed {
    let findings = RefCell::new(Findings::default());
    findings.borrow_mut().conditions.answers = answers;
    let whole = Span::call_site();
    findings.borrow_mut().spans.push((whole, whole));
    let mut ast = items::grammar(&mut Cursor::new(tokens, whole, &findings));
    let Findings { mut spans, diagnostics, skipped, conditions, .. } = findings.into_inner();
    if let Some(ast) = &mut ast {
        ast.skipped = skipped;
        absent::settle(ast);
        lexer::add_literals(ast);
        spans[Origin::GRAMMAR] = (ast.header.name.span(), ast.header.name.span());
    }
    Parsed {
        ast,
        diagnostics,
        spans,
        open_condition: conditions.open,
        is_guessed: conditions.is_guessed,
    }
}
