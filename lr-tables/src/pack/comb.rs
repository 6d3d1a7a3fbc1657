//! Overlays sparse vectors in one array by first fit, fullest first: Tarjan and Yao, "Storing a
//! Sparse Table" (1979). A slot holds its key, and no two vectors have the same base, so a key is
//! never found in another vector's slot.
//!
//! Entry `key` of a vector goes in slot `base + key`. With entries written as `key:value`:
//!
//! ```text
//! slot               0    1    2    3    4    5
//! A, at base 0       0:a       2:b  3:c
//! B, at base 1            0:d            3:e
//! C, at base 4                                1:f
//! ```
//!
//! `C` cannot have base 0 or 1, which are taken, nor 2 or 3, which would put its entry in a filled
//! slot. Looking up key 1 in `A` reads slot 1 and finds key 0 there, so `A` has no such entry.

use super::encoding::DEFAULT;
use crate::collections::Interner;

/// An entry of a vector. It is one word, as an [`Interner`] stores the vectors.
#[derive(Clone, Copy)]
pub(super) struct Tooth(u32);

impl Tooth {
    #[inline(always)]
    pub(super) fn new(key: u16, value: u16) -> Self {
        Self((key as u32) << 16 | value as u32)
    }

    #[inline(always)]
    fn key(self) -> usize {
        (self.0 >> 16) as usize
    }

    #[inline(always)]
    fn value(self) -> u16 {
        self.0 as u16
    }
}

#[derive(Default)]
pub(super) struct Comb {
    /// Equal vectors are stored once.
    vectors: Interner,
    /// For each vector, the bound on the keys that are looked up in it.
    reaches: Vec<usize>,
}

impl Comb {
    /// Adds a vector in which only keys below `reach` will be looked up, and returns its number.
    pub(super) fn add(&mut self, teeth: &[Tooth], reach: usize) -> usize {
        let mut words = Vec::with_capacity(teeth.len());
        for tooth in teeth {
            words.push(tooth.0);
        }
        let (vector, is_new) = self.vectors.intern(&words);
        if is_new {
            self.reaches.push(0);
        }
        self.reaches[vector] = self.reaches[vector].max(reach);
        vector
    }

    /// Gives the slots, each a key and a value, and the base of each vector.
    pub(super) fn pack(&self) -> (Vec<u16>, Vec<u32>) {
        let mut by_size: Vec<Vec<usize>> = Vec::new();
        for vector in 0..self.vectors.len() {
            let size = self.vectors.key(vector).len();
            by_size.resize(by_size.len().max(size + 1), Vec::new());
            by_size[size].push(vector);
        }
        let (mut slots, mut bases) = (Vec::new(), vec![0; self.vectors.len()]);
        let mut room = Room { filled: Vec::new(), bases: Vec::new() };
        for vectors in by_size.iter().rev() {
            // A vector is unlikely to fit where the previous one of the same size did not, so each
            // search resumes near the previous base.
            let mut from = 0;
            for &vector in vectors {
                let teeth = self.vectors.key(vector);
                let base = room.take(teeth, self.reaches[vector], from);
                from = (base / 64).saturating_sub(LOOK_BACK);
                bases[vector] = base as u32;
                slots.resize(slots.len().max(2 * (base + self.reaches[vector])), DEFAULT);
                for &tooth in teeth {
                    let slot = 2 * (base + Tooth(tooth).key());
                    (slots[slot], slots[slot + 1]) =
                        (Tooth(tooth).key() as u16, Tooth(tooth).value());
                }
            }
        }
        (slots, bases)
    }
}

/// How far before the previous base a search starts, in words of 64 slots. Not starting from zero each
/// time keeps packing linear.
const LOOK_BACK: usize = 16;

/// Bit sets of the slots and the bases that are taken.
struct Room {
    filled: Vec<u64>,
    bases: Vec<u64>,
}

impl Room {
    /// Claims the first base from `64 * word` on at which `teeth` fit. Bit operations test 64 bases at
    /// once.
    fn take(&mut self, teeth: &[u32], reach: usize, mut word: usize) -> usize {
        // Every slot past the last filled one is free, so the search ends within these words.
        let in_use = self.filled.iter().rposition(|&bits| bits != 0).unwrap_or(0).max(word);
        let words = self.filled.len().max(in_use + reach / 64 + 4);
        self.filled.resize(words, 0);
        self.bases.resize(words, 0);
        let (filled, bases) = (self.filled.as_mut_slice(), self.bases.as_mut_slice());
        loop {
            let (mut blocked, mut i) = (bases[word], 0);
            while i < teeth.len() && blocked != u64::MAX {
                let key = Tooth(teeth[i]).key();
                let at = word + key / 64;
                blocked |=
                    (((filled[at + 1] as u128) << 64 | filled[at] as u128) >> (key % 64)) as u64;
                i += 1;
            }
            if blocked != u64::MAX {
                let base = word * 64 + blocked.trailing_ones() as usize;
                bases[word] |= 1 << (base % 64);
                for &tooth in teeth {
                    let slot = base + Tooth(tooth).key();
                    filled[slot / 64] |= 1 << (slot % 64);
                }
                return base;
            }
            word += 1;
        }
    }
}
