//! A perfect hash of the keywords, which tells without a branch whether a word is one of them.
//!
//! A word of up to 16 bytes is read as one number. Its hash is the top bits of the sum of its two
//! halves times a constant. Constants are tried until one gives every keyword a different hash.

/// The most keywords for which a constant can be found quickly.
pub const MAX_KEYWORDS: usize = 200;

/// The longest keyword, in bytes.
pub const MAX_LENGTH: usize = 15;

pub struct Keywords {
    pub multiplier: u64,
    /// For each hash, the position in `words` of the only one that might have it.
    pub slots: Vec<u8>,
    /// Each keyword as a number, and its arm.
    pub words: Vec<(u128, usize)>,
}

impl Keywords {
    pub(crate) fn new(keywords: &[(Vec<u8>, usize)]) -> Option<Self> {
        let as_number =
            |word: &[u8]| word.iter().rev().fold(0, |number, &byte| number << 8 | u128::from(byte));
        let words = Vec::from_iter(keywords.iter().map(|(word, arm)| (as_number(word), *arm)));
        // With so many slots, about one constant in fifty has no collision.
        let bits =
            (words.len() * words.len() / 8).max(2 * words.len()).max(2).next_power_of_two().ilog2();
        let mut multiplier = 0x9e37_79b9_7f4a_7c15_u64;
        for _ in 0..2_000 {
            multiplier = multiplier.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(2);
            let mut slots = vec![u8::MAX; 1 << bits];
            let is_perfect = words.iter().enumerate().all(|(position, &(word, _))| {
                let hash = (word as u64).wrapping_add((word >> 64) as u64).wrapping_mul(multiplier);
                std::mem::replace(&mut slots[(hash >> (64 - bits)) as usize], position as u8)
                    == u8::MAX
            });
            if is_perfect {
                slots.iter_mut().filter(|slot| **slot == u8::MAX).for_each(|slot| *slot = 0);
                return Some(Self { multiplier, slots, words });
            }
        }
        None
    }
}
