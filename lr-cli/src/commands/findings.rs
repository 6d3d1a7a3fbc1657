//! What `check` finds, before it is printed as text or as JSON.

use crate::analysis::classes::Classes;
use crate::load::Loaded;
use lr_core::diagnostic::Diagnostic;
use lr_core::table::ConflictCounts;

/// All that `check` has to say of one grammar.
pub struct Findings<'a> {
    pub loaded: &'a Loaded,
    pub ll1: bool,
    pub diagnostics: Vec<Diagnostic>,
    /// Present if the grammar has a table.
    pub classes: Option<Classes>,
    /// The number of unifying examples and the number of all examples, if the conflicts were explained.
    pub examples: Option<(usize, usize)>,
    /// The conflicts that `#[glr]` or `%glr-parser` allows.
    pub forks: ConflictCounts,
    /// Present if forks were searched for ties, and none was found.
    pub no_ties: Option<NoTies>,
}

#[derive(Clone, Copy)]
pub enum NoTies {
    /// The search has finished.
    Shown,
    /// It has left so many pairs of items undecided, and so many random sentences have none.
    Found { undecided: usize, sentences: usize },
}
