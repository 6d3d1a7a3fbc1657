//! Each kind of advice is followed to the letter, and the grammar built again.

use crate::precedence::bracketed;
use crate::source::{errors, file, pasted, prose};
use lr_core::diagnostic::Diagnostic;
use lr_core::explain::Dialect;
use lr_core::pipeline::Built;
use lr_tests::{advice, compile};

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

/// A grammar after one of its helps, with that help's code and its words.
struct Followed {
    built: Built,
    code: String,
    help: String,
}

impl Followed {
    /// `input` has a space between its terminals.
    fn parse(&self, input: &str) -> Option<String> {
        let names: Vec<String> = input.split(' ').map(|word| format!("{word:?}")).collect();
        bracketed(&self.built, &Vec::from_iter(names.iter().map(String::as_str)))
    }

    #[track_caller]
    fn assert_parses(&self, wanted: &str) {
        assert_eq!(
            self.parse(&wanted.replace(['⟨', '⟩'], "")).as_deref(),
            Some(wanted),
            "{}",
            self.help
        );
    }
}

/// Follows the help at `index` of the one error, which says `words`. The result must build.
#[track_caller]
fn follow_help(index: usize, rules: &str, words: &str) -> Followed {
    let help = &error("", rules, words).helps[index];
    let mended = advice::follow(&file("", rules), Dialect::Macro, help).expect(help);
    let compiled = compile(&mended, None);
    assert_eq!(compiled.diagnostics, [], "{mended}");
    let built = compiled.built.unwrap();
    assert!(built.table.conflicts.is_empty(), "{mended}");
    let one_line = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    Followed { built, code: one_line(&pasted(help)), help: one_line(help) }
}

#[track_caller]
fn follow(rules: &str, words: &str) -> Followed {
    follow_help(0, rules, words)
}

