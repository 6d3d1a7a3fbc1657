//! What the benchmark knows of each language.

mod clike;
mod go;
mod json;
mod lua;
mod pascal;
mod python;
mod sql;

use crate::peers::Peer;
use lr_runtime::Report;
pub use python::PYTHON;

pub const LANGUAGES: [&Language; 7] =
    [&lua::LUA, &json::JSON, &clike::CLIKE, &python::PYTHON, &go::GO, &sql::SQL, &pascal::PASCAL];

pub struct Language {
    pub name: &'static str,
    /// This environment variable names the folder of files.
    pub variable: &'static str,
    pub extension: &'static str,
    pub parses: fn(&str) -> bool,
    /// Recovers and counts the errors.
    pub recover: fn(&str) -> usize,
    pub reports: fn(&str) -> Vec<Report<'_>>,
    /// Measures the comment that a text starts with.
    pub comment: fn(&str) -> Option<usize>,
    /// Given the token before a text, measures a leading literal that only this language has.
    pub literal: fn(&str, &str) -> Option<usize>,
    pub openers: &'static [&'static str],
    pub closers: &'static [&'static str],
    /// These stand between the two parts of a construct, as `then` does.
    pub connectives: &'static [&'static str],
    /// They are separated by spaces.
    pub keywords: &'static str,
    /// Each pair is a token and what another language has for it.
    pub foreign: &'static [(&'static str, &'static str)],
    /// These go before, between and after files to make one file of them.
    pub joints: [&'static str; 3],
    /// Indentation makes its blocks.
    pub is_indented: bool,
    /// Its words mean the same in either case. Those above are given in lower case.
    pub ignores_case: bool,
    pub peer: Option<Peer>,
}
