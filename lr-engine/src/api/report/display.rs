//! A report as text, in the form that the cargo features allow.

use super::Report;
use super::visible::visible;
use core::fmt;

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "snippets")]
        return f.write_str(&super::snippets::draw(self, annotate_snippets::Renderer::plain()));
        #[cfg(not(feature = "snippets"))]
        Plain(self).fmt(f)
    }
}

/// The form that quotes no line of the text.
pub(super) struct Plain<'r>(pub(super) &'r Report<'r>);

impl fmt::Display for Plain<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(report) = self;
        write!(f, "{}: {}", report.origin(), visible(&report.headline))?;
        for label in report.labels.iter().filter(|label| !label.text.is_empty()) {
            let (line, column) = report.line_column(label.span.start);
            write!(f, "\n  {line}:{column}: {}", visible(&label.text))?;
        }
        report.helps.iter().try_for_each(|help| write!(f, "\n  help: {}", visible(help)))
    }
}

impl Report<'_> {
    /// The place of the mistake, as `path:line:column` or `line:column`.
    pub(super) fn origin(&self) -> alloc::string::String {
        let (line, column) = self.line_column(self.labels[0].span.start);
        match &self.path {
            Some(path) => alloc::format!("{}:{line}:{column}", visible(path)),
            None => alloc::format!("{line}:{column}"),
        }
    }
}
