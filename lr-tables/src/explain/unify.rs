//! Looks for one sequence of symbols that has two derivations, which part at a clash.
//!
//! As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015), two
//! parsers start at the conflict, one for each side, and are given the same symbols until both have
//! reduced them to the same rule. What came before the conflict is made up only when a reduction
//! needs it. Three things differ from the paper, and make the search short:
//!
//! - The parsers run on the table's states and not on items. So no alternative is guessed before
//!   it is reduced, and what precedence has ruled out is not tried.
//! - What came before is a *set* of states at each depth, where the paper tries each in turn.
//! - The search is A*: it knows how many symbols each stack still needs.
//!
//! With `e → e "+" e | NUM`, the clash is after `e "+" e`, on `"+"`. Below, the symbols in parentheses
//! are the context, which lies beneath what a parser has pushed since the conflict.
//!
//! ```text
//! move                    first parser    second parser
//!                         (e "+" e)       (e "+" e)
//! the first reduces       e               (e "+" e)
//! both shift "+" and e    e "+" e         (e "+" e) "+" e
//! the first reduces       e               (e "+" e) "+" e
//! the second reduces      e               (e "+") e
//! the second reduces      e               e
//! ```
//!
//! Both now hold the same single symbol over the same context, so `e "+" e • "+" e` has two
//! derivations.

use super::graph::{EMPTY, Graph, Set};
use super::queue::Queue;
use super::stacks::{FREE, PINNED, Stack, Stacks};
use super::{Clash, Derivation, Example, Step};
use crate::collections::Interner;
use crate::grammar::{Grammar, Item, ProductionId, Symbol, TerminalId};

/// The cost of a symbol in the example. A reduction costs one.
const SYMBOL: u32 = 8;
/// The estimated cost of a symbol that a stack still needs. It is above the true cost on purpose, so
/// that the search follows one of many equally good contexts to its end before it tries the next.
const OWED: u32 = 12;
/// The cost of trying symbols that no kernel item of either parser asks for.
const DETOUR: u32 = 2 * SYMBOL;
/// No one would read an example that costs more.
const MAX_COST: u32 = 400 * SYMBOL;

/// Any terminal may come next.
const ANY: Set = u32::MAX;

/// What may happen next. Between two shifts the first parser reduces before the second, as the
/// other orders lead to nothing new.
#[derive(Clone, Copy, PartialEq)]
enum Turn {
    /// The first parser makes the clash's reduction. Every search starts with this move.
    Part,
    /// The second makes the rival reduction.
    Rival,
    Either,
    Second,
    /// Both shift any symbol that they can.
    Detour,
}

/// Both parsers.
#[derive(Clone)]
struct Pair {
    turn: Turn,
    /// Whether the conflict's terminal has been shifted.
    shifted: bool,
    /// The terminals that all reductions since the last shift allow.
    next: Set,
    /// What each parser has pushed since the conflict.
    stacks: [Stack; 2],
    /// For each stack, the index in `context` of the states beneath it. At least one index is zero,
    /// because the context that both parsers have popped is dropped.
    depths: [usize; 2],
    /// For each depth, the [`Set`] of states that may have been on the stack at the conflict, topmost
    /// first.
    context: Vec<u32>,
}

impl Pair {
    /// One word for each field by which the search tells pairs apart.
    fn key(&self) -> Vec<u32> {
        let Self { turn, shifted, next, stacks: [first, second], depths: [depth, _], .. } = *self;
        let mut key = Vec::with_capacity(6 + self.context.len());
        key.extend_from_slice(&[turn as u32, shifted as u32, depth as u32, next, first, second]);
        key.extend_from_slice(&self.context);
        key
    }
}

#[derive(Clone, Copy)]
enum Move {
    Shift(Symbol),
    Reduce(usize, ProductionId),
    Wait,
}

struct Node {
    pair: Pair,
    cost: u32,
    parent: usize,
    by: Move,
}

struct Search<'a, 'g> {
    graph: &'a mut Graph<'g>,
    clash: &'a Clash,
    stacks: Stacks,
    seen: Interner,
    nodes: Vec<Node>,
    queue: Queue,
    /// The node that is being expanded.
    current: usize,
    found: Option<usize>,
}

