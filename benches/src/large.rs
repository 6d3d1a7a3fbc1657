//! Parsing with the shapes of real grammars, and building their tables.

use crate::timing::{Entrant, best_of, compare};
use corpus::{Language, Parse, java, postgresql};
use lr_core::automaton::Algorithm;
use lr_core::collections::IdSet;
use lr_core::grammar::Sets;
use lr_core::pack::{Packed, Source};
use lr_tests::{Rng, Sentences, corpus_grammar};

const TOKENS: usize = 500_000;

pub fn parsing() {
    for Language { name, ours, bison, .. } in [java::LANGUAGE, postgresql::LANGUAGE] {
        let built = corpus_grammar(name);
        let (sentences, mut rng) = (Sentences::new(&built.grammar), Rng(1));
        let (mut inputs, mut tokens) = (Vec::new(), 0);
        while tokens < TOKENS {
            let sentence = sentences.random(&mut rng, 200);
            // Precedence refuses some sentences, and the short ones would time only the start.
            if sentence.len() >= 20
                && lr_tests::run(&built.grammar, &built.table, &sentence).error.is_none()
            {
                tokens += sentence.len();
                inputs.push(
                    sentence.iter().map(|terminal| terminal.0 as u16 - 2).collect::<Vec<_>>(),
                );
            }
        }
        let run = |parse: Parse, each: &mut dyn FnMut(&[u32])| {
            let mut log = Vec::with_capacity(1 << 16);
            for input in &inputs {
                log.clear();
                assert!(parse(input, &mut log));
                each(&log);
            }
        };
        let logs = [ours, bison].map(|parse| {
            let mut all = Vec::new();
            run(parse, &mut |log| all.extend_from_slice(log));
            all
        });
        assert!(logs[0] == logs[1], "the parsers reduce differently");
        let entrants: [Entrant<'_, ()>; 2] = [
            ("ours", Box::new(|| run(ours, &mut |_| {}))),
            ("bison", Box::new(|| run(bison, &mut |_| {}))),
        ];
        let (sentences, reductions) = (inputs.len(), logs[0].len() as f64 / tokens as f64);
        let title = format!(
            "{name}: {sentences} random sentences, {reductions:.1} reductions per token; ns per token"
        );
        compare(&title, tokens, &entrants);
    }
}

pub fn tables() {
    println!("\ntables\n{:<24}{:>12}{:>12}{:>9}", "", "ours", "bison", "ratio");
    for Language { name, bison_size, .. } in [java::LANGUAGE, postgresql::LANGUAGE] {
        let grammar = &corpus_grammar(name).grammar;
        let mut size = 0;
        let time = best_of(5, || {
            let (sets, table) = (&Sets::new(grammar), &lr_tests::table(grammar, Algorithm::Lalr));
            let (identities, named) =
                (&IdSet::new(grammar.productions.len()), &IdSet::new(grammar.rules.len()));
            size = Packed::new(Source {
                with_exits: false,
                contextual: &[],
                grammar,
                sets,
                table,
                identities,
                named,
                has_value: &|_| false,
            })
            .unwrap()
            .size();
        });
        let (bisons, bisons_time) = (bison_size(), crate::scratch::bison_time(name));
        let label = |what: &str| format!("{name}, {what}");
        println!(
            "{:<24}{size:>12}{bisons:>12}{:>9.2}",
            label("bytes"),
            size as f64 / bisons as f64
        );
        println!(
            "{:<24}{time:>12.3}{bisons_time:>12.3}{:>9.2}",
            label("seconds"),
            time / bisons_time
        );
    }
}
