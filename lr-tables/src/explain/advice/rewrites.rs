//! The usual ways to rewrite a rule. Each function only proposes: a trial says whether it helps.

use super::names::fresh_name;
use crate::collections::Id;
use crate::explain::change::{Change, is_from};
use crate::explain::shapes::{is_juxtaposition, is_operand, is_operator_rule};
use crate::explain::{Clash, Step, Subject};
use crate::grammar::{Grammar, Production, ProductionId, RuleId, Symbol};

/// The most rules that are worth inlining for one cause.
const MAX_INLINED: usize = 4;

/// Whether the production is exactly an alternative that the user wrote, so that a help can print a
/// replacement for it. That is not so for one of several cases, or for an instance of a template.
fn is_as_written(grammar: &Grammar, production: &Production) -> bool {
    let is_written = |rule: RuleId| {
        !grammar.rules[rule].generated && !grammar.rules[rule].name.contains(['<', '('])
    };
    // The rule for an action amid an alternative has a name that cannot be written.
    let has_names = production.symbols.iter().all(|&symbol| !grammar.name(symbol).starts_with('$'));
    let cases =
        grammar.productions.values().iter().filter(|other| is_from(other, production.origin));
    is_written(production.rule) && has_names && cases.count() == 1
}

fn replace(grammar: &Grammar, id: ProductionId, symbols: Vec<Symbol>) -> Option<Vec<Change>> {
    let production = &grammar.productions[id];
    is_as_written(grammar, production).then(|| vec![Change::Replace(production.origin, symbols)])
}

/// Inlines the rules that the example reduces before the lookahead.
pub(super) fn inline_early(grammar: &Grammar, lead: &Clash) -> Option<Vec<RuleId>> {
    let mut rules = Vec::new();
    for derivation in &lead.example.as_ref()?.derivations {
        for production in derivation.reduced_at_dot() {
            let rule = grammar.productions[production].rule;
            if !rules.contains(&rule) {
                rules.push(rule);
            }
        }
    }
    (rules.len() <= MAX_INLINED).then_some(rules)
}

/// Inlines the likes of `op` in `e op e`, which hide their terminals from precedence.
pub(super) fn inline_operators(grammar: &Grammar, clashes: &[&Clash]) -> Vec<Change> {
    let (mut rules, mut changes) = (Vec::new(), Vec::new());
    for clash in clashes {
        let production = &grammar.productions[clash.reduce];
        if let [Symbol::Rule(_), Symbol::Rule(rule), Symbol::Rule(_)] = *production.symbols
            && production.precedence.is_none()
            && is_operator_rule(grammar, rule)
            && !rules.contains(&rule)
        {
            rules.push(rule);
            changes.push(Change::Inline(rule));
        }
    }
    changes
}

/// A list of two alternatives: one that is an element, and one that adds an element.
struct List<'a> {
    element: &'a [Symbol],
    separator: &'a [Symbol],
    /// The alternative that adds an element, if it is right-recursive.
    right_recursive: Option<ProductionId>,
}

fn list(grammar: &Grammar, rule: RuleId) -> Option<List<'_>> {
    let (&[a, b], own) = (&grammar.rules[rule].productions[..], Symbol::Rule(rule)) else {
        return None;
    };
    let (base, step) = if grammar.productions[a].symbols.contains(&own) { (b, a) } else { (a, b) };
    let (element, symbols) =
        (&grammar.productions[base].symbols[..], &grammar.productions[step].symbols);
    let (separator, right_recursive) = match symbols.strip_suffix(&[own]) {
        Some(rest) => (rest.strip_prefix(element)?, Some(step)),
        None => (symbols.strip_prefix(&[own])?.strip_suffix(element)?, None),
    };
    Some(List { element, separator, right_recursive })
}

/// Turns `cells → NUM "," cells` into `cells → cells "," NUM`, which matches the same.
pub(super) fn left_recursion(grammar: &Grammar, lead: &Clash) -> Option<Vec<Change>> {
    let rule = grammar.productions[lead.reduce].rule;
    let List { element, separator, right_recursive } = list(grammar, rule)?;
    replace(grammar, right_recursive?, [&[Symbol::Rule(rule)], separator, element].concat())
}

