//! Flags, beside the same grammar with every copy written out.

use crate::{compile, compile_rules, messages};
use lr_core::diagnostic::Origin;
use lr_core::explain::Effort;
use lr_core::grammar::{Grammar, Production, ProductionId, Sets, Symbol};
use lr_tests::{BruteForce, Rng, Sentences};

/// The flags that are on, and those that are off.
type Flags = (usize, usize);

enum Part {
    Terminal(usize),
    Rule { rule: usize, set: Flags, repeats: bool },
}

struct Alternative {
    rule: usize,
    when: Flags,
    parts: Vec<Part>,
}

const RULES: usize = 3;
const TERMINALS: [&str; 3] = ["A", "B", "C"];

fn random_alternatives(rng: &mut Rng) -> Vec<Alternative> {
    let flags = |rng: &mut Rng| {
        let (given, on) = (rng.pick(&[0, 0, 0, 1, 2, 3]), rng.below(4));
        (given & on, given & !on)
    };
    let alternative = |at: usize| {
        let mut parts = Vec::from_iter((0..rng.below(3)).map(|_| Part::Rule {
            rule: rng.below(RULES),
            set: flags(rng),
            repeats: rng.percent(20),
        }));
        // With a terminal in each alternative, no rule derives just itself.
        parts.insert(rng.below(parts.len() + 1), Part::Terminal(rng.below(TERMINALS.len())));
        Alternative { rule: at / 3, when: flags(rng), parts }
    };
    (0..3 * RULES).map(alternative).collect()
}

/// Alternative `n` stands on line `n + 2`.
fn with_flags(alternatives: &[Alternative]) -> String {
    let list = |(on, off): Flags, signs: [&str; 2], open: &str, close: &str| {
        let given = (0..2).filter(|bit| (on | off) >> bit & 1 == 1);
        let given = Vec::from_iter(given.map(|bit| format!("{}F{bit}", signs[on >> bit & 1])));
        if given.is_empty() { String::new() } else { format!("{open}{}{close}", given.join(", ")) }
    };
    let mut text = String::new();
    for (at, Alternative { rule, when, parts }) in alternatives.iter().enumerate() {
        if at % 3 == 0 {
            text += &format!(" r{rule} {{");
        }
        text += &format!("\n{}", list(*when, ["!", ""], "#[when(", ")]"));
        for part in parts {
            text += &match *part {
                Part::Terminal(terminal) => format!(" {}", TERMINALS[terminal]),
                Part::Rule { rule, set, repeats } => {
                    format!(
                        " r{rule}{}{}",
                        list(set, ["-", "+"], "[", "]"),
                        ["", "*"][usize::from(repeats)]
                    )
                }
            };
        }
        text += if at % 3 == 2 { " }" } else { "," };
    }
    format!("pub {text}")
}

/// Each rule four times. A production's origin is the line of its alternative.
fn written_out(alternatives: &[Alternative]) -> Grammar {
    let mut grammar = Grammar::default();
    let terminals = TERMINALS.map(|name| grammar.add_terminal(name.to_owned(), Origin::GRAMMAR));
    let mut add = |_| [0; 4].map(|_| grammar.add_rule(String::new(), Origin::GRAMMAR));
    let (rules, lists) = ([0; RULES].map(&mut add), [0; RULES].map(&mut add));
    for (&rule, &list) in rules.as_flattened().iter().zip(lists.as_flattened()) {
        grammar.rules[list].generated = true;
        for symbols in [vec![], vec![Symbol::Rule(list), Symbol::Rule(rule)]] {
            grammar.add_production(Production::new(list, symbols, Origin::GRAMMAR));
        }
    }
    for (Alternative { rule, when, parts }, line) in alternatives.iter().zip(2..) {
        for flags in (0..4).filter(|flags| flags & when.0 == when.0 && flags & when.1 == 0) {
            let symbols = parts.iter().map(|part| match *part {
                Part::Terminal(terminal) => Symbol::Terminal(terminals[terminal]),
                Part::Rule { rule, set, repeats } => {
                    Symbol::Rule([rules, lists][usize::from(repeats)][rule][flags & !set.1 | set.0])
                }
            });
            grammar.add_production(Production::new(
                rules[*rule][flags],
                symbols.collect(),
                Origin(line),
            ));
        }
    }
    grammar.add_start(rules[0][0]);
    grammar
}

/// `None` if the input is refused. Else the lines of the alternatives that derive it, or none if it is ambiguous.
fn derivation(
    grammar: &Grammar,
    words: &[&str],
    line: impl Fn(Origin) -> usize,
) -> Option<Vec<usize>> {
    let terminal = |word: &&str| grammar.terminals.iter().find(|it| it.1.name == *word).unwrap().0;
    let input = Vec::from_iter(words.iter().map(terminal));
    let best = BruteForce::new(grammar, &Sets::new(grammar), &input).parse()?;
    let written = |&id: &ProductionId| {
        let own = &grammar.productions[id];
        (!best.has_tie && !grammar.rules[own.rule].generated).then(|| line(own.origin))
    };
    Some(best.order.iter().filter_map(written).collect())
}

