//! For each state, the contextual arms whose terminals it might take. Most states have none, and the
//! lexer then need not ask the parser anything.

use super::fuse::Fused;
use super::source::Source;
use crate::automaton::StateId;
use crate::collections::IdVec;

/// A 32-bit mask of arms for each state, and then for each reduction, for use when it is eager. The
/// last bit stands for all further arms. The masks come from lookahead sets, so they may have an arm
/// too many but never lack one.
pub(super) fn find(
    Source { grammar, table, contextual, .. }: Source<'_>,
    fused: &Fused,
) -> Vec<u8> {
    if contextual.is_empty() {
        return Vec::new();
    }
    let mut of_state = IdVec::<StateId, u32>::filled(0, table.states.len());
    let mut of_production = IdVec::filled(0_u32, grammar.productions.len());
    for (id, state) in table.states.iter() {
        for (arm, &terminal) in contextual.iter().enumerate() {
            let bit = 1 << arm.min(31);
            if state.shift(terminal).is_some() {
                of_state[id] |= bit;
            }
            for reduction in &state.reductions {
                if reduction.lookaheads.contains(terminal) {
                    of_state[id] |= bit;
                    of_production[reduction.production] |= bit;
                }
            }
        }
    }
    let mut bytes = Vec::new();
    for node in fused.nodes.values() {
        // The first state of the chain is enough: any terminal that a later state takes is a lookahead
        // of the first state's default reduction.
        bytes.extend(of_state[node.chain[0]].to_le_bytes());
    }
    for &(production, _) in fused.reductions.values() {
        bytes.extend(of_production[production].to_le_bytes());
    }
    bytes
}
