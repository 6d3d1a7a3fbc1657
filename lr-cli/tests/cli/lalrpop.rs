//! LALRPOP files: their imports compile and parse, and the other commands read them as they are.
//! `benches/imports` holds the values against LALRPOP's own.

use crate::support::{checked, counts, messages, printed, run};
use lr_tests::Rng;

#[path = "samples/types.rs"]
mod types;
#[deny(warnings)]
#[allow(unexpected_cfgs, clippy::redundant_closure_call)]
mod script {
    include!("samples/script.lalrpop.rs");
}
#[deny(warnings)]
mod tokens {
    include!("samples/tokens.lalrpop.rs");
}

const SCRIPT: &str = include_str!("samples/script.lalrpop");
const TOKENS: &str = include_str!("samples/tokens.lalrpop");

fn imported(rules: &str) -> String {
    printed(&["import"], "g.lalrpop", format!("grammar;\n{rules}"))
}

#[test]
fn the_compiled_imports_are_what_is_printed() {
    assert_eq!(
        printed(&["import"], "script.lalrpop", SCRIPT),
        include_str!("samples/script.lalrpop.rs")
    );
    assert_eq!(
        printed(&["import"], "tokens.lalrpop", TOKENS),
        include_str!("samples/tokens.lalrpop.rs")
    );
}

#[test]
fn the_compiled_imports_build_values_and_fail() {
    let text = "LET x = 1 - -2 ^ y; half 0;";
    let statements =
        [(0, "let x = (10 - (-(20 ^ y)))".to_owned(), 19), (20, "None".to_owned(), 27)];
    assert_eq!(script::Parser::parse(text, 10, text), Ok(statements.to_vec()));
    let error = script::Parser::parse("half 0x0;", 1, "").unwrap_err();
    assert!(matches!(error, lr_runtime::ParseError::Action { error: types::Fault::Zero, .. }));

    let mut seen = Vec::new();
    let items = tokens::Parser::parse::<u32, _>(types::lex("b + a w % 1"), &mut seen);
    assert_eq!((items.unwrap(), seen), (vec!["b right a".to_owned(), "w".to_owned()], vec!["w"]));
}

#[test]
fn a_file_has_the_table_of_its_import() {
    for (text, algorithm) in [(SCRIPT, "lalr"), (TOKENS, "ielr")] {
        let (file, import) = (
            checked(&[], "g.lalrpop", text),
            checked(&[], "g.rs", printed(&["import"], "g.lalrpop", text)),
        );
        assert_eq!(counts(&file), counts(&import));
        assert_eq!([&file["algorithm"], &import["algorithm"]], [algorithm; 2]);
    }
    assert!(printed(&["trace", "half 7;"], "g.lalrpop", SCRIPT).contains("Half → Number"));
    assert!(printed(&["states"], "g.lalrpop", TOKENS).contains("Left → \"+\" •"));
    assert!(printed(&["report", "-o", "-"], "g.lalrpop", SCRIPT).contains("ExprNoRecord"));
}

#[test]
fn a_conflict_is_explained_in_the_file_and_for_its_user() {
    let sum = "grammar;\n\npub E: () = {\n    \"n\",\n    <l:E> \"+\" <r:E> => (),\n};\n";
    let output = run(&["check"], "g.lalrpop", sum);
    assert_eq!(output.status, 1);
    for part in ["g.lalrpop:5:5", "<l:E> \"+\" <r:E>", "run `cargo lr import`", "#[assoc(side="] {
        assert!(output.err.contains(part), "{part}: {}", output.err);
    }
    assert!(!output.err.contains("#[conflicts"), "{}", output.err);
    assert!(
        printed(&["import"], "g.lalrpop", sum).contains("// IMPORT: the grammar has conflicts")
    );

    let early = "grammar;\npub S = { A \"x\" \"y\", B \"x\" \"z\" };\nA = \"a\";\nB = \"a\";";
    let error = run(&["check"], "g.lalrpop", early).err;
    assert!(error.contains("`A` at g.lalrpop:3") && error.contains("#[inline]"), "{error}");
}

