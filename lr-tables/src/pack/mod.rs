//! Takes a plain `Table`; gives the bytes that a running parser reads, in the encoding of
//! `docs/ARCHITECTURE.md`.
//!
//! The packed tables run the same actions as the plain one, in the same order and after reading
//! the same tokens, and refuse the same token.

mod candidates;
mod comb;
mod commitments;
mod dense;
mod encoding;
mod exits;
mod forks;
mod fuse;
mod phrases;
mod source;
mod sparse;
mod successors;

pub use encoding::{Codes, Layout, TooManyCodes};
pub use exits::Exits;
pub use forks::{Forks, keep_meetings};
pub use phrases::Phrase;
pub use source::Source;
pub use successors::{Successors, Targets};

use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol};
use encoding::{DEFAULT, Gotos, bytes};
use fuse::{Fused, Move};

/// The most cells in a dense table, so that what a parse touches of it fits a first-level cache.
const MAX_DENSE_CELLS: usize = 32_000;

pub struct Packed {
    pub layout: Layout,
    pub reductions: Vec<u8>,
    /// The production of each reduction. Those that no state reduces are not here.
    pub productions: Vec<ProductionId>,
    pub codes: Codes,
    /// How many states there are.
    pub states: u16,
    /// The code at which each start symbol starts.
    pub starts: Vec<u16>,
    pub phrases: Vec<Phrase>,
    /// With exits: the code of each state, and the states of the automaton that it stands for.
    pub merged_states: Vec<(u16, Vec<crate::automaton::StateId>)>,
    /// A bit for each state: whether the symbol by which it is entered has a value.
    pub valued: Vec<u8>,
    /// The pairs of a state and a terminal that commit to an alternative with `#[error]`, sorted.
    pub commitments: Vec<u8>,
    /// The terminals that occur in no production, in ascending order.
    pub unused: Vec<u8>,
    /// The contextual arms that each state might take.
    pub candidates: Vec<u8>,
    pub exits: Option<Exits>,
    /// `None` unless `#[glr]` allows a conflict.
    pub forks: Option<Forks>,
    /// `None` for a very large grammar.
    pub successors: Option<Successors>,
}

impl Packed {
    /// Dense tables for a small grammar, sparse ones for a large.
    pub fn new(source: Source<'_>) -> Result<Self, TooManyCodes> {
        let Source { grammar, table, .. } = source;
        let waiting = table.rows.values().iter().filter(|row| !row.eager).count();
        if waiting * (grammar.terminals.len() + 1) <= MAX_DENSE_CELLS {
            let fused = fuse::fuse(source, true);
            let columns = dense::Columns::new(grammar, &fused);
            if fused.nodes.len() * columns.width <= MAX_DENSE_CELLS {
                let codes = Codes::new(&fused, columns.width)?;
                let (layout, gotos) = dense::pack(&fused, codes, &columns);
                return Ok(Self::assemble(source, &fused, codes, layout, &gotos));
            }
        }
        Self::sparse(source)
    }

    /// Sparse tables, whatever the grammar's size.
    pub fn sparse(source: Source<'_>) -> Result<Self, TooManyCodes> {
        let fused = fuse::fuse(source, false);
        let codes = Codes::new(&fused, 1)?;
        let (layout, gotos) = sparse::pack(source.grammar, &fused, codes);
        Ok(Self::assemble(source, &fused, codes, layout, &gotos))
    }

    fn assemble(
        source: Source<'_>,
        fused: &Fused,
        codes: Codes,
        layout: Layout,
        gotos: &IdVec<RuleId, Gotos>,
    ) -> Self {
        let (mut records, mut productions) = (Vec::new(), Vec::new());
        for &(id, enter) in fused.reductions.values() {
            let production = &source.grammar.productions[id];
            let Gotos { place, default } = gotos[production.rule];
            let enter = enter.map_or(DEFAULT, |node| codes.of(Move::Enter(node)));
            let length = production.symbols.len() as u16;
            records.extend_from_slice(&[
                length,
                enter,
                default,
                place as u16,
                (place >> 16) as u16,
            ]);
            productions.push(id);
        }
        Self {
            layout,
            reductions: bytes(&records),
            candidates: candidates::find(source, fused),
            exits: source.with_exits.then(|| exits::find(source, fused, gotos)),
            forks: forks::pack(source.grammar, fused, codes),
            productions,
            codes,
            states: fused.nodes.len() as u16,
            starts: fused.starts.iter().map(|&start| codes.of(start)).collect(),
            merged_states: (fused.nodes.iter().filter(|_| source.with_exits))
                .map(|(id, node)| (codes.of(Move::Enter(id)), node.chain.clone()))
                .collect(),
            phrases: phrases::find(source, fused, codes),
            successors: successors::find(source, fused, codes),
            valued: valued_states(source, fused),
            commitments: commitments::find(source, fused, codes),
            unused: unused_terminals(source.grammar),
        }
    }

    /// The bytes that describe one reduction.
    pub fn record(&self, reduction: usize) -> &[u8] {
        &self.reductions.as_chunks::<10>().0[reduction]
    }

    /// Whether an empty production might be reduced while a token waits.
    pub fn empty_with_lookahead(&self) -> bool {
        self.successors.as_ref().is_none_or(|successors| successors.empty_with_lookahead)
    }

    /// The bytes that a parser reads to choose its moves.
    pub fn size(&self) -> usize {
        self.reductions.len()
            + match &self.layout {
                Layout::Dense { cells } => cells.len(),
                Layout::Sparse { rows, templates, comb } => {
                    rows.len() + templates.len() + comb.len()
                }
            }
    }
}

/// Computes [`Packed::valued`]. Identity reductions pass one value along a node's chain, so its first
/// state tells whether there is a value.
fn valued_states(Source { grammar, table, has_value, .. }: Source<'_>, fused: &Fused) -> Vec<u8> {
    let mut bits = vec![0; fused.nodes.len().div_ceil(8)];
    for (id, node) in fused.nodes.iter() {
        let item = table.states[node.chain[0]].kernel[0];
        let symbols = &grammar.productions[item.production].symbols[..item.dot as usize];
        if symbols.last().is_some_and(|&symbol| has_value(symbol)) {
            bits[id.index() / 8] |= 1 << (id.index() % 8);
        }
    }
    bits
}

fn unused_terminals(grammar: &Grammar) -> Vec<u8> {
    let (mut used, mut unused) = (grammar.empty_terminal_set(), Vec::new());
    for production in grammar.productions.values() {
        for symbol in &production.symbols {
            if let Symbol::Terminal(terminal) = *symbol {
                used.insert(terminal);
            }
        }
    }
    for terminal in grammar.terminals.ids() {
        if !used.contains(terminal) {
            unused.push(terminal.0 as u16);
        }
    }
    bytes(&unused)
}
