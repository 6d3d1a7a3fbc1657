//! The result of `recover`.

use super::ParseError;
use alloc::vec::Vec;
use core::convert::Infallible;

/// What `recover` made of an input.
///
/// `L`, `X` and `A` are those of [`ParseError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "the input may have had errors"]
pub struct Recovered<T, L = usize, X = Infallible, A = Infallible> {
    /// The value of the input as it was mended. `None` if the parse could not reach the end, in
    /// which case there is at least one error.
    pub value: Option<T>,
    /// In the order in which they were met. Empty if, and only if, `parse` would have succeeded.
    pub errors: Vec<ParseError<L, X, A>>,
}
