//! Recovery where there is a text: the mistakes that people make, and the fixes that they would.

use lr_runtime::{ParseError, Report, grammar, with_text};
use lr_tests::Rng;
use std::cell::RefCell;

grammar! {
    parser Script(calls: &mut Vec<&'src str>);

    lexer &'src str {
        r"\s+" => _,
        #[name("a name")] #[insert("")] name @ r"[a-z]+" => NAME(name: &'src str),
        #[name("a string")] r#""[^"\n]*""# => TEXT,
    }

    precedence { left "==" "!="; left "+"; }

    pub block { statement* }

    statement {
        "function" NAME "(" list<NAME, ","> ")" "{" block "}",
        "while" value "do" block "end",
        NAME "=" value ";",
        call ";",
    }

    #[name("a value")]
    value {
        NAME, TEXT, call, value "+" value, value "==" value,
        #[error("there is no `!=`")] value "!=" value,
    }

    call { name:NAME "(" list<value, ","> ")" => calls.push(name) }
}

const GOOD: &str = r#"function first(a, b) {
    while a == b do
        inner(a, "x y");
        a = b + a;
    end
    outer(g(a), b);
}
function second() {
    last();
}
"#;

fn reports(text: &str) -> Vec<Report<'_>> {
    let recovered = Script::recover(text, &mut Vec::new());
    assert!(recovered.value.is_some(), "{text}");
    recovered.errors.iter().map(|error| error.report(text)).collect()
}

fn line(report: &Report<'_>) -> usize {
    report.line_column(report.labels()[0].span.start).0
}

fn words(text: &str) -> String {
    text.split_whitespace().collect()
}

#[test]
fn a_slip_is_one_error_at_its_place_with_the_fix_that_undoes_it() {
    for (old, new, wanted_line, headline) in [
        ("    end\n", "", 2, "this `while` has no `end`"),
        ("b);\n}\n", "b);\n", 1, "this `{` has no `}`"),
        ("b + a;\n", "b + a;\n        end\n", 5, "unexpected `end`"),
        ("g(a), b);", "g(a), b;", 6, "expected `)`, found `;`"),
        ("g(a), b", "g(a), b,", 6, "unexpected `,` before `)`"),
        ("(a, b)", "(a b)", 1, "expected `,`, found `b`"),
        ("b + a;", "b + a", 4, "expected `;`, found `end`"),
        ("function second", "fucntion second", 8, "expected `function`, found `fucntion`"),
        ("a == b", "a = b", 2, "expected `==`, found `=`"),
        ("b do", "b", 2, "expected `do`, found `inner`"),
    ] {
        let text = GOOD.replacen(old, new, 1);
        let [report] = &reports(&text)[..] else { panic!("{:#?}", reports(&text)) };
        assert_eq!((line(report), report.headline()), (wanted_line, headline));
        let ([edit], mut fixed) = (report.edits(), text.clone()) else { panic!("{report}") };
        fixed.replace_range(edit.span.start..edit.span.end, &edit.text);
        assert_eq!(words(&fixed), words(GOOD));
        assert_eq!(reports(&fixed), []);
    }
}

#[test]
fn bad_text_and_a_half_typed_line_are_one_error_with_no_fix_and_lose_no_later_line() {
    for (old, new, wanted_line) in
        [("\"x y\"", "\"x y", 3), ("b + a", "b + €€", 4), ("inner(a, \"x y\");", "a = b +", 3)]
    {
        let (text, mut calls) = (GOOD.replacen(old, new, 1), Vec::new());
        let [report] = &reports(&text)[..] else { panic!("{:#?}", reports(&text)) };
        assert_eq!((line(report), report.edits()), (wanted_line, &[][..]), "{report}");
        let _ = Script::recover(&text, &mut calls);
        assert!(calls.ends_with(&["g", "outer", "last"]), "{calls:?}");
    }
}

#[test]
fn without_indentation_a_missing_closer_is_still_one_error() {
    let text: String =
        GOOD.replace("    end\n", "").lines().map(|line| line.trim().to_owned() + "\n").collect();
    assert_eq!(reports(&text).len(), 1);
}

