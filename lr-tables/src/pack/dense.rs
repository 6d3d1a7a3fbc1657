//! The layout for small grammars: a row for each state, with a cell for each symbol.

use super::encoding::{Codes, DEFAULT, Gotos, Layout, bytes};
use super::fuse::{Fused, NodeId};
use crate::collections::{Id, IdSet, IdVec};
use crate::grammar::{Grammar, RuleId};

/// The columns of a row: one for each terminal, one for tokens that are no terminal, and then those for gotos.
/// A parser looks up only the gotos that exist, so rules share a column if no state has a goto for two of them.
pub(super) struct Columns {
    of_rule: IdVec<RuleId, Option<usize>>,
    pub(super) width: usize,
}

impl Columns {
    pub(super) fn new(grammar: &Grammar, fused: &Fused) -> Self {
        let mut sources = IdVec::filled(IdSet::new(fused.nodes.len()), grammar.rules.len());
        for (id, node) in fused.nodes.iter() {
            for &(rule, _) in &node.gotos {
                sources[rule].insert(id);
            }
        }
        let mut of_rule = IdVec::filled(None, grammar.rules.len());
        let (first, mut taken) = (grammar.terminals.len() + 1, Vec::<IdSet<NodeId>>::new());
        for &(production, _) in fused.reductions.values() {
            let rule = grammar.productions[production].rule;
            if of_rule[rule].is_none() {
                let free = taken.iter().position(|states| !states.intersects(&sources[rule]));
                let column = free.unwrap_or(taken.len());
                taken.extend(free.is_none().then(|| IdSet::new(fused.nodes.len())));
                taken[column].union_with(&sources[rule]);
                of_rule[rule] = Some(first + column);
            }
        }
        let width = first + taken.len();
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
