use lr_tests::Scratch;

const PROGRAM: &str = r#"
lr_runtime::grammar! {
    parser Nest;
    match char { 'a' => "a", 'b' => "b", 'c' => "c", 'd' => "d", '(' => "(", ')' => ")" }
    pub nest { "a", "b", "c", "d", "(" nest ")" }
}

fn main() {
    let text = "()";
    let error = Nest::parse(text.char_indices().map(|(at, c)| (c, at..at + 1))).unwrap_err();
    println!("{}", error.report(text).path("f"));
    let text = "(a";
    let errors = Nest::recover(text.char_indices().map(|(at, c)| (c, at..at + 1))).errors;
    let report = errors[0].report(text);
    assert_eq!(report.to_string(), report.plain().to_string());
    println!("{report}");
}
"#;

#[test]
fn without_snippets_a_report_is_plain() {
    let library = Scratch::library(env!("CARGO_TARGET_TMPDIR"), "plain-report");
    let output =
        Scratch { file: "main.rs", default_features: false, ..library }.cargo(&["run"], PROGRAM);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let wanted = "\
f:1:2: unexpected `)`
  help: expected `a`, `b`, `c`, `d` or `(`
1:3: expected `)`, found the end of the input
  1:3: add `)`
";
    assert_eq!(String::from_utf8(output.stdout).unwrap(), wanted);
}
