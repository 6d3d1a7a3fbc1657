//! The errors for ties, and the advice that offers `#[glr]`, followed to the letter.

use crate::examples::explain;
use crate::source::{errors, file, pasted, prose};
use lr_core::automaton::Algorithm;
use lr_core::explain::{Dialect, Effort};
use lr_tests::{advice, compile};

const TARGETS: &str = r#"pub s { a "=", b ";" } a { "n", a "," "n" } b { "n", b "," "n" }"#;

/// The code of each help of the one error. Each that has any must lead to a grammar without errors.
#[track_caller]
fn helps(attributes: &str, rules: &str) -> Vec<String> {
    let errors = errors(attributes, rules);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    let mut codes = Vec::new();
    for help in &errors[0].helps {
        if let Some(mended) = advice::follow(&file(attributes, rules), Dialect::Macro, help) {
            let left = compile(&mended, Some(Effort::Build)).diagnostics;
            assert!(!left.iter().any(|each| each.is_error()), "{mended}\n{left:#?}");
        }
        codes.push(Vec::from_iter(pasted(help).split_whitespace()).join(" "));
    }
    codes
}

#[test]
fn a_tie_gets_its_usual_cure_then_a_priority_then_leave() {
    let allow = "#[allow(ambiguity)]";
    assert_eq!(
        helps("#[glr]", r#"pub s { a, b } a { "n", "x" } b { "n", "y" }"#),
        ["#[priority(1)]", allow]
    );
    assert_eq!(
        helps("#[glr]", r#"pub e { e "+" e, e "*" e, "n" }"#),
        [r#"precedence { left "+"; left "*"; }"#, allow]
    );
    assert_eq!(
        helps("", r#"pub s { #[glr] "if" s, "if" s "else" s, "x" }"#),
        [r#"#[prefer_shift("else")]"#, "#[priority(1)]", allow]
    );
}

#[test]
fn a_tie_in_a_reading_that_loses_is_no_error() {
    let rules = r#"pub s { t "!", #[priority(1)] c "!" } t { a, b } a { "n" } b { "n" } c { "n" }"#;
    assert_eq!(errors("#[glr]", rules), []);
    let wins = rules.replace("#[priority(1)] ", "").replace("{ t ", "{ #[priority(1)] t ");
    assert!(errors("#[glr]", &wins)[0].message.ends_with("two readings of `t` tie"));
}

#[test]
fn a_third_alternative_can_beat_both() {
    let rules = r#"pub s { a, b, #[priority(1)] c } a { "n" } b { "n" } c { "n" }"#;
    assert_eq!(errors("#[glr]", rules), []);
}

#[test]
fn a_tie_that_precedence_rules_out_is_no_error() {
    let rules = r#"pub s { t "x", "n" "x" "y" } t { a, b } a { "n" } b { "n" }"#;
    assert_eq!(errors("#[glr]", rules).len(), 1);
    assert_eq!(
        errors(
            "#[glr]",
            &rules
                .replace("t { a, b }", r#"t { a, #[prefer_shift("x")] b }"#)
                .replace(r#""n" "x" "y""#, r#"b "x" "y""#)
        ),
        []
    );
}

#[test]
fn a_mark_is_offered_after_a_rewrite_and_before_a_loss() {
    assert_eq!(helps("", TARGETS), ["#[glr]", ""]);
    let early = r#"pub s { vis "fn" "name", "fn" "(" } vis { "pub", => () }"#;
    assert_eq!(helps("", early), ["#[inline]", "#[glr]"]);
    let second = r#"pub rules { rule+ } rule { "id" ":" "id"* }"#;
    assert_eq!(helps("", second), ["#[glr]", "", r#"#[prefer_shift("id")]"#]);
}

#[test]
fn the_mark_for_a_repetition_goes_on_the_alternative_around_it() {
    let rules = r#"pub s { ("n" "a"?)+ "=", ("n" "b"?)+ ";" }"#;
    assert!(errors("", rules).iter().all(|error| prose(error).contains("decides, mark `s → ")));
    assert_eq!(helps("", rules)[0], "#[glr]");
}

#[test]
fn a_declaration_against_an_expression_gets_a_priority() {
    let rules = r#"pub s { "id" d ";", e ";" } d { "id", "(" d ")" } e { "id", "id" "(" e ")" }"#;
    assert_eq!(helps("", rules), ["", "#[glr] #[priority(1)]"]);
}

#[test]
fn bison_has_one_switch_and_menhir_none() {
    let grammar = compile(&file("", TARGETS), None).built.unwrap().grammar;
    let code = |dialect| {
        let causes = explain(&grammar, Algorithm::Lalr, Effort::Build, dialect).causes;
        pasted(&causes[0].diagnostic.helps.join("\n"))
    };
    assert_eq!(code(Dialect::Bison), "  %glr-parser");
    assert_eq!(code(Dialect::Menhir), "");
}
