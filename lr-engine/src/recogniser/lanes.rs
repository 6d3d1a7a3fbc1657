//! The fast path for following readings, as in McPeak and Necula, "Elkhound" (2004). Most forks have two
//! readings, which stay apart until one fails. So each reading gets a small stack of its own,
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
use alloc::vec::Vec;

/// The limits on lanes, and on a lane's own states.
const LANES: usize = 8;
const STATES: usize = 32;

#[derive(Clone, Copy, Default)]
struct Lane {
    top: u16,
    /// Beneath `top` lie the first `own` entries of `states`, and beneath those lie the first `base`
    /// states of the parser's stack.
    own: usize,
    base: usize,
    states: [u16; STATES],
    /// Its last decision in [`Lanes::decisions`], counted from 1, or 0.
    decision: u32,
}

pub(super) struct Lanes {
    lanes: [Lane; LANES],
    count: usize,
    /// The terminals that the lanes have shifted. The graph needs them if it takes over.
    terminals: Vec<u16>,
    /// The actions that lanes took at forks, each with the number of the lane's decision before it.
    decisions: Vec<(u16, u32)>,
}

impl Lanes {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            lanes: [Lane::default(); LANES],
            count: 0,
            terminals: Vec::new(),
            decisions: Vec::new(),
        }
    }

    /// Starts with one lane, for a parser that has `base` states beneath its `top`.
    #[inline(always)]
    pub(super) fn start(&mut self, top: u16, base: usize) {
        let first = &mut self.lanes[0];
        (first.top, first.own, first.base, first.decision) = (top, 0, base, 0);
        self.count = 1;
        self.terminals.clear();
        self.decisions.clear();
    }

    /// The terminals since the fork.
    #[inline]
    pub(super) fn terminals(&self) -> &[u16] {
        &self.terminals
    }

    #[inline(always)]
    pub(super) fn tops(&self) -> impl Iterator<Item = u16> {
        self.lanes[..self.count].iter().map(|lane| lane.top)
    }

    /// Tells whether only one reading is left. If so, adds the actions that it took at forks, the last first.
    #[inline(always)]
    pub(super) fn hand_over(&self, decisions: &mut Vec<u16>) -> bool {
        let mut number = if self.count == 1 { self.lanes[0].decision } else { return false };
        while let Some(&(code, before)) = self.decisions.get((number as usize).wrapping_sub(1)) {
            decisions.push(code);
            number = before;
        }
        true
    }

    /// Whether a reading takes `terminal`. `None` if one has no room for its states, or meets a second fork.
    #[inline]
    pub(super) fn take(&self, tables: &Tables, beneath: &[Slot], terminal: u16) -> Option<bool> {
        self.lanes[..self.count].iter().try_fold(false, |is_taken, &(mut lane)| {
            let first = tables.action_after_goto(lane.top.into(), terminal);
            let code = lane.reduce(tables, beneath, first, terminal)?;
            let Some(actions) = tables.fork(code) else {
                return Some(is_taken || !tables.refuses(code));
            };
            actions.iter().try_fold(is_taken, |is_taken, &action| {
                let code = { lane }.reduce(tables, beneath, action.into(), terminal)?;
                (is_taken || tables.fork(code).is_none()).then(|| is_taken || !tables.refuses(code))
            })
        })
    }

    #[inline(always)]
    fn decide(&mut self, lane: usize, code: u16) -> Option<()> {
        self.decisions.push((code, self.lanes[lane].decision));
        self.lanes[lane].decision = u32::try_from(self.decisions.len()).ok()?;
        Some(())
    }

    /// Moves each reading over a terminal. Gives `None` if the graph must take over: a limit is reached,
    /// the input is accepted, no reading is left, or two readings have the same stack.
    #[inline(always)]
    pub(super) fn shift(&mut self, tables: &Tables, beneath: &[Slot], terminal: u16) -> Option<()> {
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
                    self.decide(self.count, other)?;
                    added[self.count] = other.into();
                    self.count += 1;
                }
                self.decide(index, *first)?;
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
        (kept > 0).then(|| {
            self.count = kept;
            self.terminals.push(terminal);
        })
    }
}

impl Lane {
    #[inline(always)]
    fn push(&mut self, state: u16) -> Option<()> {
        *self.states.get_mut(self.own)? = state;
        self.own += 1;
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
