//! The interface between the driver and the code that `grammar!` writes.

use super::block::Block;
use super::spans::{Extent, Spans};
use super::values::{Tagged, Types, Values};
use super::{Driver, Outcome};
use crate::api::Span;
use crate::recogniser::CanTake;
use crate::tables::{Exits, Tables, broken};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

/// A grammar's tables, terminals and actions. A value of the type holds the parameters.
pub trait Machine: Sized {
    type Token;
    /// What is kept of a token until it is shifted.
    type Payload;
    type Types: Types;
    type Location: Clone + Default;
    type Error;

    /// Whether an action asks for a span or can fail, or an alternative has `#[error]`. If not, no
    /// spans are kept.
    const SPANS: bool;

    /// What [`Self::tables`] gives, if that is a constant. Only the CLI and the tests make tables later.
    const TABLES: Option<&'static Tables> = None;

    /// Whether the chains in [`Self::shift`] leave few eager reductions to the driver.
    const HAS_LONG_CHAINS: bool = false;

    /// Whether an arm of the `match` is `#[contextual]`. If not, `can_take` is never called.
    const CONTEXTUAL: bool = false;

    /// Whether an arm of the `match` has a guard, whose answer may depend on what actions have done.
    const HAS_GUARDS: bool = false;

    /// Whether a guard names a parameter. It then surely does, so a text cannot be proofread.
    const GUARDS_HAVE_PARAMETERS: bool = false;

    /// Whether the header has `#[recover(repair_first)]`.
    const REPAIR_FIRST: bool = false;

    /// Whether the tables have forks.
    const GLR: bool = false;

    fn tables(&self) -> &'static Tables;

    /// The tokens that have been read since the readings parted. They are kept here, so that the types
    /// of a grammar without forks hold no token.
    fn waiting(&mut self) -> &mut Vec<Lexeme<Self>> {
        broken()
    }