#[test]
fn random_grammars_derive_what_their_written_out_copies_do() {
    let mut counts = [0; 2];
    for seed in 0..150 {
        let rng = &mut Rng(seed);
        let alternatives = random_alternatives(rng);
        let (text, plain) = (with_flags(&alternatives), written_out(&alternatives));
        let compiled = compile_rules(&text);
        let Some(built) = &compiled.built else { continue };
        for round in 0..12 {
            // Sentences of each grammar, and words at random.
            let source = [&plain, &built.grammar][round % 2];
            let mut words = match round % 3 {
                0 => Vec::from_iter((0..1 + rng.below(4)).map(|_| rng.pick(&TERMINALS))),
                _ => (Sentences::new(source).random(rng, round).iter())
                    .map(|&id| source.name(Symbol::Terminal(id)))
                    .collect(),
            };
            words.truncate(7);
            let wanted = derivation(&plain, &words, |origin| origin.0 as usize);
            let line = |origin| compiled.spans[origin].0.start().line;
            assert_eq!(derivation(&built.grammar, &words, line), wanted, "{words:?} in {text}");
            counts[usize::from(wanted.is_some())] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

#[test]
fn a_rule_is_copied_only_for_the_flags_that_change_it() {
    let compiled = compile_rules(
        "pub s { A e[+C] block, e, B f[+D] } e { N, #[when(!C)] N block, P e[-C] Q } block { L R } f { e, #[when(D)] Z }",
    );
    let grammar = compiled.built.unwrap().grammar;
    let names = Vec::from_iter(grammar.rules.values()[1..].iter().map(|rule| &*rule.name));
    assert_eq!(names, ["s", "e[+C]", "block", "e", "f[+D]"]);
}

#[test]
fn a_conflict_shows_the_flags() {
    let rules = r#"parser P; match char { 'a' => A, '+' => "+" } pub s { e[+Sum] } e { A, #[when(Sum)] e "+" e }"#;
    let diagnostics = lr_tests::compile(rules, Some(Effort::Build)).diagnostics;
    assert!(format!("{:?}", diagnostics[0].notes).contains("e[+Sum]"), "{diagnostics:#?}");
}

fn reported(rules: &str) -> String {
    messages(&compile(&format!("parser P; match char {{ 'a' => A }} {rules}"))).join("; ")
}

#[test]
fn a_recursive_template_can_set_a_flag_of_its_argument() {
    let rules = "pub s { nest<e>[+Top] } nest<X> { X, A nest<X[-Top]> } e { error, #[when(Top)] error error }";
    assert_eq!(reported(rules), "");
}

#[test]
fn a_flag_that_is_only_set_or_only_tested_is_reported() {
    assert_eq!(reported("pub s { e[+Top] } e { A }"), "the flag `Top` is never tested");
    assert_eq!(reported("pub s { A, #[when(Top)] A A }"), "the flag `Top` is never set");
    assert!(
        reported("pub s { e[+Top] } e { A, #[when(!Top)] A A }")
            .starts_with("this alternative is never used")
    );
}

#[test]
fn a_forgotten_setter_is_reported_unless_cfg_has_removed_it() {
    assert!(reported("pub s { x[+Top], A x } x { #[when(Top)] A }").ends_with("can match nothing"));
    assert_eq!(reported("pub s { #[cfg(any())] A x[+Top], x } x { A, #[when(!Top)] A A }"), "");
}

#[test]
fn a_rule_that_nothing_reaches_stays() {
    let grammar =
        compile_rules("pub s { x[+Top] } x { #[when(Top)] A } old { B }").built.unwrap().grammar;
    assert!(grammar.rules.values().iter().any(|rule| rule.name == "old"));
}

#[test]
#[ignore = "slow"]
fn too_many_states_are_blamed_on_the_flags() {
    // Each of the eight copies has its own 4,500 states.
    let long = "A ".repeat(900);
    let rules = format!(
        "pub s {{ e }} e {{ B e[+X], C e[+Y], D e[+Z], #[when(X)] E, #[when(Y)] F, #[when(Z)] G, \
         H {long}, I {long}, J {long}, K {long}, L {long} }}"
    );
    let error = &compile_rules(&rules).diagnostics[0];
    let note = &error.notes[0];
    assert!(error.message.contains("states"), "{error:#?}");
    assert!(note.ends_with("`X` in 4, `Y` in 4, `Z` in 4"), "{error:#?}");
}
