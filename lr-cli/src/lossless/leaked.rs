//! Converts packed tables to the engine's `Tables`. It leaks them, as the engine reads only static
//! memory.
//!
//! `tests/support/loaded.rs` includes this file too, and has the engine under another name.

use super::engine::{Advancer, Forks, Layout, Tables};
use lr_core::pack::{self, Packed};

pub fn leak<T: Clone>(items: &[T]) -> &'static [T] {
    items.to_vec().leak()
}

/// Builds the engine's tables, without the data for a rule's `#[name]` or an alternative's `#[error]`.
pub fn tables(packed: &Packed, names: &'static [&'static str], max_depth: usize) -> Tables {
    Tables {
        layout: match &packed.layout {
            pack::Layout::Dense { cells } => Layout::Dense { cells: leak(cells) },
            pack::Layout::Sparse { rows, templates, comb } => {
                Layout::Sparse { rows: leak(rows), templates: leak(templates), comb: leak(comb) }
            }
        },
        reductions: leak(&packed.reductions),
        eager: packed.codes.eager,
        reduce: packed.codes.reduce,
        error: packed.codes.error,
        states: packed.states,
        valued: leak(&packed.valued),
        empty_with_lookahead: packed.empty_with_lookahead(),
        max_depth,
        names,
        phrases: &[],
        mistakes: &[],
        commitments: &[],
        unused: leak(&packed.unused),
        candidates: leak(&packed.candidates),
        forks: packed.forks.as_ref().map(|forks| {
            &*Box::leak(Box::new(Forks {
                actions: Vec::from_iter(forks.actions.iter().map(|codes| leak(codes))).leak(),
                ranks: leak(&forks.ranks),
                has_priorities: forks.has_priorities,
                advancer: Advancer::NEW,
                alternatives: forks.alternatives.clone().leak(),
            }))
        }),
    }
}
