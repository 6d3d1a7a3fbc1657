//! What the tests and the benchmarks share: ways to make grammars and inputs, and a plain
//! interpreter to judge the real driver by.

pub mod advice;
mod brute_force;
mod corpus;
mod cuts;
mod files;
mod interpreter;
mod lexer;
mod loaded;
#[cfg(doctest)]
mod manual;
mod notation;
mod random;
mod scratch;
mod sentences;

pub use brute_force::BruteForce;
pub use corpus::{CORPUS, Shape, corpus_file, corpus_grammar};
pub use cuts::Cuts;
pub use files::{best_times, files_in, texts_in};
pub use interpreter::{Run, expected, run};
pub use lexer::LoadedLexer;
pub use loaded::{Loaded, Logger};
pub use notation::{STATEMENTS, grammar, terminals};
pub use random::{Rng, random_grammar, random_identities, random_precedence, random_table};
pub use scratch::Scratch;
pub use sentences::{Sentences, damage};

use lr_core::automaton::{Algorithm, Automaton};
use lr_core::explain::Effort;
use lr_core::grammar::{Grammar, Sets};
use lr_core::pipeline::{self, Compiled, Options};
use lr_core::table::Table;
use proc_macro2::{Ident, Span};

/// The plain table of a grammar that is within the limits.
pub fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    let automaton = Automaton::new(grammar, &Sets::new(grammar), algorithm);
    Table::new(grammar, automaton.expect("too many states"))
}

/// Takes what stands between the braces of a `grammar!` through the pipeline. Conflicts are
/// reported only with an `effort`.
pub fn compile(text: &str, effort: Option<Effort>) -> Compiled {
    let locate = &|span: Span| format!("src/parser.rs:{}", span.start().line);
    let runtime = Ident::new("lr_runtime", Span::call_site());
    pipeline::compile(
        text.parse().expect("tokens"),
        &Options {
            audience: lr_core::pipeline::Audience::Compiler,
            algorithm: None,
            effort,
            locate,
            runtime,
        },
    )
}
