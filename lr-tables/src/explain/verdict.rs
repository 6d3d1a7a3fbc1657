//! The errors about a table as a whole: the wrong number of conflicts, and too many states.

use super::Dialect;
use super::text::{block, count, wrap};
use crate::automaton::{Algorithm, Automaton, TooLarge};
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::{Grammar, Sets};
use crate::table::ConflictCounts;

/// Like `2 shift/reduce and 1 reduce/reduce conflicts`.
pub fn counts_text(ConflictCounts { shift_reduce, reduce_reduce }: ConflictCounts) -> String {
    match (shift_reduce, reduce_reduce) {
        (0, 0) => "no conflicts".to_owned(),
        (_, 0) => count(shift_reduce, "shift/reduce conflict"),
        (0, _) => count(reduce_reduce, "reduce/reduce conflict"),
        _ => format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts"),
    }
}

pub(super) fn miscounted(
    dialect: Dialect,
    found: ConflictCounts,
    (declared, origin): (ConflictCounts, Origin),
) -> Diagnostic {
    let mut out = Diagnostic::error(origin, format!("the grammar has {}", counts_text(found)));
    out.message += ", which is not what it declares";
    out.notes.push(format!("it declares {}", counts_text(declared)));
    out.helps.push(if found == ConflictCounts::default() {
        "remove the declaration".to_owned()
    } else if found.shift_reduce > declared.shift_reduce
        || found.reduce_reduce > declared.reduce_reduce
    {
        or_accept(
            dialect,
            found,
            "mend those that are new, which are among the next errors",
            "accept them",
        )
    } else {
        match dialect.accept(found) {
            Some(line) => block("declare those that are left:", &[line]),
            None => "remove the declaration, or mend the reduce/reduce conflicts".to_owned(),
        }
    });
    out
}

/// The advice to `mend`, and if the tool can declare these conflicts, to `accept` them instead.
pub(super) fn or_accept(
    dialect: Dialect,
    counts: ConflictCounts,
    mend: &str,
    accept: &str,
) -> String {
    match dialect.accept(counts) {
        Some(line) => block(&format!("{mend}; or {accept}:"), &[line]),
        None => wrap(mend),
    }
}

/// The error for an automaton that could not be built.
pub fn too_large(
    dialect: Dialect,
    grammar: &Grammar,
    algorithm: Algorithm,
    TooLarge(limit, unit): TooLarge,
) -> Diagnostic {
    let keyword = algorithm.keyword();
    let message = format!("the `{keyword}` automaton is too large: the limit is {limit} {unit}");
    let mut out = Diagnostic::error(Origin::GRAMMAR, message);
    let (weaker, goal) = match algorithm {
        Algorithm::Lr1 => (Algorithm::Ielr, "to get the same parses with far fewer states"),
        _ => (Algorithm::Lalr, "to merge the states that differ only in their lookaheads"),
    };
    if algorithm > Algorithm::Lalr
        && let Ok(cores) = Automaton::new(grammar, &Sets::new(grammar), Algorithm::Lr0)
    {
        out.notes.push(format!("`lalr` needs {} states for this grammar", cores.states.len()));
        out.helps.push(dialect.choose_algorithm(goal, weaker));
        return out;
    }
    out.notes.push(wrap(
        "no algorithm needs fewer: there is a state for each set of alternatives that can be under \
         way at once",
    ));
    out.helps.push(wrap(
        "look for rules that match the same input for long before they differ, and merge them; or \
         inline less; or split the grammar",
    ));
    out
}
