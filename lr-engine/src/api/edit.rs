//! A repair, as a program reads it.

use super::{Span, Terminal};

/// One change that `recover` made to the input. See [`ParseError::repair`](crate::ParseError::repair).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edit<L = usize> {
    /// A terminal was put in.
    #[non_exhaustive]
    Insert {
        /// What was missing.
        terminal: Terminal,
        /// Where the token before it ends, even if that was deleted.
        at: L,
    },
    /// A token was left out.
    #[non_exhaustive]
    Delete {
        /// `None` for a token that is no terminal of the grammar.
        terminal: Option<Terminal>,
        /// That of the token.
        span: Span<L>,
    },
}
