//! Seeded random grammars, with every alternative marked, beside [`BruteForce`].

use lr_core::automaton::Algorithm;
use lr_core::diagnostic::Origin;
use lr_core::grammar::{Grammar, Mark, ProductionId, Sets, Symbol, TerminalId};
use lr_core::pack::keep_meetings;
use lr_runtime::__private::{Push, parse, recover};
use lr_runtime::{ParseError, with_text};
use lr_tests::{
    BruteForce, Loaded, Rng, Sentences, damage, grammar, random_grammar, random_identities, table,
};

#[derive(Debug, PartialEq)]
enum Outcome {
    Actions(Vec<ProductionId>),
    Ambiguous,
    /// At this token, with these terminals expected.
    Refused(usize, Vec<TerminalId>),
}

fn outcome(error: Option<&ParseError>, actions: Vec<ProductionId>) -> Outcome {
    match error {
        None => Outcome::Actions(actions),
        Some(ParseError::Ambiguous { .. }) => Outcome::Ambiguous,
        Some(error @ ParseError::Unexpected { span, .. }) => {
            let mut expected = Vec::from_iter(
                error.expected().iter().map(|each| TerminalId(each.name().parse().unwrap())),
            );
            expected.sort();
            Outcome::Refused(span.start, expected)
        }
        Some(other) => panic!("{other}"),
    }
}

fn by_brute_force(grammar: &Grammar, sets: &Sets, input: &[TerminalId]) -> Outcome {
    if let Some(best) = BruteForce::new(grammar, sets, input).parse() {
        return if best.has_tie { Outcome::Ambiguous } else { Outcome::Actions(best.order) };
    }
    let is_prefix = |input: &[TerminalId]| BruteForce::new(grammar, sets, input).is_prefix();
    let at = (0..input.len()).find(|&at| !is_prefix(&input[..=at])).unwrap_or(input.len());
    let expected = grammar.terminals.ids().filter(|&terminal| match terminal {
        TerminalId::END => BruteForce::new(grammar, sets, &input[..at]).parse().is_some(),
        _ => is_prefix(&[&input[..at], &[terminal]].concat()),
    });
    Outcome::Refused(at, expected.collect())
}

/// Counts the inputs by their outcome.
fn check(mut grammar: Grammar, rng: &mut Rng, counts: &mut [usize; 3]) {
    let has_priorities = rng.percent(60);
    for production in grammar.productions.values_mut() {
        production.mark = Some(Mark { origin: Origin::GRAMMAR, allows_ambiguity: false });
        production.priority =
            if has_priorities && rng.percent(60) { rng.below(4) as u16 } else { 0 };
    }
    let (sets, table) = (Sets::new(&grammar), table(&grammar, rng.pick(&Algorithm::ALL)));
    if table.forks.is_empty() {
        return;
    }
    let mut identities = random_identities(rng, &grammar, 50);
    keep_meetings(&grammar, &table, &mut identities);
    let loaded = Loaded::new(&grammar, &table, &identities, rng.percent(50));
    let sentences = Sentences::new(&grammar);
    let text = Vec::from_iter(
        grammar.productions.iter().map(|(id, own)| (grammar.production_text(id), own.priority)),
    );
    for round in 0..10 {
        let mut input = sentences.random(rng, 1 + round);
        if round % 3 == 0 {
            input = damage(rng, &grammar, &input);
        }
        input.truncate(8);
        let mut wanted = by_brute_force(&grammar, &sets, &input);
        match &mut wanted {
            Outcome::Actions(order) => {
                order.retain(|&id| !identities.contains(id));
                counts[0] += 1;
            }
            Outcome::Ambiguous => counts[1] += 1,
            Outcome::Refused(..) => counts[2] += 1,
        }
        let (tokens, start) = (|| input.iter().copied(), loaded.start);
        let names =
            Vec::from_iter(tokens().map(|terminal| grammar.name(Symbol::Terminal(terminal))));

        // A tie can be decided, and so reported, before a later token is refused.
        let agrees = |got: Outcome, way: &str| {
            let is_early_tie = got == Outcome::Ambiguous && matches!(wanted, Outcome::Refused(..));
            assert!(
                got == wanted || is_early_tie,
                "{way}: {got:?}, not {wanted:?}: {text:?} {names:?}"
            );
        };

        let mut log = Vec::new();
        let error = parse(loaded.forking_logger(|id| log.push(id)), start, tokens(), |_| ()).err();
        agrees(outcome(error.as_ref(), log), "parse");

        let mut log = Vec::new();
        let mut parser = Push::new(loaded.forking_logger(|id| log.push(id)), start);
        let pushed =
            tokens().try_for_each(|token| parser.push(token).map_err(|refusal| refusal.error));
        let error = pushed.and_then(move |()| parser.finish(|_| ())).err();
        agrees(outcome(error.as_ref(), log), "push");

        let mut log = Vec::new();
        let recovered = recover(loaded.forking_logger(|id| log.push(id)), start, tokens(), |_| ());
        agrees(outcome(recovered.errors.first(), log), "recover");

        // With a text, a repair may come before the refused token, so only the verdict is the same.
        let (source, spanned) =
            ("x".repeat(input.len()), tokens().zip(0..).map(|(token, at)| (token, at..at + 1)));
        let recovered =
            recover(loaded.forking_logger(drop), start, with_text(&source, spanned), |_| ());
        assert_eq!(
            recovered.errors.is_empty(),
            matches!(wanted, Outcome::Actions(_)),
            "{text:?} {names:?}"
        );
        assert!(recovered.value.is_some(), "{text:?} {names:?} {:?}", recovered.errors);
    }
}

fn check_random(seeds: std::ops::Range<u64>) {
    let mut counts = [0; 3];
    for seed in seeds {
        let rng = &mut Rng(seed);
        check(random_grammar(rng), rng, &mut counts);
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn random_grammars_agree_with_brute_force() {
    check_random(0..150);
}

#[test]
#[ignore = "slow"]
fn many_more_random_grammars_agree_with_brute_force() {
    check_random(150..1_500);
}

#[test]
fn empty_rules_and_hidden_recursion_agree_with_brute_force() {
    let mut counts = [0; 3];
    for text in [
        "S -> A S b | x ; A -> ε",
        "S -> a S A | ε ; A -> ε",
        "S -> A A S b | x ; A -> ε | t",
        "S -> M | N ; M -> A M b | x ; N -> A N c | x ; A -> ε",
        "S -> b A ; A -> a A B | ε ; B -> ε | b",
        "S -> S S S | S S | b",
        "S -> a S a | b S b | ε",
    ] {
        (0..12).for_each(|seed| check(grammar(text), &mut Rng(seed), &mut counts));
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}
