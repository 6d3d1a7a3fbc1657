//! The part of a plain table that no item set holds.

use crate::grammar::{Decision, ProductionId, TerminalId};

/// What the table knows of a state beside its item set.
#[derive(Clone, Default)]
pub struct Row {
    /// What precedence and `#[prefer_shift]` decided here.
    pub decisions: Vec<Decision>,
    /// The terminals that `nonassoc` made errors. No default reduction covers them.
    pub errors: Vec<TerminalId>,
    /// What a running parser reduces where the table has no action, chosen as Bison chooses it.
    /// That delays an error, but never past the shift of a wrong terminal.
    pub default: Option<ProductionId>,
    /// Whether the default reduction is the state's only action. If so, it is made before a token is
    /// read.
    pub eager: bool,
}
