//! The fast path for following readings, as in McPeak and Necula, "Elkhound" (2004). Most forks have two
//! readings, one of which fails within a few tokens. So each reading gets a small stack of its own,
//! called a lane, on top of the parser's stack, and no graph is built. Any harder case is left to the
//! graph, which starts again from the fork.
//!
//! After `( a`, the parser has the states 0 and 3 beneath its top state 4. On `)`, state 4 can reduce
//! the name to an `expr` or to a `param`:
//!
//! ```text
//! token   lane   parser's   own    top   decisions
//!         0      0 3               4
//! )       0      0 3        5      9     reduce to expr
//!         1      0 3        6      8     reduce to param
//! =>      0      0 3        6 8    11    reduce to param
//! ```
//!
//! The first lane refuses `=>`, so the second takes its place. As it is the only lane left, its
//! decisions are handed to the driver.

use super::Slot;
use crate::tables::Tables;

/// The limits on lanes, on tokens since the fork, on a lane's own states, and on a lane's decisions.
const LANES: usize = 4;
const TOKENS: usize = 64;
const STATES: usize = 32;
const DECISIONS: usize = 8;

#[derive(Clone, Copy, Default)]
struct Lane {
    top: u16,
    /// Beneath `top` lie the first `own` entries of `states`, and beneath those lie the first `base`
    /// states of the parser's stack.
    own: usize,
    base: usize,
    states: [u16; STATES],
    forks: usize,
    decisions: [u16; DECISIONS],
}

pub(super) struct Lanes {
    lanes: [Lane; LANES],
    count: usize,
    /// The terminals that the lanes have shifted. The graph needs them if it takes over.
    terminals: [u16; TOKENS],
    shifted: usize,
}

impl Lanes {
    #[inline]
    pub(super) fn new() -> Self {
        Self { lanes: [Lane::default(); LANES], count: 0, terminals: [0; TOKENS], shifted: 0 }
    }

    /// Starts with one lane, for a parser that has `base` states beneath its `top`.
    #[inline(always)]
    pub(super) fn start(&mut self, top: u16, base: usize) {
        let first = &mut self.lanes[0];
        (first.top, first.own, first.base, first.forks) = (top, 0, base, 0);
        (self.count, self.shifted) = (1, 0);
    }

    /// The terminals since the fork.
    #[inline]
    pub(super) fn terminals(&self) -> &[u16] {
        &self.terminals[..self.shifted]
    }

    #[inline(always)]
    pub(super) fn tops(&self) -> impl Iterator<Item = u16> {
        self.lanes[..self.count].iter().map(|lane| lane.top)
    }

    /// If only one reading is left, gives the actions that it took at forks.
    #[inline(always)]
    pub(super) fn winner(&self) -> Option<&[u16]> {
        (self.count == 1).then(|| &self.lanes[0].decisions[..self.lanes[0].forks])
    }

    /// Moves each reading over a terminal. Gives `None` if the graph must take over: a limit is reached,
    /// the input is accepted, no reading is left, or two readings have the same stack.
    #[inline(always)]
    pub(super) fn shift(&mut self, tables: &Tables, beneath: &[Slot], terminal: u16) -> Option<()> {
        *self.terminals.get_mut(self.shifted)? = terminal;
        // `added` holds the first action of each lane that a fork adds during this call.
        let (mut added, old, mut kept, mut index) = ([0; LANES], self.count, 0, 0);
        while index < self.count {
            let mut code = match index < old {
                true => tables.action_after_goto(self.lanes[index].top.into(), terminal),
                false => added[index],
            };
            loop {
                code = self.lanes[index].reduce(tables, beneath, code, terminal)?;
                let Some([first, others @ ..]) = tables.fork(code) else { break };
                for &other in others {
                    *self.lanes.get_mut(self.count)? = self.lanes[index];
                    self.lanes[self.count].decide(other)?;
                    added[self.count] = other.into();
                    self.count += 1;
                }
                self.lanes[index].decide(*first)?;
                code = usize::from(*first);
            }
            if tables.shifts(code) {
                let lane = &mut self.lanes[index];
                lane.push(lane.top)?;
                lane.top = code as u16;
                if self.lanes[..kept].iter().any(|other| other.is_same(&self.lanes[index], beneath))
                {
                    return None;
                } else if kept < index {
                    self.lanes[kept] = self.lanes[index];
                }
                kept += 1;
            } else if tables.accepts(code) {
                return None;
            }
            index += 1;
        }
        (kept > 0).then(|| (self.count, self.shifted) = (kept, self.shifted + 1))
    }
}

impl Lane {
    #[inline(always)]
    fn push(&mut self, state: u16) -> Option<()> {
        *self.states.get_mut(self.own)? = state;
        self.own += 1;
        Some(())
    }

    #[inline(always)]
    fn decide(&mut self, code: u16) -> Option<()> {
        *self.decisions.get_mut(self.forks)? = code;
        self.forks += 1;
        Some(())
    }

    /// Whether the two have the same stack.
    #[inline(always)]
    fn is_same(&self, other: &Self, beneath: &[Slot]) -> bool {
        let state = |lane: &Self, index: usize| match index.checked_sub(lane.base) {
            Some(own) => lane.states[own],
            None => beneath[index].state(),
        };
        let height = self.base + self.own;
        (self.top, height) == (other.top, other.base + other.own)
            && (self.base.min(other.base)..height)
                .all(|index| state(self, index) == state(other, index))
    }

    /// Makes reductions, starting with the action `code`, and gives the first action that is not one.
    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables,
        beneath: &[Slot],
        mut code: usize,
        terminal: u16,
    ) -> Option<usize> {
        while let Some(number) = tables.reduces(code) {
            let reduction = tables.reduction(number);
            if reduction.length == 0 {
                self.push(reduction.uncovered(self.top.into()) as u16)?;
            }
            let pops = reduction.length.saturating_sub(1);
            let uncovered = if pops < self.own {
                self.own -= pops;
                self.states[self.own - 1]
            } else {
                (self.base, self.own) = (self.base + self.own - pops, 0);
                beneath[self.base - 1].state()
            };
            let target = tables.goto(uncovered.into(), reduction);
            (self.top, code) = (target as u16, tables.action_after_goto(target, terminal));
        }
        Some(code)
    }
}
