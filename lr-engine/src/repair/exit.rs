//! Finds the fewest terminals that finish what is open on a stack, by Dijkstra's algorithm.
//!
//! A move finishes one production, and costs the terminals that this still needs. After `f ( a +`:
//!
//! ```text
//! f ( expr +     finish expr → expr "+" • expr         with NAME
//! f ( expr       finish call → NAME "(" expr • ")"     with ")"
//! call
//! ```
//!
//! A move never changes the states beneath the one that it pushes. So the height and the top state
//! identify a stack, and there are few stacks to visit.

use crate::recogniser::{Recogniser, Stack};
use crate::tables::{END, Exits};
use alloc::vec;
use alloc::vec::Vec;

/// The most stacks that are looked at.
const MAX_STACKS: usize = 600;

struct Visit {
    stack: Stack,
    height: usize,
    cost: usize,
    /// The index of the previous visit on the path, and the terminals of the move from there.
    before: Option<(usize, &'static [[u8; 2]])>,
    is_done: bool,
}

/// Returns the terminals after which at most `height` symbols are left, or the input may end. The
/// caller must check them, as precedence may keep the parser from making the same reductions.
#[inline]
pub(crate) fn find(
    recogniser: &mut Recogniser<'_>,
    exits: &Exits,
    from: Stack,
    height: usize,
) -> Option<Vec<u16>> {
    let first = Visit {
        stack: from,
        height: recogniser.height(from),
        cost: 0,
        before: None,
        is_done: false,
    };
    let mut visits = vec![first];
    while visits.len() < MAX_STACKS {
        let at = (0..visits.len())
            .filter(|&at| !visits[at].is_done)
            .min_by_key(|&at| visits[at].cost)?;
        let Visit { stack, cost, .. } = visits[at];
        visits[at].is_done = true;
        recogniser.spend(visits.len() as u64 / 8);
        if visits[at].height <= height || recogniser.accepts(stack, END) {
            let (mut terminals, mut last) = (Vec::new(), at);
            while let Some((before, own)) = visits[last].before {
                terminals.extend(own.iter().rev().map(|&bytes| u16::from_le_bytes(bytes)));
                last = before;
            }
            terminals.reverse();
            return Some(terminals);
        }
        for exit in exits.of(recogniser.tables, stack.top) {
            let reduced = recogniser.reduce(stack, exit.reduction);
            let Some(stack) = recogniser.reduce_eagerly(reduced) else { continue };
            let (height, cost) = (recogniser.height(stack), cost + exit.terminals.len());
            let visit =
                Visit { stack, height, cost, before: Some((at, exit.terminals)), is_done: false };
            match visits
                .iter_mut()
                .find(|known| (known.height, known.stack.top) == (height, stack.top))
            {
                Some(known) if cost < known.cost => *known = visit,
                Some(_) => {}
                None => visits.push(visit),
            }
        }
    }
    None
}
