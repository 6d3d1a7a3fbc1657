//! Proposes `#[glr]` and `#[priority]`. Neither changes the automaton, so they are checked without
//! building a new one.

use crate::diagnostic::Origin;
use crate::explain::Subject;
use crate::explain::change::{self, Change};
use crate::explain::ties::{self, Parting};
use crate::grammar::{Grammar, ProductionId, Symbol};

/// The most steps in the search for a tie that remains after a proposed priority.
const TIE_BUDGET: usize = 40_000;

/// `#[glr]` marks that allow the conflicts at `cells`. This is a greedy set cover: each mark goes on
/// the alternative that allows the most remaining conflicts, and redundant marks are then removed.
pub(super) fn allow(subject: Subject<'_>, cells: &[usize]) -> Option<Vec<Change>> {
    let Subject { grammar, table, .. } = subject;
    // For each set of reductions in conflict, the alternatives on which a mark would allow that
    // conflict.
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
        // `max_by_key` takes the last of equal maxima, so reverse the order to get the first.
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

/// The written alternatives on which a `#[glr]` would apply to a production: its own alternative or,
/// if its rule is generated, those that use the rule.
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

/// Chooses which of two trees should win at the node where they differ, and gives the `#[priority]`
/// change that this needs, if any. If the priorities are equal, the earlier alternative is raised.
/// `None` unless the productions are of two different alternatives that the user wrote.
pub(super) fn raise(grammar: &Grammar, parting: &Parting) -> Option<(usize, Vec<Change>)> {
    let both @ [a, b] = parting.productions.map(|id| &grammar.productions[id]);
    if a.origin == b.origin || grammar.rules[a.rule].generated {
        return None;
    } else if a.priority != b.priority {
        return Some((usize::from(b.priority > a.priority), Vec::new()));
    }
    let side = usize::from(b.origin < a.origin);
    Some((side, vec![Change::Priority(both[side].origin, a.priority.checked_add(1)?)]))
}

/// As [`raise`] for two trees that tie, given their productions from the root down. If the roots cannot be told
/// apart, it raises the first alternative that one tree has more often, which changes the sums.
pub(in crate::explain) fn untie(
    grammar: &Grammar,
    trees: [&[ProductionId]; 2],
) -> Option<(usize, Vec<Change>)> {
    let [a, b] = trees.map(|tree| &grammar.productions[tree[0]]);
    let count = |side: usize, origin| {
        trees[side].iter().filter(|&&id| grammar.productions[id].origin == origin).count()
    };
    let (side, own) = if a.origin != b.origin && !grammar.rules[a.rule].generated {
        if b.origin < a.origin { (1, b) } else { (0, a) }
    } else {
        let all = (0..2)
            .flat_map(|side| trees[side].iter().map(move |&id| (side, &grammar.productions[id])));
        let written = all.filter(|(_, own)| !grammar.rules[own.rule].generated);
        written
            .filter(|&(side, own)| count(side, own.origin) > count(1 - side, own.origin))
            .min_by_key(|it| it.1.origin)?
    };
    Some((side, vec![Change::Priority(own.origin, own.priority.checked_add(1)?)]))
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
    ties::find(Subject { grammar, table: &table, ..subject }, TIE_BUDGET).0.is_empty()
}
