//! `sets`: nullable, FIRST and FOLLOW, as a textbook writes them.

use crate::analysis::{names, rules};
use lr_core::pipeline::Built;
use std::io::{self, Write};

pub fn print(Built { grammar, sets, .. }: &Built, out: &mut dyn Write) -> io::Result<()> {
    let name = |rule| grammar.rules[rule].name.as_str();
    let nullable = rules(grammar).filter(|&rule| sets.nullable.contains(rule)).map(name);
    writeln!(out, "nullable = {}\n", braced(nullable))?;
    for rule in rules(grammar) {
        let empty = sets.nullable.contains(rule).then_some("ε");
        let first = braced(names(grammar, &sets.first[rule]).chain(empty));
        writeln!(out, "FIRST({}) = {first}", name(rule))?;
    }
    writeln!(out)?;
    let follow = sets.follow(grammar);
    for rule in rules(grammar) {
        writeln!(out, "FOLLOW({}) = {}", name(rule), braced(names(grammar, &follow[rule])))?;
    }
    Ok(())
}

fn braced<'a>(members: impl Iterator<Item = &'a str>) -> String {
    format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
}
