//! A perfect hash of the keywords, by which one comparison tells most names from all of them.
//!
//! A word's head is its first eight bytes, read as one number. Its hash is the top bits of the head
//! times a constant. Constants are tried until one gives every head a different hash.

/// The most keywords for which a constant can be found quickly.
pub const MAX_KEYWORDS: usize = 200;

/// The longest keyword, in bytes.
pub const MAX_LENGTH: usize = 15;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Keyword {
    /// The first eight bytes and the rest, as little-endian numbers.
    pub head: u64,
    pub tail: u64,
    pub arm: usize,
}

pub struct Keywords {
    pub multiplier: u64,
    /// For each hash, the position in `words` of the first with the only head that might have it.
    pub slots: Vec<u8>,
    /// Sorted, so that words with the same head are adjacent.
    pub words: Vec<Keyword>,
}

impl Keywords {
    pub(crate) fn new(keywords: &[(Vec<u8>, usize)]) -> Option<Self> {
        let mut words = Vec::from_iter(keywords.iter().map(|(word, arm)| {
            let number = word.iter().rev().fold(0, |number, &byte| number << 8 | u128::from(byte));
            Keyword { head: number as u64, tail: (number >> 64) as u64, arm: *arm }
        }));
        words.sort_unstable();
        // With so many slots, about one constant in fifty has no collision.
        let bits =
            (words.len() * words.len() / 8).max(2 * words.len()).max(2).next_power_of_two().ilog2();
        let mut multiplier = 0x9e37_79b9_7f4a_7c15_u64;
        for _ in 0..2_000 {
            multiplier = multiplier.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(2);
            let mut slots = vec![u8::MAX; 1 << bits];
            let is_perfect = words.iter().enumerate().all(|(position, word)| {
                let slot = &mut slots[(word.head.wrapping_mul(multiplier) >> (64 - bits)) as usize];
                *slot = (*slot).min(position as u8);
                words[usize::from(*slot)].head == word.head
            });
            if is_perfect {
                slots.iter_mut().filter(|slot| **slot == u8::MAX).for_each(|slot| *slot = 0);
                return Some(Self { multiplier, slots, words });
            }
        }
        None
    }
}
