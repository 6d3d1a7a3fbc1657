//! Finds the errors that only repeat that a closer was forgotten.
//!
//! After `fn a() { x;`, each later `fn b` is wrong at its name, when it is too late to put a `}`
//! before the `fn`. They could as well be mistakes of their own, until the end of the input shows
//! that this `}` is missing.

use super::costs::Costs;
use super::input::{Input, Place};
use super::skip::gets_on_track;
use crate::api::ParseError;
use crate::recogniser::{Recogniser, Stack};
use crate::tables::ERROR;
use alloc::vec::Vec;
use core::mem;

/// An error that a closer before the last token would have prevented.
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

/// Examines the wrong token at which the parser is, whose error has the index `error`.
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
        gets_on_track(recogniser, stack, Place::START, input).then(|| Suspect {
            error,
            closer,
            closed: recogniser.hash(closed),
        })
    })
}

/// At an end that comes too soon, gives the errors of the suspects whose construct is still open,
/// but for the first.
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
