//! Numbers sequences of words, so that equal sequences get equal numbers.

/// A hash table made for unoptimised builds, in which the standard one is slower:
/// `docs/ARCHITECTURE.md` has the measurement. Numbers are given in the order of first sight.
#[derive(Default)]
pub struct Interner {
    keys: Vec<(u64, Box<[u32]>)>,
    /// Open addressing: a key's number plus one, or zero for a free slot.
    slots: Box<[u32]>,
}

impl Interner {
    /// The number of `key`, and whether it is new.
    pub fn intern(&mut self, key: &[u32]) -> (usize, bool) {
        if self.keys.len() * 2 >= self.slots.len() {
            self.grow();
        }
        let hash = hash(key);
        let slot = self.slot(hash, key);
        if self.slots[slot] != 0 {
            return (self.slots[slot] as usize - 1, false);
        }
        self.keys.push((hash, key.into()));
        self.slots[slot] = self.keys.len() as u32;
        (self.keys.len() - 1, true)
    }

    /// The number of `key`, if it has one.
    pub fn find(&self, key: &[u32]) -> Option<usize> {
        if self.keys.is_empty() {
            return None;
        }
        (self.slots[self.slot(hash(key), key)] as usize).checked_sub(1)
    }

    pub fn intern_text(&mut self, text: &str) -> (usize, bool) {
        self.intern(&words(text))
    }

    pub fn find_text(&self, text: &str) -> Option<usize> {
        self.find(&words(text))
    }

    pub fn key(&self, number: usize) -> &[u32] {
        &self.keys[number].1
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The slot that has `key`, or else the free one that it would take.
    #[inline(always)]
    fn slot(&self, hash: u64, key: &[u32]) -> usize {
        let mut slot = hash as usize % self.slots.len();
        while self.slots[slot] != 0 {
            let known = &self.keys.as_slice()[self.slots[slot] as usize - 1];
            if known.0 == hash && *known.1 == *key {
                break;
            }
            slot = (slot + 1) % self.slots.len();
        }
        slot
    }

    fn grow(&mut self) {
        self.slots = vec![0; (self.slots.len() * 4).max(64)].into();
        for (number, (hash, _)) in self.keys.iter().enumerate() {
            let mut slot = *hash as usize % self.slots.len();
            while self.slots[slot] != 0 {
                slot = (slot + 1) % self.slots.len();
            }
            self.slots[slot] = number as u32 + 1;
        }
    }
}

fn hash(key: &[u32]) -> u64 {
    let (mut hash, mut i) = (key.len() as u64, 0);
    while i < key.len() {
        hash = (hash ^ key[i] as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        hash ^= hash >> 32;
        i += 1;
    }
    hash
}

/// Packs text into a key, four bytes to a word. The length comes last, to tell padding from zero
/// bytes.
fn words(text: &str) -> Vec<u32> {
    let (bytes, mut words) = (text.as_bytes(), vec![0; text.len() / 4 + 2]);
    let (slots, mut i) = (words.as_mut_slice(), 0);
    while i < bytes.len() {
        slots[i / 4] |= (bytes[i] as u32) << (i % 4 * 8);
        i += 1;
    }
    slots[slots.len() - 1] = bytes.len() as u32;
    words
}
