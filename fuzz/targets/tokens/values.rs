//! Tokens, values and locations that live on the heap and are counted.

use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};

thread_local! {
    static LIVE: Cell<isize> = const { Cell::new(0) };
}

/// How many [`Heap`]s have been made, less how many have been dropped.
pub fn live() -> isize {
    LIVE.get()
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Heap(pub Box<u64>);

impl Heap {
    pub fn new(number: u64) -> Self {
        LIVE.set(LIVE.get() + 1);
        Self(Box::new(number))
    }
}

impl Clone for Heap {
    fn clone(&self) -> Self {
        Self::new(*self.0)
    }
}

impl Default for Heap {
    fn default() -> Self {
        Self::new(0)
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - 1);
    }
}

impl std::fmt::Display for Heap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

/// Too strictly aligned for the buffer in which a stack starts.
#[derive(Hash)]
#[repr(align(64))]
pub struct Aligned(pub Heap);

pub struct Token(pub u8, pub Heap);

/// What each action made, in order.
#[derive(Debug, Default, PartialEq)]
pub struct Log(pub Vec<u64>);

impl Log {
    /// A value that depends on the action and on all that it was given.
    pub fn node(&mut self, action: u32, children: impl Hash) -> Heap {
        let mut hasher = DefaultHasher::new();
        (action, children).hash(&mut hasher);
        self.0.push(hasher.finish());
        Heap::new(hasher.finish())
    }

    /// Fails for one value in four.
    pub fn risky(&mut self, children: impl Hash) -> Result<Heap, Heap> {
        let node = self.node(0, children);
        if node.0.is_multiple_of(4) { Err(node) } else { Ok(node) }
    }

    /// Unwinds for one value in four, without the fuzzer's panic hook.
    pub fn explosive(&mut self, children: impl Hash) -> Heap {
        self.risky(children).unwrap_or_else(|node| std::panic::resume_unwind(Box::new(node)))
    }
}
