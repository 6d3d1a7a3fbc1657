//! The error of a parse, and its message.

use super::{Diagnosis, Edit, Span, Terminal};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

/// Why a parse failed. It holds no token, so it outlives the input.
///
/// `L` is the grammar's `type Location`, `X` is the lexer's error, and `A` is the grammar's
/// `type Error`. A lexer's error is printed with `Debug`, because the default error of logos does not
/// implement `Display`.
///
/// Two errors that differ only in their repairs are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError<L = usize, X = Infallible, A = Infallible> {
    /// The grammar does not allow this token, or the end of the input, here. See [`Self::found`] and
    /// [`Self::expected`].
    #[non_exhaustive]
    Unexpected {
        /// The span of the unexpected token. At the end of the input, it is the empty span after the
        /// last token.
        span: Span<L>,
        #[doc(hidden)]
        mismatch: Box<Mismatch<L>>,
    },
    /// The lexer gave an error in place of a token.
    #[non_exhaustive]
    Lexer {
        /// The span that the lexer gave with the error. If it gave none, this is the empty span after
        /// the previous token.
        span: Span<L>,
        /// The lexer's error.
        error: X,
    },
    /// An action failed.
    #[non_exhaustive]
    Action {
        /// The span of the input that the action's alternative matched.
        span: Span<L>,
        /// The error that the action returned.
        error: A,
    },
    /// The input matched an alternative with `#[error("…")]`.
    #[non_exhaustive]
    Foreseen {
        /// The span of the input that the alternative matched.
        span: Span<L>,
        /// The attribute's text.
        message: &'static str,
    },
    /// The input can be parsed in two ways that `#[glr]` allows, and no `#[priority]` tells them apart. Its
    /// [report](Self::report) shows both.
    #[non_exhaustive]
    Ambiguous {
        /// The part of the input that has two parses. If the grammar keeps no spans (no action uses one
        /// or can fail, and no alternative has `#[error]`) and has no `#[allow(ambiguity)]`, the span
        /// starts no earlier than the token at which the parser began to follow several parses.
        span: Span<L>,
        /// The outermost production of each parse, such as `statement → expr ";"`. The two are equal if
        /// one production matches in two ways.
        alternatives: [&'static str; 2],
        #[doc(hidden)]
        details: Box<Ambiguity<L>>,
    },
    /// `#[glr]` allows so many parses of the input that following them all would take too long.
    #[non_exhaustive]
    TooAmbiguous {
        /// The span of the token at which the parser gave up.
        span: Span<L>,
        /// How many steps the parser may take for each token, on average.
        limit: usize,
    },
    /// The input is nested more deeply than `#[max_depth]` allows, or than a syntax tree from `tree` can
    /// be.
    #[non_exhaustive]
    TooDeep {
        /// The place at which the limit was reached.
        span: Span<L>,
        /// The most entries that the parse stack may have, or the most levels of a tree.
        limit: usize,
    },
    /// The text is longer than `tree` can hold, and was not read.
    #[non_exhaustive]
    TooLong {
        /// The part of the text that lies past the limit.
        span: Span<L>,
        /// The greatest length of a text, in bytes.
        limit: usize,
    },
    /// `recover` found more errors than it keeps, and stopped.
    #[non_exhaustive]
    TooManyErrors {
        /// The span of the first error that was not kept.
        span: Span<L>,
        /// How many errors were kept.
        limit: usize,
    },
    /// A push parser was used after its parse had ended. A panic ends the parse, and so does any error
    /// other than `Unexpected` or `Lexer`.
    #[non_exhaustive]
    Ended {
        /// The empty span after the last token that the parser took.
        span: Span<L>,
    },
}

/// The details of a tie.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity<L> {
    pub(crate) span: Span<L>,
    pub(crate) alternatives: [&'static str; 2],
    /// Where the two readings first differ. Each has its production there, and the starts of its symbols.
    pub(crate) parting: Span<L>,
    pub(crate) readings: [(&'static str, Vec<L>); 2],
}

impl<L: Clone> Ambiguity<L> {
    pub(crate) fn into_error<X, A>(self) -> ParseError<L, X, A> {
        ParseError::Ambiguous {
            span: self.span.clone(),
            alternatives: self.alternatives,
            details: Box::new(self),
        }
    }
}

/// The details of a syntax error: what was found, what was expected, and how it was repaired.
#[derive(Clone)]
pub struct Mismatch<L> {
    pub(crate) found: Option<Terminal>,
    pub(crate) expected: Vec<Terminal>,
    /// `expected` as the message words it: a rule with a `#[name]` replaces the terminals that start it.
    /// Each name has the same prefix as the `marked_name` of a [`Terminal`], and may occur repeatedly.
    pub(crate) summary: Vec<&'static str>,
    pub(crate) repair: Vec<Edit<L>>,
    /// `repair` as the message words it.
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

    /// The edits that `recover` made to the input in order to continue, in the order of the input. The
    /// list is empty if `recover` continued in another way, and for the errors of `parse` and of a push
    /// parser.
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

/// Writes a message such as "unexpected `*` at 4..5, expected a number, `-` or `(`".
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
