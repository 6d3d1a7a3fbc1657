//! The quick way to follow readings, as in McPeak and Necula, "Elkhound" (2004): most forks have two,
//! of which one fails within a few tokens. Each reading gets a small stack of its own, a lane, and no
//! graph is built. Whatever is harder is left to the graph, which starts again from the fork.

use super::Slot;
use crate::tables::Tables;

/// The most readings, tokens, states of a lane's own, and forks in one reading.
const LANES: usize = 4;
const TOKENS: usize = 64;
const STATES: usize = 32;
const DECISIONS: usize = 8;

#[derive(Clone, Copy, Default)]
struct Lane {
    top: u16,
    /// Beneath the top are `own` of `states`, and beneath those `base` of the parser's.
    own: usize,
    base: usize,
    states: [u16; STATES],
    forks: usize,
    decisions: [u16; DECISIONS],
}

pub(super) struct Lanes {
    lanes: [Lane; LANES],
    count: usize,
    /// Those that they have shifted.
    terminals: [u16; TOKENS],
    shifted: usize,
}

impl Lanes {
    #[inline]
    pub(super) fn new() -> Self {
        Self { lanes: [Lane::default(); LANES], count: 0, terminals: [0; TOKENS], shifted: 0 }
    }

    /// With one lane, for a parser that has so many states beneath its `top`.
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

    /// The actions that it took at forks, if only one reading is left.
    #[inline(always)]
    pub(super) fn winner(&self) -> Option<&[u16]> {
        (self.count == 1).then(|| &self.lanes[0].decisions[..self.lanes[0].forks])
    }

    /// Moves each reading over a terminal. `None` if that is for the graph to do: there is no room, the
    /// input ends, no reading is left, or two have met.
    #[inline(always)]
    pub(super) fn shift(&mut self, tables: &Tables, beneath: &[Slot], terminal: u16) -> Option<()> {
        *self.terminals.get_mut(self.shifted)? = terminal;
        // The action with which each lane starts that a fork adds.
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

    /// Makes reductions, of which `code` may be the first. Gives the action after them.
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
