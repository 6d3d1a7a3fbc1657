//! Small functions that keep generated code short.

use alloc::vec::Vec;

/// For what right tables rule out, and for the body of a parser whose grammar has errors.
#[cold]
#[inline(never)]
pub fn broken() -> ! {
    unreachable!("lr-runtime: the parser's tables do not fit its actions")
}

/// For a value of the wrong type. Forgetting it spares every reduction the code to drop it.
#[inline(always)]
pub fn mistyped<V>(value: V) -> ! {
    core::mem::forget(value);
    broken()
}

/// Takes a parameter for the time of one action.
#[inline]
pub fn lend<T>(parameter: &mut Option<T>) -> T {
    parameter.take().expect("an earlier action of this parser panicked")
}

#[inline(always)]
pub fn call<T>(action: impl FnOnce() -> T) -> T {
    action()
}

#[inline]
pub fn pushed<T>(mut vec: Vec<T>, element: T) -> Vec<T> {
    vec.push(element);
    vec
}

/// Marks a path as rare.
#[cold]
#[inline(always)]
pub(crate) fn cold() {}

/// Compiles to nothing, but is too costly in LLVM's eyes to be copied. So the branches before it
/// are not joined with those after it.
#[inline(always)]
pub(crate) fn fence() {
    core::hint::black_box(());
    core::hint::black_box(());
    core::hint::black_box(());
    core::hint::black_box(());
    core::hint::black_box(());
    core::hint::black_box(());
    core::hint::black_box(());
    core::hint::black_box(());
}

#[inline(always)]
pub(crate) fn rarely(condition: bool) -> bool {
    if condition {
        cold();
        return true;
    }
    false
}
