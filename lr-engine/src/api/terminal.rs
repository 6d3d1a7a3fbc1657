//! Terminals, as errors speak of them.

use core::fmt;

/// A terminal of the grammar, or the end of the input.
///
/// It displays as messages call it: a literal in backticks, anything else as it is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal {
    pub(crate) column: u16,
    /// A backtick if it is a literal and a space if not, then its name.
    pub(crate) marked_name: &'static str,
}

impl Terminal {
    /// The column of the end of the input.
    pub(crate) const END: u16 = 0;

    /// The text of its `#[name]`, else that of its literal without the quotes, else its name in
    /// the grammar. The end of the input is `end of input`.
    #[must_use]
    pub fn name(self) -> &'static str {
        &self.marked_name[1..]
    }

    /// Whether this is the end of the input.
    #[must_use]
    pub fn is_end(self) -> bool {
        self.column == Self::END
    }

    pub(crate) fn is_literal(self) -> bool {
        self.marked_name.starts_with('`')
    }

    /// "number" for "a number".
    pub(crate) fn noun(self) -> Option<&'static str> {
        self.marked_name.strip_prefix(" a ").or_else(|| self.marked_name.strip_prefix(" an "))
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_literal() {
            return f.write_str(self.name());
        }
        f.write_str("`")?;
        for c in self.name().chars() {
            if c.is_control() { write!(f, "{}", c.escape_debug()) } else { write!(f, "{c}") }?;
        }
        f.write_str("`")
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Terminal").field(&self.name()).finish()
    }
}
