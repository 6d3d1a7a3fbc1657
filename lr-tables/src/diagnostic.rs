//! What every stage reports, apart from how it is shown.

use crate::collections::id;

id! {
    /// A place in the source. The front end that made the grammar knows which: a range of tokens
    /// for the macro, a range of bytes for a yacc file.
    Origin
}

impl Origin {
    /// The grammar as a whole. Every front end registers this place first.
    pub const GRAMMAR: Self = Self(0);
}

/// Gives a place as `file:line`, for messages that quote several. It is empty if it is not known.
pub type Locate<'a> = &'a dyn Fn(Origin) -> String;

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// One mistake, with every place that it involves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// One line.
    pub message: String,
    pub origin: Origin,
    /// Further places, each with one line of its own.
    pub labels: Vec<(Origin, String)>,
    /// Facts, in reading order. A note may have several lines.
    pub notes: Vec<String>,
    /// What to do, shown after the notes. A help may have several lines.
    pub helps: Vec<String>,
}

impl Diagnostic {
    pub fn error(origin: Origin, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            origin,
            labels: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
        }
    }

    pub fn warning(origin: Origin, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(origin, message) }
    }

    #[must_use]
    pub fn label(mut self, origin: Origin, text: impl Into<String>) -> Self {
        self.labels.push((origin, text.into()));
        self
    }

    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    #[must_use]
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.helps.push(text.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
