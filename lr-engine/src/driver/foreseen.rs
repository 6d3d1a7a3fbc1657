//! What the reduction of an alternative with `#[error]` does before its action runs.

use super::{Halt, Stacks, Types};
use crate::tables::Tables;

/// The most errors that are kept.
pub(crate) const MAX_ERRORS: usize = 10_000;

impl<V: Types, L: Clone> Stacks<'_, V, L> {
    /// Records the `#[error]` alternatives of a reduction whose symbols start at `first`. If the parser
    /// does not collect them, it halts at the first one.
    #[inline]
    pub(super) fn foresee<A>(
        &mut self,
        tables: &Tables,
        reduction: usize,
        first: usize,
    ) -> Result<(), Halt<L, A>> {
        for mistake in tables.mistakes_of(reduction) {
            let length = tables.reduction(reduction).length;
            let span = self.span(first, length, mistake.symbols.clone());
            match &mut self.foreseen {
                // The list is bounded, so that an endless input of such mistakes also reaches the error
                // limit.
                Some(list) if list.len() <= MAX_ERRORS => list.push((span, mistake.message)),
                _ => return Err(Halt::Foreseen(span, mistake)),
            }
        }
        Ok(())
    }
}
