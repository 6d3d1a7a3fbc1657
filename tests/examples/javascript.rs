//! The JavaScript example: its hard places, and acorn as the oracle.

use std::process::Command;

/// Runs the example on a file of this text, which it calls `FILE`.
fn run(name: &str, flags: &[&str], source: &str) -> Result<String, String> {
    let path = format!("{}/{name}.js", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, source).unwrap();
    let arguments = [flags, &["--statements", &path]].concat();
    crate::run("javascript", &arguments, b"").map_err(|text| text.replace(&path, "FILE"))
}

/// The text of each statement, before those within it.
fn statements<'a>(name: &str, source: &'a str) -> Vec<&'a str> {
    let lines = run(name, &[], source).unwrap_or_else(|reports| panic!("{reports}"));
    let offset = |line: &str, field| line.split(' ').nth(field).unwrap().parse::<usize>().unwrap();
    lines.lines().map(|line| &source[offset(line, 1)..offset(line, 2)]).collect()
}

#[test]
fn statements_have_their_types_and_offsets_in_bytes() {
    let source =
        "import é from 'a' with { type: 'json' }\nexport default function () { for (let b of é); }";
    let wanted = "ImportDeclaration 0 40\nExportDefaultDeclaration 41 90\nFunctionDeclaration 56 90\n\
        BlockStatement 68 90\nForOfStatement 70 88\nVariableDeclaration 75 80\nEmptyStatement 87 88\n";
    assert_eq!(run("types", &["--module"], source).unwrap(), wanted);
}

#[test]
fn a_semicolon_is_inserted_only_where_it_is_needed() {
    for (source, wanted) in [
        ("a\n(b)\nc", &["a\n(b)", "c"][..]),
        ("a\n++\nb", &["a", "++\nb"]),
        ("a++\n[b]", &["a++", "[b]"]),
        ("a\n/b/g", &["a\n/b/g"]),
        ("var a\n/b/g", &["var a", "/b/g"]),
        ("a /*\u{2028}*/ b", &["a", "b"]),
        ("async\nfunction f() {}", &["async", "function f() {}", "{}"]),
        ("a.return\nb.yield\n(c)", &["a.return", "b.yield\n(c)"]),
        ("a => {}\n(b)", &["a => {}", "{}", "(b)"]),
        ("do a; while (b) c", &["do a; while (b)", "a;", "c"]),
        ("if (a) let\nb", &["if (a) let", "let", "b"]),
    ] {
        assert_eq!(statements("semicolons", source), wanted);
    }
    let source = "function* f() { yield\na; (yield\n); return\nb; return\n; }";
    let wanted = ["yield", "a;", "(yield\n);", "return", "b;", "return\n;"];
    assert_eq!(statements("semicolons", source)[2..], wanted);
}

#[test]
fn what_depends_on_its_place_is_taken() {
    for source in [
        "yield / a; await / b; function* f() { yield /'/ } async () => await /'/",
        "for (var a = (b in c), d = e ? f in g : h;;); for (async of => 1;;); for (let in a);",
        "`a${ { b: `${c}}` } }$${ () => { d } }$`; e`\\u`",
        "({ a = 1, b: [c, , ...d] }, ...e) => f; [g.h, { i = 2 }] = j; async (k, ...l) => m",
        "class A extends B { static async *#a() {} get; static {} set\n b(c) { #a in c } 'd' = new.target }",
        "a?.5:b?.[c]?.(d); new new A()(); new a.b`c`; import('a', b,); 1_0n; 0o7; .1e-2; \\u{61}b",
        "#!/bin/node\n<!-- old\na-->b\n--> old",
        "if (a) b;\n<!-- old\nelse c",
        "try {} catch {}\n--> old\nfinally {}",
        "/\u{feff}+a/u",
        "/(?<a>[\\]/])\\1\\p{L}{2,}?/u; /{]/",
    ] {
        assert!(!statements("taken", source).is_empty());
    }
}

#[test]
fn one_mistake_is_one_report() {
    for (source, headline) in [
        ("f(a, b;\ng()\n", "expected `)`"),
        ("if (a)\nelse b", "missing `;`"),
        ("for (a\nb;) c", "expected `;`, found `b`"),
        ("for (a = b in c;;);", "expected `,` or `;`, found `in`"),
        ("throw\na", "expected an expression, found the end of the line"),
        ("a\n=> b", "`=>` cannot start a line"),
        ("for (async\nof b);", "the target of this loop cannot be `async`"),
        ("for (let().a of b);", "the target of this loop cannot start with `let`"),
        ("({ a = 1 })", "only a pattern can have a default"),
        ("(a.b) => c", "expected a name or a pattern"),
        ("a?.b = c", "this cannot be assigned to"),
        ("a ?? b || c", "beside `??`"),
        ("-a ** b", "before `**`"),
        ("while (a) function f() {}", "a declaration needs braces"),
        ("a: while (b) () => { break a }", "no statement around this one has that label"),
        ("function f() { 'use strict'; 010 }", "in strict code"),
        ("/\\2(a)/u", "with the flag `u`"),
        ("import.meta", "only a module"),
    ] {
        let reports = run("mistakes", &[], source).unwrap_err();
        assert!(reports.starts_with(&format!("error: {headline}")), "{reports}");
        assert_eq!(reports.matches("error: ").count(), 1, "{reports}");
    }
    for source in ["with (a);", "function f() { await }", "<!-- old"] {
        assert!(run("mistakes", &[], source).is_ok());
        assert!(run("mistakes", &["--module"], source).is_err());
    }
}

#[test]
fn long_chains_parse_and_overflow_no_stack() {
    assert!(run("chains", &[], &format!("a = {}1", "1 + ".repeat(100_000))).is_ok());
    let pattern = format!("{}a{} = b", "[".repeat(20_000), "]".repeat(20_000));
    assert!(run("chains", &[], &pattern).unwrap_err().contains("nested too deeply"));
}

/// `LR_NODE_MODULES` names another folder of packages than Debian's. Only acorn's own files are read, as the
/// others depend on what else is installed.
#[test]
#[ignore = "needs Node.js and acorn"]
fn agrees_with_acorn_on_its_own_files_and_on_damaged_copies() {
    let packages = std::env::var("LR_NODE_MODULES").unwrap_or("/usr/share/nodejs".into());
    let mut oracle = Command::new("node");
    oracle.env("NODE_PATH", &packages).arg("tests/examples/javascript_oracle.js");
    oracle.arg(crate::example("javascript")).args([
        "--damaged",
        "300",
        &format!("{packages}/acorn"),
    ]);
    assert!(oracle.status().unwrap().success());
}
