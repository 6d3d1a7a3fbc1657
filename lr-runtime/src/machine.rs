//! The seam between the drivers and the code that `grammar!` writes.

use crate::extents::Extents;
use crate::moves::Moves;
use crate::stack::Stack;
use crate::tables::Tables;
use crate::{ParseError, Span};
use core::ops::Range;

/// A grammar's tables, terminals and actions. A value of the type holds the parameters.
pub trait Machine: Sized {
    type Token;
    /// An enum of all the types of terminals and rules.
    type Value;
    type Location: Clone + Default;
    type Error;

    /// Whether an action asks for a span or can fail. If not, no spans are kept.
    const SPANS: bool;

    /// Whether matching a token is so cheap, and so free of effects, that it may be done twice.
    const MATCHES_TWICE: bool = false;
    /// Whether `shortcut` and `after_shift` leave few reductions to `settle`.
    const HAS_SHORTCUTS: bool = false;
    /// Terminals to test for one by one before the jump on all, as such tests are predicted better.
    /// Zero stands for none.
    const LIKELY: [u16; 3] = [0; 3];

    fn tables(&self) -> &'static Tables;

    /// Gives the token's column, and whether it has pushed a value. That is made in its place,
    /// as a copy of a value that has just been written stalls the processor.
    fn classify(
        &mut self,
        token: Self::Token,
        stacks: &mut Stacks<'_, Self::Value, Self::Location>,
    ) -> (u16, bool);

    /// The column that `classify` would give.
    fn column(&mut self, token: &Self::Token) -> u16;

    fn payload(&self, _terminal: u16) -> Payload {
        Payload::None
    }

    /// The value that `#[insert]` gives a terminal.
    fn invent(&mut self, _terminal: u16) -> Option<Self::Value> {
        None
    }

    /// Runs the actions of a reduction: pops the values of its symbols, and pushes its own.
    fn act(
        &mut self,
        reduction: u16,
        stacks: &mut Stacks<'_, Self::Value, Self::Location>,
    ) -> Result<(), Self::Error>;

    /// Makes one or more of the eager reductions that are due.
    #[inline(always)]
    fn settle(&mut self, moves: &mut Moves<'_, '_, Self>) -> Outcome<Self> {
        moves.reduce(self, moves.top)
    }

    /// May make eager reductions that a shift in the driver's general way has made due.
    #[inline(always)]
    fn after_shift(&mut self, moves: &mut Moves<'_, '_, Self>) -> Outcome<Self> {
        let (tables, eager) = (self.tables(), usize::from(self.tables().eager));
        while moves.top >= eager && tables.reduction_at(moves.top - eager).length != 0 {
            moves.reduce(self, moves.top)?;
        }
        Ok(())
    }

    /// Shifts the token, or gives it back for the driver's general way.
    #[inline(always)]
    fn shortcut(
        &mut self,
        _terminal: u16,
        token: Taken<Self::Location>,
        _moves: &mut Moves<'_, '_, Self>,
    ) -> Declined<Self> {
        Ok(Some(token))
    }
}

/// An error that ends a parse.
pub enum Halt<L, A> {
    Action(Span<L>, A),
    TooDeep(Span<L>, usize),
    TooManyErrors(Span<L>, usize),
}

pub type Outcome<M, T = ()> = Result<T, Halt<<M as Machine>::Location, <M as Machine>::Error>>;

/// The token, if a shortcut did not take it.
pub type Declined<M> = Outcome<M, Option<Taken<<M as Machine>::Location>>>;

impl<L, A> Halt<L, A> {
    #[cold]
    pub(crate) fn into_error<X>(self) -> ParseError<L, X, A> {
        match self {
            Self::Action(span, error) => ParseError::Action { span, error },
            Self::TooDeep(span, limit) => ParseError::TooDeep { span, limit },
            Self::TooManyErrors(span, limit) => ParseError::TooManyErrors { span, limit },
        }
    }
}

/// A token that `parse` has classified.
pub struct Taken<L> {
    pub(crate) terminal: u16,
    /// Whether its value is on top of the stack.
    pub(crate) valued: bool,
    pub(crate) span: Span<L>,
}

/// Whether a terminal has a value, and if so whether a repair can make one up.
#[derive(Clone, Copy)]
pub enum Payload {
    None,
    Insertable,
    FromInput,
}

/// What actions work on. Symbols without a type have no value here.
pub struct Stacks<'a, V, L> {
    pub(crate) values: Stack<'a, V>,
    pub(crate) extents: Extents<'a, L>,
}

impl<V, L: Clone + Default> Stacks<'_, V, L> {
    /// How many symbols there is room for.
    #[inline(always)]
    pub(crate) fn capacity(&self, spans: bool) -> usize {
        self.values.capacity().min(if spans { self.extents.0.capacity() } else { usize::MAX })
    }

    /// Makes room for that many symbols in all.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, symbols: usize, spans: bool) {
        self.values.reserve(symbols);
        if spans {
            self.extents.0.reserve(symbols);
        }
    }

    /// The values' and the spans' part of the reduction `number`, which has `length` symbols.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce<M>(&mut self, machine: &mut M, number: u16, length: usize) -> Outcome<M>
    where
        M: Machine<Value = V, Location = L>,
    {
        if let Err(error) = machine.act(number, self) {
            return Err(Halt::Action(self.span(length, 0..length), error));
        }
        if M::SPANS {
            self.extents.reduce(length);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn push(&mut self, value: V) {
        self.values.push(value);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<V> {
        self.values.pop()
    }

    /// The span of the symbols at `positions` in a production of `length` symbols.
    #[inline]
    pub fn span(&self, length: usize, positions: Range<usize>) -> Span<L> {
        self.extents.span(length, positions)
    }
}
