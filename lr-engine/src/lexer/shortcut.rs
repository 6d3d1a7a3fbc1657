//! What the code for a lexer's common paths is made of. `lr_lexer::shortcut` plans that code.

/// An arm has matched up to `end`.
#[derive(Clone, Copy)]
pub struct Match {
    pub arm: u16,
    /// The arm's terminal, `SKIPPED` or `EXTENDED`.
    pub terminal: u16,
    pub end: usize,
}

/// See `lr_lexer::keywords`.
pub struct Keywords<const SLOTS: usize> {
    pub multiplier: u64,
    pub slots: &'static [u8; SLOTS],
    /// Each as a number, with its arm and its terminal.
    pub words: &'static [(u128, u16, u16)],
}

impl<const SLOTS: usize> Keywords<SLOTS> {
    /// The keyword from `start` to the end of `name`, or else `name`. `None` near the end of the text.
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
