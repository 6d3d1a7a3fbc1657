//! Small functions that keep generated code short.

/// Moves a parameter of the grammar out of the machine while one action runs.
#[inline]
pub fn lend<T>(parameter: &mut Option<T>) -> T {
    parameter.take().expect("an earlier action of this parser panicked")
}

#[inline(always)]
pub fn call<T>(action: impl FnOnce() -> T) -> T {
    action()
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

/// Generated code implements this for `()`. That keeps a parser, and all that its actions call, from counting as
/// dead code. `#[allow(dead_code)]` would do so too, but is an error under `#![forbid(dead_code)]`.
pub trait Used<M> {
    fn used(machine: &M);
}
