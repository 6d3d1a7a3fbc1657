//! What a report needs to know of a syntax error, beyond what was found and expected.

use super::Span;
use alloc::vec::Vec;

#[derive(Clone)]
pub(crate) struct Diagnosis<L> {
    /// What is needed to go on, without what could merely continue the last operand. Marked as the name
    /// of a [`Terminal`](super::Terminal) is.
    pub(crate) needed: Vec<&'static str>,
    /// Where the token before the unexpected one ends.
    pub(crate) previous_end: Option<L>,
    /// The repair is what a person would do, and so can be offered.
    pub(crate) is_sure: bool,
    /// The token that opened what the repair's first edit closes.
    pub(crate) opener: Option<Span<L>>,
    /// It was the indentation that showed where the mistake is.
    pub(crate) by_indentation: bool,
}

impl<L> Diagnosis<L> {
    pub(crate) fn new(needed: Vec<&'static str>) -> Self {
        Self { needed, previous_end: None, is_sure: false, opener: None, by_indentation: false }
    }
}
