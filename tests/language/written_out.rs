//! `?`, `*`, `+` and groups against an oracle: the same grammar with all its cases written out.

use crate::{compile_rules, messages};
use lr_core::automaton::Automaton;
use lr_core::grammar::{ProductionId, TerminalId};
use lr_core::lower::Step;
use lr_core::pipeline::{Built, Compiled};
use lr_tests::{Rng, run};
use std::collections::BTreeMap;

enum Symbol {
    Plain(&'static str),
    Repeat(Box<Symbol>, char),
    Group(Vec<Vec<Symbol>>),
}

/// Symbols, each with whether it may give the precedence.
type Case = Vec<(String, bool)>;

impl Symbol {
    fn random(rng: &mut Rng, depth: usize) -> Self {
        match if depth == 0 { 9 } else { rng.below(10) } {
            0..3 => {
                Self::Repeat(Self::random(rng, depth - 1).into(), rng.pick(&['?', '?', '*', '+']))
            }
            3 => Self::Group(vec![sequence(rng, 2, depth - 1)]),
            4 => Self::Group(vec![sequence(rng, 1, depth - 1), sequence(rng, 1, depth - 1)]),
            _ => Self::Plain(rng.pick(&["A", "A", "B", "B", "C", "C", "r0", "r1"])),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Plain(name) => (*name).to_owned(),
            Self::Repeat(inner, mark) => format!("{}{mark}", inner.text()),
            Self::Group(choices) => {
                format!("({})", Vec::from_iter(choices.iter().map(|c| text(c))).join("|"))
            }
        }
    }

