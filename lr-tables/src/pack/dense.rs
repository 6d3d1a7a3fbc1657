//! The layout for small grammars: a row for each state, with a cell for each symbol.

use super::encoding::{Codes, DEFAULT, Gotos, Layout, bytes};
use super::fuse::Fused;
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, RuleId};

/// The columns of a row: one for each terminal, one for tokens that are no terminal, and one for each
/// rule that is ever reduced.
pub(super) struct Columns {
    of_rule: IdVec<RuleId, Option<usize>>,
    pub(super) width: usize,
}

impl Columns {
    pub(super) fn new(grammar: &Grammar, fused: &Fused) -> Self {
        let mut of_rule = IdVec::filled(None, grammar.rules.len());
        let mut width = grammar.terminals.len() + 1;
        for &(production, _) in fused.reductions.values() {
            let column = &mut of_rule[grammar.productions[production].rule];
            if column.is_none() {
                *column = Some(width);
                width += 1;
            }
        }
        Self { of_rule, width }
    }
}

pub(super) fn pack(
    fused: &Fused,
    codes: Codes,
    columns: &Columns,
) -> (Layout, IdVec<RuleId, Gotos>) {
    let mut cells = Vec::new();
    for node in fused.nodes.values() {
        let row = cells.len();
        cells.resize(row + columns.width, codes.of(node.default));
        for &(terminal, step) in &node.actions {
            cells[row + terminal.index()] = codes.of(step);
        }
        for &(rule, step) in &node.gotos {
            if let Some(column) = columns.of_rule[rule] {
                cells[row + column] = codes.of(step);
            }
        }
    }
    // An extra row lets the compiler see that any state plus any column is within bounds.
    cells.resize(cells.len() + columns.width, codes.error);
    let gotos = columns.of_rule.values().iter();
    let gotos = gotos.map(|column| Gotos { place: column.unwrap_or(0) as u32, default: DEFAULT });
    (Layout::Dense { cells: bytes(&cells) }, gotos.collect())
}
