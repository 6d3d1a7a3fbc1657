//! Memory for a stack. It starts in a buffer on the call stack and moves to the heap when that is
//! full, so a shallow parse allocates nothing.
//!
//! A safe enum of a borrowed and an owned slice would need a test at each access.

#![allow(unsafe_code)]

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// A slice that is borrowed or owned.
///
/// Invariant: `slots` is a leaked `Box` if it is longer than `borrowed`, and otherwise a `&'a mut [T]`.
pub(crate) struct Block<'a, T> {
    slots: *mut [T],
    /// The length of the buffer. Unlike a flag it never changes, so a loop need not carry it along.
    borrowed: usize,
    owns: PhantomData<(&'a mut (), T)>,
}

// SAFETY: a block has sole use of its slots, as a `Box` or a `&mut` has.
unsafe impl<T: Send> Send for Block<'_, T> {}
// SAFETY: `&Block` gives nothing but `&[T]`.
unsafe impl<T: Sync> Sync for Block<'_, T> {}

impl<'a, T> Block<'a, T> {
    #[inline(always)]
    pub(crate) fn empty() -> Self {
        Self { slots: &mut [], borrowed: 0, owns: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn new(buffer: &'a mut [T]) -> Self {
        Self { borrowed: buffer.len(), slots: buffer, owns: PhantomData }
    }

    /// The slots, by a pointer that stays valid until the block grows or is dropped.
    #[inline(always)]
    pub(crate) fn as_ptr(&self) -> *mut [T] {
        self.slots
    }

    /// Moves to `len` slots on the heap. `len` is more than the present length.
    #[inline(always)]
    pub(crate) fn grow(&mut self, len: usize)
    where
        T: Clone + Default,
    {
        let slots = Box::into_raw(larger_copy(self, len));
        *self = Self { slots, borrowed: self.borrowed, owns: PhantomData };
    }
}

/// Takes the slots and not the block's address, so that the block can stay in registers.
#[cold]
#[inline(never)]
fn larger_copy<T: Clone + Default>(slots: &[T], len: usize) -> Box<[T]> {
    assert!(len > slots.len());
    let mut larger = Vec::with_capacity(len);
    larger.extend_from_slice(slots);
    larger.resize_with(len, T::default);
    larger.into_boxed_slice()
}

impl<T> Deref for Block<'_, T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: by the invariant the slots are alive, and only this block uses them.
        unsafe { &*self.slots }
    }
}

impl<T> DerefMut for Block<'_, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `deref`.
        unsafe { &mut *self.slots }
    }
}

impl<T> Drop for Block<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.slots.len() > self.borrowed {
            // SAFETY: by the invariant this is a leaked `Box`, and it is not used again.
            drop(unsafe { Box::from_raw(self.slots) });
        }
    }
}
