//! Why a parse failed, and how that reads.

use crate::{Span, Terminal};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

/// Why a parse failed. It holds no token, so it outlives the input.
///
/// `L` is the grammar's `type Location`, `X` the lexer's error, and `A` the grammar's
/// `type Error`. A lexer's error is shown by its `Debug`, as that of logos has no `Display`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError<L = usize, X = Infallible, A = Infallible> {
    /// A token, or the end of the input, came where it cannot stand. See [`Self::found`] and
    /// [`Self::expected`].
    #[non_exhaustive]
    Unexpected {
        /// That of the token. The end of the input is where the last token ends.
        span: Span<L>,
        #[doc(hidden)]
        mismatch: Box<Mismatch>,
    },
    /// The lexer gave an error in place of a token.
    #[non_exhaustive]
    Lexer {
        /// What the lexer gave with the error, or else the end of the token before.
        span: Span<L>,
        /// What the lexer gave.
        error: X,
    },
    /// An action failed.
    #[non_exhaustive]
    Action {
        /// That of the action's alternative.
        span: Span<L>,
        /// What the action gave.
        error: A,
    },
    /// The input is nested more deeply than `#[max_depth]` allows.
    #[non_exhaustive]
    TooDeep {
        /// Where the parser was.
        span: Span<L>,
        /// The most entries that the parse stack may have.
        limit: usize,
    },
}

/// What came, and what could have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    pub(crate) found: Option<Terminal>,
    pub(crate) expected: Vec<Terminal>,
    /// `expected` as the message says it: named rules stand for the terminals that start them.
    pub(crate) summary: Vec<Terminal>,
}

impl<L, X, A> ParseError<L, X, A> {
    /// Where the error is.
    pub fn span(&self) -> Span<L>
    where
        L: Clone,
    {
        self.place().clone()
    }

    /// The terminal that was unexpected, which may be the end of the input. `None` for a token
    /// that is no terminal of the grammar, and for the other kinds of error.
    pub fn found(&self) -> Option<Terminal> {
        self.mismatch()?.found
    }

    /// Exactly the terminals that could have come in place of the unexpected one, in the order of
    /// their declaration and with the end of the input last. Empty for the other kinds of error.
    pub fn expected(&self) -> &[Terminal] {
        self.mismatch().map_or(&[], |mismatch| &mismatch.expected)
    }

    /// The error's text without its span, to show beside a line and column or under the source.
    pub fn message(&self) -> impl fmt::Display
    where
        X: fmt::Debug,
        A: fmt::Display,
    {
        Message(self)
    }

    fn place(&self) -> &Span<L> {
        let (Self::Unexpected { span, .. }
        | Self::Lexer { span, .. }
        | Self::Action { span, .. }
        | Self::TooDeep { span, .. }) = self;
        span
    }

    fn mismatch(&self) -> Option<&Mismatch> {
        match self {
            Self::Unexpected { mismatch, .. } => Some(mismatch),
            _ => None,
        }
    }
}

impl<L, X: fmt::Debug, A: fmt::Display> ParseError<L, X, A> {
    fn write(&self, f: &mut fmt::Formatter<'_>, at: fmt::Arguments<'_>) -> fmt::Result {
        match self {
            Self::Unexpected { mismatch, .. } => mismatch.write(f, at),
            Self::Lexer { .. } if size_of::<X>() == 0 => write!(f, "invalid token{at}"),
            Self::Lexer { error, .. } => write!(f, "invalid token{at}: {error:?}"),
            Self::Action { error, .. } => write!(f, "{error}{at}"),
            Self::TooDeep { limit, .. } => {
                write!(f, "input nested too deeply{at}: the parser's limit is {limit}")
            }
        }
    }
}

impl Mismatch {
    fn write(&self, f: &mut fmt::Formatter<'_>, at: fmt::Arguments<'_>) -> fmt::Result {
        f.write_str("unexpected ")?;
        match self.found {
            Some(found) => found.write_without_article(f)?,
            None => f.write_str("token")?,
        }
        f.write_fmt(at)?;
        for (index, terminal) in self.summary.iter().enumerate() {
            let joint = match index {
                0 => ", expected ",
                _ if index + 1 == self.summary.len() => " or ",
                _ => ", ",
            };
            write!(f, "{joint}{terminal}")?;
        }
        Ok(())
    }
}

struct Message<'a, L, X, A>(&'a ParseError<L, X, A>);

impl<L, X: fmt::Debug, A: fmt::Display> fmt::Display for Message<'_, L, X, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(f, format_args!(""))
    }
}

/// Like "unexpected `*` at 4..5, expected a number, `-` or `(`".
impl<L: fmt::Display, X: fmt::Debug, A: fmt::Display> fmt::Display for ParseError<L, X, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, format_args!(" at {}", self.place()))
    }
}

impl<L, X, A> core::error::Error for ParseError<L, X, A>
where
    L: fmt::Debug + fmt::Display,
    X: fmt::Debug,
    A: fmt::Debug + fmt::Display,
{
}