#[test]
fn a_foreseen_mistake_is_recorded_with_and_without_another() {
    let text = GOOD.replace("==", "!=");
    assert_eq!(Vec::from_iter(reports(&text).iter().map(Report::headline)), ["there is no `!=`"]);
    assert_eq!(Vec::from_iter(reports(&text.replace("last()", "last(")).iter().map(line)), [2, 9]);
}

#[test]
fn any_damage_gives_a_value_errors_in_order_and_each_action_once() {
    let (pieces, mut rng): (Vec<&str>, _) =
        (GOOD.split_inclusive([' ', '(', ')', '\n', '"', ',']).collect(), Rng(1));
    for round in 0..400 {
        let mut damaged = pieces.clone();
        for _ in 0..1 + round % 12 {
            let at = rng.below(damaged.len());
            match rng.below(3) {
                0 => drop(damaged.remove(at)),
                1 => damaged.insert(at, rng.pick(&pieces)),
                _ => damaged.insert(at, rng.pick(&["}", "end ", "é", "\"", "{"])),
            }
        }
        let (text, mut calls) = (damaged.concat(), Vec::new());
        let recovered = Script::recover(&text, &mut calls);
        assert!(recovered.value.is_some(), "{text}");
        assert_eq!(
            recovered.errors.is_empty(),
            Script::parse(&text, &mut Vec::new()).is_ok(),
            "{text}"
        );
        assert!(recovered.errors.is_sorted_by_key(|error| error.span().start), "{text}");
        assert_eq!(recovered, Script::recover(&text, &mut Vec::new()));
        let mut places =
            Vec::from_iter(calls.iter().filter(|name| !name.is_empty()).map(|name| name.as_ptr()));
        places.sort();
        assert!(places.windows(2).all(|pair| pair[0] != pair[1]), "{text}");
    }
}

fn spanned(text: &str) -> impl Iterator<Item = (Result<char, ()>, std::ops::Range<usize>)> {
    let tokens = text.char_indices().filter(|(_, c)| !c.is_whitespace());
    tokens.map(|(at, c)| (if c == '?' { Err(()) } else { Ok(c) }, at..at + c.len_utf8()))
}

#[test]
fn with_tokens_a_sure_repair_comes_before_error_and_each_use_of_that_is_reported() {
    grammar! {
        parser Parser;
        match char { '=' => "=", ';' => ";", c @ 'a'..='z' => KEY(c: char), '0'..='9' => DIGIT(0: u8) }
        pub all -> String { all:one* => all.into_iter().collect() }
        one -> char { key:KEY "=" DIGIT ";" => key, error ";" => '!' }
    }
    for (text, value, errors) in [
        ("a=1;b=2;", "ab", 0),
        ("a=1\nb=2;\nc=3;", "abc", 1),
        ("a=;\n=;\nc=3;", "!!c", 2),
        ("a=?;\nb=2;", "!b", 1),
        ("", "", 0),
    ] {
        let recovered = Parser::recover(with_text(text, spanned(text)));
        assert_eq!(
            (recovered.value.as_deref(), recovered.errors.len()),
            (Some(value), errors),
            "{text}"
        );
    }
}

#[test]
fn a_guard_that_depends_on_actions_still_sees_them() {
    grammar! {
        parser Parser(types: &RefCell<Vec<char>>);
        match char { '!' => "!", ';' => ";", c if types.borrow().contains(&c) => TYPE, c => NAME(c: char) }
        pub all { (one ";")* }
        one { "!" name:NAME => types.borrow_mut().push(name), TYPE NAME }
    }
    let errors = |text| Parser::recover(with_text(text, spanned(text)), &RefCell::default()).errors;
    assert_eq!(errors("!t; tx; ty;"), []);
    assert!(matches!(errors("!t; tx ty; tz;")[..], [ParseError::Unexpected { .. }]));
}

#[test]
fn without_a_value_to_insert_each_broken_line_is_one_error_and_the_good_ones_stay() {
    grammar! {
        parser Parser;
        lexer &'src str { r"\s+" => _, name @ r"[a-z]+" => NAME(name: &'src str), r"[0-9]" => DIGIT(0: u8) }
        pub all -> Vec<&'src str> { "begin" one* "end" }
        one -> &'src str { name:NAME ":=" DIGIT ";" => name, "while" DIGIT "do" one:one => one }
    }
    let recovered = Parser::recover("begin\n x := ;\n y := ;\n z := 1;\nend");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(vec!["z"]), 2));
    assert_eq!(Parser::recover("begin\n x := 1;\n while 1 do").errors.len(), 1);
}

