//! `#[indent]`.

use lr_runtime::{LexError, ParseError, grammar};

/// The same language with several ways to say what is skipped.
macro_rules! blocks {
    ($name:ident, $($skipped:tt)*) => {
        grammar! {
            parser $name;
            #[indent(NEWLINE, INDENT, DEDENT)]
            lexer &'src str { $($skipped)* => _, name @ r"[a-z]+" => NAME(name: &'src str) }

            pub block -> String { all:statement* => all.join(" ") }
            statement -> String {
                words:word+ NEWLINE => words.concat(),
                name:NAME ":" NEWLINE INDENT body:block DEDENT => format!("{name}[{body}]"),
            }
            word -> String { name:NAME => name.into(), "(" all:word* ")" => all.concat() }
        }
    };
}

blocks!(Blanks, r"[ \t]+" | r"#.*");
blocks!(Greedy, r"(\s|#.*)+");
blocks!(Spaces, r"\s+" | r"#.*" | r"\\(\r\n|[\r\n])");

#[test]
fn tabs_all_line_ends_continuations_and_no_final_newline() {
    let text =
        "# first\n\na:\n\tb  # note\n  \n # odd\n\tc: \n\t\td(e\n f\n\n)\\\n  g\nh:\n i:\n  j";
    for end in ["\n", "\r\n", "\r"] {
        for last in ["", end, "  ", &format!("{end}  # last")] {
            let text = text.replace('\n', end) + last;
            for parse in [Blanks::parse, Spaces::parse, Greedy::parse] {
                assert_eq!(parse(&text).as_deref(), Ok("a[b c[defg]] h[i[j]]"), "{text:?}");
            }
        }
    }
    assert_eq!(Blanks::parse("").as_deref(), Ok(""));
    assert_eq!(Blanks::parse("a:\n\\\n b\n\\\r\n c\n \\\nd").as_deref(), Ok("a[b c d]"));
}

#[test]
fn a_line_that_matches_no_block_is_one_error() {
    for (text, value) in [
        ("a:\n    b\n  c\n  d\n    e\nf", None),
        ("a:\n\tb\n        c\nf", Some("a[b c] f")),
        ("a:\n    b\n  c\n    d\nf", Some("a[b c d] f")),
    ] {
        let recovered = Blanks::recover(text);
        assert!(
            matches!(recovered.errors[0], ParseError::Lexer { error: LexError::Indentation, .. }),
            "{text:?}"
        );
        if value.is_some() {
            assert_eq!(
                (recovered.value.as_deref(), recovered.errors.len()),
                (value, 1),
                "{text:?}"
            );
        }
    }
}

#[test]
fn an_unexpected_indent_and_an_open_bracket_are_one_error_each() {
    let recovered = Blanks::recover("a\n  b\n  c\nd\ne\nf\n");
    assert_eq!(recovered.errors.len(), 1, "{:?}", recovered.errors);
    let recovered = Blanks::recover("a:\n  b(c");
    assert_eq!((recovered.value.as_deref(), recovered.errors.len()), (Some("a[bc]"), 1));
}

#[test]
fn an_incomplete_input_ends_at_the_end() {
    for text in ["a:", "a:\n", "a(b\n"] {
        assert!(Blanks::parse(text).unwrap_err().found().unwrap().is_end(), "{text:?}");
    }
}

/// In quadratic time this would not end.
#[test]
fn many_blank_lines() {
    assert_eq!(Spaces::parse(&format!("a{}b", " \n".repeat(300_000))).as_deref(), Ok("a b"));
    assert_eq!(Greedy::parse(&format!("a\u{a0}{}b", "# c\n".repeat(50_000))).as_deref(), Ok("a b"));
}
