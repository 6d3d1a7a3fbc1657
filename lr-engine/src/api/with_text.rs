//! Tokens together with the text that their spans point into.

use super::input::Offsets;
use super::{Split, TokenItem};
use core::ops::Range;

/// Gives a parser of tokens the `text` that their spans point into, as a `&str` or as bytes.
///
/// `recover` then uses lines, indentation and spelling to find the mistake that was really made. To do
/// so it reads all tokens before it runs any action, so actions cannot influence the lexer.
pub fn with_text<T, I>(text: &T, tokens: I) -> WithText<'_, I::IntoIter>
where
    T: ?Sized + AsRef<[u8]>,
    I: IntoIterator,
{
    WithText { text: text.as_ref(), tokens: tokens.into_iter() }
}

/// The iterator that [`with_text`] returns.
#[derive(Clone, Debug)]
pub struct WithText<'t, I> {
    pub(crate) text: &'t [u8],
    tokens: I,
}

/// An item together with the text. Each item carries the text, because a parser is generic over its
/// iterator and can learn about the input only from the items.
pub struct InText<'t, I>(I, &'t [u8]);

impl<'t, I: Iterator> Iterator for WithText<'t, I> {
    type Item = InText<'t, I::Item>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(InText(self.tokens.next()?, self.text))
    }
}

macro_rules! in_text {
    ($(<$($generic:ident),*> $item:ty => $error:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'t, $($generic),*> TokenItem<T> for InText<'t, $item> {
            type Error = $error;
            type __Text = &'t [u8];

            const __OFFSETS: Option<Offsets<usize>> = Some(Offsets { of: |&at| at, to: |at| at });

            #[inline(always)]
            fn __split(self, index: usize) -> Split<T, usize, $error> {
                <$item as TokenItem<T>>::__split(self.0, index)
            }

            fn __text(&self) -> &'t [u8] {
                self.1
            }
        }
    )*};
}

in_text! {
    <T> (T, Range<usize>) => core::convert::Infallible;
    <T, E> (Result<T, E>, Range<usize>) => E;
    <T, E> Result<(usize, T, usize), E> => E;
}
