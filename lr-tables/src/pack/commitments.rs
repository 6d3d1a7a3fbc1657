//! Finds the moves that commit a parser to an alternative with `#[error]`.
//!
//! An item is *open* if going on with it adds no such error: its production needs none, or the
//! parser is committed to it already. A move commits if no open item asks for it.
//!
//! ```text
//! stmt → "let" NAME "=" expr ";"
//! stmt → "let" NAME "==" expr ";"        this one has #[error]
//! ```
//!
//! Shifting `"let"` or `NAME` does not commit, because the first production's items are open and ask
//! for the same shifts. After `"let" NAME`, only the second production shifts `"=="`, so that state
//! and `"=="` are listed. From there on its items count as open, so that the one mistake commits only
//! once.

use super::encoding::{Codes, bytes};
use super::fuse::{Fused, Move};
use super::source::Source;
use crate::automaton::StateId;
use crate::collections::{Id, IdSet, IdVec};
use crate::grammar::{Grammar, Item, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use std::collections::VecDeque;

/// Pairs of a state's code and a terminal, in ascending order.
pub(super) fn find(source: Source<'_>, fused: &Fused, codes: Codes) -> Vec<u8> {
    let grammar = source.grammar;
    if grammar.productions.values().iter().all(|production| production.mistakes.is_empty()) {
        return Vec::new();
    }
    let (analysis, mut pairs) = (Analysis::new(source), Vec::new());
    for (id, node) in fused.nodes.iter() {
        for terminal in grammar.terminals.ids() {
            if analysis.commits(&node.chain, terminal) {
                pairs.extend([codes.of(Move::Enter(id)), terminal.0 as u16]);
            }
        }
    }
    bytes(&pairs)
}

struct Analysis<'a> {
    source: Source<'a>,
    /// The productions that can be finished without an error.
    sound: IdSet<ProductionId>,
    /// The sound productions that a start symbol reaches through sound productions alone. These can
    /// occur in an input without errors, so all their items are open.
    clean: IdSet<ProductionId>,
    /// For each state, the open items of the productions that are not clean.
    open: IdVec<StateId, Vec<Item>>,
    /// For each state, the terminals that an open item shifts.
    shifted: IdVec<StateId, TerminalSet>,
}

impl<'a> Analysis<'a> {
    fn new(source: Source<'a>) -> Self {
        let (grammar, states) = (source.grammar, source.table.states.len());
        let sound = sound_productions(grammar);
        let mut analysis = Self {
            source,
            clean: reachable(grammar, &sound),
            sound,
            open: IdVec::filled(Vec::new(), states),
            shifted: IdVec::filled(grammar.empty_terminal_set(), states),
        };
        let mut pending: VecDeque<StateId> = (0..states).map(StateId::new).collect();
        while let Some(state) = pending.pop_front() {
            analysis.spread(state, &mut pending);
        }
        analysis
    }

    fn is_open(&self, state: StateId, item: Item) -> bool {
        self.clean.contains(item.production) || self.open[state].contains(&item)
    }

    /// Follows the open items of a state, and adds the states that gain one to `pending`.
    fn spread(&mut self, id: StateId, pending: &mut VecDeque<StateId>) {
        let Source { grammar, table, .. } = self.source;
        let state = &table.states[id];
        let mut items = state.kernel.to_vec();
        // If no kernel item is open, the move into this state has committed already, so all become
        // open.
        if items.iter().any(|&item| self.is_open(id, item)) {
            items.retain(|&item| self.is_open(id, item));
        }
        let mut predicted = IdSet::new(grammar.rules.len());
        while let Some(item) = items.pop() {
            if !self.is_open(id, item) {
                self.open[id].push(item);
            }
            let target = match grammar.productions[item.production].symbols.get(item.dot as usize) {
                None => None,
                Some(&Symbol::Terminal(terminal)) => {
                    self.shifted[id].insert(terminal);
                    state.shift(terminal)
                }
                Some(&Symbol::Rule(rule)) => {
                    if predicted.insert(rule) {
                        self.predict(rule, &mut items);
                    }
                    state.goto(rule)
                }
            };
            let next = Item { dot: item.dot + 1, ..item };
            if let Some(target) = target.filter(|&target| !self.is_open(target, next)) {
                self.open[target].push(next);
                pending.push_back(target);
            }
        }
    }

    /// Adds the open items that `rule` predicts: those of its sound productions. If it has none, a
    /// parser that waits for the rule is committed already, so all its productions count.
    fn predict(&self, rule: RuleId, items: &mut Vec<Item>) {
        let productions = &self.source.grammar.rules[rule].productions;
        let has_choice = productions.iter().any(|&id| self.sound.contains(id));
        for &production in productions {
            if !has_choice || self.sound.contains(production) {
                items.push(Item { production, dot: 0 });
            }
        }
    }

    /// Whether a node's move on `terminal` commits. The move is that of the first state in `chain`
    /// that has an action for the terminal.
    fn commits(&self, chain: &[StateId], terminal: TerminalId) -> bool {
        let Source { grammar, table, .. } = self.source;
        for &id in chain {
            let (state, row) = (&table.states[id], &table.rows[id]);
            if row.errors.contains(&terminal) || state.accepts && terminal == TerminalId::END {
                return false;
            } else if state.shift(terminal).is_some() {
                return !self.shifted[id].contains(terminal);
            }
            let chosen = state.reductions.iter().find(|each| each.lookaheads.contains(terminal));
            let Some(production) = chosen.map(|each| each.production).or(row.default) else {
                return false;
            };
            let dot = grammar.productions[production].symbols.len() as u32;
            if !self.is_open(id, Item { production, dot }) {
                return true;
            } else if row.default != Some(production) {
                return false;
            }
        }
        false
    }
}

fn sound_productions(grammar: &Grammar) -> IdSet<ProductionId> {
    let mut sound = IdSet::new(grammar.productions.len());
    let (mut rules, mut has_grown) = (IdSet::new(grammar.rules.len()), true);
    while std::mem::take(&mut has_grown) {
        for (id, production) in grammar.productions.iter() {
            let is_sound = |symbol: &Symbol| match *symbol {
                Symbol::Terminal(_) => true,
                Symbol::Rule(rule) => rules.contains(rule),
            };
            if production.mistakes.is_empty() && production.symbols.iter().all(is_sound) {
                sound.insert(id);
                has_grown |= rules.insert(production.rule);
            }
        }
    }
    sound
}

/// The `sound` productions that a start symbol reaches through such productions alone.
fn reachable(grammar: &Grammar, sound: &IdSet<ProductionId>) -> IdSet<ProductionId> {
    let mut reached = IdSet::new(grammar.productions.len());
    let (mut seen, mut pending) = (IdSet::new(grammar.rules.len()), vec![RuleId::ACCEPT]);
    while let Some(rule) = pending.pop() {
        for &id in grammar.rules[rule].productions.iter().filter(|&&id| sound.contains(id)) {
            reached.insert(id);
            for &symbol in &grammar.productions[id].symbols {
                if let Symbol::Rule(used) = symbol
                    && seen.insert(used)
                {
                    pending.push(used);
                }
            }
        }
    }
    reached
}
