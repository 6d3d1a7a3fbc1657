//! Arms, values, errors and `#[extend]`.

use lr_runtime::{LexError, ParseError, grammar};
use std::cell::Cell;

grammar! {
    parser Calculator;
    type Error = std::num::ParseIntError;

    lexer &'src str {
        r"\s+" | r"#.*" | r"/\*(?s:.*?)\*/" => _,
        #[name("a number")] n @ r"[0-9]+" => NUM(n.parse()?: u8),
        n @ r"0x[0-9a-f]+" => NUM(u8::from_str_radix(&n[2..], 16)?: u8),
        #[name("a string")] s @ r#""[^"\n]*""# => TEXT(s: &'src str),
    }

    precedence { left "+"; left "*" "/"; }

    pub expr -> u8 {
        l:expr "+" r:expr => l + r,
        l:expr "*" r:expr => l * r,
        l:expr "/" r:expr => l / r,
        "(" expr ")",
        NUM,
        s:TEXT => s.len() as u8,
    }
}

fn message(text: &str) -> String {
    Calculator::parse(text).unwrap_err().to_string()
}

#[test]
fn text_goes_in() {
    assert_eq!(Calculator::parse("2 * (20 + 1) # done"), Ok(42));
    assert_eq!(Calculator::parse("\u{feff}0x10 /* é\n */ + /**/ \"é\""), Ok(20));
    assert!(Calculator::parse("2 * (").unwrap_err().found().unwrap().is_end());
}

#[test]
fn errors_have_byte_offsets_and_say_what_is_wrong() {
    assert_eq!(message("\"é\" + €"), "invalid token at 7..10: stray `€`");
    assert_eq!(message("1 + \"ab\n2"), "invalid token at 4..7: unfinished string");
    assert_eq!(message("1 + 256"), "number too large to fit in target type at 4..7");
    assert_eq!(message("1 + +"), "unexpected `+` at 4..5, expected a number, a string or `(`");
}

#[test]
fn recover_repairs_text_and_goes_on_past_a_stray_character() {
    let recovered = Calculator::recover("1 ? + 2 * (3");
    assert_eq!(recovered.value, Some(7));
    assert!(matches!(
        recovered.errors[0],
        ParseError::Lexer { error: LexError::Stray { character: '?', .. }, .. }
    ));
    assert!(recovered.errors[1].to_string().ends_with("missing `)`"));
}

#[test]
fn keywords_are_reserved_and_names_are_unicode() {
    grammar! {
        parser Parser;
        lexer &str { " " => _, name @ r"\p{XID_Start}\p{XID_Continue}*" => NAME(name: &str) }
        pub line -> Vec<&str> { "let" NAME+ ";" }
    }
    assert_eq!(
        Parser::parse("let letter größe le 変数 leté and_a_long_tail ;"),
        Ok(vec!["letter", "größe", "le", "変数", "leté", "and_a_long_tail"])
    );
    assert_eq!(Parser::parse("let let and_a_long_tail_too;").unwrap_err().span(), (4..7).into());
}

#[test]
fn sql_has_keywords_in_any_case() {
    grammar! {
        parser Sql;
        #[ignore_case]
        lexer &'src str {
            r"\s+" => _,
            name @ r"[a-z]+" => NAME(name: &'src str),
            #[ignore_case] r"x'[0-9a-f]*'" => BLOB,
        }
        pub query -> &'src str { "select" BLOB "FROM" NAME }
    }
    assert_eq!(Sql::parse("SeLeCt X'aF' from selection"), Ok("selection"));
    assert!(Sql::parse("select x'' from Upper").is_err());
}

#[test]
fn nested_comments_and_raw_strings() {
    fn comment(_: &str, rest: &str) -> Option<usize> {
        let (mut depth, mut at) = (1, 0);
        while depth > 0 {
            (depth, at) = match rest.as_bytes().get(at..at + 2)? {
                b"/*" => (depth + 1, at + 2),
                b"*/" => (depth - 1, at + 2),
                _ => (depth, at + 1),
            };
        }
        Some(at)
    }
    grammar! {
        parser Parser;
        lexer &'src str {
            " " => _,
            #[extend(comment)] "/*" => _,
            #[extend(|open, rest| Some(rest.find(&format!("\"{}", &open[1..open.len() - 1]))? + open.len() - 1))]
            raw @ r##"r#*""## => RAW(raw: &'src str),
            #[extend(|_, _| Some(1))] wrong @ "!" => RAW(wrong: &'src str),
        }
        pub all -> Vec<&'src str> { RAW* }
    }
    assert_eq!(
        Parser::parse(r##"/* /* r" */ */ r#"a"b"# r"""##),
        Ok(vec![r##"r#"a"b"#"##, r#"r"""#])
    );
    assert_eq!(Parser::parse("!é!"), Ok(vec!["!é", "!"]));
    assert_eq!(
        Parser::parse("/* /* */").unwrap_err().to_string(),
        "invalid token at 0..8: unfinished comment"
    );
}

#[test]
fn bytes_need_not_be_utf8() {
    grammar! {
        parser Parser;
        lexer &'src [u8] {
            " " | b"\xff\xfe" => _,
            text @ br"'[^']*'" => TEXT(text: &'src [u8]),
            word @ r"\p{Greek}+" => TEXT(word: &'src [u8]),
        }
        pub all -> Vec<&'src [u8]> { TEXT* }
    }
    assert_eq!(
        Parser::parse(b"'caf\xe9'\xff\xfe\xce\xbb"),
        Ok(vec![&b"'caf\xe9'"[..], "λ".as_bytes()])
    );
    assert_eq!(Parser::parse(b"'' \x80").unwrap_err().span(), (3..4).into());
}

#[test]
fn a_value_sees_the_parameters_and_is_made_once() {
    grammar! {
        parser Parser(count: &Cell<u8>, mut total: usize);
        lexer &str { a @ r"a+" => A({ count.set(count.get() + 1); total += a.len(); total }: usize) }
        pub all -> Vec<usize> { "(" list<A, ","> ")" }
    }
    let count = Cell::new(0);
    assert_eq!(Parser::recover("(aa,,aaa,a", &count, 10).value, Some(vec![12, 15, 16]));
    assert_eq!(count.get(), 3);
}

#[test]
fn a_rule_can_be_called_lexer() {
    grammar! {
        parser Parser;
        lexer &str {}
        pub lexer { "a" lexer, "b" }
    }
    assert_eq!(Parser::parse_lexer("aab"), Ok(()));
}

/// In quadratic time this would not end.
#[test]
fn a_megabyte_of_tokens_that_never_close() {
    grammar! {
        parser Parser;
        lexer &str { " " => _, r"/\*([^*]|\*+[^*/])*\*+/" => NOTE }
        pub count -> usize { => 0, NOTE => 0, n:count "/" "*" => n + 1 }
    }
    assert_eq!(Parser::parse(&"/* ".repeat(350_000)), Ok(350_000));
}

#[test]
fn case_is_ignored_also_beside_bytes_that_are_not_utf8() {
    grammar! {
        parser Magic;
        lexer &[u8] { #[ignore_case] b"ab\xffc" => MAGIC }
        pub magic { MAGIC }
    }
    assert_eq!(Magic::parse(b"Ab\xffC"), Ok(()));
}
