//! `recover` for an input that has a text. A first pass reads all tokens and runs no action. If it finds
//! no mistake, the second pass is `parse` on the stored tokens. Otherwise the text is proofread, which
//! gives a script of repairs, and the second pass follows that script. A `lexer` with pure actions has a
//! quicker first pass, in `text`.

use super::parse::parse_from;
use super::recover::{Buffered, Findings, recover_by_script};
use super::tokens::{Counted, Item, Tokens};
use crate::api::{Offsets, ParseError, Recovered, Span, Split, TokenItem};
use crate::driver::{Driver, Lexeme, Machine, NoValues, Outcome, PopResult, StacksOf};
use crate::proofread::{BAD, Reading, Token, proofread};
use crate::recogniser::{CanTake, Memo, Recogniser};
use crate::repair::costs::Costs;
use crate::tables::Tables;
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

pub(super) fn as_recovered<T, L, X, A>(
    result: Result<T, ParseError<L, X, A>>,
) -> Recovered<T, L, X, A> {
    match result {
        Ok(value) => Recovered { value: Some(value), errors: Vec::new() },
        Err(error) => Recovered { value: None, errors: alloc::vec![error] },
    }
}

pub(super) fn costs<M: Machine>(machine: &M) -> Costs {
    let mut costs = Costs { exits: machine.exits(), ..Costs::EMPTY };
    costs.fill(machine.tables(), &|terminal| machine.insertion(terminal));
    costs
}

/// Proofreads the text, and gives the script of repairs with their errors. Gives `None` if the eager
/// reductions before the first token would never end.
pub(super) fn findings<M: Machine, X, C: Copy + PartialEq>(
    (tables, start, costs): (&Tables, u16, &Costs),
    (reading, cursor, text): (&mut dyn Reading<C>, C, &[u8]),
    location: fn(usize) -> M::Location,
) -> Option<Findings<M, X>> {
    let memo = &mut Memo::default();
    let mut recogniser = Recogniser::new(tables, &mut [], start, memo);
    recogniser.home = recogniser.reduce_eagerly(recogniser.home)?;
    let script = proofread(&mut recogniser, costs, reading, cursor, text);
    let errors = script.errors(&mut recogniser, location);
    Some((script, errors))
}

/// The stored items of an iterator, as an input for proofreading. A cursor is an index into them.
struct Listed<'a, M: Machine, X> {
    machine: &'a mut M,
    items: &'a [Item<M, X>],
    offset: fn(&M::Location) -> usize,
}

impl<M: Machine, X> Listed<'_, M, X> {
    fn span(&self, index: usize) -> Option<Span> {
        let (Split::Token(_, span) | Split::Error(_, Some(span))) = &self.items[index] else {
            return None;
        };
        Some(Span { start: (self.offset)(&span.start), end: (self.offset)(&span.end) })
    }
}

impl<M: Machine, X> Reading<usize> for Listed<'_, M, X> {
    fn next(&mut self, index: &mut usize, _: u32, can_take: CanTake<'_>) -> Option<Token> {
        let terminal = match self.items.get(*index)? {
            Split::Token(token, _) => self.machine.column(token, can_take),
            Split::Error(..) => BAD,
        };
        let terminal = self.machine.tables().terminal(terminal).map_or(BAD, |_| terminal);
        let before = || {
            Span::empty_at(
                (0..*index).rev().take(8).find_map(|at| self.span(at)).map_or(0, |span| span.end),
            )
        };
        let span = self.span(*index).unwrap_or_else(before);
        *index += 1;
        Some(Token { terminal, span })
    }
}

/// `recover` for the items of [`with_text`](crate::with_text).
pub(super) fn recover_with_text<M, I, X, T>(
    mut machine: M,
    start: u16,
    tokens: I,
    offsets: Offsets<M::Location>,
    pop_result: PopResult<M::Types, T>,
) -> Recovered<T, M::Location, X, M::Error>
where
    M: Machine,
    I: Iterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    let mut tokens = tokens.fuse().peekable();
    if M::GUARDS_SEE_ACTIONS {
        return recover_by_script(machine, start, &mut Buffered::new(tokens), None, pop_result);
    }
    let (tables, text) =
        (machine.tables(), tokens.peek().map(TokenItem::__text).unwrap_or_default());
    let (mut tokens, mut items) =
        (tokens.map(|item| item.__split(0)), Vec::with_capacity(text.as_ref().len() / 8));
    let is_valid = is_valid::<M>(
        tables,
        start,
        #[inline(always)]
        |driver| {
            let item = tokens.next()?;
            let terminal = if let Split::Token(token, _) = &item {
                Some(driver.asking(
                    M::CONTEXTUAL,
                    #[inline(always)]
                    |_, can_take| machine.column(token, can_take),
                ))
            } else {
                None
            };
            items.push(item);
            Some(terminal)
        },
    );
    if is_valid {
        return as_recovered(parse_from(
            machine,
            start,
            Counted::new(items.into_iter()),
            pop_result,
        ));
    }
    // A lexer may give errors for ever. Reading stops once there are more in a row than the text has
    // bytes, plus the limit on errors.
    let mut errors = 0;
    items.extend(tokens.take_while(|item| {
        errors = if let Split::Error(..) = item { errors + 1 } else { 0 };
        errors <= text.as_ref().len() + crate::repair::MAX_ERRORS
    }));
    let costs = costs(&machine);
    let reading = &mut Listed { machine: &mut machine, items: &items, offset: offsets.of };
    let findings =
        findings::<M, X, _>((tables, start, &costs), (reading, 0, text.as_ref()), offsets.to);
    recover_by_script(machine, start, &mut Buffered::new(items.into_iter()), findings, pop_result)
}
