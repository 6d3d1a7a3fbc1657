//! Names for the rules and levels that a remedy adds.

use crate::grammar::{Grammar, Member};

/// `stem`, with a number appended if need be, such that no symbol or level has the name and `is_free`
/// accepts it.
pub(super) fn fresh_name(grammar: &Grammar, stem: &str, is_free: &dyn Fn(&str) -> bool) -> String {
    let (mut name, mut number) = (stem.to_owned(), 1);
    while !is_free(&name)
        || grammar.terminals.values().iter().any(|terminal| terminal.name == name)
        || grammar.rules.values().iter().any(|rule| rule.name == name)
        || grammar.levels.iter().any(|level| level.members.contains(&Member::Name(name.clone())))
    {
        number += 1;
        name = format!("{stem}{number}");
    }
    name
}
