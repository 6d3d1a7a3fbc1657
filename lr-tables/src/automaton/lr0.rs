//! The LR(0) item sets, breadth first.
//!
//! In a large grammar most of a state is its predicted items, and many states predict the same
//! rules: hundreds of PostgreSQL's predict each keyword. So the edges of each distinct prediction
//! are worked out once, and a state adds only what its kernel changes.

use super::states::{Automaton, Reduction, State, StateId};
use super::too_large::TooLarge;
use crate::collections::{Id, IdSet, IdVec, Interner, sort};
use crate::grammar::{Grammar, Item, ProductionId, RuleId, Sets, Symbol, TerminalId};
use crate::limits::MAX_STATES;

/// The most items in all kernels together. It keeps a grammar whose few states are each enormous
/// from taking minutes to reach [`MAX_STATES`]. PostgreSQL's kernels hold about 20,000.
const MAX_KERNEL_ITEMS: usize = 4_000_000;

/// Stands for "no symbol" and "no state yet".
const NONE: u32 = u32::MAX;

/// All items, numbered so that moving the dot adds one. Symbols are numbered terminals first.
struct Items {
    items: Box<[Item]>,
    next_symbol: Box<[u32]>,
    first_of: IdVec<ProductionId, u32>,
}

impl Items {
    fn new(grammar: &Grammar) -> Self {
        let (mut items, mut next_symbol, mut first_of) = (Vec::new(), Vec::new(), IdVec::new());
        for (id, production) in grammar.productions.iter() {
            first_of.push(items.len() as u32);
            for dot in 0..production.symbols.len() as u32 + 1 {
                items.push(Item { production: id, dot });
            }
            for symbol in &production.symbols {
                next_symbol.push(match symbol {
                    Symbol::Terminal(terminal) => terminal.0,
                    Symbol::Rule(rule) => grammar.terminals.len() as u32 + rule.0,
                });
            }
            next_symbol.push(NONE);
        }
        Self { items: items.into(), next_symbol: next_symbol.into(), first_of }
    }
}

/// An item whose dot has just passed `symbol`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    symbol: u32,
    item: u32,
}

/// The predicted items that move over one symbol.
struct Edge {
    symbol: u32,
    moved: Vec<u32>,
    /// The state whose kernel is just `moved`, once some state has needed it.
    target: u32,
}

/// The items that one set of rules predicts.
struct Prediction {
    /// By ascending symbol.
    edges: Box<[Edge]>,
    /// The productions that are empty.
    empty: Vec<u32>,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    items: Items,
    kernels: Interner,
    kernel_items: usize,
    predicting: Interner,
    predictions: Vec<Prediction>,
}

/// The item sets, with empty lookaheads.
pub(super) fn item_sets(grammar: &Grammar, sets: &Sets) -> Result<Automaton, TooLarge> {
    let mut builder = Builder {
        grammar,
        sets,
        items: Items::new(grammar),
        kernels: Interner::default(),
        kernel_items: 0,
        predicting: Interner::default(),
        predictions: Vec::new(),
    };
    for &start in &grammar.rules[RuleId::ACCEPT].productions {
        builder.kernels.intern(&[builder.items.first_of[start]]);
    }
    let mut states = IdVec::new();
    while states.len() < builder.kernels.len() {
        states.push(builder.state(states.len()));
        if builder.kernels.len() > MAX_STATES {
            return Err(TooLarge::STATES);
        } else if builder.kernel_items > MAX_KERNEL_ITEMS {
            return Err(TooLarge(MAX_KERNEL_ITEMS, "items in its states"));
        }
    }
    Ok(Automaton { states })
}

