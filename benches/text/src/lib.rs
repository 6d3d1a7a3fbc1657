//! Text to a tree with the built-in lexer, beside logos and parsers without a lexer.

pub mod json;
pub mod lines;
#[path = "../../../examples/lua/literals.rs"]
mod literals;
pub mod lua;
#[allow(dead_code, reason = "the example's entry point recovers")]
#[path = "../../../examples/lua/syntax.rs"]
mod syntax;
#[path = "../../../examples/lua/tree.rs"]
mod tree;
