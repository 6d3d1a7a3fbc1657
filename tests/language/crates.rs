//! What only a crate of its own can show: editions, a renamed dependency, `no_std` and lints.

use std::path::Path;
use std::process::Command;

const SOURCE: &str = include_str!("crates/strict.rs");

/// Runs clippy on a crate of `source`, which knows `lr-runtime` as `parsing`.
fn clippy(name: &str, edition: &str, source: &str) -> (bool, String) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("language");
    let folder = scratch.join(name);
    let manifest = format!(
        "[package]\nname = '{name}'\nversion = '0.0.0'\nedition = '{edition}'\n[workspace]\n\
         [lib]\npath = 'lib.rs'\n\
         [dependencies]\nparsing = {{ package = 'lr-runtime', path = '{}' }}\n",
        root.join("lr-runtime").display()
    );
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.join("lib.rs"), source).unwrap();
    std::fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["clippy", "--quiet", "--offline", "--message-format=short"])
        .env("CARGO_TARGET_DIR", scratch.join("target"))
        .current_dir(folder)
        .output()
        .unwrap();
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
    let reports = Vec::from_iter(output.lines().filter(|line| line.starts_with("lib.rs")));
    assert!(!passed && reports.len() == 1, "{output}");
    assert!(reports[0].starts_with(&format!("lib.rs:{line}:")), "{output}");
}
