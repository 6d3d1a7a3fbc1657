//! A set of the 64-bit hashes of what a search has visited. A collision only makes the search miss a
//! configuration.

use alloc::vec;
use alloc::vec::Vec;

/// Open addressing, in which 0 is a free slot.
pub(super) struct Seen {
    slots: Vec<u64>,
    len: usize,
}

impl Seen {
    #[inline]
    pub(super) fn new() -> Self {
        Self { slots: vec![0; 64], len: 0 }
    }

    /// Adds `hash`, and returns whether it is new.
    #[inline]
    pub(super) fn insert(&mut self, hash: u64) -> bool {
        if self.len * 2 >= self.slots.len() {
            let larger = vec![0; self.slots.len() * 4];
            for old in core::mem::replace(&mut self.slots, larger) {
                *self.slot(old) = old;
            }
        }
        let slot = self.slot(hash.max(1));
        let is_new = core::mem::replace(slot, hash.max(1)) == 0;
        self.len += usize::from(is_new);
        is_new
    }

    #[inline]
    fn slot(&mut self, hash: u64) -> &mut u64 {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at] != 0 && self.slots[at] != hash {
            at = (at + 1) & mask;
        }
        &mut self.slots[at]
    }
}
