//! What the tests and the benchmarks share: ways to make grammars and inputs, and a plain
//! interpreter to judge the real driver by.

mod corpus;
mod interpreter;
mod loaded;
#[cfg(doctest)]
mod manual;
mod notation;
mod random;
mod sentences;

pub use corpus::{CORPUS, Shape, corpus_file, corpus_grammar};
pub use interpreter::{Run, expected, run};
pub use loaded::{Loaded, Logger};
pub use notation::{grammar, terminals};
pub use random::{Rng, random_grammar, random_precedence};
pub use sentences::{Sentences, damage};

use lr_core::automaton::{Algorithm, Automaton};
use lr_core::grammar::{Grammar, Sets};
use lr_core::table::Table;

/// The plain table of a grammar that is within the limits.
pub fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    let automaton = Automaton::new(grammar, &Sets::new(grammar), algorithm);
    Table::new(grammar, automaton.expect("too many states"))
}
