//! Lets the loop for right tokens stop at the next step of a script.

use crate::driver::{Driver, Machine};
use crate::run::tokens::{Item, Tokens};

/// Tokens that seem to end after so many.
pub(super) struct Bounded<'a, T>(pub(super) &'a mut T, pub(super) u64);

impl<M: Machine, T: Tokens<M>> Tokens<M> for Bounded<'_, T> {
    type Error = T::Error;

    #[inline(always)]
    fn next(&mut self, driver: &mut Driver<'_, '_, M>) -> Option<Item<M, T::Error>> {
        self.1 = self.1.checked_sub(1)?;
        self.0.next(driver)
    }
}
