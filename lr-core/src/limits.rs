//! The stated limits on a grammar's size. PostgreSQL's has 540 terminals, 3,440 productions and
//! 6,517 states. Together the limits keep every entry of a packed table within 16 bits.

/// The most terminals in one grammar.
pub const MAX_TERMINALS: usize = 8_000;

/// The most productions in one grammar, after templates and inlining.
pub const MAX_PRODUCTIONS: usize = 15_000;

/// The most symbols in one production, after inlining.
pub const MAX_PRODUCTION_LENGTH: usize = 1_000;

/// The most states in one automaton.
pub const MAX_STATES: usize = 30_000;
