//! The stack of states.

use crate::support::broken;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The states beneath the top one, which the driver keeps in a variable.
///
/// Popping only lowers `depth`, and the state after a reduction is the new top. So reductions
/// overwrite nothing here unless their production is empty, which makes them cheap to undo.
pub(crate) struct States<'a> {
    pub(crate) slots: &'a mut [u16],
    pub(crate) depth: usize,
    spare: Option<&'a mut Spare>,
}

/// Owns the blocks that a stack has moved to, each twice as large as the last.
#[derive(Default)]
pub(crate) struct Spare(Option<Box<(Vec<u16>, Spare)>>);

impl<'a> States<'a> {
    #[inline(always)]
    pub(crate) fn new(first: &'a mut [u16], spare: &'a mut Spare, room: usize) -> Self {
        let room = first.len().min(room);
        Self { slots: &mut first[..room], depth: 0, spare: Some(spare) }
    }

    #[inline(always)]
    pub(crate) fn has_room(&self) -> bool {
        self.depth < self.slots.len()
    }

    /// Makes room for more states, unless there is room for `limit`. Tells whether it did.
    #[inline(always)]
    pub(crate) fn grow(&mut self, limit: usize) -> bool {
        let Some(spare) = self.spare.take().filter(|_| self.slots.len() < limit) else {
            return false;
        };
        let (slots, spare) = grow(self.slots, spare, limit);
        (self.slots, self.spare) = (slots, Some(spare));
        true
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, state: usize) {
        *self.slots.get_mut(self.depth).unwrap_or_else(|| broken()) = state as u16;
        self.depth += 1;
    }

    /// Pops `count` states, and gives the one that this uncovers.
    #[inline(always)]
    pub(crate) fn pop(&mut self, count: usize) -> usize {
        self.depth -= count;
        self.slots.get(self.depth - 1).map_or_else(|| broken(), |&state| state.into())
    }
}

#[cold]
#[inline(never)]
fn grow<'a>(full: &[u16], spare: &'a mut Spare, limit: usize) -> (&'a mut [u16], &'a mut Spare) {
    let mut slots = alloc::vec![0; limit.min(full.len().saturating_mul(2).max(64))];
    slots[..full.len()].copy_from_slice(full);
    let (slots, spare) = &mut **spare.0.insert(Box::new((slots, Spare(None))));
    (slots, spare)
}

/// The parser as it was when it read the token at `index`.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) top: u16,
    pub(crate) depth: usize,
    pub(crate) index: usize,
}

/// The slots that empty productions have overwritten since a mark.
#[derive(Default)]
pub(crate) struct Undo {
    /// That of the mark.
    index: usize,
    slots: Vec<(usize, u16)>,
}

impl Undo {
    #[inline(never)]
    pub(crate) fn save(&mut self, index: usize, depth: usize, state: u16) {
        if self.index != index {
            self.index = index;
            self.slots.clear();
        }
        self.slots.push((depth, state));
    }

    /// The states that were beneath the top at `mark`.
    #[inline(always)]
    pub(crate) fn restore<'a>(&mut self, mark: Mark, slots: &'a mut [u16]) -> &'a [u16] {
        while self.index == mark.index
            && let Some((depth, state)) = self.slots.pop()
        {
            slots[depth] = state;
        }
        &slots[..mark.depth]
    }
}
