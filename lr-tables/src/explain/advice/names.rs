//! Names for the rules and levels that a remedy adds.

use crate::grammar::{Grammar, Member};

/// `stem`, or `stem` with a number, such that no symbol has the name and it `is_free` otherwise.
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
