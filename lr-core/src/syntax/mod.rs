//! Takes the tokens of a `grammar!`; gives its surface tree.
//!
//! A mistake costs only the alternative, arm or item that it stands in. No name is looked up here.
//! Nothing in the tree nests deeper than [`crate::limits::MAX_NESTING`], so later stages may recurse
//! on it.

mod ast;
mod attributes;
mod cursor;
mod expression;
mod items;
mod logos;
mod names;
mod rules;
mod terminals;
mod types;
mod walk;

pub use ast::*;
pub use names::Name;
pub use types::Type;
pub use walk::mentions;
pub(crate) use walk::{substitute, tuple};

use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Origin};
use cursor::{Cursor, Findings};
use proc_macro2::{Span, TokenStream};
use std::cell::RefCell;

pub struct Parsed {
    /// `None` without a readable header.
    pub ast: Option<Ast>,
    pub diagnostics: Vec<Diagnostic>,
    /// The first and the last token of each place. Places are numbered in the order of the source.
    pub spans: IdVec<Origin, (Span, Span)>,
}

pub fn parse(tokens: TokenStream) -> Parsed {
    let findings = RefCell::new(Findings::default());
    let whole = Span::call_site();
    findings.borrow_mut().spans.push((whole, whole));
    let mut ast = items::grammar(&mut Cursor::new(tokens, whole, &findings));
    let Findings { mut spans, diagnostics, skipped } = findings.into_inner();
    if let Some(ast) = &mut ast {
        ast.skipped = skipped;
        spans[Origin::GRAMMAR] = (ast.header.name.span(), ast.header.name.span());
    }
    Parsed { ast, diagnostics, spans }
}
