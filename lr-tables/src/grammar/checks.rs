//! Finds the mistakes in a [`Grammar`], whichever front end made it. A grammar that passes these
//! checks is within the limits, and its parser never goes round a cycle of rules.

use super::{Grammar, RuleId, Sets, Symbol, cycle};
use crate::collections::{Id, IdSet, sort_distinct};
use crate::diagnostic::{Diagnostic, Origin};
use crate::limits::{MAX_PRODUCTION_LENGTH, MAX_PRODUCTIONS, MAX_TERMINALS};

/// An error for the first limit that `grammar` exceeds. No automaton may be built for such a grammar.
pub fn limits(grammar: &Grammar) -> Option<Diagnostic> {
    // The end of the input, `error` and the productions of `$accept` are not the user's.
    if let Some(terminal) = grammar.terminals.values().get(MAX_TERMINALS + 2) {
        let message = format!("the grammar has over {MAX_TERMINALS} terminals, which is the limit");
        return Some(Diagnostic::error(terminal.origin, message));
    }
    let written = grammar.productions.len() - grammar.starts().count();
    let productions = &grammar.productions.values()[..written];
    if let Some(production) = productions.get(MAX_PRODUCTIONS) {
        return Some(too_many_productions(&grammar.rules[production.rule].name, production.origin));
    }
    let long = productions.iter().find(|p| p.symbols.len() > MAX_PRODUCTION_LENGTH)?;
    Some(too_long(&grammar.rules[long.rule].name, long.origin))
}

/// The error for the production at `origin`, which is one too many.
pub fn too_many_productions(rule: &str, origin: Origin) -> Diagnostic {
    let message =
        format!("`{rule}` takes the grammar over the limit of {MAX_PRODUCTIONS} productions");
    Diagnostic::error(origin, message)
}

fn too_long(rule: &str, origin: Origin) -> Diagnostic {
    let message = format!(
        "this alternative of `{rule}` is over the limit of {MAX_PRODUCTION_LENGTH} symbols"
    );
    Diagnostic::error(origin, message)
}

/// An error for each group of rules that derive no sentence because they need each other. A rule
/// that only uses such a group is not at fault.
pub fn barren_rules(grammar: &Grammar, sets: &Sets) -> Vec<Diagnostic> {
    let is_unproductive = |rule: RuleId| rule != RuleId::ACCEPT && sets.shortest[rule].is_none();
    let mut needs = vec![Vec::new(); grammar.rules.len()];
    let mut users = needs.clone();
    for production in grammar.productions.values() {
        for symbol in &production.symbols {
            if let Symbol::Rule(needed) = *symbol
                && is_unproductive(needed)
                && is_unproductive(production.rule)
            {
                needs[production.rule.index()].push(needed.0);
                users[needed.index()].push(production.rule.0);
            }
        }
    }
    // A depth-first search of the reversed graph finishes last in a group that needs no other
    // (Kosaraju). So in that order, each rule not yet blamed on an earlier one is at fault.
    let (mut seen, mut order) = (IdSet::new(grammar.rules.len()), Vec::new());
    for &generated in &[false, true] {
        for (id, rule) in grammar.rules.iter() {
            if is_unproductive(id) && rule.generated == generated {
                search(&users, id, &mut seen, &mut order);
            }
        }
    }
    seen.clear();
    let mut at_fault = IdSet::new(grammar.rules.len());
    while let Some(rule) = order.pop() {
        if !seen.contains(rule) {
            at_fault.insert(rule);
            search(&users, rule, &mut seen, &mut Vec::new());
        }
    }
    let mut errors = Vec::new();
    for rule in at_fault.iter() {
        sort_distinct(&mut needs[rule.index()]);
        errors.push(no_sentence_error(grammar, rule, &needs[rule.index()]));
    }
    errors
}

/// A depth-first search from `root`, which appends the rules not yet `seen` to `finished` in
/// postorder.
fn search(edges: &[Vec<u32>], root: RuleId, seen: &mut IdSet<RuleId>, finished: &mut Vec<RuleId>) {
    let mut path = if seen.insert(root) { vec![(root, 0)] } else { return };
    while let Some((rule, taken)) = path.pop() {
        let Some(&next) = edges[rule.index()].get(taken) else {
            finished.push(rule);
            continue;
        };
        path.push((rule, taken + 1));
        if seen.insert(RuleId(next)) {
            path.push((RuleId(next), 0));
        }
    }
}

fn no_sentence_error(grammar: &Grammar, id: RuleId, needed: &[u32]) -> Diagnostic {
    let name = &grammar.rules[id].name;
    let error =
        Diagnostic::error(grammar.rules[id].origin, format!("`{name}` derives no sentence"));
    if needed.is_empty() {
        return error.note("it has no alternatives");
    }
    let mut names = Vec::new();
    for &rule in &needed[..needed.len().min(5)] {
        names.push(format!("`{}`", grammar.rules[RuleId(rule)].name));
    }
    let back = if needed == [id.0] { "again".to_owned() } else { format!("and so `{name}` again") };
    error
        .note(format!(
            "each of its alternatives needs {} {back}, so none can end",
            names.join(" or ")
        ))
        .help("add an alternative that ends the recursion, or a separator that is missing between two")
}

/// An error for each way in which a rule derives just itself, up to ten.
pub fn cycles(grammar: &Grammar, sets: &Sets) -> Vec<Diagnostic> {
    // Rules that derive no sentence are skipped, because `barren_rules` has a better error for them.
    let mut ignored = IdSet::new(grammar.rules.len());
    for (rule, shortest) in sets.shortest.iter() {
        if shortest.is_none() {
            ignored.insert(rule);
        }
    }
    let mut errors = Vec::new();
    while errors.len() < 10
        && let Some(round) = cycle(grammar, &sets.nullable, &ignored)
    {
        for &id in &round {
            ignored.insert(grammar.productions[id].rule);
        }
        let first = &grammar.productions[round[0]];
        let rule = &grammar.rules[first.rule];

        let name = &rule.name;
        if rule.generated && first.symbols.len() > 1 && round.len() == 1 {
            let element = grammar.name(first.symbols[first.symbols.len() - 1]);
            let message = format!("`{name}` repeats `{element}`, which can be empty");
            let note = "any number of empty matches fit in one place, so a parse would never end";
            errors.push(Diagnostic::error(first.origin, message).note(note));
            continue;
        }
        let mut steps = Vec::new();
        for &id in &round[..round.len().min(8)] {
            steps.push(grammar.production_text(id));
        }
        if round.len() > steps.len() {
            steps.push(format!("and {} more", round.len() - steps.len()));
        }
        let mut error = Diagnostic::error(first.origin, format!("`{name}` derives itself")).note(
            format!("a parser could go round this without reading a token:\n{}", steps.join("\n")),
        );
        if round.iter().any(|&id| grammar.productions[id].symbols.len() > 1) {
            error = error.note("the other symbols there can all be empty");
        }
        errors.push(error);
    }
    errors
}

/// The warning for a rule that no start symbol reaches.
pub fn unreachable(rule: &str, origin: Origin) -> Diagnostic {
    Diagnostic::warning(origin, format!("rule `{rule}` is unreachable: no start symbol uses it"))
}
