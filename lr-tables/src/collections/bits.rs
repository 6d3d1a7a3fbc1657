//! Bit sets that work a word at a time.

use super::Id;

use std::marker::PhantomData;

/// A set of ids below a fixed bound. Sets that meet in one operation must have the same bound.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IdSet<I> {
    words: Box<[u64]>,
    id: PhantomData<I>,
}

impl<I: Id> IdSet<I> {
    pub fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into(), id: PhantomData }
    }

    pub fn from_words(words: &[u64]) -> Self {
        Self { words: words.into(), id: PhantomData }
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        let index = id.index();
        self.words[index / 64] >> (index % 64) & 1 != 0
    }

    /// Returns whether `id` is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let index = id.index();
        let word = &mut self.words[index / 64];
        let before = *word;
        *word |= 1 << (index % 64);
        *word != before
    }

    #[inline(always)]
    pub fn remove(&mut self, id: I) {
        let index = id.index();
        self.words[index / 64] &= !(1 << (index % 64));
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Returns whether the set grew.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mut grown, mut i) = (0, 0);
        while i < self.words.len() {
            grown |= other.words[i] & !self.words[i];
            self.words[i] |= other.words[i];
            i += 1;
        }
        grown != 0
    }

    pub fn intersect_with(&mut self, other: &Self) {
        let mut i = 0;
        while i < self.words.len() {
            self.words[i] &= other.words[i];
            i += 1;
        }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let mut i = 0;
        while i < self.words.len() && self.words[i] & other.words[i] == 0 {
            i += 1;
        }
        i < self.words.len()
    }

    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    pub fn len(&self) -> usize {
        let mut len = 0;
        for word in &self.words {
            len += word.count_ones() as usize;
        }
        len
    }

    /// The members, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = I> + '_ {
        let words: &[u64] = &self.words;
        let (mut next, mut word) = (0, 0_u64);
        std::iter::from_fn(move || {
            while word == 0 {
                if next == words.len() {
                    return None;
                }
                word = words[next];
                next += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(I::new((next - 1) * 64 + bit))
        })
    }
}

/// Many bit sets of one width, in one allocation.
#[derive(Clone, PartialEq)]
pub struct BitMatrix {
    words: Box<[u64]>,
    stride: usize,
}

impl BitMatrix {
    pub fn new(rows: usize, columns: usize) -> Self {
        let stride = columns.div_ceil(64);
        Self { words: vec![0; rows * stride].into(), stride }
    }

    #[inline(always)]
    pub fn insert(&mut self, row: usize, column: usize) {
        self.words[row * self.stride + column / 64] |= 1 << (column % 64);
    }

    #[inline(always)]
    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.words[row * self.stride + column / 64] >> (column % 64) & 1 != 0
    }

    /// Removes from `row` what is not in `words`, a set of the same width.
    pub fn intersect_words(&mut self, row: usize, words: &[u64]) {
        let (start, mut i) = (row * self.stride, 0);
        while i < self.stride {
            self.words[start + i] &= words[i];
            i += 1;
        }
    }

    pub fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.stride..(row + 1) * self.stride]
    }

    pub fn to_set<I: Id>(&self, row: usize) -> IdSet<I> {
        IdSet::from_words(self.row(row))
    }

    /// Adds `words`, a set of the same width, to `row`.
    #[inline(always)]
    pub fn union_words(&mut self, row: usize, words: &[u64]) {
        let (start, mut i) = (row * self.stride, 0);
        while i < self.stride {
            self.words[start + i] |= words[i];
            i += 1;
        }
    }

    /// Adds row `from` to row `into`.
    pub fn union_rows(&mut self, into: usize, from: usize) {
        let (into, from, mut i) = (into * self.stride, from * self.stride, 0);
        while i < self.stride {
            self.words[into + i] |= self.words[from + i];
            i += 1;
        }
    }
}
