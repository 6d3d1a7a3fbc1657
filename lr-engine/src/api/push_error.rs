//! The error of a push parser.

use super::ParseError;
use alloc::boxed::Box;
use core::convert::Infallible;
use core::error::Error;
use core::fmt;

/// Why a push parser did not take a token.
///
/// `?` turns it into a [`ParseError`] or a `Box<dyn Error>`, and drops the token. It is no
/// [`Error`] itself, as it could then not be boxed where the token borrows from the input.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PushError<T, L = usize, X = Infallible, A = Infallible> {
    /// The token, if it was refused. The parser is then as it was before.
    pub token: Option<T>,
    /// What is wrong. For an unexpected token, its span is the token's.
    pub error: ParseError<L, X, A>,
}

/// Without the token, which need not be `Debug`.
impl<T, L: fmt::Debug, X: fmt::Debug, A: fmt::Debug> fmt::Debug for PushError<T, L, X, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushError").field("error", &self.error).finish_non_exhaustive()
    }
}

impl<T, L: fmt::Display, X: fmt::Debug, A: fmt::Display> fmt::Display for PushError<T, L, X, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<T, L, X, A> From<PushError<T, L, X, A>> for ParseError<L, X, A> {
    fn from(refusal: PushError<T, L, X, A>) -> Self {
        refusal.error
    }
}

impl<'a, T, L, X, A> From<PushError<T, L, X, A>> for Box<dyn Error + 'a>
where
    ParseError<L, X, A>: Error + 'a,
{
    fn from(refusal: PushError<T, L, X, A>) -> Self {
        Box::new(refusal.error)
    }
}

impl<'a, T, L, X, A> From<PushError<T, L, X, A>> for Box<dyn Error + Send + Sync + 'a>
where
    ParseError<L, X, A>: Error + Send + Sync + 'a,
{
    fn from(refusal: PushError<T, L, X, A>) -> Self {
        Box::new(refusal.error)
    }
}
