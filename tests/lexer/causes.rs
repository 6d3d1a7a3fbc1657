//! The errors of a lexer name the true cause.

use lr_runtime::{LexError, ParseError, grammar};

grammar! {
    #[tree]
    parser Settings;

    lexer &'src str {
        r"\s+" | r"/\*(?s:.*?)\*/" => _,
        #[contextual] "as" => "as",
        #[contextual] r"[A-Z]+" => UNIT,
        r"[a-z$]+" => NAME,
        #[name("a string")] r#""([^"\\\n\t]|\\[nt\\"]|\\u[0-9a-f]{4})*""# => STRING,
    }

    pub file -> usize { all:(NAME "=" value ";")* => all.len() }

    value { STRING, NAME, value "/" NAME, value "*" NAME, value "as" NAME, value ":" UNIT }
}

fn reports(text: &str) -> Vec<String> {
    assert_eq!(Settings::tree(text).root().to_string(), text);
    Settings::recover(text)
        .errors
        .iter()
        .map(|error| error.report(text).plain().to_string())
        .collect()
}

#[test]
fn an_open_comment_is_not_read_as_operators() {
    assert_eq!(reports("a = b;\n/* open\nc = d;"), ["2:1: unfinished comment"]);
    assert_eq!(Settings::parse("a = b / c * d; /* shut */"), Ok(1));
    let text = "a = b /* c d;";
    assert_eq!(Settings::recover(text).errors[0], Settings::parse(text).unwrap_err());
    assert_eq!(Settings::parse(text).unwrap_err().span(), (6..13).into());
}

#[test]
fn a_text_that_parses_has_no_open_comment() {
    grammar! {
        #[tree]
        parser Calls;
        lexer &str { r"\s+" | r"\(\*(?s:.*?)\*\)" => _, r"[a-z]+" => NAME }
        pub file -> usize { all:(NAME "(" ("*" | NAME) ")")* => all.len() }
    }
    let text = "count(*) f(a)";
    assert_eq!((Calls::parse(text), Calls::recover(text).value), (Ok(2), Some(2)));
    assert_eq!(Calls::tree(text).errors, []);
}

#[test]
fn a_fault_inside_a_string_is_reported_where_it_is() {
    for (text, place, message) in [
        (r#"a = "C:\dir\x"; b = "";"#, 7..9, "invalid escape in a string"),
        (r#"a = "\u12"; b = "";"#, 5..9, "invalid escape in a string"),
        ("a = \"x\ty\"; b = \"\";", 6..7, "stray `\\t` in a string"),
    ] {
        let recovered = Settings::recover(text);
        let [error @ ParseError::Lexer { error: LexError::Malformed { .. }, .. }] =
            &recovered.errors[..]
        else {
            panic!("{text}: {:?}", recovered.errors)
        };
        assert_eq!(
            (error.span(), error.report(text).headline().to_owned()),
            (place.into(), message.into())
        );
        assert_eq!((recovered.value, &Settings::parse(text).unwrap_err()), (Some(2), error));
    }
    assert_eq!(reports("a = \"C:\\dir;\nb = c;")[0], "1:5: unfinished string");
    let tree = Settings::tree(r#"a = "\d";"#).root();
    let unknown = tree.descendants_with_tokens().find(|it| it.kind() == SettingsKind::Unknown);
    assert_eq!(unknown.unwrap().to_string(), r#""\d""#);
}

#[test]
fn a_word_of_a_contextual_arm_is_an_unexpected_token() {
    let error = Settings::parse("a = KM;").unwrap_err();
    assert_eq!(error.report("a = KM;").headline(), "expected a name or a string, found `KM`");
}

#[test]
fn a_contextual_keyword_does_not_split_a_name() {
    assert_eq!(Settings::parse("a = b as $c;"), Ok(1));
    assert_eq!(Settings::parse("a = b as$c;").unwrap_err().span(), (6..10).into());
}

grammar! {
    parser Blocks;

    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &str { r"[ \t]+" => _, r"[a-z]+" => NAME, r"\(" => "(" }

    pub lines -> usize { all:line+ => all.iter().sum() }

    line -> usize { expr NEWLINE, block }

    block -> usize { "do" NEWLINE INDENT lines DEDENT }

    expr -> usize { NAME => 1, NAME "(" all:list<(expr | block), ","> ")" => all.iter().sum() }
}

#[test]
fn a_block_can_stand_between_brackets() {
    assert_eq!(Blocks::parse("f(a,\n  b\n)\nc"), Ok(3));
    assert_eq!(Blocks::parse("f(do\n    a\n    g(b,\nc)\n  , do\n   d\n)\ne\n"), Ok(5));
}

#[test]
fn mixed_tabs_and_spaces_are_named() {
    let text = "do\n\ta\n        b\n";
    let headline = "this line's indentation mixes tabs and spaces unlike the line above";
    assert_eq!(Blocks::parse(text).unwrap_err().report(text).headline(), headline);
    assert_eq!(Blocks::parse("do\n        a\n\t\\\nb\n"), Ok(2));
}

#[test]
fn a_closed_comment_is_not_open_for_another_pattern() {
    grammar! {
        parser Documented;
        lexer &str { r"\s+" | r"/\*(?s:.*?)\*/" | r"/\*\*(?s:.*?)\*/" => _ }
        pub file { "a" }
    }
    assert_eq!(Documented::parse("/**/ a"), Ok(()));
}

#[test]
fn a_condition_that_fails_is_named() {
    grammar! {
        parser Pairs;
        lexer &str {
            r"\s+" => _,
            #[contextual] r"[a-z]+" => KEY,
            r"true|false" => BOOL,
            #[same_line] #[name("a number")] r"[0-9]+(?![\w.])" => NUMBER,
            #[same_line] #[name("a string")] r#""([^"\\\n]|\\n)*""# => STRING,
        }
        pub file { (KEY "=" (BOOL | NUMBER | STRING) ";")* }
    }
    for (text, wanted) in [
        ("a =\n123;", "2:1: misplaced number: it cannot start a line"),
        ("a = 12.5;", "1:5: misplaced number: what follows it does not fit"),
        ("a = \"C:\\dir\";\n", "1:8: invalid escape in a string"),
        ("a = true this;", "1:10: expected `;`, found `this`"),
    ] {
        assert_eq!(Pairs::parse(text).unwrap_err().report(text).plain().to_string(), wanted);
    }
}

#[test]
fn an_arm_with_a_function_opens_no_bracket() {
    fn to_bracket(_: &str, rest: &str) -> Option<usize> {
        Some(rest.find(')')? + 1)
    }
    grammar! {
        parser Commands;
        #[indent(NEWLINE, INDENT, DEDENT)]
        lexer &str { " " => _, #[extend(to_bracket)] r"\$\(" => OUTPUT }
        pub file { ("a" (OUTPUT | "(" ")" | INDENT DEDENT)? NEWLINE)* }
    }
    assert_eq!(Commands::parse("a $(b)\na\n"), Ok(()));
}

#[test]
fn an_open_string_is_not_taken_for_the_text_of_another_kind() {
    grammar! {
        parser Strings;
        lexer &str { #[contextual] r"([^{`]|\{\{)+" => TEXT, r"\s+" => _, #[name("a string")] r"'[^'\n]*'" => STRING }
        pub file { (STRING | "`" TEXT "`" | "{")* }
    }
    let text = "'open\n{ '' ";
    assert_eq!(Strings::parse(text).unwrap_err().report(text).headline(), "unfinished string");
}
