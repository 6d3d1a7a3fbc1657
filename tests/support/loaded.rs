//! Runs the real drivers on tables that are packed while a test runs, with no macro between.

use crate::Run;
use lr_core::collections::IdSet;
use lr_core::grammar::{Grammar, ProductionId, Sets, TerminalId};
use lr_core::pack::{self, Packed, Source};
use lr_core::table::Table;
use lr_runtime::__private::{Layout, Machine, Stacks, Tables, parse};
use lr_runtime::ParseError;
use std::cell::RefCell;
use std::convert::Infallible;

/// A grammar's packed tables, which are leaked. Each terminal is called by its id.
pub struct Loaded {
    pub tables: &'static Tables,
    /// The code of the first start symbol.
    pub start: u16,
    /// The production of each reduction, unless it is an identity.
    productions: Vec<Option<ProductionId>>,
}

impl Loaded {
    /// `sparse` asks for the layout of large grammars.
    pub fn new(
        grammar: &Grammar,
        table: &Table,
        identities: &IdSet<ProductionId>,
        sparse: bool,
    ) -> Self {
        let (sets, named) = (&Sets::new(grammar), &IdSet::new(grammar.rules.len()));
        let source = Source { grammar, sets, table, identities, named };
        let packed =
            if sparse { Packed::sparse(source) } else { Packed::new(source) }.expect("codes");
        let names = grammar.terminals.ids().map(|id| &*format!(" {}", id.0).leak());
        let tables = Tables {
            undoes: packed.undoes(),
            layout: match packed.layout {
                pack::Layout::Dense { cells } => Layout::Dense { cells: cells.leak() },
                pack::Layout::Sparse { rows, templates, comb } => Layout::Sparse {
                    rows: rows.leak(),
                    templates: templates.leak(),
                    comb: comb.leak(),
                },
            },
            reductions: packed.reductions.leak(),
            eager: packed.codes.eager,
            reduce: packed.codes.reduce,
            error: packed.codes.error,
            states: packed.states,
            max_depth: 5_000,
            names: names.collect::<Vec<_>>().leak(),
            phrases: &[],
        };
        let productions =
            packed.productions.iter().map(|&id| (!identities.contains(id)).then_some(id));
        Self {
            tables: Box::leak(tables.into()),
            start: packed.starts[0],
            productions: productions.collect(),
        }
    }

    /// A machine that tells `log` of each reduction but the identities.
    pub fn logger<F: FnMut(ProductionId)>(&self, log: F) -> Logger<'_, F> {
        Logger { loaded: self, log }
    }

    /// What [`crate::run`] gives, less the identities, and the terminals that were expected.
    pub fn run(&self, input: &[TerminalId]) -> (Run, Vec<TerminalId>) {
        let (read, mut reductions) = (RefCell::new(0), Vec::new());
        let tokens = std::iter::from_fn(|| input.get(read.replace_with(|n| *n + 1)).copied());
        let result =
            parse(self.logger(|id| reductions.push((id, *read.borrow()))), self.start, tokens);
        let error = result.err();
        let expected = error.iter().flat_map(ParseError::expected);
        let expected =
            expected.map(|terminal| TerminalId(terminal.name().parse().expect("an id"))).collect();
        let endless = matches!(error, Some(ParseError::TooDeep { .. }));
        (Run { reductions, error: error.map(|error| error.span().start), endless }, expected)
    }
}

pub struct Logger<'a, F> {
    loaded: &'a Loaded,
    log: F,
}

impl<F: FnMut(ProductionId)> Machine for Logger<'_, F> {
    type Token = TerminalId;
    type Value = bool;
    type Location = usize;
    type Error = Infallible;

    const SPANS: bool = false;

    fn tables(&self) -> &'static Tables {
        self.loaded.tables
    }

    fn classify(&mut self, token: TerminalId, _: &mut Stacks<'_, bool, usize>) -> (u16, bool) {
        (token.0 as u16, false)
    }

    fn column(&mut self, token: &TerminalId) -> u16 {
        token.0 as u16
    }

    fn act(&mut self, reduction: u16, _: &mut Stacks<'_, bool, usize>) -> Result<(), Infallible> {
        self.loaded.productions[usize::from(reduction)].map(&mut self.log);
        Ok(())
    }
}
