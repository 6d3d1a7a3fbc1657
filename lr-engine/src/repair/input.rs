//! The input as a search sees it.
//!
//! With `#[contextual]`, the stack decides which terminal comes next, and with a `lexer` even where
//! that token ends. So each configuration of a search has its own place in the input, and passes its
//! own stack when it asks for a terminal.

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
    /// Returns the terminal after `place`, and the place after that terminal. Tokens that are no
    /// terminal are skipped. At the end of the input, every call returns the end.
    fn look(&mut self, place: Place, can_take: CanTake<'_>) -> (u16, Place);

    /// Returns the place as it is after `repair` has been made there. An edit can change the lexer's
    /// state: with `#[indent]`, an inserted `)` makes line breaks count again.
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
