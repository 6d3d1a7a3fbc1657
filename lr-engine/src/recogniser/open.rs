//! The readings that a parser has open, as they are kept from one token to the next.

use super::Stack;
use super::graph::Mark;
use super::lanes::Lanes;
use alloc::boxed::Box;
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Open {
    /// The readings are either in `lanes`, or in the graph under `stack`.
    pub(super) is_in_lanes: bool,
    pub(super) lanes: Option<Box<Lanes>>,
    pub(super) stack: Option<Stack>,
    /// The size of the part of the graph that the open readings need. Anything past it may be freed.
    pub(super) kept: Mark,
    /// The winner's actions at the forks that the parser has yet to reach. The next action is the last.
    pub(super) decisions: Vec<u16>,
    /// The edges that [`super::Recogniser::decide`] has yet to visit.
    pub(super) pending: Vec<u32>,
}
