//! Text for a grammar that has a `lexer`: `lexer` turns it into terminals, and `writer` turns
//! terminals into it, with the words that `samples` finds.

mod lexer;
mod samples;
mod writer;

pub use lexer::{Reading, TextLexer, WithoutCode, needs_code, place};
pub use writer::Writer;
