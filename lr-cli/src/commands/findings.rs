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
}
