//! Finds where a table with merged states, such as LALR's, parses differently from LR(1) although it
//! reports no conflict.
//!
//! Merging adds a lookahead from another context, and precedence then settles a conflict that this
//! context never had (Denny and Malloy, "The IELR(1) algorithm", 2010). IELR's table acts as LR(1)'s
//! does, so the two tables are walked side by side.
//!
//! For example, take `S → a A a | b A b` and `A → a | a a`, where `a` is left-associative:
//!
//! ```text
//! table   after            lookaheads of `A → a •`   action on `a`
//! LR(1)   `a a`            a                         reduce, by precedence
//! LR(1)   `b a`            b                         shift
//! LALR    `a a` or `b a`   a, b                      reduce, by precedence
//! ```
//!
//! The walk finds that the two tables differ after `b a`. The LALR parser rejects `b a a b`.

use super::{algorithm_title, symbols_text, transitions};
use crate::terminal::abridged;
use lr_core::automaton::{Algorithm, StateId};
use lr_core::collections::IdVec;
use lr_core::diagnostic::Diagnostic;
use lr_core::explain::Dialect;
use lr_core::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use lr_core::pipeline::Built;
use lr_core::table::{Action, Decision, Outcome, Table};
use std::collections::BTreeMap;

/// How the walk first reached a state of the exact (IELR) table: the matching state of the merged
/// table, and the edge that it came by.
#[derive(Clone, Copy)]
struct Visit {
    merged: StateId,
    from: Option<(StateId, Symbol)>,
}

/// The first state in which one production's precedence changes the action, and on which terminals.
struct Difference {
    state: StateId,
    terminals: Vec<TerminalId>,
    merged: Action,
    exact: Action,
}

/// One warning for each production whose precedence changes the parse.
pub fn warnings(built: &Built, exact: &Table, dialect: Dialect) -> Vec<Diagnostic> {
    let Built { grammar, table, .. } = built;
    let mut visits: IdVec<StateId, Option<Visit>> = IdVec::filled(None, exact.states.len());
    let mut queue: Vec<_> =
        (0..grammar.starts().count() as u32).map(|n| (StateId(n), StateId(n))).collect();
    for &(state, merged) in &queue {
        visits[state] = Some(Visit { merged, from: None });
    }
    let mut differences = BTreeMap::<ProductionId, Difference>::new();
    let mut next = 0;
    while let Some(&(state, merged)) = queue.get(next) {
        next += 1;
        for decision in &table.rows[merged].decisions {
            let Some((ours, theirs)) = differing(table, merged, exact, state, decision) else {
                continue;
            };
            let fresh = Difference { state, terminals: Vec::new(), merged: ours, exact: theirs };
            let difference = differences.entry(decision.production).or_insert(fresh);
            difference.terminals.extend((difference.state == state).then_some(decision.terminal));
        }
        for (symbol, target) in transitions(&exact.states[state]) {
            if visits[target].is_none()
                && let Some(merged) = table.states[merged].transition(symbol)
            {
                visits[target] = Some(Visit { merged, from: Some((state, symbol)) });
                queue.push((target, merged));
            }
        }
    }
    let warnings = differences.iter().map(|(&production, difference)| {
        let help = dialect.choose_algorithm("to parse as LR(1) does", Algorithm::Ielr);
        warning(built, &visits, production, difference).help(help)
    });
    warnings.collect()
}

/// The actions of the merged and the exact table on the terminal of `decision`, if that precedence
/// decision made them differ.
fn differing(
    table: &Table,
    merged: StateId,
    exact: &Table,
    state: StateId,
    decision: &Decision,
) -> Option<(Action, Action)> {
    let terminal = decision.terminal;
    let (ours, theirs) = (table.action(merged, terminal), exact.action(state, terminal));
    let reported =
        table.conflicts.binary_search_by_key(&(merged, terminal), |c| (c.state, c.terminal));
    let is_fork = table.forks_of(merged).iter().any(|fork| fork.terminal == terminal);
    let differs =
        decision.outcome != Outcome::Shift && ours != theirs && reported.is_err() && !is_fork;
    differs.then_some((ours, theirs))
}

fn warning(
    built: &Built,
    visits: &IdVec<StateId, Option<Visit>>,
    production: ProductionId,
    difference: &Difference,
) -> Diagnostic {
    let grammar = &built.grammar;
    let path = std::iter::successors(visits[difference.state], |visit| visits[visit.from?.0]);
    let path: Vec<Visit> = path.collect();
    let prefix: Vec<Symbol> = path.iter().rev().filter_map(|visit| Some(visit.from?.1)).collect();
    let name = |terminal: &TerminalId| grammar.terminals[*terminal].name.as_str();
    let (first, title) = (difference.terminals[0], algorithm_title(built.algorithm));
    let terminals = abridged(difference.terminals.iter().map(name), ", ", 5);
    let origin = grammar.productions[production].origin;
    let mut warning = Diagnostic::warning(
        origin,
        format!("{title} parses differently from LR(1) on {terminals}"),
    );
    let shifting = built.table.states[path[0].merged].items(grammar, &built.sets).into_iter();
    for item in
        shifting.filter(|&i| grammar.next_symbol(i) == Some(Symbol::Terminal(first))).take(1)
    {
        let shifted = grammar.productions[item.production].symbol_origins[item.dot as usize];
        warning = warning.label(shifted, "precedence keeps this from being shifted");
    }
    warning
        .note(format!(
            "at `{} • {}`\nLR(1) {}\n{title} {}",
            symbols_text(grammar, &prefix),
            name(&first),
            action_text(grammar, difference.exact),
            action_text(grammar, difference.merged),
        ))
        .note(format!(
            "{title} takes a lookahead from another context for this one's, and precedence hides \
             the conflict"
        ))
}

fn action_text(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(_) => "shifts".to_owned(),
        Action::Reduce(production) => format!("reduces {}", grammar.production_text(production)),
        Action::Accept => "accepts".to_owned(),
        Action::Error => "reports a syntax error".to_owned(),
    }
}
