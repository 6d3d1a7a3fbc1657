//! Terminals, as errors name them.

use core::fmt;

/// A terminal of the grammar, or the end of the input.
///
/// `Display` writes it as error messages do: a literal in backticks, and any other name without them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal {
    pub(crate) column: u16,
    /// The name, after a prefix of one byte: a backtick for a literal, and a space otherwise. If messages call
    /// the terminal by another, its own comes first, after a `=`, as in "=LESS`<". The `INDENT` of `#[indent]`
    /// has a `>` before its prefix.
    pub(crate) marked_name: &'static str,
}

impl Terminal {
    /// The column of the end of the input.
    pub(crate) const END: u16 = 0;

    /// The terminal's name: the text of its `#[name]` if it has one, otherwise its literal without the
    /// quotes, otherwise its name in the grammar. The end of the input is named `end of input`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self.marked_name.strip_prefix('=') {
            Some(both) => &both[..both.len() - self.shown().len()],
            None => &self.shown()[1..],
        }
    }

    /// Whether this is the end of the input.
    #[must_use]
    pub fn is_end(self) -> bool {
        self.column == Self::END
    }

    /// What messages call it, with its prefix.
    pub(crate) fn shown(self) -> &'static str {
        let prefix = self.marked_name.bytes().position(|byte| matches!(byte, b'`' | b' '));
        prefix.map_or("", |at| &self.marked_name[at..])
    }

    /// The text of a literal, or of a terminal whose patterns match only one. It is `None` for any other, and for a
    /// terminal that has a `#[name]`.
    #[must_use]
    pub fn literal(self) -> Option<&'static str> {
        self.shown().strip_prefix('`')
    }

    /// The text of a literal, and else nothing.
    pub(crate) fn text(self) -> &'static str {
        self.literal().unwrap_or_default()
    }

    pub(crate) fn is_literal(self) -> bool {
        self.literal().is_some()
    }

    pub(crate) fn is_indent(self) -> bool {
        self.marked_name.starts_with('>')
    }

    /// Whether it is a terminal of `#[line_end]` that has no arm.
    pub(crate) fn is_line_end(self) -> bool {
        self.shown() == " the end of the line"
    }

    /// The name without its indefinite article, if it has one: "number" for "a number".
    pub(crate) fn noun(self) -> Option<&'static str> {
        if self.is_line_end() {
            return Some("end of the line");
        }
        self.shown().strip_prefix(" a ").or_else(|| self.shown().strip_prefix(" an "))
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(text) = self.literal() else { return f.write_str(&self.shown()[1..]) };
        f.write_str("`")?;
        for c in text.chars() {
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
