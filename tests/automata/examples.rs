//! The examples of conflicts, judged by a count of derivations that knows nothing of LR.

use crate::textbook::{ASSIGNMENTS, DANGLING_ELSE, FOUR_OPERATORS, NOT_LALR, TWO_LEVELS, TWO_WAYS};
use lr_core::automaton::Algorithm;
use lr_core::diagnostic::Origin;
use lr_core::explain::{Cause, Dialect, Effort, Explanation, Step, Subject};
use lr_core::grammar::{Grammar, RuleId, Sets, Symbol};
use lr_tests::{Rng, grammar, random_grammar, random_precedence, table};
use std::collections::BTreeMap;

pub fn explain(
    grammar: &Grammar,
    algorithm: Algorithm,
    effort: Effort,
    dialect: Dialect,
) -> Explanation {
    let (sets, table) = (&Sets::new(grammar), &table(grammar, algorithm));
    let locate = |origin: Origin| format!("src/parser.rs:{}", origin.0);
    Explanation::new(Subject { grammar, sets, table, algorithm }, effort, dialect, &locate)
}

/// Whether `root` derives `leaves` in no way, one way, or more (2).
fn derivations(grammar: &Grammar, root: RuleId, leaves: &[Symbol]) -> usize {
    let mut ways: BTreeMap<(Symbol, usize, usize), usize> = BTreeMap::new();
    loop {
        let mut next: BTreeMap<_, _> =
            (0..leaves.len()).map(|at| ((leaves[at], at, at + 1), 1)).collect();
        for production in grammar.productions.values() {
            for start in 0..=leaves.len() {
                let mut ends = vec![(start, 1)];
                for &symbol in &production.symbols {
                    let mut further: BTreeMap<usize, usize> = BTreeMap::new();
                    for (from, count) in ends {
                        for (key, more) in ways.range((symbol, from, 0)..(symbol, from + 1, 0)) {
                            *further.entry(key.2).or_default() += count * more;
                        }
                    }
                    ends = further.into_iter().collect();
                }
                for (end, count) in ends {
                    let total =
                        next.entry((Symbol::Rule(production.rule), start, end)).or_default();
                    *total = (*total + count).min(2);
                }
            }
        }
        if next == ways {
            return ways.get(&(Symbol::Rule(root), 0, leaves.len())).copied().unwrap_or(0);
        }
        ways = next;
    }
}

/// The headline, the notes and the example all have the same terminal next.
fn assert_speaks_of_one_terminal(grammar: &Grammar, Cause { clashes, diagnostic, .. }: &Cause) {
    let between = |text: &str, start: &str, ends: &[&str]| {
        let rest = text.replace('\n', " ").split_once(start)?.1.to_owned();
        ends.iter().find_map(|end| Some(rest.split_once(end)?.0.to_owned()))
    };
    let named =
        between(&diagnostic.message, "conflict on ", &[" after ", " at the start"]).unwrap();
    assert_eq!(between(&diagnostic.notes[0], "with ", &[" next"]).as_ref(), Some(&named));
    for note in &diagnostic.notes[2..] {
        let subjects = [
            between(note, "the lookahead ", &[" has none"]),
            between(note, "a dangling else: ", &[" can belong"]),
            between(note, "has one: after ", &[" comes"]),
            between(note, "", &[" can continue"]),
        ];
        assert!(subjects.iter().flatten().all(|subject| *subject == named), "{diagnostic:#?}");
    }
    let example = clashes[0].example.as_ref().unwrap();
    for (derivation, other) in example.derivations.iter().zip(["second", "first"]) {
        // A weak algorithm also reduces where the terminal cannot follow. The note must say so.
        let says = |which: &str| {
            diagnostic.notes[1].starts_with(&format!("{which} is right with {named} next"))
        };
        if says("neither") || says(&format!("only the {other}")) {
            continue;
        }
        let next = derivation.leaves().into_iter().skip_while(Option::is_some).flatten().next();
        let shown = next.map(|symbol| match grammar.name(symbol) {
            "$" => "the end of the input".to_owned(),
            name => format!("`{name}`"),
        });
        assert!(shown.is_none_or(|shown| shown == named), "{diagnostic:#?}");
    }
}

#[test]
fn the_headline_the_notes_and_the_example_have_one_terminal() {
    let mut causes = 0;
    for seed in 1000..1400 {
        let rng = &mut Rng(seed);
        let mut grammar = random_grammar(rng);
        if seed % 2 == 0 {
            random_precedence(rng, &mut grammar);
        }
        let algorithm = rng.pick(&Algorithm::ALL);
        for cause in
            explain(&grammar, algorithm, Effort::Build, Dialect::Macro).causes.iter().take(10)
        {
            assert_speaks_of_one_terminal(&grammar, cause);
            causes += 1;
        }
    }
    assert!(causes > 200, "{causes}");
}

