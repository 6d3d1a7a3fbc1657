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

/// Of two matches of one length the lower rank wins: by the tier, and then the earlier arm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub tier: Tier,
    pub arm: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// One text, with a condition.
    Conditional,
    Literal,
    Regex,
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State {
    /// The best match of the text that leads here, among those without a condition.
    pub accepts: Option<Rank>,
    /// The matches that have conditions, the best first.
    pub trials: Vec<Trial>,
    /// If the state has no match: the first arm with a regular expression that the text is a prefix
    /// of. It names an unfinished token in errors.
    pub begun: Option<usize>,
    /// Whether the state has no match, and the text is a prefix of skipped text.
    pub is_in_comment: bool,
}

/// A match that counts only if its tests hold.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Trial {
    pub rank: Rank,
    pub front: Vec<Test>,
    pub back: Vec<Test>,
    /// A lazy pattern ends at its first match that holds. The scan then goes on in this state, which is
    /// without the pattern's later matches.
    pub then: Option<StateId>,
}

/// A condition at one place in the text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Test {
    pub kind: TestKind,
    pub is_negated: bool,
    /// For the last three kinds, the position in [`Dfa::looks`] of what it looks for.
    pub look: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum TestKind {
    LineStart,
    LineEnd,
    SameLine,
    Ahead,
    Behind,
    /// One of the two characters around the place is what it looks for.
    Boundary,
}

impl State {
    /// The arms that win here, if their conditions hold.
    pub fn winners(&self) -> impl Iterator<Item = usize> {
        self.trials.iter().map(|trial| trial.rank).chain(self.accepts).map(|rank| rank.arm)
    }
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
    /// The start state for each thing that conditions look for.
    pub looks: Vec<StateId>,
}

impl Dfa {
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.targets[state.index() * self.classes..][..self.classes]
    }

    /// The state to which the characters, or bytes, lead.
    pub fn after(&self, start: StateId, text: &[u32]) -> StateId {
        text.iter().fold(start, |state, &unit| self.row(state)[usize::from(self.class(unit))])
    }

    pub(crate) fn units(&self, text: &str) -> Vec<u32> {
        if self.is_bytes {
            text.bytes().map(u32::from).collect()
        } else {
            text.chars().map(u32::from).collect()
        }
    }

    pub(crate) fn quoted(&self, text: &[u32]) -> String {
        if self.is_bytes {
            let bytes = Vec::from_iter(text.iter().map(|&unit| unit as u8));
            return format!("\"{}\"", bytes.escape_ascii());
        }
        format!("{:?}", String::from_iter(text.iter().copied().filter_map(char::from_u32)))
    }

    /// The class of a character, or of a byte.
    pub fn class(&self, unit: u32) -> u16 {
        self.runs[self.runs.partition_point(|run| run.0 <= unit) - 1].1
    }
}
