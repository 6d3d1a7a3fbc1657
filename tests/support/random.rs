//! Seeded random numbers and grammars.

use lr_core::automaton::Algorithm;
use lr_core::collections::IdSet;
use lr_core::diagnostic::Origin;
use lr_core::grammar::{
    Associativity, Grammar, Level, Member, Production, ProductionId, Sets, Symbol, cycle, reachable,
};
use lr_core::table::Table;

/// SplitMix64.
pub struct Rng(pub u64);

impl Rng {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut z = self.0;
        z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

/// A small grammar, often with conflicts, in which every rule is reachable and derives a sentence
/// but not itself. Terminals are `t0`, `t1`, … and rules `n0`, `n1`, ….
pub fn random_grammar(rng: &mut Rng) -> Grammar {
    loop {
        let mut grammar = Grammar::default();
        let terminals: Vec<_> = (0..2 + rng.below(5))
            .map(|n| grammar.add_terminal(format!("t{n}"), Origin::GRAMMAR))
            .collect();
        let rules: Vec<_> = (0..1 + rng.below(6))
            .map(|n| grammar.add_rule(format!("n{n}"), Origin::GRAMMAR))
            .collect();
        for &rule in &rules {
            for _ in 0..1 + rng.below(3) {
                let symbols = (0..rng.pick(&[0, 1, 1, 1, 2, 2, 3, 3, 4])).map(|_| {
                    if rng.percent(55) {
                        Symbol::Terminal(rng.pick(&terminals))
                    } else {
                        Symbol::Rule(rng.pick(&rules))
                    }
                });
                let origin = Origin(grammar.productions.len() as u32 + 1);
                grammar.add_production(Production::new(rule, symbols.collect(), origin));
            }
        }
        grammar.add_start(rules[0]);
        let sets = Sets::new(&grammar);
        if sets.productive.len() == grammar.productions.len()
            && reachable(&grammar, &sets.productive).len() == grammar.rules.len()
            && cycle(&grammar, &sets.nullable, &IdSet::new(grammar.rules.len())).is_none()
        {
            return grammar;
        }
    }
}

/// Gives most terminals a precedence. A production gets that of its last terminal or, as with
/// `#[prec]`, of some other.
pub fn random_precedence(rng: &mut Rng, grammar: &mut Grammar) {
    use Associativity::{Left, NonAssoc, Right, Unspecified};
    let mut levels = [(); 3].map(|()| Level {
        associativity: rng.pick(&[Left, Left, Right, NonAssoc, Unspecified]),
        members: Vec::new(),
    });
    let terminals: Vec<_> = grammar.terminals.ids().skip(2).collect();
    for &terminal in &terminals {
        if rng.percent(75) {
            levels[rng.below(3)].members.push(Member::Terminal(terminal));
        }
    }
    for level in levels.into_iter().filter(|level| !level.members.is_empty()) {
        grammar.add_level(level);
    }
    for id in grammar.productions.ids() {
        let mut production = grammar.productions[id].clone();
        let giver =
            if rng.percent(25) { Some(rng.pick(&terminals)) } else { production.last_terminal() };
        grammar.rank(&mut production, giver);
        grammar.productions[id] = production;
    }
}

/// About `percent` of the productions that have one symbol.
pub fn random_identities(rng: &mut Rng, grammar: &Grammar, percent: usize) -> IdSet<ProductionId> {
    let mut identities = IdSet::new(grammar.productions.len());
    for (id, production) in grammar.productions.iter() {
        if production.symbols.len() == 1 && rng.percent(percent) {
            identities.insert(id);
        }
    }
    identities
}

/// A grammar and its table. It may have conflicts, but they never make it reduce without end.
pub fn random_table(rng: &mut Rng) -> (Grammar, Table) {
    loop {
        let mut grammar = random_grammar(rng);
        if rng.percent(50) {
            random_precedence(rng, &mut grammar);
        }
        let table = crate::table(&grammar, rng.pick(&Algorithm::ALL));
        let has_empty = grammar.productions.values().iter().any(|p| p.symbols.is_empty());
        let decided = table.rows.values().iter().any(|row| !row.decisions.is_empty());
        if !has_empty || (table.conflicts.is_empty() && !decided) {
            return (grammar, table);
        }
    }
}
