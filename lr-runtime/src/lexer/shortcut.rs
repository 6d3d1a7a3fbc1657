//! What the code for a lexer's common paths is made of. `lr_lexer::shortcut` plans that code.

/// An arm has matched up to `end`.
#[derive(Clone, Copy)]
pub struct Match {
    pub arm: u16,
    /// The arm's terminal, `SKIPPED` or `EXTENDED`.
    pub terminal: u16,
    pub end: usize,
}

/// Where the run of bytes that starts at `at` ends.
#[inline(always)]
pub fn run(text: &[u8], mut at: usize, has: impl Fn(u8) -> bool) -> usize {
    while at < text.len() && has(text[at]) {
        at += 1;
    }
    at
}

/// [`run`], sixteen bytes at a time, so that the length of a name is found without a branch. `has`
/// must have no branch either. Without optimisation it would only be slower.
#[inline(always)]
pub fn wide_run(text: &[u8], mut at: usize, has: impl Fn(u8) -> bool) -> usize {
    while !cfg!(debug_assertions)
        && let Some(chunk) = text.get(at..at + 16).and_then(<[u8]>::first_chunk)
    {
        let length = leading(chunk, &has);
        at += length;
        if length < 16 {
            return at;
        }
    }
    run(text, at, has)
}

/// The optimiser makes a few vector instructions of this.
#[inline(always)]
fn leading(chunk: &[u8; 16], has: &impl Fn(u8) -> bool) -> usize {
    let mut others = [0; 16];
    for (other, &byte) in others.iter_mut().zip(chunk) {
        *other = if has(byte) { 0 } else { u8::MAX };
    }
    u128::from_le_bytes(others).trailing_zeros() as usize / 8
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

#[test]
fn sixteen_bytes_at_a_time_find_the_first_that_is_not_in_the_run() {
    for length in 0..=16 {
        let chunk =
            core::array::from_fn(|at| if at == length || at == length + 2 { b' ' } else { b'a' });
        assert_eq!(leading(&chunk, &|byte| byte == b'a'), length);
    }
}
