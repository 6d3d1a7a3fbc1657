//! The search for ties, and its advice, which is followed to the letter.

use crate::support::run;

fn file(rules: &str) -> String {
    format!("grammar! {{ #[glr] parser P;\n{rules} }}")
}

fn checked(rules: &str) -> String {
    run(&["check"], "g.rs", file(rules)).err
}

fn assert_takes(rules: &str, texts: &[&str]) {
    assert_eq!(checked(rules), "", "{rules}");
    for text in texts {
        assert_eq!(run(&["trace", text], "g.rs", file(rules)).status, 0, "{text}: {rules}");
    }
}

const NAMES: &str = r#"lexer &str { " " => _, r"[A-Za-z]+" => NAME }"#;

/// Gives the alternative that the first help names the `#[priority]` that it shows. Each has a line of its own.
fn follow_priority(rules: &str, printed: &str) -> String {
    let help = printed.split_once("help: ").unwrap().1;
    let line = help.split_once("g.rs:").unwrap().1.split(|c: char| !c.is_ascii_digit()).next();
    let mark = help.lines().map(str::trim).find(|line| line.starts_with("#[priority")).unwrap();
    let mut lines = Vec::from_iter(rules.lines().map(str::to_owned));
    lines[line.unwrap().parse::<usize>().unwrap() - 2].insert_str(0, mark);
    lines.join("\n")
}

#[test]
fn a_tie_within_one_alternative_is_settled_by_a_priority_further_down() {
    let rules = format!(
        r#"{NAMES} pub spec {{
            "type" NAME parameters? ty }} parameters {{
            "[" NAME ty "]" }} ty {{
            NAME,
            "*" ty,
            "[" expr "]" ty }} expr {{
            NAME,
            expr "*" NAME }}"#
    );
    let printed = checked(&rules);
    assert!(printed.contains(r#"`spec → "type" NAME parameters? ty`"#), "{printed}");
    let texts = ["type T [N*M]int", "type T [N]int", "type T [N M]int", "type T int"];
    assert_takes(&follow_priority(&rules, &printed), &texts);
}

#[test]
fn operators_with_a_common_prefix_get_a_rule_for_each_level() {
    let start = format!(r#"{NAMES} pub all {{ (NAME "=" expr)* }}"#);
    let printed = checked(&format!(
        r#"{start} precedence {{ left "+"; left "*"; }}
        expr {{ "0", expr (NAME "!")* "+" expr, expr (NAME "!")* "*" expr }}"#
    ));
    let help = printed.split_once("help: ").unwrap().1.lines().map(str::trim);
    let tiers = Vec::from_iter(help.filter(|line| line.starts_with("expr")));
    assert_eq!(
        tiers,
        [
            r#"expr { expr (NAME "!")* "+" expr2, expr2 }"#,
            r#"expr2 { expr2 (NAME "!")* "*" expr3, expr3 }"#,
            r#"expr3 { "0" }"#
        ],
        "{printed}"
    );
    assert_takes(&format!("{start} {}", tiers.join(" ")), &["a = 0 + 0 m!* 0 b = 0"]);
}

#[test]
fn a_token_that_one_reading_needs_in_parts_is_given_in_parts() {
    let rules = r#"lexer &str { " " => _, #[contextual] ">>" => ">>", r"[a-z]+" => NAME }
        precedence { left "<" ">"; left ">>"; }
        pub expr { NAME, expr "<" expr, expr ">" expr, expr ">>" expr, NAME "<" ty ">" "(" ")" }
        ty { NAME, NAME "<" ty ">" }"#;
    let printed = checked(rules);
    let code = Vec::from_iter(
        printed.split_once("help: ").expect(&printed).1.split('`').skip(1).step_by(2),
    );
    let [arm, parts, whole, closer, _, _, level, _, mark] = code[..] else { panic!("{printed}") };
    let mended = (rules.replace(r#"#[contextual] ">>" => ">>""#, arm))
        .replace(&format!("expr {whole}"), &format!("{mark} expr {parts}"))
        .replace(r#"ty ">""#, &format!("ty {closer}"))
        .replace(whole, level);
    assert_takes(&mended, &["f<a<b>>()", "f<a<b> >()", "a < b >> c"]);
}

#[test]
fn a_token_of_three_parts_is_warned_of_too() {
    let printed = checked(
        r#"lexer &str { #[contextual] ">>>" => ">>>", r"[a-z]+" => NAME }
        precedence { left "<" ">"; left ">>>"; }
        pub expr { NAME, expr "<" expr, expr ">" expr, expr ">>>" expr, NAME "<" ty ">" "(" ")" }
        ty { NAME, NAME "<" ty ">" }"#,
    );
    assert!(printed.contains(r#"write `JOINED JOINED ">"` for `">>>"`"#), "{printed}");
}

#[test]
fn check_says_whether_its_search_has_finished() {
    let summary = |rules: &str| run(&["check"], "g.rs", file(&format!("{NAMES} {rules}"))).out;
    let printed = summary(r#"pub s { a NAME "x", b NAME "y" } a { "0" } b { "0" }"#);
    assert!(printed.contains("ties     none: the search has finished"), "{printed}");
    let printed = summary(r#"pub s { "a" s "a", "b" s "b", "a", "b" }"#);
    assert!(printed.contains("the search has not finished"), "{printed}");
}

#[test]
fn a_tie_that_only_longer_input_has_is_found() {
    // In the shortest input a priority decides. With a second name, each reading has one such alternative.
    let printed = checked(&format!(
        r#"{NAMES} pub s {{ a, b }}
        a {{ x "." y }} b {{ z "." w }} x {{ #[priority(1)] NAME }} z {{ NAME }}
        y {{ NAME, NAME NAME }} w {{ NAME, #[priority(1)] NAME NAME }}"#
    ));
    assert!(
        printed.contains("two readings of `s` tie") && printed.contains(r#"NAME "." NAME NAME"#),
        "{printed}"
    );
}
