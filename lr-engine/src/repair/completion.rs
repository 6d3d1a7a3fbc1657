//! Finds terminals that finish an input which ends with more open constructs than [`super::search`] can
//! close.
//!
//! The search is breadth first, but whenever the stack gets lower than it has been, it forgets the
//! configurations that are higher. So it closes one construct after another, in time that grows with
//! their number. What it finds is short, but need not be shortest.
//!
//! Take `e → "x" | e "+" "x" | "(" e ")" | "[" e "]"` and the input `[ ( x`. The stack is `[ ( e`, of
//! height 3.
//!
//! ```text
//! round  inserted  stack     height
//! 1      +         [ ( e +   4       forgotten, because the next row is lower
//! 1      )         [ e       2       the lowest so far
//! 2      ) +       [ e +     3       forgotten
//! 2      ) ]       e         1       the input can end here, so this is the result
//! ```

use super::costs::Costs;
use super::script::Step;
use super::seen::Seen;
use super::sequences::Sequences;
use crate::recogniser::{Recogniser, Stack, mix};
use crate::tables::END;
use alloc::vec;
use alloc::vec::Vec;

/// The most steps for the whole search. It can be large, as a parse reaches its end only once.
const MAX_STEPS: u64 = 2_000_000;

/// The most steps to close one construct.
const MAX_STEPS_TO_CLOSE: u64 = 300_000;

/// Adds the `steps` after which `stack` accepts the end of the input. A construct is dropped if it cannot be
/// finished, for example because it needs a value that only the input can give.
#[inline]
pub(crate) fn finish(
    recogniser: &mut Recogniser<'_>,
    costs: &Costs,
    stack: Stack,
    steps: &mut Vec<Step>,
) {
    let (mut start, deadline) = (stack, recogniser.steps() + MAX_STEPS);
    let insertions = loop {
        match close(recogniser, costs, start, deadline, false) {
            Ok(insertions) => break Some(insertions),
            Err(_) if recogniser.steps() >= deadline => break None,
            Err(_) if start.rest == 0 && recogniser.tables.forks.is_none() => break None,
            // The first reading may hide the progress of others. Only a search of all stacks sees that.
            Err(_) if start.rest == 0 => {
                start = stack;
                break close(recogniser, costs, start, deadline, true).ok();
            }
            Err(lowest) => start = recogniser.unwind(recogniser.pop(start.rest), lowest),
        }
    };
    // Skipping always ends in `Unwind`, which tells it from a repair.
    if !steps.is_empty() || recogniser.height(start) < recogniser.height(stack) {
        steps.push(Step::Unwind(recogniser.height(start)));
    }
    steps.extend(insertions.into_iter().flatten().chain([Step::Finish]));
}

/// Returns the insertions after which `start` accepts the end of the input. If it finds none, the error
/// is the lowest stack height that the search reached.
#[inline]
fn close(
    recogniser: &mut Recogniser<'_>,
    costs: &Costs,
    start: Stack,
    deadline: u64,
    is_exhaustive: bool,
) -> Result<Vec<Step>, usize> {
    let (mut sequences, mut seen) = (Sequences::new(), Seen::new());
    let mut configurations = vec![(start, Sequences::EMPTY)];
    let (mut lowest, mut limit) =
        (recogniser.height(start), recogniser.steps() + MAX_STEPS_TO_CLOSE);
    while !configurations.is_empty() && recogniser.steps() < limit.min(deadline) {
        for &(stack, sequence) in &configurations {
            if recogniser.accepts(stack, END) && !recogniser.is_foreseen(stack, END) {
                return Ok(sequences.steps(sequence));
            }
        }
        let (before, mut longer) = (lowest, Vec::new());
        for &(from, sequence) in &configurations {
            for &(terminal, _) in &costs.insertions {
                let Some(stack) = recogniser.shift_in_repair(from, terminal) else { continue };
                // Each move between two states is tried once, whatever is beneath them. That
                // keeps the search from opening one construct inside another without end.
                let beneath = if is_exhaustive { recogniser.hash(stack) } else { 0 };
                let edge = mix(mix(recogniser.tops(from), beneath), recogniser.tops(stack));
                if recogniser.height(stack) < before
                    || seen.insert(mix(mix(before as u64, 0), edge))
                {
                    lowest = lowest.min(recogniser.height(stack));
                    longer.push((stack, sequences.add(sequence, Step::Insert(terminal))));
                }
            }
            if recogniser.steps() >= limit {
                break;
            }
        }
        if lowest < before {
            longer.retain(|configuration| recogniser.height(configuration.0) == lowest);
            limit = recogniser.steps() + MAX_STEPS_TO_CLOSE;
        }
        configurations = longer;
    }
    Err(lowest)
}
