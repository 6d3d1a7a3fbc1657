//! Small functions that keep generated code short.

use alloc::vec::Vec;

/// Takes a parameter for the time of one action.
#[inline]
pub fn lend<T>(parameter: &mut Option<T>) -> T {
    parameter.take().expect("an earlier action of this parser panicked")
}

#[inline(always)]
pub fn call<T>(action: impl FnOnce() -> T) -> T {
    action()
}

/// Starts a list. Most lists in real programs have one element, so it gets no room for more.
#[inline]
pub fn vec_of<T>(element: T) -> Vec<T> {
    alloc::vec![element]
}

#[inline]
pub fn pushed<T>(mut vec: Vec<T>, element: T) -> Vec<T> {
    vec.push(element);
    vec
}

/// Gives the closure of an `#[extend]` the types of its parameters.
#[inline(always)]
pub fn extend<'t, T: ?Sized>(
    matched: &'t T,
    rest: &'t T,
    more: impl FnOnce(&'t T, &'t T) -> Option<usize>,
) -> Option<usize> {
    more(matched, rest)
}
