//! What the recogniser remembers of the parser's stack from one question to the next. Without it,
//! each question could cost a walk down the whole stack.
//!
//! Take `list → x | x list`, after 100 `x`s. Asking whether the input may end there causes a run of 100
//! reductions, which takes the stack's height from 100 to 1. The stack is divided into segments of 16
//! states. Once it is past the top two segments, a run consults the memo whenever it enters another:
//!
//! ```text
//! height            79    63    47    31    15
//! segments entered  1     2     3     4     5
//! end recorded      yes   yes   no    yes   no
//! ```
//!
//! The first run finds nothing, and records its end where the count is a power of two. When the question
//! is asked again, the run makes 22 reductions to reach height 79, and jumps to the end. If the parser
//! later pops down to height 70, the entry at 79 is forgotten, and those at 63 and 31 stay valid.

use super::glr::Scratch;
use super::graph::Graph;
use super::open::Open;
use super::{Slot, Stack};
use alloc::vec::Vec;

/// A long run of reductions consults the memo each time it has popped this many states.
pub(super) const SEGMENT: usize = 16;

/// The key of a memo entry: a stack's height within its segment, its top, and the lookahead.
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
    /// For each segment of the parser's stack, the runs of reductions that passed through it, each with
    /// the stack at which it ended. Each list is sorted by its keys.
    runs: Vec<Vec<(RunStart, Stack)>>,
    /// For each state from the bottom of the stack, as far as has been asked: the index of the nearest
    /// state at or below it that shifts `error`.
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
        while unchanged > 0 && !slots[unchanged - 1].is_known() {
            unchanged -= 1;
            slots[unchanged].mark_known();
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

    /// The index of the last of `states` that shifts `error`. `states` is a bottom part of the parser's
    /// stack.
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

/// A memo that is made when it is first needed. Most parses never ask the recogniser, and to set up its
/// many lists would add a quarter to a parse of ten tokens.
#[derive(Default)]
pub(crate) struct LazyMemo(Option<Memo>);

impl LazyMemo {
    #[inline(always)]
    pub(crate) fn get(&mut self) -> &mut Memo {
        self.0.get_or_insert_with(|| {
            crate::hints::cold();
            Memo::default()
        })
    }

    #[inline(always)]
    pub(crate) fn has_open_readings(&self) -> bool {
        self.0.as_ref().is_some_and(Memo::has_open_readings)
    }
}
