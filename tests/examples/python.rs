//! The Python example: its hard places, files as people save them, and CPython as the oracle.

use std::process::Command;

/// Runs the example on a file of these bytes, which it calls `FILE`.
fn run(name: &str, flag: &str, source: &[u8]) -> Result<String, String> {
    let path = format!("{}/{name}.py", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, source).unwrap();
    crate::run("python", &[flag, &path], b"").map_err(|text| text.replace(&path, "FILE"))
}

/// The classes of all nodes, each before its parts.
fn classes(name: &str, source: &str) -> String {
    let lines = run(name, "--nodes", source.as_bytes()).unwrap();
    Vec::from_iter(lines.lines().map(|line| line.split([' ', '=']).next().unwrap())).join(" ")
}

#[test]
fn statements_have_their_classes_and_lines() {
    let source = "@cache\nasync def f[T](x: T, /, *, y=1):\n    if x: a; b\n    elif y:\n        return (\n            1)\n\n# end\ntype A = int";
    let wanted =
        "AsyncFunctionDef 2 6\nIf 3 6\nExpr 3 3\nExpr 3 3\nIf 4 6\nReturn 5 6\nTypeAlias 9 9\n";
    assert_eq!(run("statements", "--statements", source.as_bytes()).unwrap(), wanted);
}

#[test]
fn what_needs_more_than_one_token_is_read_as_python_does() {
    for (source, wanted) in [
        ("match (a):\n case [b, *_] | C(d=1): pass", "Match Name Name Constant Pass"),
        ("match (a)", "Expr Call Name Name"),
        ("match [a]: type = case", "AnnAssign Subscript Name Name Name Name"),
        (
            "a, (b, *c.d) = e, f",
            "Assign Tuple Name Tuple Name Starred Attribute Name Tuple Name Name",
        ),
        ("with (a, b): pass", "With Name Name Pass"),
        ("with (a, b) as c: pass", "With Tuple Name Name Name Pass"),
        ("with (a as b, c,): pass", "With Name Name Name Pass"),
        (
            r#"f"'{f"{a:={b}}"}", "c""#,
            "Expr Tuple JoinedStr Constant FormattedValue JoinedStr FormattedValue Name JoinedStr Constant FormattedValue Name Constant",
        ),
    ] {
        assert_eq!(classes("readings", source), wanted, "{source}");
    }
}

#[test]
fn files_are_taken_as_people_save_them() {
    let wanted = run("saved", "--nodes", "#\nif a:\n\tb = '''é\n'''\n".as_bytes()).unwrap();
    assert!(wanted.contains("Constant=sc3a90a 3:5 4:3"), "{wanted}");
    for source in [
        &b"\xef\xbb\xbf#\r\nif a:\r\n\tb = '''\xc3\xa9\r\n'''"[..],
        b"# -*- coding: latin-1 -*-\nif a:\n\tb = '''\xe9\n'''\n\x0c\n",
        b"#\rif a:\r\tb = '''\xc3\xa9\r'''\r",
    ] {
        assert_eq!(run("saved", "--nodes", source).unwrap(), wanted);
    }
    assert!(run("saved", "--nodes", b"a\n'\xe9'").unwrap_err().contains("line 2 is not UTF-8"));
}

#[test]
fn one_mistake_is_one_report() {
    for (source, headline, place) in [
        ("def f(a)\n    return a\n", "error: expected `:`", "FILE:1:9"),
        (
            "f(a=1, b)\n",
            "error: a positional argument cannot follow a keyword argument",
            "FILE:1:8",
        ),
        ("print(f\"{a\")\nb = 1\n", "error: ", "FILE:1:"),
        ("for a in f(b'):\n    pass\n", "error: ", "FILE:1:"),
        ("for a in f(name'):\n    pass\n", "error: ", "FILE:1:"),
        ("a = 1 \\\n", "error: ", "FILE:1:7"),
    ] {
        let reports = run("mistakes", "--statements", source.as_bytes()).unwrap_err();
        assert!(reports.starts_with(headline) && reports.contains(place), "{reports}");
        assert_eq!(reports.matches("error: ").count(), 1, "{reports}");
    }
}

#[test]
fn long_chains_parse_and_overflow_no_stack() {
    let chain = format!("if a: pass\n{}", "elif a: pass\n".repeat(2_500));
    assert!(run("chains", "--statements", chain.as_bytes()).is_ok());
    let sum = format!("x = {}1\n{}", "1 + ".repeat(100_000), "-".repeat(100_001));
    assert!(
        run("chains", "--statements", sum.as_bytes()).unwrap_err().contains("nested too deeply")
    );
}

/// `LR_PYTHON3` names another interpreter than Debian's.
#[test]
#[ignore = "needs Python with its tests"]
fn agrees_with_cpython_on_its_library_and_on_damaged_copies() {
    let python = std::env::var("LR_PYTHON3").unwrap_or("/usr/bin/python3".into());
    let mut oracle = Command::new(python);
    oracle.arg("tests/examples/python_oracle.py").arg(crate::example("python")).args(["600", "3"]);
    assert!(oracle.status().unwrap().success());
}
