//! Where `parse` and `recover` get their tokens.

use crate::api::{Split, TokenItem};
use crate::driver::{Driver, Machine};

pub(super) type Item<M, X> = Split<<M as Machine>::Token, <M as Machine>::Location, X>;

pub(super) trait Tokens<M: Machine> {
    type Error;

    /// Gives the next item. The `driver` is waiting for a token, and can say which terminals it would
    /// take.
    fn next(&mut self, driver: &mut Driver<'_, '_, M>) -> Option<Item<M, Self::Error>>;

    /// Where the last item ends, if that is known without its span.
    #[inline(always)]
    fn last_end(&self) -> Option<M::Location> {
        None
    }
}

/// The user's iterator, and how many items it has given.
pub(super) struct Counted<I> {
    items: I,
    count: usize,
}

impl<I: Iterator> Counted<I> {
    #[inline(always)]
    pub(super) fn new(items: I) -> Self {
        Self { items, count: 0 }
    }

    #[inline(always)]
    pub(super) fn item<T, L, X>(&mut self) -> Option<Split<T, L, X>>
    where
        I::Item: TokenItem<T, L, Error = X>,
    {
        let item = self.items.next()?.__split(self.count);
        self.count = self.count.wrapping_add(1);
        Some(item)
    }
}

impl<M, I, X> Tokens<M> for Counted<I>
where
    M: Machine,
    I: Iterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    type Error = X;

    #[inline(always)]
    fn next(&mut self, _: &mut Driver<'_, '_, M>) -> Option<Item<M, X>> {
        self.item()
    }

    #[inline(always)]
    fn last_end(&self) -> Option<M::Location> {
        I::Item::__end_before(self.count)
    }
}
