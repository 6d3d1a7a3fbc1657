//! The automaton as the bytes that `lr-runtime` reads. `docs/ARCHITECTURE.md` has the encoding.

use crate::{Automaton, Dfa, Rank, StateId};

/// In a row, for a state that accepts nothing or has begun nothing.
const NONE: u16 = u16::MAX;

pub struct Packed {
    /// The class of each byte. For a `str`, only those of ASCII count.
    pub classes: Vec<u8>,
    /// For a `str`: where each run of other characters starts (32 bits), and its class (16).
    pub runs: Vec<u8>,
    /// For each state, 16 bits each: the rank that it accepts, that of the arm that it has begun, and
    /// its target for each class.
    pub rows: Vec<u8>,
    /// How many numbers a row has.
    pub width: usize,
}

/// A rank is its arm's position, with the highest bit set for a regular expression. So the numbers
/// compare as the ranks do.
fn number(Rank { is_regex, arm }: Rank) -> u16 {
    u16::from(is_regex) << 15 | arm as u16
}

pub fn pack(dfa: &Dfa) -> Packed {
    let narrow = if dfa.is_bytes { 256 } else { 128 };
    let classes =
        (0..256).map(|byte| if byte < narrow { dfa.class(byte) as u8 } else { 0 }).collect();
    let (mut runs, mut rows) = (Vec::new(), Vec::new());
    for (start, class) in dfa.runs.iter().filter(|run| run.0 >= narrow) {
        runs.extend_from_slice(&start.to_le_bytes());
        runs.extend_from_slice(&class.to_le_bytes());
    }
    for (id, state) in dfa.states.iter() {
        let begun = state.begun.map(|arm| Rank { is_regex: true, arm });
        for rank in [state.accepts, begun] {
            rows.extend_from_slice(&rank.map_or(NONE, number).to_le_bytes());
        }
        for target in dfa.row(id) {
            rows.push(target.0 as u8);
            rows.push((target.0 >> 8) as u8);
        }
    }
    Packed { classes, runs, rows, width: dfa.classes + 2 }
}

/// In a `str`, any byte outside ASCII may start a match.
fn can_start(dfa: &Dfa, start: StateId, byte: u32) -> bool {
    byte >= 128 && !dfa.is_bytes || dfa.row(start)[usize::from(dfa.class(byte))] != StateId::DEAD
}

/// For each byte, a bit for each contextual arm that can start with it. The last of the 32 bits stands
/// for all further arms.
pub fn starts_contextual(Automaton { dfa, contextual, .. }: &Automaton) -> Vec<u8> {
    let mut bytes = Vec::new();
    for byte in 0..256 {
        let mut arms = 0_u32;
        for (number, arm) in contextual.iter().enumerate() {
            arms |= u32::from(can_start(dfa, arm.start, byte)) << number.min(31);
        }
        bytes.extend(arms.to_le_bytes());
    }
    bytes
}

/// For each byte, 1 if skipped text can start with it.
pub fn starts_skipped(Automaton { dfa, start, skips, .. }: &Automaton) -> Vec<u8> {
    // A state leads to skipped text if it accepts some, or has an edge to a state that does.
    let mut leads = Vec::from_iter(
        dfa.states.values().iter().map(|state| state.accepts.is_some_and(|rank| skips[rank.arm])),
    );
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for state in (0..leads.len()).rev() {
            if !leads[state]
                && dfa.row(StateId(state as u32)).iter().any(|target| leads[target.0 as usize])
            {
                (leads[state], has_grown) = (true, true);
            }
        }
    }
    let after = |byte: u32| dfa.row(*start)[usize::from(dfa.class(byte))].0 as usize;
    (0..256).map(|byte| (byte >= 128 && !dfa.is_bytes || leads[after(byte)]).into()).collect()
}
