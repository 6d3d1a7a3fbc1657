//! The types that users name. They know nothing of how a parser runs.

mod diagnosis;
mod edit;
mod error;
mod input;
mod lex_error;
mod push_error;
mod recovered;
mod report;
mod span;
mod terminal;
mod with_text;

pub(crate) use diagnosis::Diagnosis;
pub use edit::Edit;
pub use error::ParseError;
pub(crate) use error::{Ambiguity, Mismatch};
pub use input::TokenItem;
pub(crate) use input::{Offsets, Split};
pub use lex_error::LexError;
#[cfg(feature = "lexer")]
pub(crate) use lex_error::Need;
pub use push_error::PushError;
pub use recovered::Recovered;
pub use report::{Label, Replacement, Report};
pub use span::Span;
pub use terminal::Terminal;
pub use with_text::{WithText, with_text};
