//! The real driver on packed tables, against the textbook's driver on plain ones.

use lr_core::automaton::Algorithm;
use lr_core::collections::IdSet;
use lr_core::grammar::{Grammar, ProductionId, TerminalId};
use lr_core::table::Table;
use lr_tests::{
    Loaded, Rng, Sentences, damage, expected, random_grammar, random_identities, random_precedence,
    run, table,
};

/// Compares both layouts with the plain table on random inputs. Gives how many were refused.
pub fn compare(
    rng: &mut Rng,
    grammar: &Grammar,
    table: &Table,
    inputs: usize,
    size: usize,
) -> usize {
    let identities = random_identities(rng, grammar, 80);
    let layouts = [false, true].map(|sparse| Loaded::new(grammar, table, &identities, sparse));
    let (sentences, mut refused) = (Sentences::new(grammar), 0);
    for _ in 0..inputs {
        let choices = rng.below(size);
        let mut input = sentences.random(rng, choices);
        input.retain(|&terminal| terminal != TerminalId::ERROR);
        if rng.percent(60) {
            input = damage(rng, grammar, &input);
        }
        if rng.percent(5) {
            // A token that is no terminal.
            input.insert(rng.below(input.len() + 1), TerminalId(grammar.terminals.len() as u32));
        }
        let mut plain = run(grammar, table, &input);
        plain.reductions.retain(|reduction| !identities.contains(reduction.0));
        let wanted = plain.error.map(|at| expected(grammar, table, &input[..at]));
        for loaded in &layouts {
            let (packed, mut listed) = loaded.run(&input);
            listed.sort();
            assert_eq!(packed.error, plain.error, "{input:?} in {grammar:?}");
            // Where reductions have no end, the two drivers give up at different depths.
            assert!(plain.endless || packed == plain, "{input:?} in {grammar:?}");
            assert_eq!(listed, wanted.clone().unwrap_or_default(), "{input:?} in {grammar:?}");
        }
        refused += usize::from(wanted.is_some());
    }
    refused
}

#[test]
fn packed_tables_act_as_plain_ones_and_expect_what_brute_force_finds() {
    let (mut rng, mut refused) = (Rng(2), 0);
    for round in 0..1500 {
        let mut grammar = random_grammar(&mut rng);
        if round % 2 == 0 {
            random_precedence(&mut rng, &mut grammar);
        }
        let table = table(&grammar, Algorithm::ALL[round % 5]);
        refused += compare(&mut rng, &grammar, &table, 10, 12);
    }
    assert!((5_000..14_000).contains(&refused), "{refused} of 15,000 were refused");
}

/// Long chains of identities, and rows that are wide enough to share templates.
#[test]
fn so_they_do_for_a_ladder_of_operators_with_many_keywords() {
    let mut text = String::from("s -> ε | s e0 . | s let word = e3 . | s show e7 , e0 . ;");
    for level in 0..12 {
        text += &format!(" e{level} -> e{level} op{level} e{0} | e{0} ;", level + 1);
    }
    text += " e12 -> ( e0 ) | - e12 | word | word ( ) | [ e5 ] ; word -> let2";
    text.extend((0..40).map(|n| format!(" | k{n}")));
    let grammar = lr_tests::grammar(&text);
    let (table, mut rng) = (table(&grammar, Algorithm::Lalr), Rng(3));
    assert!(table.conflicts.is_empty());
    let refused: usize = (0..6).map(|_| compare(&mut rng, &grammar, &table, 25, 80)).sum();
    assert!(refused > 40);
}

#[test]
fn identity_reductions_are_not_made() {
    let grammar = lr_tests::grammar("e -> e + t | t ; t -> t * f | f ; f -> ( e ) | id");
    let table = table(&grammar, Algorithm::Lalr);
    let (sets, named) = (&lr_core::grammar::Sets::new(&grammar), &IdSet::new(grammar.rules.len()));
    let identities = &random_identities(&mut Rng(0), &grammar, 100);
    let source = lr_core::pack::Source {
        with_exits: false,
        contextual: &[],
        grammar: &grammar,
        sets,
        table: &table,
        identities,
        named,
        has_value: &|_| false,
    };
    let mut made = lr_core::pack::Packed::new(source).unwrap().productions;
    made.sort();
    assert_eq!(made, [0, 2, 4].map(ProductionId));
}
