//! Building blocks for the generated code of a lexer's common paths. `lr_lexer::shortcut` plans that
//! code.

/// An arm has matched up to `end`.
#[derive(Clone, Copy)]
pub struct Match {
    pub arm: u16,
    /// The arm's terminal, `SKIPPED` or `EXTENDED`.
    pub terminal: u16,
    pub end: usize,
}

/// A perfect hash table of keywords, which `lr_lexer::keywords` builds.
pub struct Keywords<const SLOTS: usize> {
    pub multiplier: u64,
    pub slots: &'static [u8; SLOTS],
    /// Each keyword's bytes as a little-endian number, with its arm and its terminal.
    pub words: &'static [(u128, u16, u16)],
}

impl<const SLOTS: usize> Keywords<SLOTS> {
    /// Gives the keyword's match if the text from `start` to the end of `name` is a keyword, and
    /// otherwise `name`. Gives `None` if fewer than 16 bytes are left to load.
    #[inline(always)]
    pub fn find(&self, text: &[u8], start: usize, name: Match) -> Option<Match> {
        const MASKS: [u128; 17] = {
            let (mut masks, mut length) = ([u128::MAX; 17], 0);
            while length < 16 {
                masks[length] = (1 << (8 * length)) - 1;
                length += 1;
            }
            masks
        };
        let chunk = text.get(start..start + 16)?.first_chunk()?;
        let word = u128::from_le_bytes(*chunk) & MASKS[(name.end - start).min(16)];
        let hash = (word as u64).wrapping_add((word >> 64) as u64).wrapping_mul(self.multiplier);
        let slot = self.slots[(hash >> (64 - SLOTS.ilog2())) as usize];
        let &(keyword, arm, terminal) = self.words.get(usize::from(slot))?;
        Some(core::hint::select_unpredictable(
            keyword == word,
            Match { arm, terminal, ..name },
            name,
        ))
    }
}
