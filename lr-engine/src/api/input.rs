//! The kinds of item that a lexer may give.

use super::Span;
use core::convert::Infallible;
use core::ops::Range;

/// An item of the iterator that a parser reads, for tokens `T` and locations `L`.
///
/// | Item | Span |
/// |---|---|
/// | `T`, `Result<T, E>` | `index..index + 1`, so `L` must be `usize` |
/// | `(T, Range<L>)`, `(Result<T, E>, Range<L>)` | The range, as from logos's `spanned()` |
/// | `Result<(L, T, L), E>` | The two locations, as from a lexer written for LALRPOP |
///
/// A bare `(L, T, L)` would be a token itself, so map it to `(T, Range<L>)`.
///
/// [`with_text`](crate::with_text) accepts the items in the last two rows. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "the parser reads tokens of type `{T}`, but this gives `{Self}`",
    label = "gives `{Self}`",
    note = "an item is `T`, `(T, Range<L>)`, `Result<T, E>`, `(Result<T, E>, Range<L>)` or \
            `Result<(L, T, L), E>`, where `T` is `{T}` and `L` is `{L}`",
    note = "tokens are taken by value: to parse borrowed ones, clone them or write `match &…` in \
            the grammar"
)]
pub trait TokenItem<T, L = usize>: Sized {
    /// The lexer's error: `E`, or [`Infallible`] for an item that has no `Result`.
    type Error;

    /// The type of the source text. It is an empty array unless the item comes from `with_text`.
    #[doc(hidden)]
    type __Text: AsRef<[u8]> + Default;

    /// `Some` if the item comes with a source text.
    #[doc(hidden)]
    const __OFFSETS: Option<Offsets<L>> = None;

    #[doc(hidden)]
    fn __text(&self) -> Self::__Text {
        Self::__Text::default()
    }

    /// Splits the item at `index` into a token or an error, and a span. Wherever the trait is in scope,
    /// every type has this method, so a plain name would hide others, such as `split` on a `String`.
    #[doc(hidden)]
    fn __split(self, index: usize) -> Split<T, L, Self::Error>;

    /// Where the item before `index` ends, if that follows from the index.
    #[doc(hidden)]
    #[inline(always)]
    fn __end_before(_index: usize) -> Option<L> {
        None
    }
}

/// Converts between locations and byte offsets. With a text the two are the same type, but generic code
/// cannot know that.
pub struct Offsets<L> {
    pub(crate) of: fn(&L) -> usize,
    pub(crate) to: fn(usize) -> L,
}

/// An item in one common form. Other crates cannot name this type, which seals [`TokenItem`].
pub enum Split<T, L, E> {
    Token(T, Span<L>),
    Error(E, Option<Span<L>>),
}

impl<T, L, E> Split<T, L, E> {
    pub(crate) fn span(&self) -> Option<&Span<L>> {
        match self {
            Self::Token(_, span) => Some(span),
            Self::Error(_, span) => span.as_ref(),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T> TokenItem<T> for T {
    type Error = Infallible;
    type __Text = [u8; 0];

    #[inline(always)]
    fn __split(self, index: usize) -> Split<T, usize, Infallible> {
        Split::Token(self, Span { start: index, end: index.wrapping_add(1) })
    }

    #[inline(always)]
    fn __end_before(index: usize) -> Option<usize> {
        Some(index)
    }
}

#[diagnostic::do_not_recommend]
impl<T, L> TokenItem<T, L> for (T, Range<L>) {
    type Error = Infallible;
    type __Text = [u8; 0];

    #[inline(always)]
    fn __split(self, _: usize) -> Split<T, L, Infallible> {
        Split::Token(self.0, self.1.into())
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> TokenItem<T> for Result<T, E> {
    type Error = E;
    type __Text = [u8; 0];

    #[inline(always)]
    fn __split(self, index: usize) -> Split<T, usize, E> {
        let span = Span { start: index, end: index.wrapping_add(1) };
        match self {
            Ok(token) => Split::Token(token, span),
            Err(error) => Split::Error(error, Some(span)),
        }
    }

    #[inline(always)]
    fn __end_before(index: usize) -> Option<usize> {
        Some(index)
    }
}

#[diagnostic::do_not_recommend]
impl<T, L, E> TokenItem<T, L> for (Result<T, E>, Range<L>) {
    type Error = E;
    type __Text = [u8; 0];

    #[inline(always)]
    fn __split(self, _: usize) -> Split<T, L, E> {
        match self.0 {
            Ok(token) => Split::Token(token, self.1.into()),
            Err(error) => Split::Error(error, Some(self.1.into())),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T, L, E> TokenItem<T, L> for Result<(L, T, L), E> {
    type Error = E;
    type __Text = [u8; 0];

    #[inline(always)]
    fn __split(self, _: usize) -> Split<T, L, E> {
        match self {
            Ok((start, token, end)) => Split::Token(token, Span { start, end }),
            Err(error) => Split::Error(error, None),
        }
    }
}

/// Lets items that were split and then stored be parsed again.
#[diagnostic::do_not_recommend]
impl<T, L, E> TokenItem<T, L> for Split<T, L, E> {
    type Error = E;
    type __Text = [u8; 0];

    #[inline(always)]
    fn __split(self, _: usize) -> Self {
        self
    }
}
