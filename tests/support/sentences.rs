//! Random sentences of a grammar, whole and damaged.

use crate::Rng;
use lr_core::grammar::{Grammar, ProductionId, RuleId, Sets, Symbol, TerminalId};

pub struct Sentences<'a> {
    grammar: &'a Grammar,
    sets: Sets,
}

impl<'a> Sentences<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        // `error` never matches, so it is made too long to be part of a shortest sentence.
        let (mut padded, error) = (grammar.clone(), Symbol::Terminal(TerminalId::ERROR));
        for production in padded.productions.values_mut() {
            if production.symbols.contains(&error) {
                production.symbols.resize(1_000, error);
            }
        }
        Self { grammar, sets: Sets::new(&padded) }
    }

    /// A sentence of the first start symbol: `choices` productions are picked at random, at random
    /// places, and the rest is as short as can be. Precedence may make a parser refuse it.
    pub fn random(&self, rng: &mut Rng, choices: usize) -> Vec<TerminalId> {
        let start = self.grammar.starts().next().expect("a start symbol");
        // The derivation tree: each node's symbol, and where its children are.
        let mut nodes = vec![(Symbol::Rule(start), 0..0)];
        let mut open = vec![(0, start)];
        let mut made = 0;
        while !open.is_empty() {
            let (node, rule) = open.swap_remove(rng.below(open.len()));
            let production = if made < choices { self.any(rng, rule) } else { self.shortest(rule) };
            made += 1;
            let first = nodes.len();
            for &symbol in &self.grammar.productions[production].symbols {
                if let Symbol::Rule(rule) = symbol {
                    open.push((nodes.len(), rule));
                }
                nodes.push((symbol, 0..0));
            }
            nodes[node].1 = first..nodes.len();
        }
        let (mut sentence, mut pending) = (Vec::new(), vec![0]);
        while let Some(node) = pending.pop() {
            match &nodes[node] {
                (Symbol::Terminal(terminal), _) => sentence.push(*terminal),
                (Symbol::Rule(_), children) => pending.extend(children.clone().rev()),
            }
        }
        sentence
    }

    fn any(&self, rng: &mut Rng, rule: RuleId) -> ProductionId {
        let production = rng.pick(&self.grammar.rules[rule].productions);
        let symbols = &self.grammar.productions[production].symbols;
        let usable = self.sets.productive.contains(production)
            && !symbols.contains(&Symbol::Terminal(TerminalId::ERROR));
        if usable { production } else { self.shortest(rule) }
    }

    fn shortest(&self, rule: RuleId) -> ProductionId {
        self.sets.shortest[rule].expect("the rule derives a sentence").production
    }
}

/// `sentence` with one terminal inserted, deleted or replaced. It may still be a sentence.
pub fn damage(rng: &mut Rng, grammar: &Grammar, sentence: &[TerminalId]) -> Vec<TerminalId> {
    let mut damaged = sentence.to_vec();
    let terminal = TerminalId(2 + rng.below(grammar.terminals.len() - 2) as u32);
    match if sentence.is_empty() { 0 } else { rng.below(3) } {
        0 => damaged.insert(rng.below(sentence.len() + 1), terminal),
        1 => drop(damaged.remove(rng.below(sentence.len()))),
        _ => damaged[rng.below(sentence.len())] = terminal,
    }
    damaged
}
