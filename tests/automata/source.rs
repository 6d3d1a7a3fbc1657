//! Grammars as users write them, taken through the whole pipeline.

use lr_core::diagnostic::Diagnostic;
use lr_core::explain::Effort;
use lr_tests::compile;
use std::collections::BTreeSet;

/// `rules` as a file with a line for each alternative, under a header with `attributes`. Each quoted
/// word is a terminal.
pub fn file(attributes: &str, rules: &str) -> String {
    let terminals: BTreeSet<&str> = rules.split('"').skip(1).step_by(2).collect();
    let arms: String = terminals.iter().map(|name| format!("{name:?} => {name:?}, ")).collect();
    let words = rules.split_whitespace().map(|word| {
        let (before, after) =
            (if word == "}" { "\n" } else { "" }, word.ends_with([',', ';', '{', '}']));
        format!("{before}{word}{}", if after { "\n" } else { " " })
    });
    let lines = String::from_iter(words).replace(" \n}", ",\n}").replace("\n\n", "\n");
    format!("{attributes} parser Parser; match &str {{ {arms} }}\n{lines}")
}

/// The errors for [`file`].
pub fn errors(attributes: &str, rules: &str) -> Vec<Diagnostic> {
    let source = file(attributes, rules);
    let mut diagnostics = compile(&source, Some(Effort::Build)).diagnostics;
    diagnostics.retain(Diagnostic::is_error);
    diagnostics.iter().for_each(assert_fits);
    diagnostics
}

/// Whether rustc shows `error` within 100 columns.
pub fn assert_fits(error: &Diagnostic) {
    assert!(error.message.chars().count() + "error: ".len() <= 100, "{}", error.message);
    for line in error.notes.iter().chain(&error.helps).flat_map(|remark| remark.lines()) {
        assert!(line.chars().count() + "error: = note: ".len() <= 100, "{line}");
    }
}

/// The code under the prose of a help.
pub fn pasted(help: &str) -> String {
    help.lines().filter(|line| line.starts_with("  ")).collect::<Vec<_>>().join("\n")
}

/// All that `error` says, on one line.
pub fn prose(error: &Diagnostic) -> String {
    let parts = [&error.message].into_iter().chain(&error.notes).chain(&error.helps);
    parts.flat_map(|part| part.split_whitespace()).collect::<Vec<_>>().join(" ")
}
