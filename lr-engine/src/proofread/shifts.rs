//! Caches the result of shifting a terminal on a stack.
//!
//! A text comes to the same stacks again and again, as its statements and the items of its lists are
//! alike. An answer that is remembered takes no reductions, and no memory for a new stack.

use crate::recogniser::{Recogniser, Stack};
use alloc::vec;
use alloc::vec::Vec;

/// The size of the cache. A short text gets fewer slots, so that it does not pay for setting them up.
const MAX_SLOTS: usize = 1024;
const BYTES_PER_SLOT: usize = 16;

/// The steps that a cache hit is charged against the search's budget: about as many as a real shift
/// takes.
const STEPS: u64 = 3;

#[derive(Clone, Copy)]
pub(super) struct Shifted {
    pub(super) stack: Stack,
    /// How many symbols the stack has, and how many were beneath the terminal.
    pub(super) height: u32,
    pub(super) beneath: u32,
}

pub(super) struct Shifts {
    /// Each result with the hash of its stack and terminal. A new entry overwrites the old one in its
    /// slot.
    slots: Vec<Option<(u64, Option<Shifted>)>>,
    /// Set during a trial. The stacks that a trial makes are freed afterwards, and so must not be
    /// cached.
    pub(super) is_in_trial: bool,
}

impl Shifts {
    #[inline]
    pub(super) fn new(text: &[u8]) -> Self {
        let slots = (text.len() / BYTES_PER_SLOT).min(MAX_SLOTS).next_power_of_two();
        Self { slots: vec![None; slots], is_in_trial: false }
    }

    /// As [`Recogniser::shift_at`].
    #[inline(always)]
    pub(super) fn shift(
        &mut self,
        recogniser: &mut Recogniser<'_>,
        from: Stack,
        terminal: u16,
    ) -> Option<Shifted> {
        let (key, mask) = (recogniser.hash(from) ^ u64::from(terminal), self.slots.len() - 1);
        let slot = &mut self.slots[key as usize & mask];
        if let Some((known, shifted)) = *slot
            && known == key
        {
            recogniser.spend(STEPS);
            return shifted;
        }
        let shifted = recogniser.shift_at(from, terminal).map(|(stack, beneath)| Shifted {
            stack,
            height: recogniser.height(stack) as u32,
            beneath: beneath as u32,
        });
        if !self.is_in_trial || shifted.is_none() {
            *slot = Some((key, shifted));
        }
        shifted
    }
}
