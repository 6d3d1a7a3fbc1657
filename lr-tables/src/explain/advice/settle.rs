//! Settles shift/reduce conflicts without a change to the rules: those between operators by
//! precedence, and the others in favour of the shift.

use super::levels::Levels;
use super::operators;
use crate::diagnostic::Origin;
use crate::explain::change::{self, Change};
use crate::explain::shapes::continuation;
use crate::explain::{Clash, Dialect, Subject};
use crate::grammar::{Grammar, Level, Member, Outcome, ProductionId, TerminalId, compare};

/// The most alternatives that one help asks to mark for a shift.
const MAX_MARKED: usize = 64;

pub(super) struct Settlement {
    pub changes: Vec<Change>,
    /// See [`operators::Plan`].
    pub family: Option<&'static str>,
    pub guesses: Vec<String>,
}

/// Settles the clashes of one `cause`. If any is between operators, it settles `all` such clashes
/// of the grammar, so that every error asks for the same precedence.
pub(super) fn by_habit(
    subject: Subject<'_>,
    dialect: Dialect,
    cause: &[&Clash],
    all: &[&Clash],
) -> Option<Settlement> {
    let mut others = Vec::new();
    for &clash in cause {
        if continuation(subject, clash).is_none() {
            others.push(clash);
        }
    }
    if others.len() == cause.len() {
        return by_shifting(subject, dialect, cause);
    }
    let operators::Plan { levels, marks, family, guesses } = operators::plan(subject, all);
    let changes = add_shifts(subject.grammar, dialect, levels, marks, &others)?;
    Some(Settlement { changes, family, guesses })
}

/// Lets the shift win in each of the `clashes`.
pub(super) fn by_shifting(
    subject: Subject<'_>,
    dialect: Dialect,
    clashes: &[&Clash],
) -> Option<Settlement> {
    let levels = Levels::new(subject.grammar);
    let changes = add_shifts(subject.grammar, dialect, levels, Vec::new(), clashes)?;
    Some(Settlement { changes, family: None, guesses: Vec::new() })
}

/// Turns `levels` and `marks` into changes, and adds whatever else makes the shift win in `clashes`.
fn add_shifts(
    grammar: &Grammar,
    dialect: Dialect,
    mut levels: Levels,
    mut marks: Vec<Change>,
    clashes: &[&Clash],
) -> Option<Vec<Change>> {
    let planned = change::apply(grammar, &changes(grammar, levels.clone(), marks.clone()))?;
    // For each alternative: one of its productions, and the terminals that are to be shifted.
    let mut wanted: Vec<(Origin, ProductionId, Vec<TerminalId>)> = Vec::new();
    for clash in clashes.iter().filter(|clash| clash.shifts(grammar)) {
        let (production, terminal) = (&grammar.productions[clash.reduce], clash.terminals[0]);
        if grammar.rules[production.rule].generated || terminal == TerminalId::END {
            return None;
        }
        // `#[prefer_shift]` states the intent, so it is advised even where precedence would shift
        // anyway.
        let decided = compare(&planned, clash.reduce, terminal).map(|decision| decision.outcome);
        if decided == Some(Outcome::Shift) && !dialect.has_prefer_shift() {
            continue;
        }
        let known = wanted.iter().position(|known| known.0 == production.origin);
        let at = known.unwrap_or(wanted.len());
        if known.is_none() {
            wanted.push((production.origin, clash.reduce, Vec::new()));
        }
        if let Err(place) = wanted[at].2.binary_search(&terminal) {
            wanted[at].2.insert(place, terminal);
        }
    }
    if wanted.len() > MAX_MARKED {
        return None;
    } else if dialect.has_prefer_shift() {
        for (origin, _, terminals) in wanted {
            marks.push(Change::PreferShift(origin, terminals));
        }
        return Some(changes(grammar, levels, marks));
    }

    // Without `#[prefer_shift]`, each terminal must bind tighter than the alternatives that it clashes
    // with. Alternatives that have no level get a new, loosest one.
    let line = |members| Level { associativity: dialect.no_associativity(), members };
    let (mut unranked, mut tightest, mut shorter) = (Vec::new(), 0, None);
    for (origin, id, terminals) in wanted {
        match planned.productions[id].precedence {
            Some(precedence) => tightest = tightest.max(precedence.level as usize),
            None => {
                let name = shorter.get_or_insert_with(|| levels.fresh_name(grammar, "SHORTER"));
                marks.push(Change::Prec(origin, name.clone()));
            }
        }
        for terminal in terminals {
            let member = Member::Terminal(terminal);
            if levels.position(&member).is_none() && !unranked.contains(&member) {
                unranked.push(member);
            }
        }
    }
    if !unranked.is_empty() {
        levels.insert(tightest, line(unranked));
    }
    if let Some(name) = shorter {
        levels.insert(0, line(vec![name]));
    }
    Some(changes(grammar, levels, marks))
}

fn changes(grammar: &Grammar, levels: Levels, mut marks: Vec<Change>) -> Vec<Change> {
    let levels = levels.finish();
    if levels != grammar.levels {
        marks.insert(0, Change::Levels(levels));
    }
    marks
}
