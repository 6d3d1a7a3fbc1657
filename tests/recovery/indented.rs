//! Mistakes in a language whose blocks are made by indentation, and whose strings have parts or lines.

use lr_runtime::grammar;
use lr_tests::Rng;

grammar! {
    #[tree]
    parser Blocks;

    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &'src str {
        #[contextual] r"[^'{}]+" => TEXT,
        #[contextual] "'" => "'",
        r"f'" => START,
        r"[ \n]+" => _,
        r"[a-z]+" => NAME,
        #[name("a string")] r#""[^"]*""# => STRING,
    }

    pub file { statement* }
    #[name("a statement")]
    statement {
        list1<expr, ","> NEWLINE,
        NAME "=" expr NEWLINE,
        "if" expr block ("else" block)?,
        "def" NAME "(" list<(NAME (":" expr)?), ","> ")" block,
    }
    block { ":" NEWLINE INDENT statement+ DEDENT }
    #[name("an expression")]
    expr { NAME, "nil", STRING, START (TEXT | "{" expr "}")* "'", expr "(" list<expr, ","> ")" }
}

const SOUND: &str = r#"def first(a, b):
    "one two three"
    if a:
        c = show(f'it is {a}', twice(b))
        d = c
        give(c, d)
    else:
        give(nil)
    done(a)

def second(e):
    "four five six"
    if e:
        give(e)
    done(e)
"#;

/// The line, the headline and whether there is a fix, for each error once `old` has become `new`.
fn reports(old: &str, new: &str) -> Vec<(usize, String, bool)> {
    assert!(SOUND.contains(old), "{old:?}");
    let text = &SOUND.replacen(old, new, 1);
    let errors = Blocks::recover(text).errors;
    Vec::from_iter(errors.iter().map(|error| {
        let report = error.report(text);
        let line = report.line_column(report.labels()[0].span.start).0;
        (line, report.headline().to_owned(), !report.edits().is_empty())
    }))
}

#[test]
fn a_line_that_has_moved_is_one_error_on_that_line() {
    for (old, new, line, headline) in [
        ("d = c", "  d = c", 5, "this line is indented, but no block starts here"),
        ("    d = c", "d = c", 5, "this line is not indented enough"),
        (" c = show", "c = show", 4, "this line is not indented as the lines around it are"),
        ("def second", "    def second", 12, "expected an indented block after the `def`"),
        ("    if e", "      if e", 13, "this line is indented, but no block starts here"),
        ("    give(e)", "give(e)", 14, "expected an indented block after the `if`"),
    ] {
        assert_eq!(reports(old, new), [(line, headline.to_owned(), false)], "{new:?}");
    }
}

#[test]
fn a_line_that_stops_short_is_one_error_on_that_line() {
    for (old, new, line) in
        [("twice(b))", "twice(", 4), ("second(e):", "second(e", 11), ("if a:", "if", 3)]
    {
        let found = reports(old, new);
        assert!(matches!(found[..], [(at, _, false)] if at == line), "{new:?}: {found:?}");
    }
}

#[test]
fn a_forgotten_colon_or_bracket_has_a_fix() {
    let headline = "expected `:`, found the end of the line";
    assert_eq!(reports("else:", "else"), [(7, headline.to_owned(), true)]);
    assert_eq!(reports("second(e):", "second(e:"), [(11, "missing `)`".to_owned(), true)]);
}

#[test]
fn a_call_is_offered_and_no_comma_where_the_line_could_end() {
    assert_eq!(reports("done(a)", "done \"a\""), [(9, "missing `(` and `)`".to_owned(), true)]);
}

#[test]
fn a_missing_empty_pair_is_offered() {
    assert_eq!(reports("second(e)", "second"), [(11, "expected `(`, found `:`".to_owned(), true)]);
}

#[test]
fn a_string_that_runs_into_the_next_is_unfinished_where_it_starts() {
    assert_eq!(reports("three\"", "three"), [(2, "unfinished string".to_owned(), false)]);
    // More tokens lie between the two strings than a trial reads.
    let text = "def f():\n    \"one\ndef g(a, b, c, d, e, f, g, h, i):\n    \"two and three\"\n";
    let errors = Blocks::recover(text).errors;
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.span().start)), [13]);
}

#[test]
fn recover_has_an_error_if_and_only_if_parse_fails() {
    let pieces =
        ["", "", " ", "    ", "\n", "\n  ", "(", ")", ":", "\"", "'", "f'", "{", "?", "if "];
    let (rng, mut failures) = (&mut Rng(1), 0);
    for _ in 0..1_500 {
        let mut text = SOUND.to_owned();
        for _ in 0..rng.pick(&[1, 1, 2, 6]) {
            let at = rng.below(text.len());
            text.replace_range(at..text.len().min(at + rng.below(5)), rng.pick(&pieces));
        }
        let (fails, errors) = (Blocks::parse(&text).is_err(), Blocks::recover(&text).errors);
        assert_eq!(!errors.is_empty(), fails, "{text:?}");
        assert!(errors.iter().all(|error| !error.report(&text).labels().is_empty()), "{text:?}");
        let tree = Blocks::tree(&text);
        assert_eq!((!tree.errors.is_empty(), tree.root().to_string()), (fails, text));
        failures += usize::from(fails);
    }
    assert!((750..1_450).contains(&failures), "{failures}");
}
