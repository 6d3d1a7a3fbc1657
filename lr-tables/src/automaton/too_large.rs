//! Why an automaton is not built.

/// The limit that an automaton would exceed, and its unit, such as "states".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge(pub usize, pub &'static str);

impl TooLarge {
    pub const STATES: Self = Self(crate::limits::MAX_STATES, "states");
}
