//! Tells which terminals lead into an alternative with `#[error]`.

use super::{Recogniser, Stack};

impl Recogniser<'_> {
    /// Whether taking `terminal` on `stack` commits the parser to such an alternative. It is false for a
    /// terminal that only continues an alternative to which the stack is already committed.
    #[inline]
    pub(crate) fn is_foreseen(&mut self, stack: Stack, terminal: u16) -> bool {
        self.meets_commitment(stack, terminal) && self.accepts(stack, terminal)
    }

    /// Like [`Self::is_foreseen`], but the terminal need not be accepted: the default reductions that a
    /// wrong terminal causes may commit too.
    #[inline]
    pub(crate) fn meets_commitment(&mut self, stack: Stack, terminal: u16) -> bool {
        let (tables, mut commits) = (self.tables, false);
        if tables.has_foreseen_errors() {
            self.follow(stack, terminal, &mut |state| commits |= tables.commits(state, terminal));
        }
        commits
    }

    /// [`Self::shift`] for a repair, which must not lead into such an alternative.
    #[inline]
    pub(crate) fn shift_in_repair(&mut self, from: Stack, terminal: u16) -> Option<Stack> {
        if self.meets_commitment(from, terminal) { None } else { self.shift(from, terminal) }
    }
}
