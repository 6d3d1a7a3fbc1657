//! What it costs to explain the conflicts of real grammars, and how many examples unify.

use crate::scratch::{Package, corpus_source, cost, folder, program, project};
use crate::timing::best_of;
use lr_tests::corpus_file;
use std::process::Command;

const NAMES: [&str; 4] = ["awk", "php", "ruby", "glsl"];

pub fn in_builds() {
    let package = Package::with_ours();
    println!(
        "\ncargo check without #[conflicts]\n{:<12}{:>9}{:>9}{:>14}{:>11}",
        "", "seconds", "causes", "with example", "ambiguous"
    );
    for name in NAMES {
        let source = corpus_source(name);
        let start = source.find("#[conflicts").unwrap();
        let end = start + source[start..].find(']').unwrap() + 1;
        let cost = package.build(&program(&source.replace(&source[start..end], "")), &["check"], 2);
        assert!(!cost.success);
        let causes: Vec<&str> = cost
            .stderr
            .split("error: ")
            .filter(|error| error.contains("reduce conflict") && error.contains('•'))
            .collect();
        let count = |word: &str| causes.iter().filter(|cause| cause.contains(word)).count();
        let (examples, ambiguous) = (count("└"), count("is ambiguous"));
        println!("{name:<12}{:>9.2}{:>9}{examples:>14}{ambiguous:>11}", cost.seconds, causes.len());
    }
}

/// Takes precedence out of the corpus, a line at a time and all at once, and follows the helps.
pub fn advice() {
    println!("\nadvice that is followed to the letter\n{:<12}{:>9}{:>9}", "", "mended", "of");
    for name in ["jq", "awk", "php", "ruby", "postgresql"] {
        let (mended, all) = lr_tests::advice::mended_in_corpus(name);
        println!("{name:<12}{mended:>9}{all:>9}");
    }

    let source = corpus_source("postgresql");
    let bare = lr_tests::advice::without_precedence(&source).pop().expect("precedence");
    let cost = Package::with_ours().build(&program(&bare), &["check"], 2);
    assert!(!cost.success);
    println!("cargo check of postgresql without any precedence: {:.2} s", cost.seconds);
}

/// Bison's search takes minutes.
pub fn in_the_cli() {
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--release", "-p", "lr-cli", "--target-dir"]).arg(folder().join("cli"));
    assert!(cost(build.current_dir(project())).success);
    println!(
        "\nunifying examples\n{:<12}{:>10}{:>9}{:>10}{:>9}{:>9}",
        "", "ours", "seconds", "bison", "seconds", "ratio"
    );
    for name in NAMES {
        let (path, mut json) = (corpus_file(&format!("{name}.y")), Vec::new());
        let mut check = Command::new(folder().join("cli/release/cargo-lr"));
        check.args(["check", "--format", "json"]).arg(&path);
        let time = best_of(3, || json = check.output().unwrap().stdout);
        let grammar = &serde_json::from_slice::<serde_json::Value>(&json).unwrap()["grammars"][0];
        let ours = format!("{} of {}", grammar["unifying_examples"], grammar["examples"]);

        let mut bison = Command::new("bison");
        let bison =
            cost(bison.args(["-Wcounterexamples", "-o"]).arg(folder().join("bison.c")).arg(&path));
        let unifying = bison.stderr.matches("  Example: ").count();
        let all = bison.stderr.matches("[-Wcounterexamples]").count();
        let (bisons, ratio) = (format!("{unifying} of {all}"), time / bison.seconds);
        println!("{name:<12}{ours:>10}{time:>9.2}{bisons:>10}{:>9.2}{ratio:>9.3}", bison.seconds);
    }
}
