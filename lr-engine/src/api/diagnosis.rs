//! What a report needs to know about a syntax error, beyond what was found and expected.

use super::Span;
use alloc::vec::Vec;

#[derive(Clone)]
pub(crate) struct Diagnosis<L> {
    /// The names of what the parser needs next, leaving out whatever could merely continue the last
    /// operand. Each has the same prefix as the `marked_name` of a [`Terminal`](super::Terminal).
    pub(crate) needed: Vec<&'static str>,
    /// Whether the unexpected token is an operand straight after another.
    pub(crate) is_second_operand: bool,
    /// Where the token before the unexpected one ends.
    pub(crate) previous_end: Option<L>,
    /// Whether the repair is what a person would do, so that the report can suggest it.
    pub(crate) is_sure: bool,
    /// The span of the opening token, if the repair's first edit closes a construct, or else of the quote of
    /// a string that is open.
    pub(crate) opener: Option<Span<L>>,
    /// Whether the mistake was located by the indentation.
    pub(crate) by_indentation: bool,
}

impl<L> Diagnosis<L> {
    pub(crate) fn new(needed: Vec<&'static str>, is_second_operand: bool) -> Self {
        Self {
            needed,
            is_second_operand,
            previous_end: None,
            is_sure: false,
            opener: None,
            by_indentation: false,
        }
    }
}
