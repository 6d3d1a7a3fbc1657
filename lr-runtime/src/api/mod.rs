//! The types that users name. They know nothing of how a parser runs.

mod edit;
mod error;
mod input;
mod lex_error;
mod push_error;
mod recovered;
mod span;
mod terminal;

pub use edit::Edit;
pub(crate) use error::Mismatch;
pub use error::ParseError;
pub(crate) use input::Split;
pub use input::TokenItem;
pub use lex_error::LexError;
pub use push_error::PushError;
pub use recovered::Recovered;
pub use span::Span;
pub use terminal::Terminal;
