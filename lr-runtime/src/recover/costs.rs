//! Which edits there are, how odd each would look to a person, and how long a search may take.

use crate::machine::Payload;
use crate::tables::{ERROR, Tables};
use alloc::vec::Vec;

/// Every edit costs the same. Oddness only settles ties: people more often double a punctuation
/// mark, or forget a bracket or separator, than write a word too many or leave out a value; and a
/// value that `#[insert]` offers is a safer guess than a keyword.
pub(super) struct Costs {
    /// The terminals that may be inserted, each with its oddness, the least odd first.
    pub(super) insertions: Vec<(u16, u8)>,
    /// The oddness of deleting each terminal.
    pub(super) deletions: Vec<u8>,
}

impl Costs {
    pub(super) const EMPTY: Self = Self { insertions: Vec::new(), deletions: Vec::new() };

    /// Does nothing after the first time.
    #[inline]
    pub(super) fn fill(&mut self, tables: &Tables, payload: &dyn Fn(u16) -> Payload) {
        while let Some(terminal) = tables.terminal(self.deletions.len() as u16) {
            let is_mark = terminal.is_literal() && !terminal.name().contains(char::is_alphanumeric);
            let (insertion, deletion) = match payload(terminal.column) {
                Payload::FromInput => (None, 6),
                Payload::Insertable => (Some(4), 6),
                Payload::None if !is_mark => (Some(5), 3),
                Payload::None => match terminal.name() {
                    ")" | "]" | "}" | ";" | "," => (Some(2), 1),
                    _ => (Some(3), 1),
                },
            };
            self.deletions.push(deletion);
            if let Some(oddness) = insertion.filter(|_| terminal.column > ERROR) {
                let at = self.insertions.partition_point(|other| other.1 <= oddness);
                self.insertions.insert(at, (terminal.column, oddness));
            }
        }
    }
}

/// The steps that searches may still take. A parse saves them up as it shifts terminals, so an
/// input that is mostly right gets full searches, and one that is mostly wrong takes linear time.
pub(super) struct Allowance(usize);

impl Allowance {
    pub(super) const FULL: Self = Self(8 * Self::PER_SEARCH);
    const PER_SEARCH: usize = 500_000;
    const PER_TERMINAL: usize = 200;
    /// Enough to try each single edit.
    const LEAST: usize = 1_000;

    #[inline]
    pub(super) fn earn(&mut self) {
        self.0 = (self.0 + Self::PER_TERMINAL).min(Self::FULL.0);
    }

    #[inline]
    pub(super) fn for_one_search(&self) -> usize {
        self.0.clamp(Self::LEAST, Self::PER_SEARCH)
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }
}
