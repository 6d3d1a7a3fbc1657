//! Runs the engine's own `tree` on tables that are packed at run time, so that the tree is the one
//! that generated code gives.

mod leaked;
mod machine;

use crate::text::{TextLexer, WithoutCode, needs_code};
use engine::{Exits, Mistake, Phrase, Tables, TreeTables};
use leaked::leak;
use lr_core::lower::{Code, TreeCode};
use lr_core::pack::{Packed, TooManyCodes};
use lr_core::pipeline::{self, Built};
use lr_engine::__private as engine;
use lr_engine::rowan::{Language, SyntaxKind};
use lr_engine::{LexError, Tree};
use machine::WithoutActions;
use std::cell::{Cell, RefCell};
use std::fmt;

thread_local! {
    /// The names of the kinds in the tree that was parsed last. They are thread-local because rowan
    /// prints a kind through `Debug`, which cannot be given the grammar.
    static KIND_NAMES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Stands for the enum of kinds that the macro would write.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind(u16);

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        KIND_NAMES.with_borrow(|names| f.write_str(&names[usize::from(self.0) % names.len()]))
    }
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        Self(raw.0)
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind.0)
    }
}

pub struct TreeParser<'a> {
    code: &'a Code,
    tree: &'a TreeCode,
    lexer: &'a TextLexer,
    starts: Vec<u16>,
    tables: &'static Tables,
    tree_tables: &'static TreeTables,
}

impl<'a> TreeParser<'a> {
    /// `tree` must be the one in `code.tree`.
    pub fn new(
        built: &Built,
        code: &'a Code,
        tree: &'a TreeCode,
        lexer: &'a TextLexer,
    ) -> Result<Self, TooManyCodes> {
        let packed = pipeline::pack(code, built)?;
        let tables = Box::leak(Box::new(tables(built, code, &packed)));
        let tree_tables = Box::leak(Box::new(tree_tables(tree, built, &packed)));
        Ok(Self { code, tree, lexer, starts: packed.starts, tables, tree_tables })
    }

    /// Parses `text` from the `pub` rule with the index `entry`. Syntax errors are part of the result.
    /// It fails, with an offset and a cause, only if the encoding is wrong or an `#[extend]` would have
    /// to run.
    pub fn parse(
        &self,
        entry: usize,
        text: &[u8],
    ) -> Result<Tree<Kind, LexError>, (usize, String)> {
        self.lexer.wrong_encoding(text).map_or(Ok(()), Err)?;
        KIND_NAMES.set(self.tree.kinds.values().iter().map(|kind| kind.name.clone()).collect());
        let lexicon = &WithoutCode(self.lexer.tables, Cell::new(None));
        let machine = WithoutActions::new(self.tables, self.code, lexicon);
        let start = (self.starts[entry], self.tree.roots[entry].0 as u16);
        let tree = engine::tree_text(machine, start, self.tree_tables, text);
        lexicon.1.get().map_or(Ok(tree), |matched| Err(needs_code(text, matched)))
    }
}

fn tables(built: &Built, code: &Code, packed: &Packed) -> Tables {
    let names = Vec::from_iter(pipeline::terminal_names(code).map(|name| &*name.leak()));
    let phrases = packed.phrases.iter().map(|phrase| Phrase {
        name: pipeline::phrase_name(code, phrase.rule).leak(),
        first: leak(&phrase.first),
        states: leak(&phrase.states),
    });
    let mistakes = packed.productions.iter().enumerate().flat_map(|(reduction, &id)| {
        built.grammar.productions[id].mistakes.iter().map(move |mistake| Mistake {
            reduction,
            symbols: mistake.symbols.clone(),
            message: mistake.message.clone().leak(),
        })
    });
    Tables {
        phrases: Vec::from_iter(phrases).leak(),
        mistakes: Vec::from_iter(mistakes).leak(),
        commitments: leak(&packed.commitments),
        ..leaked::tables(packed, names.leak(), pipeline::max_depth(code))
    }
}

fn tree_tables(tree: &TreeCode, built: &Built, packed: &Packed) -> TreeTables {
    let beginnings = tree.beginnings(&built.grammar, &built.table, packed);
    let exits = packed.exits.as_ref().expect("a grammar with a tree is packed with exits");
    TreeTables {
        kinds: Vec::from_iter(tree.of_terminal.values().iter().map(|kind| kind.0 as u16)).leak(),
        shapes: Vec::from_iter(packed.productions.iter().map(|&id| leak(&tree.shapes[id]))).leak(),
        exits: Exits { starts: leak(&exits.starts), records: leak(&exits.records) },
        count: tree.kinds.len() as u16,
        skipped: Vec::from_iter(tree.of_skipped.iter().map(|kind| kind.0 as u16)).leak(),
        beginnings: [beginnings.states.leak(), beginnings.sets.leak()],
    }
}
