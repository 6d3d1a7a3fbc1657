//! The moves of the first pass over a valid text. The second pass makes them again to run the actions, and so
//! needs neither the lexer nor the parser's table.
//!
//! They are packed, as most of the cost of keeping them is that of touching new memory. A reduction is its number.
//! A shift is its arm with the highest bit set, and then a byte each for the gap before the token and its length.
//! For `a  + bc`:
//!
//! ```text
//! shift arm 0, (0, 1)   reduce 3   shift arm 5, (2, 1)   shift arm 0, (1, 2)   reduce 3   reduce 1
//! ```

use super::check::Log;
use crate::api::{LexError, Span};
use crate::driver::{Buffers, Driver, PopResult, UndoLog};
use crate::hints::cold;
use crate::lexer::{Arm, Matched, NO_ARM};
use crate::recogniser::LazyMemo;
use crate::run::parser::Failure;
use crate::run::text::TextMachine;
use crate::tables::broken;
use alloc::vec::Vec;

const SHIFT: u16 = 1 << 15;
/// The shift of the next of [`Moves::unpacked`].
const UNPACKED: u16 = u16::MAX;

/// A token's arm and span. A terminal that comes from no arm is numbered after the arms.
#[derive(Clone, Copy)]
pub(super) struct Kept(usize, Span);

impl Kept {
    #[inline(always)]
    pub(super) fn new<T>(
        arms: &[Arm],
        Matched { terminal, arm, .. }: Matched<T>,
        span: Span,
    ) -> Self {
        Self(if arm == NO_ARM { arms.len() + usize::from(terminal) } else { arm }, span)
    }
}

pub(super) struct Moves {
    words: Vec<u16>,
    /// The tokens whose numbers are too large to pack.
    unpacked: Vec<Kept>,
    last_end: usize,
}

impl Log for &mut Moves {
    type Kept = Kept;

    #[inline(always)]
    fn shift(&mut self, kept @ Kept(arm, Span { start, end }): Kept) {
        let (gap, length) = (start.wrapping_sub(self.last_end), end - start);
        self.last_end = end;
        if gap | length < 256 && arm < usize::from(UNPACKED - SHIFT) {
            self.words.extend_from_slice(&[SHIFT | arm as u16, (gap << 8 | length) as u16]);
        } else {
            cold();
            self.words.push(UNPACKED);
            self.unpacked.push(kept);
        }
    }

    #[inline(always)]
    fn reduce(&mut self, reduction: usize) {
        self.words.push(reduction as u16);
    }
}

impl Moves {
    /// Makes room for the usual moves of a text with so many `bytes`.
    #[inline]
    pub(super) fn new(bytes: usize) -> Self {
        Self { words: Vec::with_capacity(bytes), unpacked: Vec::new(), last_end: 0 }
    }

    /// Runs the actions. `pop_result` pops the start symbol's value.
    #[inline]
    pub(super) fn replay<'t, M: TextMachine<'t>, T>(
        &self,
        mut machine: M,
        text: &'t M::Text,
        pop_result: PopResult<M::Types, T>,
    ) -> Result<T, Failure<M, LexError>> {
        let (arms, mut buffers) = (machine.lexer().arms, Buffers::new());
        let (mut states, mut stacks) = buffers.stacks(&machine, 0);
        let (undo, memo) = (&mut UndoLog::default(), &mut LazyMemo::default());
        let mut driver =
            Driver { machine: &mut machine, states: &mut states, stacks: &mut stacks, undo, memo };
        let (mut words, mut unpacked, mut last_end) = (self.words.iter(), self.unpacked.iter(), 0);
        while let Some(&word) = words.next() {
            let outcome = if word < SHIFT {
                driver.reduce_again(word.into())
            } else {
                let Kept(arm, span) = if word == UNPACKED {
                    cold();
                    *unpacked.next().unwrap_or_else(|| broken())
                } else {
                    let [gap, length] = words.next().unwrap_or_else(|| broken()).to_be_bytes();
                    let start = last_end + usize::from(gap);
                    Kept((word - SHIFT).into(), Span { start, end: start + usize::from(length) })
                };
                let terminal =
                    arms.get(arm).map_or_else(|| (arm - arms.len()) as u16, |own| own.terminal);
                last_end = span.end;
                driver.shift_again(Matched { terminal, arm, text }, span)
            };
            if let Err(halt) = outcome {
                return Err(
                    halt.into_error(Span::empty_at(last_end), driver.machine.tables().max_depth)
                );
            }
        }
        Ok(pop_result(&mut stacks.values))
    }
}