/// Gives the example, and which of the clash's terminals is next in it. Gives up after `budget` steps.
pub(super) fn unify(
    graph: &mut Graph<'_>,
    clash: &Clash,
    budget: usize,
) -> Option<(Example, TerminalId)> {
    let grammar = graph.subject.grammar;
    let mut terminals = Vec::new();
    for terminal in &clash.terminals {
        terminals.push(terminal.0);
    }
    let pair = Pair {
        turn: Turn::Part,
        shifted: false,
        next: graph.set(&terminals),
        stacks: [FREE, if clash.shifts(grammar) { PINNED } else { FREE }],
        depths: [0, 0],
        context: vec![graph.set(&[clash.state.0])],
    };
    let limit = graph.steps + budget;
    let mut search = Search {
        graph,
        clash,
        stacks: Stacks::new(grammar, clash.state.0, clash.rival),
        seen: Interner::default(),
        nodes: vec![Node { pair, cost: 0, parent: 0, by: Move::Wait }],
        queue: Queue::default(),
        current: 0,
        found: None,
    };
    while search.graph.steps < limit {
        search.expand();
        if let Some(found) = search.found {
            let derivations = [0, 1].map(|side| search.derivation(grammar, found, side));
            return Some((Example { unifying: true, derivations }, search.lookahead(found)));
        }
        search.current = search.queue.pop()?;
    }
    None
}

impl Search<'_, '_> {
    fn expand(&mut self) {
        let pair = &self.nodes[self.current].pair.clone();
        let (grammar, states) = (self.graph.subject.grammar, self.graph.states);
        let tops = [self.stacks.top(pair.stacks[0]).state, self.stacks.top(pair.stacks[1]).state];
        for (side, &top) in tops.iter().enumerate() {
            for (index, reduction) in states[top as usize].reductions.iter().enumerate() {
                let production = reduction.production;
                let turn = match (pair.turn, side) {
                    (Turn::Part, 0) if production == self.clash.reduce => {
                        if pair.stacks[1] == PINNED { Turn::Either } else { Turn::Rival }
                    }
                    (Turn::Rival, 1) if production == self.clash.rival.production => Turn::Either,
                    (Turn::Either, 0) => Turn::Either,
                    (Turn::Either | Turn::Second, 1) if pair.stacks[1] != PINNED => Turn::Second,
                    _ => continue,
                };
                let mut next = self.graph.lookaheads(top, index);
                if pair.next != ANY {
                    next = self.graph.meet(pair.next, next);
                }
                if next != EMPTY {
                    self.reduce(Pair { turn, next, ..pair.clone() }, side, production);
                }
            }
        }
        match pair.turn {
            Turn::Part | Turn::Rival => {}
            _ if !pair.shifted => {
                for index in 0..self.graph.members(pair.next).len() {
                    let terminal = TerminalId(self.graph.members(pair.next)[index]);
                    self.shift(pair, tops, Symbol::Terminal(terminal));
                }
            }
            Turn::Detour => {
                for &(terminal, _) in &states[tops[0] as usize].shifts {
                    self.shift(pair, tops, Symbol::Terminal(terminal));
                }
                for &(rule, _) in &states[tops[0] as usize].gotos {
                    self.shift(pair, tops, Symbol::Rule(rule));
                }
            }
            Turn::Either | Turn::Second => {
                let (first, second) = (&states[tops[0] as usize], &states[tops[1] as usize]);
                if first.shifts.is_empty() && first.gotos.is_empty()
                    || second.shifts.is_empty() && second.gotos.is_empty()
                {
                    return;
                }
                for state in [first, second] {
                    for &item in &state.kernel {
                        if let Some(symbol) = grammar.next_symbol(item) {
                            self.shift(pair, tops, symbol);
                        }
                    }
                }
                if !first.gotos.is_empty() && !second.gotos.is_empty() {
                    self.add(Pair { turn: Turn::Detour, ..pair.clone() }, Move::Wait, DETOUR);
                }
            }
        }
    }

    fn shift(&mut self, pair: &Pair, tops: [u32; 2], symbol: Symbol) {
        self.graph.steps += 1;
        let states = self.graph.states;
        let Some(first) = states[tops[0] as usize].transition(symbol) else { return };
        let Some(second) = states[tops[1] as usize].transition(symbol) else { return };
        let mut next = ANY;
        if pair.next != ANY {
            let starts = match symbol {
                Symbol::Terminal(terminal) => self.graph.set(&[terminal.0]),
                Symbol::Rule(rule) => self.graph.first(rule),
            };
            if self.graph.meet(pair.next, starts) == EMPTY {
                if !self.graph.subject.sets.is_nullable(symbol) {
                    return;
                }
                next = pair.next;
            }
        }
        let Some(first) = self.stacks.push(self.graph, pair.stacks[0], first.0) else { return };
        let Some(second) = self.stacks.push(self.graph, pair.stacks[1], second.0) else { return };
        let stacks = [first, second];
        let moved = Pair { turn: Turn::Either, shifted: true, next, stacks, ..pair.clone() };
        self.add(moved, Move::Shift(symbol), SYMBOL);
    }

