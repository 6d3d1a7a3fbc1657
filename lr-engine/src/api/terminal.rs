//! Terminals, as errors name them.

use core::fmt;

/// A terminal of the grammar, or the end of the input.
///
/// `Display` writes it as error messages do: a literal in backticks, and any other name without them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal {
    pub(crate) column: u16,
    /// The name, after a prefix of one byte: a backtick for a literal, and a space otherwise.
    pub(crate) marked_name: &'static str,
}

impl Terminal {
    /// The column of the end of the input.
    pub(crate) const END: u16 = 0;

    /// The terminal's name: the text of its `#[name]` if it has one, otherwise its literal without the
    /// quotes, otherwise its name in the grammar. The end of the input is named `end of input`.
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

    /// The name without its indefinite article, if it has one: "number" for "a number".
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
