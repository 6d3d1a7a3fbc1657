//! Random grammars with precedence against Bison's reports and parsers, and advice against Bison.

use crate::textbook::figures;
use lr_core::automaton::Algorithm;
use lr_core::grammar::{Associativity, Grammar, Precedence, RuleId, Symbol, TerminalId};
use lr_tests::{Rng, Sentences, damage, random_grammar, random_precedence, run, table};
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

const GRAMMARS: u64 = 120;

/// Terminal `n` has the code `300 + n`. Each action prints its production, and how many tokens
/// have been read.
fn yacc(grammar: &Grammar, prefix: &str, lr_type: &str) -> String {
    let mut text = format!("%define api.prefix {{{prefix}}}\n%define lr.type {lr_type}\n");
    // Canonical LR would otherwise have no default reductions.
    text += "%define lr.default-reduction most\n";
    let name = |terminal: TerminalId| format!("{prefix}_{}", terminal.0);
    for terminal in grammar.terminals.ids().skip(2) {
        writeln!(text, "%token {} {}", name(terminal), 300 + terminal.0).unwrap();
    }
    writeln!(text, "%token {prefix}_level0").unwrap();
    for level in 1..=3 {
        let at_level = |precedence: Option<Precedence>| precedence.filter(|p| p.level == level);
        let used = grammar.terminals.values().iter().find_map(|t| at_level(t.precedence));
        let Some(Precedence { associativity, .. }) = used else { continue };
        text += match associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssoc => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        for (id, _) in grammar.terminals.iter().filter(|t| at_level(t.1.precedence).is_some()) {
            write!(text, " {}", name(id)).unwrap();
        }
        writeln!(text, " {prefix}_level{level}").unwrap();
    }
    text += "%%\n";
    for (id, production) in grammar.productions.iter().filter(|p| p.1.rule != RuleId::ACCEPT) {
        write!(text, "{}:", grammar.rules[production.rule].name).unwrap();
        for &symbol in &production.symbols {
            match symbol {
                Symbol::Terminal(t) => write!(text, " {}", name(t)).unwrap(),
                rule => write!(text, " {}", grammar.name(rule)).unwrap(),
            }
        }
        let level = production.precedence.map_or(0, |precedence| precedence.level);
        writeln!(text, " %prec {prefix}_level{level} {{ reduced({}); }};", id.0).unwrap();
    }
    text
}

fn output(folder: &Path, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> String {
    let mut command = Command::new(program);
    let output = command.args(arguments).current_dir(folder).env("LC_ALL", "C").output();
    let output = output.unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// As [`figures`], from the text of a report.
fn reported_figures(report: &str) -> (usize, usize, usize) {
    let (mut states, mut shift_reduce, mut reduce_reduce) = (0, 0, 0);
    for line in report.lines().filter(|line| line.starts_with("State ")) {
        states += usize::from(!line.contains("conflicts"));
        for pair in line.split([' ', ',']).collect::<Vec<_>>().windows(2) {
            match pair[1] {
                "shift/reduce" => shift_reduce += pair[0].parse::<usize>().unwrap(),
                "reduce/reduce" => reduce_reduce += pair[0].parse::<usize>().unwrap(),
                _ => {}
            }
        }
    }
    (states - 1, shift_reduce, reduce_reduce)
}

const DRIVER: &str = r#"#include <stdio.h>
static const int *input;
static int taken;
int next(void) { return input[taken++]; }
void reduced(int production) { printf("%d@%d ", production, taken); }
void refused(int looked_ahead) { printf("error@%d", taken - looked_ahead); }
static void go(int (*parse)(void), const int *tokens) { input = tokens; taken = 0; parse(); puts(""); }
"#;

fn compare_with_bison(algorithm: Algorithm, lr_type: &str) {
    let folder = &Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("bison-{lr_type}"));
    std::fs::create_dir_all(folder).unwrap();
    let (mut parsers, mut calls, mut expected) = (Vec::new(), String::new(), Vec::new());
    for seed in 0..GRAMMARS {
        let (rng, prefix) = (&mut Rng(seed), format!("g{seed}"));
        let mut grammar = random_grammar(rng);
        random_precedence(rng, &mut grammar);
        let prologue = format!(
            "%{{\nint next(void); void reduced(int), refused(int);\n\
             #define {prefix}lex next\n\
             #define {prefix}error(message) refused({prefix}char != -2)\n%}}\n"
        );
        let (source, parser) = (format!("{prefix}.y"), format!("{prefix}.c"));
        std::fs::write(folder.join(&source), prologue + &yacc(&grammar, &prefix, lr_type)).unwrap();
        output(folder, "bison", &["-Wnone", "--report=state", "-o", &parser, &source]);
        let report = std::fs::read_to_string(folder.join(format!("{prefix}.output"))).unwrap();
        assert_eq!(figures(&grammar, algorithm), reported_figures(&report), "seed {seed}");
        parsers.push(parser);

        let (table, sentences) = (table(&grammar, algorithm), Sentences::new(&grammar));
        writeln!(calls, "int {prefix}parse(void);").unwrap();
        for choices in 0..30 {
            let mut input = sentences.random(rng, choices / 2);
            if choices % 2 == 1 {
                input = damage(rng, &grammar, &input);
            }
            let run = run(&grammar, &table, &input);
            if run.endless {
                continue;
            }
            let codes: String = input.iter().map(|t| format!("{}, ", 300 + t.0)).collect();
            writeln!(calls, "{{ static const int i[] = {{{codes}0}}; go({prefix}parse, i); }}")
                .unwrap();
            let steps = run.reductions.iter().map(|(id, read)| format!("{}@{read} ", id.0));
            let error = run.error.map(|at| format!("error@{at}"));
            expected.push((seed, codes, steps.chain(error).collect::<String>()));
        }
    }
    let main = format!("{DRIVER}int main(void) {{\n{calls}}}\n");
    std::fs::write(folder.join("main.c"), main).unwrap();
    let mut arguments = vec!["-w", "-o", "parsers", "main.c"];
    arguments.extend(parsers.iter().map(String::as_str));
    output(folder, "cc", &arguments);
    let printed = output(folder, folder.join("parsers"), &[]);
    assert_eq!(printed.lines().count(), expected.len());
    for (line, (seed, input, expected)) in printed.lines().zip(&expected) {
        assert_eq!(line, expected, "seed {seed}, input {input}");
    }
}

#[test]
#[ignore = "needs bison and cc"]
fn lalr_is_bisons() {
    compare_with_bison(Algorithm::Lalr, "lalr");
}

#[test]
#[ignore = "needs bison and cc"]
fn canonical_lr1_is_bisons() {
    compare_with_bison(Algorithm::Lr1, "canonical-lr");
}
