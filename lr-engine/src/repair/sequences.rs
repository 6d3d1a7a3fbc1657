//! Repair sequences that share their beginnings, as the searches build them.

use super::script::Step;
use alloc::vec::Vec;

/// Each sequence is known by a number.
pub(super) struct Sequences(Vec<(u32, Step)>);

impl Sequences {
    pub(super) const EMPTY: u32 = u32::MAX;

    #[inline]
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub(super) fn add(&mut self, sequence: u32, step: Step) -> u32 {
        self.0.push((sequence, step));
        self.0.len() as u32 - 1
    }

    #[inline]
    pub(super) fn last(&self, sequence: u32) -> Option<Step> {
        self.0.get(sequence as usize).map(|end| end.1)
    }

    #[inline]
    pub(super) fn steps(&self, mut sequence: u32) -> Vec<Step> {
        let mut steps = Vec::new();
        while let Some(&(before, step)) = self.0.get(sequence as usize) {
            steps.push(step);
            sequence = before;
        }
        steps.reverse();
        steps
    }
}
