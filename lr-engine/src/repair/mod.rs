//! The ways to go on after a wrong token, with or without a text. They work on states alone, through the
//! recogniser, and give the steps of a [`script`]. They count steps and not time, so their results are the
//! same in every run.
//!
//! Their functions are `#[inline]` so that only a crate that calls `recover` generates their code.

pub(crate) mod advice;
pub(crate) mod closer;
pub(crate) mod completion;
pub(crate) mod costs;
pub(crate) mod exit;
pub(crate) mod input;
pub(crate) mod script;
pub(crate) mod search;
mod seen;
mod sequences;
pub(crate) mod skip;
pub(crate) mod stepwise;

pub(crate) use crate::driver::MAX_ERRORS;

/// The parser is back on track when it has shifted this many terminals.
pub(crate) const ON_TRACK: usize = 3;
