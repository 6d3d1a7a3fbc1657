//! Lets a wrong token run no action, as `recover` and the push parser promise.
//!
//! The driver first moves only the states, and lists the reductions. That list is a plan. If the moves
//! lead to a shift, the driver runs the plan's actions, and otherwise it puts the states back. So the
//! moves for a valid token are looked up only once.
//!
//! After `1 + 2 ^ 3`, the stack holds `e + e ^ e`. The tokens `+` and `)` cause the same two reductions:
//!
//! ```text
//! reduction    first symbol   symbols afterwards
//! e → e ^ e    2              e + e
//! e → e + e    0              e
//! ```
//!
//! `+` can then be shifted, so both actions run. `)` is refused, as no bracket is open. The states are
//! restored to those of `e + e ^ e`, and the values were never touched.

use super::{Checkpoint, Driver, Halt, Handle, Machine, Outcome, States, UndoLog};
use crate::hints::cold;

/// Room for the reductions of one plan. Few tokens cause more, and the recogniser checks those. It
/// remembers long runs of reductions, so wrong tokens after a long right-recursive list do not each pay
/// for the whole list.
pub(crate) type Pending = [Handle; 16];

/// A terminal that will be shifted. The states have moved for it, and no action has run.
#[must_use]
pub(crate) struct Plan {
    /// How many reductions are pending.
    reductions: usize,
    /// The shift that follows the reductions.
    code: usize,
    checkpoint: Checkpoint,
}

impl<M: Machine> Driver<'_, '_, M> {
    /// Moves the states for `terminal`. Gives `None`, with nothing changed, if the terminal is wrong
    /// here, meets a fork or causes too many reductions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plan(&mut self, terminal: u16, pending: &mut Pending) -> Option<Plan> {
        let (checkpoint, mut reductions) = (self.states.checkpoint(), 0);
        let outcome = self.move_states_for(
            terminal,
            #[inline(always)]
            |_, handle| {
                // Any halt ends the planning, and which it was does not matter.
                *pending.get_mut(reductions).ok_or(Halt::TooDeep)? = handle;
                reductions += 1;
                Ok(())
            },
        );
        match outcome {
            Ok(code) if self.machine.tables().shifts(code) => {
                Some(Plan { reductions, code, checkpoint })
            }
            _ => {
                cold();
                self.states.restore(checkpoint, self.undo);
                None
            }
        }
    }

    /// Classifies the token for whose `column` the plan was made. The plan is undone if the user's
    /// code panics, or if a guard with side effects now gives another terminal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn classify_planned(
        &mut self,
        token: M::Token,
        column: u16,
        plan: &Plan,
    ) -> (u16, M::Payload) {
        struct Cancel<'r, 'a>(&'r Plan, &'r mut States<'a>, &'r mut UndoLog);
        impl Drop for Cancel<'_, '_> {
            fn drop(&mut self) {
                if self.0.reductions > 0 {
                    self.1.restore(self.0.checkpoint, self.2);
                }
            }
        }
        let cancel = Cancel(plan, self.states, self.undo);
        let (terminal, payload) = self.machine.classify(token, &mut |terminal| terminal == column);
        if terminal == column {
            core::mem::forget(cancel);
        }
        (terminal, payload)
    }

    /// Runs the plan's actions, and gives the code by which its terminal is then shifted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn commit(&mut self, plan: Plan, pending: &Pending) -> Outcome<M, usize> {
        for &handle in pending.iter().take(plan.reductions) {
            self.act(handle)?;
        }
        Ok(plan.code)
    }
}
