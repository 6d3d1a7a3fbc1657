//! Converts between text and terminals, for a grammar that has a `lexer`. The module `lexer` reads
//! text, and `writer` writes it, using the example tokens that `samples` finds.

mod lexer;
mod samples;
mod writer;

pub use lexer::{Reading, TextLexer, WithoutCode, needs_code, place};
pub use writer::Writer;
