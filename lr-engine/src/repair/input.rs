//! The input as a search sees it.
//!
//! With `#[contextual]`, what the next terminal is depends on the stack, and with a `lexer` even where
//! it ends. So each configuration of a search has a place of its own, and asks with its own stack.

use super::edits::Repair;
use crate::recogniser::{CanTake, Recogniser, Stack};

/// A place between two tokens. Only the input knows what the number means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Place(pub(crate) u32);

impl Place {
    /// Before the wrong token.
    pub(crate) const START: Self = Self(0);
}

pub(crate) trait Input {
    /// The terminal after a place, and the place after that. What is no terminal does not count, and
    /// the end of the input comes again and again.
    fn look(&mut self, place: Place, can_take: CanTake<'_>) -> (u16, Place);

    /// The place once a repair has been made there. An inserted `)` makes line breaks count again.
    fn edited(&mut self, place: Place, repair: Repair) -> Place;

    fn is_contextual(&self) -> bool;
}

impl Recogniser<'_> {
    /// [`Input::look`] for a parser that has the `stack`.
    #[inline]
    pub(crate) fn look(
        &mut self,
        input: &mut dyn Input,
        stack: Stack,
        place: Place,
    ) -> (u16, Place) {
        input.look(place, &mut |terminal| self.accepts(stack, terminal))
    }
}
