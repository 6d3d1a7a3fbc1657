//! A yacc grammar once its names are resolved.

use super::tree::Spelling;
use lr_core::automaton::Algorithm;
use lr_core::collections::IdVec;
use lr_core::diagnostic::Origin;
use lr_core::explain::Dialect;
use lr_core::grammar::{Grammar, ProductionId, RuleId, TerminalId};
use lr_core::table::ConflictCounts;
use std::ops::Range;

/// A grammar, with what `import` needs beside it.
#[derive(Debug)]
pub struct YaccGrammar {
    pub grammar: Grammar,
    pub dialect: Dialect,
    /// From `%define lr.type`.
    pub algorithm: Algorithm,
    /// From `%expect` and `%expect-rr`.
    pub declared: Option<(ConflictCounts, Origin)>,
    pub terminals: IdVec<TerminalId, TerminalDetails>,
    /// Each rule's type in the language of the file's actions, like `<double>`.
    pub rule_types: IdVec<RuleId, Option<String>>,
    /// For all productions but those of `$accept`.
    pub productions: IdVec<ProductionId, ProductionDetails>,
}

#[derive(Clone, Debug, Default)]
pub struct TerminalDetails {
    /// The ways to write the terminal. The first is the declared one, and any others are aliases.
    pub spellings: Vec<Spelling>,
    pub foreign_type: Option<String>,
    /// Whether it appears in a `%token` or in a rule. If not, it only names a precedence level.
    pub is_token: bool,
}

#[derive(Clone, Debug, Default)]
pub struct ProductionDetails {
    /// For each symbol, how it is written and the name that actions know it by.
    pub symbols: Vec<(Option<Spelling>, Option<String>)>,
    /// What `%prec` names.
    pub precedence_of: Option<TerminalId>,
    /// The byte ranges of the actions, with their braces. There are several only where Menhir inlines a
    /// rule.
    pub actions: Vec<Range<usize>>,
    /// Its `%merge`, with the argument.
    pub merge: Option<Range<usize>>,
}
