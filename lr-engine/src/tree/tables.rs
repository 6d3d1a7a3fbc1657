//! Reads the tables that `lr_core::lower::TreeCode` packs.

use crate::tables::Exits;

/// The kinds that every grammar has.
pub(super) const ERROR: u16 = 0;
pub(super) const WHITESPACE: u16 = 1;
pub(super) const COMMENT: u16 = 2;
pub(super) const UNKNOWN: u16 = 3;

/// The steps of a shape. `OPEN` starts a node, and `SYMBOL` adds the production's next symbol. Any other
/// number ends a node, and is that node's kind.
pub(super) const OPEN: u16 = u16::MAX;
pub(super) const SYMBOL: u16 = u16::MAX - 1;

pub struct TreeTables {
    /// The kind of each terminal.
    pub kinds: &'static [u16],
    /// The shape of each reduction. The shape is empty if the reduction makes no node. If it makes a
    /// single node of all its symbols, the shape is just that node's kind.
    pub shapes: &'static [&'static [u16]],
    pub exits: Exits,
}
