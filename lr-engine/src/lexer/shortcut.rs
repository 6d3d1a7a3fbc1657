//! Building blocks for the generated code of a lexer's common paths. `lr_lexer::shortcut` plans that
//! code.

use super::{EXTENDED, Lexicon, Ranges, SKIPPED};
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
pub(super) fn next_token<L: Lexicon>(
    lexicon: &L,
    text: &[u8],
    mut at: usize,
    candidates: u32,
) -> (usize, Match) {
    let tables = lexicon.lexer();
    let is_contextual = |at, first| tables.contextual_at(candidates, text, at, first) != 0;
    loop {
        if text.get(at).is_some_and(|&first| is_contextual(at, first)) {
            return (at, Match::UNSURE);
        }
        let Some((start, first)) = L::after_blanks(text, at) else { return (at, Match::UNSURE) };
        if start != at && is_contextual(start, first) {
            return (start, Match::UNSURE);
        }
        match L::shortcut(text, start, first) {
            Some(Match { terminal: SKIPPED, end, .. }) if tables.indent.is_none() => at = end,
            None | Some(Match { terminal: SKIPPED | EXTENDED, .. }) => {
                return (start, Match::UNSURE);
            }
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
    /// Reads the word at `start`: one byte, and then a `run`. Gives its keyword's match, or else `name` with
    /// the word's end. Gives `None` if fewer than 16 bytes are left to load, or if the word may be a twin
    /// of the keyword that was found.
    #[inline(always)]
    pub fn word<const N: usize>(
        &self,
        text: &[u8],
        start: usize,
        run: Ranges<N>,
        name: Match,
    ) -> Option<Match> {
        let chunk = text.get(start..start + 16)?.first_chunk()?;
        let (length, halves) = (run.word_length(chunk), chunk.as_chunks().0);
        if length >= 16 {
            cold();
            return Some(Match { end: run.run(text, start + 16), ..name });
        }
        let name = Match { end: start + length, ..name };
        let head = u64::from_le_bytes(halves[0]) & MASKS[length + 8];
        let slot =
            self.slots[(head.wrapping_mul(self.multiplier) >> (64 - SLOTS.ilog2())) as usize];
        let &(own_head, tail, arm, terminal) = self.words.get(usize::from(slot))?;
        if own_head != head {
            Some(name)
        } else if tail == u64::from_le_bytes(halves[1]) & MASKS[length] {
            Some(Match { arm: arm.into(), terminal, ..name })
        } else {
            (!self.has_twins).then_some(name)
        }
    }
}

/// Entry `8 + n` keeps the first `n` bytes of eight.
const MASKS: [u64; 24] = {
    let (mut masks, mut index) = ([u64::MAX; 24], 0_usize);
    while index < 16 {
        masks[index] = (1 << (8 * index.saturating_sub(8))) - 1;
        index += 1;
    }
    masks
};
