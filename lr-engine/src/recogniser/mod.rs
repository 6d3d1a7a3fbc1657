//! The recogniser runs the automaton on states alone, to look ahead of a parser without changing it.
//! `expected()`, `accepts` and the searches for a repair all use it.
//!
//! It can hold many stacks at once. They form a tree that grows out of the parser's own stack (a
//! cactus stack), so each costs only the states that it adds:
//!
//! ```text
//! the parser's states   0 ── 4 ── 9 ── 2
//!                            │    └─── 7 ── 3     a stack that popped one state and pushed two
//!                            └──────── 5          a stack that popped two and pushed one
//! ```
//!
//! With `#[glr]`, one [`Stack`] can stand for several readings. It takes a terminal if any of them does.
//! Every other operation, such as measuring its height or popping it, uses only the first reading.

mod expected;
mod explore;
mod foreseen;
mod glr;
mod graph;
mod lanes;
mod memo;
mod open;
mod slot;

pub(crate) use explore::{Progress, Stretch, Tie};
pub use glr::Advancer;
pub(crate) use glr::STEPS_PER_TOKEN;
pub(crate) use memo::{LazyMemo, Memo};
pub(crate) use slot::Slot;

use crate::tables::{END, ERROR, Reduction, Tables};
use alloc::vec::Vec;
use glr::Advance;
use graph::{Mark, NO_EDGE, Node};
use memo::SEGMENT;

/// Passed in place of a terminal, to make only the reductions that need no lookahead.
const UNREAD: u16 = u16::MAX;

/// Tells whether a parser that waits for a token would take a terminal.
pub type CanTake<'a> = &'a mut dyn FnMut(u16) -> bool;

/// Whether the parser's own stack can take `terminal`. A reduction does not settle that: a state that LALR has
/// merged also reduces on terminals that only other stacks can take. A short run of them is followed here, which
/// is several times as fast as setting up a recogniser.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn can_take(
    tables: &Tables,
    beneath: &mut [Slot],
    top: usize,
    memo: &mut LazyMemo,
    terminal: u16,
) -> bool {
    const MOST: usize = 16;
    let has_readings = tables.forks.is_some() && memo.has_open_readings();
    if has_readings && let Some(answer) = memo.get().lanes_take(tables, beneath, terminal) {
        return answer;
    }
    // The stack is the first `depth` states of `beneath`, the first `added` of `pushed`, and then `state`.
    let (mut state, mut depth, mut pushed, mut added) = (top, beneath.len(), [0; MOST], 0);
    for _ in 0..if has_readings { 0 } else { MOST } {
        let code = tables.action_after_goto(state, terminal);
        let Some(number) = tables.reduces(code) else {
            if tables.fork(code).is_some() {
                break;
            }
            return !tables.refuses(code);
        };
        let reduction = tables.reduction(number);
        if let Some(popped) = reduction.length.checked_sub(1) {
            (depth, added) = (depth - popped.saturating_sub(added), added.saturating_sub(popped));
        } else {
            (pushed[added], added) = (reduction.uncovered(state) as u16, added + 1);
        }
        let uncovered = if added > 0 { pushed[added - 1] } else { beneath[depth - 1].state() };
        state = tables.goto(uncovered.into(), reduction);
    }
    is_accepted(tables, beneath, top as u16, memo, terminal)
}

#[cold]
fn is_accepted(
    tables: &Tables,
    beneath: &mut [Slot],
    top: u16,
    memo: &mut LazyMemo,
    terminal: u16,
) -> bool {
    let mut recogniser = Recogniser::new(tables, beneath, top, memo.get());
    recogniser.accepts(recogniser.home, terminal)
}

/// A stack of states that the parser might come to have.
#[derive(Clone, Copy)]
pub(crate) struct Stack {
    /// Identifies what is beneath the top. A value up to the parser's depth means that many of the
    /// parser's own states. A greater value is the number of a node in the graph.
    pub(crate) rest: usize,
    pub(crate) top: u16,
    /// If the stack has several readings, the number of its frontier, counted from 1. Otherwise 0.
    readings: u32,
}

impl Stack {
    #[inline(always)]
    fn new(rest: usize, top: u16) -> Self {
        Self { rest, top, readings: 0 }
    }
}

/// Adds `word` to a hash.
#[inline]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    let mixed = (hash ^ word).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(29)
}

