//! Which productions a `#[glr]` or a `#[priority]` applies to, and the warnings for one that does nothing.

use super::case::{self, Piece};
use super::expanded::{Expanded, Kind};
use crate::diagnostic::Diagnostic;
use crate::explain::{self, Split, Subject};
use crate::grammar::{Grammar, Mark, Symbol};
use crate::syntax::{Alternative, Ast, Attributes, Rule};
use crate::table::Table;

/// The `#[glr]` that applies to an alternative: its own, else its rule's, else the header's.
pub(super) fn mark(ast: &Ast, rule: &Rule, alternative: &Alternative) -> Option<Mark> {
    let around = [&alternative.attributes, &rule.attributes, &ast.header.attributes];
    let origin = around.iter().find_map(|attributes| attributes.glr)?;
    let allows_ambiguity = around.iter().any(|attributes| attributes.allow_ambiguity.is_some());
    Some(Mark { origin, allows_ambiguity })
}

/// Gives each alternative's mark to the repetitions, groups and lists in it, which the user cannot mark.
pub(super) fn hand_down(expanded: &mut Expanded) {
    for id in expanded.alternatives.ids() {
        let Some(mark) = expanded.alternatives[id].mark else { continue };
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            for &(symbol, _) in &expanded.alternatives[id].symbols {
                if let Symbol::Rule(used) = symbol
                    && let used = &mut expanded.rules[used]
                    && !matches!(used.kind, Kind::Written | Kind::Inline)
                    && used.mark.is_none_or(|old| mark.allows_ambiguity && !old.allows_ambiguity)
                {
                    used.mark = Some(mark);
                    pending.extend_from_slice(&used.alternatives);
                }
            }
        }
    }
}

/// The `#[glr]` mark and the priority of a case. Those of the outermost alternative take precedence
/// over those of the alternatives inlined in it.
pub(super) fn of_case(case: &[Piece], expanded: &Expanded) -> (Option<Mark>, u16) {
    let (mut mark, mut priority) = (None, None);
    for piece in case {
        if let Piece::Open(id) = *piece {
            mark = mark.or(expanded.alternatives[id].mark);
            priority = priority.or(expanded.alternatives[id].priority);
        }
    }
    let rule = expanded.alternatives[case::alternative(case)].rule;
    (mark.or(expanded.rules[rule].mark), priority.unwrap_or(0))
}

/// The sum of the priorities of a case's alternatives.
pub(super) fn sum(case: &[Piece], expanded: &Expanded) -> u32 {
    let mut sum = 0_u32;
    for piece in case {
        if let Piece::Open(id) = *piece {
            sum = sum.saturating_add(expanded.alternatives[id].priority.unwrap_or(0).into());
        }
    }
    sum
}

/// Warns of each `#[glr]` that allows no conflict, and of a `#[priority]` where no readings can meet.
pub fn unused_marks(
    ast: &Ast,
    grammar: &Grammar,
    table: &Table,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut used = Vec::new();
    for fork in &table.forks {
        for &production in &fork.reductions {
            if let Some(Mark { origin, .. }) = grammar.productions[production].mark
                && !used.contains(&origin)
            {
                used.push(origin);
            }
        }
    }
    let mut check = |attributes: &Attributes, is_allowed: bool| {
        if is_allowed || attributes.allow_unused {
            return;
        }
        if let Some(origin) = attributes.glr.filter(|origin| !used.contains(origin)) {
            let warning = Diagnostic::warning(origin, "this `#[glr]` allows no conflict")
                .note("it allows those in which the alternative that it marks could be reduced");
            diagnostics.push(warning.help("remove it, or add `#[allow(unused)]`"));
        }
        if let Some((_, origin)) = attributes.priority.filter(|_| table.forks.is_empty()) {
            let warning = Diagnostic::warning(origin, "this `#[priority]` decides nothing")
                .note("it chooses between the readings that a `#[glr]` allows, and there are none");
            diagnostics.push(warning.help("remove it, or add `#[allow(unused)]`"));
        }
    };
    let is_allowed = ast.header.attributes.allow_unused;
    check(&ast.header.attributes, is_allowed);
    for rule in &ast.rules {
        check(&rule.attributes, is_allowed);
        for alternative in &rule.alternatives {
            check(&alternative.attributes, is_allowed || rule.attributes.allow_unused);
        }
    }
}

/// Warns of each contextual arm that one reading can take where another needs its text in parts.
pub fn split_tokens(ast: &Ast, subject: Subject<'_>) -> Vec<Diagnostic> {
    let (grammar, mut splits, mut arms) = (subject.grammar, Vec::new(), Vec::new());
    let declared = ast
        .terminals
        .as_ref()
        .filter(|_| !subject.table.forks.is_empty() && !ast.header.attributes.allow_unused);
    let Some((lexer, given)) = declared.and_then(|it| Some((it.lexer.as_ref()?, &it.arms))) else {
        return Vec::new();
    };
    let literals = Vec::from_iter(lexer.arms.iter().filter_map(|arm| {
        let name = &given[arm.gives?].terminal.text;
        let (id, _) = grammar.terminals.iter().find(|(_, terminal)| terminal.name == *name)?;
        Some((id, str::from_utf8(&arm.patterns.iter().find(|it| !it.is_regex)?.bytes).ok()?, arm))
    }));
    for &(whole, text, arm) in literals.iter().filter(|it| it.2.contextual && !it.2.allow_unused) {
        for &(first, head, _) in &literals {
            // The head may be repeated, as in `>>>`.
            let rest =
                Some(text.trim_start_matches(head)).filter(|rest| !rest.is_empty()).unwrap_or(head);
            let heads = (text.len() - rest.len().min(text.len())) / head.len().max(1);
            if heads > 0
                && text == head.repeat(heads) + rest
                && !rest.starts_with(char::is_alphanumeric)
                && let Some(&(last, tail, _)) = literals.iter().find(|it| it.1 == rest)
            {
                splits.push(Split { whole, parts: [vec![first; heads], vec![last]].concat() });
                arms.push((arm.origin, head, tail));
            }
        }
    }
    let warning = |(position, before): (usize, String)| {
        let (Split { whole, parts }, (origin, head, tail)) = (&splits[position], arms[position]);
        let [whole, first, second] =
            [*whole, parts[0], parts[parts.len() - 1]].map(|id| &grammar.terminals[id].name);
        let [firsts, joined] =
            [first, "JOINED"].map(|word| format!("{word} ").repeat(parts.len() - 1));
        let [head, tail] =
            [head, tail].map(|text| {
                String::from_iter(text.chars().flat_map(|c| {
                    r"\.+*?()|[]{}^$".contains(c).then_some('\\').into_iter().chain([c])
                }))
            });
        Diagnostic::warning(origin, format!("one reading takes this where another needs `{firsts}{second}`, which is then lost"))
            .note(format!("both are open after `{before}`, and the lexer gives one token for all readings"))
            .help(format!(
                "give all readings the parts: replace this arm with `r\"{head}(?={tail})\" => JOINED`,\n\
                 write `{joined}{second}` for `{whole}`, and `({first} | JOINED)` where `{first}` closes something;\n\
                 in `precedence` write `JOINED` for `{whole}`, and mark the operator's alternative `#[prec(JOINED)]`"
            ))
    };
    explain::lost_readings(subject, &splits).into_iter().map(warning).collect()
}