/// Makes an alternative require two elements of its list, for when it overlaps another alternative
/// only if the list has one.
pub(super) fn longer_list(
    grammar: &Grammar,
    lead: &Clash,
    id: ProductionId,
) -> Option<Vec<Change>> {
    let (symbols, rule) = (&grammar.productions[id].symbols, grammar.productions[lead.reduce].rule);
    let at = symbols.iter().position(|&symbol| symbol == Symbol::Rule(rule))?;
    let List { element, separator, .. } = list(grammar, rule)?;
    // The rule for the `x+` inside an `x*` may be named `x*`. Printing that name would give wrong
    // advice.
    let name = &grammar.rules[rule].name;
    let is_named_so =
        !grammar.rules[rule].generated || name.ends_with('+') || name.starts_with("list1<");
    let longer = [&symbols[..at], element, separator, &symbols[at..]].concat();
    replace(grammar, id, longer).filter(|_| is_named_so)
}

/// Removes an alternative that by itself is one of the example's two parses. The other parse shows
/// that the rule matches the same symbols without it, so the language stays the same.
pub(super) fn remove_redundant(grammar: &Grammar, lead: &Clash) -> Option<Vec<Change>> {
    let example = lead.example.as_ref().filter(|example| example.unifying)?;
    for side in [1, 0] {
        let [own, other] = [side, 1 - side].map(|side| &example.derivations[side].steps);
        let Step::Open(id) = own[0] else { continue };
        let production = &grammar.productions[id];
        let is_flat = !own[1..].iter().any(|step| matches!(step, Step::Open(_)));
        let is_needed = other.iter().any(|step| matches!(step, Step::Open(used) if *used == id));
        if is_flat && !is_needed && is_as_written(grammar, production) {
            return Some(vec![Change::Remove(production.origin)]);
        }
    }
    None
}

/// For an open end at `position`, each rule that could stand there instead, the tightest first.
pub(super) fn tighter_operands(
    subject: Subject<'_>,
    id: ProductionId,
    position: usize,
) -> Vec<Vec<Change>> {
    let (grammar, mut proposals) = (subject.grammar, Vec::new());
    let production = &grammar.productions[id];
    let (Symbol::Rule(loosest), mut rule) = (production.symbols[position], production.rule) else {
        return proposals;
    };
    while rule != loosest && proposals.len() < 3 {
        let mut symbols = production.symbols.clone();
        symbols[position] = Symbol::Rule(rule);
        proposals.extend(replace(grammar, id, symbols));
        let is_parent = |parent: &&Production| {
            parent.symbols == [Symbol::Rule(rule)] && subject.is_a(loosest, parent.rule)
        };
        let Some(parent) = grammar.productions.values().iter().find(is_parent) else { break };
        rule = parent.rule;
    }
    proposals
}

/// Gives juxtaposition a rule of its own, over atoms. `term → WORD | term term | "-" term` becomes
/// `term → application | "-" term`, `application → application atom | atom` and `atom → WORD`.
pub(super) fn application_over_atoms(
    subject: Subject<'_>,
    clashes: &[&Clash],
) -> Option<Vec<Change>> {
    let grammar = subject.grammar;
    let mut reduced = clashes.iter().flat_map(|clash| [clash.reduce, clash.rival.production]);
    let id = reduced.find(|&id| is_juxtaposition(subject, &grammar.productions[id]))?;
    let (applying, count) = (&grammar.productions[id], grammar.rules.len());
    let [application, atom] = [count, count + 1].map(|index| Symbol::Rule(RuleId::new(index)));
    let (mut changes, mut atoms) = (replace(grammar, id, vec![application])?, Vec::new());
    for &id in &grammar.rules[applying.rule].productions {
        let production = &grammar.productions[id];
        let mut symbols = production.symbols.clone();
        let has_operators = |&id: &ProductionId| {
            let inner = &grammar.productions[id];
            is_operand(subject, inner, inner.symbols.first())
                || is_operand(subject, inner, inner.symbols.last())
        };
        let leads_to_operators = matches!(*symbols, [Symbol::Rule(rule)] if grammar.rules[rule].productions.iter().any(has_operators));
        if leads_to_operators || is_operand(subject, production, symbols.last()) {
            continue;
        } else if !is_as_written(grammar, production) || symbols.is_empty() {
            return None;
        }
        // A postfix operator binds tighter than application.
        if is_operand(subject, production, symbols.first()) {
            symbols[0] = atom;
        }
        changes.push(Change::Remove(production.origin));
        atoms.push((production.origin, symbols));
    }
    let alternatives =
        vec![(applying.origin, vec![application, atom]), (applying.origin, vec![atom])];
    changes.push(Change::Add(fresh_name(grammar, "application", &|_| true), alternatives));
    changes.push(Change::Add(fresh_name(grammar, "atom", &|_| true), atoms));
    Some(changes)
}
