//! The result of `recover`.

use super::ParseError;
use alloc::vec::Vec;
use core::convert::Infallible;

/// The result of `recover`: a value if one could be built, and the errors.
///
/// `L`, `X` and `A` mean the same as in [`ParseError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "the input may have had errors"]
pub struct Recovered<T, L = usize, X = Infallible, A = Infallible> {
    /// The value of the repaired input. It is `None` if the parse could not reach the end, in which case
    /// there is at least one error.
    pub value: Option<T>,
    /// The errors, in the order in which they were found. The list is empty if, and only if, `parse`
    /// would have succeeded.
    pub errors: Vec<ParseError<L, X, A>>,
}

impl<T, L, X, A> Recovered<T, L, X, A> {
    /// What `recover` gives where `parse` has done its work.
    pub(crate) fn of(result: Result<T, ParseError<L, X, A>>) -> Self {
        match result {
            Ok(value) => Self { value: Some(value), errors: Vec::new() },
            Err(error) => Self { value: None, errors: alloc::vec![error] },
        }
    }
}
