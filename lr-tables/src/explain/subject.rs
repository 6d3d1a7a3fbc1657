//! What is being explained, and the small questions that every part asks about it.

use crate::automaton::Algorithm;
use crate::collections::IdSet;
use crate::grammar::{Grammar, RuleId, Sets, Symbol, TerminalId};
use crate::table::Table;

/// A table, and what it was made from.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub table: &'a Table,
    pub algorithm: Algorithm,
}

impl Subject<'_> {
    /// Whether `terminal` is in FIRST of `symbols`.
    pub(super) fn can_start(&self, symbols: &[Symbol], terminal: TerminalId) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(first) => return first == terminal,
                Symbol::Rule(rule) if self.sets.first[rule].contains(terminal) => return true,
                Symbol::Rule(rule) if !self.sets.nullable.contains(rule) => break,
                Symbol::Rule(_) => {}
            }
        }
        false
    }

    /// Whether `outer` is `inner`, or derives it by alternatives of one symbol.
    pub(super) fn is_a(&self, outer: RuleId, inner: RuleId) -> bool {
        let (mut reached, mut next) = (vec![outer], 0);
        let mut seen = IdSet::new(self.grammar.rules.len());
        while next < reached.len() && reached[next] != inner {
            for &production in &self.grammar.rules[reached[next]].productions {
                if let [Symbol::Rule(rule)] = *self.grammar.productions[production].symbols
                    && seen.insert(rule)
                {
                    reached.push(rule);
                }
            }
            next += 1;
        }
        next < reached.len()
    }
}
