//! An error as its reader should see it.

mod display;
#[cfg(feature = "snippets")]
mod excerpt;
mod fixes;
mod indentation;
mod names;
mod position;
#[cfg(feature = "snippets")]
mod snippets;
mod visible;
mod wording;

use super::{ParseError, Span};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use position::Position;

/// An error in a text: a headline, labelled spans, helps, and the edits that mend it.
///
/// Its `Display` gives `path:line:column: headline`, and the rest on further lines. With the
/// cargo feature `snippets` it is drawn as rustc does. Any crate of a build can turn that on, so
/// print [`plain`](Self::plain) where a program reads the output.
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
    /// The place, in byte offsets. It is empty where something is missing.
    pub span: Span,
    /// The words to show at the span, which may be empty.
    pub text: String,
}

/// A change to the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replacement {
    /// The text to remove. The span is empty for an insertion.
    pub span: Span,
    /// The text to put in its place, with any blanks that it needs.
    pub text: String,
}

impl<X: fmt::Debug, A: fmt::Display> ParseError<usize, X, A> {
    /// Describes the error to the author of `text`, which is the `&str` or the bytes that its span
    /// points into.
    pub fn report<'t>(&self, text: &'t (impl ?Sized + AsRef<[u8]>)) -> Report<'t> {
        wording::report(self, text.as_ref())
    }
}

impl<'t> Report<'t> {
    /// Makes a report for an error of your own, such as one that an action has noted, so that it looks
    /// like the parser's.
    pub fn new(
        text: &'t (impl ?Sized + AsRef<[u8]>),
        span: Span,
        headline: impl fmt::Display,
    ) -> Self {
        let (labels, helps, edits) = Default::default();
        let mut report = Self {
            text: text.as_ref(),
            path: None,
            headline: headline.to_string(),
            labels,
            helps,
            edits,
        };
        report.label(report.within(span), String::new());
        report
    }

    /// Names the file, for `Display`.
    pub fn path(self, path: impl fmt::Display) -> Self {
        Self { path: Some(path.to_string()), ..self }
    }

    /// Shows `path:line:column: headline` and the rest on further lines, whatever the features.
    #[must_use]
    pub fn plain(&self) -> impl fmt::Display {
        display::Plain(self)
    }

    /// Shows what `Display` does, in a terminal's colours. It needs the cargo feature `snippets`.
    #[cfg(feature = "snippets")]
    #[must_use]
    pub fn colored(&self) -> impl fmt::Display {
        snippets::draw(self, annotate_snippets::Renderer::styled())
    }

    /// The line and the column of a byte `offset`, both from 1, as `Display` gives them.
    ///
    /// A column is a character, or a byte that is not UTF-8. An offset within a character counts as
    /// its start, and one past the text as its end.
    #[must_use]
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let position = Position::new(self.text, offset);
        (position.line, position.column(self.text))
    }

    /// The line and the UTF-16 column of a byte `offset`, both from 0, as a language server needs.
    #[must_use]
    pub fn utf16_position(&self, offset: usize) -> (usize, usize) {
        let Position { line, before } = Position::new(self.text, offset);
        // The protocol counts a byte-order mark as any other character.
        let before =
            if line == 1 { 0..if offset < before.start { 0 } else { before.end } } else { before };
        (line - 1, String::from_utf8_lossy(&self.text[before]).encode_utf16().count())
    }

    /// What is wrong, in one line.
    #[must_use]
    pub fn headline(&self) -> &str {
        &self.headline
    }

    /// The labelled places. There is always at least one, and the first is the place of the mistake.
    #[must_use]
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Further advice, to show after the labels.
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
