//! Drops items until the parser can go on: after an `error` alternative, or else wherever the input fits
//! again.

use super::ON_TRACK;
use super::input::Input;
use super::script::{BAD, Step};
use crate::recogniser::{Recogniser, Stack};
use crate::tables::{END, ERROR};
use alloc::vec;
use alloc::vec::Vec;

/// How a run of deletions ends.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Skipped {
    /// Its last step lets the parser go on.
    Resumed,
    AtEnd,
    /// It has as many deletions as were allowed.
    CutShort,
}

/// Makes the reductions that the `wrong` terminal causes, and pops to the topmost state that shifts `error`.
/// The end of the input cannot be skipped, so if `wrong` is the end, it must be able to follow that `error`.
#[inline]
pub(crate) fn catch(recogniser: &mut Recogniser<'_>, stack: Stack, wrong: u16) -> Option<Stack> {
    let (reduced, _) = recogniser.reduce_for(stack, wrong, &mut |_| {});
    let catching = recogniser.pop_to_error(reduced)?;
    let after = recogniser.shift(catching, ERROR)?;
    (wrong != END || recogniser.accepts(after, END)).then_some(catching)
}

/// The parser's own stack, cut to `height`, after `error` is shifted on it.
#[inline]
pub(crate) fn after_error(recogniser: &mut Recogniser<'_>, height: usize) -> Option<Stack> {
    let home = recogniser.home;
    recogniser.shift(if height == home.rest { home } else { recogniser.pop(height + 1) }, ERROR)
}

/// As yacc: drops what cannot follow the `error` that the stack has shifted.
#[inline]
pub(crate) fn to_follower<C: Copy>(
    recogniser: &mut Recogniser<'_>,
    input: &mut dyn Input<C>,
    (stack, at): (Stack, C),
    most: usize,
) -> (Vec<Step>, Skipped) {
    let (mut steps, skipped) =
        until(recogniser, input, (stack, at), most, |recogniser, _, next, _| {
            recogniser.accepts(stack, next).then_some(Step::ShiftError)
        });
    steps.extend((skipped == Skipped::AtEnd).then_some(Step::ShiftError));
    (steps, skipped)
}

/// Panic mode: drops items until the input gets back on track from one of the topmost 32 states.
#[inline]
pub(crate) fn to_fit<C: Copy>(
    recogniser: &mut Recogniser<'_>,
    input: &mut dyn Input<C>,
    (stack, at): (Stack, C),
    most: usize,
) -> (Vec<Step>, Skipped) {
    let popped = |stack: &Stack| (stack.rest > 0).then(|| recogniser.pop(stack.rest));
    let stacks = Vec::from_iter(core::iter::successors(Some(stack), popped).take(32));
    // A cache, indexed by terminal: bit `n` is set if the terminal may be accepted after `n` pops.
    let mut accepting = vec![None::<u32>; recogniser.tables.names.len()];
    until(recogniser, input, (stack, at), most, |recogniser, input, next, at| {
        // A contextual token may be a different terminal at each height, so none is ruled out.
        let bits = *accepting[usize::from(next)].get_or_insert_with(|| {
            stacks.iter().rev().fold(0, |bits, &stack| {
                bits << 1 | u32::from(input.is_contextual() || recogniser.accepts(stack, next))
            })
        });
        let (_, &fitting) = stacks.iter().enumerate().find(|&(pops, &stack)| {
            bits >> pops & 1 == 1 && recogniser.gets_through(input, (stack, at), ON_TRACK)
        })?;
        Some(Step::Unwind(recogniser.height(fitting)))
    })
}

/// Deletes up to `most` items, until `resume` gives a step for the next terminal and the cursor before it.
#[inline]
fn until<C: Copy>(
    recogniser: &mut Recogniser<'_>,
    input: &mut dyn Input<C>,
    (stack, mut at): (Stack, C),
    most: usize,
    mut resume: impl FnMut(&mut Recogniser<'_>, &mut dyn Input<C>, u16, C) -> Option<Step>,
) -> (Vec<Step>, Skipped) {
    let mut steps = Vec::new();
    while steps.len() < most {
        let (before, token) = (at, recogniser.item(input, stack, &mut at));
        if token.terminal == END {
            return (steps, Skipped::AtEnd);
        } else if token.terminal != BAD
            && let Some(last) = resume(recogniser, input, token.terminal, before)
        {
            steps.push(last);
            return (steps, Skipped::Resumed);
        }
        steps.push(Step::Delete(token));
        input.edit(&mut at, Step::Delete(token));
    }
    (steps, Skipped::CutShort)
}
