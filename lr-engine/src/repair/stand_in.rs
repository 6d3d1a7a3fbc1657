//! Finds the terminal that a token was meant to be, where the lexer gave an error for it.

use super::costs::Costs;
use super::edits::Repair;
use super::input::{Input, Place};
use super::skip::gets_on_track;
use crate::recogniser::Recogniser;
use crate::tables::ERROR;

pub(crate) enum StandIn {
    Insertable(u16),
    /// A terminal fits, but only the input could have given its value. So the construct that contains
    /// it must be dropped.
    Lost,
}

/// Looks for a terminal that can take the bad token's place, so that the input after it fits.
#[inline]
pub(crate) fn find(
    recogniser: &mut Recogniser<'_>,
    costs: &Costs,
    input: &mut dyn Input,
) -> Option<StandIn> {
    let tables = recogniser.tables;
    let mut fits = |terminal| {
        recogniser.shift_in_repair(recogniser.home, terminal).is_some_and(|stack| {
            let place = input.edited(Place::START, Repair::Insert(terminal));
            gets_on_track(recogniser, stack, place, input)
        })
    };
    if let Some(&(terminal, _)) = costs.insertions.iter().find(|each| fits(each.0)) {
        return Some(StandIn::Insertable(terminal));
    }
    let mut terminals = ERROR + 1..tables.names.len() as u16;
    terminals.any(|terminal| tables.uses(terminal) && fits(terminal)).then_some(StandIn::Lost)
}