pub(crate) struct Recogniser<'a> {
    pub(crate) tables: &'a Tables,
    /// The parser's states beneath its top one.
    beneath: &'a [Slot],
    /// The parser's own stack.
    pub(crate) home: Stack,
    memo: &'a mut Memo,
}

impl<'a> Recogniser<'a> {
    #[inline]
    pub(crate) fn new(
        tables: &'a Tables,
        beneath: &'a mut [Slot],
        top: u16,
        memo: &'a mut Memo,
    ) -> Self {
        if memo.has_lanes() {
            memo.leave_lanes(tables, beneath, top);
        }
        let mut this = Self::unsettled(tables, beneath, top, memo);
        if this.home.readings != 0 {
            this.home = this.settle(this.home).unwrap_or(this.home);
        }
        this
    }

    /// Like [`Self::new`], but if readings are open, the first may still have an eager reduction on top.
    #[inline]
    fn unsettled(
        tables: &'a Tables,
        beneath: &'a mut [Slot],
        top: u16,
        memo: &'a mut Memo,
    ) -> Self {
        memo.catch_up(beneath);
        memo.graph.release(memo.open.kept);
        let home = memo.open.stack.unwrap_or(Stack::new(beneath.len(), top));
        Self { tables, beneath, home, memo }
    }

    /// Makes the eager reductions of the first reading. The others make theirs with the next terminal.
    #[inline(never)]
    fn settle(&mut self, stack: Stack) -> Option<Stack> {
        let readings = if self.memo.graph.frontier(stack).is_decided { 0 } else { stack.readings };
        Some(Stack { readings, ..self.reduce_eagerly(stack)? })
    }

    /// How many moves have been looked up in this parse. Searches measure their budgets by this count.
    #[inline]
    pub(crate) fn steps(&self) -> u64 {
        self.memo.steps
    }

    /// Whether `terminal` would be shifted on `from`, or accepted as the end.
    #[inline]
    pub(crate) fn accepts(&mut self, from: Stack, terminal: u16) -> bool {
        self.follow(from, terminal, &mut |_| {})
    }

    /// Whether `second` would be accepted after `first`.
    pub(crate) fn accepts_after(&mut self, from: Stack, first: u16, second: u16) -> bool {
        let mark = self.mark();
        let is_taken = self.shift(from, first).is_some_and(|after| self.accepts(after, second));
        self.release(mark);
        is_taken
    }

    /// Like [`Self::accepts`], and calls `visit` with each state in which the terminal is looked up.
    pub(crate) fn follow(
        &mut self,
        from: Stack,
        terminal: u16,
        visit: &mut dyn FnMut(u16),
    ) -> bool {
        let mark = self.mark();
        let is_taken = match self.reduce_up_to_fork(from, terminal, visit) {
            (_, Some(code)) => !self.tables.refuses(code),
            // Running out of steps is not a refusal, because the parser reports it as a separate error.
            (stack, None) => !matches!(self.advance(stack, terminal, visit), Advance::Refused),
        };
        self.release(mark);
        is_taken
    }

    /// Like [`Self::reduce_for`], but the action is `None` if several readings must be followed.
    #[inline]
    fn reduce_up_to_fork(
        &mut self,
        from: Stack,
        terminal: u16,
        visit: &mut dyn FnMut(u16),
    ) -> (Stack, Option<usize>) {
        if from.readings != 0 {
            return (from, None);
        }
        let (stack, code) = self.reduce_for(from, terminal, visit);
        (stack, self.tables.fork(code).is_none().then_some(code))
    }

    /// The stack on which the parser would next wait for a token, if it takes this one.
    #[inline]
    pub(crate) fn shift(&mut self, from: Stack, terminal: u16) -> Option<Stack> {
        Some(self.shift_at(from, terminal)?.0)
    }

