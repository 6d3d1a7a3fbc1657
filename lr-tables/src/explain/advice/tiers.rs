//! Advises a rule for each level of operators, where precedence cannot tell them apart.
//!
//! Precedence decides at the terminal after an operand. In `e → e NAME "+" e | e NAME "*" e` that is `NAME` for both
//! operators, so any level for it would break the order that the user has declared.

use super::names::fresh_name;
use crate::explain::text;
use crate::explain::{Clash, Subject};
use crate::grammar::{Associativity, Production, Symbol};

/// The help, if the terminal of the `clash` starts operators of several levels.
pub(super) fn for_shared_prefix(
    Subject { grammar, sets, .. }: Subject<'_>,
    clash: &Clash,
) -> Option<String> {
    let id = grammar.productions[clash.reduce].rule;
    let (rule, operand) = (&grammar.rules[id], Symbol::Rule(id));
    let mut alternatives: Vec<&Production> = Vec::new();
    let (mut levels, mut started) = (Vec::new(), Vec::new());
    // The rules can be written out only if each alternative has one level, and no flag or template is at work.
    let is_plain = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let mut is_exact =
        is_plain(&rule.name) && grammar.rules.values().iter().all(|rule| !rule.name.contains("[+"));
    for production in rule.productions.iter().map(|&id| &grammar.productions[id]) {
        match alternatives.iter().find(|known| known.origin == production.origin) {
            Some(known) => is_exact &= level(known) == level(production),
            None => alternatives.push(production),
        }
        let Some(level) = level(production) else { continue };
        // With precedence, `a + not b` parses even if `not` is loose. With a rule for each level it would not.
        is_exact &= production.symbols.first() == production.symbols.last();
        levels.push(level);
        let mut first = grammar.empty_terminal_set();
        sets.add_first(&production.symbols[1..], &mut first);
        started.extend(
            (production.symbols[0] == operand && first.contains(clash.terminals[0]))
                .then_some(level),
        );
    }
    started.iter().find(|&&level| level != started[0])?;
    levels.sort_unstable();
    levels.dedup();
    let name = |tier: usize| {
        if tier == 0 {
            rule.name.clone()
        } else {
            fresh_name(grammar, &format!("{}{}", rule.name, tier + 1), &|_| true)
        }
    };
    let line = |tier: usize| {
        let own = alternatives.iter().filter(|it| level(it) == levels.get(tier).copied()).map(
            |production| {
                let mut words = grammar.written_symbols(production);
                if let (Some(precedence), Some(_)) = (production.precedence, levels.get(tier)) {
                    let last = words.len() - 1;
                    for (end, side) in [(0, Associativity::Left), (last, Associativity::Right)] {
                        if words[end] == rule.name {
                            words[end] = name(tier + usize::from(precedence.associativity != side));
                        }
                    }
                }
                words.join(" ")
            },
        );
        let all = Vec::from_iter(own.chain((tier < levels.len()).then(|| name(tier + 1))));
        format!("{} {{ {} }}", name(tier), all.join(", "))
    };
    let goal = format!(
        "{} starts operators of several levels, so precedence cannot choose there. Give each level a rule, with \
         the same type and actions, and remove their lines of `precedence`",
        text::terminal(grammar, clash.terminals[0])
    );
    Some(match is_exact {
        true => text::block(&format!("{goal}:"), &Vec::from_iter((0..=levels.len()).map(line))),
        false => text::wrap(&goal),
    })
}

/// The level of a production that has an operand of its own rule at either end.
fn level(production: &Production) -> Option<u32> {
    let operand = Some(&Symbol::Rule(production.rule));
    let is_operator = production.symbols.first() == operand || production.symbols.last() == operand;
    production.precedence.filter(|_| is_operator).map(|precedence| precedence.level)
}
