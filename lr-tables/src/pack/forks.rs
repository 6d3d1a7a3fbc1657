//! What a parser needs in order to follow several readings, and to choose between them.

use super::encoding::{Codes, bytes};
use super::fuse::Fused;
use crate::collections::IdSet;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::table::Table;

pub struct Forks {
    /// The codes of each fork's actions.
    pub actions: Vec<Vec<u16>>,
    /// For each reduction, its rule and its priority (16 bits each), and its weight (32).
    pub ranks: Vec<u8>,
    /// For each reduction, a line with the text of its production.
    pub alternatives: String,
    pub has_priorities: bool,
}

pub(super) fn pack(grammar: &Grammar, fused: &Fused, codes: Codes) -> Option<Forks> {
    if fused.forks.is_empty() {
        return None;
    }
    let (mut actions, mut ranks, mut alternatives) = (Vec::new(), Vec::new(), String::new());
    for moves in fused.forks.values() {
        actions.push(moves.iter().map(|&step| codes.of(step)).collect());
    }
    for &(id, _) in fused.reductions.values() {
        let production = &grammar.productions[id];
        ranks.extend([
            production.rule.0 as u16,
            production.priority,
            production.weight() as u16,
            (production.weight() >> 16) as u16,
        ]);
        let name = |symbol| match symbol {
            Symbol::Rule(_) => without_flags(grammar.name(symbol)),
            Symbol::Terminal(_) => grammar.name(symbol).to_owned(),
        };
        let body = Vec::from_iter(production.symbols.iter().map(|&symbol| name(symbol))).join(" ");
        let text = format!(
            "{} → {}",
            name(Symbol::Rule(production.rule)),
            if body.is_empty() { "ε" } else { &body }
        );
        alternatives += &text.replace('\n', "\\n");
        alternatives.push('\n');
    }
    let has_priorities = grammar.productions.values().iter().any(|own| own.weight() > 0);
    Some(Forks { actions, ranks: bytes(&ranks), alternatives, has_priorities })
}

/// Reports call all copies of a rule by one name: `list<e, ",">` for `list<e[+A], ",">[+B]`.
fn without_flags(name: &str) -> String {
    let mut pieces = name.split('[');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |plain, piece| match piece.split_once(']') {
        Some((flags, rest))
            if flags.len() > 1 && flags.starts_with(['+', '-']) && !flags.contains('"') =>
        {
            plain + rest
        }
        _ => plain + "[" + piece,
    })
}

/// Removes from `identities` the productions at which readings must be compared. Packing skips an
/// identity reduction, so the readings would otherwise meet only in an outer rule. This removes every
/// production of a rule that has a priority, or all productions if any mark allows ties.
pub fn keep_meetings(grammar: &Grammar, table: &Table, identities: &mut IdSet<ProductionId>) {
    if table.forks.is_empty() {
        return;
    }
    for production in grammar.productions.values() {
        if production.allows_ambiguity() {
            *identities = IdSet::new(grammar.productions.len());
            return;
        } else if production.weight() > 0 {
            for &sibling in &grammar.rules[production.rule].productions {
                identities.remove(sibling);
            }
        }
    }
}
