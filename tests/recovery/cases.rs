//! Grammars with both kinds of table, and the real drivers on them.

use lr_core::automaton::Algorithm;
use lr_core::collections::IdSet;
use lr_core::grammar::{Grammar, ProductionId, TerminalId};
use lr_core::table::Table;
use lr_runtime::__private::recover;
use lr_runtime::{Edit, ParseError, Terminal};
use lr_tests::{Loaded, Rng, Sentences, random_identities, random_table, run, table};
use std::cell::Cell;

pub struct Case {
    pub grammar: Grammar,
    pub table: Table,
    pub identities: IdSet<ProductionId>,
    pub loaded: Loaded,
}

/// All that can be seen of a call of `recover`.
pub struct Mended {
    pub has_value: bool,
    pub errors: Vec<ParseError>,
    /// As in [`lr_tests::Run`].
    pub reductions: Vec<(ProductionId, usize)>,
}

impl Case {
    /// Takes most productions of one symbol for identities, and either layout.
    pub fn new(rng: &mut Rng, grammar: Grammar, table: Table) -> Self {
        let identities = random_identities(rng, &grammar, 80);
        let loaded = Loaded::new(&grammar, &table, &identities, rng.percent(50));
        Self { grammar, table, identities, loaded }
    }

    pub fn of(text: &str) -> Self {
        let grammar = lr_tests::grammar(text);
        let table = table(&grammar, Algorithm::Lalr);
        Self::new(&mut Rng(1), grammar, table)
    }

    pub fn random(rng: &mut Rng) -> Self {
        let (grammar, table) = random_table(rng);
        Self::new(rng, grammar, table)
    }

    pub fn sentence(&self, rng: &mut Rng, most_choices: usize) -> Vec<TerminalId> {
        let choices = rng.below(most_choices);
        Sentences::new(&self.grammar).random(rng, choices)
    }

    /// Those that a token can be.
    pub fn terminals(&self) -> Vec<TerminalId> {
        self.grammar.terminals.ids().skip(2).collect()
    }

    /// The position of the token that the plain table refuses.
    pub fn refused(&self, input: &[TerminalId]) -> Option<usize> {
        run(&self.grammar, &self.table, input).error
    }

    /// What the plain table reduces, but for the identities.
    pub fn reductions(&self, input: &[TerminalId]) -> Vec<(ProductionId, usize)> {
        let mut reductions = run(&self.grammar, &self.table, input).reductions;
        reductions.retain(|reduction| !self.identities.contains(reduction.0));
        reductions
    }

    pub fn recover(&self, input: &[TerminalId]) -> Mended {
        let (read, mut reductions) = (Cell::new(0), Vec::new());
        let tokens = std::iter::from_fn(|| input.get(read.replace(read.get() + 1)).copied());
        let machine = self.loaded.logger(|id| reductions.push((id, read.get())));
        let recovered = recover(machine, self.loaded.start, tokens, |_| ());
        Mended { has_value: recovered.value.is_some(), errors: recovered.errors, reductions }
    }
}

pub fn id(terminal: Terminal) -> TerminalId {
    TerminalId(terminal.name().parse().unwrap())
}

pub fn productions(reductions: &[(ProductionId, usize)]) -> Vec<ProductionId> {
    reductions.iter().map(|reduction| reduction.0).collect()
}

/// `input` with the repairs of the `errors`, and the position after the last edit.
pub fn repaired(input: &[TerminalId], errors: &[ParseError]) -> (Vec<TerminalId>, usize) {
    let (mut output, mut copied) = (Vec::new(), 0);
    for edit in errors.iter().flat_map(ParseError::repair) {
        match *edit {
            Edit::Insert { terminal, at, .. } => {
                output.extend(&input[copied..at]);
                output.push(id(terminal));
                copied = at;
            }
            Edit::Delete { terminal, span, .. } => {
                assert_eq!(terminal.map(id), Some(input[span.start]));
                output.extend(&input[copied..span.start]);
                copied = span.end;
            }
            _ => unreachable!(),
        }
    }
    let edited = output.len();
    output.extend(&input[copied..]);
    (output, edited)
}
