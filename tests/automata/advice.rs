//! Each kind of advice is followed, and the grammar built again. `/*0*/` marks where the code of
//! the first help is pasted, `/*1*/` that of the second.

use crate::source::{errors, pasted, prose};
use lr_core::diagnostic::Diagnostic;

/// The one error of a grammar, which says `words`.
#[track_caller]
fn error(attributes: &str, rules: &str, words: &str) -> Diagnostic {
    let mut errors = errors(attributes, rules);
    let all: Vec<String> = errors.iter().map(prose).collect();
    assert!(all.len() == 1 && all[0].contains(words), "{rules}\n{all:#?}");
    errors.remove(0)
}

#[track_caller]
fn assert_builds(attributes: &str, rules: &str) {
    assert_eq!(errors(attributes, rules), [], "{rules}");
}

/// Pastes every help, and returns what it pasted.
#[track_caller]
fn follow(rules: &str, words: &str) -> String {
    let (mut mended, mut code) = (rules.to_owned(), Vec::new());
    for (number, help) in error("", rules, words).helps.iter().enumerate() {
        mended = mended.replace(&format!("/*{number}*/"), &pasted(help));
        code.extend(pasted(help).split_whitespace().map(str::to_owned));
    }
    assert_builds("", &mended);
    code.join(" ")
}

#[test]
fn operators_get_their_customary_precedence() {
    let rules = r#"/*0*/ pub e {
        e "*" e, e "^" e, e "+" e, e "==" e, e "-" e, e "&&" e, e "?" e ":" e, "!" e, "-" e,
        e "[" e "]", "return" e, "n"
    }"#;
    assert_eq!(
        follow(rules, "nothing says how tightly"),
        r#"precedence { right "return"; right "?" ":"; left "&&"; nonassoc "=="; left "+" "-"; "#
            .to_owned()
            + r#"left "*"; right "^"; right "!"; left "["; }"#
    );
}

