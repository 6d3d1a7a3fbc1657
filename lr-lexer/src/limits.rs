//! The limits on a lexer. `docs/limits.md` lists them.

/// States of the deterministic automaton, before it is minimised. SQL's keywords take some 2,000.
pub const MAX_STATES: usize = 30_000;

/// States times classes of characters.
pub const MAX_CELLS: usize = 4_000_000;

/// Nodes of the nondeterministic automaton, in which counted repetitions are written out.
pub const MAX_NODES: usize = 100_000;

/// Steps to find the classes, and as many again to find the states.
pub const MAX_STEPS: usize = 12_000_000;

pub const MAX_CONTEXTUAL: usize = 1_000;

/// How deep the groups and repetitions of a pattern may nest.
pub const MAX_NESTING: u32 = 100;

/// The conditions in one pattern, and the branches that its choices of conditions make.
pub const MAX_CONDITIONS: usize = 32;
pub const MAX_BRANCHES: usize = 64;

/// The different conditions at the front of a lexer's patterns. A running lexer has a bit for each.
pub const MAX_FRONTS: usize = 64;

/// The characters that a look-ahead can read.
pub const MAX_LOOK_AHEAD: usize = 100;