    /// Like [`Self::shift`], and also gives the number of symbols beneath the shifted terminal.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    pub(crate) fn shift_at(&mut self, from: Stack, terminal: u16) -> Option<(Stack, usize)> {
        let (tables, mark) = (self.tables, self.mark());
        let (stack, code) = if from.readings == 0 {
            let (stack, code) = self.reduce_for_inline(from, terminal, |_| {});
            (stack, tables.fork(code).is_none().then_some(code))
        } else {
            (from, None)
        };
        if code.is_none()
            && let Advance::Shifted(shifted) = self.advance(stack, terminal, &mut |_| {})
        {
            if terminal == END {
                return Some((stack, self.height(stack)));
            }
            return Some((self.settle(shifted)?, self.height(shifted) - 1));
        }
        let code = code.unwrap_or(tables.error.into());
        if tables.refuses(code) {
            self.release(mark);
            return None;
        }
        let beneath = self.height(stack);
        if tables.accepts(code) {
            return Some((stack, beneath));
        }
        let stack = Stack::new(self.push(stack), code as u16);
        Some((self.reduce_eagerly(stack)?, beneath))
    }

    /// How many symbols the production has that the shift of `terminal` ends at once, if there is one.
    #[inline]
    pub(crate) fn length_ended_by(&mut self, from: Stack, terminal: u16) -> Option<usize> {
        let (tables, mark) = (self.tables, self.mark());
        let code = self.reduce_up_to_fork(from, terminal, &mut |_| {}).1;
        self.release(mark);
        let number = code.filter(|&code| tables.shifts(code))?.checked_sub(tables.eager.into())?;
        Some(tables.reduction(number).length)
    }

    /// Makes the reductions that need no lookahead. `None` if they would never end.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce_eagerly(&mut self, stack: Stack) -> Option<Stack> {
        if stack.top < self.tables.eager {
            return Some(stack);
        }
        let (stack, code) = self.reduce_for_inline(stack, UNREAD, |_| {});
        (!self.tables.refuses(code)).then_some(stack)
    }

    /// Counts other work as steps.
    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) {
        self.memo.steps += steps;
    }

    /// Notes the size of the graph, so that [`Self::release`] can return to it.
    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        self.memo.graph.mark()
    }

    /// Frees the stacks that were made since the `mark`.
    #[inline]
    pub(crate) fn release(&mut self, mark: Mark) {
        self.memo.graph.release(mark);
    }

    /// Makes the reductions that `terminal` causes, and gives the resulting stack and its action. It
    /// follows only the first reading, and stops at a fork. The module [`memo`] has an example of a long
    /// run.
    pub(crate) fn reduce_for(
        &mut self,
        stack: Stack,
        terminal: u16,
        visit: &mut dyn FnMut(u16),
    ) -> (Stack, usize) {
        self.reduce_for_inline(stack, terminal, visit)
    }

    /// [`Self::reduce_for`], inlined for [`Self::shift_at`], on which a search spends most of its time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_for_inline(
        &mut self,
        mut stack: Stack,
        terminal: u16,
        mut visit: impl FnMut(u16),
    ) -> (Stack, usize) {
        let tables = self.tables;
        stack.readings = 0;
        // If the stack grows by more entries than the automaton has states, it will grow for ever.
        // Conflicts that were resolved can cause such a loop.
        let mut room = usize::from(tables.states);
        // Most runs are short and not worth remembering, so the top two segments bypass the memo.
        let mut floor = (self.height(stack) / SEGMENT).saturating_sub(1) * SEGMENT;
        let (mut passed, mut segments, mut lowest) = (Vec::new(), 0_usize, stack);
        let code = loop {
            self.memo.steps += 1;
            if stack.top < tables.eager {
                if terminal == UNREAD {
                    break stack.top.into();
                }
                visit(stack.top);
            }
            let code = tables.action_after_goto(stack.top.into(), terminal);
            let Some(reduction) = tables.reduces(code) else { break code };
            let reduction = tables.reduction(reduction);
            stack = self.reduce(stack, reduction);
            let Some(left) = (room + reduction.length).checked_sub(1) else {
                break tables.error.into();
            };
            room = left;
            if stack.rest > self.beneath.len() {
                continue;
            }
            if stack.rest < floor {
                // Recording only at doubling distances keeps the entries few. Before an entry is lost,
                // the parser must pop about as many states as a run then needs to reach the next one.
                segments += 1;
                match self.memo.end_of_run(stack, terminal) {
                    Some(end) => (room, stack) = (room + stack.rest - end.rest, end),
                    None if segments.is_power_of_two() => passed.push(stack),
                    None => {}
                }
                floor = stack.rest / SEGMENT * SEGMENT;
            }
            // The memo records the run's lowest stack, not its last. A higher one could rest on states
            // that the parser pops while the entry is still kept.
            if stack.rest <= lowest.rest {
                lowest = stack;
            }
        };
        for start in passed {
            self.memo.add_run(start, terminal, lowest);
        }
        (stack, code)
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce(&mut self, stack: Stack, reduction: Reduction) -> Stack {
        let mut rest = stack.rest;
        if reduction.length == 0 {
            rest = self.push(Stack::new(rest, reduction.uncovered(stack.top.into()) as u16));
        }
        let mut left = reduction.length.saturating_sub(1);
        while left > 0 && rest > self.beneath.len() {
            (rest, left) = (self.pop(rest).rest, left - 1);
        }
        rest -= left;
        Stack::new(rest, self.tables.goto(self.pop(rest).top.into(), reduction) as u16)
    }

    /// Gives the number that stands for all of `stack`, to be the [`Stack::rest`] of a new top.
    #[inline]
    fn push(&mut self, stack: Stack) -> usize {
        if self.beneath.get(stack.rest).is_some_and(|slot| slot.state() == stack.top) {
            return stack.rest + 1;
        }
        let node = self.new_node(stack);
        self.memo.graph.nodes.push(node);
        self.next_number() - 1
    }

    #[inline(always)]
    fn new_node(&self, stack: Stack) -> Node {
        let (height, hash) = (self.height(stack) + 1, self.hash_of_first(stack));
        Node {
            stack,
            height,
            hash,
            first_edge: NO_EDGE,
            position: 0,
            code: stack.top,
            is_single: true,
        }
    }

    /// The number that the next node will have.
    #[inline(always)]
    fn next_number(&self) -> usize {
        self.beneath.len() + self.memo.graph.nodes.len() + 1
    }

    /// The inverse of [`Self::push`].
    #[inline]
    pub(crate) fn pop(&self, rest: usize) -> Stack {
        match self.node(rest) {
            Some(node) => node.stack,
            None => Stack::new(rest - 1, self.beneath[rest - 1].state()),
        }
    }

    /// Pops all but the first `height` symbols.
    #[inline]
    pub(crate) fn unwind(&self, mut stack: Stack, height: usize) -> Stack {
        while self.height(stack) > height {
            stack = self.pop(stack.rest);
        }
        stack
    }

    /// Pops states until the top one shifts `error`.
    #[inline]
    pub(crate) fn pop_to_error(&mut self, mut stack: Stack) -> Option<Stack> {
        let tables = self.tables;
        let shifts = |state: u16| tables.shifts(tables.action_after_goto(state.into(), ERROR));
        while !shifts(stack.top) {
            stack = match self.node(stack.rest) {
                Some(node) => node.stack,
                None => {
                    let index = self.memo.last_error_state(&self.beneath[..stack.rest], shifts)?;
                    self.pop(index + 1)
                }
            };
        }
        Some(stack)
    }

    /// The contextual arms that the stack might take.
    #[inline]
    pub(crate) fn candidates(&self, stack: Stack) -> u32 {
        match stack.readings {
            0 => self.tables.candidates(stack.top.into()),
            _ => self.memo.graph.candidates(self.tables, stack, self.beneath.len()),
        }
    }

    /// How many states are beneath the top.
    #[inline]
    pub(crate) fn height(&self, stack: Stack) -> usize {
        self.node(stack.rest).map_or(stack.rest, |node| node.height)
    }

    /// Stacks with the same states have the same hash, however they were reached. A stack with several
    /// readings is hashed by the identity of its frontier instead.
    #[inline]
    pub(crate) fn hash(&self, stack: Stack) -> u64 {
        if stack.readings == 0 {
            return self.hash_of_first(stack);
        }
        mix(self.memo.graph.frontier(stack).born, u64::MAX)
    }

    /// The top state, or a hash of the top states of all readings.
    #[inline]
    pub(crate) fn tops(&self, stack: Stack) -> u64 {
        if stack.readings == 0 {
            return stack.top.into();
        }
        let heads =
            self.memo.graph.frontier(stack).heads.clone().filter_map(|head| self.node(head));
        heads.fold(stack.top.into(), |hash, head| mix(hash, head.code.into()))
    }

    #[inline(always)]
    fn hash_of_first(&self, stack: Stack) -> u64 {
        let rest = self.node(stack.rest).map_or((stack.rest as u64) << 16, |node| node.hash);
        mix(rest, stack.top.into())
    }

    #[inline]
    fn node(&self, rest: usize) -> Option<&Node> {
        let own = self.beneath.len();
        if rest > own { Some(&self.memo.graph.nodes[rest - own - 1]) } else { None }
    }
}
