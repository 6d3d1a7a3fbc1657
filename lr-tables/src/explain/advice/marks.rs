//! Proposes `#[glr]` and `#[priority]`. Neither changes the automaton, so their trial builds none.

use crate::diagnostic::Origin;
use crate::explain::Subject;
use crate::explain::change::{self, Change};
use crate::explain::ties::{self, Parting};
use crate::grammar::{Grammar, ProductionId, Symbol};

/// The steps in the search for a tie that a priority leaves.
const TIE_BUDGET: usize = 40_000;

/// Marks that allow the conflicts at `cells`. Each is on the alternative that allows the most of
/// those that are left, and none can be spared.
pub(super) fn allow(subject: Subject<'_>, cells: &[usize]) -> Option<Vec<Change>> {
    let Subject { grammar, table, .. } = subject;
    // For each set of reductions in conflict, the alternatives of which any one would do.
    let (mut seen, mut choices) = (Vec::new(), Vec::<Vec<Origin>>::new());
    for &cell in cells {
        let reductions = &table.conflicts[cell].reductions;
        if !seen.contains(&reductions) {
            seen.push(reductions);
            choices.push(reductions.iter().flat_map(|&id| written(grammar, id)).collect());
        }
    }
    let (mut left, mut chosen) = (choices.clone(), Vec::new());
    while !left.is_empty() {
        let allowed = |origin: &&Origin| left.iter().filter(|any| any.contains(origin)).count();
        // Of equals this takes the last, so the order is turned round.
        let best = *left.iter().flatten().rev().max_by_key(allowed)?;
        left.retain(|any| !any.contains(&best));
        chosen.push(best);
    }
    for at in (0..chosen.len()).rev() {
        let spared = chosen.remove(at);
        if !choices.iter().all(|any| any.iter().any(|origin| chosen.contains(origin))) {
            chosen.insert(at, spared);
        }
    }
    let changes: Vec<Change> = chosen.into_iter().map(Change::Glr).collect();
    let marked = change::apply(grammar, &changes)?;
    cells.iter().all(|&cell| table.conflicts[cell].is_marked(&marked)).then_some(changes)
}

/// The alternatives whose mark would reach a production: its own, or those that use its generated rule.
fn written(grammar: &Grammar, id: ProductionId) -> Vec<Origin> {
    let (mut origins, mut rules, mut pending) =
        (Vec::new(), Vec::new(), vec![&grammar.productions[id]]);
    while let Some(production) = pending.pop() {
        if !grammar.rules[production.rule].generated {
            origins.push(production.origin);
        } else if !rules.contains(&production.rule) {
            rules.push(production.rule);
            let (all, used) = (grammar.productions.values(), Symbol::Rule(production.rule));
            pending.extend(all.iter().rev().filter(|user| user.symbols.contains(&used)));
        }
    }
    origins
}

/// Which of the two trees is to win where they part, and the priority that this takes, if any. Of
/// equals it is the earlier alternative. `None` unless they are two that the user wrote.
pub(in crate::explain) fn raise(
    grammar: &Grammar,
    parting: &Parting,
) -> Option<(usize, Vec<Change>)> {
    let both @ [a, b] = parting.productions.map(|id| &grammar.productions[id]);
    if a.origin == b.origin || grammar.rules[a.rule].generated {
        return None;
    } else if a.priority != b.priority {
        return Some((usize::from(b.priority > a.priority), Vec::new()));
    }
    let side = usize::from(b.origin < a.origin);
    Some((side, vec![Change::Priority(both[side].origin, a.priority.checked_add(1)?)]))
}

/// Whether no tie is found in the conflicts that `changes` allow.
pub(super) fn leave_no_tie(subject: Subject<'_>, changes: &[Change]) -> bool {
    let Some(grammar) = &change::apply(subject.grammar, changes) else { return false };
    let mut table = subject.table.clone();
    for conflict in std::mem::take(&mut table.conflicts) {
        if conflict.is_marked(grammar) {
            let cell = (conflict.state, conflict.terminal);
            let at = table.forks.partition_point(|fork| (fork.state, fork.terminal) < cell);
            table.forks.insert(at, conflict);
        } else {
            table.conflicts.push(conflict);
        }
    }
    ties::find(Subject { grammar, table: &table, ..subject }, TIE_BUDGET).is_empty()
}
