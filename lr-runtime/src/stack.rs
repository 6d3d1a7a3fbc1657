//! A stack that starts in a borrowed buffer and moves to the heap when that is full, so that a
//! shallow parse allocates nothing.
//!
//! This is the project's only unsafe code. Its interface is safe whatever the tables hold, and it
//! runs no code of the user's but `Drop`. `docs/performance.md` has what it gains over a `Vec`.

#![allow(unsafe_code)]

use alloc::vec::Vec;
use core::hint::assert_unchecked;
use core::marker::PhantomData;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::{ptr, slice};

/// Room for a [`Stack`]'s first items. It is measured in bytes so that large items cannot
/// overflow the call stack.
#[repr(align(16))]
pub(crate) struct Buffer<const BYTES: usize>(MaybeUninit<[u8; BYTES]>);

impl<const BYTES: usize> Buffer<BYTES> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(MaybeUninit::uninit())
    }
}

/// Invariants: `base <= top <= end` are aligned, and lie in one block that only this stack uses.
/// It owns the items in `base..top`. If `on_heap`, the block is a `Vec`'s with the capacity
/// `end - base`; if not, it is empty or borrowed for `'a`. `T` has a size.
pub(crate) struct Stack<'a, T> {
    base: *mut T,
    top: *mut T,
    end: *mut T,
    on_heap: bool,
    owns: PhantomData<(&'a mut (), T)>,
}

// SAFETY: the stack owns its items and has sole use of its block, as a `Vec` does.
unsafe impl<T: Send> Send for Stack<'_, T> {}
// SAFETY: `&Stack` gives nothing but `&T`.
unsafe impl<T: Sync> Sync for Stack<'_, T> {}

