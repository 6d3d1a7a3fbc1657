//! The machine that builds a tree.

use super::builder::{Builder, Ends};
use crate::api::Span;
use crate::driver::{Driver, Insertion, Lexeme, Machine, NoValues, Outcome, Repaired, StacksOf};
#[cfg(feature = "lexer")]
use crate::lexer::{Lexer, LexerTables, Lexicon, Match, Shared};
use crate::recogniser::CanTake;
use crate::tables::{Exits, Tables};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;

/// Divides the skipped text between two tokens into pieces, such as single comments.
pub(super) trait Skipping<M> {
    fn ends(&mut self, machine: &M) -> impl Ends;
}

/// An external lexer says nothing about what it skips, so the whole gap is one piece.
pub(super) struct Unlexed;

impl<M> Skipping<M> for Unlexed {
    fn ends(&mut self, _: &M) -> impl Ends {
        |_| (usize::MAX, usize::MAX)
    }
}

/// Finds the pieces by running the grammar's `lexer` on the gap again.
#[cfg(feature = "lexer")]
pub(super) struct Relexed<'t, T: ?Sized>(&'t T, Shared);

#[cfg(feature = "lexer")]
impl<'t, T: ?Sized> Relexed<'t, T> {
    pub(super) fn new(text: &'t T) -> Self {
        Self(text, Shared::default())
    }
}

#[cfg(feature = "lexer")]
impl<M: Lexicon> Skipping<M> for Relexed<'_, M::Text> {
    fn ends(&mut self, lexicon: &M) -> impl Ends {
        move |start| Lexer::new(lexicon, self.0, &mut self.1).end_of_skipped(start)
    }
}

pub(super) struct TreeMachine<'a, 't, M: Machine<Location = usize>, S: Skipping<M>> {
    /// The grammar's own machine, which classifies the tokens. None of its actions runs.
    original: &'a mut M,
    builder: &'a mut Builder<'t>,
    skipping: S,
    waiting: Vec<Lexeme<Self>>,
}

impl<'a, 't, M: Machine<Location = usize>, S: Skipping<M>> TreeMachine<'a, 't, M, S> {
    pub(super) fn new(original: &'a mut M, builder: &'a mut Builder<'t>, skipping: S) -> Self {
        Self { original, builder, skipping, waiting: Vec::new() }
    }
}

impl<M: Machine<Location = usize>, S: Skipping<M>> Machine for TreeMachine<'_, '_, M, S> {
    type Token = M::Token;
    type Payload = u16;
    type Types = NoValues;
    type Location = usize;
    type Error = Infallible;

    const SPANS: bool = M::SPANS;
    const TABLES: Option<&'static Tables> = M::TABLES;
    const CONTEXTUAL: bool = M::CONTEXTUAL;
    const GLR: bool = M::GLR;

    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        self.original.tables()
    }

    fn waiting(&mut self) -> &mut Vec<Lexeme<Self>> {
        &mut self.waiting
    }

    #[inline(always)]
    fn column(&mut self, token: &M::Token, can_take: CanTake<'_>) -> u16 {
        self.original.column(token, can_take)
    }

    #[inline(always)]
    fn classify(&mut self, token: M::Token, can_take: CanTake<'_>) -> (u16, u16) {
        let terminal = self.column(&token, can_take);
        (terminal, terminal)
    }

    #[inline(always)]
    fn shift<const CHAIN: bool>(
        driver: &mut Driver<'_, '_, Self>,
        terminal: u16,
        code: usize,
        span: Span,
    ) -> Outcome<Self> {
        let Self { original, builder, skipping, .. } = driver.machine;
        builder.token(terminal, span, &mut skipping.ends(original));
        driver.shift(code, span);
        Ok(())
    }

    fn insertion(&self, terminal: u16) -> Insertion {
        match self.original.insertion(terminal) {
            Insertion::Plain => Insertion::Plain,
            Insertion::WithValue | Insertion::Never => Insertion::WithValue,
        }
    }

    fn exits(&self) -> Option<&'static Exits> {
        Some(&self.builder.tables.exits)
    }

    fn repaired(&mut self, repaired: Repaired<'_, usize>) {
        let ends = &mut self.skipping.ends(self.original);
        match repaired {
            Repaired::Inserted(terminal, &span) => self.builder.insert(terminal, span, ends),
            Repaired::LeftOut(terminal, &span) => self.builder.leave_out(terminal, span),
            Repaired::Unwound(height) => self.builder.unwind(height),
            Repaired::ErrorShifted(height) => self.builder.shift_error(height, ends),
        }
    }

    /// The builder needs no spans of symbols, but errors do, so the driver's are kept up to date.
    #[inline(always)]
    fn act(
        &mut self,
        reduction: usize,
        stacks: &mut StacksOf<'_, Self>,
        first: usize,
    ) -> Result<(), Box<Infallible>> {
        if Self::SPANS {
            stacks.join_spans(first, self.tables().reduction(reduction).length);
        }
        self.builder.reduce(reduction, first);
        Ok(())
    }
}

#[cfg(feature = "lexer")]
impl<M: Machine<Location = usize> + Lexicon, S: Skipping<M>> Lexicon for TreeMachine<'_, '_, M, S> {
    type Text = M::Text;

    const KNOWS_LINES: bool = M::KNOWS_LINES;

    #[inline(always)]
    fn lexer(&self) -> &'static LexerTables {
        self.original.lexer()
    }

    #[inline(always)]
    fn shortcut(text: &[u8], at: usize, first: u8) -> Option<Match> {
        M::shortcut(text, at, first)
    }

    #[inline(always)]
    fn after_blanks(text: &[u8], at: usize) -> Option<(usize, u8)> {
        M::after_blanks(text, at)
    }

    fn extend(&self, arm: usize, text: &M::Text, matched: Span) -> Option<usize> {
        self.original.extend(arm, text, matched)
    }
}
