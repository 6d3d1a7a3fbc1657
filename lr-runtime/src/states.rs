//! The stack of states.

use crate::stack::Stack;
use crate::tables::{Reduction, Tables};

/// The states beneath the top one, which the driver keeps in a variable.
///
/// Popping only lowers `depth`, and the state after a reduction is the new top. So reductions
/// overwrite nothing here unless their production is empty, which makes them cheap to undo.
pub(crate) struct States<'a> {
    /// As many as there have ever been.
    pub(crate) slots: Stack<'a, u16>,
    pub(crate) depth: usize,
}

/// The stack is as deep as the grammar allows.
pub(crate) struct Full;

impl<'a> States<'a> {
    #[inline(always)]
    pub(crate) fn new(slots: Stack<'a, u16>) -> Self {
        Self { slots, depth: 0 }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, state: u16, tables: &Tables) -> Result<(), Full> {
        match self.slots.items_mut().get_mut(self.depth) {
            Some(slot) => *slot = state,
            None if self.depth >= tables.max_depth => return Err(Full),
            None => self.slots.push(state),
        }
        self.depth += 1;
        Ok(())
    }

    /// Pops the production's states, of which `top` is the last, and gives the goto.
    #[inline(always)]
    pub(crate) fn reduce(
        &mut self,
        top: u16,
        reduction: Reduction,
        tables: &Tables,
    ) -> Result<u16, Full> {
        let uncovered = if reduction.length == 0 {
            self.push(reduction.uncovered(top), tables)?;
            reduction.uncovered(top)
        } else {
            self.depth -= reduction.length - 1;
            self.slots.items()[self.depth - 1]
        };
        Ok(tables.goto(uncovered, reduction))
    }
}
