//! An error as its reader should see it.

mod display;
mod wording;

use super::{ParseError, Span};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

/// An error in a text: a headline, labelled spans, helps, and the edits that mend it.
///
/// Its `Display` gives `path:line:column: headline`, and the rest on further lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Report<'t> {
    text: &'t [u8],
    path: Option<String>,
    headline: String,
    labels: Vec<Label>,
    helps: Vec<String>,
    edits: Vec<Replacement>,
}

/// A place that a [`Report`] speaks of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// In bytes. It is empty where something is missing.
    pub span: Span,
    /// It may be empty.
    pub text: String,
}

/// A change to the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replacement {
    /// What goes. It is empty for an insertion.
    pub span: Span,
    /// What comes in its place, with any blanks that it needs.
    pub text: String,
}

impl<X: fmt::Debug, A: fmt::Display> ParseError<usize, X, A> {
    /// Describes the error to the author of `text`, which is the `&str` or the bytes that its span
    /// points into.
    pub fn report<'t>(&self, text: &'t (impl ?Sized + AsRef<[u8]>)) -> Report<'t> {
        wording::report(self, text.as_ref())
    }
}

impl Report<'_> {
    /// Names the file, for `Display`.
    pub fn path(self, path: impl fmt::Display) -> Self {
        Self { path: Some(path.to_string()), ..self }
    }

    /// What is wrong, in one line.
    #[must_use]
    pub fn headline(&self) -> &str {
        &self.headline
    }

    /// The first is the place of the mistake. There always is one.
    #[must_use]
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// What else there is to say.
    #[must_use]
    pub fn helps(&self) -> &[String] {
        &self.helps
    }

    /// The fix that a person would make, in the order of the text. Empty if none is likely enough.
    #[must_use]
    pub fn edits(&self) -> &[Replacement] {
        &self.edits
    }
}
