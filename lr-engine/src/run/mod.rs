//! The three ways to run a parser. All use the one driver. They differ in where their tokens come
//! from, and in what they do with a wrong one.

mod forked;
mod parse;
mod parser;
mod push;
mod recover;
#[cfg(feature = "lexer")]
mod text;
mod tokens;

pub use parse::parse;
pub use push::Push;
pub use recover::recover;
#[cfg(all(feature = "lexer", feature = "rowan"))]
pub use text::TextMachine;
#[cfg(feature = "lexer")]
pub use {recover::recover_text, text::parse_text};