    /// Adds the left-recursive rules that it needs to `lists`.
    fn cases(&self, lists: &mut BTreeMap<String, (String, Vec<Case>)>) -> Vec<Case> {
        match self {
            Self::Plain(name) => vec![vec![((*name).to_owned(), !name.starts_with('r'))]],
            Self::Group(choices) => choices.iter().flat_map(|c| cases(c, lists)).collect(),
            Self::Repeat(inner, '?') => {
                let mut cases = inner.cases(lists);
                cases.iter_mut().flatten().for_each(|symbol| symbol.1 = false);
                [cases, vec![Vec::new()]].concat()
            }
            Self::Repeat(inner, mark) => {
                let (elements, name) = (inner.cases(lists), format!("plus{}", lists.len()));
                let name = lists.entry(inner.text()).or_insert((name, elements)).0.clone();
                let mut cases = vec![vec![(name, false)]];
                cases.extend((*mark == '*').then(Vec::new));
                cases
            }
        }
    }
}

fn sequence(rng: &mut Rng, least: usize, depth: usize) -> Vec<Symbol> {
    (0..least + rng.below(3 - least.min(1))).map(|_| Symbol::random(rng, depth)).collect()
}

fn text(symbols: &[Symbol]) -> String {
    Vec::from_iter(symbols.iter().map(Symbol::text)).join(" ")
}

fn cases(symbols: &[Symbol], lists: &mut BTreeMap<String, (String, Vec<Case>)>) -> Vec<Case> {
    symbols.iter().fold(vec![Vec::new()], |prefixes, symbol| {
        let ends = symbol.cases(lists);
        prefixes.iter().flat_map(|p| ends.iter().map(move |end| [&p[..], end].concat())).collect()
    })
}

/// An alternative with the precedence that the sugared one has, or `None` if no `#[prec]` says it.
fn alternative(prefix: &str, case: &Case, action: &str, ranked: bool) -> Option<String> {
    let words = Vec::from_iter(case.iter().map(|symbol| symbol.0.as_str())).join(" ");
    let prec = match case.iter().rfind(|symbol| symbol.1) {
        _ if !ranked => String::new(),
        Some(last) => format!("#[prec({})]", last.0),
        None if words.contains(['A', 'B', 'C']) => return None,
        None => String::new(),
    };
    Some(format!("{prec} {prefix} {words} => {action},"))
}

/// A grammar with sugar, and without. Each alternative's action is its number.
fn random_pair(rng: &mut Rng, ranked: bool) -> Option<(String, String)> {
    let levels = if ranked { "precedence { left A; right B; nonassoc C; }" } else { "" };
    let (mut sugared, mut plain, mut lists) =
        (levels.to_owned(), levels.to_owned(), BTreeMap::new());
    for (rule, head) in ["pub r0 {", "r1 {"].into_iter().enumerate() {
        sugared += head;
        plain += head;
        for number in 0..1 + rng.below(3) {
            let (symbols, action) = (sequence(rng, 1, 2), format!("{rule}{number}"));
            sugared += &format!("{} => {action},", text(&symbols));
            for case in cases(&symbols, &mut lists) {
                plain += &alternative("", &case, &action, ranked)?;
            }
        }
        sugared += "}";
        plain += "}";
    }
    for (name, elements) in lists.values() {
        plain += &format!("{name} {{");
        for prefix in ["", name] {
            for case in elements {
                plain += &alternative(prefix, case, "()", ranked)?;
            }
        }
        plain += "}";
    }
    (plain.len() < 1500).then_some((sugared, plain))
}

fn is_sound(compiled: &Compiled) -> bool {
    compiled.built.as_ref().is_some_and(|built| built.table.conflicts.is_empty())
}

/// Precedence can cut off states, and their conflicts with them. What follows a rule is never cut
/// off, so there the two grammars differ; but such a grammar has alternatives that cannot match.
fn has_lost_states(compiled: &Compiled) -> bool {
    let Built { grammar, sets, table, algorithm, .. } = compiled.built.as_ref().unwrap();
    Automaton::new(grammar, sets, *algorithm).unwrap().states.len() > table.states.len()
}

/// The numbered actions that run on `input`, if it is accepted.
fn actions(compiled: &Compiled, input: &[TerminalId]) -> Option<Vec<String>> {
    let (built, code) = (compiled.built.as_ref().unwrap(), compiled.code.as_ref().unwrap());
    let action = |&(id, _): &(ProductionId, usize)| match code.recipes[id].steps.last()? {
        Step::Call(action, _) => Some(code.actions[*action].body.to_string()).filter(|b| b != "()"),
        _ => None,
    };
    let run = run(&built.grammar, &built.table, input);
    run.error.is_none().then(|| run.reductions.iter().filter_map(action).collect())
}

fn compare(seed: u64, ranked: bool) {
    let inputs = (0..=5).flat_map(|length| {
        let input = move |n: u32| (0..length).map(move |at| TerminalId(2 + n / 3_u32.pow(at) % 3));
        (0..3_u32.pow(length)).map(move |n| Vec::from_iter(input(n)))
    });
    let (inputs, mut rng, mut compared) = (Vec::from_iter(inputs), Rng(seed), 0);
    while compared < 100 {
        let Some((sugared, plain)) = random_pair(&mut rng, ranked) else { continue };
        let oracle = compile_rules(&plain);
        if !is_sound(&oracle) || has_lost_states(&oracle) {
            continue;
        }
        compared += 1;
        let compiled = compile_rules(&sugared);
        assert!(is_sound(&compiled), "{sugared}\n{plain}\n{:?}", messages(&compiled));
        for input in &inputs {
            assert_eq!(actions(&compiled, input), actions(&oracle, input), "{sugared}\n{input:?}");
        }
    }
}

#[test]
fn sugar_parses_as_its_cases_do() {
    compare(1, false);
}

#[test]
fn sugar_parses_as_its_cases_do_under_precedence() {
    compare(2, true);
}

/// The productions of a grammar that has neither errors nor conflicts, without `$accept`'s.
fn productions(rules: &str) -> Vec<String> {
    let compiled = compile_rules(rules);
    assert!(is_sound(&compiled), "{:?}", messages(&compiled));
    let grammar = compiled.built.unwrap().grammar;
    let own = grammar.productions.ids().take(grammar.productions.len() - 1);
    own.map(|id| grammar.production_text(id)).collect()
}

fn twenty_options() -> String {
    ('A'..='T').map(|letter| format!("{letter}? ")).collect()
}

#[test]
fn twenty_options_without_conflict_are_not_inlined() {
    assert_eq!(productions(&format!("pub s {{ {} }}", twenty_options())).len(), 1 + 20 * 2);
}

#[test]
fn twenty_options_in_conflict_grow_linearly() {
    let count = productions(&format!("pub s {{ {}, T Z }}", twenty_options())).len();
    assert_eq!(count, 20 + 1 + 19 * 2);
}

#[test]
fn only_the_use_in_conflict_is_inlined() {
    let expected = ["s → A B", "s → B", "s → A B C", "s → Z A? Y A?", "A? → A", "A? → ε"];
    assert_eq!(productions("pub s { A? B, A B C, Z A? Y A? }"), expected);
}

#[test]
fn rules_are_named_as_they_were_written() {
    let expected = [
        "s → pair<A, B+> list<(C D | E), F>",
        "pair<A, B+> → A B+",
        "B+ → B",
        "B+ → B+ B",
        "(C D | E) → C D",
        "(C D | E) → E",
        "list1<(C D | E), F> → (C D | E)",
        "list1<(C D | E), F> → list1<(C D | E), F> F (C D | E)",
        "list<(C D | E), F> → list1<(C D | E), F>",
        "list<(C D | E), F> → ε",
    ];
    let rules = "pub s { pair<A, B+> list<(C D | E), F> } pair<X, Y> { X Y }";
    assert_eq!(productions(rules), expected);
}

#[test]
fn an_ambiguous_run_of_options_stays_a_conflict() {
    let compiled = compile_rules(&format!("pub s {{ {} }}", "A? ".repeat(20)));
    let built = compiled.built.expect("no limit is met");
    assert!(!built.table.conflicts.is_empty());
    assert!(built.grammar.productions.len() < 500);
}

#[test]
fn passing_a_value_on_needs_no_step() {
    let rules = "pub a -> u8 { x:b => x, A x:b B => x, C b } b -> u8 { D => 1 }";
    let code = compile_rules(rules).code.unwrap();
    assert_eq!(code.actions.len(), 1);
    assert!(code.recipes.values()[..3].iter().all(|recipe| recipe.steps.is_empty()));
}

#[test]
fn a_grammar_that_uses_no_span_computes_none() {
    let code = compile_rules("#[span(at)] pub a -> u8 { A x:b => x.at, error => 1 } b { B }").code;
    let steps = code.as_ref().unwrap().recipes.values().iter().flat_map(|recipe| &recipe.steps);
    assert_eq!(steps.filter(|step| matches!(step, Step::Span(_))).count(), 0);
}
