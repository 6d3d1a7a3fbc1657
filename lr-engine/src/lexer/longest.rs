//! Finds the longest match with the table, in time that is linear in the whole text.
//!
//! A scan can read far past the token that it finds. In `/* /* /* …` with no `*/`, the scan at each
//! `/` reads to the end before it settles for the `/`. Reps, "Maximal-munch tokenization in linear
//! time" (1998), remembers each pair of a state and a place that led nowhere. Here only the pairs at
//! every 64th byte are kept, each with the outcome of its scan. So the second scan meets the path of the
//! first within 128 bytes, at its first checkpoint, and takes over the outcome.

use super::conditions::Site;
use super::tables::{DEAD, Rank};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

const STRIDE: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Scan {
    /// The best rank at the last place where a match ends, and that place.
    pub(super) best: Option<(Rank, usize)>,
    /// How far the text could still have become a match, and the state there.
    pub(super) reached: usize,
    pub(super) state: u16,
}

#[derive(Default)]
pub(super) struct Paths {
    /// For a place, a state and the [`Site::fronts`], how a scan went on from there.
    outcomes: BTreeMap<(usize, u16, u64), Scan>,
    /// No recorded scan has read past this offset. A scan that starts before it must consult `outcomes`.
    pub(super) horizon: usize,
}

impl Paths {
    #[inline(never)]
    pub(super) fn longest(&mut self, site: Site<'_>, state: u16) -> Scan {
        let (Site { tables, text, start: from, .. }, mut fronts) = (site, None);
        if from >= self.horizon && !self.outcomes.is_empty() {
            self.outcomes.clear();
        }
        let mut scan = Scan { best: None, reached: from, state };
        // The first checkpoint is over 64 bytes away, so most tokens end without a lookup.
        let (mut checkpoint, mut passed) = ((from / STRIDE + 2) * STRIDE, Vec::new());
        loop {
            let (mut state, next) = tables.step(scan.state, text, scan.reached);
            if state == DEAD {
                break;
            }
            if let Some(rank) = site.accepted(&mut state, next) {
                scan.best = Some((rank, next));
            }
            (scan.state, scan.reached) = (state, next);
            if next >= checkpoint {
                let key = (next, state, *fronts.get_or_insert_with(|| site.fronts()));
                if let Some(&known) = self.outcomes.get(&key) {
                    scan = Scan { best: known.best.or(scan.best), ..known };
                    break;
                }
                passed.push(key);
                checkpoint += STRIDE;
            }
        }
        for key in passed {
            let best = scan.best.filter(|best| best.1 > key.0);
            self.outcomes.insert(key, Scan { best, ..scan });
            self.horizon = self.horizon.max(scan.reached);
        }
        scan
    }
}
