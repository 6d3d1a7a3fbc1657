//! The arms that match only where the parser can take their terminals.

use super::conditions::Site;
use super::longest::Paths;
use super::tables::{Rank, SKIPPED};
use crate::lines::is_word_byte;
use crate::recogniser::CanTake;
use core::cmp::Reverse;

/// Tries the contextual arms whose terminals the parser can take. If one matches, gives the best match
/// among these arms and their rivals.
#[inline(never)]
pub(super) fn best(
    site: Site<'_>,
    paths: &mut Paths,
    candidates: u32,
    can_take: CanTake<'_>,
) -> Option<(Rank, usize)> {
    let Site { tables, text, .. } = site;
    let (mut best, mut rivals) = (None, None);
    for (number, arm) in tables.contextual.iter().enumerate() {
        if candidates >> number.min(31) & 1 == 1
            && can_take(arm.terminal)
            && let Some((rank, end)) = paths.longest(site, arm.start).best
        {
            best = best.max(Some((end, Reverse(rank), arm.names)));
            rivals.get_or_insert(arm.rivals);
        }
    }
    let (end, Reverse(rank), names) = best?;
    // A rival that the parser cannot take would only cause an error, so it does not win. Thus the `"`
    // that ends an interpolated string does not lose to the start of a plain one. The exception is that
    // no word is split: `assert` is never read as `as` and `sert`, nor `as$y` as `as` and `$y` if one
    // arm matches both it and `as`.
    let is_letter = |at: usize| text.get(at).is_some_and(is_word_byte);
    let rival = paths.longest(site, rivals?).best.filter(|&(other, other_end)| {
        let terminal = tables.arm(other.arm()).terminal;
        (other_end, Reverse(other)) > (end, Reverse(rank))
            && (terminal == SKIPPED
                || other_end > end
                    && (is_letter(end - 1) && is_letter(end) || names.contains(&other.arm()))
                || can_take(terminal))
    });
    rival.or(Some((rank, end)))
}
