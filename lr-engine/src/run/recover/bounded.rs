//! Lets the fast loop for valid tokens stop at the next step of a script of repairs.

use crate::driver::{Driver, Machine};
use crate::run::tokens::{Item, Tokens};

/// A source of tokens that seems to end after the given number of items.
pub(super) struct Bounded<'a, T>(pub(super) &'a mut T, pub(super) u64);

impl<M: Machine, T: Tokens<M>> Tokens<M> for Bounded<'_, T> {
    type Error = T::Error;

    #[inline(always)]
    fn next(&mut self, driver: &mut Driver<'_, '_, M>) -> Option<Item<M, T::Error>> {
        self.1 = self.1.checked_sub(1)?;
        self.0.next(driver)
    }
}
