//! The work of `recover`, with that of its searches, is linear in the input.

use super::{Executor, Queue};
use crate::api::Span;
use crate::driver::{Driver, Machine, Outcome, Stacks, Types, Values};
use crate::recogniser::CanTake;
use crate::repair::costs::Costs;
use crate::tables::{Layout, Tables};
use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::convert::Infallible;
use lr_core::automaton::Algorithm;
use lr_core::grammar::{Grammar, TerminalId};
use lr_core::table::Table;
use lr_tests::{Loaded, Rng, STATEMENTS, Sentences, random_identities, terminals};

struct Case {
    grammar: Grammar,
    tables: &'static Tables,
    start: u16,
}

impl Case {
    fn new(rng: &mut Rng, (grammar, table): (Grammar, Table)) -> Self {
        let identities = random_identities(rng, &grammar, 80);
        // `lr_tests` links the non-test build of this crate, whose `Tables` is a different type.
        let Loaded { tables, start, .. } = Loaded::new(&grammar, &table, &identities, false);
        let tables = Tables {
            forks: None,
            candidates: &[],
            layout: Layout::Dense { cells: Loaded::dense_cells(tables) },
            reductions: tables.reductions,
            eager: tables.eager,
            reduce: tables.reduce,
            error: tables.error,
            states: tables.states,
            valued: tables.valued,
            empty_with_lookahead: tables.empty_with_lookahead,
            max_depth: tables.max_depth,
            names: tables.names,
            phrases: &[],
            mistakes: &[],
            commitments: &[],
            unused: tables.unused,
        };
        Self { grammar, tables: Box::leak(tables.into()), start }
    }

    fn of(text: &str) -> Self {
        let grammar = lr_tests::grammar(text);
        let table = lr_tests::table(&grammar, Algorithm::Lalr);
        Self::new(&mut Rng(1), (grammar, table))
    }

    fn terminals(&self) -> Vec<TerminalId> {
        self.grammar.terminals.ids().skip(2).collect()
    }
}

/// A machine that counts its reductions.
struct Counter(&'static Tables, u64);

impl Types for () {
    fn discard(_: &mut Values<'_, Self>, _: usize) {
        unreachable!("no symbol has a value");
    }
}

impl Machine for Counter {
    type Token = TerminalId;
    type Payload = ();
    type Types = ();
    type Location = usize;
    type Error = Infallible;

    const SPANS: bool = false;

    fn tables(&self) -> &'static Tables {
        self.0
    }

    fn column(&mut self, token: &TerminalId, _: CanTake<'_>) -> u16 {
        token.0 as u16
    }

    fn classify(&mut self, token: TerminalId, can_take: CanTake<'_>) -> (u16, ()) {
        (self.column(&token, can_take), ())
    }

    fn shift<const CHAIN: bool>(
        to: &mut Driver<'_, '_, Self>,
        (): (),
        code: usize,
        at: Span,
    ) -> Outcome<Self> {
        to.shift(code, at);
        Ok(())
    }

    fn act(
        &mut self,
        _: usize,
        _: &mut Stacks<'_, (), usize>,
        _: usize,
    ) -> Result<(), Box<Infallible>> {
        self.1 += 1;
        Ok(())
    }
}

struct Mended {
    has_value: bool,
    errors: usize,
}

/// `sentence` cut short at `at`, and with each insertion, deletion and replacement there.
fn changes(case: &Case, sentence: &[TerminalId], at: usize) -> Vec<Vec<TerminalId>> {
    let (before, after) = sentence.split_at(at);
    let mut inputs = vec![before.to_vec(), [before, &after[1..]].concat()];
    for terminal in case.terminals() {
        inputs.extend([after, &after[1..]].map(|rest| [before, &[terminal], rest].concat()));
    }
    inputs
}

/// Recovers within `fixed` steps, and `per_token` more for each token.
#[track_caller]
fn recover_within(case: &Case, input: &[TerminalId], fixed: u64, per_token: u64) -> Mended {
    let mut source = Queue::new(Vec::new(), input.iter().copied(), None::<&str>);
    let mut recovery = Executor::new(Counter(case.tables, 0), case.start, &mut source);
    let recovered = recovery.run(false, |_| ());
    let steps = recovery.parser.memo.get().steps + recovery.parser.machine.1;
    assert!(
        steps <= fixed + per_token * input.len() as u64,
        "{steps} steps for {} tokens",
        input.len()
    );
    assert!(recovered.errors.is_empty() || recovery.parser.memo.get().steps > 0);
    Mended { has_value: recovered.value.is_some(), errors: recovered.errors.len() }
}

#[test]
fn every_truncation_and_change_of_one_token_gives_a_value() {
    let case = Case::of(STATEMENTS);
    let text = "try { do { id = id ( id , ( id + id ) * id ) . } while ( id ) . } finally { { } }";
    let sentence = terminals(&case.grammar, text);
    for input in (0..sentence.len()).flat_map(|at| changes(&case, &sentence, at)) {
        let mended = recover_within(&case, &input, 200_000, 10);
        assert!(mended.has_value && mended.errors <= 4, "{input:?}");
    }
}

#[test]
fn every_change_ends_within_the_bound_in_random_grammars() {
    let mut rng = Rng(10);
    for _ in 0..100 {
        let (built, choices) = (lr_tests::random_table(&mut rng), rng.below(12));
        let case = Case::new(&mut rng, built);
        let sentence = Sentences::new(&case.grammar).random(&mut rng, choices);
        for input in (0..sentence.len()).flat_map(|at| changes(&case, &sentence, at)) {
            recover_within(&case, &input, 100_000, 10);
        }
    }
}

/// At this length, a walk over the stack for each token would take many times the bound.
#[test]
fn every_change_ends_within_the_bound_in_long_lists_and_deep_nests() {
    let case = Case::of("s -> ε | x s | ( s ) s | [ l ] s ; l -> x | l , x");
    let n = 2_000;
    for text in
        ["x ".repeat(2 * n), "( ".repeat(n) + &") ".repeat(n), format!("[ {}x ]", "x , ".repeat(n))]
    {
        let sentence = terminals(&case.grammar, &text);
        for at in [0, n, sentence.len() - 1] {
            for input in changes(&case, &sentence, at) {
                // Only a truncation takes a full search, which fails, and then closes each bracket.
                let (fixed, per_token) =
                    if input.len() == at { (550_000, 150) } else { (1_000, 10) };
                assert!(recover_within(&case, &input, fixed, per_token).has_value);
            }
        }
    }
}

#[test]
fn random_tokens_use_up_the_allowance_and_then_take_few_steps_each() {
    let (case, mut rng) = (Case::of(STATEMENTS), Rng(11));
    let terminals = case.terminals();
    let input = Vec::from_iter((0..20_000).map(|_| rng.pick(&terminals)));
    recover_within(&case, &input, 4_000_000, 100);
}

#[test]
fn a_search_does_not_try_terminals_that_no_rule_uses() {
    let mut grammar = lr_tests::grammar("s -> a b");
    let used = grammar.terminals.len() - 2;
    let spare = grammar.terminals[TerminalId(2)].clone();
    grammar.terminals.push(spare);
    let table = lr_tests::table(&grammar, Algorithm::Lalr);
    let costs = Costs::new(&Counter(Case::new(&mut Rng(1), (grammar, table)).tables, 0));
    assert_eq!((costs.insertions.len(), costs.deletions.len()), (used, used + 3));
}
