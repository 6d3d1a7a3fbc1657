//! LALR(1) lookaheads, by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead
//! Sets" (1982). `reads`, `includes` and `lookback` are the paper's relations between gotos.
//!
//! It works on any automaton whose states are copies of the LR(0) ones.
//!
//! A goto `(p, a)` is the edge from state `p` on rule `a`. Take this grammar, with `p` the start
//! state, `q` the state after `a`, and `r` the state after `"x"`:
//!
//! ```text
//! s → a b "z"        a → "x" c        b → ε | "w"        c → "y"
//! ```
//!
//! - Read is the set of terminals that can be shifted next after a goto. `q` shifts `"w"`. As `b` is
//!   nullable, `(p, a)` *reads* `(q, b)`, whose target shifts `"z"`. So Read of `(p, a)` is
//!   `{"w", "z"}`.
//! - Follow adds what comes after an enclosing rule. Read of `(r, c)` is empty, but `c` ends
//!   `a → "x" c`, so `(r, c)` *includes* `(p, a)`, and its Follow is `{"w", "z"}`.
//! - Reducing `c → "y"` uncovers `r`, so that reduction has a *lookback* to `(r, c)`. Its lookaheads
//!   are the Follow of that goto, `{"w", "z"}`.

use super::states::{Automaton, State, StateId, position};
use crate::collections::{BitMatrix, Id, close_over};
use crate::grammar::{Grammar, ProductionId, RuleId, Sets, Symbol};

/// Numbers the gotos, or the reductions, of all states consecutively. Gives the first number of each
/// state, and then the total.
fn offsets(states: &[State], count: fn(&State) -> usize) -> Box<[usize]> {
    let mut offsets = vec![0];
    for state in states {
        offsets.push(offsets[offsets.len() - 1] + count(state));
    }
    offsets.into()
}

/// Replaces the lookaheads of every reduction.
pub(super) fn add_lookaheads(grammar: &Grammar, sets: &Sets, automaton: &mut Automaton) {
    let states = automaton.states.values();
    let first_goto = offsets(states, |state| state.gotos.len());
    let first_reduction = offsets(states, |state| state.reductions.len());

    let read = read_sets(grammar, sets, states);
    let mut follow = BitMatrix::new(first_goto[states.len()], grammar.terminals.len());
    for (number, state) in states.iter().enumerate() {
        for (index, (_, target)) in state.gotos.iter().enumerate() {
            follow.union_words(first_goto[number] + index, read.row(target.index()));
        }
    }
    let (includes, lookback) = relations(grammar, sets, states, &first_goto, &first_reduction);
    close_over(&includes, &mut follow);

    let mut lookaheads = BitMatrix::new(first_reduction[states.len()], grammar.terminals.len());
    for (goto, reductions) in lookback.iter().enumerate() {
        let (words, reductions, mut i) = (follow.row(goto), reductions.as_slice(), 0);
        while i < reductions.len() {
            lookaheads.union_words(reductions[i] as usize, words);
            i += 1;
        }
    }
    let mut number = 0;
    for state in automaton.states.values_mut() {
        for reduction in &mut state.reductions {
            reduction.lookaheads = lookaheads.to_set(number);
            number += 1;
        }
    }
}

/// For each state, the Read set of the gotos that lead to it. Read depends only on a goto's target, so
/// one row for each state is enough.
pub(super) fn read_sets(grammar: &Grammar, sets: &Sets, states: &[State]) -> BitMatrix {
    let mut by_state = BitMatrix::new(states.len(), grammar.terminals.len());
    let mut reads = Vec::with_capacity(states.len());
    for (number, state) in states.iter().enumerate() {
        by_state.union_words(number, state.shifted(grammar).words());
        let mut over_nullable = Vec::new();
        for &(rule, target) in &state.gotos {
            if sets.nullable.contains(rule) {
                over_nullable.push(target.0);
            }
        }
        reads.push(over_nullable);
    }
    close_over(&reads, &mut by_state);
    by_state
}

/// For each goto: the gotos that it `includes`, and the reductions that `lookback` to it.
fn relations(
    grammar: &Grammar,
    sets: &Sets,
    states: &[State],
    first_goto: &[usize],
    first_reduction: &[usize],
) -> (Vec<Vec<u32>>, Vec<Vec<u32>>) {
    let walks = walks(grammar, sets);
    let mut includes = vec![Vec::new(); first_goto[states.len()]];
    let mut lookback = Vec::with_capacity(includes.len());
    // Most walks start with a shift from the goto's own state. This table saves a binary search for
    // it.
    let mut shift_from_origin: Box<[StateId]> = vec![StateId(0); grammar.terminals.len()].into();
    for (origin, state) in states.iter().enumerate() {
        if state.gotos.is_empty() {
            continue;
        }
        let (shifts, mut i) = (state.shifts.as_slice(), 0);
        while i < shifts.len() {
            shift_from_origin[shifts[i].0.0 as usize] = shifts[i].1;
            i += 1;
        }
        for (rule, _) in &state.gotos {
            let goto = lookback.len() as u32;
            let walks: &[Walk] = &walks[rule.index()];
            let mut reductions: Box<[u32]> = vec![0; walks.len()].into();
            let mut w = 0;
            while w < walks.len() {
                let walk = &walks[w];
                let (mut at, mut step) = (origin, 0);
                while step < walk.symbols.len() {
                    at = match walk.symbols[step] {
                        Symbol::Terminal(t) if step == 0 => shift_from_origin[t.0 as usize],
                        Symbol::Terminal(t) => states[at].shift(t).expect(WALKS),
                        Symbol::Rule(RuleId(rule)) => {
                            let gotos = states[at].gotos.as_slice();
                            let index = position(gotos, rule, |key| key.0).expect(WALKS);
                            if step + 1 >= walk.nullable_from {
                                includes[first_goto[at] + index].push(goto);
                            }
                            gotos[index].1
                        }
                    }
                    .0 as usize;
                    step += 1;
                }
                let mut index = 0;
                if first_reduction[at + 1] - first_reduction[at] > 1 {
                    let candidates = &states[at].reductions;
                    let found = candidates.binary_search_by_key(&walk.production, |r| r.production);
                    index = found.expect(WALKS);
                }
                reductions[w] = (first_reduction[at] + index) as u32;
                w += 1;
            }
            lookback.push(reductions.into());
        }
    }
    (includes, lookback)
}

const WALKS: &str = "a predicted production leads to its reduction";

/// A production, ready to be followed through the automaton.
struct Walk<'a> {
    production: ProductionId,
    symbols: &'a [Symbol],
    /// All symbols from this position on are nullable.
    nullable_from: usize,
}

/// The walks of each rule.
fn walks<'a>(grammar: &'a Grammar, sets: &Sets) -> Vec<Vec<Walk<'a>>> {
    let mut walks = Vec::new();
    for _ in grammar.rules.values() {
        walks.push(Vec::new());
    }
    for id in sets.productive.iter() {
        let production = &grammar.productions[id];
        let mut nullable_from = production.symbols.len();
        while nullable_from > 0 && sets.is_nullable(production.symbols[nullable_from - 1]) {
            nullable_from -= 1;
        }
        let walk = Walk { production: id, symbols: &production.symbols, nullable_from };
        walks[production.rule.index()].push(walk);
    }
    walks
}
