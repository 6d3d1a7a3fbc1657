//! The stack of values, on which each takes only the room of its own type.
//!
//! A value is followed by a tag, the number of its type. After `"abc"` and `7_u32` are pushed:
//!
//! ```text
//! | BOTTOM | pointer | length | tag of &str | 7 | tag of u32 | free ...
//!                                                            ^ top
//! ```
//!
//! A pop checks the tag. So wrong tables could abort the program, but cannot cause undefined behaviour.
//! The tags also let the values that remain after an error or a panic be dropped without the tables. No
//! action runs inside an `unsafe` block, and none sees the stack.

#![allow(unsafe_code)]

use super::block::Block;
use crate::tables::broken;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::MaybeUninit;

/// The types of a grammar's values.
pub trait Types: Sized {
    /// Pops the top value, which has this tag, and drops it.
    fn discard(values: &mut Values<'_, Self>, tag: usize);
}

/// The types of a machine that has no values.
pub enum NoValues {}

impl Types for NoValues {
    fn discard(_: &mut Values<'_, Self>, _: usize) {
        broken()
    }
}

/// Gives a tag its type. Rust allows one `impl` for each tag, so equal tags mean equal types.
///
/// # Safety
/// `Self` must be `Send` only if `Value` is. `grammar!` sees to that: its `Self` is an enum of all values.
pub unsafe trait Tagged<const TAG: usize>: Types {
    type Value;
}

/// The unit of the stack: a tag, or a part of a value.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub(crate) struct Word(
    #[expect(dead_code, reason = "it is read through pointers")] MaybeUninit<[u8; 8]>,
);

impl Word {
    pub(crate) const FREE: Self = Self(MaybeUninit::uninit());
}

impl Default for Word {
    #[inline(always)]
    fn default() -> Self {
        Self::FREE
    }
}

/// The tag beneath the first value. No type has it, so a pop needs no other test for emptiness.
const BOTTOM: usize = usize::MAX;

/// The words that a value takes, with its tag.
const fn words<T>() -> usize {
    size_of::<T>().div_ceil(size_of::<Word>()) + 1
}

/// This many words are always free, so a value that fits in them is written first, and the stack grows
/// afterwards. A call to grow before the write would force the value out of the registers in which it is
/// built.
const HEADROOM: usize = 32;

/// Invariants: the words of `block` below `top` are `BOTTOM` and then tagged values, which the stack
/// owns. `limit` is `HEADROOM` words before the block's end, and `top` is not past it.
pub struct Values<'a, V: Types> {
    top: *mut Word,
    limit: *mut Word,
    block: Block<'a, Word>,
    /// The pointer keeps the lifetimes in `V` from changing between a push and a pop.
    owns: PhantomData<(V, *mut V)>,
}

// SAFETY: the stack owns its values and has sole use of its block. Each value is of a `Tagged` type,
// which is `Send` if `V` is.
unsafe impl<V: Types + Send> Send for Values<'_, V> {}
// SAFETY: `&Values` gives no access to a value.
unsafe impl<V: Types + Sync> Sync for Values<'_, V> {}

impl<'a, V: Types> Values<'a, V> {
    #[inline]
    pub(crate) fn on_heap() -> Self {
        let mut block = Block::empty();
        block.grow(4 * HEADROOM);
        Self::new(block)
    }

    #[inline(always)]
    pub(super) fn new(mut block: Block<'a, Word>) -> Self {
        assert!(block.len() > HEADROOM);
        // Every byte is set, so that the tag is found wherever in a word a `usize` lies.
        block[0] = Word(MaybeUninit::new([u8::MAX; 8]));
        let base = block.as_ptr().cast::<Word>();
        let (top, limit) = (base.wrapping_add(1), base.wrapping_add(block.len() - HEADROOM));
        Self { top, limit, block, owns: PhantomData }
    }

    /// Makes room for at least `words` more words. Like [`broken`] it cannot unwind, so a push needs no
    /// code to drop its value. Such code would keep the value from being built in place.
    #[cold]
    #[inline(never)]
    extern "C" fn grow(&mut self, words: usize) {
        let used = (self.top.addr() - self.block.as_ptr().addr()) / size_of::<Word>();
        let len = 2 * self.block.len() + words;
        self.block.grow(len);
        let base = self.block.as_ptr().cast::<Word>();
        (self.top, self.limit) = (base.wrapping_add(used), base.wrapping_add(len - HEADROOM));
    }

    #[inline(always)]
    fn tag(&self) -> usize {
        // SAFETY: the word below `top` is a tag.
        unsafe { self.top.sub(1).cast::<usize>().read() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<const TAG: usize>(&mut self, value: V::Value)
    where
        V: Tagged<TAG>,
    {
        const { assert!(TAG != BOTTOM) };
        let words = const { words::<V::Value>() };
        if const { self::words::<V::Value>() > HEADROOM }
            && self.limit.addr() - self.top.addr() < words * size_of::<Word>()
        {
            self.grow(words);
        }
        // SAFETY: there are that many free words at `top`.
        unsafe {
            let place = self.top.cast::<V::Value>();
            if const { align_of::<V::Value>() <= align_of::<Word>() } {
                place.write(value);
            } else {
                place.write_unaligned(value);
            }
            self.top = self.top.add(words);
            self.top.sub(1).cast::<usize>().write(TAG);
        }
        if self.top > self.limit {
            self.grow(HEADROOM);
        }
    }

    /// Aborts unless the top value has this tag.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop<const TAG: usize>(&mut self) -> V::Value
    where
        V: Tagged<TAG>,
    {
        const { assert!(TAG != BOTTOM) };
        if self.tag() != TAG {
            broken();
        }
        let words = const { words::<V::Value>() };
        // SAFETY: by its tag, the top value has this type. The stack gives it up.
        unsafe {
            self.top = self.top.sub(words);
            let place = self.top.cast::<V::Value>();
            if const { align_of::<V::Value>() <= align_of::<Word>() } {
                place.read()
            } else {
                place.read_unaligned()
            }
        }
    }

    /// The top value, which is a list. Aborts unless it has this tag.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn top_list<const TAG: usize, T>(&mut self) -> &mut Vec<T>
    where
        V: Tagged<TAG, Value = Vec<T>>,
    {
        const { assert!(TAG != BOTTOM && align_of::<Vec<T>>() <= align_of::<Word>()) };
        if self.tag() != TAG {
            broken();
        }
        // SAFETY: by its tag, the top value has this type, and a word is aligned enough for it.
        unsafe { &mut *self.top.sub(const { words::<Vec<T>>() }).cast::<Vec<T>>() }
    }

    /// Drops the top value. It is not inlined, so that the call stack needs room only for the type that
    /// is being dropped, and not for the largest of all.
    #[inline(never)]
    pub fn discard<const TAG: usize>(&mut self)
    where
        V: Tagged<TAG>,
    {
        drop(self.pop());
    }

    fn clear(&mut self) {
        while self.tag() != BOTTOM {
            self.discard_any();
        }
    }

    /// Drops the top value, whatever its type, if there is one.
    pub(crate) fn discard_any(&mut self) {
        if self.tag() != BOTTOM {
            V::discard(self, self.tag());
        }
    }
}

impl<V: Types> Drop for Values<'_, V> {
    fn drop(&mut self) {
        /// Goes on with the other values if one panics in its drop, as a `Vec` does.
        struct Rest<'r, 'a, V: Types>(&'r mut Values<'a, V>);
        impl<V: Types> Drop for Rest<'_, '_, V> {
            fn drop(&mut self) {
                self.0.clear();
            }
        }
        Rest(self).0.clear();
    }
}
