//! The seam between the drivers and the code that `grammar!` writes.

use crate::Span;
use crate::extents::Extents;
use crate::stack::Stack;
use crate::tables::Tables;
use core::ops::Range;

/// A grammar's tables, terminals and actions. A value of the type holds the parameters.
pub trait Machine {
    type Token;
    /// An enum of all the types of terminals and rules.
    type Value;
    type Location: Clone + Default;
    type Error;

    /// Whether an action asks for a span or can fail. If not, no spans are kept.
    const SPANS: bool;

    fn tables(&self) -> &'static Tables;

    /// The token's column, and its value if its terminal has one.
    fn classify(&mut self, token: Self::Token) -> (u16, Option<Self::Value>);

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
