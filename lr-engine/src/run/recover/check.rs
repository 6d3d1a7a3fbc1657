//! The first pass over a text. It runs the driver without actions, to learn whether there is a mistake.

use crate::api::{ParseError, Span, Split};
use crate::driver::{Driver, Lexeme, Machine, NoValues, Outcome, StacksOf};
use crate::recogniser::{CanTake, Memo, Recogniser};
use crate::run::parse::parse_from;
use crate::run::tokens::{Item, Tokens};
use crate::tables::{END, Tables};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

/// Where the first pass tells its moves.
pub(super) trait Log {
    /// What it is told of a token.
    type Kept;

    fn shift(&mut self, _kept: Self::Kept) {}

    fn reduce(&mut self, _reduction: usize) {}
}

impl Log for () {
    type Kept = ();
}

/// A machine without actions, whose tokens are terminals.
pub(super) struct Checker<M: Machine, L: Log> {
    tables: &'static Tables,
    log: L,
    waiting: Vec<Lexeme<Self>>,
    /// The machine whose tables these are.
    original: PhantomData<M>,
}

impl<M: Machine, L: Log> Machine for Checker<M, L> {
    type Token = (u16, L::Kept);
    type Payload = L::Kept;
    type Types = NoValues;
    type Location = ();
    type Error = Infallible;

    /// Only an alternative with `#[error]` needs spans.
    const SPANS: bool = !matches!(M::TABLES, Some(Tables { mistakes: [], .. }));
    const TABLES: Option<&'static Tables> = M::TABLES;
    const GLR: bool = M::GLR;

    fn waiting(&mut self) -> &mut Vec<Lexeme<Self>> {
        &mut self.waiting
    }

    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        M::TABLES.unwrap_or(self.tables)
    }

    #[inline(always)]
    fn column(&mut self, token: &Self::Token, _: CanTake<'_>) -> u16 {
        token.0
    }

    #[inline(always)]
    fn classify(&mut self, token: Self::Token, _: CanTake<'_>) -> Self::Token {
        token
    }

    #[inline(always)]
    fn shift<const CHAIN: bool>(
        driver: &mut Driver<'_, '_, Self>,
        kept: L::Kept,
        code: usize,
        span: Span<()>,
    ) -> Outcome<Self> {
        driver.machine.log.shift(kept);
        driver.shift(code, span);
        Ok(())
    }

    #[inline(always)]
    fn act(
        &mut self,
        reduction: usize,
        _: &mut StacksOf<'_, Self>,
        _: usize,
    ) -> Result<(), Box<Infallible>> {
        self.log.reduce(reduction);
        Ok(())
    }
}

/// The driver of the first pass.
pub(super) type Checking<'r, 'a, M, L> = Driver<'r, 'a, Checker<M, L>>;

/// The tokens of the first pass. The function returns the next item's terminal, `Some(None)` for a lexer's
/// error, or `None` at the end of the input.
struct Terminals<F>(F);

impl<M: Machine, L: Log, F> Tokens<Checker<M, L>> for Terminals<F>
where
    F: FnMut(&mut Checking<'_, '_, M, L>) -> Option<Option<(u16, L::Kept)>>,
{
    type Error = ();

    #[inline(always)]
    fn next(&mut self, driver: &mut Checking<'_, '_, M, L>) -> Option<Item<Checker<M, L>, ()>> {
        Some(match self.0(driver)? {
            Some(token) => Split::Token(token, Span::default()),
            None => Split::Error((), None),
        })
    }
}

#[derive(PartialEq)]
pub(super) enum Verdict {
    Valid,
    Wrong,
    /// No repair could mend this, so the second pass is left to report it.
    TooManyReadings,
}

/// Runs the first pass, which stops at the first mistake.
#[inline(always)]
pub(super) fn judge<M: Machine, L: Log>(
    tables: &'static Tables,
    start: u16,
    log: L,
    next: impl FnMut(&mut Checking<'_, '_, M, L>) -> Option<Option<(u16, L::Kept)>>,
) -> Verdict {
    let checker = Checker::<M, L> { tables, log, waiting: Vec::new(), original: PhantomData };
    match parse_from(checker, start, Terminals(next), |_| ()) {
        Ok(()) => Verdict::Valid,
        Err(ParseError::TooAmbiguous { .. }) => Verdict::TooManyReadings,
        Err(_) => Verdict::Wrong,
    }
}

/// The most stacks that [`may_be_valid`] follows.
const MAX_STACKS: usize = 32;

/// The first pass where arms have guards. A guard may depend on what the actions before its token did, so none
/// is called. Instead each token is taken as every terminal that its patterns allow. If no stack is left, the
/// input is wrong whatever the guards say.
///
/// With `'(' => "(", c if c.is_ascii_digit() => DIGIT, c => LETTER`, the input `( 1` is read as `( DIGIT` and
/// as `( LETTER`. Both lack a `)`.
pub(super) fn may_be_valid<M: Machine, X>(machine: &M, start: u16, items: &[Item<M, X>]) -> bool {
    let memo = &mut Memo::default();
    let mut recogniser = Recogniser::new(machine.tables(), &mut [], start, memo);
    let mut stacks = Vec::from_iter(recogniser.reduce_eagerly(recogniser.home));
    let (mut before, mut is_unknown) = (Vec::new(), false);
    for item in items {
        let Split::Token(token, _) = item else { return false };
        core::mem::swap(&mut before, &mut stacks);
        stacks.clear();
        M::possible_terminals(token, &mut |terminal| {
            for &from in &before {
                let Some(stack) = recogniser.shift(from, terminal) else {
                    // Following the readings may have taken too many steps.
                    is_unknown |= M::GLR && recogniser.accepts(from, terminal);
                    continue;
                };
                if stacks.iter().all(|&other| recogniser.hash(other) != recogniser.hash(stack)) {
                    stacks.push(stack);
                }
            }
        });
        if is_unknown || stacks.len() > MAX_STACKS {
            return true;
        }
    }
    stacks.iter().any(|&stack| recogniser.accepts(stack, END))
}
