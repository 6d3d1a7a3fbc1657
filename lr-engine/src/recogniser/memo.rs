//! What the recogniser remembers of the parser's stack from one question to the next. Without it,
//! each question could cost a walk down the whole stack.

use super::Stack;
use super::glr::Scratch;
use super::graph::Graph;
use super::open::Open;
use alloc::vec::Vec;

/// A long run of reductions consults the memo each time it has popped this many states.
pub(super) const SEGMENT: usize = 16;

/// A state on the parser's stack, and a mark that the memo sets on it.
///
/// A push writes a slot without the mark. So all beneath the highest marked slot is as the memo
/// last saw it, and the driver does nothing to keep track of that.
#[derive(Clone, Copy, Default)]
pub(crate) struct Slot(u32);

impl Slot {
    const KNOWN: u32 = 1 << 16;

    #[inline(always)]
    pub(crate) fn new(state: u16) -> Self {
        Self(state.into())
    }

    #[inline(always)]
    pub(crate) fn state(self) -> u16 {
        self.0 as u16
    }
}

/// A stack within a segment, and a lookahead.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct RunStart {
    offset: u8,
    top: u16,
    terminal: u16,
}

impl RunStart {
    #[inline]
    fn new(stack: Stack, terminal: u16) -> Self {
        Self { offset: (stack.rest % SEGMENT) as u8, top: stack.top, terminal }
    }
}

#[derive(Default)]
pub(crate) struct Memo {
    /// For each segment of the parser's stack, in order: where runs of reductions that passed
    /// through it ended.
    runs: Vec<Vec<(RunStart, Stack)>>,
    /// For the first few states, the index of the nearest at or below each that shifts `error`.
    error_states: Vec<Option<usize>>,
    pub(crate) steps: u64,
    pub(super) graph: Graph,
    pub(super) scratch: Scratch,
    pub(super) open: Open,
}

impl Memo {
    /// Forgets what it knew of the states that the parser has popped since the last question.
    #[inline]
    pub(super) fn catch_up(&mut self, slots: &mut [Slot]) {
        let mut unchanged = slots.len();
        while unchanged > 0 && slots[unchanged - 1].0 & Slot::KNOWN == 0 {
            unchanged -= 1;
            slots[unchanged].0 |= Slot::KNOWN;
        }
        self.runs.truncate(unchanged / SEGMENT);
        self.error_states.truncate(unchanged);
    }

    #[inline]
    pub(super) fn end_of_run(&self, from: Stack, terminal: u16) -> Option<Stack> {
        let runs = self.runs.get(from.rest / SEGMENT)?;
        Some(runs[find(runs, RunStart::new(from, terminal)).ok()?].1)
    }

    #[inline]
    pub(super) fn add_run(&mut self, from: Stack, terminal: u16, to: Stack) {
        while self.runs.len() <= from.rest / SEGMENT {
            self.runs.push(Vec::new());
        }
        let (runs, start) = (&mut self.runs[from.rest / SEGMENT], RunStart::new(from, terminal));
        if let Err(at) = find(runs, start) {
            runs.insert(at, (start, to));
        }
    }

    /// The index of the last of `states` that shifts `error`. They are the parser's lowest.
    #[inline]
    pub(super) fn last_error_state(
        &mut self,
        states: &[Slot],
        shifts_error: impl Fn(u16) -> bool,
    ) -> Option<usize> {
        for (index, slot) in states.iter().enumerate().skip(self.error_states.len()) {
            let below = self.error_states.last().copied().flatten();
            self.error_states.push(if shifts_error(slot.state()) { Some(index) } else { below });
        }
        self.error_states[states.len().checked_sub(1)?]
    }
}

#[inline]
fn find(runs: &[(RunStart, Stack)], start: RunStart) -> Result<usize, usize> {
    runs.binary_search_by(|run| run.0.cmp(&start))
}
