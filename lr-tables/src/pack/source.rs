//! The input of packing.

use crate::collections::IdSet;
use crate::grammar::{Grammar, ProductionId, RuleId, Sets, Symbol, TerminalId};
use crate::table::Table;

/// What there is to pack.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub table: &'a Table,
    /// The productions of one symbol that run no code and pass the value on as it is.
    pub identities: &'a IdSet<ProductionId>,
    /// The rules with a `#[name]`.
    pub named: &'a IdSet<RuleId>,
    pub has_value: &'a dyn Fn(Symbol) -> bool,
    pub with_exits: bool,
    /// The terminal of each contextual arm of a `lexer`, and then of each `#[line_end]`.
    pub contextual: &'a [TerminalId],
}
