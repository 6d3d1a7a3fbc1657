//! The implementation of `lr-runtime`, apart from its macro. It is a separate crate so that Cargo can
//! compile it in parallel with the macro. Depend on `lr-runtime`, which re-exports what is public here.

#![no_std]

extern crate alloc;

// Each module uses only the modules above it.

mod lines;

mod api;

mod hints;

#[allow(missing_docs, reason = "public only for generated code")]
mod tables;

#[allow(missing_docs, reason = "public only for generated code")]
mod recogniser;

#[cfg(feature = "lexer")]
#[allow(missing_docs, reason = "public only for generated code")]
mod lexer;

#[allow(missing_docs, reason = "public only for generated code")]
mod driver;

mod repair;

mod proofread;

#[allow(missing_docs, reason = "public only for generated code")]
mod run;

#[allow(missing_docs, reason = "public only for generated code")]
mod support;

#[cfg(feature = "rowan")]
#[allow(missing_docs, reason = "public only for generated code")]
mod tree;

#[cfg(feature = "rowan")]
pub use {
    rowan,
    tree::{Expected, Tree},
};

pub use api::{
    Edit, Label, LexError, ParseError, PushError, Recovered, Replacement, Report, Span, Terminal,
    TokenItem, WithText, with_text,
};

/// The items that generated code uses. They may change with any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::driver::{
        Driver, Halt, Insertion, Lexeme, Machine, NoValues, Outcome, PopResult, Stacks, StacksOf,
        Tagged, Types, Values,
    };
    #[cfg(feature = "lexer")]
    pub use crate::lexer::{
        Arm, Contextual, Cursor, EXTENDED, Found, Indent, Keywords, Lexer, LexerTables, Lexicon,
        LineEnd, Match, Matched, Ranges, SKIPPED, Shared, When,
    };
    pub use crate::recogniser::{Advancer, CanTake};
    pub use crate::run::{Push, parse, recover};
    #[cfg(feature = "lexer")]
    pub use crate::run::{parse_text, recover_text};
    pub use crate::support::{Used, call, extend, lend};
    pub use crate::tables::{Exits, Forks, Layout, Mistake, Phrase, Reduction, Tables, broken};
    #[cfg(all(feature = "lexer", feature = "rowan"))]
    pub use crate::tree::tree_text;
    #[cfg(feature = "rowan")]
    pub use crate::tree::{Labelled, TreeTables, comments, tree};
    pub use alloc::boxed::Box;
    pub use alloc::vec::Vec;
}
