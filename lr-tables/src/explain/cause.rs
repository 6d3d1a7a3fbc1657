//! The conflicts that are reported as one error.

use super::Clash;
use crate::diagnostic::Diagnostic;
use crate::table::ConflictCounts;

/// One mistake in the grammar.
pub struct Cause {
    /// Its cells, as positions in [`crate::table::Table::conflicts`]. No cell has two causes.
    pub conflicts: Vec<usize>,
    /// How many conflicts that is, as Bison counts.
    pub counts: ConflictCounts,
    /// Never empty. The first is called the lead, and the message shows its example.
    pub clashes: Vec<Clash>,
    pub diagnostic: Diagnostic,
}
