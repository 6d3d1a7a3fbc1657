//! Warnings for what a grammar declares and never needs.

use super::scope::{Meaning, Scope};
use super::terminals::Terminals;
use crate::collections::{IdSet, Interner};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::grammar::checks::unreachable;
use crate::syntax::{Alternative, Ast};
use crate::table::{Reason, Table};

const SILENCE: &str = "remove it, or mark it `#[allow(unused)]`";

/// Warns of unreachable rules, of terminals that no rule uses, and of level names that no `#[prec]`
/// uses.
pub(super) fn warn(
    ast: &Ast,
    scope: &Scope<'_>,
    terminals: &Terminals,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if ast.header.attributes.allow_unused {
        return;
    }
    // As in rustc, whatever a rule with `#[allow(unused)]` uses counts as used.
    let (mut reached, mut pending) = (Vec::new(), Vec::new());
    for (index, rule) in ast.rules.iter().enumerate() {
        reached.push(rule.public || rule.attributes.allow_unused);
        if reached[index] {
            pending.push(index);
        }
    }
    while let Some(index) = pending.pop() {
        for meaning in &scope.uses[index] {
            if let Meaning::Rule(next) = *meaning
                && !std::mem::replace(&mut reached[next], true)
            {
                pending.push(next);
            }
        }
    }
    for (index, rule) in ast.rules.iter().enumerate() {
        if !reached[index] {
            diagnostics.push(unreachable(&rule.name.text, rule.name.origin).help(SILENCE));
        }
    }

    let mut excused = terminals.allow_unused.clone();
    for uses in &scope.uses {
        for meaning in uses {
            if let Meaning::Terminal(terminal) = *meaning {
                excused[terminal] = true;
            }
        }
    }
    for (id, terminal) in terminals.grammar.terminals.iter() {
        if excused[id] {
            continue;
        }
        let message = format!("terminal `{}` is never used", terminal.name);
        diagnostics.push(Diagnostic::warning(terminal.origin, message).help(SILENCE));
    }

    for level in &ast.levels {
        for name in &level.members {
            if !level.attributes.allow_unused
                && matches!(scope.get(&name.text), Some(Meaning::Level(_)))
                && !scope.is_rank_used(name.origin)
            {
                let message = format!("precedence level `{}` is never used", name.text);
                let note =
                    format!("it is no terminal, and no alternative has `#[prec({})]`", name.text);
                diagnostics
                    .push(Diagnostic::warning(name.origin, message).note(note).help(SILENCE));
            }
        }
    }
}

/// Warns of each line of `precedence` that settles no conflict, unless a name in it has a warning.
pub fn unused_levels(
    ast: &Ast,
    grammar: &Grammar,
    table: &Table,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if ast.header.attributes.allow_unused || ast.levels.is_empty() {
        return;
    }
    let mut used = vec![false; ast.levels.len() + 1];
    for row in table.rows.values() {
        for decision in &row.decisions {
            if !matches!(decision.reason, Reason::PreferShift)
                && let Some(shifted) = grammar.terminals[decision.terminal].precedence
                && let Some(reduced) = grammar.productions[decision.production].precedence
            {
                (used[shifted.level as usize], used[reduced.level as usize]) = (true, true);
            }
        }
    }
    let mut warned = Interner::default();
    for diagnostic in diagnostics.iter() {
        warned.intern(&[diagnostic.origin.0]);
    }
    for (index, level) in ast.levels.iter().enumerate() {
        if !used[index + 1]
            && !level.attributes.allow_unused
            && !level.members.iter().any(|name| warned.find(&[name.origin.0]).is_some())
        {
            let message = "this precedence level is never used: it settles no conflict";
            diagnostics.push(Diagnostic::warning(level.origin, message).help(SILENCE));
        }
    }
}

/// Warns of each alternative that precedence keeps the parser from ever reducing, as Bison does.
pub fn overruled_alternatives(
    ast: &Ast,
    grammar: &Grammar,
    table: &Table,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let rows = table.rows.values();
    if ast.header.attributes.allow_unused || rows.iter().all(|row| row.decisions.is_empty()) {
        return;
    }
    let mut awaited = IdSet::new(grammar.rules.len());
    let mut reduced = IdSet::new(grammar.productions.len());
    for state in table.states.values() {
        for goto in &state.gotos {
            awaited.insert(goto.0);
        }
        for reduction in &state.reductions {
            if !reduction.lookaheads.is_empty() {
                reduced.insert(reduction.production);
            }
        }
    }
    // An alternative has a production for each use of its template and each inlined case.
    let (mut live, mut dead) = (Interner::default(), Interner::default());
    for (id, production) in grammar.productions.iter() {
        if awaited.contains(production.rule) {
            if reduced.contains(id) { &mut live } else { &mut dead }.intern(&[production.origin.0]);
        }
    }
    for rule in &ast.rules {
        for Alternative { attributes, origin, .. } in &rule.alternatives {
            let is_allowed = rule.attributes.allow_unused || attributes.allow_unused;
            if !is_allowed && dead.find(&[origin.0]).is_some() && live.find(&[origin.0]).is_none() {
                let message = "this alternative is never used: precedence always rules it out";
                let help = "change the precedence, remove it, or mark it `#[allow(unused)]`";
                diagnostics.push(Diagnostic::warning(*origin, message).help(help));
            }
        }
    }
}
