//! Reads the tables that `lr_core::lower::TreeCode` packs.

use crate::tables::Exits;
use alloc::vec::Vec;

/// The kinds that every grammar has.
pub(super) const ERROR: u16 = 0;
pub(super) const WHITESPACE: u16 = 1;
pub(super) const COMMENT: u16 = 2;
pub(super) const UNKNOWN: u16 = 3;

/// The steps of a shape. `OPEN` starts a stretch, and `SYMBOL` adds the production's next symbol. A number below
/// `LABEL` ends a stretch and makes it a node of that kind. `LABEL` plus a label ends one and labels it.
pub(super) const OPEN: u16 = u16::MAX;
pub(super) const SYMBOL: u16 = u16::MAX - 1;
pub(super) const LABEL: u16 = 0xf000;

pub struct TreeTables {
    /// The kind of each terminal.
    pub kinds: &'static [u16],
    /// The shape of each reduction. The shape is empty if the reduction makes no node. If it makes a
    /// single node of all its symbols, the shape is just that node's kind.
    pub shapes: &'static [&'static [u16]],
    pub exits: Exits,
    /// How many kinds there are. A child with a label has this times the label added to its raw kind.
    pub count: u16,
    /// The kind of each arm's skipped text, or `ERROR` for the usual ones. It is empty if no arm has its own.
    pub skipped: &'static [u16],
    /// The `states` and the `sets` of `lr_core::lower::beginnings`.
    pub beginnings: [&'static [u8]; 2],
}

impl TreeTables {
    /// The kinds of node that can begin in any of the `states`, in ascending order.
    #[inline]
    pub(super) fn beginning_in(&self, states: &[u16]) -> Vec<u16> {
        let (entries, width) =
            (self.beginnings[0].as_chunks::<4>().0, usize::from(self.count.div_ceil(8)));
        let sets = entries
            .iter()
            .filter(|&&[low, high, ..]| states.contains(&u16::from_le_bytes([low, high])));
        let sets = Vec::from_iter(sets.map(|&[.., low, high]| {
            &self.beginnings[1][usize::from(u16::from_le_bytes([low, high])) * width..]
        }));
        (0..self.count)
            .filter(|&kind| {
                sets.iter().any(|set| set[usize::from(kind / 8)] >> (kind % 8) & 1 == 1)
            })
            .collect()
    }
}
