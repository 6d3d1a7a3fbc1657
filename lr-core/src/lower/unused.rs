//! Warnings for what a grammar declares and never needs.

use super::checks::unreachable;
use super::scope::{Meaning, Scope};
use super::terminals::Terminals;
use crate::collections::IdSet;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::syntax::{Alternative, Ast};
use crate::table::{Reason, Table};

const SILENCE: &str = "remove it, or mark it `#[allow(unused)]`";

/// Warns of unreachable rules, of terminals that no rule names, and of levels that no `#[prec]` does.
pub(super) fn warn(
    ast: &Ast,
    scope: &Scope<'_>,
    terminals: &Terminals,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if ast.header.attributes.allow_unused {
        return;
    }
    // As for rustc, what an allowed rule uses is used.
    let mut reached =
        Vec::from_iter(ast.rules.iter().map(|r| r.public || r.attributes.allow_unused));
    let mut pending = Vec::from_iter((0..reached.len()).filter(|&index| reached[index]));
    while let Some(index) = pending.pop() {
        for meaning in &scope.uses[index] {
            if let Meaning::Rule(next) = *meaning
                && !std::mem::replace(&mut reached[next], true)
            {
                pending.push(next);
            }
        }
    }
    for (rule, _) in ast.rules.iter().zip(reached).filter(|(_, reached)| !reached) {
        diagnostics.push(unreachable(&rule.name.text, rule.name.origin).help(SILENCE));
    }

    let mut excused = terminals.allow_unused.clone();
    for uses in &scope.uses {
        for meaning in uses {
            if let Meaning::Terminal(terminal) = *meaning {
                excused[terminal] = true;
            }
        }
    }
    for (_, terminal) in terminals.grammar.terminals.iter().filter(|(id, _)| !excused[*id]) {
        let message = format!("terminal `{}` is never used", terminal.name);
        diagnostics.push(Diagnostic::warning(terminal.origin, message).help(SILENCE));
    }

    for name in ast.levels.iter().filter(|level| !level.allow_unused).flat_map(|l| &l.members) {
        if matches!(scope.get(&name.text), Some(Meaning::Level(_)))
            && !scope.ranks_used.contains(&name.origin)
        {
            let message = format!("precedence level `{}` is never used", name.text);
            let note =
                format!("it is no terminal, and no alternative has `#[prec({})]`", name.text);
            diagnostics.push(Diagnostic::warning(name.origin, message).note(note).help(SILENCE));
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
    for (level, _) in
        ast.levels.iter().zip(&used[1..]).filter(|(l, used)| !**used && !l.allow_unused)
    {
        if !level.members.iter().any(|name| diagnostics.iter().any(|d| d.origin == name.origin)) {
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
        for reduction in state.reductions.iter().filter(|r| !r.lookaheads.is_empty()) {
            reduced.insert(reduction.production);
        }
    }
    // An alternative has a production for each use of its template and each inlined case.
    let (mut live, mut dead) = (Vec::new(), Vec::new());
    for (id, production) in grammar.productions.iter().filter(|(_, p)| awaited.contains(p.rule)) {
        if reduced.contains(id) { &mut live } else { &mut dead }.push(production.origin);
    }
    for rule in ast.rules.iter().filter(|rule| !rule.attributes.allow_unused) {
        for Alternative { attributes, origin, .. } in &rule.alternatives {
            if dead.contains(origin) && !attributes.allow_unused && !live.contains(origin) {
                let message = "this alternative is never used: precedence always rules it out";
                let help = "change the precedence, remove it, or mark it `#[allow(unused)]`";
                diagnostics.push(Diagnostic::warning(*origin, message).help(help));
            }
        }
    }
}
