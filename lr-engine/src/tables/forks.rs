//! The tables of a grammar in which `#[glr]` allows conflicts.

use super::short;

/// Used in place of a reduction's number, to mean that the input is accepted.
pub(crate) const ACCEPT: u16 = u16::MAX - 1;

pub struct Forks {
    /// The actions of each fork.
    pub actions: &'static [&'static [u16]],
    /// For each reduction, its rule and its priority.
    pub ranks: &'static [u8],
    /// For each reduction, a line with the text of its production.
    pub alternatives: &'static str,
    pub advancer: crate::recogniser::Advancer,
}

impl Forks {
    #[inline]
    pub(crate) fn rule(&self, reduction: u16) -> Option<u16> {
        self.ranks.as_chunks::<4>().0.get(usize::from(reduction)).map(|rank| short(rank, 0))
    }

    #[inline]
    pub(crate) fn priority(&self, reduction: u16) -> u16 {
        self.ranks.as_chunks::<4>().0.get(usize::from(reduction)).map_or(0, |rank| short(rank, 2))
    }

    /// The texts of two reductions, in an order that does not depend on which was found first.
    #[inline]
    pub(crate) fn alternatives(&self, one: u16, other: u16) -> [&'static str; 2] {
        let text = |number: u16| {
            self.alternatives.split('\n').nth(number.into()).unwrap_or("the start rule")
        };
        [text(one).min(text(other)), text(one).max(text(other))]
    }
}
