//! `#[glr]` beside the other features, and its limits.

use crate::languages::JavaScript;
use lr_runtime::{ParseError, Span, grammar};

grammar! {
    parser Logged(log: &mut Vec<String>);
    type Error = String;

    match char { c @ 'a'..='z' => NAME(c: char), ',' => ",", '=' => "=", ';' => ";" }

    pub block { statement* }

    #[span(at)]
    statement {
        list1<target, ","> "=" value ";" => log.push(format!("assign {at}")),
        list1<value, ","> ";" => log.push(format!("print {at}")),
        at @ error ";" => log.push(format!("skip {at}")),
    }

    #[glr]
    target { at @ name:NAME => match name {
        'z' => return Err("read-only".into()),
        _ => log.push(format!("target {name} {at}")),
    } }

    value { name:NAME => log.push(format!("value {name}")) }
}

#[test]
fn only_the_winner_runs_its_actions() {
    let log = &mut Vec::new();
    Logged::parse("a,b=c;z,d;".chars(), log).unwrap();
    let wanted = [
        "target a 0..1",
        "target b 2..3",
        "value c",
        "assign 0..6",
        "value z",
        "value d",
        "print 6..10",
    ];
    assert_eq!(log, &wanted);
    assert_eq!(
        Logged::parse("a,z,b=c;".chars(), log).unwrap_err().to_string(),
        "read-only at 2..3"
    );
}

#[test]
fn a_push_parser_waits_for_the_decision() {
    let log = &mut Vec::new();
    let mut parser = Logged::start(log);
    "a,b".chars().for_each(|token| parser.push(token).unwrap());
    assert_eq!(Vec::from_iter(parser.expected().iter().map(|each| each.name())), [",", "=", ";"]);
    assert_eq!(parser.push('c').unwrap_err().token, Some('c'));
    drop(parser);
    assert!(log.is_empty());

    let mut parser = Logged::start(log);
    "a,b;".chars().for_each(|token| parser.push(token).unwrap());
    drop(parser);
    assert_eq!(log, &["value a", "value b", "print 0..4"]);
}

#[test]
fn an_error_alternative_catches_what_fails_while_readings_are_open() {
    let log = &mut Vec::new();
    let recovered = Logged::recover("a,bb;c;".chars(), log);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 1));
    assert_eq!(log[log.len() - 3..], ["skip 0..4", "value c", "print 5..7"]);
}

#[test]
fn a_repair_keeps_all_readings_open() {
    for (text, tree) in [
        ("(a, b c) => d", "(fn [a b c] d)"),
        ("(a, b => d", "(fn [a b] d)"),
        ("(a, b", "(comma a b)"),
    ] {
        let recovered = JavaScript::recover(text);
        assert_eq!((recovered.value.as_deref(), recovered.errors.len()), (Some(tree), 1), "{text}");
    }
}

grammar! {
    parser Soft;

    lexer &'src str {
        " " => _,
        #[contextual] "as" => "as",
        name @ r"[a-z]+" => NAME(name: &'src str),
    }

    pub line -> String {
        a:alias "," b:NAME "as" c:NAME => format!("{a} {b} as {c}"),
        a:NAME "," b:NAME "!" => format!("{a} {b}!"),
    }

    alias -> &'src str { #[glr] NAME }
}

#[test]
fn a_contextual_arm_matches_if_any_reading_takes_it() {
    assert_eq!(Soft::parse("as, as as as").as_deref(), Ok("as as as as"));
    assert_eq!(Soft::recover("as, as!").value.as_deref(), Some("as as!"));
}

grammar! {
    #[glr]
    #[allow(ambiguity)]
    parser Ambiguous;

    match char { 'x' => "x", 'y' => "y", '-' => "-", ';' => ";" }

    pub all -> usize { all:(item ";")* => all.len() }

    item { sum, left, right }
    sum { sum "-" sum, "x" }
    left { "y" "y" }
    right { "y" "y" }
}

#[test]
fn a_tie_names_its_stretch_and_its_alternatives() {
    let message = |text: &str| Ambiguous::parse(text.chars()).unwrap_err().to_string();
    assert_eq!(
        message("x;x-x-x;"),
        r#"ambiguous input at 2..7: it fits `sum → sum "-" sum` in two ways"#
    );
    assert_eq!(
        message("x;yy;"),
        "ambiguous input at 2..4: it fits both `item → left` and `item → right`"
    );
    let recovered = Ambiguous::recover("yy;x-x;x-x-x;".chars());
    let spans = Vec::from_iter(recovered.errors.iter().map(ParseError::span));
    assert_eq!((recovered.value, spans), (Some(3), vec![Span::from(0..2), Span::from(7..12)]));
}

#[test]
fn too_many_readings_end_the_parse() {
    let text = "x-".repeat(100_000) + "x;";
    let error = Ambiguous::parse(text.chars()).unwrap_err();
    assert!(
        matches!(error, ParseError::TooAmbiguous { limit: 1_000, span, .. } if span.start > 200),
        "{error}"
    );
    assert_eq!(Ambiguous::recover(text.chars()).errors, [error]);
}

grammar! {
    #[max_depth(40_000)]
    parser Nested;

    match char { 'a' => "a", '(' => "(", ')' => ")", '>' => "=>", '=' => "=" }

    pub expression -> usize {
        "a" => 0,
        "(" depth:expression ")" => depth + 1,
        "a" "=" expression,
        "(" depth:parameter ")" "=>" "a" => depth + 1,
    }

    #[glr]
    parameter -> usize { "a" => 0, "(" depth:parameter ")" => depth + 1, "a" "=" expression }
}

/// Quadratic work would pass the limit on steps.
#[test]
fn deep_nesting_takes_linear_time() {
    const DEPTH: usize = 10_000;
    for (open, middle, close, end) in
        [("(", "a", ")", ""), ("(", "a", ")", ">a"), ("(a=", "a", ")", ""), ("(a=", "a", ")>a", "")]
    {
        let text = [&open.repeat(DEPTH), middle, &close.repeat(DEPTH), end].concat();
        assert_eq!(Nested::parse(text.chars()), Ok(DEPTH));
    }
}

#[test]
fn open_readings_cannot_nest_without_end() {
    let error = Nested::parse("(a=".chars().cycle()).unwrap_err();
    assert!(matches!(error, ParseError::TooDeep { limit: 40_000, .. }), "{error}");
}
