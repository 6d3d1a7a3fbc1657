//! The compile errors that the manual quotes are those of the ui-tests.

use lr_tests::files_in;
use std::path::{Path, PathBuf};

/// The lines of a message. A manual may give the file another name.
fn lines(message: &str) -> Vec<String> {
    let without_file = |line: &str| match line.find(".rs:") {
        Some(end) => format!("{}{}", &line[..line[..end].rfind(' ').unwrap_or(0)], &line[end..]),
        None => line.trim_end().to_owned(),
    };
    message.lines().map(without_file).collect()
}

/// Whether `quote` is an excerpt of `printed`. A line `...` stands for any lines that it leaves out.
fn is_excerpt(quote: &str, printed: &str) -> bool {
    let (quote, printed) = (lines(quote), lines(printed));
    let mut rest = printed.as_slice();
    quote.split(|line| line.trim() == "...").filter(|part| !part.is_empty()).all(|part| {
        let found = rest.windows(part.len()).position(|window| window == part);
        found.map(|at| rest = &rest[at + part.len()..]).is_some()
    })
}

/// The fenced blocks that begin with `error`. Those marked `console` are a program's output.
fn quotes(page: &str) -> Vec<&str> {
    let blocks = page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    let is_error = |text: &str| text.starts_with("error:") || text.starts_with("error[");
    blocks
        .filter(|&(kind, text)| kind != "console" && is_error(text))
        .map(|block| block.1)
        .collect()
}

#[test]
fn every_quoted_error_is_a_ui_tests() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: &PathBuf| std::fs::read_to_string(path).unwrap();
    let printed: Vec<String> = files_in(root.join("ui-tests"), "stderr").iter().map(read).collect();
    let mut pages = files_in(root.join("docs"), "md");
    pages.extend(Some(root.join("README.md")).filter(|readme| readme.exists()));
    let mut count = 0;
    for page in &pages {
        for quote in quotes(&read(page)) {
            assert!(
                printed.iter().any(|printed| is_excerpt(quote, printed)),
                "no ui-test prints this, from {page:?}; mark a program's output `console`:\n{quote}"
            );
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn a_stale_quote_is_noticed() {
    let printed = "error: one\n  note  $DIR/ui-tests/a.rs:3\n  help\n";
    assert!(is_excerpt("error: one\n  note  src/main.rs:3\n", printed));
    assert!(is_excerpt("error: one\n...\n  help\n", printed));
    assert!(!is_excerpt("error: one\n  help\n", printed));
    assert!(!is_excerpt("error: two\n", printed));
}
