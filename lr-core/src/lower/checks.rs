//! The checks that need only a [`Grammar`], whichever front end made it.

use crate::collections::IdSet;
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::{Grammar, RuleId, Sets, Symbol, cycle, reachable};
use crate::limits::{MAX_PRODUCTION_LENGTH, MAX_PRODUCTIONS, MAX_TERMINALS};

/// An error for the first limit that `grammar` is over. No automaton may be built of it then.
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

pub(super) fn too_many_productions(rule: &str, origin: Origin) -> Diagnostic {
    let message =
        format!("`{rule}` takes the grammar over the limit of {MAX_PRODUCTIONS} productions");
    Diagnostic::error(origin, message)
}

pub(super) fn too_long(rule: &str, origin: Origin) -> Diagnostic {
    let message = format!(
        "this alternative of `{rule}` is over the limit of {MAX_PRODUCTION_LENGTH} symbols"
    );
    Diagnostic::error(origin, message)
}

/// An error for each group of rules that derive no sentence because they need each other. A rule
/// that only uses such a group is not at fault.
pub fn barren_rules(grammar: &Grammar, sets: &Sets) -> Vec<Diagnostic> {
    let barren = |rule: RuleId| sets.shortest[rule].is_none();
    let needs = |rule: RuleId| {
        let productions = grammar.rules[rule].productions.iter();
        let symbols = productions.flat_map(|&id| &grammar.productions[id].symbols);
        symbols.filter_map(move |symbol| match *symbol {
            Symbol::Rule(next) if barren(next) => Some(next),
            _ => None,
        })
    };
    // A depth-first search of the reversed graph finishes last in a group that needs no other
    // (Kosaraju). So in that order, each rule not yet blamed on an earlier one is at fault.
    let mut users = vec![Vec::new(); grammar.rules.len()];
    let candidates = || grammar.rules.ids().skip(1).filter(|&rule| barren(rule));
    for rule in candidates() {
        needs(rule).for_each(|needed| users[needed.0 as usize].push(rule));
    }
    let search = |root: RuleId, seen: &mut IdSet<RuleId>, finished: &mut Vec<RuleId>| {
        let mut path = Vec::from_iter(seen.insert(root).then_some((root, 0)));
        while let Some((rule, taken)) = path.pop() {
            let Some(&next) = users[rule.0 as usize].get(taken) else {
                finished.push(rule);
                continue;
            };
            path.push((rule, taken + 1));
            if seen.insert(next) {
                path.push((next, 0));
            }
        }
    };
    let (mut seen, mut order) = (IdSet::new(grammar.rules.len()), Vec::new());
    let (generated, written): (Vec<_>, Vec<_>) =
        candidates().partition(|&rule| grammar.rules[rule].generated);
    for rule in written.into_iter().chain(generated) {
        search(rule, &mut seen, &mut order);
    }
    seen.clear();
    let mut at_fault = Vec::new();
    for rule in order.into_iter().rev() {
        if !seen.contains(rule) {
            at_fault.push(rule);
            search(rule, &mut seen, &mut Vec::new());
        }
    }
    at_fault.sort_unstable();
    let errors = at_fault.into_iter().map(|id| {
        let rule = &grammar.rules[id];
        let name = &rule.name;
        let error = Diagnostic::error(rule.origin, format!("`{name}` derives no sentence"));
        let mut needed: Vec<RuleId> = needs(id).collect();
        needed.sort_unstable();
        needed.dedup();
        let names = needed.iter().take(5).map(|&rule| format!("`{}`", grammar.rules[rule].name));
        let names = names.collect::<Vec<_>>().join(" or ");
        if needed.is_empty() {
            return error.note("it has no alternatives");
        }
        let back =
            if needed == [id] { "again".to_owned() } else { format!("and so `{name}` again") };
        error
            .note(format!("each of its alternatives needs {names} {back}, so none can end"))
            .help("add an alternative that ends the recursion")
    });
    errors.collect()
}

/// An error for each way in which a rule derives just itself, up to ten.
pub fn cycles(grammar: &Grammar, sets: &Sets) -> Vec<Diagnostic> {
    let mut ignored = IdSet::new(grammar.rules.len());
    let mut errors = Vec::new();
    while errors.len() < 10
        && let Some(round) = cycle(grammar, &sets.nullable, &ignored)
    {
        for &id in &round {
            ignored.insert(grammar.productions[id].rule);
        }
        let first = &grammar.productions[round[0]];
        let rule = &grammar.rules[first.rule];
        // `barren_rules` has a better word for it.
        if sets.shortest[first.rule].is_none() {
            continue;
        }
        let name = &rule.name;
        if rule.generated && first.symbols.len() > 1 && round.len() == 1 {
            let element = grammar.name(first.symbols[first.symbols.len() - 1]);
            let message = format!("`{name}` repeats `{element}`, which can be empty");
            let note = "any number of empty matches fit in one place, so a parse would never end";
            errors.push(Diagnostic::error(first.origin, message).note(note));
            continue;
        }
        let mut steps: Vec<_> =
            round.iter().take(8).map(|&id| grammar.production_text(id)).collect();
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

/// A warning for each rule that no start symbol reaches. `grammar!` finds these in its surface
/// tree instead, where templates and inlined rules are still to be seen.
pub fn unreachable_rules(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut all = IdSet::new(grammar.productions.len());
    for id in grammar.productions.ids() {
        all.insert(id);
    }
    let reached = reachable(grammar, &all);
    let unreached =
        grammar.rules.iter().filter(|(id, rule)| !reached.contains(*id) && !rule.generated);
    unreached.map(|(_, rule)| unreachable(&rule.name, rule.origin)).collect()
}

pub(super) fn unreachable(rule: &str, origin: Origin) -> Diagnostic {
    Diagnostic::warning(origin, format!("rule `{rule}` is unreachable: no start symbol uses it"))
}
