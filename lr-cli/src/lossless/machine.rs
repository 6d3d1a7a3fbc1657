//! Stands in for generated code, with all that the engine's `tree` needs: the tables, the lexer, and
//! which terminals a repair may insert.

use super::engine::{
    CanTake, Driver, Insertion, LexerTables, Lexicon, Machine, Matched, NoValues, Outcome,
    StacksOf, Tables,
};
use crate::text::WithoutCode;
use lr_core::lower::Code;
use lr_engine::Span;
use std::convert::Infallible;

pub struct WithoutActions<'t> {
    tables: &'static Tables,
    code: &'t Code,
    lexicon: &'t WithoutCode,
}

impl<'t> WithoutActions<'t> {
    pub fn new(tables: &'static Tables, code: &'t Code, lexicon: &'t WithoutCode) -> Self {
        Self { tables, code, lexicon }
    }
}

/// The engine wraps this machine in one that builds the tree, so it never asks this one to shift or
/// reduce.
const NOT_DRIVEN: &str = "`tree` drives a machine of its own";

impl<'t> Machine for WithoutActions<'t> {
    type Token = Matched<&'t [u8]>;
    type Payload = ();
    type Types = NoValues;
    type Location = usize;
    type Error = Infallible;

    // The grammar is not known when this is compiled, so both features are always on.
    const SPANS: bool = true;
    const GLR: bool = true;

    fn tables(&self) -> &'static Tables {
        self.tables
    }

    fn column(&mut self, token: &Self::Token, _: CanTake<'_>) -> u16 {
        token.terminal
    }

    fn classify(&mut self, token: Self::Token, _: CanTake<'_>) -> (u16, ()) {
        (token.terminal, ())
    }

    fn insertion(&self, terminal: u16) -> Insertion {
        match self.code.terminals.values().get(usize::from(terminal)) {
            Some(own) if own.ty.is_some() && own.insert.is_some() => Insertion::WithValue,
            Some(own) if own.ty.is_some() => Insertion::Never,
            _ => Insertion::Plain,
        }
    }

    fn shift<const CHAIN: bool>(
        _: &mut Driver<'_, '_, Self>,
        (): (),
        _: usize,
        _: Span,
    ) -> Outcome<Self> {
        unreachable!("{NOT_DRIVEN}")
    }

    fn act(
        &mut self,
        _: usize,
        _: &mut StacksOf<'_, Self>,
        _: usize,
    ) -> Result<(), Box<Infallible>> {
        unreachable!("{NOT_DRIVEN}")
    }
}

impl Lexicon for WithoutActions<'_> {
    type Text = [u8];

    fn lexer(&self) -> &'static LexerTables {
        self.lexicon.lexer()
    }

    fn extend(&self, arm: usize, text: &[u8], matched: Span) -> Option<usize> {
        self.lexicon.extend(arm, text, matched)
    }
}
