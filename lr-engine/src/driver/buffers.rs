//! The memory on the call stack in which the stacks of `parse` start.

use super::block::Block;
use super::machine::{Machine, Stacks, StacksOf};
use super::spans::Extent;
use super::states::States;
use super::values::{Values, Word};
use crate::recogniser::Slot;

/// How many symbols fit before the stacks move to the heap.
pub(super) const FIRST_DEPTH: usize = 32;

pub(crate) struct Buffers<L> {
    states: [Slot; FIRST_DEPTH],
    /// Made only for a grammar that keeps spans.
    spans: Option<[Extent<L>; FIRST_DEPTH]>,
    values: [Word; 256],
}

impl<L: Clone + Default> Buffers<L> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { states: [Slot::default(); FIRST_DEPTH], spans: None, values: [Word::FREE; 256] }
    }

    /// Makes empty stacks in these buffers, with the code `start` as the top state.
    #[inline(always)]
    pub(crate) fn stacks<M>(&mut self, machine: &M, start: u16) -> (States<'_>, StacksOf<'_, M>)
    where
        M: Machine<Location = L>,
    {
        let room = machine.tables().max_depth.min(FIRST_DEPTH);
        let spans = if M::SPANS {
            Block::new(&mut self.spans.insert(Default::default())[..room])
        } else {
            Block::empty()
        };
        let states = Block::new(&mut self.states[..room]);
        (States::new(start, states), Stacks::new(Values::new(Block::new(&mut self.values)), spans))
    }
}
