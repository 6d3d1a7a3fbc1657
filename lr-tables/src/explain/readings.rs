//! Runs a table that has conflicts, by following every reading at once.

use super::Subject;
use super::queue::Queue;
use crate::automaton::StateId;
use crate::collections::{Interner, sort_distinct};
use crate::grammar::{RuleId, Symbol, TerminalId};

/// The most stacks that one token may lead to. An ambiguous input can have exponentially many.
const MAX_STACKS: usize = 200;

/// The longest sentence that is worth showing.
const MAX_LENGTH: usize = 60;

/// A stack of states. Equal stacks have equal numbers.
pub(super) type Stack = u32;

const BOTTOM: Stack = u32::MAX;

pub(super) struct Readings<'a> {
    pub subject: Subject<'a>,
    /// Numbers the stacks. A key is the stack beneath the top state, and then that state.
    stacks: Interner,
    /// The work so far.
    pub steps: usize,
}

impl<'a> Readings<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        Self { subject, stacks: Interner::default(), steps: 0 }
    }

    pub fn top(&self, stack: Stack) -> StateId {
        StateId(self.stacks.key(stack as usize)[1])
    }

    /// The numbers of the top state and of the one beneath it.
    pub fn top_two(&self, stack: Stack) -> [u32; 2] {
        let beneath = self.stacks.key(stack as usize)[0];
        [self.top(stack).0, if beneath == BOTTOM { BOTTOM } else { self.top(beneath).0 }]
    }

    fn push(&mut self, stack: Stack, state: StateId) -> Stack {
        self.steps += 1;
        self.stacks.intern(&[stack, state.0]).0 as Stack
    }

    /// Pops `length` states, and goes to `rule`.
    fn reduce(&mut self, mut stack: Stack, length: usize, rule: RuleId) -> Option<Stack> {
        for _ in 0..length {
            stack = self.stacks.key(stack as usize)[0];
        }
        let target = self.subject.table.states[self.top(stack)].goto(rule)?;
        Some(self.push(stack, target))
    }

    /// The stacks after `terminal`, in ascending order: none if it is refused. For the end of the
    /// input, those that accept. `None` if they are too many to follow.
    pub fn feed(&mut self, stacks: &[Stack], terminal: TerminalId) -> Option<Vec<Stack>> {
        let Subject { grammar, table, .. } = self.subject;
        let (mut waiting, mut next, mut fed) = (stacks.to_vec(), 0, Vec::new());
        while let Some(&stack) = waiting.get(next) {
            (next, self.steps) = (next + 1, self.steps + 1);
            let (state, row) = (&table.states[self.top(stack)], &table.rows[self.top(stack)]);
            if waiting.len() > MAX_STACKS {
                return None;
            } else if row.errors.contains(&terminal) {
                continue;
            } else if let Some(target) = state.shift(terminal) {
                fed.push(self.push(stack, target));
            } else if state.accepts && terminal == TerminalId::END {
                fed.push(stack);
            }
            for reduction in state.reductions.iter().filter(|r| r.lookaheads.contains(terminal)) {
                let production = &grammar.productions[reduction.production];
                let reduced = self.reduce(stack, production.symbols.len(), production.rule);
                waiting.extend(reduced.filter(|reduced| !waiting.contains(reduced)));
            }
        }
        sort_distinct(&mut fed);
        Some(fed)
    }

    /// The stacks after `input`, from the state `start`.
    pub fn run(&mut self, start: StateId, input: &[TerminalId]) -> Option<Vec<Stack>> {
        let mut stacks = vec![self.push(BOTTOM, start)];
        for &terminal in input {
            stacks = self.feed(&stacks, terminal)?;
        }
        Some(stacks)
    }

    /// The stack that holds `symbols`, from the state `start`.
    pub fn stack_of(&mut self, start: StateId, symbols: &[Symbol]) -> Option<Stack> {
        let mut stack = self.push(BOTTOM, start);
        for &symbol in symbols {
            let target = self.subject.table.states[self.top(stack)].transition(symbol)?;
            stack = self.push(stack, target);
        }
        Some(stack)
    }

    /// The shortest sequence of terminals that `symbols` derive. `None` if it is too long or contains
    /// `error`.
    pub fn expand(&self, symbols: &[Symbol]) -> Option<Vec<TerminalId>> {
        let Subject { grammar, sets, .. } = self.subject;
        let (mut terminals, mut pending) = (Vec::new(), symbols.to_vec());
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(TerminalId::ERROR) => return None,
                Symbol::Terminal(TerminalId::END) => {}
                Symbol::Terminal(_) if terminals.len() == MAX_LENGTH => return None,
                Symbol::Terminal(terminal) => terminals.push(terminal),
                Symbol::Rule(rule) => {
                    let shortest = sets.shortest[rule]?;
                    if shortest.length > 0 {
                        pending
                            .extend_from_slice(&grammar.productions[shortest.production].symbols);
                    }
                }
            }
        }
        terminals.reverse();
        Some(terminals)
    }

    /// The fewest terminals that finish the items on `stack`, by Dijkstra's algorithm. Precedence
    /// may refuse them.
    pub fn complete(&mut self, stack: Stack) -> Option<Vec<TerminalId>> {
        let Subject { grammar, table, .. } = self.subject;
        let (mut queue, mut seen) = (Queue::default(), Interner::default());
        let (mut found, mut number) = (vec![(stack, Vec::new())], 0);
        loop {
            let (stack, so_far): (Stack, Vec<TerminalId>) = found[number].clone();
            if seen.intern(&[stack]).1 {
                for &item in &table.states[self.top(stack)].kernel {
                    let Some(rest) = self.expand(grammar.rest(item)) else { continue };
                    let (rule, longer) =
                        (grammar.productions[item.production].rule, [&so_far[..], &rest].concat());
                    if rule == RuleId::ACCEPT {
                        return Some(longer);
                    } else if longer.len() <= MAX_LENGTH
                        && let Some(reduced) = self.reduce(stack, item.dot as usize, rule)
                    {
                        queue.push(longer.len() as u32, found.len());
                        found.push((reduced, longer));
                    }
                }
            }
            number = queue.pop()?;
        }
    }
}