impl<'a, T> Stack<'a, T> {
    /// A stack with no buffer.
    #[inline(always)]
    pub(crate) fn new() -> Self {
        const { assert!(size_of::<T>() != 0) };
        let base = ptr::dangling_mut();
        Self { base, top: base, end: base, on_heap: false, owns: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn starting_in<const BYTES: usize>(buffer: &'a mut Buffer<BYTES>) -> Self {
        if align_of::<T>() > align_of::<Buffer<BYTES>>() {
            return Self::new();
        }
        let base = buffer.0.as_mut_ptr().cast::<T>();
        // SAFETY: that many items fit in the buffer.
        let end = unsafe { base.add(BYTES / size_of::<T>()) };
        Self { base, top: base, end, on_heap: false, owns: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn capacity(&self) -> usize {
        // SAFETY: both lie in one block.
        unsafe { self.end.offset_from_unsigned(self.base) }
    }

    /// Makes room for `wanted` items in all.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, wanted: usize) {
        if self.capacity() < wanted {
            // SAFETY: the stack takes the new block in place of the old at once.
            let (base, len, capacity) =
                unsafe { grow(self.base, self.top, self.end, self.on_heap, wanted) };
            // SAFETY: `len <= capacity`, which is that of the block.
            (self.top, self.end) = unsafe { (base.add(len), base.add(capacity)) };
            (self.base, self.on_heap) = (base, true);
        }
    }

    /// Panics if there is no room. A call to grow at each push would drive the parser's variables
    /// out of their registers.
    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        if self.top == self.end {
            crate::support::mistyped(item);
        }
        // SAFETY: `top < end`, so the slot is in the block, and it is free.
        unsafe {
            self.top.write(item);
            self.top = self.top.add(1);
            // Spares a pop that follows its test.
            assert_unchecked(self.top != self.base);
        }
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T> {
        if self.top == self.base {
            return None;
        }
        // SAFETY: there is an item below `top`, which the stack gives up.
        unsafe {
            self.top = self.top.sub(1);
            // Spares a push that follows its test.
            assert_unchecked(self.top != self.end);
            Some(self.top.read())
        }
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        while self.items().len() > len {
            self.pop();
        }
    }

    #[inline(always)]
    pub(crate) fn items(&self) -> &[T] {
        // SAFETY: `base..top` holds items.
        unsafe { slice::from_raw_parts(self.base, self.top.offset_from_unsigned(self.base)) }
    }
}

impl<T> Drop for Stack<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.on_heap || core::mem::needs_drop::<T>() {
            // SAFETY: these are the parts of a stack that is not used again.
            unsafe { release(self.base, self.top, self.end, self.on_heap) }
        }
    }
}

// `grow` and `release` take a stack's parts and not its address, so that it can stay in registers.

/// Moves the items to a larger block on the heap, and gives its base, length and capacity. If it
/// panics, the old block is untouched.
///
/// # Safety
/// The arguments are the parts of a stack with room for fewer than `wanted` items, which must
/// then use the new block.
#[cold]
#[inline(never)]
unsafe fn grow<T>(
    base: *mut T,
    top: *mut T,
    end: *mut T,
    on_heap: bool,
    wanted: usize,
) -> (*mut T, usize, usize) {
    // SAFETY: by the stack's invariants, the block holds `len` items, and if it is on the heap it
    // is a `Vec`'s. If not, the items move to a new `Vec` with room for them.
    unsafe {
        let len = top.offset_from_unsigned(base);
        let mut vec;
        if on_heap {
            vec = ManuallyDrop::new(Vec::from_raw_parts(base, len, end.offset_from_unsigned(base)));
            vec.reserve(wanted - len);
        } else {
            vec = ManuallyDrop::new(Vec::with_capacity(wanted.max(8)));
            ptr::copy_nonoverlapping(base, vec.as_mut_ptr(), len);
        }
        (vec.as_mut_ptr(), len, vec.capacity())
    }
}

/// # Safety
/// The arguments are the parts of a stack that is not used again.
#[inline(never)]
unsafe fn release<T>(base: *mut T, top: *mut T, end: *mut T, on_heap: bool) {
    // SAFETY: by the stack's invariants, it owns these items, and the block if that is a `Vec`'s.
    unsafe {
        let len = top.offset_from_unsigned(base);
        if on_heap {
            drop(Vec::from_raw_parts(base, len, end.offset_from_unsigned(base)));
        } else {
            ptr::drop_in_place(ptr::slice_from_raw_parts_mut(base, len));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Buffer, Stack};
    use alloc::rc::Rc;
    use alloc::vec::Vec;

    #[test]
    fn acts_as_a_vec_in_the_buffer_and_on_the_heap() {
        for height in [0, 3, 4, 5, 24, 25, 500] {
            let (counter, mut buffer) = (Rc::new(()), Buffer::<64>::new());
            let (mut stack, mut model) = (Stack::starting_in(&mut buffer), Vec::new());
            for n in 0..height {
                stack.reserve(n + 2);
                for item in [n, n + 1000] {
                    stack.push((item, counter.clone()));
                    model.push(item);
                }
                assert_eq!(stack.pop().map(|item| item.0), model.pop());
            }
            assert!(stack.items().iter().map(|item| item.0).eq(model));
            assert_eq!(Rc::strong_count(&counter), height + 1);
            drop(stack);
            assert_eq!(Rc::strong_count(&counter), 1);
        }
    }

    #[test]
    fn takes_items_that_the_buffer_cannot() {
        #[repr(align(128))]
        struct Aligned(u8);
        let (mut first, mut second) = (Buffer::<512>::new(), Buffer::<16>::new());
        let (mut aligned, mut large) =
            (Stack::starting_in(&mut first), Stack::starting_in(&mut second));
        aligned.reserve(1);
        large.reserve(1);
        aligned.push(Aligned(7));
        large.push([7_u8; 100]);
        assert!(aligned.items().as_ptr().is_aligned());
        assert_eq!((aligned.pop().map(|item| item.0), large.pop()), (Some(7), Some([7; 100])));
        assert!(aligned.pop().is_none() && large.pop().is_none());
    }
}
