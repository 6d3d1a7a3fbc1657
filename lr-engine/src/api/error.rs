//! Why a parse failed, and how that reads.

use super::{Diagnosis, Edit, Span, Terminal};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

/// Why a parse failed. It holds no token, so it outlives the input.
///
/// `L` is the grammar's `type Location`, `X` the lexer's error, and `A` the grammar's
/// `type Error`. A lexer's error is shown by its `Debug`, as that of logos has no `Display`.
///
/// Two errors that differ only in their repairs are equal.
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
        mismatch: Box<Mismatch<L>>,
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
    /// The input matched an alternative with `#[error("…")]`.
    #[non_exhaustive]
    Foreseen {
        /// That of the alternative.
        span: Span<L>,
        /// The attribute's text.
        message: &'static str,
    },
    /// Two readings that `#[glr]` allows both fit, and have the same `#[priority]`.
    #[non_exhaustive]
    Ambiguous {
        /// The stretch that has both. If the grammar keeps no spans and has no `#[allow(ambiguity)]`, it
        /// starts no earlier than the token at which they parted.
        span: Span<L>,
        /// The productions by which they meet, like `statement → expr ";"`. They are the same if one
        /// production fits in two ways.
        alternatives: [&'static str; 2],
    },
    /// The readings that `#[glr]` allows are so many that following them takes too long.
    #[non_exhaustive]
    TooAmbiguous {
        /// That of the token at which the parser gave up.
        span: Span<L>,
        /// The most steps for each token, on average.
        limit: usize,
    },
    /// The input is nested more deeply than `#[max_depth]` allows, or than a `tree` can be.
    #[non_exhaustive]
    TooDeep {
        /// Where the parser was.
        span: Span<L>,
        /// The most entries that the parse stack may have, or the most levels of a tree.
        limit: usize,
    },
    /// The text is longer than `tree` can hold, and was not read.
    #[non_exhaustive]
    TooLong {
        /// The part past the limit.
        span: Span<L>,
        /// The most bytes.
        limit: usize,
    },
    /// `recover` found more errors than it keeps, and stopped.
    #[non_exhaustive]
    TooManyErrors {
        /// That of the first error that was not kept.
        span: Span<L>,
        /// How many were kept.
        limit: usize,
    },
    /// A push parser was used after a panic, or an error other than `Unexpected` or `Lexer`, had
    /// ended its parse.
    #[non_exhaustive]
    Ended {
        /// Where the last token that it took ends.
        span: Span<L>,
    },
}

/// What came, and what could have.
#[derive(Clone)]
pub struct Mismatch<L> {
    pub(crate) found: Option<Terminal>,
    pub(crate) expected: Vec<Terminal>,
    /// `expected` as the message says it: named rules stand for the terminals that start them.
    /// Marked as the name of a [`Terminal`] is, and with repetitions.
    pub(crate) summary: Vec<&'static str>,
    pub(crate) repair: Vec<Edit<L>>,
    /// `repair` as the message says it.
    pub(crate) advice: String,
    pub(crate) diagnosis: Diagnosis<L>,
}

impl<L> PartialEq for Mismatch<L> {
    fn eq(&self, other: &Self) -> bool {
        self.found == other.found && self.expected == other.expected
    }
}

impl<L> Eq for Mismatch<L> {}

impl<L: fmt::Debug> fmt::Debug for Mismatch<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Mismatch");
        fields.field("found", &self.found).field("expected", &self.expected);
        fields.field("repair", &self.repair).finish()
    }
}

impl<L, X, A> ParseError<L, X, A> {
    /// Where the error is.
    #[must_use]
    pub fn span(&self) -> Span<L>
    where
        L: Clone,
    {
        self.place().clone()
    }

    /// The terminal that was unexpected, which may be the end of the input. `None` for a token
    /// that is no terminal of the grammar, and for the other kinds of error.
    #[must_use]
    pub fn found(&self) -> Option<Terminal> {
        self.mismatch()?.found
    }

    /// Exactly the terminals that could have come in place of the unexpected one, in the order of
    /// their declaration and with the end of the input last. Empty for the other kinds of error.
    #[must_use]
    pub fn expected(&self) -> &[Terminal] {
        self.mismatch().map_or(&[], |mismatch| &mismatch.expected)
    }

    /// The changes to the input with which `recover` went on, in the order of the input. Empty if
    /// it went on in another way, and for the errors of `parse` and of a push parser.
    #[must_use]
    pub fn repair(&self) -> &[Edit<L>] {
        self.mismatch().map_or(&[], |mismatch| &mismatch.repair)
    }

    /// The error's text without its span, to show beside a line and column or under the source.
    #[must_use]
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
        | Self::Foreseen { span, .. }
        | Self::Ambiguous { span, .. }
        | Self::TooAmbiguous { span, .. }
        | Self::TooDeep { span, .. }
        | Self::TooLong { span, .. }
        | Self::TooManyErrors { span, .. }
        | Self::Ended { span }) = self;
        span
    }

    fn mismatch(&self) -> Option<&Mismatch<L>> {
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
            Self::Foreseen { message, .. } => write!(f, "{message}{at}"),
            Self::Ambiguous { alternatives: [one, other], .. } if one == other => {
                write!(f, "ambiguous input{at}: it fits `{one}` in two ways")
            }
            Self::Ambiguous { alternatives: [one, other], .. } => {
                write!(f, "ambiguous input{at}: it fits both `{one}` and `{other}`")
            }
            Self::TooAmbiguous { limit, .. } => {
                write!(
                    f,
                    "input with too many readings{at}: the parser's limit is {limit} steps for each token"
                )
            }
            Self::TooDeep { limit, .. } => {
                write!(f, "input nested too deeply{at}: the parser's limit is {limit}")
            }
            Self::TooLong { limit, .. } => {
                write!(f, "input too long{at}: a tree holds {limit} bytes")
            }
            Self::TooManyErrors { limit, .. } => write!(f, "stopped{at} after {limit} errors"),
            Self::Ended { .. } => write!(f, "an earlier error ended the parse{at}"),
        }
    }
}

impl<L> Mismatch<L> {
    fn write(&self, f: &mut fmt::Formatter<'_>, at: fmt::Arguments<'_>) -> fmt::Result {
        f.write_str("unexpected ")?;
        match self.found {
            Some(found) => match found.noun() {
                Some(noun) => f.write_str(noun)?,
                None => write!(f, "{found}")?,
            },
            None => f.write_str("token")?,
        }
        f.write_fmt(at)?;
        let mut words = Vec::new();
        for word in &self.summary {
            if !words.contains(word) {
                words.push(*word);
            }
        }
        for (index, &marked_name) in words.iter().enumerate() {
            let joint = match index {
                0 => ", expected ",
                _ if index + 1 == words.len() => " or ",
                _ => ", ",
            };
            write!(f, "{joint}{}", Terminal { column: 0, marked_name })?;
        }
        if self.advice.is_empty() { Ok(()) } else { write!(f, "; {}", self.advice) }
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
