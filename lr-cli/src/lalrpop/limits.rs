//! The limits on a LALRPOP file. They keep a hostile one from taking the stack, the memory or hours.

use super::tree::Place;
use crate::log::Fault;

pub const MAX_TOKENS: usize = 500_000;
/// The import may put a symbol in one more, and the macro takes 64.
pub const MAX_NESTING: usize = 30;
/// In a name, a terminal or an inferred type.
pub const MAX_TEXT_BYTES: usize = 10_000;
pub const MAX_STEPS: usize = 5_000_000;

/// Counts the work of the stages that copy rules or go over them until nothing changes.
#[derive(Default)]
pub struct Steps(usize);

impl Steps {
    pub fn take(&mut self, steps: usize, place: &Place) -> Result<(), Fault> {
        self.0 += steps;
        if self.0 <= MAX_STEPS {
            return Ok(());
        }
        let message = format!("the rules and macros take more than the limit of {MAX_STEPS} steps");
        Err(Fault::new(place.clone(), message))
    }
}
