//! Finds the errors that all come from one forgotten closer, such as a `}`, so that only the first is
//! reported.
//!
//! After `fn a() { x;`, each later `fn b` is refused at its name, when it is too late to put a `}`
//! before the `fn`. These errors could be separate mistakes, so they are only suspects until the end of
//! the input shows that the `}` is missing.

use super::ON_TRACK;
use super::costs::Costs;
use super::input::Input;
use crate::api::ParseError;
use crate::recogniser::{Recogniser, Stack};
use crate::tables::ERROR;
use alloc::vec::Vec;
use core::mem;

/// An error that would not have occurred if a closer had come before the last shifted token.
pub(crate) struct Suspect {
    /// Its index among the errors.
    error: usize,
    closer: u16,
    /// The hash of the stack after the closer, which tells what it closes.
    closed: u64,
}

/// The stack after `closer`, if that ends a construct.
#[inline]
fn close(recogniser: &mut Recogniser<'_>, stack: Stack, closer: u16) -> Option<Stack> {
    let closed = recogniser.shift_in_repair(stack, closer)?;
    (recogniser.height(closed) < recogniser.height(stack)).then_some(closed)
}

/// Tests whether a closer before the last shifted token would let the parser go on from the token that
/// it has just refused. `error` is the index of that token's error.
#[inline]
pub(crate) fn suspect(
    recogniser: &mut Recogniser<'_>,
    costs: &Costs,
    input: &mut dyn Input,
    error: usize,
) -> Option<Suspect> {
    let (tables, home) = (recogniser.tables, recogniser.home);
    let before = (home.rest > 0).then(|| recogniser.pop(home.rest))?;
    let last = (ERROR + 1..tables.names.len() as u16)
        .find(|&terminal| tables.action(before.top.into(), terminal) == home.top.into())?;
    costs.insertions.iter().find_map(|&(closer, _)| {
        let closed = close(recogniser, before, closer)?;
        let stack = recogniser.shift_in_repair(closed, last)?;
        recogniser.gets_through(input, (stack, 0), ON_TRACK).then(|| Suspect {
            error,
            closer,
            closed: recogniser.hash(closed),
        })
    })
}

/// Called when the input ends too soon. Returns the error indices of the suspects whose construct is
/// still open, except the first, which stays as the report of the mistake.
#[inline]
pub(crate) fn repeats(recogniser: &mut Recogniser<'_>, suspects: &[Suspect]) -> Vec<usize> {
    let mut confirmed = Vec::new();
    for &Suspect { error, closer, closed } in suspects {
        let stack = close(recogniser, recogniser.home, closer);
        if stack.is_some_and(|stack| recogniser.hash(stack) == closed) {
            confirmed.push(error);
        }
    }
    confirmed.split_off(confirmed.len().min(1))
}

/// Removes the errors at the ascending indices `repeats`. Their edits go to the next error that is
/// kept, so that all edits together still mend the input.
#[inline]
pub(crate) fn fold<L, X, A>(errors: &mut Vec<ParseError<L, X, A>>, repeats: &[usize]) {
    let (mut edits, mut index) = (Vec::new(), 0);
    errors.retain_mut(|error| {
        let is_kept = repeats.binary_search(&index).is_err();
        index += 1;
        if let ParseError::Unexpected { mismatch, .. } = error {
            mismatch.diagnosis.is_sure &= edits.is_empty();
            edits.append(&mut mismatch.repair);
            if is_kept {
                mismatch.repair = mem::take(&mut edits);
            }
        }
        is_kept
    });
}
