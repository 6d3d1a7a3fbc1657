//! The input as a search sees it.
//!
//! With `#[contextual]`, the stack decides which terminal comes next, and with a `lexer` even where
//! that token ends. So each configuration of a search has its own cursor in the input, and passes its
//! own stack when it asks for a terminal.

use super::script::{BAD, Step, Token};
use crate::recogniser::{CanTake, Recogniser, Stack};
use crate::tables::END;

/// Items that can be read from any cursor `C`, and as often as needed.
pub(crate) trait Input<C = usize> {
    /// `None` at the end. A `lexer` asks only about the contextual arms among the `candidates`.
    fn next(&mut self, cursor: &mut C, candidates: u32, can_take: CanTake<'_>) -> Option<Token>;

    /// Takes note of an edit at the cursor, which can change a lexer's state: with `#[indent]`, an
    /// inserted `)` makes line breaks count again.
    fn edit(&mut self, _cursor: &mut C, _step: Step) {}

    fn is_contextual(&self) -> bool;
}

impl Recogniser<'_> {
    /// The next item for a parser that has the `stack`, or the end.
    #[inline]
    pub(crate) fn item<C>(&mut self, input: &mut dyn Input<C>, stack: Stack, at: &mut C) -> Token {
        let candidates = self.candidates(stack);
        input.next(at, candidates, &mut |next| self.accepts(stack, next)).unwrap_or(Token::END)
    }

    /// As [`Self::item`], past the items that are no terminals.
    #[inline]
    pub(crate) fn look<C>(&mut self, input: &mut dyn Input<C>, stack: Stack, at: &mut C) -> Token {
        loop {
            let token = self.item(input, stack, at);
            if token.terminal != BAD {
                return token;
            }
        }
    }

    /// Whether `stack` shifts the next `count` terminals, or accepts before that.
    #[inline]
    pub(crate) fn gets_through<C>(
        &mut self,
        input: &mut dyn Input<C>,
        (stack, mut at): (Stack, C),
        count: usize,
    ) -> bool {
        let (mark, mut reached) = (self.mark(), Some(stack));
        for _ in 0..count {
            let Some(stack) = reached else { break };
            let terminal = self.look(input, stack, &mut at).terminal;
            reached = self.shift_in_repair(stack, terminal);
            if terminal == END {
                break;
            }
        }
        self.release(mark);
        reached.is_some()
    }
}
