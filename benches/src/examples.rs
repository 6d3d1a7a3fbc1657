//! What real grammars cost to check, and add to a program.

use crate::builds::CHECK;
use crate::scratch::{Package, project};
use std::fs;

/// `cargo check` of an example from nothing, and after an edit that adds a rule. `change` is made first.
fn check(package: &Package, example: &str, change: [&str; 2]) -> [f64; 2] {
    let folder = project().join("examples").join(example);
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    for entry in fs::read_dir(&folder).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        package.write(&format!("src/{name}"), &read(&name));
    }
    let syntax = read("syntax.rs").replacen(change[0], change[1], 1);
    package.write("src/syntax.rs", &syntax);
    let whole = package.best(&read("main.rs"), CHECK, 3, "target/debug/incremental");
    assert!(whole.success, "{}", whole.stderr);
    let (front, back) = syntax.rsplit_once("\n    pub ").unwrap();
    let (rule, back) = back.split_once("\n\n").unwrap();
    let edited = (0..3).map(|round| {
        package.write(
            "src/syntax.rs",
            &format!("{front}\n    pub {rule}\n\n pub added{round} {{ \"(\" }}\n{back}"),
        );
        let cost = package.cargo(CHECK);
        assert!(cost.success, "{}", cost.stderr);
        cost.seconds
    });
    [whole.seconds, edited.fold(f64::INFINITY, f64::min)]
}

pub fn checks() {
    let dependencies = format!(
        r#"lr-runtime = {{ path = {:?}, features = ["rowan", "snippets"] }}
        bumpalo = {{ version = "3", features = ["collections"] }}
        encoding_rs = "0.8"
        memchr = "2"
        unicode-id-start = "1"
        unicode_names2 = "4""#,
        project().join("lr-runtime")
    );
    let package = Package::new("examples", &dependencies);
    println!("\n{:<36}{:>14}{:>14}", "cargo check, seconds", "from nothing", "after an edit");
    for (label, example, change) in [
        ("JavaScript", "javascript", ["", ""]),
        ("Python", "python", ["", ""]),
        ("Python with typed nodes", "python", ["    #[tree]", "    #[tree(nodes = ast)]"]),
    ] {
        let [whole, edited] = check(&package, example, change);
        println!("{label:<36}{whole:>14.2}{edited:>14.2}");
    }
}

/// Stripped release programs that parse JSON to a tree, beside one that only reads its input.
pub fn sizes() {
    let dependencies = format!(
        "text.path = {:?}\n[profile.release]\nstrip = true",
        project().join("benches/text")
    );
    let package = Package::new("sizes", &dependencies);
    let size = |parsed: &str| {
        package.release_size(&format!(
            "#[allow(unused)] use text::json::*;
            fn main() {{
                let text = std::io::read_to_string(std::io::stdin()).unwrap();
                println!(\"{{}}\", std::hint::black_box({parsed}).is_some());
            }}"
        ))
    };
    let empty = size("Some(text)");
    println!("\nKiB that a JSON parser adds to a stripped program");
    for (name, parsed) in [
        ("ours, lexer", "ours::with_lexer(&text)"),
        ("handwritten, logos", "handwritten::parse(&text)"),
        ("winnow", "combinators::winnow(&text)"),
    ] {
        println!("{name:<24}{:>9}", (size(parsed) - empty) / 1024);
    }
}