    fn reduce(&mut self, mut pair: Pair, side: usize, id: ProductionId) {
        let production = &self.graph.subject.grammar.productions[id];
        let (length, top) = (production.symbols.len() as u32, self.stacks.top(pair.stacks[side]));
        let (by, mut cost) = (Move::Reduce(side, id), if length == 0 { SYMBOL } else { 1 });
        if length < top.height {
            let below = self.stacks.pop(pair.stacks[side], length);
            let state = &self.graph.states[self.stacks.top(below).state as usize];
            let Some(target) = state.goto(production.rule) else { return };
            let Some(stack) = self.stacks.push(self.graph, below, target.0) else { return };
            pair.stacks[side] = stack;
            return self.add(pair, by, cost);
        }
        if !self.stacks.allows(top, Item { production: id, dot: length }) {
            return;
        }
        let depth = pair.depths[side] + (length - top.height) as usize;
        while pair.context.len() <= depth {
            let before = self.graph.back(pair.context[pair.context.len() - 1]);
            pair.context.push(before);
            cost += SYMBOL;
        }
        pair.depths[side] = depth;
        let behind = pair.depths[0].min(pair.depths[1]);
        pair.depths = [pair.depths[0] - behind, pair.depths[1] - behind];
        pair.context = pair.context[behind..].to_vec();
        let depth = depth - behind;
        let gotos = self.graph.gotos(pair.context[depth], production.rule);
        for goto in 0..gotos.len() / 2 {
            let mut pair = pair.clone();
            if self.narrow(&mut pair.context[depth..], gotos[2 * goto + 1])
                && let Some(stack) = self.stacks.push(self.graph, FREE, gotos[2 * goto])
            {
                pair.stacks[side] = stack;
                self.add(pair, by, cost);
            }
        }
    }

    /// Restricts `context` to the paths that end in `states`. Returns whether there are any.
    fn narrow(&mut self, context: &mut [Set], mut states: Set) -> bool {
        let mut depth = 0;
        while states != context[depth] && states != EMPTY {
            self.graph.steps += 1;
            context[depth] = states;
            depth += 1;
            if depth == context.len() {
                break;
            }
            let before = self.graph.back(states);
            states = self.graph.meet(context[depth], before);
        }
        states != EMPTY
    }

    fn add(&mut self, pair: Pair, by: Move, cost: u32) {
        self.graph.steps += 4;
        let Pair { stacks, depths, .. } = pair;
        let cost = self.nodes[self.current].cost + cost;
        self.graph.pruned += usize::from(cost > MAX_COST);
        if cost > MAX_COST || !self.seen.intern(&pair.key()).1 {
            return;
        }
        let (first, second) = (self.stacks.top(stacks[0]), self.stacks.top(stacks[1]));
        if stacks[0] == stacks[1] && depths[0] == depths[1] && first.height == 1 {
            self.found.get_or_insert(self.nodes.len());
        }
        self.queue.push(cost + OWED * first.owed.max(second.owed), self.nodes.len());
        self.nodes.push(Node { pair, cost, parent: self.current, by });
    }

    /// The first terminal that was shifted on the way to `node`, or else one that may follow there.
    fn lookahead(&self, mut node: usize) -> TerminalId {
        while self.nodes[node].pair.shifted {
            let Node { parent, by, .. } = self.nodes[node];
            if let (Move::Shift(Symbol::Terminal(terminal)), false) =
                (by, self.nodes[parent].pair.shifted)
            {
                return terminal;
            }
            node = parent;
        }
        TerminalId(self.graph.members(self.nodes[node].pair.next)[0])
    }

    /// Builds one parser's derivation, by replaying its moves with trees on its stack.
    fn derivation(&self, grammar: &Grammar, mut node: usize, side: usize) -> Derivation {
        let mut moves = Vec::new();
        while node != 0 {
            moves.push(self.nodes[node].by);
            node = self.nodes[node].parent;
        }
        // The trees stand one after another in `steps`. The `•` joins the first of them.
        let (mut steps, mut starts) = (vec![Step::Dot], Vec::new());
        while let Some(by) = moves.pop() {
            match by {
                Move::Shift(symbol) => {
                    starts.push(if starts.is_empty() { 0 } else { steps.len() as u32 });
                    steps.push(Step::Leaf(symbol));
                }
                Move::Reduce(mover, id) if mover == side => {
                    let symbols = &grammar.productions[id].symbols;
                    let mut start = if starts.is_empty() { 0 } else { steps.len() as u32 };
                    for &symbol in symbols.iter().rev() {
                        match starts.pop() {
                            Some(child) => start = child,
                            None => steps.insert(0, Step::Leaf(symbol)),
                        }
                    }
                    steps.insert(start as usize, Step::Open(id));
                    steps.push(Step::Close);
                    starts.push(start);
                }
                Move::Reduce(..) | Move::Wait => {}
            }
        }
        Derivation { steps }
    }
}
