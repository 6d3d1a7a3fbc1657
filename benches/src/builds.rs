//! What a grammar costs to build.

use crate::scratch::{Cost, Package, bison_time, corpus_source, program};

pub const CHECK: &[&str] = &["check"];
pub const RELEASE: &[&str] = &["build", "--release"];

fn heading(title: &str, baseline: &str) {
    println!("\n{title}\n{:<36}{:>9}{baseline:>12}", "", "seconds");
}

fn row(label: &str, cost: &Cost, baseline: f64) {
    assert!(cost.success, "{}", cost.stderr);
    println!("{label:<36}{:>9.2}{:>12.2}", cost.seconds, cost.seconds / baseline);
}

pub fn postgresql() {
    let (package, bison) = (Package::with_ours(), bison_time("postgresql"));
    let source = program(&corpus_source("postgresql"));
    heading(&format!("postgresql, dependencies built; Bison takes {bison:.2} s"), "x Bison");
    row("cargo check", &package.build(&source, CHECK, 3), bison);
    row("cargo build", &package.build(&source, &["build"], 2), bison);
    let release = package.build(&source, RELEASE, 2);
    row("cargo build --release", &release, bison);
    println!("the release build takes at most {} MiB", release.mebibytes);
}

pub fn calculator() {
    let peer = Package::new("pomelo", "pomelo = \"0.2\"");
    let pomelo = peer.clean_build(include_str!("../calculators/pomelo.rs"), 3);
    let without_lexer = format!(
        "lr-runtime = {{ path = {:?}, default-features = false }}",
        crate::scratch::project().join("lr-runtime")
    );
    let ours = Package::new("tokens", &without_lexer)
        .clean_build(include_str!("../calculators/ours.rs"), 3);
    heading("a calculator's clean debug build", "x pomelo");
    row("ours", &ours, pomelo.seconds);
    row("pomelo", &pomelo, pomelo.seconds);
}

pub fn with_lexer() {
    let dependencies = "lalrpop-util = { version = \"0.23\", features = [\"lexer\", \"unicode\"] }\n[build-dependencies]\nlalrpop = \"0.23\"";
    let (peer, package) = (Package::new("lalrpop", dependencies), Package::with_ours());
    peer.write("build.rs", "fn main() { lalrpop::process_src().unwrap(); }");
    peer.write("src/calculator.lalrpop", include_str!("../calculators/calculator.lalrpop"));
    let lalrpop = peer.clean_build(include_str!("../calculators/lalrpop.rs"), 1);
    let ours = package.clean_build(include_str!("../calculators/text.rs"), 1);
    heading("a text calculator's clean debug build", "x LALRPOP");
    row("ours", &ours, lalrpop.seconds);
    row("LALRPOP", &lalrpop, lalrpop.seconds);

    let mut rng = lr_tests::Rng(1);
    let mut keywords = std::collections::BTreeSet::new();
    while keywords.len() < 500 {
        let word = String::from_iter(
            (0..3 + rng.below(9)).map(|_| char::from(b'a' + rng.below(26) as u8)),
        );
        keywords.insert(format!("{word:?},"));
    }
    let keywords = String::from_iter(keywords);
    let check = |terminals: &str| {
        let grammar = format!("pub parser Parser; {terminals} pub word {{ NAME, {keywords} }}");
        package.build(&format!("lr_runtime::grammar! {{ {grammar} }} fn main() {{}}"), CHECK, 3)
    };
    let arms = keywords.split_terminator(',').map(|word| format!("{word} => {word},"));
    let tokens = check(&format!("match &str {{ {} _ => NAME }}", String::from_iter(arms)));
    heading("cargo check of Unicode names and 500 keywords in any case", "x match");
    row("match", &tokens, tokens.seconds);
    for text in ["&str", "&[u8]"] {
        let lexer = format!(
            r#"#[ignore_case] lexer {text} {{ r"\s+" => _, r"\p{{XID_Start}}\p{{XID_Continue}}*" => NAME }}"#
        );
        row(&format!("lexer {text}"), &check(&lexer), tokens.seconds);
    }
}

/// `copies` languages side by side, each with 100 productions, over the same terminals.
fn synthetic(copies: usize) -> String {
    let terminals: String = (0..200).map(|n| format!("{n} => T{n},")).collect();
    let (mut starts, mut rules) = (String::new(), String::new());
    for copy in 0..copies {
        starts +=
            &format!("T{} T{} r{copy}_0 => log.push({copy}),", 100 + copy / 10, 100 + copy % 10);
        for level in 0..20 {
            let (this, next) = (format!("r{copy}_{level}"), format!("r{copy}_{}", level + 1));
            let operand = if level < 19 { next } else { "T99".to_owned() };
            rules += &format!("{this} {{ {operand} => log.push({}),", copy * 100 + level);
            for operator in level * 4..level * 4 + 4 {
                rules += &format!(
                    "{this} T{operator} {operand} => log.push({}),",
                    copy * 100 + 20 + operator
                );
            }
            rules += "}\n";
        }
    }
    format!(
        "lr_runtime::grammar! {{ #[allow(unused)] pub parser Parser(log: &mut Vec<u32>);
        match u16 {{ {terminals} }} pub start {{ {starts} }} {rules} }}"
    )
}

pub fn scaling() {
    let package = Package::with_ours();
    for (title, arguments) in [("cargo check", CHECK), ("cargo build --release", RELEASE)] {
        let [small, large] =
            [5, 50].map(|copies| package.build(&program(&synthetic(copies)), arguments, 2));
        heading(&format!("a grammar ten times as large, {title}"), "x smaller");
        row("500 productions", &small, small.seconds);
        row("5,000 productions", &large, small.seconds);
    }

    let once = program(&corpus_source("java"));
    let more = |call: &str, count: u16| {
        let calls = (0..count).map(|n| {
            let tokens = format!("std::env::args().map(|word| word.len() as u16 + {n})");
            format!("println!(\"{{:?}}\", Parser::{call}({tokens}, &mut Vec::new()));")
        });
        once.replace("fn main() {", &format!("fn main() {{ {}", calls.collect::<String>()))
    };
    let one = package.build(&once, RELEASE, 2);
    heading("java, cargo build --release", "x one");
    row("parse on one iterator type", &one, one.seconds);
    row("parse on eight", &package.build(&more("parse", 7), RELEASE, 2), one.seconds);
    row("parse and recover on one", &package.build(&more("recover", 1), RELEASE, 2), one.seconds);
}
