//! Python, with the example's grammar and `lexer`.

#![allow(dead_code, reason = "the tree is built and not read")]

#[path = "../../../../examples/python/checks.rs"]
mod checks;
#[path = "../../../../examples/python/literals.rs"]
mod literals;
#[path = "../../../../examples/python/syntax.rs"]
mod syntax;
#[path = "../../../../examples/python/tree.rs"]
mod tree;

use super::Language;
use crate::scanner::{quoted, run, through};
use checks::Checks;
use syntax::Python;

pub const PYTHON: Language = Language {
    name: "python",
    variable: "LR_PYTHON",
    extension: "py",
    parses: |text| Python::parse(text, &mut Checks::new(text)).is_ok(),
    recover: |text| Python::recover(text, &mut Checks::new(text)).errors.len(),
    reports: |text| {
        let errors = Python::recover(text, &mut Checks::new(text)).errors;
        errors.iter().map(|error| error.report(text)).collect()
    },
    // A backslash that continues a line is no token either.
    comment: |text| {
        (text.starts_with('#') || text.starts_with("\\\n")).then(|| through(text, "\n"))
    },
    literal: |_, text| {
        string(text)
            .or(["->", ":=", "**=", "//="].iter().find(|&o| text.starts_with(o)).map(|o| o.len()))
    },
    openers: &["(", "[", "{"],
    closers: &[")", "]", "}"],
    connectives: &[":"],
    keywords: "False None True and as assert async await break class continue def del elif else \
               except finally for from global if import in is lambda nonlocal not or pass raise \
               return try while with yield",
    foreign: &[
        ("!=", "<>"),
        ("and", "&&"),
        ("or", "||"),
        ("not", "!"),
        ("==", "==="),
        ("elif", "else if"),
        ("->", "=>"),
    ],
    joints: ["", "\n", "\n"],
    is_indented: true,
    ignores_case: false,
    peer: Some(crate::peers::CPYTHON),
};

/// Measures a string with its prefix. A formatted one counts as one token.
fn string(text: &str) -> Option<usize> {
    let (prefix, rest) = text.split_at(run(text, |c| "bfruBFRU".contains(c)));
    if prefix.len() > 2 || !rest.starts_with(['"', '\'']) {
        return None;
    }
    let Some(quotes) = ["\"\"\"", "'''"].into_iter().find(|quotes| rest.starts_with(quotes)) else {
        return Some(prefix.len() + quoted(rest));
    };
    let (bytes, mut at) = (rest.as_bytes(), 3);
    while at < bytes.len() && !bytes[at..].starts_with(quotes.as_bytes()) {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(text.len().min(prefix.len() + at + 3))
}
