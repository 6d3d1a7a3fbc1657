//! Each help about a lexer is followed to the letter. The grammar must then be silent, and take its author's
//! texts.

use crate::support::run;

/// A lexer with its rules, the start of the help to follow, texts that must then parse, and one that must not.
type Case = (&'static str, &'static str, &'static [&'static str], &'static str);

const LINES: &[&str] = &["a\nb\n", "a \nb\n", "a\r\nb\r\n"];

const CASES: &[Case] = &[
    (
        r#"lexer &str { r"\s+" => _, r"[a-z]+" => W } pub s { (W "\n")* }"#,
        "to end statements",
        LINES,
        "a b\n",
    ),
    (
        r#"lexer &str { r"\s+" => _, r"[a-z]+" => W } pub s { (W "\n")* }"#,
        "to leave",
        LINES,
        "a b\n",
    ),
    (
        r#"lexer &str { #[contextual] "\n" => NL, r"\s+" => _, r"[a-z]+" => W } pub s { (W NL)* }"#,
        "to end statements",
        LINES,
        "a b\n",
    ),
    (
        r##"lexer &str { r"[ \r]+" | r"#.*\n" => _, r"[a-z]+" => W } pub s { (W "\n")* }"##,
        "to leave",
        &["a # note\nb\n"],
        "a b\n",
    ),
    (
        r#"lexer &str { r"[ \t]+" => _, r"[a-z]+" => W } pub s { W "\t" W }"#,
        "to leave",
        &["a \t b"],
        "a b",
    ),
    (
        r#"lexer &str { r"\s+" | r"\*.*" => _, r"[a-z]+" => W } pub s { W "*" W }"#,
        "if such text",
        &["* remark\na * b"],
        "a\n* b",
    ),
    (
        r#"lexer &str { " " => _, r"[A-Za-z]+" => W, r"[A-Z]+" => UPPER } pub s { "var" W, "const" UPPER }"#,
        "if the two stand",
        &["var AB", "const AB"],
        "const ab",
    ),
    (
        r#"lexer &str { r"[a-z]+(?= *:)" => K, " " => _ } pub s { K ":" }"#,
        "give each",
        &["a  :"],
        "a",
    ),
    (
        r#"lexer &str { r"x(?= *function *[a-z]+ *;)" => K, r"[a-z ;]" => _ } pub s { K }"#,
        "give each",
        &["x function f;"],
        "x",
    ),
    (
        r#"#[line_end(NL, after(W))] lexer &str { r"\s+" => _, r"[a-z]+" => W } pub s { list1<W, NL> }"#,
        "let that rule",
        LINES,
        "a b",
    ),
    (
        r#"#[line_end(NL)] lexer &str { #[contextual] "\n" => NL, r"\s+" => _, r"[a-z]+" => W } pub s { (W NL)* }"#,
        "remove the",
        LINES,
        "a b",
    ),
    (
        r#"lexer &str { " " => _, #[contextual] r"[^<>]+" => T } pub s { "<" T ">" }"#,
        "move it",
        &["< >"],
        "<>",
    ),
    (
        r#"lexer &str { r"[a-z]+" => W, r"x[a-z]" => X, " " => _ } pub s { W X }"#,
        "to let it win",
        &["a xy"],
        "xy a",
    ),
    (r#"lexer &str { r"a$b" => W } pub s { W }"#, "for the character", &["a$b"], "ab"),
    (r#"lexer &str { r"a^b" => W } pub s { W }"#, "for the character", &["a^b"], "ab"),
    (r#"lexer &str { r"\Aa" => W, "\n" => _ } pub s { W+ }"#, "write", &["a"], "a\na"),
    (r#"lexer &str { r"a\z" => W, "\n" => _ } pub s { W+ }"#, "write", &["\na"], "a\n"),
    (r#"lexer &str { r"\<a" => W, " " => _ } pub s { W+ }"#, "write", &["a a"], "aa"),
    (
        r#"#[line_end(NL)] lexer &str { r"\s+" => _, r"[a-z]+" => W } pub s { list1<W, NL> }"#,
        "to give it only",
        LINES,
        "a b",
    ),
    (
        r#"#[line_end(NL, after(W))] lexer &str { r"\s+" => _, r"[a-z]+" => W } pub s { (W NL | "!" NL)* }"#,
        "add",
        &["a\n!\nb"],
        "! a",
    ),
    (
        r#"#[line_end(NL)] lexer &str { r"[a-z]+" => W } pub s { (W NL)* }"#,
        "add the arm",
        LINES,
        "a b",
    ),
];

/// Does what the help says, with the code that it has in backticks.
fn follow(grammar: &str, help: &str) -> String {
    let code = Vec::from_iter(help.split('`').skip(1).step_by(2));
    let grammar = match help.contains("remove the token's arm") {
        true => grammar.replace(r#"#[contextual] "\n" => NL,"#, ""),
        false => grammar.to_owned(),
    };
    let first_pattern = grammar.split_once("{ ").unwrap().1.split_once(" =>").unwrap().0;
    match code[..] {
        ["#[line_end]"] => grammar,
        [] if help.contains("move it above") => {
            let (before, rest) = grammar.split_once("{ ").unwrap();
            let (arms, after) = rest.split_once(" }").unwrap();
            let mut arms = Vec::from_iter(arms.split(", "));
            arms.swap(0, 1);
            format!("{before}{{ {} }}{after}", arms.join(", "))
        }
        [last] if help.contains("end in") => format!("{} {last} }}", grammar.trim_end_matches('}')),
        [old, new] if help.contains("replace") => grammar.replace(old, new),
        [more, "after"] => grammar.replace("after(", &format!("after({more}, ")),
        ["#[contextual]"] => grammar.replace(r#"r"[A-Z]+""#, r#"#[contextual] r"[A-Z]+""#),
        [new] if new.starts_with("#[") => {
            format!("{new} {}", &grammar[grammar.find("lexer").unwrap()..])
        }
        [arm] if arm.contains("=>") => grammar.replacen("{ ", &format!("{{ {arm} "), 1),
        [pattern] => grammar.replace(first_pattern, pattern),
        _ => panic!("{help}"),
    }
}

#[test]
fn each_help_leads_to_a_grammar_that_takes_its_authors_texts() {
    let file = |grammar: &str| format!("grammar! {{ parser P; {grammar} }}");
    for &(grammar, start, good, bad) in CASES {
        let printed = run(&["check"], "g.rs", file(grammar)).err;
        let mut helps = printed.lines().filter_map(|line| Some(line.split_once("help: ")?.1));
        let help = helps
            .find(|help| help.starts_with(start))
            .unwrap_or_else(|| panic!("{grammar}\n{printed}"));
        let mended = file(&follow(grammar, help));
        assert_eq!(run(&["check"], "g.rs", &mended).err, "", "{mended}");
        for &text in good.iter().chain([&bad]) {
            assert_eq!(
                run(&["trace", text], "g.rs", &mended).status == 0,
                text != bad,
                "{mended} on {text:?}"
            );
        }
    }
}

#[test]
fn common_lexers_get_no_warning() {
    for arms in [
        r##"r"\s+" | r"//.*" | r"/\*(?s:.*?)\*/" => _, r"///.*" | "/" | "*" => W"##,
        r##"r"[ \t]+" | r"#.*" | r"\\\n" | r"/\*(?s:.*?)\*/" => _, r"\r?\n" => W"##,
        r##"r"^#.*" => W, r"\s+" | r"#.*" => _"##,
        r##"#[contextual] r"[^{]+" => W, r"\s+" => _"##,
    ] {
        let grammar = format!("grammar! {{ parser P; lexer &str {{ {arms} }} pub s {{ W* }} }}");
        assert_eq!(run(&["check"], "g.rs", grammar).err, "", "{arms}");
    }
}
