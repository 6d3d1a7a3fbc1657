//! Merges the states that no text tells apart: Hopcroft, "An n log n algorithm for minimizing states
//! in a finite automaton" (1971).
//!
//! States start in one block if they accept the same rank and have begun the same arm. A block is
//! split when some class leads only part of its states into another block, the splitter. For
//! `ab|cd|eb`, with each state named by the text that leads to it:
//!
//! ```text
//! at first                  {dead, start} {a, c, e}  {match}
//! splitter {match}, on b    {dead, start} {a, e} {c} {match}
//! splitter {c}, on c        {dead} {start} {a, e} {c} {match}
//! ```
//!
//! Nothing separates `a` from `e`, so they become one state. Only the smaller half of a split need
//! become a new splitter, which gives the n log n bound.

use crate::{Dfa, State, StateId};
use lr_tables::collections::{Id, IdVec};
use std::collections::BTreeMap;

/// The states of a block are `order[start..end]`, and the first `marked` of them are to be split off.
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    order: Vec<usize>,
    /// Where each state is in `order`.
    positions: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

/// Gives the new automaton, and what has become of the `starts`.
pub(crate) fn minimise(dfa: Dfa, starts: &[StateId]) -> (Dfa, Vec<StateId>) {
    let mut incoming: Vec<Vec<(usize, usize)>> = vec![Vec::new(); dfa.states.len()];
    for (source, row) in dfa.targets.chunks(dfa.classes).enumerate() {
        for (class, target) in row.iter().enumerate() {
            incoming[target.index()].push((class, source));
        }
    }
    let mut partition = Partition::by_what_is_accepted(&dfa);
    // One block can be left out of the splitters, since a transition that leads into no other block
    // must lead into it. Leave out the dead state's.
    let mut splitters = Vec::from_iter(0..partition.blocks.len());
    splitters.remove(partition.block_of[StateId::DEAD.index()]);
    let (mut sources, mut classes) = (vec![Vec::new(); dfa.classes], Vec::new());
    while let Some(splitter) = splitters.pop() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in &partition.order[start..end] {
            for &(class, source) in &incoming[state] {
                if sources[class].is_empty() {
                    classes.push(class);
                }
                sources[class].push(source);
            }
        }
        while let Some(class) = classes.pop() {
            partition.split(&sources[class], &mut splitters);
            sources[class].clear();
        }
    }

    // The first state of each block stands for it, so the dead state stays the first.
    let (mut ids, mut states, mut kept) =
        (vec![None; partition.blocks.len()], IdVec::new(), Vec::new());
    let mut renamed = IdVec::new();
    for (old, state) in dfa.states.iter() {
        renamed.push(*ids[partition.block_of[old.index()]].get_or_insert_with(|| {
            kept.push(old);
            states.push(state.clone())
        }));
    }
    for trial in states.values_mut().iter_mut().flat_map(|state: &mut State| &mut state.trials) {
        trial.then = trial.then.map(|then| renamed[then]);
    }
    let mut targets = Vec::new();
    for old in kept {
        targets.extend(dfa.row(old).iter().map(|&target| renamed[target]));
    }
    (Dfa { states, targets, ..dfa }, starts.iter().map(|&start| renamed[start]).collect())
}

impl Partition {
    fn by_what_is_accepted(dfa: &Dfa) -> Self {
        let mut groups = BTreeMap::<_, Vec<usize>>::new();
        for (id, state) in dfa.states.iter() {
            groups.entry(state).or_default().push(id.index());
        }
        let (mut order, mut blocks) = (Vec::new(), Vec::new());
        let (mut positions, mut block_of) = (vec![0; dfa.states.len()], vec![0; dfa.states.len()]);
        for group in groups.into_values() {
            let start = order.len();
            for state in group {
                (positions[state], block_of[state]) = (order.len(), blocks.len());
                order.push(state);
            }
            blocks.push(Block { start, end: order.len(), marked: 0 });
        }
        Self { order, positions, block_of, blocks }
    }

    /// Separates `states` from the other states of their blocks. The smaller part of each block
    /// becomes a new block and a splitter.
    fn split(&mut self, states: &[usize], splitters: &mut Vec<usize>) {
        let mut touched = Vec::new();
        for &state in states {
            let block = &mut self.blocks[self.block_of[state]];
            if block.end - block.start == 1 {
                continue;
            } else if block.marked == 0 {
                touched.push(self.block_of[state]);
            }
            let (from, to) = (self.positions[state], block.start + block.marked);
            block.marked += 1;
            self.order.swap(from, to);
            (self.positions[self.order[from]], self.positions[state]) = (from, to);
        }
        for number in touched {
            let block = &mut self.blocks[number];
            let middle = block.start + std::mem::take(&mut block.marked);
            let (start, end) = if middle == block.end {
                continue;
            } else if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for &state in &self.order[start..end] {
                self.block_of[state] = self.blocks.len();
            }
            splitters.push(self.blocks.len());
            self.blocks.push(Block { start, end, marked: 0 });
        }
    }
}
