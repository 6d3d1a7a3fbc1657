//! The stated limits on a grammar's size, which `docs/limits.md` sets beside those of real use.
//! Together the limits keep every entry of a packed table within 16 bits.

/// The most terminals in one grammar.
pub const MAX_TERMINALS: usize = 8_000;

/// The most productions in one grammar, after templates and inlining.
pub const MAX_PRODUCTIONS: usize = 15_000;

/// The most symbols in one production, after inlining.
pub const MAX_PRODUCTION_LENGTH: usize = 1_000;

/// The most states in one automaton.
pub const MAX_STATES: usize = 30_000;

/// The most codes for states and reductions in a packed table. Three more stand for an error, for
/// accepting and for none.
pub const MAX_CODES: usize = 65_533;

/// How deep groups, template arguments and repetitions may nest, and how long a chain of templates
/// that use each other may be.
pub const MAX_NESTING: usize = 64;

/// How deep a type may nest. Unoptimised, syn takes some 50 KB of stack for each level.
pub const MAX_TYPE_NESTING: usize = 32;

/// The longest type, and the longest name of a template with its arguments, in bytes.
pub const MAX_TEXT_LENGTH: usize = 10_000;

/// The most productions that inlining may make of one alternative.
pub const MAX_CASES: usize = 1_024;

/// The most symbols that inlining may write in one grammar.
pub const MAX_INLINED_SYMBOLS: usize = 500_000;

/// How often the automaton may be built anew to inline what is in conflict.
pub const MAX_INLINING_ROUNDS: usize = 64;

/// The flags that a grammar tests. Lowering has a bit for each.
pub const MAX_FLAGS: usize = 64;