#[test]
fn what_is_not_carried_exactly_is_a_warning_and_a_comment() {
    for (rules, line, warning, written) in [
        (
            "pub S: u8 = {\n\"a\" E <r:@R> => f(r) };\nE: () = { (), \"b\" };",
            3,
            "this `@R` differs",
            "let r = at.end;",
        ),
        ("pub S: () = {\n<e:!> => f(e) };", 3, "gives the span", "e:Recovery => f(e)"),
        ("pub S = \"a\";\nM<X> = X \"b\";", 3, "never used", "// M<X> = X \"b\";"),
        ("pub S = { \"a\", N \"b\" };\nN: () = {};", 3, "can never match", "// N: () = {};"),
        (
            "match { r\"[a-z]+\" } else {\n\"if\" }\npub S = \"if\";",
            3,
            "never matches",
            "r\"if\" => \"if\"",
        ),
        (
            "pub S = { \"a\", #[cfg(x)] M<\"b\"> };\nM<X> = \"key\" <X>;",
            3,
            "stays in the lexer",
            "\"key\"",
        ),
        (
            "pub S = { #[precedence(level=\"0\")] \"a\", #[cfg(x)] #[precedence(level=\"1\")] \"b\",\n\"c\" };",
            3,
            "inherits its precedence",
            "\"c\",\n        S0,",
        ),
        ("pub S =\nr\"a^b\";", 3, "`^`", "does not compile"),
        (
            "pub S: () = \"a\"\n=>? Err(lalrpop_util::ParseError::InvalidToken { location: 0 });",
            3,
            "needs more of LALRPOP's",
            "type Error = lalrpop_util::ParseError<usize, Token<'input>, &'static str>;",
        ),
    ] {
        let output = run(&["import"], "g.lalrpop", format!("grammar;\n{rules}"));
        assert!(
            output.err.contains(warning) && output.err.contains(&format!("g.lalrpop:{line}:")),
            "{output:?}"
        );
        let comment =
            output.out.lines().any(|line| line.contains("// IMPORT: ") && line.contains(warning));
        assert!(comment && output.out.contains(written), "{}", output.out);
    }
}

