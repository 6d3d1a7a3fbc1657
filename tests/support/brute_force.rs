//! A parser that tries every production on every stretch of the input. It knows no automaton.

use lr_core::grammar::{Grammar, ProductionId, RuleId, Sets, Symbol, TerminalId};
use std::collections::HashMap;

/// The best derivation of a stretch.
#[derive(Clone, Default)]
pub struct Best {
    /// Its productions, each after its children.
    pub order: Vec<ProductionId>,
    pub has_tie: bool,
    /// The sum of their priorities.
    sum: u32,
}

pub struct BruteForce<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    input: &'a [TerminalId],
    known: HashMap<(RuleId, usize, usize), Option<Best>>,
}

impl<'a> BruteForce<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, input: &'a [TerminalId]) -> Self {
        Self { grammar, sets, input, known: HashMap::new() }
    }

    pub fn parse(&mut self) -> Option<Best> {
        self.symbol(Symbol::Rule(self.grammar.starts().next().unwrap()), 0, self.input.len())
    }

    /// Whether some sentence starts with the input.
    pub fn is_prefix(&mut self) -> bool {
        // The rules that can start with all of the input from some place on.
        let (end, mut begun) = (self.input.len(), Vec::new());
        for start in (0..=end).rev() {
            let mut known = None;
            while known.replace(begun.len()) != Some(begun.len()) {
                for production in self.grammar.productions.values() {
                    let symbols = &production.symbols;
                    let fits = !begun.contains(&(production.rule, start))
                        && (0..=symbols.len()).any(|dot| {
                            (start..=end).any(|at| {
                                let goes_on = matches!(symbols.get(dot), Some(&Symbol::Rule(next)) if begun.contains(&(next, at)));
                                (at == end || goes_on) && !self.splits(&symbols[..dot], start, at).is_empty()
                            })
                        });
                    begun.extend(fits.then_some((production.rule, start)));
                }
            }
        }
        begun.contains(&(self.grammar.starts().next().unwrap(), 0))
    }

    fn symbol(&mut self, symbol: Symbol, start: usize, end: usize) -> Option<Best> {
        let rule = match symbol {
            Symbol::Terminal(terminal) => {
                return (self.input[start..end] == [terminal]).then(Best::default);
            }
            Symbol::Rule(rule) => rule,
        };
        if let Some(known) = self.known.get(&(rule, start, end)) {
            return known.clone();
        }
        let mut candidates = Vec::new();
        for &id in &self.grammar.rules[rule].productions {
            let production = &self.grammar.productions[id];
            for mut split in self.splits(&production.symbols, start, end) {
                split.order.push(id);
                split.sum += u32::from(production.priority);
                candidates.push(((production.priority, split.sum), split));
            }
        }
        let highest = candidates.iter().map(|candidate| candidate.0).max();
        candidates.retain(|candidate| Some(candidate.0) == highest);
        let is_tied = candidates.len() > 1;
        let best =
            candidates.pop().map(|(_, best)| Best { has_tie: best.has_tie || is_tied, ..best });
        self.known.insert((rule, start, end), best.clone());
        best
    }

    fn may_be_empty(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(
            |symbol| matches!(*symbol, Symbol::Rule(rule) if self.sets.nullable.contains(rule)),
        )
    }

    /// Each way to share out a stretch among the symbols.
    fn splits(&mut self, symbols: &[Symbol], start: usize, end: usize) -> Vec<Best> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Vec::from_iter((start == end).then(Best::default));
        };
        let mut splits = Vec::new();
        for middle in start..=end {
            // Without these tests, a left-recursive rule would ask for itself on the same stretch.
            if middle == start && !self.may_be_empty(&[first])
                || middle == end && !self.may_be_empty(rest)
            {
                continue;
            }
            let Some(left) = self.symbol(first, start, middle) else { continue };
            for right in self.splits(rest, middle, end) {
                let order = [&left.order[..], &right.order].concat();
                splits.push(Best {
                    order,
                    has_tie: left.has_tie || right.has_tie,
                    sum: left.sum + right.sum,
                });
            }
        }
        splits
    }
}
