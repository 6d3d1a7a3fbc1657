//! The ties that are reported for random grammars, judged by a brute force that knows nothing of LR.

use lr_core::automaton::Algorithm;
use lr_core::diagnostic::Origin;
use lr_core::explain::{self, Effort, Subject, TiedInput};
use lr_core::grammar::{Grammar, Mark, ProductionId, RuleId, Sets, Symbol, TerminalId};
use lr_tests::{Rng, random_grammar, table};
use std::collections::BTreeSet;

/// The rules that derive each stretch of one input.
struct Chart<'a> {
    grammar: &'a Grammar,
    input: &'a [TerminalId],
    derived: BTreeSet<(RuleId, usize, usize)>,
}

impl Chart<'_> {
    /// Each way in which `rule` derives a stretch: a production, and the bounds of its symbols.
    fn ways(&self, rule: RuleId, from: usize, to: usize) -> Vec<(ProductionId, Vec<usize>)> {
        let mut ways = Vec::new();
        let mut pending: Vec<_> =
            self.grammar.rules[rule].productions.iter().map(|&id| (id, vec![from])).collect();
        while let Some((id, bounds)) = pending.pop() {
            let at = bounds[bounds.len() - 1];
            let Some(&symbol) = self.grammar.productions[id].symbols.get(bounds.len() - 1) else {
                ways.extend((at == to).then_some((id, bounds)));
                continue;
            };
            let fits = |&end: &usize| match symbol {
                Symbol::Terminal(terminal) => end == at + 1 && self.input[at] == terminal,
                Symbol::Rule(rule) => self.derived.contains(&(rule, at, end)),
            };
            pending.extend((at..=to).filter(fits).map(|end| (id, [&bounds[..], &[end]].concat())));
        }
        ways
    }

    /// The ways with the highest priority and then the greatest sum of priorities, and that sum.
    fn best(&self, rule: RuleId, from: usize, to: usize) -> (Vec<(ProductionId, Vec<usize>)>, u32) {
        let rank = |(id, bounds): &(ProductionId, Vec<usize>)| {
            let own = &self.grammar.productions[*id];
            let sums = own.symbols.iter().zip(bounds.windows(2)).map(|part| match part {
                (&Symbol::Rule(rule), &[from, to]) => self.best(rule, from, to).1,
                _ => 0,
            });
            (own.priority, u32::from(own.priority) + sums.sum::<u32>())
        };
        let ways =
            Vec::from_iter(self.ways(rule, from, to).into_iter().map(|way| (rank(&way), way)));
        let best = ways.iter().map(|way| way.0).max().unwrap_or_default();
        (ways.into_iter().filter(|way| way.0 == best).map(|way| way.1).collect(), best.1)
    }
}

/// The productions that tie in `input`, in a reading that no priority rules out.
fn tied(grammar: &Grammar, input: &[TerminalId]) -> Vec<ProductionId> {
    let mut chart = Chart { grammar, input, derived: BTreeSet::new() };
    for (from, to) in (0..=input.len()).flat_map(|to| (0..=to).rev().map(move |from| (from, to))) {
        while let Some(rule) = grammar.rules.ids().find(|&rule| {
            !chart.derived.contains(&(rule, from, to)) && !chart.ways(rule, from, to).is_empty()
        }) {
            chart.derived.insert((rule, from, to));
        }
    }
    let (mut tied, mut seen) = (Vec::new(), BTreeSet::new());
    let mut pending = vec![(grammar.starts().next().unwrap(), 0, input.len())];
    while let Some((rule, from, to)) = pending.pop() {
        let ways = chart.best(rule, from, to).0;
        for (id, bounds) in &ways {
            tied.extend((ways.len() > 1).then_some(*id));
            for (at, &symbol) in grammar.productions[*id].symbols.iter().enumerate() {
                if let Symbol::Rule(rule) = symbol
                    && seen.insert((rule, bounds[at], bounds[at + 1]))
                {
                    pending.push((rule, bounds[at], bounds[at + 1]));
                }
            }
        }
    }
    tied
}

#[test]
fn every_reported_tie_is_real() {
    let (mut ties, mut without) = (0, 0);
    for seed in 0..1000 {
        let rng = &mut Rng(seed);
        let mut grammar = random_grammar(rng);
        for production in grammar.productions.values_mut() {
            production.mark = Some(Mark { origin: Origin::GRAMMAR, allows_ambiguity: false });
            production.priority = rng.pick(&[0, 0, 1, 2]);
        }
        let (grammar, algorithm) = (&grammar, rng.pick(&Algorithm::ALL));
        let (sets, table) = (&Sets::new(grammar), &table(grammar, algorithm));
        let subject = Subject { grammar, sets, table, algorithm };
        let errors = explain::ties(subject, Effort::Build, &|_| String::new()).found;
        without += usize::from(errors.is_empty() && !table.forks.is_empty());
        for TiedInput { sentence, error } in errors {
            let tied = tied(grammar, &sentence);
            for origin in error.labels.iter().map(|label| label.0).chain([error.origin]) {
                let is_tied = tied.iter().any(|&id| grammar.productions[id].origin == origin);
                assert!(is_tied, "seed {seed}: {error:#?}");
            }
            ties += 1;
        }
    }
    assert!(ties > 200 && without > 80, "{ties} {without}");
}
