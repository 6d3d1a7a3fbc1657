//! How lookaheads flow from the kernel of an LR(0) state to its other items, and so to the next
//! states. Canonical LR(1) and IELR both make copies of these states, their *cores*, that differ
//! only in the lookaheads of the kernel.
//!
//! An item gets its lookaheads from one *source* in its state. Sources are numbered: first the
//! kernel items, then the gotos, each of which stands for the items that it predicts.

use super::lalr;
use super::states::{State, StateId, position};
use crate::collections::{BitMatrix, Id, close_over};
use crate::grammar::{Grammar, Item, RuleId, Sets};

/// What follows one goto: `always_follows` and `follow_kernel_items` in Denny and Malloy.
pub(super) struct Follow {
    /// The terminals that follow the goto whatever the kernel's lookaheads are, as the words of a bit
    /// set.
    pub always: Box<[u64]>,
    /// The kernel items whose lookaheads follow too.
    pub inherited: Box<[u32]>,
}

/// For each core, what follows each of its gotos.
pub(super) fn follows(grammar: &Grammar, sets: &Sets, cores: &[State]) -> Vec<Vec<Follow>> {
    let read = lalr::read_sets(grammar, sets, cores);
    let words = grammar.terminals.len().div_ceil(64);
    // For each core, the kernel items that can be reduced without another terminal.
    let mut ending = Vec::new();
    for core in cores {
        let mut items = Vec::new();
        for &item in &core.kernel {
            if sets.are_nullable(grammar.rest(item)) {
                items.push(item);
            }
        }
        ending.push(items);
    }
    let mut all = Vec::new();
    for core in cores {
        let kernel = core.kernel.len();
        // Each row has a bit for each terminal and then one for each kernel item, so that one closure
        // computes both fields of `Follow`.
        let mut rows = BitMatrix::new(core.gotos.len(), words * 64 + kernel);
        let mut includes = vec![Vec::new(); core.gotos.len()];
        for (goto, (_, target)) in core.gotos.iter().enumerate() {
            let mut row = read.row(target.index()).to_vec();
            row.resize(words + kernel.div_ceil(64), 0);
            rows.union_words(goto, &row);
            for &item in &ending[target.index()] {
                match source_before(grammar, core, item) {
                    source if source < kernel => rows.insert(goto, words * 64 + source),
                    source => includes[goto].push((source - kernel) as u32),
                }
            }
        }
        close_over(&includes, &mut rows);
        let mut follows = Vec::new();
        for goto in 0..core.gotos.len() {
            let (always, items) = rows.row(goto).split_at(words);
            let mut inherited = Vec::new();
            for item in 0..kernel {
                if has(items, item) {
                    inherited.push(item as u32);
                }
            }
            follows.push(Follow { always: always.into(), inherited: inherited.into() });
        }
        all.push(follows);
    }
    all
}

/// The lookaheads of every source of a state, given those of its kernel.
pub(super) fn spread(core: &State, follows: &[Follow], kernel: &BitMatrix) -> BitMatrix {
    let items = core.kernel.len();
    let mut sources = BitMatrix::new(items + follows.len(), kernel.row(0).len() * 64);
    for item in 0..items {
        sources.union_words(item, kernel.row(item));
    }
    for (goto, follow) in follows.iter().enumerate() {
        sources.union_words(items + goto, &follow.always);
        for &item in &follow.inherited {
            sources.union_rows(items + goto, item as usize);
        }
    }
    sources
}

/// The source of `item`, which is in `core`.
pub(super) fn source(grammar: &Grammar, core: &State, item: Item) -> usize {
    let rule = grammar.productions[item.production].rule.0;
    if item.dot == 0 && rule != RuleId::ACCEPT.0 {
        core.kernel.len() + position(&core.gotos, rule, |key| key.0).expect("a predicted item")
    } else {
        core.kernel.binary_search(&item).expect("a kernel item")
    }
}

/// `item` is in the kernel of a successor of `core`. Gives the source in `core` of the item that it
/// comes from, whose dot is one symbol earlier.
pub(super) fn source_before(grammar: &Grammar, core: &State, item: Item) -> usize {
    source(grammar, core, Item { production: item.production, dot: item.dot - 1 })
}

/// The target of an edge. Edges are numbered: first the shifts, then the gotos.
#[inline(always)]
pub(super) fn target(state: &mut State, edge: usize) -> &mut StateId {
    let shifts = state.shifts.as_mut_slice();
    if edge < shifts.len() { &mut shifts[edge].1 } else { &mut state.gotos[edge - shifts.len()].1 }
}

#[inline(always)]
pub(super) fn has(words: &[u64], bit: usize) -> bool {
    words[bit / 64] >> (bit % 64) & 1 != 0
}