#[test]
fn every_cause_of_a_random_grammar_has_a_true_example() {
    let (mut unifying, mut apart) = (0, 0);
    for seed in 0..80 {
        let rng = &mut Rng(seed);
        let mut grammar = random_grammar(rng);
        if seed % 3 == 0 {
            random_precedence(rng, &mut grammar);
        }
        let algorithm = Algorithm::ALL[seed as usize % 5];
        let explanation = explain(&grammar, algorithm, Effort::Build, Dialect::Macro);
        let mut cells: Vec<_> =
            explanation.causes.iter().flat_map(|c| c.conflicts.clone()).collect();
        cells.sort();
        assert_eq!(cells, Vec::from_iter(0..table(&grammar, algorithm).conflicts.len()), "{seed}");
        for cause in explanation.causes.iter().take(10) {
            let (clash, error) = (&cause.clashes[0], &cause.diagnostic);
            let example = clash.example.as_ref().unwrap_or_else(|| panic!("seed {seed}"));
            assert_eq!(error.message.contains("is ambiguous"), example.unifying, "seed {seed}");
            assert!(!error.helps.is_empty(), "seed {seed}");
            *(if example.unifying { &mut unifying } else { &mut apart }) += 1;
            for derivation in &example.derivations {
                let Step::Open(root) = derivation.steps[0] else { panic!("seed {seed}") };
                let leaves: Vec<Symbol> = derivation.leaves().into_iter().flatten().collect();
                let ways = derivations(&grammar, grammar.productions[root].rule, &leaves);
                assert!(ways > usize::from(example.unifying), "seed {seed}");
            }
            if !example.unifying && algorithm == Algorithm::Lr1 && seed % 3 != 0 {
                let [first, second] = example.derivations.each_ref().map(|d| d.leaves());
                let dot = first.iter().position(Option::is_none).unwrap();
                assert_eq!(first[..=dot + 1], second[..=dot + 1], "seed {seed}");
                assert_eq!(first[dot + 1], Some(Symbol::Terminal(clash.terminals[0])));
            }
        }
    }
    assert!(unifying > 25 && apart > 10, "{unifying} and {apart}");
}

/// The example of each cause: one text if it unifies, else two.
fn examples(text: &str, algorithm: Algorithm) -> Vec<String> {
    let grammar = grammar(text);
    let causes = explain(&grammar, algorithm, Effort::Build, Dialect::Macro).causes;
    let texts = causes.iter().map(|cause| {
        let example = cause.clashes[0].example.as_ref().unwrap();
        let [first, second] = example.derivations.each_ref().map(|d| d.text(&grammar));
        if example.unifying { first } else { format!("{first} / {second}") }
    });
    texts.collect()
}

#[test]
fn textbook_grammars_get_the_textbooks_examples() {
    let lalr = |text| examples(text, Algorithm::Lalr);
    assert_eq!(lalr(FOUR_OPERATORS), ["e + e • + e"]);
    assert_eq!(lalr(TWO_LEVELS), ["e + e • + e", "t * t • * t"]);
    assert_eq!(lalr(DANGLING_ELSE), ["if c then if c then s • else s"]);
    assert_eq!(lalr(TWO_WAYS), ["id id •"]);
    assert_eq!(lalr(NOT_LALR), ["a c • d / b c • d"]);
    assert_eq!(examples(ASSIGNMENTS, Algorithm::Slr), ["L • / L • = R"]);
}

#[test]
fn the_lookahead_is_reached_through_empty_and_nested_rules() {
    let text = "s -> a none rest | x y z ; a -> x ; none -> ε ; rest -> none deep q ; deep -> y w";
    assert_eq!(examples(text, Algorithm::Lalr), ["x • y w q / x • y z"]);
}

#[test]
fn parses_may_divide_a_rule_differently() {
    let text = "s -> a list b | c list ; a -> x ; c -> x ; list -> k item ; item -> i | i b";
    assert_eq!(examples(text, Algorithm::Lalr)[0], "x • k i b");
}

#[test]
fn a_false_example_does_not_replay() {
    let grammar = grammar(DANGLING_ELSE);
    let explanation = explain(&grammar, Algorithm::Lalr, Effort::Build, Dialect::Macro);
    let clash = &explanation.causes[0].clashes[0];
    let example = clash.example.as_ref().unwrap();
    assert!(example.replays(&grammar, clash));
    for side in 0..2 {
        for step in 0..example.derivations[side].steps.len() {
            let mut damaged = example.clone();
            damaged.derivations[side].steps.remove(step);
            assert!(!damaged.replays(&grammar, clash), "{side} {step}");
        }
    }
    let mut swapped = example.clone();
    swapped.derivations.swap(0, 1);
    assert!(!swapped.replays(&grammar, clash));
}

#[test]
fn thorough_effort_gives_every_clash_an_example() {
    let grammar = grammar(FOUR_OPERATORS);
    let explanation = explain(&grammar, Algorithm::Lalr, Effort::Thorough, Dialect::Macro);
    assert_eq!(explanation.unifying(), (16, 16));
}
