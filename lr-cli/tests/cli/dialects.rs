//! Which generator a file is for, and what that generator makes of it.

use crate::support::{Folder, checked, counts, messages, output, printed, run};
use std::process::Command;

/// Each takes a name of Menhir's library, and has a sentence and a string that is none.
const REDEFINED: [(&str, &str, &str); 4] = [
    ("s: separated_list(C, A) Z {}\nloption(X): X X {}", "A C A Z", "A A Z"),
    ("s: separated_list(C, A) loption Z {}\nloption: B {}", "B Z", "A Z"),
    ("s: separated_list(C, A) Z {}\nseparated_nonempty_list(S, X): S X {}", "A C A Z", "C A Z"),
    ("s: A* Z {}\nlist(X): X B {}", "A B Z", "A Z"),
];

fn mly(rules: &str) -> String {
    format!("%token A B C Z\n%start <unit> s\n%%\n{rules}\n")
}

#[test]
fn a_rule_of_the_file_does_not_change_menhirs_library() {
    for (rules, good, bad) in REDEFINED {
        let status = |input| run(&["trace", input], "g.mly", mly(rules)).status;
        assert_eq!([status(good), status(bad)], [0, 1], "{rules}");
        let imported = printed(&["import"], "g.mly", mly(rules));
        assert_eq!(run(&["trace", good], "g.rs", imported).status, 0, "{rules}");
    }
}

#[test]
#[ignore = "needs menhir"]
fn menhir_keeps_its_library_apart_too() {
    for (rules, good, bad) in REDEFINED {
        let folder = Folder::new();
        folder.write("g.mly", mly(rules)).write("input", format!("{good}\n{bad}\n"));
        let input = std::fs::File::open(folder.0.join("input")).unwrap();
        let mut menhir = Command::new("menhir");
        let ran = output(menhir.args(["--interpret", "g.mly"]).stdin(input).current_dir(&folder.0));
        let verdicts = ran.out.lines().filter(|line| matches!(*line, "ACCEPT" | "REJECT"));
        assert_eq!(Vec::from_iter(verdicts), ["ACCEPT", "REJECT"], "{rules}: {ran:?}");
    }
}

#[test]
fn all_syntax_beyond_ocamlyacc_selects_ielr() {
    let plain = "%token A B\n%start s\n%%\ns: A {} | B {}";
    let algorithm = |text: &str| checked(&[], "g.mly", text)["algorithm"].clone();
    assert_eq!(algorithm(plain), "lalr");
    assert_eq!(algorithm(&format!("// ocamlyacc takes this.\n{plain}")), "lalr");
    for (old, new) in [
        ("%start", "%start <unit>"),
        ("A {} |", "A |"),
        ("A {}", "A <Some>"),
        ("A B", "A \"a\" B"),
        ("A B", "A [@cost 1] B"),
        ("%%", "(* rules *) %%"),
        ("%%", "%parameter <M : S> %%"),
        ("%%", "%on_error_reduce s %%"),
    ] {
        assert_eq!(algorithm(&plain.replace(old, new)), "ielr", "{new}");
    }
}

#[test]
fn a_define_that_is_not_honoured_is_named() {
    let said = |line| messages(&checked(&[], "g.y", format!("%define {line}\n%%\ns: 'x'")));
    assert_eq!(said("lr.tpye ielr"), ["1: the unknown `%define` variable `lr.tpye` is ignored"]);
    assert_eq!(said("parse.lac full"), ["1: `parse.lac` is ignored"]);
    assert_eq!(said("lr.default-reduction accepting"), ["1: `lr.default-reduction` is ignored"]);
    assert_eq!(said(""), ["2: expected a variable after `%define`, found `%%`"]);
    for line in ["parse.lac none", "api.value.type {int}", "api.push_pull both"] {
        assert_eq!(said(line), [""; 0]);
    }
}

#[test]
fn an_nterm_without_alternatives_derives_nothing() {
    let text = "%nterm later\n%%\ns: 'x' | 'y' later";
    let grammar = checked(&[], "g.y", text);
    assert_eq!(messages(&grammar), ["1: `later` derives no sentence"]);
    assert_eq!(counts(&grammar), [3, 0, 0]);
    assert_eq!(counts(&checked(&[], "g.rs", printed(&["import"], "g.y", text))), [3, 0, 0]);
    for command in ["sets", "states", "table", "generate", "report"] {
        printed(&[command], "g.y", text);
    }
    assert_eq!(run(&["check"], "g.y", "%nterm A\n%token A\n%%\ns: A").status, 1);
}

#[test]
fn grmtools_rules_are_read_with_their_types_and_rust_actions() {
    let text = r##"%token N
        %parse-param names: &mut Vec<&'a str>
        %left '+'
        %%
        Sum -> std::io::Result<u8>: Sum "+" Sum { f::<'a>() } | 'N' { g('}', r#""}"#) } | One ;
        One->&'a str: '(' N ')' { "
        }" } ;"##;
    let grammar = checked(&[], "g.y", text);
    assert_eq!((messages(&grammar), counts(&grammar)), (vec![], [9, 0, 0]));
    printed(&["trace", "N + ( N )"], "g.y", text);
    assert!(printed(&["import"], "g.y", text).contains("// <std::io::Result<u8>>"));
}

#[test]
fn a_dialect_that_is_not_read_is_named() {
    for (text, generator) in [
        ("%rule twice(X): X X ;\n%%\ns: twice('x')", "Lrama"),
        ("%%\ns: 'x'+", "Lrama"),
        ("s ::= A B.", "Lemon"),
        ("%tokentype { T }\n%%\ns :: { T }", "Happy"),
        ("class P\nrule\ns: A\nend", "Racc"),
    ] {
        let found = messages(&checked(&[], "g.y", text));
        assert!(found.last().unwrap().contains(generator), "{found:?}");
    }
}

#[test]
fn one_file_of_a_menhir_grammar_gets_one_error_that_says_so() {
    for (text, evidence) in [
        ("%start <unit> s\n%%\ns: A B {}", "it has no `%token`, and does not define `A`, `B`"),
        ("%token A\n%%\ns: A f(t) {}", "it has no `%start`, and does not define `f`, `t`"),
        (&mly("%public s: t {}"), "it has `%public` rules, and does not define `t`"),
        ("%token A\n%%", "there is no rule to start from"),
        ("%%\n%public f(X): X {}", "there is no rule to start from"),
    ] {
        let found = messages(&checked(&[], "g.mly", text));
        let cause = format!("one of several that make a Menhir grammar: {evidence}");
        assert!(matches!(&found[..], [only] if only.ends_with(&cause)), "{found:?}");
    }
    assert!(messages(&checked(&[], "g.mly", mly("s: t {}")))[0].contains("`t` has no rules"));
}
