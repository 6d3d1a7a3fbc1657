//! What only a crate of its own can show: editions, a renamed dependency, `no_std` and lints.

use lr_tests::Scratch;

const SOURCE: &str = include_str!("crates/strict.rs");

/// Runs clippy on a crate of `source`, which knows `lr-runtime` as `parsing`.
fn clippy(name: &str, edition: &str, source: &str) -> (bool, String) {
    let library = Scratch {
        edition,
        runtime: "parsing",
        ..Scratch::library(env!("CARGO_TARGET_TMPDIR"), name)
    };
    let output = library.cargo(&["clippy", "--message-format=short"], source);
    (output.status.success(), String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
#[ignore = "needs clippy"]
fn every_edition_is_silent_under_the_strictest_lints() {
    for edition in ["2018", "2021", "2024"] {
        assert_eq!(clippy(&format!("edition{edition}"), edition, SOURCE), (true, String::new()));
    }
}

#[test]
#[ignore = "needs clippy"]
fn a_lint_fires_in_the_users_action() {
    let line = SOURCE.lines().position(|line| line.contains("i64::from(n)")).unwrap() + 1;
    let (passed, output) = clippy("linted", "2024", &SOURCE.replace("i64::from(n)", "n as i64"));
    let reports = Vec::from_iter(output.lines().filter(|line| line.starts_with("src/lib.rs")));
    assert!(!passed && reports.len() == 1, "{output}");
    assert!(reports[0].starts_with(&format!("src/lib.rs:{line}:")), "{output}");
}
