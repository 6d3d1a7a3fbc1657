//! Everyday mistakes get the fix that a person would make, and words that say what is wrong.

use lr_runtime::grammar;

grammar! {
    #[tree]
    parser Braces;
    lexer &'src str {
        r"\s+" => _,
        #[name("a name")] r"[a-z_]+" => NAME,
        r"[0-9]+" => NUM,
        #[name("a string")] r#""[^"]*""# => STRING,
    }
    precedence { right "="; left "=="; left "+" "-"; level UNARY; left "(" "."; }
    pub file { ("fn" NAME "(" ")" block)* }
    block { "{" statement* "}" }
    #[name("a statement")]
    statement {
        "let" NAME "=" values ";", values ";", "while" "(" values ")" block, "try" block "catch" block,
    }
    values { value, values "," value }
    #[name("an expression")]
    value {
        NAME, NUM, STRING, "[" list<value, ","> "]", "#{" list<(value ":" value), ","> "}",
        value "=" value, value "==" value, value "+" value, value "-" value,
        #[prec(UNARY)] "++" value, value "(" list<value, ","> ")", value "." NAME,
    }
}

/// The headline, and the line after the fix if there is one.
fn only(line: &str) -> (String, Option<String>) {
    let (before, after) = ("fn f() {\n    g(a);\n    ", "\n    k(\"c d\");\n}\n");
    let text = [before, line, after].concat();
    let (errors, tree) = (Braces::recover(&text).errors, Braces::tree(&text));
    assert_eq!(
        (errors.len(), tree.errors.len(), tree.root().to_string()),
        (1, 1, text.clone()),
        "{line}: {errors:?}"
    );
    let (report, mut fixed) = (errors[0].report(&text), text.clone());
    for edit in report.edits().iter().rev() {
        fixed.replace_range(edit.span.start..edit.span.end, &edit.text);
    }
    let own = &fixed[before.len()..fixed.len() - after.len()];
    (report.headline().to_owned(), (own != line).then(|| own.to_owned()))
}

#[test]
fn a_likely_mistake_has_its_fix() {
    for (line, headline, fixed) in [
        ("h(a)", "expected `;`, found `k`", "h(a);"),
        ("while a == 1 { g(); }", "missing `(` and `)`", "while (a == 1) { g(); }"),
        ("show \"total\", n;", "missing `(` and `)`", "show(\"total\", n);"),
        ("try { g(); } except { }", "expected `catch`, found `except`", "try { g(); } catch { }"),
        ("g(1, 2 . \"three\");", "expected `,`, found `.`", "g(1, 2 , \"three\");"),
        ("g(“b”);", "a string needs straight quotes", "g(\"b\");"),
        ("a = [1: 2, 3: 4];", "expected `#{` and `}`, found `[` and `]`", "a = #{1: 2, 3: 4};"),
    ] {
        assert_eq!(only(line), (headline.to_owned(), Some(fixed.to_owned())));
    }
}

#[test]
fn another_is_named_and_has_none() {
    for (line, headline) in [
        ("let while = 1;", "`while` is a keyword, and cannot be a name"),
        ("a = + 1;", "expected an expression, found `+`"),
        ("a = 1 2;", "nothing joins `2` to the operand before it"),
        ("try {} catch {} == 2;", "expected a statement or `}`, found `==`"),
        ("g(\"a, \"b\");", "nothing joins `b` to the operand before it"),
    ] {
        assert_eq!(only(line), (headline.to_owned(), None));
    }
}

#[test]
fn a_keyword_is_spelt_right_in_any_case() {
    grammar! {
        parser Query;
        #[ignore_case]
        lexer &'src str { " " => _, r"[a-zA-Z]+" => NAME }
        pub query { "select" NAME "from" NAME }
    }
    for text in ["selct a from b", "SELCT a FROM b", "Selct a From b"] {
        assert_eq!(Query::recover(text).errors[0].report(text).edits()[0].text, "select");
    }
}

#[test]
fn a_quote_that_opens_is_not_all_that_is_expected() {
    grammar! {
        parser Setting;
        lexer &'src str { #[contextual] r#"[^"]+"# => TEXT, " " => _, r"[a-z]+" => NAME, r"[0-9]+" => NUM }
        pub setting { NAME "=" value ";" }
        value { NAME, NUM, "\"" TEXT? "\"" }
    }
    let text = "a = ;";
    assert_eq!(
        Setting::parse(text).unwrap_err().report(text).headline(),
        "expected a name, a number or `\"`, found `;`"
    );
}

#[test]
fn indentation_finds_a_missing_brace_where_a_line_break_is_a_token() {
    grammar! {
        parser Lines;
        lexer &'src str { #[contextual] "\n" => END, r"[ \n]" => _, n @ r"[a-z]+" => NAME(n: &'src str) }
        pub block -> String { all:(statement END)* => all.join(" ") }
        statement -> String { n:NAME => n.into(), "if" n:NAME "{" b:block "}" => format!("{n}[{b}]") }
    }
    let value = |text| Lines::recover(text).value.unwrap();
    assert_eq!(value("if a {\n  b\nc\nif d {\n  e\n}\n"), "a[b] c d[e]");
    assert_eq!(value("if a {\n  if b {\n    c\n  d\n}\ne\n"), "a[b[c] d] e");
}
