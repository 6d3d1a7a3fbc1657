//! Nullable, FIRST and FOLLOW.

use super::{Grammar, ProductionId, RuleId, Shortest, Symbol, TerminalSet, reachable, shortest};
use crate::collections::{BitMatrix, Id, IdSet, IdVec, close_over};

/// What the later stages ask about a grammar. As in Bison, a production that holds a rule which
/// derives no sentence counts for nothing.
pub struct Sets {
    pub shortest: IdVec<RuleId, Option<Shortest>>,
    /// The productions that derive a sentence.
    pub productive: IdSet<ProductionId>,
    pub nullable: IdSet<RuleId>,
    /// FIRST of each rule. The sets never hold ε: `nullable` records that.
    pub first: IdVec<RuleId, TerminalSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let shortest = shortest(grammar);
        let mut nullable = IdSet::new(grammar.rules.len());
        for (rule, best) in shortest.iter() {
            if best.is_some_and(|best| best.length == 0) {
                nullable.insert(rule);
            }
        }
        let mut productive = IdSet::new(grammar.productions.len());
        let mut first = BitMatrix::new(grammar.rules.len(), grammar.terminals.len());
        let mut starts_with = vec![Vec::new(); grammar.rules.len()];
        for (id, production) in grammar.productions.iter() {
            let unproductive =
                |s: &Symbol| matches!(*s, Symbol::Rule(rule) if shortest[rule].is_none());
            if production.symbols.iter().any(unproductive) {
                continue;
            }
            productive.insert(id);
            for symbol in &production.symbols {
                match *symbol {
                    Symbol::Terminal(t) => first.insert(production.rule.index(), t.index()),
                    Symbol::Rule(rule) => starts_with[production.rule.index()].push(rule.0),
                }
                if !matches!(*symbol, Symbol::Rule(rule) if nullable.contains(rule)) {
                    break;
                }
            }
        }
        close_over(&starts_with, &mut first);
        Self { shortest, productive, nullable, first: by_rule(grammar, &first) }
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable.contains(rule))
    }

    pub fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// Adds FIRST of `symbols` to `into`, and returns whether they are all nullable.
    pub fn add_first(&self, symbols: &[Symbol], into: &mut TerminalSet) -> bool {
        symbols.iter().all(|symbol| match *symbol {
            Symbol::Terminal(terminal) => {
                into.insert(terminal);
                false
            }
            Symbol::Rule(rule) => {
                into.union_with(&self.first[rule]);
                self.nullable.contains(rule)
            }
        })
    }

    /// FOLLOW of each rule. It is not stored, as only SLR and LL(1) need it.
    pub fn follow(&self, grammar: &Grammar) -> IdVec<RuleId, TerminalSet> {
        let reached = reachable(grammar, &self.productive);
        let mut follow = BitMatrix::new(grammar.rules.len(), grammar.terminals.len());
        let mut ends = vec![Vec::new(); grammar.rules.len()];
        let mut after = grammar.empty_terminal_set();
        for id in self.productive.iter() {
            let production = &grammar.productions[id];
            if !reached.contains(production.rule) {
                continue;
            }
            for (position, symbol) in production.symbols.iter().enumerate() {
                let Symbol::Rule(rule) = *symbol else { continue };
                after.clear();
                if self.add_first(&production.symbols[position + 1..], &mut after) {
                    ends[rule.index()].push(production.rule.0);
                }
                follow.union_words(rule.index(), after.words());
            }
        }
        close_over(&ends, &mut follow);
        by_rule(grammar, &follow)
    }
}

fn by_rule(grammar: &Grammar, rows: &BitMatrix) -> IdVec<RuleId, TerminalSet> {
    let mut sets = IdVec::new();
    for rule in 0..grammar.rules.len() {
        sets.push(rows.to_set(rule));
    }
    sets
}