#[test]
fn unusual_forms_are_carried() {
    for (rules, written) in [
        (r#"pub S = r"a*(b|c?)";"#, r#"r"a+(b|c?)|(b|c)""#),
        (r#"pub error = r#type; r#type = "a";"#, "pub error_ -> &'input str {\n        type_,"),
        (r#"pub S: () = M<"idle">; M<X>: () = "a";"#, "M {\n        \"a\","),
        (r#"pub S: usize = "a" <P>; P: usize = =>@R;"#, "let end = at.end;"),
        (r#"pub S: u8 = <at:"a"> <l:@L> => f(at, l);"#, "let l = span.end;"),
        (
            r#"pub S: u8 = M<"a">; M<T>: u8 = T => T::new(<>);"#,
            "tsymbol:TSymbol => T::new(tsymbol)",
        ),
        (r#"pub(crate) S: () = "a";"#, "pub(crate) parser Parser;"),
        (
            "pub S: () = {\n/// a\n\"a\", /* b */\n/** c */ };",
            "// a\n        \"a\", /* b */\n        /* * c */",
        ),
    ] {
        let rust = imported(rules);
        assert!(rust.contains(written), "{rust}");
        assert_eq!(messages(&checked(&[], "g.rs", &rust)), [""; 0], "{rust}");
    }
}

#[test]
fn an_inner_location_that_reads_an_empty_symbol_is_a_warning() {
    for (symbols, expected) in [
        (r#""(" @L X* @R ")""#, [true, true]),
        (r#""(" @L @R ")""#, [true, true]),
        (r#""(" @L X? "," @R ")""#, [true, false]),
        (r#""(" @R X? @L ")""#, [false, false]),
        (r#"@L X? "," X? @R"#, [false, false]),
    ] {
        let text = format!("grammar; pub S = {symbols}; X = \"x\";");
        let warnings = run(&["import"], "g.lalrpop", text).err;
        let found = ["`@L` may differ", "`@R` may differ"].map(|part| warnings.contains(part));
        assert_eq!(found, expected, "{symbols}");
    }
}

#[test]
fn a_keyword_stays_reserved_when_its_alternative_can_never_match() {
    let rust = imported(r#"pub S: () = { r"[a-z]+", Never "gone" }; Never: () = {};"#);
    assert!(rust.contains(r#""gone" => "gone","#), "{rust}");
    assert_eq!(messages(&checked(&[], "g.rs", &rust)), [""; 0], "{rust}");
}

#[test]
fn failures_and_returns_keep_their_meaning() {
    let theirs = "type Error = lalrpop_util::ParseError<";
    for (text, written) in [
        (
            "use lalrpop_util::ParseError as E; pub T: u8 = \"t\" =>? Err(E::User { error });",
            theirs,
        ),
        ("use lalrpop_util::ParseError::User; pub T: u8 = \"t\" =>? Err(User { error });", theirs),
        ("pub T: u8 = \"t\" => f(&|x| { return x });", "f(&|x| { return x })"),
        ("pub T: u8 = \"t\" => match x { 0 => 1, | 1 | 2 => return 4 };", "return Ok(4)"),
        (
            "pub T: u8 = \"t\" <l:@L> =>? Ok(match l { _ => 1 } + 1);",
            "= Ok(match l { _ => 1 } + 1);",
        ),
    ] {
        let rust = imported(&format!("{text} pub S: u8 = \"s\" =>? Ok(1);"));
        assert!(rust.contains(written), "{rust}");
    }
}

#[test]
fn the_import_hides_none_of_the_users_types() {
    let rust = imported(r#"use crate::Parser; pub S: u8 = "a" => Parser::ONE;"#);
    assert!(rust.contains("pub parser Grammar;"), "{rust}");
    let rust = imported(r#"pub S = M<"a">; M<T> = T F; F: T = "f" => f();"#);
    assert!(rust.contains("pub S -> (&'input str, T) {"), "{rust}");
}

#[test]
fn a_mistake_gets_its_line_and_cause() {
    let deep = format!("pub S = {}\"a\"{};", "(".repeat(99), ")".repeat(99));
    let doubling = String::from_iter((0..20).map(|n| format!("T{n} = T{0} T{0};", n + 1)));
    for (rules, cause) in [
        ("pub S = T;", "no rule or terminal is named `T`"),
        ("pub S = \"a\" => f(;", "this bracket is not closed"),
        ("pub S: u8 = \"a\" => f(];", "this does not close the `(`"),
        ("pub S = \"a\" => 1;", "the type of `S` cannot be inferred"),
        ("pub S = \"\\d\";", "this string has an escape that LALRPOP lacks"),
        ("pub S = r\"(\";", "this regular expression is wrong: unclosed group"),
        ("pub S = M; M<X> = X;", "`M` is a macro, and needs arguments"),
        (
            "pub S = M<S>; M<X> = \"a\" if X == \"b\";",
            "a condition tests this argument, so it must be a string",
        ),
        ("pub S: u8 = \"a\" => <> + <>;", "the action has 2 `<>`, but its symbols give 1"),
        ("pub S = \"a\"; S = \"b\";", "`S` is defined twice"),
        ("pub S = \"a\"; match { \"b\" }", "the `match` has no entry for the terminal `\"a\"`"),
        ("pub S = \u{201c}a\u{201d};", "stray character \"\u{201c}\""),
        ("pub S = \"a\"", "expected `;`, found the end of the file"),
        (
            &format!("pub S = {};", "@L \"a\"? ".repeat(5_000)),
            "the rules and macros take more than the limit of 5000000 steps",
        ),
        (
            &format!("pub S = \"{}\";", "a".repeat(10_000)),
            "this is longer than the limit of 10000 bytes",
        ),
        ("pub S: Vec<,> = \"a\" => f();", "the type of `S` is not valid Rust"),
        (&deep, "symbols nest deeper than the limit of 30"),
        (
            &format!("pub S = T0; {doubling} T20 = \"a\";"),
            "this has a type of more than the limit of 10000 bytes",
        ),
    ] {
        let text = format!("grammar;\n{rules}");
        assert_eq!(messages(&checked(&[], "g.lalrpop", &text)), [format!("2: {cause}")]);
        let output = run(&["import"], "g.lalrpop", &text);
        assert_eq!((output.status, &*output.out), (1, ""));
    }
}

#[test]
fn every_encoding_and_line_end_gives_the_same_import() {
    let text = SCRIPT.replace("// A comment", "// Caf\u{e9}");
    let expected = printed(&["import"], "g.lalrpop", &text);
    let windows = text.replace('\n', "\r\n");
    for bytes in [
        format!("\u{feff}{windows}").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        text.chars().map(|c| c as u8).collect(),
    ] {
        assert_eq!(printed(&["import"], "g.lalrpop", bytes), expected);
    }
    let guessed = run(&["import"], "g.lalrpop", b"grammar;\npub S = \"\xe9\";");
    assert!(guessed.err.contains("read as Windows-1252") && guessed.out.contains("\"\u{e9}\""));
}

#[test]
fn a_mangled_file_gives_an_import_or_an_error() {
    let (mut rng, mut converted) = (Rng(1), 0);
    for round in 0..400 {
        let mut bytes = [SCRIPT, TOKENS][round % 2].as_bytes().to_vec();
        let (start, from) = (rng.below(bytes.len() - 8), rng.below(bytes.len() - 8));
        let patch = bytes[from..from + rng.below(8)].to_vec();
        bytes.splice(start..start + rng.below(8), patch);
        let imported = lr_cli::lalrpop::convert(&lr_cli::source::Source::decode("g", &bytes));
        assert_eq!(
            imported.rust.is_none(),
            imported.diagnostics.iter().any(|each| each.is_error())
        );
        converted += usize::from(imported.rust.is_some());
    }
    assert!((40..360).contains(&converted), "{converted}");
}

#[test]
fn a_report_is_not_written_over_the_grammar() {
    let output = run(&["report", "-o", "g.lalrpop"], "g.lalrpop", SCRIPT);
    assert!(
        output.status == 2 && output.err.contains("is the name of a grammar"),
        "{}",
        output.err
    );
}
