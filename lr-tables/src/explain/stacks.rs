//! Parse stacks that share their lower parts, for [`super::unify`].

use super::graph::Graph;
use crate::collections::Interner;
use crate::grammar::{Grammar, Item};

/// The number of a stack. Equal stacks have equal numbers.
pub(super) type Stack = u32;

/// The empty stack.
pub(super) const FREE: Stack = 0;
/// The empty stack of the parser on the shift side of a clash. That parser must shift first, and the
/// shifted terminal must end up in the rival item.
pub(super) const PINNED: Stack = 1;

/// The top of a stack.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub state: u32,
    pub below: Stack,
    pub height: u32,
    /// About how many more symbols it takes to reduce the whole stack.
    pub owed: u32,
    /// Whether the bottom of the stack is [`PINNED`].
    pub pinned: bool,
}

pub(super) struct Stacks {
    numbers: Interner,
    frames: Vec<Frame>,
    rival: Item,
}

impl Stacks {
    /// `state` is the state with the clash, in which both parsers start.
    pub fn new(grammar: &Grammar, state: u32, rival: Item) -> Self {
        let mut stacks = Self { numbers: Interner::default(), frames: Vec::new(), rival };
        for (root, owed) in [(FREE, 0), (PINNED, grammar.rest(rival).len() as u32)] {
            stacks.numbers.intern(&[root]);
            stacks.frames.push(Frame {
                state,
                below: root,
                height: 0,
                owed,
                pinned: root == PINNED,
            });
        }
        stacks
    }

    #[inline(always)]
    pub fn top(&self, stack: Stack) -> Frame {
        self.frames.as_slice()[stack as usize]
    }

    pub fn pop(&self, mut stack: Stack, mut count: u32) -> Stack {
        while count > 0 {
            (stack, count) = (self.top(stack).below, count - 1);
        }
        stack
    }

    /// Whether `item`, of the state in `top`, is one that the parser may be working on.
    pub fn allows(&self, top: Frame, item: Item) -> bool {
        !top.pinned
            || item.dot < top.height
            || item.production == self.rival.production && item.dot - top.height == self.rival.dot
    }

    /// Pushes `state` on `below`. `None` if the stack is pinned and could never be reduced by the
    /// rival item.
    pub fn push(&mut self, graph: &mut Graph<'_>, below: Stack, state: u32) -> Option<Stack> {
        let (number, is_new) = self.numbers.intern(&[below, state]);
        if is_new {
            let Frame { height, pinned, .. } = self.top(below);
            let mut top = Frame { state, below, height: height + 1, owed: u32::MAX, pinned };
            let kernel = &graph.states[state as usize].kernel;
            for &item in kernel {
                if self.allows(top, item) {
                    let mut owed = graph.subject.grammar.rest(item).len() as u32;
                    if item.dot < top.height {
                        // Reducing this item leaves part of the stack, and supplies one of the symbols
                        // that the part still needs.
                        owed += self.top(self.pop(below, item.dot - 1)).owed.saturating_sub(1);
                    }
                    top.owed = top.owed.min(owed);
                }
            }
            graph.steps += kernel.len() / 8;
            self.frames.push(top);
        }
        (self.frames[number].owed != u32::MAX).then_some(number as Stack)
    }
}
