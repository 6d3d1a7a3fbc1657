//! Which classes a grammar is in, found by building the table of each.

use super::ll1::Predictions;
use super::merging;
use lr_core::automaton::{Algorithm, Automaton};
use lr_core::diagnostic::Diagnostic;
use lr_core::explain::Dialect;
use lr_core::pipeline::Built;
use lr_core::table::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    Yes,
    /// The table has conflicts, and precedence settles them all.
    WithPrecedence,
    No,
    /// The automaton is over the limit on states.
    Unknown,
}

pub struct Class {
    /// The name of the class as `--algorithm` spells it.
    pub key: &'static str,
    pub title: &'static str,
    pub membership: Membership,
}

pub struct Classes {
    pub all: [Class; 5],
    /// How many cells of the LL(1) table have more than one entry.
    pub double_entries: usize,
    /// Warnings where the grammar's table has no conflict but parses differently from LR(1).
    pub warnings: Vec<Diagnostic>,
}

impl Classes {
    pub fn new(built: &Built, dialect: Dialect) -> Self {
        let Built { grammar, sets, table, algorithm: own, .. } = built;
        let build = |algorithm| {
            Automaton::new(grammar, sets, algorithm).ok().map(|states| Table::new(grammar, states))
        };
        let class_of = |algorithm| match algorithm == *own {
            true => membership(Some(table)),
            false => membership(build(algorithm).as_ref()),
        };
        let lalr = class_of(Algorithm::Lalr);
        // Each class lies within the next, so most grammars need only some of the tables.
        let weaker = |algorithm, stronger| match stronger {
            Membership::No => Membership::No,
            _ => class_of(algorithm),
        };
        let slr = weaker(Algorithm::Slr, lalr);
        let lr0 = weaker(Algorithm::Lr0, slr);
        let mut warnings = Vec::new();
        // IELR stands in for canonical LR(1): it has a conflict exactly when LR(1) has one, and it has
        // far fewer states.
        let lr1 = if *own >= Algorithm::Ielr || membership(Some(table)) == Membership::Yes {
            membership(Some(table))
        } else {
            let exact = build(Algorithm::Ielr);
            warnings
                .extend(exact.iter().flat_map(|exact| merging::warnings(built, exact, dialect)));
            membership(exact.as_ref())
        };
        let double_entries = Predictions::new(grammar, sets).double_entries();
        let ll1 = if double_entries == 0 { Membership::Yes } else { Membership::No };
        let all = [
            ("ll1", "LL(1)", ll1),
            ("lr0", "LR(0)", lr0),
            ("slr", "SLR(1)", slr),
            ("lalr", "LALR(1)", lalr),
            ("lr1", "LR(1)", lr1),
        ];
        let all = all.map(|(key, title, membership)| Class { key, title, membership });
        Self { all, double_entries, warnings }
    }
}

impl Membership {
    pub fn text(self) -> &'static str {
        match self {
            Self::Yes => "yes",
            Self::WithPrecedence => "with precedence",
            Self::No => "no",
            Self::Unknown => "unknown",
        }
    }
}

fn membership(table: Option<&Table>) -> Membership {
    match table {
        None => Membership::Unknown,
        Some(table) if !table.conflicts.is_empty() || !table.forks.is_empty() => Membership::No,
        Some(table) if table.rows.values().iter().all(|row| row.decisions.is_empty()) => {
            Membership::Yes
        }
        Some(_) => Membership::WithPrecedence,
    }
}
