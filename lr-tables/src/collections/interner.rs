//! Numbers sequences of words, so that equal sequences get equal numbers.

/// A hash table made for unoptimised builds, in which the standard one is some ten times slower.
/// Numbers are given in the order of first sight.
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
        let mut slot = hash as usize % self.slots.len();
        while self.slots[slot] != 0 {
            let number = self.slots[slot] as usize - 1;
            let known = &self.keys.as_slice()[number];
            if known.0 == hash && *known.1 == *key {
                return (number, false);
            }
            slot = (slot + 1) % self.slots.len();
        }
        self.keys.push((hash, key.into()));
        self.slots[slot] = self.keys.len() as u32;
        (self.keys.len() - 1, true)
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
