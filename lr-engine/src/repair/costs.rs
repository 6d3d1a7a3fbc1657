//! Which edits there are, how odd each would look to a person, and how long a search may take.

use crate::driver::{Insertion, Machine};
use crate::tables::{ERROR, Exits, Tables};
use alloc::vec::Vec;

/// Every edit costs the same. Oddness only settles ties: people more often double a punctuation
/// mark, or forget a bracket or separator, than write a word too many or leave out a value; and a
/// value that `#[insert]` offers is a safer guess than a keyword.
pub(crate) struct Costs {
    /// The terminals that may be inserted, each with its oddness, the least odd first.
    pub(crate) insertions: Vec<(u16, u8)>,
    /// The oddness of deleting each terminal.
    pub(crate) deletions: Vec<u8>,
    /// The terminals that finish each production. Only `tree` has them, as only its repairs may insert
    /// whole constructs.
    pub(crate) exits: Option<&'static Exits>,
}

impl Costs {
    /// Computes the oddness of inserting and of deleting each terminal.
    #[inline]
    pub(crate) fn new(machine: &impl Machine) -> Self {
        let mut costs =
            Self { insertions: Vec::new(), deletions: Vec::new(), exits: machine.exits() };
        costs.fill(machine.tables(), &|terminal| machine.insertion(terminal));
        costs
    }

    #[inline]
    fn fill(&mut self, tables: &Tables, insertion_of: &dyn Fn(u16) -> Insertion) {
        while let Some(terminal) = tables.terminal(self.deletions.len() as u16) {
            let is_mark = terminal.is_literal() && !terminal.text().contains(char::is_alphanumeric);
            let (insertion, deletion) = match insertion_of(terminal.column) {
                Insertion::Never => (None, 6),
                Insertion::WithValue => (Some(4), 6),
                Insertion::Plain if !is_mark => (Some(5), 3),
                Insertion::Plain => match terminal.text() {
                    ")" | "]" | "}" | ";" | "," => (Some(2), 1),
                    _ => (Some(3), 1),
                },
            };
            self.deletions.push(deletion);
            if let Some(oddness) =
                insertion.filter(|_| terminal.column > ERROR && tables.uses(terminal.column))
            {
                let at = self.insertions.partition_point(|other| other.1 <= oddness);
                self.insertions.insert(at, (terminal.column, oddness));
            }
        }
    }
}

/// The steps that searches may still take. A parse saves them up as it shifts terminals, so an
/// input that is mostly right gets full searches, and one that is mostly wrong takes linear time.
pub(crate) struct Budget(u64);

impl Budget {
    pub(crate) const FULL: Self = Self(8 * Self::PER_SEARCH);
    const PER_SEARCH: u64 = 500_000;
    const PER_TERMINAL: u64 = 200;
    /// Enough to try each single edit.
    const LEAST: u64 = 1_000;

    #[inline]
    pub(crate) fn earn(&mut self, terminals: usize) {
        self.0 = (self.0 + terminals as u64 * Self::PER_TERMINAL).min(Self::FULL.0);
    }

    #[inline]
    pub(crate) fn for_one_search(&self) -> u64 {
        self.0.clamp(Self::LEAST, Self::PER_SEARCH)
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) {
        self.0 = self.0.saturating_sub(steps);
    }
}
