//! Advice for a yacc file is followed to the letter, and the result given to that file's own tool.

use crate::support::{Folder, checked, counts, output};
use lr_core::explain::Dialect;
use lr_tests::advice::{STYLES, file, follow_all, without_precedence};
use std::process::Command;

fn helps(name: &str, text: &str) -> Vec<String> {
    let grammar = checked(&[], name, text);
    let errors =
        grammar["diagnostics"].as_array().unwrap().iter().filter(|d| d["severity"] == "error");
    let helps = errors.flat_map(|error| error["helps"].as_array().unwrap());
    helps.map(|help| help.as_str().unwrap().to_owned()).collect()
}

/// Grammars whose advice is more than precedence.
fn with_rewrites(dialect: Dialect) -> Vec<String> {
    let grammars = [
        r#"e: "n" | e e | e "-" e | "-" e | "(" e ")""#,
        r#"e: e op e | "n"; op: "+" | "*""#,
        r#"s: visible "fn" "n" | "fn" "("; visible: "pub" | "pub" "(" ")" | "fn""#,
        r#"array: "[" cells "]" | "[" cells "," "]"; cells: "n" | "n" "," cells"#,
        r#"all: all ";" sum | sum; sum: sum "+" one | one; one: "n" | "do" all"#,
        r#"sum: sum "+" one | one; one: "n" | index; index: sum "[" sum "]""#,
        r#"v: "n" | "(" v ")" | "(" items ")"; items: v | items "," v"#,
        r#"e: "if" e | "if" e "else" e | e "+" e | "n""#,
    ];
    let as_file = |text: &str| {
        let rules = text.split("; ").map(|rule| rule.split_once(": ").unwrap());
        let rules =
            rules.map(|(name, body)| (name, body.split(" | ").map(str::to_owned).collect()));
        file(dialect, &[], &Vec::from_iter(rules))
    };
    grammars.map(as_file).into()
}

/// Gives how many files needed advice. `tool` must build each without a conflict.
fn follow_and_build(dialect: Dialect, name: &str, tool: &[&str]) -> usize {
    let damaged = STYLES.iter().flat_map(|style| without_precedence(&style.file(dialect)));
    let mut advised = 0;
    for text in damaged.chain(with_rewrites(dialect)) {
        let (mended, rounds) = follow_all(text, dialect, |text| helps(name, text));
        let folder = Folder::new();
        folder.write(name, &mended);
        let ran = output(Command::new(tool[0]).args(&tool[1..]).arg(name).current_dir(&folder.0));
        assert!(ran.status == 0 && !ran.err.contains("conflict"), "{}\n{mended}", ran.err);
        assert_eq!(counts(&checked(&[], name, &mended))[1..], [0, 0], "{mended}");
        advised += usize::from(rounds > 0);
    }
    println!("{advised} files were advised");
    advised
}

#[test]
#[ignore = "needs bison"]
fn bison_builds_what_is_advised_for_it() {
    assert!(follow_and_build(Dialect::Bison, "g.y", &["bison"]) > 110);
}

#[test]
#[ignore = "needs menhir"]
fn menhir_builds_what_is_advised_for_it() {
    assert!(follow_and_build(Dialect::Menhir, "g.mly", &["menhir", "--table"]) > 110);
}

#[test]
fn no_tool_is_advised_a_directive_that_it_lacks() {
    let dangling = "s: IF s { 0 } | IF s ELSE s { 0 } | X { 0 } ;";
    let merged =
        "s: A x D { 0 } | B y D { 0 } | A y E { 0 } | B x E { 0 } ; x: X { 0 } ; y: X { 0 } ;";
    let advice = |name: &str, declarations: &str, rules: &str| {
        let text = format!("%token IF ELSE X A B D E\n%start s\n{declarations}\n%%\n{rules}\n");
        helps(name, &text).concat()
    };
    assert!(advice("g.y", "", dangling).contains("%precedence ELSE"));
    assert!(advice("g.y", "", merged).contains("%define lr.type ielr"));
    let [nonassoc, menhir] =
        [dangling, merged].map(|rules| advice("g.mly", "%type <int> s", rules));
    assert!(nonassoc.contains("%nonassoc ELSE") && !nonassoc.contains("%precedence"));
    assert!(menhir.contains("with Menhir") && !menhir.contains('%'));

    assert!(advice("g.y", "%expect 2", dangling).contains("%expect 1"));
    assert!(!advice("g.y", "%expect 1", merged).contains("%expect"));
}

#[test]
fn a_rule_of_menhirs_library_is_never_to_be_marked() {
    let advice = |rules: &str| {
        let text = format!("%token EOF ID RETURN COMMA\n%start <unit> main\n%%\n{rules}\n");
        helps("g.mly", &text).concat().replace('\n', " ")
    };
    let option = advice("main: list(s) EOF {()} s: RETURN option(ID) {()} | ID {()}");
    assert!(option.contains("in place of `option(ID)`") && !option.contains("%prec"), "{option}");
    let list = advice("main: separated_list(COMMA, ID) option(COMMA) EOF {()}");
    assert!(list.contains("left-recursive") && !list.contains("%prec"), "{list}");
}

#[test]
fn the_family_is_told_by_all_operators_and_by_the_usual_names_of_terminals() {
    // For each rule: pairs of terminals of which the first must bind looser.
    let cases: [(&str, &[[&str; 2]]); 8] = [
        ("e '=' e | e '?' e ':' e | e OR e | e EQ e | e '<' e", &[["'='", "OR"], ["'?'", "EQ"]]),
        ("e '=' e | e OR_OP e | e EQ_OP e | '!' e", &[["'='", "OR_OP"], ["OR_OP", "EQ_OP"]]),
        ("e '=' e | e '<' e | e ANDAND e | e '?' e ':' e", &[["'='", "ANDAND"]]),
        ("e CONS e | e '=' e | e EQEQ e | e '+' e", &[["'='", "EQEQ"], ["'+'", "CONS"]]),
        ("LET ID IN e | FUN ID ARROW e | e ';' e | e EQ e", &[["IN", "';'"], ["';'", "EQ"]]),
        ("LET ID IN e | e ';' e | e '-' e | '-' e | e e", &[["IN", "';'"]]),
        ("\"sin\" e | e '+' e | e EQEQ e", &[["'+'", "\"sin\""]]),
        ("e OR e | e OROR e | e '=' e | e EQEQ e", &[["OR", "'='"], ["'='", "OROR"]]),
    ];
    for (rule, pairs) in cases {
        let tokens = "ID OR EQ OR_OP EQ_OP ANDAND CONS EQEQ LET IN FUN ARROW OROR";
        let advice = helps("g.y", &format!("%token {tokens}\n%%\ne: ID | {rule};")).concat();
        let line = |terminal| {
            let ranks = |line: &str| {
                line.trim().starts_with('%') && line.split(' ').any(|word| word == terminal)
            };
            advice.lines().position(ranks).expect(&advice)
        };
        assert!(pairs.iter().all(|&[loose, tight]| line(loose) < line(tight)), "{advice}");
    }
}

#[test]
fn between_is_told_to_restrict_its_middle_operand() {
    let advice = helps(
        "g.y",
        "%token ID\n%left AND\n%left BETWEEN\n%%\ne: ID | e AND e | e BETWEEN e AND e;",
    );
    assert!(advice.concat().contains("the operand before `AND`"), "{advice:?}");
}
