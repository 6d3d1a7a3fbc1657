//! Finds where two readings want different tokens of one text. After `f < a < b`, a comparison can take `>>`,
//! and a generic call needs `>` twice. A lexer gives one token for both, so the call is lost.

use super::Subject;
use super::context::path_to;
use super::graph::Graph;
use super::readings::{Readings, Stack};
use super::text;
use crate::collections::Interner;
use crate::grammar::{Symbol, TerminalId};
use std::collections::VecDeque;

/// The steps of the whole search.
const BUDGET: usize = 60_000;

/// A contextual terminal whose text is that of others, one after the other.
pub struct Split {
    pub whole: TerminalId,
    pub parts: Vec<TerminalId>,
}

/// For each of the `splits` that loses a reading, its position and the symbols after which it does. The search
/// goes breadth first from the forks, for as long as several readings are open.
pub fn lost_readings(subject: Subject<'_>, splits: &[Split]) -> Vec<(usize, String)> {
    let (grammar, mut found) = (subject.grammar, Vec::<(usize, String)>::new());
    if splits.is_empty() || subject.table.forks.is_empty() {
        return found;
    }
    let (graph, mut readings) = (&Graph::new(subject), Readings::new(subject));
    let (mut queue, mut seen) = (VecDeque::new(), Interner::default());
    for fork in subject.table.forks.iter().take(BUDGET / 100) {
        let (start, symbols) = path_to(graph, fork.state);
        queue.extend(
            readings.stack_of(start, &symbols).map(|stack| (vec![stack], symbols, fork.terminal)),
        );
    }
    while let Some((before, mut symbols, terminal)) =
        queue.pop_front().filter(|_| readings.steps < BUDGET)
    {
        let Some(stacks) = readings.feed(&before, terminal).filter(|stacks| stacks.len() > 1)
        else {
            continue;
        };
        if !seen.intern(&Vec::from_iter(stacks.iter().flat_map(|&stack| readings.top_two(stack)))).1
        {
            continue;
        }
        symbols.push(Symbol::Terminal(terminal));
        for (position, split) in splits.iter().enumerate() {
            let mut takes = |stacks: &[Stack], input: &[TerminalId]| {
                let after = input
                    .iter()
                    .try_fold(stacks.to_vec(), |stacks, &next| readings.feed(&stacks, next));
                after.is_some_and(|stacks| !stacks.is_empty())
            };
            if found.iter().all(|known| known.0 != position)
                && takes(&stacks, &[split.whole])
                && stacks
                    .iter()
                    .any(|&own| !takes(&[own], &[split.whole]) && takes(&[own], &split.parts))
            {
                found.push((position, text::symbols(grammar, &symbols, 60, true)));
            }
        }
        queue.extend(
            grammar.terminals.ids().skip(2).map(|next| (stacks.clone(), symbols.clone(), next)),
        );
    }
    found
}
