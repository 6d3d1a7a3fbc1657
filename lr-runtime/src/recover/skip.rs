//! Finds where a parser can go on after it has dropped symbols and tokens: at an `error`
//! alternative, or else wherever the input fits again.

use super::ON_TRACK;
use super::ahead::Input;
use crate::scout::{Place, Scout};
use crate::stepper::Path;
use crate::tables::{END, ERROR, Tables};
use alloc::vec;
use alloc::vec::Vec;

/// The height of the state that shifts `error` once the reductions that the `wrong` terminal causes
/// have been made. The end of the input cannot be skipped, so it must be able to follow.
#[inline]
pub(super) fn catch(path: &mut Path, wrong: u16) -> Option<usize> {
    let (mut scout, catchers) = path.scout_with_catchers();
    let (mut place, _) = scout.approach(scout.home, wrong, &mut |_| {});
    while scout.tables.action_after_goto(place.top, ERROR) >= scout.tables.reduce {
        place = match place.stack {
            0 => return None,
            stack if stack <= catchers.len() => scout.pop(catchers[stack - 1]? + 1),
            stack => scout.pop(stack),
        };
    }
    (wrong != END || follows(&mut scout, place, END)).then(|| scout.height(place))
}

/// Whether `terminal` can follow an `error` that is shifted at `height`.
#[inline]
pub(super) fn follows_error(mut scout: Scout<'_>, height: usize, terminal: u16) -> bool {
    let place = at_height(&scout, height);
    follows(&mut scout, place, terminal)
}

#[inline]
fn follows(scout: &mut Scout<'_>, catcher: Place, terminal: u16) -> bool {
    scout.shift(catcher, ERROR).is_some_and(|after| scout.accepts(after, terminal))
}

#[inline]
fn at_height(scout: &Scout<'_>, height: usize) -> Place {
    if height == scout.home.stack { scout.home } else { scout.pop(height + 1) }
}

/// Looks for a state near the top of one stack from which the input gets back on track.
pub(super) struct Landing {
    /// For each terminal that has come: bit `n` is set if it is accepted after `n` pops.
    takers: Vec<Option<u32>>,
}

impl Landing {
    #[inline]
    pub(super) fn new(tables: &Tables) -> Self {
        Self { takers: vec![None; tables.names.len()] }
    }

    /// The height of the highest such state.
    #[inline]
    pub(super) fn find(&mut self, mut scout: Scout<'_>, input: Input<'_>) -> Option<usize> {
        let (first, full) = (input(0), scout.home.stack);
        let mut takers = *self.takers[usize::from(first)].get_or_insert_with(|| {
            let mut takers = 0;
            for pops in 0..(full + 1).min(u32::BITS as usize) {
                takers |= u32::from(scout.accepts(at_height(&scout, full - pops), first)) << pops;
            }
            takers
        });
        while takers != 0 {
            let height = full - takers.trailing_zeros() as usize;
            if gets_on_track(&mut scout, height, input) {
                return Some(height);
            }
            takers &= takers - 1;
        }
        None
    }
}

#[inline]
fn gets_on_track(scout: &mut Scout<'_>, height: usize, input: Input<'_>) -> bool {
    let mut place = at_height(scout, height);
    for position in 0..ON_TRACK {
        let terminal = input(position);
        match scout.shift(place, terminal) {
            Some(next) if terminal != END => place = next,
            taken => return taken.is_some(),
        }
    }
    true
}
