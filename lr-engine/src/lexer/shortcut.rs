//! Building blocks for the generated code of a lexer's common paths. `lr_lexer::shortcut` plans that
//! code.

use super::{EXTENDED, Lexicon, SKIPPED};
use crate::hints::cold;

/// An arm has matched up to `end`.
#[derive(Clone, Copy)]
pub struct Match {
    pub arm: usize,
    /// The arm's terminal, `SKIPPED` or `EXTENDED`.
    pub terminal: u16,
    pub end: usize,
}

impl Match {
    /// In place of a token that [`next_token`] cannot decide.
    pub(super) const UNSURE: Self = Self { arm: 0, terminal: SKIPPED, end: 0 };
}

/// The start and the match of the first token from `at` on. If the shortcut cannot decide what comes next,
/// this gives how far it has skipped, and [`Match::UNSURE`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn next_token<L: Lexicon>(lexicon: &L, text: &[u8], mut at: usize, candidates: u32) -> (usize, Match) {
    let tables = lexicon.lexer();
    loop {
        let Some((start, first)) = L::after_blanks(text, at) else { return (at, Match::UNSURE) };
        if !tables.contextual.is_empty() && candidates & tables.contextual_from(first) != 0 {
            return (start, Match::UNSURE);
        }
        match L::shortcut(text, start, first) {
            Some(Match { terminal: SKIPPED, end, .. }) if tables.indent.is_none() => at = end,
            None | Some(Match { terminal: SKIPPED | EXTENDED, .. }) => return (start, Match::UNSURE),
            Some(token) => return (start, token),
        }
        cold();
    }
}

/// A keyword's first eight bytes and its other bytes, as little-endian numbers, its arm and its terminal.
pub type Keyword = (u64, u64, u16, u16);

/// A perfect hash table of keywords, which `lr_lexer::keywords` builds.
pub struct Keywords<const SLOTS: usize> {
    pub multiplier: u64,
    pub slots: &'static [u8; SLOTS],
    pub words: &'static [Keyword],
    /// Whether two keywords have the same first eight bytes. The slot leads only to one of them.
    pub has_twins: bool,
}

impl<const SLOTS: usize> Keywords<SLOTS> {
    /// Gives the keyword's match if the text from `start` to the end of `name` is a keyword, and
    /// otherwise `name`. Gives `None` if too few bytes are left to load them eight at a time, or if the
    /// word may be a twin of the keyword that was found.
    #[inline(always)]
    pub fn find(&self, text: &[u8], start: usize, name: Match) -> Option<Match> {
        let length = name.end - start;
        let head = first_bytes(text, start, length)?;
        let slot = self.slots[(head.wrapping_mul(self.multiplier) >> (64 - SLOTS.ilog2())) as usize];
        let &(own_head, tail, arm, terminal) = self.words.get(usize::from(slot))?;
        if own_head != head {
            Some(name)
        } else if length < 8 || tail == first_bytes(text, start + 8, length - 8)? {
            Some(Match { arm: arm.into(), terminal, ..name })
        } else {
            (!self.has_twins).then_some(name)
        }
    }
}

/// The `length` bytes at `start`, or the first eight of them, as a little-endian number.
#[inline(always)]
fn first_bytes(text: &[u8], start: usize, length: usize) -> Option<u64> {
    const MASKS: [u64; 9] = {
        let (mut masks, mut length) = ([u64::MAX; 9], 0);
        while length < 8 {
            masks[length] = (1 << (8 * length)) - 1;
            length += 1;
        }
        masks
    };
    Some(u64::from_le_bytes(*text.get(start..start + 8)?.first_chunk()?) & MASKS[length.min(8)])
}
