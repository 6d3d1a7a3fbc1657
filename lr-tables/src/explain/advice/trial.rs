//! Tries a remedy before it is advised: makes its changes, builds the table again, and looks at that.

use crate::automaton::Automaton;
use crate::collections::{IdSet, Interner, sort_distinct};
use crate::explain::Subject;
use crate::explain::change::{self, Change};
use crate::grammar::{Grammar, Outcome, RuleId, Sets, Symbol, checks, compare, cycle};
use crate::table::{Conflict, Table};

/// Stands for the shift among the alternatives of a conflict.
const SHIFT: u32 = u32::MAX;

/// A changed grammar that is sound, and its table.
pub(super) struct Trial {
    grammar: Grammar,
    sets: Sets,
    table: Table,
}

impl Trial {
    pub(super) fn new(before: Subject<'_>, changes: &[Change]) -> Option<Self> {
        let grammar = change::apply(before.grammar, changes)?;
        if checks::limits(&grammar).is_some() {
            return None;
        }
        let (sets, mut barren) = (Sets::new(&grammar), IdSet::new(grammar.rules.len()));
        for (id, rule) in grammar.rules.iter() {
            if sets.shortest[id].is_some() {
                continue;
            }
            let was_barren =
                before.sets.shortest.values().get(id.0 as usize).is_some_and(Option::is_none);
            let is_used =
                grammar.productions.values().iter().any(|p| p.symbols.contains(&Symbol::Rule(id)));
            if !was_barren && (is_used || !rule.productions.is_empty()) {
                return None;
            }
            barren.insert(id);
        }
        if cycle(&grammar, &sets.nullable, &barren).is_some() {
            return None;
        }
        let table = Table::new(&grammar, Automaton::new(&grammar, &sets, before.algorithm).ok()?);
        Some(Self { grammar, sets, table })
    }

    pub(super) fn subject<'a>(&'a self, before: Subject<'_>) -> Subject<'a> {
        let Self { grammar, sets, table } = self;
        Subject { grammar, sets, table, algorithm: before.algorithm }
    }
}

/// What names a conflict in each version of a grammar: its terminal, then its alternatives.
fn identity(grammar: &Grammar, conflict: &Conflict) -> Vec<u32> {
    let mut key = Vec::new();
    for &production in &conflict.reductions {
        key.push(grammar.productions[production].origin.0);
    }
    // Two cases of one alternative are a conflict too.
    let count = key.len();
    sort_distinct(&mut key);
    if key.len() < count {
        key.push(SHIFT - 1);
    }
    key.extend(conflict.shift.then_some(SHIFT));
    key.insert(0, conflict.terminal.0);
    key
}

/// Tells the conflicts that a remedy may leave from those that it may not.
pub(super) struct Baseline {
    own: Interner,
    /// The conflicts of the other causes.
    others: Interner,
    /// Each two sides of those, with their terminal. A remedy may take a third side from one.
    pairs: Interner,
}

impl Baseline {
    /// `cells` are the positions, in ascending order, of the conflicts of the cause to be mended.
    pub(super) fn new(subject: Subject<'_>, cells: &[usize]) -> Self {
        let [mut own, mut others, mut pairs] = [(); 3].map(|()| Interner::default());
        for (position, conflict) in subject.table.conflicts.iter().enumerate() {
            let key = identity(subject.grammar, conflict);
            if cells.binary_search(&position).is_ok() {
                own.intern(&key);
            } else if others.intern(&key).1 {
                each_pair(&key, &mut |pair| {
                    pairs.intern(pair);
                    true
                });
            }
        }
        Self { own, others, pairs }
    }

    /// Whether a conflict of a changed grammar is one that another cause had already.
    pub(super) fn allows(&self, grammar: &Grammar, conflict: &Conflict) -> bool {
        let key = identity(grammar, conflict);
        self.others.find(&key).is_some()
            || self.own.find(&key).is_none()
                && each_pair(&key, &mut |pair| self.pairs.find(pair).is_some())
    }
}

/// Whether `visit` holds for each two sides of a conflict. Each side is paired with the next eight
/// only, as a conflict can have thousands.
fn each_pair(identity: &[u32], visit: &mut dyn FnMut(&[u32]) -> bool) -> bool {
    let (terminal, sides) = (identity[0], &identity[1..]);
    for (index, &a) in sides.iter().enumerate() {
        for &b in sides[index + 1..].iter().take(8) {
            if !visit(&[terminal, a, b]) {
                return false;
            }
        }
    }
    true
}

/// Whether the parser can still reduce each alternative that it could, but for those that the
/// changes remove, and whether precedence still decides what it did, but for what they mark.
pub(super) fn keeps_the_rest(before: Subject<'_>, after: Subject<'_>, changes: &[Change]) -> bool {
    let (mut alive, mut exempt) = (reducible(after), Interner::default());
    for change in changes {
        match *change {
            Change::Remove(origin) => drop(alive.intern(&[origin.0])),
            Change::Prec(origin, _) => drop(exempt.intern(&[origin.0])),
            Change::Inline(rule) => {
                for &id in &before.grammar.rules[rule].productions {
                    alive.intern(&[before.grammar.productions[id].origin.0]);
                }
            }
            _ => {}
        }
    }
    let was_alive = reducible(before);
    if (0..was_alive.len()).any(|number| alive.find(was_alive.key(number)).is_none()) {
        return false;
    }
    // Only these changes leave the productions their numbers, and only they touch precedence.
    if !changes.iter().all(Change::keeps_rules) {
        return true;
    }
    let mut decisions = before.table.rows.values().iter().flat_map(|row| &row.decisions);
    decisions.all(|old| {
        let new: Option<Outcome> =
            compare(after.grammar, old.production, old.terminal).map(|new| new.outcome);
        let origin = before.grammar.productions[old.production].origin;
        new == Some(old.outcome) || exempt.find(&[origin.0]).is_some()
    })
}

/// The origins of the written alternatives that some state reduces.
fn reducible(Subject { grammar, table, .. }: Subject<'_>) -> Interner {
    let mut origins = Interner::default();
    for state in table.states.values() {
        for reduction in &state.reductions {
            let production = &grammar.productions[reduction.production];
            if !reduction.lookaheads.is_empty() && production.rule != RuleId::ACCEPT {
                origins.intern(&[production.origin.0]);
            }
        }
    }
    origins
}
