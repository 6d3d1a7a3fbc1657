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

#[test]
#[ignore = "needs clippy"]
fn a_lexer_is_silent_without_std_under_the_strictest_lints() {
    for edition in ["2018", "2024"] {
        let outcome = clippy(&format!("text{edition}"), edition, include_str!("crates/text.rs"));
        assert_eq!(outcome, (true, String::new()));
    }
}

/// Checks a crate of `source`, which has `lr-runtime` without its default features.
fn check_without_lexer(name: &str, source: &str) -> (bool, String) {
    let library = Scratch {
        runtime: "parsing",
        default_features: false,
        ..Scratch::library(env!("CARGO_TARGET_TMPDIR"), name)
    };
    let output = library.cargo(&["check"], source);
    (output.status.success(), String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
fn without_the_feature_a_lexer_is_one_error_that_says_how_to_turn_it_on() {
    let source = r#"
        parsing::grammar! {
            pub parser Words;
            lexer &'src str { " " => _, word @ r"[a-z]+" => WORD(word: &'src str) }
            pub word -> &'src str { WORD ";" }
        }
        pub fn first(text: &str) -> Option<&str> { Words::parse(text).ok() }
    "#;
    let (passed, output) = check_without_lexer("feature_off", source);
    assert!(!passed && output.contains("due to 1 previous error\n"), "{output}");
    assert!(output.contains(r#"add `features = ["lexer"]`"#), "{output}");
}

#[test]
fn without_the_feature_a_grammar_of_tokens_is_silent() {
    assert_eq!(check_without_lexer("tokens_only", SOURCE), (true, String::new()));
}

const TREE: &str = include_str!("crates/tree.rs");

#[test]
#[ignore = "needs clippy"]
fn a_tree_is_silent_under_the_strictest_lints() {
    for edition in ["2018", "2024"] {
        let name = &format!("tree{edition}");
        let library = Scratch {
            edition,
            runtime: "parsing",
            ..Scratch::library(env!("CARGO_TARGET_TMPDIR"), name)
        };
        let output = library.cargo(&["clippy", "--features=parsing/rowan"], TREE);
        assert_eq!(
            (output.status.success(), &*String::from_utf8_lossy(&output.stderr)),
            (true, "")
        );
    }
}

#[test]
fn without_the_feature_a_tree_is_one_error_that_says_how_to_turn_it_on() {
    let source = r#"
        parsing::grammar! {
            #[tree]
            pub parser Letters;
            match char { 'a' => "a" }
            pub letter { #[node(A)] "a" }
        }
        pub fn is_letter(text: &str) -> bool { Letters::parse(text.chars()).is_ok() }
    "#;
    let (passed, output) = check_without_lexer("rowan_off", source);
    assert!(!passed && output.contains("due to 1 previous error\n"), "{output}");
    assert!(output.contains(r#"add `features = ["rowan"]`"#), "{output}");
}

#[test]
#[ignore = "slow: builds the runtime twice"]
fn a_feature_that_only_a_build_dependency_has_is_named_too() {
    let profile = &format!(
        "[build-dependencies]\nparsing = {{ package = 'lr-runtime', path = '{}/lr-runtime' }}",
        env!("CARGO_MANIFEST_DIR")
    );
    let library = Scratch {
        runtime: "parsing",
        default_features: false,
        profile,
        ..Scratch::library(env!("CARGO_TARGET_TMPDIR"), "half_on")
    };
    let source =
        r#"parsing::grammar! { pub parser Word; lexer &str { " " => _ } pub word { "a" } }"#;
    let output = String::from_utf8(library.cargo(&["check"], source).stderr).unwrap();
    assert!(
        output.contains("due to 1 previous error\n")
            && output.contains("the cargo feature `lexer`"),
        "{output}"
    );
}

#[test]
fn only_its_feature_brings_in_rowan() {
    let has_rowan = |features: &str| {
        let library = Scratch::library(env!("CARGO_TARGET_TMPDIR"), "dependencies");
        let output = library.cargo(&["tree", "--prefix=none", "--features", features], "");
        assert!(output.status.success(), "{output:?}");
        String::from_utf8_lossy(&output.stdout).lines().any(|line| line.starts_with("rowan "))
    };
    assert_eq!(["", "lr-runtime/rowan"].map(has_rowan), [false, true]);
}