#[test]
fn operators_may_stand_in_a_rule_of_their_own() {
    follow(r#"/*0*/ pub e { binary, "n" } binary { e "+" e, e "*" e }"#, "is ambiguous");
}

#[test]
fn many_operators_are_declared_on_several_lines() {
    let alternatives: String = (0..40).map(|n| format!(r#"e "operator{n}" e, "#)).collect();
    follow(&format!(r#"/*0*/ pub e {{ {alternatives} "n" }}"#), "1600 conflicts");
}

#[test]
fn the_side_without_precedence_is_named() {
    let rules = r#"precedence { left "+"; /*0*/ } pub e { e "+" e, e "!", "n" }"#;
    assert_eq!(follow(rules, r#"the lookahead `"!"` has none"#), r#"left "!";"#);
    let rules = r#"precedence { left "+"; /*0*/ } pub e { e "+" e, "~" e, "n" }"#;
    assert_eq!(follow(rules, r#"the alternative `e → "~" e` has none"#), r#"right "~";"#);
}

#[test]
fn an_alternative_without_a_terminal_gets_a_level() {
    let rules = r#"/*0*/ pub e { /*1*/ e e, e "+" e, "n", "(" e ")" }"#;
    assert!(follow(rules, "is ambiguous").ends_with("#[prec(APPLY)]"));
}

#[test]
fn a_rule_of_operators_is_inlined() {
    let rules = r#"pub e { e op e, "n" } /**/ op { "+", "*" }"#;
    let lines = pasted(&error("", rules, "put `#[inline]` on `op`").helps[1]);
    assert_builds("", &(lines.clone() + &rules.replace("/**/", "#[inline]")));
    let error = error("", &(lines + rules), "put `#[inline]` on `op`");
    assert_eq!(error.helps.len(), 1);
}

#[test]
fn a_tie_needs_a_side() {
    let rules = r#"precedence { level "+"; } pub e { e "+" e, "n" }"#;
    error("", rules, "with `left`, `right` or `nonassoc` in place of `level`");
    assert_builds("", &rules.replace("level", "left"));
}

#[test]
fn every_form_of_the_dangling_else_is_known() {
    for rules in [
        r#"pub s { /*0*/ "if" s, "if" s "else" s, "x" }"#,
        r#"pub s { /*0*/ "if" s ("else" s)?, "x" }"#,
        r#"pub s { "if" s rest, "x" } rest { /*0*/ => (), "else" s }"#,
        r#"pub s { "if" rest, "x" } rest { /*0*/ s, s "else" s }"#,
        r#"pub s { /*0*/ "if" s, "if" s other s, "x" } other { "else", other "newline" }"#,
    ] {
        assert_eq!(follow(rules, "a dangling else"), r#"#[prefer_shift("else")]"#);
    }
    let rules = r#"pub s { /*0*/ "if" s ("elif" s)* ("else" s)?, "x" }"#;
    assert_eq!(follow(rules, "a dangling else"), r#"#[prefer_shift("elif", "else")]"#);
}

#[test]
fn a_dangling_else_among_operators_gets_both_remedies() {
    follow(r#"/*0*/ pub e { /*1*/ "if" e, "if" e "else" e, e "+" e, "n" }"#, "a dangling else");
}

#[test]
fn the_longest_match_can_be_preferred() {
    let rules = r#"pub all { one+ } one { /*1*/ "name", "name" "(" ")", "(" ")" }"#;
    assert_eq!(follow(rules, "the longest match"), r#"#[prefer_shift("(")]"#);
    follow(r#"pub all { one+ } one { /*1*/ "go" "name"*, "name" }"#, "the longest match");
}

#[test]
fn a_duplicate_is_removed() {
    error("", r#"pub s { "a" "b", "c", "a" "b" }"#, r#"`s → "a" "b"` is there twice"#);
    assert_builds("", r#"pub s { "a" "b", "c" }"#);
    error("", r#"pub s { "a"? "a"? }"#, "write out its cases");
    assert_builds("", r#"pub s { => (), "a", "a" "a" }"#);
}

#[test]
fn a_rule_that_is_reduced_too_early_is_inlined() {
    let rules = r#"pub s { vis "fn" "name", "fn" "(" } /**/ vis { "pub", => () }"#;
    error("", rules, "put `#[inline]` on `vis`");
    assert_builds("", &rules.replace("/**/", "#[inline]"));
    let rules = r#"pub s { a "," "," "x", b "," "," "y" } /**/ a { "n" } /**/ b { "n" }"#;
    error("", rules, "put `#[inline]` on `a` and `b`");
    assert_builds("", &rules.replace("/**/", "#[inline]"));
}

#[test]
fn inlining_is_not_advised_where_it_does_not_help() {
    let rules = r#"pub s { a "x", b "y" } a { "n", a "k" } b { "n", b "k" }"#;
    assert!(!prose(&error("", rules, "may depend on input further on")).contains("#[inline]"));
}

#[test]
fn the_weakest_algorithm_that_accepts_is_named() {
    let slr = r#"pub e { e "+" t, t } t { t "*" "n", "n" }"#;
    let lalr = r#"pub s { l "=" r, r } l { "*" r, "id" } r { l }"#;
    let ielr = r#"pub s { "a" x "d", "b" y "d", "a" y "e", "b" x "e" } x { "c" } y { "c" }"#;
    for (chosen, rules, weakest) in [
        ("lr0", slr, "slr"),
        ("lr0", lalr, "lalr"),
        ("slr", lalr, "lalr"),
        ("lr0", ielr, "ielr"),
        ("lalr", ielr, "ielr"),
    ] {
        let error = error(&format!("#[algorithm({chosen})]"), rules, "accepts this grammar");
        let attribute = pasted(&error.helps[0]);
        assert_eq!(attribute.trim(), format!("#[algorithm({weakest})]"));
        assert!(!error.message.contains("ambiguous"));
        assert_builds(&attribute, rules);
    }
}

#[test]
fn an_algorithm_is_not_said_to_accept_an_ambiguous_grammar() {
    let rules =
        r#"pub s { "a" x "d", "b" y "d", "a" y "e", "b" x "e", s "+" s } x { "c" } y { "c" }"#;
    let [ambiguity, merging] = &errors("", rules)[..] else { panic!() };
    assert!(ambiguity.message.contains("ambiguous"));
    assert!(prose(merging).contains("does not have this conflict"));
    assert_builds(&pasted(&merging.helps[0]), &(pasted(&ambiguity.helps[0]) + rules));
}

#[test]
fn a_second_token_is_got_from_the_lexer() {
    let rules = r#"pub rules { rule+ } rule { "id" ":" "id"* }"#;
    let error = error("", rules, r#"after `"id"` comes `":"` in the first reading"#);
    assert!(prose(&error).contains("a terminal of its own"));
    assert_builds("", &rules.replace(r#""id" ":""#, r#""head" ":""#));
}

/// Thirteen levels of operators, and an operand that has `planted` as one more alternative.
fn levels(planted: &str) -> String {
    let level = |n| format!(r#"e{n} {{ e{n} "op{n}" e{0}, e{0} }} "#, n + 1);
    let levels: String = (0..13).map(level).collect();
    format!(r#"pub {levels} e13 {{ "n", "(" e0 ")", {planted} }}"#)
}

#[test]
fn one_mistake_among_thirteen_levels_is_one_error() {
    for planted in [r#""fn" "name" e0"#, r#"e0 "?""#, r#""op3" e2"#] {
        let open = error("", &levels(planted), "nothing closes that off");
        assert!(open.message.contains("is ambiguous"));
        assert_builds("", &levels(&pasted(&open.helps[0])));
    }
    error("", &levels(r#"e2 "." e5"#), "give it a level like the others");
    assert_builds("", &levels("").replace(r#"e2 "op2" e3,"#, r#"e2 "op2" e3, e2 "." e3,"#));
    for planted in [r#"e13 "." e13"#, r#""(" e7 ")""#, r#""n""#, r#"e13 "op4" "n""#, "e13 e13"] {
        error("", &levels(planted), "is ambiguous");
    }
}

#[test]
fn causes_past_the_tenth_are_counted() {
    let names: String = (0..14).map(|n| format!("e{n}, ")).collect();
    let rule = |n| format!(r#"e{n} {{ e{n} "op{n}" e{n}, "n{n}" }}"#);
    let rules = format!("pub s {{ {names} }} {}", (0..14).map(rule).collect::<String>());
    let errors = errors("", &rules);
    assert_eq!(errors.len(), 11);
    assert_eq!(errors[10].message, "not shown: 4 more causes, with 4 conflicts");
    assert_builds(&pasted(&errors[10].helps[0]), &rules);
}

#[test]
fn another_number_than_the_declared_is_an_error() {
    let rules = r#"pub s { "if" s, "if" s "else" s, "x", "x" }"#;
    for (declared, causes) in [((1, 2), 0), ((2, 2), 0), ((0, 2), 1), ((1, 0), 1), ((0, 0), 2)] {
        let (shift_reduce, reduce_reduce) = declared;
        let attribute =
            format!("#[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]");
        let errors = errors(&attribute, rules);
        if declared == (1, 2) {
            assert_eq!(errors, []);
            continue;
        }
        assert_eq!(errors.len(), 1 + causes, "{declared:?}");
        assert_builds(&pasted(&errors[0].helps[0]), rules);
    }
    error("#[conflicts(shift_reduce = 1)]", r#"pub s { "x" }"#, "remove the declaration");
}

#[test]
fn long_alternatives_are_cut_to_fit() {
    let long: String = (0..30).map(|n| format!(r#""keyword{n}" "#)).collect();
    follow(&format!(r#"pub s {{ /*0*/ {long} s, {long} s "else" {long} s, "x" }}"#), "…");
}

#[test]
fn drawings_align_under_wide_names_and_combining_marks() {
    let drawing = |rule: &str, operator: &str| {
        let rules = format!(r#"pub {rule} {{ {rule} "{operator}" {rule}, "n" }}"#);
        error("", &rules, "two parses").notes[..2]
            .join("\n")
            .replace(rule, "rule")
            .replace(operator, "+")
    };
    for (rule, operator) in [("算式", "加"), ("수식", "＋"), ("しき", "😀"), ("e\u{301}xpr", "×÷")]
    {
        assert_eq!(drawing(rule, operator), drawing("wxyz", "@@"), "{rule}");
    }
}
