//! Other parsers, which are given the same mistakes.

mod compilers;
mod lrpar;

use crate::cases::Case;

pub const LUAC: Peer = Peer { name: "luac", ask: compilers::luac };
pub const CPYTHON: Peer = Peer { name: "CPython", ask: compilers::cpython };
pub const LRPAR: Peer = Peer { name: "lrpar", ask: lrpar::json };

pub struct Peer {
    pub name: &'static str,
    /// It gives `None` if the peer is not installed or accepts the text.
    pub ask: fn(&Case<'_>) -> Option<Answer>,
}

pub struct Answer {
    /// It is `None` for a peer that always stops at its first error.
    pub one_error: Option<bool>,
    pub on_line: bool,
}
