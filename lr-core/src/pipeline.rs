//! The stages in order: the tokens of a `grammar!` in; its tables, code and diagnostics out.

use crate::automaton::Algorithm;
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Origin};
use crate::explain::Effort;
use crate::grammar::{Grammar, Sets};
use crate::lower::Code;
use crate::table::{ConflictCounts, Table};
use proc_macro2::{Ident, Span, TokenStream};

pub struct Options<'a> {
    /// Overrides the header's.
    pub algorithm: Option<Algorithm>,
    /// `None`: conflicts are not reported.
    pub effort: Option<Effort>,
    /// Gives a span as `file:line`.
    pub locate: &'a dyn Fn(Span) -> String,
    /// The root of paths into lr-runtime: `$crate` in the macro.
    pub runtime: Ident,
}

/// A table, and what it was made from.
pub struct Built {
    pub grammar: Grammar,
    pub sets: Sets,
    pub table: Table,
    pub algorithm: Algorithm,
    /// `#[conflicts]`.
    pub declared: Option<(ConflictCounts, Origin)>,
}

pub struct Compiled {
    /// `None` only without a readable header.
    pub code: Option<Code>,
    /// There unless the grammar has errors other than conflicts.
    pub built: Option<Built>,
    pub diagnostics: Vec<Diagnostic>,
    /// The first and the last token of each place.
    pub spans: IdVec<Origin, (Span, Span)>,
}

pub fn compile(_tokens: TokenStream, _options: &Options<'_>) -> Compiled {
    let diagnostics = vec![Diagnostic::error(Origin::GRAMMAR, "grammars cannot be read yet")];
    let spans = vec![(Span::call_site(), Span::call_site())].into();
    Compiled { code: None, built: None, diagnostics, spans }
}
