//! Tries a remedy before it is advised: makes its changes, builds the table again, and looks at that.

use crate::automaton::Automaton;
use crate::collections::{IdSet, Interner, sort_distinct};
use crate::diagnostic::Origin;
use crate::explain::Subject;
use crate::explain::change::{self, Change};
use crate::grammar::{Grammar, Outcome, RuleId, Sets, Symbol, TerminalId, checks, compare, cycle};
use crate::table::{Conflict, Table};
use std::collections::HashSet;

/// A changed grammar that is within the limits and has no cycle or newly unproductive rule, and its
/// table.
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
        let (sets, mut unproductive) = (Sets::new(&grammar), IdSet::new(grammar.rules.len()));
        for (id, rule) in grammar.rules.iter() {
            if sets.shortest[id].is_some() {
                continue;
            }
            let was_unproductive =
                before.sets.shortest.values().get(id.0 as usize).is_some_and(Option::is_none);
            let is_used =
                grammar.productions.values().iter().any(|p| p.symbols.contains(&Symbol::Rule(id)));
            if !was_unproductive && (is_used || !rule.productions.is_empty()) {
                return None;
            }
            unproductive.insert(id);
        }
        if cycle(&grammar, &sets.nullable, &unproductive).is_some() {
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

/// One of the actions in a conflict.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Reduce(Origin),
    /// The reduction of a further case of an alternative that is already listed.
    OtherCase,
    Shift,
}

/// Identifies a conflict across versions of a grammar, in which states and productions have other
/// numbers.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    terminal: TerminalId,
    sides: Vec<Side>,
}

impl Identity {
    fn new(grammar: &Grammar, conflict: &Conflict) -> Self {
        let (mut origins, mut sides) = (Vec::new(), Vec::new());
        for &production in &conflict.reductions {
            origins.push(grammar.productions[production].origin.0);
        }
        sort_distinct(&mut origins);
        for origin in origins {
            sides.push(Side::Reduce(Origin(origin)));
        }
        if sides.len() < conflict.reductions.len() {
            sides.push(Side::OtherCase);
        }
        if conflict.shift {
            sides.push(Side::Shift);
        }
        Self { terminal: conflict.terminal, sides }
    }

    /// Whether `visit` holds for each two sides. Each side is paired with the next eight only, as
    /// a conflict can have thousands.
    fn each_pair(&self, visit: &mut dyn FnMut(Self) -> bool) -> bool {
        for (index, &a) in self.sides.iter().enumerate() {
            for &b in self.sides[index + 1..].iter().take(8) {
                if !visit(Self { terminal: self.terminal, sides: vec![a, b] }) {
                    return false;
                }
            }
        }
        true
    }
}

/// Tells the conflicts that a remedy may leave from those that it may not.
#[derive(Default)]
pub(super) struct Baseline {
    own: HashSet<Identity>,
    /// The conflicts of the other causes.
    others: HashSet<Identity>,
    /// The pairs of sides of those conflicts, each with its terminal. They recognise what is left of a
    /// conflict when a remedy removes one of its sides.
    pairs: HashSet<Identity>,
}

impl Baseline {
    /// `cells` are the positions, in ascending order, of the conflicts of the cause to be mended.
    pub(super) fn new(subject: Subject<'_>, cells: &[usize]) -> Self {
        let mut baseline = Self::default();
        for (position, conflict) in subject.table.conflicts.iter().enumerate() {
            let identity = Identity::new(subject.grammar, conflict);
            if cells.binary_search(&position).is_ok() {
                baseline.own.insert(identity);
            } else if !baseline.others.contains(&identity) {
                identity.each_pair(&mut |pair| {
                    baseline.pairs.insert(pair);
                    true
                });
                baseline.others.insert(identity);
            }
        }
        baseline
    }

    /// Whether a conflict of a changed grammar is one that another cause had already.
    pub(super) fn allows(&self, grammar: &Grammar, conflict: &Conflict) -> bool {
        let identity = Identity::new(grammar, conflict);
        self.others.contains(&identity)
            || !self.own.contains(&identity)
                && identity.each_pair(&mut |pair| self.pairs.contains(&pair))
    }
}

/// Whether the changes have no side effects. Every alternative that could be reduced still can, unless
/// it was removed or inlined. Every decision by precedence stands, unless its alternative got a
/// `#[prec]`.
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
    // Decisions are compared by production id, so only changes that keep the productions can be
    // checked. Those are also the only ones that edit precedence.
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
