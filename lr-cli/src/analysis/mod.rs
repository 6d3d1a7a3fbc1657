//! The analyses of a grammar and its table that only the CLI needs. Nothing here prints.

pub mod classes;
pub mod double_entries;
pub mod glr;
pub mod ll1;
pub mod lookaheads;
pub mod lr;
pub mod merging;
pub mod recogniser;
pub mod sentences;
pub mod ties;
pub mod winner;

use lr_core::automaton::{Algorithm, State, StateId};
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use lr_core::table::{Conflict, ConflictCounts, Decision, Outcome, Reason, Table};

/// The number by which tables and traces call a production: its place in the source, from 1.
pub fn number(production: ProductionId) -> u32 {
    production.0 + 1
}

/// The productions that the user wrote: all but those of `$accept`.
pub fn productions(grammar: &Grammar) -> impl Iterator<Item = ProductionId> + Clone + '_ {
    grammar.productions.ids().filter(|&id| grammar.productions[id].rule != RuleId::ACCEPT)
}

/// All rules but `$accept`.
pub fn rules(grammar: &Grammar) -> impl Iterator<Item = RuleId> + Clone {
    grammar.rules.ids().skip(1)
}

/// The terminals that rules use, in the textbook's order: as declared, and `$` last.
pub fn columns(grammar: &Grammar) -> Vec<TerminalId> {
    ordered(&used_terminals(grammar)).collect()
}

pub fn used_terminals(grammar: &Grammar) -> TerminalSet {
    let mut used = grammar.empty_terminal_set();
    for symbol in grammar.productions.values().iter().flat_map(|p| &p.symbols) {
        if let Symbol::Terminal(terminal) = *symbol {
            used.insert(terminal);
        }
    }
    used
}

/// The members of `set`, with `error` and `$` last.
pub fn ordered(set: &TerminalSet) -> impl Iterator<Item = TerminalId> + '_ {
    let last = [TerminalId::ERROR, TerminalId::END];
    let declared = set.iter().filter(move |terminal| !last.contains(terminal));
    declared.chain(last.into_iter().filter(|&terminal| set.contains(terminal)))
}

pub fn names<'a>(grammar: &'a Grammar, set: &'a TerminalSet) -> impl Iterator<Item = &'a str> {
    ordered(set).map(|terminal| grammar.terminals[terminal].name.as_str())
}

/// Like `T "*" F`, or `ε`.
pub fn symbols_text(grammar: &Grammar, symbols: &[Symbol]) -> String {
    if symbols.is_empty() {
        return "ε".to_owned();
    }
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect::<Vec<_>>().join(" ")
}

/// A state's gotos, then its shifts.
pub fn transitions(state: &State) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
    let gotos = state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to));
    gotos.chain(state.shifts.iter().map(|&(terminal, to)| (Symbol::Terminal(terminal), to)))
}

pub fn conflicts_of(table: &Table, state: StateId) -> &[Conflict] {
    let first = table.conflicts.partition_point(|conflict| conflict.state < state);
    let end = table.conflicts.partition_point(|conflict| conflict.state <= state);
    &table.conflicts[first..end]
}

/// Like `"*": shift, not reduce 1, as the terminal binds tighter`.
pub fn decision_text(grammar: &Grammar, decision: &Decision) -> String {
    let (terminal, number) =
        (&grammar.terminals[decision.terminal].name, number(decision.production));
    let outcome = match decision.outcome {
        Outcome::Shift => format!("shift, not reduce {number}"),
        Outcome::Reduce => format!("reduce {number}, not shift"),
        Outcome::Error => format!("error, not shift or reduce {number}"),
    };
    format!("{terminal}: {outcome}, as {}", reason_text(decision))
}

fn reason_text(decision: &Decision) -> &'static str {
    match (decision.reason, decision.outcome) {
        (Reason::PreferShift, _) => "the alternative has #[prefer_shift]",
        (Reason::Level, Outcome::Shift) => "the terminal binds tighter",
        (Reason::Level, _) => "the alternative binds tighter",
        (Reason::Associativity, Outcome::Shift) => "their level is right-associative",
        (Reason::Associativity, Outcome::Reduce) => "their level is left-associative",
        (Reason::Associativity, Outcome::Error) => "their level is non-associative",
    }
}

/// Counts the conflicts that precedence did not settle, including those that `#[glr]` allows.
pub fn all_conflicts(table: &Table) -> ConflictCounts {
    ConflictCounts::of(&[&table.conflicts[..], &table.forks].concat())
}

/// Like `2 shift/reduce and 1 reduce/reduce conflicts`.
pub fn conflicts_text(table: &Table) -> String {
    lr_core::explain::counts_text(table.conflict_counts())
}

/// Like `1 shift/reduce conflict that #[glr] allows`.
pub fn forks_text(table: &Table) -> String {
    format!(
        "{} that #[glr] allows",
        lr_core::explain::counts_text(ConflictCounts::of(&table.forks))
    )
}

/// Describes the number of conflicts, followed by `remark`, and then the number of forks.
pub fn conflicts_and_forks_text(table: &Table, remark: &str) -> String {
    match (table.conflicts.is_empty(), table.forks.is_empty()) {
        (_, true) => conflicts_text(table) + remark,
        (true, false) => forks_text(table),
        (false, false) => format!("{}{remark}, and {}", conflicts_text(table), forks_text(table)),
    }
}

pub fn algorithm_title(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Lr0 => "LR(0)",
        Algorithm::Slr => "SLR(1)",
        Algorithm::Lalr => "LALR(1)",
        Algorithm::Ielr => "IELR(1)",
        Algorithm::Lr1 => "LR(1)",
    }
}