    /// The column of the token's terminal.
    fn column(&mut self, token: &Self::Token, can_take: CanTake<'_>) -> u16;

    /// Calls `visit` with each terminal that the token can be, whatever the guards answer, and calls no
    /// guard. Only a machine that has guards is asked.
    fn possible_terminals(_token: &Self::Token, _visit: &mut dyn FnMut(u16)) {}

    /// Gives the same column as [`Self::column`], and the payload from which the terminal's value is
    /// made.
    fn classify(&mut self, token: Self::Token, can_take: CanTake<'_>) -> (u16, Self::Payload);

    /// Pushes the token's value, if its terminal has one, and shifts the token by the action `code`.
    /// With `CHAIN`, it may then make eager reductions that are due.
    fn shift<const CHAIN: bool>(
        driver: &mut Driver<'_, '_, Self>,
        payload: Self::Payload,
        code: usize,
        span: Span<Self::Location>,
    ) -> Outcome<Self>;

    /// As [`Self::shift`] with its chain, but only for a terminal that causes no reductions in a valid
    /// input, and only if it can be shifted now. Otherwise it gives the token back.
    #[inline(always)]
    fn shift_directly(
        _driver: &mut Driver<'_, '_, Self>,
        token: Self::Token,
        _span: &Span<Self::Location>,
    ) -> Outcome<Self, Option<Self::Token>> {
        Ok(Some(token))
    }

    fn insertion(&self, _terminal: u16) -> Insertion {
        Insertion::Plain
    }

    /// Inserts a terminal for a repair. It makes the value that `#[insert]` gives, if any, then calls
    /// `reduce` for the reductions that the terminal causes, and then pushes the value.
    fn insert<'a>(
        &mut self,
        _terminal: u16,
        stacks: &mut StacksOf<'a, Self>,
        reduce: &mut dyn FnMut(&mut Self, &mut StacksOf<'a, Self>),
    ) {
        reduce(self, stacks);
    }

    /// The tables with which a repair can insert whole constructs. Only a machine without actions has
    /// them.
    fn exits(&self) -> Option<&'static Exits> {
        None
    }

    /// Reports a step of recovery, for a machine that keeps all of the input, as the tree builder does.
    #[inline(always)]
    fn repaired(&mut self, _repaired: Repaired<'_, Self::Location>) {}

    /// Runs the actions of a reduction: pops the values of its symbols, and pushes its own. `first`
    /// is the index of its first symbol on the stack. The error is boxed so that it fits a register.
    fn act(
        &mut self,
        reduction: usize,
        stacks: &mut StacksOf<'_, Self>,
        first: usize,
    ) -> Result<(), Box<Self::Error>>;
}

/// A step of recovery.
pub enum Repaired<'a, L> {
    /// This terminal is shifted, though the input does not have it.
    Inserted(u16, &'a Span<L>),
    /// A token is dropped. The column is `None` for a lexer's error or a token that matches no terminal.
    /// With `#[glr]`, earlier tokens may still be waiting to be shifted.
    LeftOut(Option<u16>, &'a Span<L>),
    /// The stack is cut down to this many symbols.
    Unwound(usize),
    /// The stack is cut down to this many symbols, and `error` is shifted. It replaces the dropped
    /// symbols and the tokens that were just left out.
    ErrorShifted(usize),
}

/// Whether a repair can insert a terminal.
#[derive(Clone, Copy)]
pub enum Insertion {
    /// The terminal has no value.
    Plain,
    /// `#[insert]` gives its value.
    WithValue,
    /// Only the input can give its value.
    Never,
}

/// What actions work on. Symbols without a type have no value here.
pub struct Stacks<'a, V: Types, L> {
    pub(crate) values: Values<'a, V>,
    pub(crate) spans: Spans<'a, L>,
    /// The alternatives with `#[error]` that were reduced. If this is `None`, the first one halts the
    /// parser.
    pub(crate) foreseen: Option<Vec<(Span<L>, &'static str)>>,
    /// For each rule that makes a list, whether its latest list had several elements. Rules whose
    /// numbers are equal modulo 32 share an entry.
    was_long: [bool; 32],
}

pub type StacksOf<'a, M> = Stacks<'a, <M as Machine>::Types, <M as Machine>::Location>;

/// Pops the value of a start symbol.
pub type PopResult<V, T> = fn(&mut Values<'_, V>) -> T;

impl<'a, V: Types, L: Clone + Default> Stacks<'a, V, L> {
    #[inline(always)]
    pub(crate) fn on_heap() -> Self {
        Self::new(Values::on_heap(), Block::empty())
    }

    #[inline(always)]
    pub(super) fn new(values: Values<'a, V>, spans: Block<'a, Extent<L>>) -> Self {
        Self {
            values,
            spans: Spans { slots: spans, last_end: L::default() },
            foreseen: None,
            was_long: [false; 32],
        }
    }
}

// Generated code calls these methods. They do not require `L: Default`, so that a location type without
// it causes only one compile error.
impl<V: Types, L: Clone> Stacks<'_, V, L> {
    #[inline(always)]
    pub fn push<const TAG: usize>(&mut self, value: V::Value)
    where
        V: Tagged<TAG>,
    {
        self.values.push(value);
    }

    #[inline(always)]
    pub fn pop<const TAG: usize>(&mut self) -> V::Value
    where
        V: Tagged<TAG>,
    {
        self.values.pop()
    }

    /// Starts a list. Most lists have one element, but some kinds, such as coordinates, always have
    /// more. So the list gets spare capacity only if the previous list of the same `rule` needed it.
    #[inline]
    pub fn list_of<T>(&mut self, rule: usize, element: T) -> Vec<T> {
        let was_long = core::mem::take(&mut self.was_long[rule % 32]);
        let mut list = Vec::with_capacity(if was_long { 4 } else { 1 });
        list.push(element);
        list
    }

    #[inline]
    pub fn pushed<T>(&mut self, rule: usize, mut list: Vec<T>, element: T) -> Vec<T> {
        self.was_long[rule % 32] = true;
        list.push(element);
        list
    }

    /// As [`Self::pushed`], for the list on top of the stack, which then need not be moved.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn append<const TAG: usize, T>(&mut self, rule: usize, element: T)
    where
        V: Tagged<TAG, Value = Vec<T>>,
    {
        self.was_long[rule % 32] = true;
        let list = self.values.top_list();
        if list.len() == list.capacity() {
            grow(list);
        }
        // This never holds. It tells the optimiser that the push cannot grow the list, and so cannot unwind.
        if list.len() == list.capacity() {
            broken();
        }
        list.push(element);
    }

    /// The span of the symbols at `positions` in the production of `length` symbols at `first`.
    #[inline]
    pub fn span(&self, first: usize, length: usize, positions: Range<usize>) -> Span<L> {
        self.spans.of(first + positions.start..first + positions.end, first + length)
    }

    /// A faster [`Self::span`], for when the first of those symbols cannot be empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span_from_token(&self, first: usize, length: usize, positions: Range<usize>) -> Span<L> {
        self.spans.of_from_token(first + positions.start..first + positions.end, first + length)
    }

    /// Updates the spans after the reduction of a production that is empty, or whose first symbol can
    /// be.
    #[inline]
    pub fn join_spans(&mut self, first: usize, length: usize) {
        self.spans.join(first, length);
    }
}

/// Makes room for one more element. Like [`broken`] it cannot unwind, so the caller needs no code to drop
/// the element, and no copy of it for that.
#[cold]
#[inline(never)]
extern "C" fn grow<T>(list: &mut Vec<T>) {
    list.reserve(1);
}

/// A token that has been classified, or the end of the input.
pub struct Lexeme<M: Machine> {
    pub(crate) terminal: u16,
    pub(crate) carried: Carried<M>,
    pub(crate) span: Span<M::Location>,
}

/// What a terminal's value will be made of.
pub(crate) enum Carried<M: Machine> {
    /// For the end, and for a terminal that a repair inserts.
    Nothing,
    Payload(M::Payload),
}
