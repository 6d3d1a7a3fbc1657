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

/// A machine without actions, whose tokens are terminals.
pub(super) struct Checker<M: Machine> {
    tables: &'static Tables,
    waiting: Vec<Lexeme<Self>>,
    /// The machine whose tables these are.
    original: PhantomData<M>,
}

impl<M: Machine> Machine for Checker<M> {
    type Token = u16;
    type Payload = ();
    type Types = NoValues;
    type Location = ();
    type Error = Infallible;

    /// Only an alternative with `#[error]` needs spans.
    const SPANS: bool = !matches!(M::TABLES, Some(Tables { mistakes: [], .. }));
    const GLR: bool = M::GLR;

    fn waiting(&mut self) -> &mut Vec<Lexeme<Self>> {
        &mut self.waiting
    }

    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        M::TABLES.unwrap_or(self.tables)
    }

    #[inline(always)]
    fn column(&mut self, terminal: &u16, _: CanTake<'_>) -> u16 {
        *terminal
    }

    #[inline(always)]
    fn classify(&mut self, terminal: u16, _: CanTake<'_>) -> (u16, ()) {
        (terminal, ())
    }

    #[inline(always)]
    fn shift<const CHAIN: bool>(
        driver: &mut Driver<'_, '_, Self>,
        (): (),
        code: usize,
        span: Span<()>,
    ) -> Outcome<Self> {
        driver.shift(code, span);
        Ok(())
    }

    #[inline(always)]
    fn shift_directly(
        driver: &mut Driver<'_, '_, Self>,
        terminal: &u16,
        _: &Span<()>,
    ) -> Outcome<Self, bool> {
        M::check_directly(driver, *terminal)
    }

    #[inline(always)]
    fn act(
        &mut self,
        _: usize,
        _: &mut StacksOf<'_, Self>,
        _: usize,
    ) -> Result<(), Box<Infallible>> {
        Ok(())
    }
}

/// The driver of the first pass.
pub(super) type Checking<'r, 'a, M> = Driver<'r, 'a, Checker<M>>;

/// The tokens of the first pass. The function returns the next item's terminal, `Some(None)` for a lexer's
/// error, or `None` at the end of the input.
struct Terminals<F>(F);

impl<M: Machine, F: FnMut(&mut Checking<'_, '_, M>) -> Option<Option<u16>>> Tokens<Checker<M>>
    for Terminals<F>
{
    type Error = ();

    #[inline(always)]
    fn next(&mut self, driver: &mut Checking<'_, '_, M>) -> Option<Item<Checker<M>, ()>> {
        Some(match self.0(driver)? {
            Some(terminal) => Split::Token(terminal, Span::default()),
            None => Split::Error((), None),
        })
    }
}

/// Runs the first pass, which stops at the first mistake. An input with too many readings counts as
/// valid: no repair could mend it, so the second pass is left to report it.
#[inline(always)]
pub(super) fn is_valid<M: Machine>(
    tables: &'static Tables,
    start: u16,
    next: impl FnMut(&mut Checking<'_, '_, M>) -> Option<Option<u16>>,
) -> bool {
    let checker = Checker::<M> { tables, waiting: Vec::new(), original: PhantomData };
    let outcome = parse_from(checker, start, Terminals(next), |_| ());
    matches!(outcome, Ok(()) | Err(ParseError::TooAmbiguous { .. }))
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
