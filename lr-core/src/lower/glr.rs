//! Which productions a `#[glr]` or a `#[priority]` applies to, and the warnings for one that does nothing.

use super::case::{self, Piece};
use super::expanded::{Expanded, Kind};
use crate::diagnostic::Diagnostic;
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
