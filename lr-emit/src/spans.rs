//! What is known of spans before a parser runs.

use lr_core::collections::IdSet;
use lr_core::grammar::{Grammar, RuleId, Symbol, TerminalId};

/// The symbols whose span can be empty. These are more than the nullable rules, because the span of
/// `error` can be empty too. Only for these must a running parser search for where a span starts.
pub struct MaybeEmpty(IdSet<RuleId>);

impl MaybeEmpty {
    pub fn new(grammar: &Grammar) -> Self {
        let (mut found, mut changed) = (Self(IdSet::new(grammar.rules.len())), true);
        while std::mem::take(&mut changed) {
            // Rules mostly use later ones, so this order takes few rounds.
            for production in grammar.productions.values().iter().rev() {
                if production.symbols.iter().all(|&symbol| found.contains(symbol)) {
                    changed |= found.0.insert(production.rule);
                }
            }
        }
        found
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => terminal == TerminalId::ERROR,
            Symbol::Rule(rule) => self.0.contains(rule),
        }
    }
}
