//! The error of a grammar's own lexer.

use super::Terminal;
use core::fmt;

/// Why a `lexer` found no token. It is in a [`ParseError::Lexer`](crate::ParseError::Lexer), which has
/// the span.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No token starts with this character.
    #[non_exhaustive]
    Stray {
        /// U+FFFD for a byte that is not UTF-8.
        character: char,
    },
    /// A token was begun and not finished, such as a string. The span goes as far as it could be one.
    #[non_exhaustive]
    Unfinished {
        /// `None` for text that would have been skipped, such as a comment.
        terminal: Option<Terminal>,
    },
    /// A line is indented as no open block is, or so only for some widths of a tab.
    Indentation,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Stray { character: character @ ('"' | '\'' | '\\') } => {
                write!(f, "stray `{character}`")
            }
            Self::Stray { character } => write!(f, "stray `{}`", character.escape_debug()),
            Self::Unfinished { terminal: None } => f.write_str("unfinished comment"),
            Self::Unfinished { terminal: Some(terminal) } => match terminal.noun() {
                Some(noun) => write!(f, "unfinished {noun}"),
                None => write!(f, "unfinished {terminal}"),
            },
            Self::Indentation => f.write_str("this indentation matches that of no open block"),
        }
    }
}

/// As `Display`, because a `ParseError` shows a lexer's error by its `Debug`.
impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for LexError {}
