//! The error of a grammar's own lexer.

use super::Terminal;
use core::fmt;

/// Why a grammar's `lexer` found no token. It comes in a
/// [`ParseError::Lexer`](crate::ParseError::Lexer), which has the span.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No token starts with this character.
    #[non_exhaustive]
    Stray {
        /// The character, or U+FFFD for a byte that is not valid UTF-8.
        character: char,
    },
    /// A token, such as a string, was begun and not finished. The span covers all the text that could
    /// still have been the start of the token.
    #[non_exhaustive]
    Unfinished {
        /// The terminal that was begun, or `None` for text that would have been skipped, such as a
        /// comment.
        terminal: Option<Terminal>,
    },
    /// A token has its end, but something inside it is wrong, such as an escape in a string. The span covers
    /// only that.
    #[non_exhaustive]
    Malformed {
        /// The terminal that was meant.
        terminal: Terminal,
        /// The first character of what is wrong: for an escape, its backslash.
        character: char,
    },
    /// The text would be a token, but for a condition of its pattern or `#[same_line]`.
    #[non_exhaustive]
    Misplaced {
        /// The terminal that it would be.
        terminal: Terminal,
        #[doc(hidden)]
        need: Need,
    },
    /// A line's indentation matches no open block, or its meaning depends on the width of a tab.
    Indentation,
}

/// The kind of condition that a match has failed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Need {
    LineStart,
    LineEnd,
    SameLine,
    Before,
    After,
}

impl Need {
    pub fn words(self) -> &'static str {
        match self {
            Self::LineStart => "it must start its line",
            Self::LineEnd => "it must end its line",
            Self::SameLine => "it cannot start a line",
            Self::Before => "it cannot touch what is before it",
            Self::After => "what follows it does not fit",
        }
    }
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
            Self::Malformed { terminal, character: '\\' } => {
                write!(f, "invalid escape in {terminal}")
            }
            Self::Malformed { terminal, character } => {
                write!(f, "{} in {terminal}", Self::Stray { character })
            }
            Self::Misplaced { terminal, need } => match terminal.noun() {
                Some(noun) => write!(f, "misplaced {noun}: {}", need.words()),
                None => write!(f, "misplaced {terminal}: {}", need.words()),
            },
            Self::Indentation => f.write_str("this indentation matches that of no open block"),
        }
    }
}

/// Writes the same as `Display`, because a `ParseError` prints a lexer's error with `Debug`.
impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for LexError {}
