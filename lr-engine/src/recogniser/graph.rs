//! The recogniser's stacks. Without `#[glr]` they form a tree: each node has one beneath it. Where
//! readings run side by side, a node may have several, one for each of its edges. That is Tomita's
//! graph-structured stack.
//!
//! A node is named by a number, which [`Stack::rest`] holds. The parser's own states have the first
//! numbers, and the nodes here follow them.

use super::Stack;
use crate::tables::{Forks, Tables};
use alloc::vec::Vec;
use core::ops::Range;

/// An edge number that means "no edge".
pub(super) const NO_EDGE: u32 = u32::MAX;

/// The sum of an edge that [`Graph::add_up`] has yet to reach.
pub(super) const UNKNOWN: u64 = u64::MAX;

/// Means "no reduction" or "no action".
pub(super) const NONE: u16 = u16::MAX;

/// A stack entry that the recogniser has pushed, as opposed to one on the parser's own stack.
#[derive(Clone, Copy)]
pub(super) struct Node {
    /// The node's state, and what lies beneath it along its first edge.
    pub(super) stack: Stack,
    pub(super) height: usize,
    pub(super) hash: u64,
    /// This field and those below it matter only for a node that was made while readings were open.
    pub(super) first_edge: u32,
    /// How many tokens had been shifted since the readings parted.
    pub(super) position: u32,
    /// The target of the shift or goto that made the node: a state, or an eager reduction.
    pub(super) code: u16,
    /// Whether only one path leads down from the node.
    pub(super) is_single: bool,
}

/// A symbol between two nodes, and the best derivation of it so far.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// The node beneath the symbol.
    pub(super) to: usize,
    /// `next` is the next edge out of the same upper node. `previous_into` is the previous edge into the
    /// same lower node.
    pub(super) next: u32,
    pub(super) previous_into: u32,
    /// The code of the node above the symbol.
    pub(super) from: u16,
    /// The position at which the symbol ends.
    pub(super) end: u32,
    pub(super) derivation: Derivation,
    /// The sum of the priorities in the derivation, once the edge's token has been shifted.
    pub(super) sum: u64,
    /// In [`Graph::rivals`], another derivation that is as good, or [`NO_EDGE`]. Until the sums are known, it is
    /// the first of a list of those with the same priority.
    pub(super) rival: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Rival {
    pub(super) derivation: Derivation,
    pub(super) next: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Derivation {
    /// The reduction that made the symbol, or [`NONE`] for a token.
    pub(super) reduction: u16,
    /// The action that made the symbol, if it was chosen at a fork, and otherwise [`NONE`].
    pub(super) decision: u16,
    /// Where the symbol's children start in [`Graph::children`], and how many there are.
    pub(super) first_child: u32,
    pub(super) children: u16,
}

/// The readings that are open after some token.
#[derive(Clone)]
pub(super) struct Frontier {
    /// The nodes on top of the readings.
    pub(super) heads: Range<usize>,
    /// The node that was on top when the readings parted. It and all nodes with lower numbers are
    /// treated as having a single edge.
    pub(super) floor: usize,
    pub(super) position: u32,
    /// How many steps the readings may still take.
    pub(super) credit: u64,
    /// The step count at which the frontier was made. It identifies the frontier in a hash.
    pub(super) born: u64,
    /// Whether only one reading is left.
    pub(super) is_decided: bool,
}

/// A node is never changed once the token that made it has been shifted. So any number of trials can
/// start from one frontier, and be thrown away again.
#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// The edges that each derivation reduced, the rightmost first. Those below the floor are left out.
    pub(super) children: Vec<u32>,
    pub(super) rivals: Vec<Rival>,
    pub(super) frontiers: Vec<Frontier>,
}

/// The size of a [`Graph`] at some time.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    nodes: usize,
    edges: usize,
    children: usize,
    rivals: usize,
    frontiers: usize,
}

impl Graph {
    #[inline]
    pub(super) fn mark(&self) -> Mark {
        Mark {
            nodes: self.nodes.len(),
            edges: self.edges.len(),
            children: self.children.len(),
            rivals: self.rivals.len(),
            frontiers: self.frontiers.len(),
        }
    }

    #[inline]
    pub(super) fn release(&mut self, mark: Mark) {
        self.nodes.truncate(mark.nodes);
        if self.edges.len() > mark.edges || self.frontiers.len() > mark.frontiers {
            self.edges.truncate(mark.edges);
            self.children.truncate(mark.children);
            self.rivals.truncate(mark.rivals);
            self.frontiers.truncate(mark.frontiers);
        }
    }

    /// The frontier of a stack that has open readings.
    #[inline]
    pub(super) fn frontier(&self, stack: Stack) -> &Frontier {
        &self.frontiers[stack.readings as usize - 1]
    }

    /// The contextual arms that any reading of the stack might take. The first `own` node numbers belong
    /// to the parser's own states.
    #[inline]
    pub(super) fn candidates(&self, tables: &Tables, stack: Stack, own: usize) -> u32 {
        let heads = self.frontier(stack).heads.clone().map(|head| self.nodes[head - own - 1].code);
        heads.fold(0, |arms, code| arms | tables.candidates(code.into()))
    }

    /// Gives each edge from `first` on its sum, and keeps the derivation with the greatest. This waits until all
    /// of a token's reductions are made, as any of them may still change a child. `pending` is empty.
    #[inline]
    pub(super) fn add_up(&mut self, forks: &Forks, first: u32, pending: &mut Vec<u32>) {
        pending.extend((first..self.edges.len() as u32).rev());
        while let Some(&number) = pending.last() {
            let (edge, waiting) = (self.edges[number as usize], pending.len());
            let rivals = core::iter::successors(Some(edge.rival), |&at| {
                Some(self.rivals.get(at as usize)?.next)
            });
            let rivals =
                rivals.filter_map(|at| Some((at, self.rivals.get(at as usize)?.derivation)));
            let (mut best, mut tied) = (None, NO_EDGE);
            for (at, own) in [(NO_EDGE, edge.derivation)]
                .into_iter()
                .chain(rivals)
                .take_while(|_| edge.sum == UNKNOWN)
            {
                let sum = self.children_of(own).iter().fold(
                    forks.weight(own.reduction),
                    |sum, &child| {
                        let of_child = self.edges[child as usize].sum;
                        pending.extend((of_child == UNKNOWN).then_some(child));
                        sum.saturating_add(of_child).min(UNKNOWN - 1)
                    },
                );
                match best {
                    Some((most, _)) if sum < most => {}
                    Some((most, winner)) if sum == most => {
                        tied = if self.is_same(winner, own) { tied } else { at }
                    }
                    _ => (best, tied) = (Some((sum, own)), NO_EDGE),
                }
            }
            if pending.len() == waiting {
                pending.pop();
                if let Some((sum, derivation)) = best {
                    self.edges[number as usize] = Edge { derivation, sum, rival: tied, ..edge };
                }
            }
        }
    }

    /// Farshi's correction can find one path twice.
    #[inline]
    pub(super) fn is_same(&self, one: Derivation, other: Derivation) -> bool {
        one.reduction == other.reduction && self.children_of(one) == self.children_of(other)
    }

    #[inline]
    pub(super) fn children_of(&self, derivation: Derivation) -> &[u32] {
        &self.children[derivation.first_child as usize..][..derivation.children.into()]
    }
}
