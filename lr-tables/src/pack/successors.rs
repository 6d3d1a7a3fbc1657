//! Finds which eager reductions can follow each shift and each reduction. With these, the macro
//! writes the commonest runs of moves as straight code.

use super::encoding::Codes;
use super::fuse::{Fused, Move};
use super::source::Source;
use crate::collections::{IdSet, IdVec};
use crate::grammar::{RuleId, TerminalId};

/// A larger grammar spreads its tokens over so many moves that a few faster ones gain nothing.
const MAX_REDUCTIONS: usize = 400;

/// Where the edges on one symbol lead.
#[derive(Clone, Default, PartialEq)]
pub struct Targets {
    /// The codes of the targets that are eager reductions, in ascending order.
    pub eager: Vec<u16>,
    states: States,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum States {
    #[default]
    None,
    One(u16),
    Several,
}

impl Targets {
    /// The target, if all edges have the same.
    pub fn only(&self) -> Option<u16> {
        match (self.states, &self.eager[..]) {
            (States::One(code), []) | (States::None, &[code]) => Some(code),
            _ => None,
        }
    }

    pub fn has_states(&self) -> bool {
        self.states != States::None
    }

    fn add(&mut self, step: Move, codes: Codes) {
        let code = codes.of(step);
        match (step, self.states) {
            (Move::Enter(_), States::None) => self.states = States::One(code),
            (Move::Enter(_), States::One(other)) if other != code => self.states = States::Several,
            (Move::Eager(_), _) => {
                if let Err(at) = self.eager.binary_search(&code) {
                    self.eager.insert(at, code);
                }
            }
            _ => {}
        }
    }
}

pub struct Successors {
    pub of_terminal: IdVec<TerminalId, Targets>,
    pub of_rule: IdVec<RuleId, Targets>,
    /// The terminals that, as the lookahead, can cause a reduction in a valid input.
    pub reducing: IdSet<TerminalId>,
    pub(super) empty_with_lookahead: bool,
}

pub(super) fn find(
    Source { grammar, table, identities, .. }: Source<'_>,
    fused: &Fused,
    codes: Codes,
) -> Option<Successors> {
    if fused.reductions.len() > MAX_REDUCTIONS {
        return None;
    }
    let is_empty = |number| grammar.productions[fused.reductions[number].0].symbols.is_empty();
    let reduces_empty = |step| matches!(step, Move::Reduce(number) if is_empty(number));
    let mut of_terminal = IdVec::filled(Targets::default(), grammar.terminals.len());
    let mut of_rule = IdVec::filled(Targets::default(), grammar.rules.len());
    let mut empty_with_lookahead = false;
    for node in fused.nodes.values() {
        empty_with_lookahead |= reduces_empty(node.default);
        for &(terminal, step) in &node.actions {
            of_terminal[terminal].add(step, codes);
            empty_with_lookahead |= reduces_empty(step);
            if let Move::Fork(fork) = step {
                // If a fork has a shift, that is its first move.
                of_terminal[terminal].add(fused.forks[fork][0], codes);
            }
        }
        for &(rule, step) in &node.gotos {
            of_rule[rule].add(step, codes);
            // A token may be waiting when this goto is made.
            empty_with_lookahead |= matches!(step, Move::Eager(number) if is_empty(number));
        }
    }
    let mut reducing = IdSet::new(grammar.terminals.len());
    for (id, state) in table.states.iter() {
        for reduction in &state.reductions {
            if !table.rows[id].eager && !identities.contains(reduction.production) {
                reducing.union_with(&reduction.lookaheads);
            }
        }
    }
    Some(Successors { of_terminal, of_rule, reducing, empty_with_lookahead })
}
