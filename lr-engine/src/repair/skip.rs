//! Finds where a parser can go on after it has dropped symbols and tokens: at an `error`
//! alternative, or else wherever the input fits again.

use super::ON_TRACK;
use super::input::{Input, Place};
use crate::recogniser::{Recogniser, Stack};
use crate::tables::{END, ERROR, Tables};
use alloc::vec;
use alloc::vec::Vec;

/// Makes the reductions that the `wrong` terminal causes, and returns the height of the topmost state
/// that shifts `error`. The end of the input cannot be skipped, so if `wrong` is the end, it must be
/// able to follow that `error`.
#[inline]
pub(crate) fn catch(mut recogniser: Recogniser<'_>, wrong: u16) -> Option<usize> {
    let (reduced, _) = recogniser.reduce_for(recogniser.home, wrong, &mut |_| {});
    let stack = recogniser.pop_to_error(reduced)?;
    (wrong != END || follows(&mut recogniser, stack, END)).then(|| recogniser.height(stack))
}

/// Whether `terminal` can follow an `error` that is shifted at `height`.
#[inline]
pub(crate) fn follows_error(recogniser: &mut Recogniser<'_>, height: usize, terminal: u16) -> bool {
    let stack = at_height(recogniser, height);
    follows(recogniser, stack, terminal)
}

#[inline]
fn follows(recogniser: &mut Recogniser<'_>, error_state: Stack, terminal: u16) -> bool {
    recogniser.shift(error_state, ERROR).is_some_and(|after| recogniser.accepts(after, terminal))
}

#[inline]
fn at_height(recogniser: &Recogniser<'_>, height: usize) -> Stack {
    if height == recogniser.home.rest { recogniser.home } else { recogniser.pop(height + 1) }
}

/// Looks for a state near the top of one stack from which the input gets back on track.
pub(crate) struct PanicMode {
    /// A cache, indexed by terminal: bit `n` is set if the terminal may be accepted after `n` pops.
    accepting: Vec<Option<u32>>,
}

impl PanicMode {
    #[inline]
    pub(crate) fn new(tables: &Tables) -> Self {
        Self { accepting: vec![None; tables.names.len()] }
    }

    /// Returns the height of the topmost state from which the input gets back on track.
    #[inline]
    pub(crate) fn find(
        &mut self,
        mut recogniser: Recogniser<'_>,
        input: &mut dyn Input,
    ) -> Option<usize> {
        let (first, full) =
            (recogniser.look(input, recogniser.home, Place::START).0, recogniser.home.rest);
        let mut accepting = *self.accepting[usize::from(first)].get_or_insert_with(|| {
            let mut accepting = 0;
            for pops in 0..(full + 1).min(u32::BITS as usize) {
                // A contextual token may be a different terminal at each height, so none is ruled out.
                let may_accept = input.is_contextual()
                    || recogniser.accepts(at_height(&recogniser, full - pops), first);
                accepting |= u32::from(may_accept) << pops;
            }
            accepting
        });
        while accepting != 0 {
            let height = full - accepting.trailing_zeros() as usize;
            let stack = at_height(&recogniser, height);
            if gets_on_track(&mut recogniser, stack, Place::START, input) {
                return Some(height);
            }
            accepting &= accepting - 1;
        }
        None
    }
}

/// Whether `stack` shifts the next `ON_TRACK` terminals from `place` on, or accepts before that.
#[inline]
pub(super) fn gets_on_track(
    recogniser: &mut Recogniser<'_>,
    mut stack: Stack,
    mut place: Place,
    input: &mut dyn Input,
) -> bool {
    for _ in 0..ON_TRACK {
        let terminal;
        (terminal, place) = recogniser.look(input, stack, place);
        match recogniser.shift_in_repair(stack, terminal) {
            Some(next) if terminal != END => stack = next,
            taken => return taken.is_some(),
        }
    }
    true
}
