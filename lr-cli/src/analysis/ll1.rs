//! The predictive table, as in section 4.4.3 of Aho, Lam, Sethi and Ullman's "Compilers".

use lr_core::collections::IdVec;
use lr_core::grammar::{Grammar, ProductionId, RuleId, Sets, TerminalId, TerminalSet, reachable};

pub struct Predictions<'a> {
    grammar: &'a Grammar,
    /// The lookaheads on which each production is chosen. A production that is unreachable, or derives
    /// no sentence, has none.
    pub lookaheads: IdVec<ProductionId, TerminalSet>,
    /// The lookaheads for which each rule has more than one entry.
    pub contested: IdVec<RuleId, TerminalSet>,
}

impl<'a> Predictions<'a> {
    pub fn new(grammar: &'a Grammar, sets: &Sets) -> Self {
        let (follow, reached) = (sets.follow(grammar), reachable(grammar, &sets.productive));
        let empty = grammar.empty_terminal_set();
        let mut lookaheads = IdVec::filled(empty.clone(), grammar.productions.len());
        let mut contested = IdVec::filled(empty.clone(), grammar.rules.len());
        for rule in super::rules(grammar).filter(|&rule| reached.contains(rule)) {
            let mut taken = empty.clone();
            for &id in
                grammar.rules[rule].productions.iter().filter(|&&id| sets.productive.contains(id))
            {
                if sets.add_first(&grammar.productions[id].symbols, &mut lookaheads[id]) {
                    lookaheads[id].union_with(&follow[rule]);
                }
                let mut again = lookaheads[id].clone();
                again.intersect_with(&taken);
                contested[rule].union_with(&again);
                taken.union_with(&lookaheads[id]);
            }
        }
        Self { grammar, lookaheads, contested }
    }

    pub fn entries(&self, rule: RuleId, terminal: TerminalId) -> Vec<ProductionId> {
        let productions = self.grammar.rules[rule].productions.iter().copied();
        productions.filter(|&id| self.lookaheads[id].contains(terminal)).collect()
    }

    /// How many cells have more than one entry.
    pub fn double_entries(&self) -> usize {
        self.contested.values().iter().map(TerminalSet::len).sum()
    }
}
