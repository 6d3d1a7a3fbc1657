//! What a parser needs in order to follow several readings, and to choose between them.

use super::encoding::{Codes, bytes};
use super::fuse::Fused;
use crate::collections::IdSet;
use crate::grammar::{Grammar, ProductionId};
use crate::table::Table;

pub struct Forks {
    /// The codes of each fork's actions.
    pub actions: Vec<Vec<u16>>,
    /// For each reduction, its rule and its priority.
    pub ranks: Vec<u8>,
    /// For each reduction, a line with the text of its production.
    pub alternatives: String,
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
        ranks.extend([production.rule.0 as u16, production.priority]);
        alternatives += &grammar.production_text(id).replace('\n', "\\n");
        alternatives.push('\n');
    }
    Some(Forks { actions, ranks: bytes(&ranks), alternatives })
}

/// Removes from `identities` the productions at which readings must be compared. Packing skips an
/// identity reduction, so the readings would otherwise meet only in an outer rule. This removes every
/// production of a rule that has a priority, or all productions if any mark allows ties.
pub fn keep_meetings(grammar: &Grammar, table: &Table, identities: &mut IdSet<ProductionId>) {
    if table.forks.is_empty() {
        return;
    }
    for production in grammar.productions.values() {
        if production.mark.is_some_and(|mark| mark.allows_ambiguity) {
            *identities = IdSet::new(grammar.productions.len());
            return;
        } else if production.priority > 0 {
            for &sibling in &grammar.rules[production.rule].productions {
                identities.remove(sibling);
            }
        }
    }
}
