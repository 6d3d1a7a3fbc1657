//! The error of a push parser.

use super::ParseError;
use alloc::boxed::Box;
use core::convert::Infallible;
use core::error::Error;
use core::fmt;

/// Why a push parser did not take a token.
///
/// `?` converts it into a [`ParseError`] or a `Box<dyn Error>`, and drops the token. It does not
/// implement [`Error`] itself, because `?` would then box the token too, which fails if the token
/// borrows from the input.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PushError<T, L = usize, X = Infallible, A = Infallible> {
    /// The token is handed back here if the parser refused it. The parser is then unchanged.
    pub token: Option<T>,
    /// The reason. For an unexpected token, the error's span is the span of that token.
    pub error: ParseError<L, X, A>,
}

/// Leaves out the token, so that its type need not implement `Debug`.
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
