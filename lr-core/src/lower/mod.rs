//! Takes the surface tree; gives a plain grammar, and the Rust code that goes with it.

pub mod checks;
mod code;

pub use code::*;
