//! Alternatives with `#[error]`.

use lr_runtime::{ParseError, grammar};

grammar! {
    parser Sums;
    match char { '!' => "!", '?' => "?", '1' => "1", '+' => "+", ';' => ";", '(' => "(", ')' => ")", 'r' => "r", 'o' => "o" }

    pub all -> Vec<u32> { statement* }

    statement -> u32 {
        sum ";",
        "r" ";" => 0,
        #[error("no semicolon")] "r" => 0,
        #[error("old form")] old sum ")" => 7,
    }

    old { "o" }

    sum -> u32 { atom, a:sum plus b:atom => a + b, #[error("bang")] a:sum "!" b:atom => a + b }

    #[inline]
    plus { "+", #[error("query")] "?" }

    atom -> u32 { "1" => 1, "(" sum ")" }
}

fn messages(text: &str) -> Vec<String> {
    Sums::recover(text.chars()).errors.iter().map(ToString::to_string).collect()
}

#[test]
fn all_three_parsers_give_the_text_and_the_span() {
    for (text, message, value) in [
        ("1;1!1;1;", "bang at 2..5", &[1, 2, 1][..]),
        ("1?1;", "query at 1..2", &[2]),
        ("r1;", "no semicolon at 0..1", &[0, 1]),
        ("1;r", "no semicolon at 2..3", &[1, 0]),
        ("o1)", "old form at 0..3", &[7]),
    ] {
        let error = Sums::parse(text.chars()).unwrap_err();
        assert_eq!(error.to_string(), message);
        let mut parser = Sums::start();
        let pushed = text.chars().try_for_each(|c| parser.push(c).map_err(ParseError::from));
        assert_eq!(pushed.and_then(|()| parser.finish()).unwrap_err(), error);
        let recovered = Sums::recover(text.chars());
        assert_eq!((recovered.value.unwrap(), recovered.errors), (value.to_vec(), vec![error]));
    }
}

#[test]
fn only_what_goes_on_with_a_mistake_is_expected() {
    for (text, expected) in
        [(";", "1 ( r end of input"), ("1", "+ ;"), ("r)", ";"), ("1!", "1 ("), ("o1", "+ )")]
    {
        let error = Sums::parse(text.chars()).unwrap_err();
        let names: Vec<_> = error.expected().iter().map(|terminal| terminal.name()).collect();
        assert_eq!(names.join(" "), expected, "{text}");
    }
}

#[test]
fn no_repair_leads_into_one() {
    for text in ["(11);", "r)1;1;", "r)", "1);", "((((((((((((1"] {
        let errors = Sums::recover(text.chars()).errors;
        assert!(matches!(errors[..], [ParseError::Unexpected { .. }]), "{text}: {errors:?}");
    }
}

#[test]
fn one_that_the_input_began_is_finished() {
    assert_eq!(
        messages("o1"),
        ["unexpected end of input at 2..2, expected `+` or `)`; missing `)`", "old form at 0..2",]
    );
}

#[test]
fn endless_mistakes_come_to_the_limit() {
    let errors = Sums::recover("1!1;".chars().cycle()).errors;
    assert!(matches!(errors[10_000..], [ParseError::TooManyErrors { .. }]));
}

#[test]
fn one_that_only_a_wrong_token_leads_into_is_not_reported_with_a_text_either() {
    grammar! {
        parser Parser;
        lexer &str { " " => _ }
        pub all -> Vec<u32> { statement* }
        statement -> u32 {
            "r" ";" => 1,
            #[error("no semicolon")] "r" => 2,
            "(" ")" => 3,
            error "." => 4,
        }
    }
    let recovered = Parser::recover("r ) ) ) . r ;");
    assert!(matches!(recovered.errors[..], [ParseError::Unexpected { .. }]), "{recovered:?}");
    assert!(recovered.value.unwrap().ends_with(&[4, 1]));

    // Here the token after `r` is right, so the text does have that mistake.
    let errors = Parser::recover("r ( ) ) ) ) . r ;").errors;
    assert!(
        matches!(errors[..], [ParseError::Foreseen { .. }, ParseError::Unexpected { .. }]),
        "{errors:?}"
    );
}
