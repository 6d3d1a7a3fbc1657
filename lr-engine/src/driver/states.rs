//! The stack of states, and how reductions on it are undone.
//!
//! Here a lookahead causes two reductions and is then refused. The slots after the bar are not in use,
//! but still hold their states:
//!
//! ```text
//!                    slots      top   undo log
//! checkpoint         0 3 5 |    7
//! reduce a → x y z   0 | 3 5    2
//! reduce b → ε       0 2 | 5    4     slot 1 held 3
//! restore            0 3 5 |    7
//! ```
//!
//! Only the empty production overwrote a slot. So it is enough to write back that slot, and to reset the
//! depth and the top from the checkpoint.

use super::block::Block;
use crate::recogniser::Slot;
use crate::tables::broken;
use alloc::vec::Vec;

/// The top state is kept apart from those beneath it. Popping only lowers `depth`, and the state
/// after a reduction is the new top. So a reduction overwrites no slot unless its production is
/// empty, which makes reductions cheap to undo.
pub(crate) struct States<'a> {
    /// A state, or an eager reduction that is due.
    pub(crate) top: usize,
    /// How many states are beneath the top, and so how many symbols are on the stack.
    pub(crate) depth: usize,
    pub(crate) slots: Block<'a, Slot>,
}

impl<'a> States<'a> {
    #[inline(always)]
    pub(crate) fn on_heap(start: u16) -> Self {
        Self::new(start, Block::empty())
    }

    #[inline(always)]
    pub(super) fn new(start: u16, slots: Block<'a, Slot>) -> Self {
        Self { top: start.into(), depth: 0, slots }
    }

    #[inline(always)]
    pub(crate) fn beneath(&mut self) -> &mut [Slot] {
        &mut self.slots[..self.depth]
    }

    #[inline(always)]
    pub(crate) fn has_room(&self) -> bool {
        self.depth < self.slots.len()
    }

    /// Puts `state` beneath the top. There must be room.
    #[inline(always)]
    pub(crate) fn push(&mut self, state: usize) {
        *self.slots.get_mut(self.depth).unwrap_or_else(|| broken()) = Slot::new(state as u16);
        self.depth += 1;
    }

    /// Pops `count` states from beneath the top, and gives the one that this uncovers.
    #[inline(always)]
    pub(crate) fn pop(&mut self, count: usize) -> usize {
        self.depth -= count;
        self.slots.get(self.depth - 1).map_or_else(|| broken(), |slot| slot.state().into())
    }

    #[inline(always)]
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { top: self.top, depth: self.depth }
    }

    /// Undoes the reductions since the checkpoint.
    #[inline(always)]
    pub(crate) fn restore(&mut self, Checkpoint { top, depth }: Checkpoint, undo: &mut UndoLog) {
        while let Some((index, state)) = undo.0.pop() {
            self.slots[index] = state;
        }
        (self.top, self.depth) = (top, depth);
    }
}

/// The stack as it was when a token was read.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    top: usize,
    pub(crate) depth: usize,
}

/// The slots that empty productions have overwritten since the last checkpoint, with their old states.
#[derive(Default)]
pub(crate) struct UndoLog(Vec<(usize, Slot)>);

impl UndoLog {
    #[inline(never)]
    pub(crate) fn save(&mut self, index: usize, state: Slot) {
        self.0.push((index, state));
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }
}
