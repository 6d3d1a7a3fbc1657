//! Reports in languages that are laid out unlike Lua and C.

use lr_runtime::{Report, grammar};

/// The only report's headline, the line of its first label, and whether it offers a fix.
macro_rules! only {
    ($parser:ident, $text:expr) => {{
        let text: &str = &$text;
        let errors = $parser::recover(text).errors;
        assert_eq!(errors.len(), 1, "{errors:?}");
        let report: Report<'_> = errors[0].report(text);
        let line = report.line_column(report.labels()[0].span.start).0;
        (report.headline().to_owned(), line, !report.edits().is_empty())
    }};
}

fn says(headline: &str, line: usize, offers_fix: bool) -> (String, usize, bool) {
    (headline.to_owned(), line, offers_fix)
}

grammar! {
    parser Pascal;
    lexer &str { r"\s+" => _, r"[a-z]+" => NAME, r"'[^']*'" => TEXT }
    precedence { left "<" ">" "="; left "+"; }
    pub block { "begin" list1<statement, ";"> "end" }
    statement { NAME ":=" value, block, "while" value "do" statement }
    value { NAME, TEXT, value "<" value, value ">" value, value "=" value, value "+" value }
}

const LOOP: &str = "begin
  while a < b do
  begin
    a := 'one';
    b := a + b
  end;
  c := 'two';
  d := c
end
";

#[test]
fn a_block_on_its_own_line_is_the_opener() {
    assert_eq!(
        only!(Pascal, LOOP.replace("  end;\n", "")),
        says("this `begin` has no `end`", 3, true)
    );
}

#[test]
fn an_end_after_deeper_lines_is_not_called_extra() {
    assert_eq!(
        only!(Pascal, LOOP.replace("  begin\n", "")),
        says("this `end` has no opener", 5, false)
    );
}

#[test]
fn an_equals_sign_that_compares_is_not_listed_as_needed() {
    assert_eq!(
        only!(Pascal, LOOP.replace(" do", "")),
        says("expected `do`, found `begin`", 2, true)
    );
}

#[test]
fn a_string_that_runs_to_the_next_is_reported_where_it_starts() {
    let headline = "this string seems to lack its closing quote";
    assert_eq!(only!(Pascal, LOOP.replace("'one'", "'one")), says(headline, 4, false));
    assert_eq!(only!(Pascal, LOOP.replace("'one';\n", "'one + 'x';\n")).1, 4);
}

grammar! {
    parser Lisp;
    lexer &str { r"\s+" => _, r"[a-z]+" => SYMBOL }
    pub forms { form* }
    form { SYMBOL, "(" form* ")" }
}

#[test]
fn a_list_ends_before_a_line_that_is_no_deeper() {
    let text = "(defun f (x)\n  (print x\n  (print y))\n\n(f a)\n";
    assert_eq!(only!(Lisp, text), says("missing `)`", 2, true));
}

grammar! {
    parser Template;
    lexer &str { #[contextual] r#"[^"$]+"# => TEXT, r"\s+" => _, r"[a-z]+" => NAME }
    precedence { left "+"; }
    pub statements { statement* }
    statement { "let" NAME "=" value ";", value ";", "{" statement* "}" }
    #[name("a value")]
    value { NAME, NAME "(" list<value, ","> ")", value "+" value, "\"" (TEXT | ("${" value "}"))* "\"" }
}

#[test]
fn no_fix_hides_a_mistake_in_the_text_of_a_string() {
    let text = "let a = \"a${b +}c\";\n";
    assert_eq!(only!(Template, text), says("expected a value, found `}`", 1, false));
}

#[test]
fn a_string_in_parts_that_is_never_closed_shows_its_quote() {
    let text = "let a = \"abc;\nlet b = c;\n";
    let errors = Template::recover(text).errors;
    assert!(errors[0].report(text).labels().iter().any(|label| label.span.start == 8));
}

#[test]
fn a_lone_word_is_not_offered_a_semicolon() {
    assert_eq!(
        only!(Template, "let a = b;\nvar c = d;\nlet e = f;\n"),
        says("expected `let`, found `var`", 2, true)
    );
    assert!(only!(Template, "let a = b;\nc(d)\nlet e = f;\n").2);
}

#[test]
fn a_half_typed_call_is_reported_on_its_own_line() {
    let text = "{\n  let a = b;\n  show(a,\n  save(b);\n  let c = d;\n}\n";
    assert_eq!(only!(Template, text), says("this line is not complete", 3, false));
}

grammar! {
    parser Json;
    lexer &str { r"\s+" => _, r"[0-9]+" => NUMBER, r#""[^"\n]*""# => TEXT }
    pub value { NUMBER, "[" list<value, ","> "]", "{" list<(TEXT ":" value), ","> "}" }
}

#[test]
fn a_wrong_opener_is_one_error_however_far_its_closer_is() {
    for items in ["1, ", "\n      1,"].map(|item| item.repeat(2_000)) {
        let text = format!("{{\n  \"rows\": [\n    {{{items} 2\n    ],\n    [3]\n  ]\n}}\n");
        assert_eq!(only!(Json, text).1, 3);
    }
}

grammar! {
    parser Typed;
    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &str { r" +" => _, r"[a-z]+" => NAME }
    pub statements { ((statement NEWLINE) | (INDENT statements DEDENT))* }
    statement {
        "def" NAME "(" list<(NAME (":" NAME)?), ","> ")",
        "from" NAME "import" NAME,
        "yield" "from" value,
        value,
    }
    value { NAME, "(" value ")", NAME "(" list<value, ","> ")" }
}

#[test]
fn the_text_decides_between_a_comma_and_a_colon() {
    let added = |habit: &str| {
        let text = habit.repeat(40) + "def g(url str)\n";
        Typed::recover(&text).errors[0].report(&text).edits()[0].text.clone()
    };
    assert_eq!([added("def f(a: str)\n"), added("def f(a, b)\n")], [":", ","]);
}

#[test]
fn half_a_line_is_not_offered_another_first_word() {
    assert!(!only!(Typed, "f(a)\nfrom b\nf(c)\n").2);
}

#[test]
fn a_bracket_is_closed_where_its_line_ends() {
    assert_eq!(only!(Typed, "f((a)\nf(c)\n"), says("missing `)`", 1, true));
}

#[test]
fn a_block_whose_lines_are_not_indented_is_no_mistake() {
    let body = "let a = b;\n{\n  f(a);\n}\n".repeat(20);
    let text = format!("{{\n{body}}}\n{{\n  let c = d\n  f(c);\n}}\n");
    assert_eq!(only!(Template, text).1, 84);
}