impl Builder<'_> {
    fn state(&mut self, number: usize) -> State {
        let terminals = self.grammar.terminals.len() as u32;
        let mut state = State {
            kernel: Vec::new(),
            shifts: Vec::new(),
            gotos: Vec::new(),
            reductions: Vec::new(),
            accepts: false,
        };
        let (mut complete, mut moves) = (Vec::new(), Vec::new());
        for &item in self.kernels.key(number) {
            state.kernel.push(self.items.items[item as usize]);
            match self.items.next_symbol[item as usize] {
                NONE => complete.push(self.items.items[item as usize].production.0),
                symbol if symbol == TerminalId::END.0 => state.accepts = true,
                symbol => moves.push(Move { symbol, item: item + 1 }),
            }
        }
        let own = group_by_symbol(moves);
        let mut roots = Vec::new();
        for edge in &own {
            if edge.symbol >= terminals {
                roots.push(edge.symbol - terminals);
            }
        }
        let (prediction, is_new) = self.predicting.intern(&roots);
        if is_new {
            self.predictions.push(self.predict(&roots));
        }
        let prediction = &mut self.predictions[prediction];

        let (predicted, own): (&mut [Edge], &[Edge]) = (&mut prediction.edges, &own);
        state.shifts.reserve(predicted.len());
        let (mut p, mut o) = (0, 0);
        while p < predicted.len() || o < own.len() {
            let from_prediction = if p < predicted.len() { predicted[p].symbol } else { NONE };
            let from_kernel = if o < own.len() { own[o].symbol } else { NONE };
            let (symbol, target);
            if from_prediction < from_kernel {
                let edge = &mut predicted[p];
                if edge.target == NONE {
                    edge.target = self.kernels.intern(&edge.moved).0 as u32;
                    self.kernel_items += edge.moved.len();
                }
                (symbol, target) = (from_prediction, edge.target);
                p += 1;
            } else {
                let mut kernel = own[o].moved.clone();
                if from_prediction == from_kernel {
                    kernel.extend_from_slice(&predicted[p].moved);
                    sort(&mut kernel);
                    p += 1;
                }
                let (number, is_new) = self.kernels.intern(&kernel);
                self.kernel_items += if is_new { kernel.len() } else { 0 };
                (symbol, target) = (from_kernel, number as u32);
                o += 1;
            }
            if symbol < terminals {
                state.shifts.push((TerminalId(symbol), StateId(target)));
            } else {
                state.gotos.push((RuleId(symbol - terminals), StateId(target)));
            }
        }

        complete.extend_from_slice(&prediction.empty);
        sort(&mut complete);
        for production in complete {
            let lookaheads = self.grammar.empty_terminal_set();
            state.reductions.push(Reduction { production: ProductionId(production), lookaheads });
        }
        state
    }

    fn predict(&self, roots: &[u32]) -> Prediction {
        let terminals = self.grammar.terminals.len() as u32;
        let mut seen = IdSet::new(self.grammar.rules.len());
        let mut pending = roots.to_vec();
        let (mut moves, mut empty) = (Vec::new(), Vec::new());
        while let Some(rule) = pending.pop() {
            let rule = RuleId(rule);
            if !seen.insert(rule) {
                continue;
            }
            for &production in &self.grammar.rules[rule].productions {
                if !self.sets.productive.contains(production) {
                    continue;
                }
                let item = self.items.first_of.values()[production.index()];
                let symbol = self.items.next_symbol[item as usize];
                if symbol == NONE {
                    empty.push(production.0);
                    continue;
                }
                moves.push(Move { symbol, item: item + 1 });
                if symbol >= terminals {
                    pending.push(symbol - terminals);
                }
            }
        }
        Prediction { edges: group_by_symbol(moves).into(), empty }
    }
}

/// Makes one edge for each symbol. Sorting is cheap here, because the moves come in ascending runs
/// that `sort` only has to merge.
fn group_by_symbol(mut moves: Vec<Move>) -> Vec<Edge> {
    sort(&mut moves);
    let (moves, mut edges, mut i) = (moves.as_slice(), Vec::new(), 0);
    while i < moves.len() {
        let mut edge = Edge { symbol: moves[i].symbol, moved: Vec::new(), target: NONE };
        while i < moves.len() && moves[i].symbol == edge.symbol {
            edge.moved.push(moves[i].item);
            i += 1;
        }
        edges.push(edge);
    }
    edges
}
