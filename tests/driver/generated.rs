//! Random grammars through the macro, so that its chains and its code for values and spans meet
//! the plain table too.

use lr_core::automaton::{Algorithm, StateId};
use lr_core::collections::Id;
use lr_core::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use lr_core::table::{Action, Table};
use lr_tests::{Rng, Sentences, damage, expected, random_grammar, run, table};
use std::fmt::Write;

/// Which symbols have values, and which alternatives no action.
struct Dress<'a> {
    grammar: &'a Grammar,
    salt: usize,
    spans: bool,
}

impl Dress<'_> {
    fn has_value(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => (terminal.index() + self.salt).is_multiple_of(2),
            Symbol::Rule(rule) => !(rule.index() + self.salt).is_multiple_of(4),
        }
    }

    fn is_bare(&self, id: ProductionId) -> bool {
        let production = &self.grammar.productions[id];
        let values = production.symbols.iter().filter(|&&symbol| self.has_value(symbol)).count();
        values == usize::from(self.has_value(Symbol::Rule(production.rule)))
            && !id.0.is_multiple_of(3)
    }

    fn source(&self, number: usize, table: &Table) -> String {
        let (grammar, counts) = (self.grammar, table.conflict_counts());
        let mut text = format!(
            "#[allow(unused)] #[conflicts(shift_reduce = {}, reduce_reduce = {})] #[span(at)]
            parser P{number}(log: &mut String); match (u32, Box<usize>) {{",
            counts.shift_reduce, counts.reduce_reduce
        );
        for (id, terminal) in grammar.terminals.iter().skip(2) {
            let (index, value) = if self.has_value(Symbol::Terminal(id)) {
                // A call makes the value wait for the shift in place of the token.
                (
                    "i",
                    if number.is_multiple_of(3) {
                        "(Box::new(*i): Box<usize>)"
                    } else {
                        "(i: Box<usize>)"
                    },
                )
            } else {
                ("i", "")
            };
            write!(text, "({}, {index}) => {}{value},", id.0, terminal.name).unwrap();
        }
        text += "}";
        for (id, rule) in grammar.rules.iter().skip(1) {
            let (ty, end) =
                if self.has_value(Symbol::Rule(id)) { ("-> Box<usize>", "") } else { ("", ";") };
            write!(text, "\n{} {} {ty} {{", if id.0 == 1 { "pub" } else { "" }, rule.name).unwrap();
            for &production in &rule.productions {
                let (symbols, mut values) =
                    (&grammar.productions[production].symbols, String::new());
                let bare = self.is_bare(production);
                for (position, &symbol) in symbols.iter().enumerate() {
                    if self.has_value(symbol) && !bare {
                        write!(text, "v{position}:").unwrap();
                        write!(values, "*v{position},").unwrap();
                    }
                    write!(text, "{} ", grammar.name(symbol)).unwrap();
                }
                let span = if self.spans { "at.into()" } else { "0..0" };
                match (bare, symbols.is_empty()) {
                    (true, true) => text += "=> (),",
                    (true, false) => text += ",",
                    _ => write!(
                        text,
                        "=> {{ act(log, {}, &[{values}], {span}){end} }}",
                        production.0
                    )
                    .unwrap(),
                }
            }
            text += "}";
        }
        text
    }

    /// What the actions log. The input must not make the parser reduce without end.
    fn log(&self, table: &Table, input: &[TerminalId]) -> String {
        // Each entry: the state, the symbol's value, and how many tokens had been shifted before it.
        let (mut stack, mut shifted, mut log) = (vec![(StateId(0), None, 0)], 0, String::new());
        loop {
            let terminal = input.get(shifted).copied().unwrap_or(TerminalId::END);
            match table.action_or_default(stack[stack.len() - 1].0, terminal) {
                Action::Shift(target) => {
                    stack.push((
                        target,
                        self.has_value(Symbol::Terminal(terminal)).then_some(shifted),
                        shifted,
                    ));
                    shifted += 1;
                }
                Action::Reduce(id) => {
                    let production = &self.grammar.productions[id];
                    let popped = stack.split_off(stack.len() - production.symbols.len());
                    let start = popped.first().map_or(shifted, |first| first.2);
                    let values: Vec<usize> = popped.iter().filter_map(|entry| entry.1).collect();
                    let mut value = values.first().copied();
                    if !self.is_bare(id) {
                        let span = if self.spans { start..shifted } else { 0..0 };
                        write!(log, "{}{values:?}{span:?} ", id.0).unwrap();
                        value = self.has_value(Symbol::Rule(production.rule)).then_some(log.len());
                    }
                    let target =
                        table.states[stack[stack.len() - 1].0].goto(production.rule).unwrap();
                    stack.push((target, value, start));
                }
                Action::Accept | Action::Error => return log,
            }
        }
    }
}

const PRELUDE: &str = r#"
#![allow(deprecated, dead_code)]
#[inline(never)]
fn act(log: &mut String, id: u32, values: &[usize], span: std::ops::Range<usize>) -> Box<usize> {
    *log += &format!("{id}{values:?}{span:?} ");
    Box::new(log.len())
}
type Run = fn(Vec<(u32, Box<usize>)>, &mut String) -> Option<lr_runtime::ParseError>;
macro_rules! ways {
    ($parser:ident) => {[
        |tokens, log| $parser::parse(tokens, log).err(),
        |tokens, log| $parser::recover(tokens, log).errors.into_iter().next(),
        |tokens, log| {
            let mut parser = $parser::start(log);
            let refusal = tokens.into_iter().find_map(|token| parser.push(token).err());
            refusal.map(|refusal| refusal.error).or_else(|| parser.finish().err())
        },
    ]};
}
fn show(ways: [Run; 3], inputs: &str) {
    for input in inputs.split_terminator(';') {
        let [(error, log), recovered, pushed] = ways.map(|run| {
            let (tokens, mut log) = (input.chars().map(|c| c as u32 - 48), String::new());
            (run(tokens.zip((0..).map(Box::new)).collect(), &mut log), log)
        });
        assert!(recovered.0 == error && pushed.0 == error && log.starts_with(&pushed.1));
        assert!(error.is_some() || (recovered.1 == log && pushed.1 == log));
        println!("{log}{:?}", error.map(|error| (error.span().start, error.expected().len())));
    }
}
"#;

#[test]
#[ignore = "slow: builds a program twice"]
fn generated_code_acts_as_the_plain_table_with_and_without_optimisation() {
    let (mut program, mut calls, mut wanted) = (PRELUDE.to_owned(), String::new(), String::new());
    let mut rng = Rng(7);
    for number in 0..48 {
        let grammar = &random_grammar(&mut rng);
        let (table, sentences) = (&table(grammar, Algorithm::Lalr), Sentences::new(grammar));
        let dress = Dress { grammar, salt: rng.below(4), spans: number % 2 == 0 };
        writeln!(program, "lr_runtime::grammar! {{ {} }}", dress.source(number, table)).unwrap();
        let mut inputs = String::new();
        for round in 0..40 {
            // The largest outgrow the stacks' first buffers.
            let mut input = sentences.random(&mut rng, [3, 10, 30, 600][round % 4]);
            if rng.percent(40) {
                input = damage(&mut rng, grammar, &input);
            }
            let plain = run(grammar, table, &input);
            if !plain.endless {
                let error =
                    plain.error.map(|at| (at, expected(grammar, table, &input[..at]).len()));
                writeln!(wanted, "{}{error:?}", dress.log(table, &input)).unwrap();
                inputs.extend(
                    input.iter().map(|terminal| (terminal.0 as u8 + b'0') as char).chain([';']),
                );
            }
        }
        writeln!(calls, "show(ways!(P{number}), {inputs:?});").unwrap();
    }
    assert!(wanted.matches("None\n").count() > 500 && wanted.matches("Some(").count() > 300);
    for opt_level in [0, 3] {
        let output = crate::program::output(
            "generated",
            &format!("{program} fn main() {{ {calls} }}"),
            opt_level,
        );
        assert_eq!(output.lines().count(), wanted.lines().count());
        for (number, (ours, plain)) in output.lines().zip(wanted.lines()).enumerate() {
            assert_eq!(ours, plain, "input {number}, at optimisation level {opt_level}");
        }
    }
}
