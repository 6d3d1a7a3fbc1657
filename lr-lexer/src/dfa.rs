//! A deterministic automaton over classes of characters.

use lr_tables::collections::{Id, IdVec, id};

id! {
    /// A state of a lexer's automaton.
    StateId
}

impl StateId {
    /// No text leads from here to a match.
    pub const DEAD: Self = Self(0);
}

/// Of two matches of one length the lower rank wins: a literal, and then the earlier arm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub is_regex: bool,
    pub arm: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State {
    /// The best match of the text that leads here.
    pub accepts: Option<Rank>,
    /// If the state accepts nothing: the first arm with a regular expression that the text is a prefix
    /// of. It names an unfinished token in errors.
    pub begun: Option<usize>,
}

pub struct Dfa {
    pub is_bytes: bool,
    /// The first character or byte of each run, in ascending order, and the run's class. Classes are
    /// numbered in the order of their first run.
    pub runs: Vec<(u32, u16)>,
    pub classes: usize,
    pub states: IdVec<StateId, State>,
    /// A row for each state, with a cell for each class.
    pub targets: Vec<StateId>,
}

impl Dfa {
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.targets[state.index() * self.classes..][..self.classes]
    }

    /// The class of a character, or of a byte.
    pub fn class(&self, unit: u32) -> u16 {
        self.runs[self.runs.partition_point(|run| run.0 <= unit) - 1].1
    }
}
