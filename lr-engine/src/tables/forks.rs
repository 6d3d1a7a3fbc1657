//! The tables of a grammar in which `#[glr]` allows conflicts.

use super::{long, short};

/// Used in place of a reduction's number, to mean that the input is accepted.
pub(crate) const ACCEPT: u16 = u16::MAX - 1;

pub struct Forks {
    /// The actions of each fork.
    pub actions: &'static [&'static [u16]],
    /// For each reduction, its rule, its priority, and what it adds to the sum of a reading's priorities.
    pub ranks: &'static [u8],
    /// For each reduction, a line with the text of its production.
    pub alternatives: &'static str,
    pub has_priorities: bool,
    pub advancer: crate::recogniser::Advancer,
}

impl Forks {
    #[inline]
    pub(crate) fn rule(&self, reduction: u16) -> Option<u16> {
        self.ranks.as_chunks::<8>().0.get(usize::from(reduction)).map(|rank| short(rank, 0))
    }

    #[inline]
    pub(crate) fn priority(&self, reduction: u16) -> u16 {
        self.ranks.as_chunks::<8>().0.get(usize::from(reduction)).map_or(0, |rank| short(rank, 2))
    }

    #[inline]
    pub(crate) fn weight(&self, reduction: u16) -> u64 {
        self.ranks
            .as_chunks::<8>()
            .0
            .get(usize::from(reduction))
            .map_or(0, |rank| long(rank, 4) as u64)
    }

    #[inline]
    pub(crate) fn alternative(&self, reduction: u16) -> &'static str {
        self.alternatives.split('\n').nth(reduction.into()).unwrap_or("the start rule")
    }
}
