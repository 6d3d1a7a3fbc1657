//! What reading a grammar gives beside its tree.

use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Origin};
use proc_macro2::{Span, TokenStream};

/// The results that all cursors of one grammar collect together.
#[derive(Default)]
pub(super) struct Findings {
    /// Whether the header asks for typed nodes, whose methods use a binding even without an action.
    pub has_nodes: bool,
    pub spans: IdVec<Origin, (Span, Span)>,
    pub diagnostics: Vec<Diagnostic>,
    pub skipped: Vec<String>,
    pub conditions: Conditions,
}

/// The conditions of the grammar's `#[cfg]`s.
#[derive(Default)]
pub(super) struct Conditions {
    /// Whether each condition holds, in order of first appearance. `None` if rustc cannot be asked, as
    /// in an editor or the CLI.
    pub answers: Option<Vec<bool>>,
    pub seen: Vec<String>,
    /// The first condition that has no answer yet.
    pub open: Option<TokenStream>,
    /// Whether a condition was guessed because rustc could not be asked.
    pub is_guessed: bool,
}