#[test]
fn a_word_that_could_be_two_keywords_gets_no_fix() {
    grammar! {
        parser Parser;
        lexer &str { " " => _, r"[a-z]+" => NAME }
        pub one { "def" NAME ":" NAME, "del" NAME ":" NAME "!"? }
    }
    let fixes = |text| Parser::recover(text).errors[0].report(text).edits().len();
    assert_eq!((fixes("dek a: b"), fixes("deff a: b")), (0, 1));
}

#[test]
fn curly_quotes_around_a_string_are_one_error() {
    for new in ["“x”", "“x y”", "‘x y’", "„x y“", "«x, (y»", "“x € y”", "“it’s”", "”x y”", "“”"]
    {
        let (text, mut calls) = (GOOD.replacen("\"x y\"", new, 1), Vec::new());
        let [report] = &reports(&text)[..] else { panic!("{new}: {:#?}", reports(&text)) };
        assert_eq!(report.labels()[0].span.start, GOOD.find('"').unwrap(), "{new}");
        let _ = Script::recover(&text, &mut calls);
        assert_eq!(calls, ["inner", "g", "outer", "last"], "{new}");
    }
}

#[test]
fn curly_quotes_hide_no_other_mistake() {
    for (new, wanted) in [("“x”, “y”", [3, 3]), ("“x);\n        inner(y”", [3, 4])] {
        let text = GOOD.replacen("\"x y\"", new, 1);
        assert_eq!(Vec::from_iter(reports(&text).iter().map(line)), wanted, "{new}");
    }
}

#[test]
fn two_marks_that_nearly_spell_one_are_read_as_that() {
    grammar! {
        parser Parser;
        lexer &str { " " => _, r"[a-z]+" => NAME }
        pub one { sum, NAME "=>" sum }
        sum { NAME "--"?, sum ("-" | ">" | "<" | "<=" | "<<") NAME }
    }
    let fixes = |text| -> Vec<String> {
        let [error] = &Parser::recover(text).errors[..] else { panic!("{text}") };
        error.report(text).edits().iter().map(|edit| edit.text.to_string()).collect()
    };
    assert_eq!(fixes("a -> b").concat(), "=>");
    // `<=` and `<<` are equally near.
    assert_eq!(fixes("a - b <> c"), [""; 0]);
}

#[test]
fn mistakes_far_apart_in_a_long_text_are_each_found_at_their_openers() {
    let (good, mut calls) = (GOOD.repeat(200), Vec::new());
    let body = "    outer(g(a), b);\n".repeat(500);
    let unclosed = format!("function long() {{\n{body}");
    let text = [&good, &unclosed, &good, &GOOD.replace("    end\n", ""), &good]
        .map(String::as_str)
        .concat();
    assert_eq!(Vec::from_iter(reports(&text).iter().map(line)), [2_001, 4_503]);
    let _ = Script::recover(&text, &mut calls);
    assert_eq!(calls.len(), 601 * 4 + 500 * 2);
}

#[test]
fn error_covers_what_is_dropped_for_it_and_no_more() {
    lr_runtime::grammar! {
        parser Lines;
        match char { 'x' => "x", ';' => ";", '(' => "(", ')' => ")" }
        pub lines -> Vec<Option<lr_runtime::Span>> { line* }
        line -> Option<lr_runtime::Span> { "(" "x" ")" ";" => None, at:error ";" => Some(at) }
    }
    let text = "(x); $xx; (x);";
    let tokens =
        || text.match_indices(|c| c != ' ').map(|(at, c)| (c.chars().next().unwrap(), at..at + 1));
    // Without a text, a token that is no terminal is an error of its own.
    assert_eq!(Lines::recover(tokens()).value.unwrap()[1], Some((6..8).into()));
    let recovered = Lines::recover(lr_runtime::with_text(text, tokens()));
    assert_eq!(recovered.value.unwrap()[1], Some((5..8).into()));
}
