//! The Lua example: its tree, its reports, and its verdicts beside those of `luac5.4`.

#[path = "../../examples/lua/literals.rs"]
mod literals;
#[path = "../../examples/lua/syntax.rs"]
mod syntax;
#[path = "../../examples/lua/tree.rs"]
mod tree;

use logos::Logos;
use lr_tests::Rng;
use std::io::Write;
use std::process::{Command, Stdio};
use tree::{Expr, ExprKind, Number, StatementKind};

/// Runs the example on a file of these bytes, which it calls `FILE`.
fn run(name: &str, source: &[u8]) -> Result<String, String> {
    let path = format!("{}/{name}.lua", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, source).unwrap();
    let anonymous = |text: String| text.replace(&path, "FILE");
    crate::run("lua", &[&path], b"").map(anonymous).map_err(anonymous)
}

fn accepts(source: &[u8]) -> bool {
    syntax::parse(source).errors.is_empty()
}

/// Gives `inspect` the tree of `return EXPRESSION`, and that text.
fn expression<T>(text: &[u8], inspect: impl FnOnce(&Expr<'_>, &[u8]) -> T) -> T {
    let source = [b"return ", text].concat();
    let parsed = syntax::parse(&source);
    assert_eq!(parsed.errors, []);
    let StatementKind::Return(values) = &parsed.value.unwrap().statements[0].kind else { panic!() };
    inspect(&values[0], &source)
}

/// Brackets each operation, and takes all else from the source by its span.
fn bracketed(expr: &Expr<'_>, source: &[u8]) -> String {
    let text = |start, end| String::from_utf8_lossy(&source[start..end]).into_owned();
    match &expr.kind {
        ExprKind::Binary(l, _, r) => {
            let operator = text(l.span.end, r.span.start);
            format!("[{}{operator}{}]", bracketed(l, source), bracketed(r, source))
        }
        ExprKind::Unary(_, e) => {
            format!("[{}{}]", text(expr.span.start, e.span.start), bracketed(e, source))
        }
        _ => text(expr.span.start, expr.span.end),
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    let cases = [
        "[a or [b and [c < [d | [e ~ [f & [g << [h .. [i + [j * [-[k ^ l]]]]]]]]]]]]",
        "[[[[[[[[[[[not a] // b] - c] .. d] >> e] & f] ~ g] | h] == i] and j] or k]",
        "[[a - b] - c]",
        "[a .. [b .. c]]",
        "[a ^ [b ^ [-c]]]",
        "[[#a.b:c 'd' {e}] % (f + g)]",
    ];
    for case in cases {
        assert_eq!(expression(case.replace(['[', ']'], "").as_bytes(), bracketed), case);
    }
}

#[test]
fn statements_have_their_spans_and_a_parenthesis_continues_a_call() {
    let statements = ["local a <const>, b", "f()\n(g)()", "x = y\n(z)", ";", "::l::", "return 1;"];
    let source = format!(" {} -- done", statements.join("  "));
    let block = syntax::parse(source.as_bytes()).value.unwrap();
    let found = block.statements.iter().map(|each| &source[each.span.start..each.span.end]);
    assert_eq!(Vec::from_iter(found), statements);
}

#[test]
fn numerals_have_their_values() {
    let cases = [
        ("3", Number::Integer(3)),
        ("0xfF", Number::Integer(255)),
        ("0x1ffffffffffffffff", Number::Integer(-1)),
        ("9223372036854775808", Number::Float(9223372036854775808.0)),
        ("3.", Number::Float(3.0)),
        (".5e+1", Number::Float(5.0)),
        ("0x.8", Number::Float(0.5)),
        ("0XA.8p-1", Number::Float(5.25)),
    ];
    for (text, number) in cases {
        let is_it = |e: &Expr<'_>, _: &[u8]| matches!(&e.kind, ExprKind::Number(n) if *n == number);
        assert!(expression(text.as_bytes(), is_it), "{text}");
    }
    for text in ["3x", "1..2", "1e", "0x", "0x1p", "0x1p1e1", "1f"] {
        assert!(!accepts(format!("return {text}").as_bytes()), "{text}");
    }
}

#[test]
fn strings_have_their_values() {
    let cases: [(&[u8], &[u8]); 6] = [
        (br#"'\a\v\\\"\'"'"#, b"\x07\x0B\\\"'\""),
        (br"'\x41\65\0651\255'", b"AAA1\xFF"),
        (br"'\u{41}\u{e9}\u{20AC}\u{1F600}'", "Aé€😀".as_bytes()),
        (br"'\u{7FFFFFFF}'", b"\xFD\xBF\xBF\xBF\xBF\xBF"),
        (b"'a\\z \r\n b\\\r\nc\xE9'", b"ab\nc\xE9"),
        (b"[==[\r\na]]\r\n\r\n\\n]==]", b"a]]\n\n\\n"),
    ];
    for (text, bytes) in cases {
        let is_it = |e: &Expr<'_>, _: &[u8]| matches!(&e.kind, ExprKind::String(s) if s == bytes);
        assert!(expression(text, is_it), "{}", text.escape_ascii());
    }
    for text in
        [r"'\q'", r"'\256'", r"'\x4'", r"'\u{}'", r"'\u{80000000}'", "'a\nb'", "[=[a]]", "--[["]
    {
        assert!(!accepts(format!("return {text}").as_bytes()), "{text}");
    }
}

#[test]
fn files_are_taken_as_they_are_saved() {
    let source = b"\xEF\xBB\xBF#!/usr/bin/lua\r\n-- caf\xE9\r\nx = '\xFF'\r\nreturn x\r\n";
    assert_eq!(run("saved", source).unwrap(), "FILE: 2 statements at the top level\n");
    assert_eq!(run("empty", b"").unwrap(), "FILE: 0 statements at the top level\n");
    let report = run("latin", b"\xEF\xBB\xBF-- caf\xE9\r\nx = '\xFF' )\r\n").unwrap_err();
    assert!(report.contains("FILE:2:9") && report.contains("2 | x = '\\xff' )\n"), "{report}");
    assert!(run("wide", b"\xFF\xFEx\0=\x001\0").unwrap_err().contains("UTF-16"));
    assert!(crate::run("lua", &["no such file"], b"").unwrap_err().contains("no such file"));
}

#[test]
fn each_error_is_shown_once_with_its_repair() {
    let source = "\
local function area(w, h
  return w * h
end
local t = { 1, 2,, 3 }
if t[1] > 0
  print(3x .. 'b\\ig' é)
end
";
    let report = run("errors", source.as_bytes()).unwrap_err();
    let lines = report.lines().filter(|line| line.starts_with("error") || line.contains("-->"));
    let expected = [
        "error: expected `)`, found `return`",
        " --> FILE:1:25",
        "error: unexpected `,`",
        " --> FILE:4:18",
        "error: expected `then`, found `print`",
        " --> FILE:5:12",
        "error: malformed number",
        " --> FILE:6:9",
        "error: invalid escape sequence in this string",
        " --> FILE:6:15",
        "error: unexpected character",
        " --> FILE:6:22",
    ];
    assert_eq!(Vec::from_iter(lines), expected);
    assert!(report.contains("4 | local t = { 1, 2,, 3 }\n  |                  ^"), "{report}");
}

#[test]
fn a_faulty_literal_is_one_error() {
    for literal in ["3x", r"'b\ig'", "'open"] {
        let source = format!("local a = {literal}\nlocal b = 2\n");
        let parsed = syntax::parse(source.as_bytes());
        assert_eq!(parsed.errors.len(), 1, "{:?}", parsed.errors);
        assert_eq!(parsed.value.unwrap().statements.len(), 2);
    }
}

#[test]
fn no_tree_overflows_the_stack() {
    assert!(accepts(format!("x = a{}{}", ".b()".repeat(20_000), " + 1".repeat(20_000)).as_bytes()));
    assert!(accepts(format!("x = {}1", "- ".repeat(1990)).as_bytes()));
    let report = run("deep", format!("x = {}1", "- ".repeat(100_000)).as_bytes()).unwrap_err();
    assert!(report.starts_with("error: input nested too deeply"), "{report}");
}

/// Whether `luac5.4` finds the syntax sound. `None` if it stops at a fault of another kind.
fn luac(source: &[u8]) -> Option<bool> {
    let mut command = Command::new("luac5.4");
    let mut child =
        command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // It stops reading at the first error.
    child.stdin.take().unwrap().write_all(source).ok();
    let output = child.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    let scoped =
        ["outside a", "no visible label", "already defined", "into the scope", "const variable"];
    (!scoped.iter().any(|fault| message.contains(fault))).then_some(output.status.success())
}

/// `source` with a token or a byte removed, replaced or inserted, or cut short.
fn damaged(rng: &mut Rng, source: &[u8]) -> Vec<u8> {
    let spans = Vec::from_iter(syntax::Token::lexer(source).spanned().map(|token| token.1));
    let (span, other) =
        (spans[rng.below(spans.len())].clone(), spans[rng.below(spans.len())].clone());
    let (within, byte) =
        (span.start + rng.below(span.len()), rng.pick(b"\\\"'[]=-.0xep\n\r<>~:#\xE9\0"));
    let spaced = [b" ", &source[other], b" "].concat();
    let (range, insertion) = match rng.below(8) {
        0 | 1 => (span, Vec::new()),
        2 => (span, spaced),
        3 => (span.start..span.start, spaced),
        4 => (within..source.len(), Vec::new()),
        5 => (within..within + 1, Vec::new()),
        _ => (within..within, vec![byte]),
    };
    [&source[..range.start], &insertion, &source[range.end..]].concat()
}

#[test]
#[ignore = "needs Debian's lua5.4, luarocks and lua-penlight"]
fn agrees_with_luac() {
    let listing = Command::new("dpkg").args(["-L", "luarocks", "lua-penlight"]).output().unwrap();
    let listing = String::from_utf8(listing.stdout).unwrap();
    // Many are links to the same file, one for each version of Lua.
    let files =
        listing.lines().filter(|path| path.ends_with(".lua")).flat_map(std::fs::canonicalize);
    let (mut rng, mut verdicts) = (Rng(4), [0, 0]);
    for path in std::collections::BTreeSet::from_iter(files) {
        let source = std::fs::read(&path).unwrap();
        assert_eq!(Some(accepts(&source)), luac(&source), "{path:?}");
        let has_tokens = syntax::Token::lexer(&source).next().is_some();
        for number in 0..if has_tokens { 8 } else { 0 } {
            let copy = damaged(&mut rng, &source);
            if let Some(sound) = luac(&copy) {
                assert_eq!(accepts(&copy), sound, "copy {number} of {path:?}");
                verdicts[usize::from(sound)] += 1;
            }
        }
    }
    println!("damaged copies refused and accepted: {verdicts:?}");
    assert!(verdicts[0] > 300 && verdicts[1] > 50, "{verdicts:?}");
}