#[test]
fn operators_of_every_fixity_get_one_block_and_its_marks() {
    let rules = r#"pub e {
        e "*" e, e "^" e, e "+" e, e "==" e, e "-" e, e "&&" e, e "?" e ":" e, "!" e, "-" e,
        e "[" e "]", "return" e, "n"
    }"#;
    let followed = follow(rules, "nothing says how tightly");
    assert_eq!(
        followed.code,
        r#"precedence { right "return"; right "?" ":"; left "&&"; left "=="; left "+" "-"; "#
            .to_owned()
            + r#"left "*"; right "!" PREFIX; right "^"; left "["; } #[prec(PREFIX)]"#
    );
    assert!(followed.help.contains("as in C") && followed.help.contains(r#"`"^"` is a guess"#));
    followed.assert_parses("⟨⟨n * ⟨- n⟩⟩ * n⟩");
}

#[test]
fn equals_compares_among_the_words_of_a_query() {
    let followed = follow(r#"pub e { "n", e "AND" e, "NOT" e, e "=" e }"#, "as in SQL");
    followed.assert_parses("⟨⟨NOT ⟨n = n⟩⟩ AND ⟨n = n⟩⟩");
    assert!(!followed.help.contains("guess"));
}

#[test]
fn operators_may_stand_in_a_rule_of_their_own() {
    follow(r#"pub e { binary, "n" } binary { e "+" e, e "*" e }"#, "is ambiguous")
        .assert_parses("⟨n + ⟨n * n⟩⟩");
}

#[test]
fn unknown_operators_are_a_guess_and_fill_several_lines() {
    let alternatives: String = (0..40).map(|n| format!(r#"e "operator{n}" e, "#)).collect();
    let followed = follow(&format!(r#"pub e {{ {alternatives} "n" }}"#), "1600 conflicts");
    assert!(followed.help.contains("and 36 more is a guess"));
}

#[test]
fn the_side_without_precedence_is_named_and_the_whole_block_printed() {
    let rules = r#"precedence { left "+"; } pub e { e "+" e, e "!", "n" }"#;
    let followed = follow(rules, r#"the lookahead `"!"` has none"#);
    assert_eq!(followed.code, r#"precedence { left "+"; left "!"; }"#);
    let rules = r#"precedence { left "+"; right "**"; } pub e { e "+" e, e "**" e, "~" e, "n" }"#;
    let followed = follow(rules, r#"the alternative `e → "~" e` has none"#);
    assert_eq!(followed.code, r#"precedence { left "+"; right "~"; right "**"; }"#);
}

#[test]
fn juxtaposition_groups_to_the_left() {
    let followed =
        follow(r#"pub e { e e, e "+" e, "n", "(" e ")" }"#, "the first parse above wins");
    followed.assert_parses("⟨⟨⟨n n⟩ n⟩ + ⟨n n⟩⟩");
    let rules = r#"precedence { left CALL; } pub e { "n", #[prec(CALL)] e e }"#;
    assert_eq!(follow(rules, "is ambiguous").code, r#"precedence { left CALL "n"; }"#);
}

#[test]
fn application_beside_a_minus_gets_a_rule_over_atoms() {
    let rules = r#"pub e { "n", e e, e "-" e, "-" e, "(" e ")", e "." "n" }"#;
    let followed = follow(rules, "over atoms");
    followed.assert_parses("⟨⟨- ⟨⟨n n⟩ ⟨n . n⟩⟩⟩ - n⟩");
    let followed = follow_help(1, r#"pub e { "n", e e, e "-" e, "-" e, "fn" e }"#, "over atoms");
    assert!(followed.help.contains("takes sentences out of the language, such as `"));
    assert_eq!(followed.parse("n fn n"), None);
}

#[test]
fn a_rule_of_operators_is_inlined_and_ranked_in_one_help() {
    follow(r#"pub e { e op e, "n" } op { "+", "*" }"#, "#[inline]").assert_parses("⟨n + ⟨n * n⟩⟩");
}

#[test]
fn a_tie_gets_a_side() {
    let rules = r#"precedence { level "="; } pub e { e "=" e, "n" }"#;
    assert_eq!(follow(rules, "`level` does not say").code, r#"precedence { right "="; }"#);
}

#[test]
fn two_reductions_do_not_keep_the_other_operators_from_their_advice() {
    let rules = r#"pub e { "n", e "AND" e, e "=" e, e "BETWEEN" e "AND" e }"#;
    let (built, mended, rounds) = advice::follow_in_macro(file("", rules));
    assert!(rounds > 0 && mended.contains(r#"left "AND";"#), "{mended}");
    assert!(built.table.conflicts.iter().all(|conflict| conflict.reductions.len() == 2));
}

#[test]
fn every_form_of_the_dangling_else_is_known() {
    for rules in [
        r#"pub s { "if" s, "if" s "else" s, "x" }"#,
        r#"pub s { "if" s ("else" s)?, "x" }"#,
        r#"pub s { "if" s rest, "x" } rest { => (), "else" s }"#,
        r#"pub s { "if" rest, "x" } rest { s, s "else" s }"#,
        r#"pub s { "if" s, "if" s other s, "x" } other { "else", other "newline" }"#,
    ] {
        let followed = follow(rules, "a dangling else");
        assert_eq!(followed.code, r#"#[prefer_shift("else")]"#);
        assert!(followed.help.ends_with("then the second parse above wins"));
    }
    let rules = r#"pub s { "if" s ("elif" s)* ("else" s)?, "x" }"#;
    assert_eq!(follow(rules, "a dangling else").code, r#"#[prefer_shift("elif", "else")]"#);
}

#[test]
fn a_dangling_else_among_operators_gets_both_remedies() {
    let followed = follow(r#"pub e { "if" e, "if" e "else" e, e "+" e, "n" }"#, "prefer_shift");
    followed.assert_parses("⟨if ⟨if n else ⟨n + n⟩⟩⟩");
}

#[test]
fn the_longest_match_can_be_preferred() {
    let rules = r#"pub all { one+ } one { "name", "name" "(" ")", "(" ")" }"#;
    assert_eq!(follow(rules, "the longest match").code, r#"#[prefer_shift("(")]"#);
    follow(r#"pub all { one+ } one { "go" "name"*, "name" }"#, "the longest match");
}

#[test]
fn advice_that_loses_a_sentence_shows_it_and_comes_last() {
    let rules = r#"pub all { one+ } one { "go", "go" "x", "x", "x" "=" "x" }"#;
    assert!(pasted(&error("", rules, "put a terminal between").helps[0]).is_empty());
    let followed = follow_help(1, rules, "or, to take the longest match");
    assert!(followed.help.ends_with(r#"such as `"go" "x" "=" "x"`"#), "{}", followed.help);
    assert_eq!(followed.parse("go x = x"), None);
}

#[test]
fn a_duplicate_is_removed() {
    follow(r#"pub s { "a" "b", "c", "a" "b" }"#, r#"`s → "a" "b"` is there twice"#);
    error("", r#"pub s { "a"? "a"? }"#, "write out its cases");
    assert_builds("", r#"pub s { => (), "a", "a" "a" }"#);
}

#[test]
fn alternatives_that_overlap_through_another_rule_are_told_apart() {
    let rules = r#"pub value { "n", "(" value ")", tuple } tuple { "(" list1<value,","> ")" }"#;
    for (index, winner) in [(0, "second"), (1, "first")] {
        let followed = follow_help(index, rules, "overlap: both match this input");
        assert!(followed.help.ends_with(&format!("then the {winner} parse above wins")));
        assert!(followed.parse("( ( n ) , n , n )").is_some());
    }
}

#[test]
fn a_rule_that_is_reduced_too_early_is_inlined() {
    let rules = r#"pub s { vis "fn" "name", "fn" "(" } vis { "pub", => () }"#;
    assert_eq!(follow(rules, "need not choose this early").code, "#[inline]");
    follow(r#"pub s { a "," "," "x", b "," "," "y" } a { "n" } b { "n" }"#, "mark the rule `b`");
}

#[test]
fn a_list_before_its_own_separator_recurses_to_the_left() {
    let rules = r#"pub array { "[" cells ","? "]" } cells { "n", "n" "," cells }"#;
    let followed = follow(rules, "grow at its end");
    assert_eq!(followed.code, r#"cells "," "n""#);
    assert!(followed.parse("[ n , n , ]").is_some());
}

#[test]
fn an_open_end_gets_an_operand_that_derives_a_sentence() {
    let rules =
        r#"pub sum { sum "+" operand, operand } operand { "n", index } index { sum "[" sum "]" }"#;
    let followed = follow(rules, "nothing closes that off");
    assert_eq!(followed.code, r#"operand "[" sum "]""#);
    followed.assert_parses("⟨n + ⟨n [ n ]⟩⟩");
}

#[test]
fn a_body_reaches_as_far_as_it_can_and_a_sign_does_not() {
    let rules = |open| {
        format!(
            r#"pub all {{ all ";" sum, sum }} sum {{ sum "+" unit, unit }} unit {{ "n", {open} all }}"#
        )
    };
    follow(&rules(r#""do""#), "the second parse above wins").assert_parses("⟨do ⟨⟨n + n⟩ ; n⟩⟩");
    follow_help(1, &rules(r#""do""#), "the first parse above wins").assert_parses("⟨⟨do n⟩ + n⟩");
    follow(&rules(r#""-""#), "tight operand").assert_parses("⟨⟨- n⟩ + n⟩");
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
    format!(r#"pub {levels} e13 {{ "n", "(" e0 ")", {planted} }}"#).replace(",  }", " }")
}

#[test]
fn one_mistake_among_thirteen_levels_is_one_error() {
    for planted in [r#""fn" "name" e0"#, r#"e0 "?""#, r#""op3" e2"#] {
        error("", &levels(planted), "nothing closes that off");
        follow(&levels(planted), "is ambiguous");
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
    follow(&format!(r#"pub s {{ {long} s, {long} s "else" {long} s, "x" }}"#), "…");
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
