//! The automaton as the bytes that `lr-runtime` reads. `docs/ARCHITECTURE.md` has the encoding.

use crate::{Automaton, Dfa, Rank, StateId, Test, Tier};

/// In a row, for a state that accepts nothing or has begun nothing.
const NONE: u16 = u16::MAX;

pub struct Packed {
    /// The class of each byte. For a `str`, only those of ASCII count.
    pub classes: Vec<u8>,
    /// For a `str`: where each run of other characters starts (32 bits), and its class (16).
    pub runs: Vec<u8>,
    /// For each state, 16 bits each: the rank that it accepts, the arm that it has begun, and
    /// its target for each class.
    pub rows: Vec<u8>,
    /// How many numbers a row has.
    pub width: usize,
}

/// A rank is its arm's position, with the highest bit set for a regular expression. So the numbers
/// compare as the ranks do.
fn number(Rank { tier, arm }: Rank) -> u16 {
    u16::from(tier == Tier::Regex) << 15 | arm as u16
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
        let begun = state.begun.map(|arm| u16::from(state.is_in_comment) << 15 | arm as u16);
        for cell in [state.accepts.map(number), begun] {
            rows.extend_from_slice(&cell.unwrap_or(NONE).to_le_bytes());
        }
        for target in dfa.row(id) {
            rows.push(target.0 as u8);
            rows.push((target.0 >> 8) as u8);
        }
    }
    Packed { classes, runs, rows, width: dfa.classes + 2 }
}

/// The trials of all states as 32-bit numbers, or nothing if there are none.
pub fn conditions(Automaton { dfa, fronts, .. }: &Automaton) -> Vec<u8> {
    if dfa.states.values().iter().all(|state| state.trials.is_empty()) {
        return Vec::new();
    }
    let test = |is_back: bool| {
        move |test: &Test| {
            let state = dfa.looks.get(test.look).map_or(0, |state| state.0);
            state << 16
                | u32::from(test.is_negated) << 4
                | u32::from(is_back) << 3
                | test.kind as u32
        }
    };
    let mut numbers = vec![0; dfa.states.len()];
    numbers[0] = numbers.len() as u32;
    numbers.push(fronts.len() as u32);
    numbers.extend(fronts.iter().map(test(false)));
    for (id, state) in dfa.states.iter().filter(|(_, state)| !state.trials.is_empty()) {
        numbers[id.0 as usize] = numbers.len() as u32;
        numbers.push(state.trials.len() as u32);
        for trial in &state.trials {
            let rank = (trial.rank.tier as u32) << 15 | trial.rank.arm as u32;
            let count = (trial.front.len() + trial.back.len()) as u32;
            numbers.extend([rank, trial.then.map_or(u32::MAX, |state| state.0), count]);
            numbers.extend(
                trial.front.iter().map(test(false)).chain(trial.back.iter().map(test(true))),
            );
        }
    }
    numbers.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// In a `str`, any byte outside ASCII may start a match.
fn can_start(dfa: &Dfa, start: StateId, byte: u32) -> bool {
    byte >= 128 && !dfa.is_bytes || dfa.row(start)[usize::from(dfa.class(byte))] != StateId::DEAD
}

/// For each byte, a bit for each contextual arm that can start with it. Then the same for the byte after the
/// first. The last of the 32 bits stands for all further arms.
pub fn starts_contextual(Automaton { dfa, contextual, .. }: &Automaton) -> Vec<u8> {
    let mut arms = [0_u32; 512];
    for (number, arm) in contextual.iter().enumerate() {
        let (bit, mut seconds) = (1 << number.min(31), dfa.row(arm.start).to_vec());
        seconds.sort_unstable();
        seconds.dedup();
        let can_end = seconds.iter().any(|&state| dfa.states[state].winners().next().is_some());
        for byte in 0..256 {
            if can_start(dfa, arm.start, byte) {
                arms[byte as usize] |= bit;
            }
            if can_end || seconds.iter().any(|&state| can_start(dfa, state, byte)) {
                arms[256 + byte as usize] |= bit;
            }
        }
    }
    arms.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// For each byte, 1 if skipped text can start with it.
pub fn starts_skipped(Automaton { dfa, start, skips, .. }: &Automaton) -> Vec<u8> {
    // A state leads to skipped text if it accepts some, or has an edge to a state that does.
    let mut leads = Vec::from_iter(
        dfa.states
            .values()
            .iter()
            .map(|state| state.winners().any(|arm| skips.get(arm) == Some(&true))),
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
