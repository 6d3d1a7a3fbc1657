//! The edits of a repair, in a form that programs can inspect.

use super::{Span, Terminal};

/// One change that `recover` made to the input. See [`ParseError::repair`](crate::ParseError::repair).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edit<L = usize> {
    /// A missing terminal was inserted.
    #[non_exhaustive]
    Insert {
        /// The terminal that was missing.
        terminal: Terminal,
        /// The place of the insertion: the end of the previous token, even if that token was deleted.
        at: L,
    },
    /// A token was deleted.
    #[non_exhaustive]
    Delete {
        /// The deleted token's terminal, or `None` if the token matches no terminal of the grammar.
        terminal: Option<Terminal>,
        /// The span of the deleted token.
        span: Span<L>,
    },
}
