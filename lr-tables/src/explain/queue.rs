//! The frontier of a best-first search.

/// A bucket queue of node numbers, for small costs. Among equal costs the newest node comes first, so
/// a search goes deep rather than wide.
#[derive(Default)]
pub(super) struct Queue {
    buckets: Vec<Vec<u32>>,
    lowest: usize,
}

impl Queue {
    pub fn push(&mut self, cost: u32, number: usize) {
        let cost = cost as usize;
        while self.buckets.len() <= cost {
            self.buckets.push(Vec::new());
        }
        self.buckets[cost].push(number as u32);
        if cost < self.lowest {
            self.lowest = cost;
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        while self.lowest < self.buckets.len() {
            if let Some(number) = self.buckets[self.lowest].pop() {
                return Some(number as usize);
            }
            self.lowest += 1;
        }
        None
    }
}
