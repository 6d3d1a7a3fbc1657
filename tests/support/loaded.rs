//! Runs the real drivers on tables that are packed while a test runs, with no macro between.

#[path = "../../lr-cli/src/lossless/leaked.rs"]
mod leaked;

use crate::Run;
use lr_core::collections::IdSet;
use lr_core::grammar::{Grammar, ProductionId, Sets, TerminalId};
use lr_core::pack::{Packed, Source};
use lr_core::table::Table;
use lr_runtime::__private as engine;
use lr_runtime::__private::{
    CanTake, Driver, Layout, Lexeme, Machine, NoValues, Outcome, Stacks, Tables, parse,
};
use lr_runtime::{ParseError, Span};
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
        let source = Source {
            grammar,
            sets,
            table,
            identities,
            named,
            has_value: &|_| false,
            with_exits: false,
            contextual: &[],
        };
        let packed =
            if sparse { Packed::sparse(source) } else { Packed::new(source) }.expect("codes");
        let names = grammar.terminals.ids().map(|id| &*format!(" {}", id.0).leak());
        let tables = leaked::tables(&packed, names.collect::<Vec<_>>().leak(), 5_000);
        let productions =
            packed.productions.iter().map(|&id| (!identities.contains(id)).then_some(id));
        Self {
            tables: Box::leak(tables.into()),
            start: packed.starts[0],
            productions: productions.collect(),
        }
    }

    /// The cells of a small grammar's tables.
    pub fn dense_cells(tables: &Tables) -> &'static [u8] {
        let Layout::Dense { cells } = tables.layout else { panic!("the tables are sparse") };
        cells
    }

    /// A machine that tells `log` of each reduction but the identities.
    pub fn logger<F: FnMut(ProductionId)>(&self, log: F) -> Logger<'_, F> {
        Logger { loaded: self, log, waiting: Vec::new() }
    }

    /// The same for tables that may have forks.
    pub fn forking_logger<F: FnMut(ProductionId)>(&self, log: F) -> Logger<'_, F, true> {
        Logger { loaded: self, log, waiting: Vec::new() }
    }

    /// What [`crate::run`] gives, less the identities, and the terminals that were expected.
    pub fn run(&self, input: &[TerminalId]) -> (Run, Vec<TerminalId>) {
        let (read, mut reductions) = (RefCell::new(0), Vec::new());
        let tokens = std::iter::from_fn(|| input.get(read.replace_with(|n| *n + 1)).copied());
        let result = parse(
            self.logger(|id| reductions.push((id, *read.borrow()))),
            self.start,
            tokens,
            |_| (),
        );
        let error = result.err();
        let expected = error.iter().flat_map(ParseError::expected);
        let expected =
            expected.map(|terminal| TerminalId(terminal.name().parse().expect("an id"))).collect();
        let endless = matches!(error, Some(ParseError::TooDeep { .. }));
        (Run { reductions, error: error.map(|error| error.span().start), endless }, expected)
    }
}

pub struct Logger<'a, F: FnMut(ProductionId), const GLR: bool = false> {
    loaded: &'a Loaded,
    waiting: Vec<Lexeme<Self>>,
    log: F,
}

impl<F: FnMut(ProductionId), const GLR: bool> Machine for Logger<'_, F, GLR> {
    type Token = TerminalId;
    type Payload = ();
    type Types = NoValues;
    type Location = usize;
    type Error = Infallible;

    const SPANS: bool = false;
    const GLR: bool = GLR;

    fn waiting(&mut self) -> &mut Vec<Lexeme<Self>> {
        &mut self.waiting
    }

    fn tables(&self) -> &'static Tables {
        self.loaded.tables
    }

    fn classify(&mut self, token: TerminalId, _: CanTake<'_>) -> (u16, ()) {
        (token.0 as u16, ())
    }

    fn shift<const CHAIN: bool>(
        driver: &mut Driver<'_, '_, Self>,
        (): (),
        code: usize,
        span: Span,
    ) -> Outcome<Self> {
        driver.shift(code, span);
        Ok(())
    }

    fn column(&mut self, token: &TerminalId, _: CanTake<'_>) -> u16 {
        token.0 as u16
    }

    fn act(
        &mut self,
        reduction: usize,
        _: &mut Stacks<'_, NoValues, usize>,
        _: usize,
    ) -> Result<(), Box<Infallible>> {
        self.loaded.productions[reduction].map(&mut self.log);
        Ok(())
    }
}
