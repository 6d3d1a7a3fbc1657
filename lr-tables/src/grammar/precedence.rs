//! What a grammar says between a shift and a reduction: by precedence, as "How Precedence Works" in
//! Bison's manual has it, and by `#[prefer_shift]`.

use super::{Associativity, Grammar, Precedence, ProductionId, TerminalId};
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Shift,
    Reduce,
    Error,
}

#[derive(Clone, Copy)]
pub enum Reason {
    PreferShift,
    /// One side binds tighter.
    Level,
    Associativity,
}

/// A shift/reduce conflict that the grammar settled.
#[derive(Clone, Copy)]
pub struct Decision {
    pub production: ProductionId,
    pub terminal: TerminalId,
    pub outcome: Outcome,
    pub reason: Reason,
}

/// What the grammar says where `production` could be reduced and `terminal` shifted.
pub fn compare(
    grammar: &Grammar,
    production: ProductionId,
    terminal: TerminalId,
) -> Option<Decision> {
    let reduced = &grammar.productions[production];
    let (outcome, reason) = if reduced.prefer_shift.contains(&terminal) {
        (Outcome::Shift, Reason::PreferShift)
    } else {
        let Precedence { level, associativity } = grammar.terminals[terminal].precedence?;
        match (level.cmp(&reduced.precedence?.level), associativity) {
            (Ordering::Greater, _) => (Outcome::Shift, Reason::Level),
            (Ordering::Less, _) => (Outcome::Reduce, Reason::Level),
            (_, Associativity::Left) => (Outcome::Reduce, Reason::Associativity),
            (_, Associativity::Right) => (Outcome::Shift, Reason::Associativity),
            (_, Associativity::NonAssoc) => (Outcome::Error, Reason::Associativity),
            (_, Associativity::Unspecified) => return None,
        }
    };
    Some(Decision { production, terminal, outcome, reason })
}
