//! What `check` says beyond the counts.

use crate::support::{CALC_RS, as_yacc, checked, messages, printed, run};

/// Denny and Malloy's first example: LALR(1) rejects `b a a b`, and reports no conflict.
const MERGED: &str = "%left 'a'\n%%\nS: 'a' A 'a' | 'b' A 'b';\nA: 'a' | 'a' 'a';";

#[test]
fn a_conflict_that_precedence_hides_in_a_merged_state_is_a_warning() {
    let lalr = checked(&[], "g.y", MERGED);
    assert_eq!(messages(&lalr), ["4: LALR(1) parses differently from LR(1) on 'a'"]);
    let example = "at `'b' 'a' • 'a'`\nLR(1) shifts\nLALR(1) reduces A → 'a'";
    assert_eq!(lalr["diagnostics"][0]["notes"][0], example);
    assert_eq!(run(&["trace", "b a a b"], "g.y", MERGED).status, 1);

    let advice = lalr["diagnostics"][0]["helps"][0].as_str().unwrap().lines().last().unwrap();
    let mended = format!("{advice}\n{MERGED}");
    assert_eq!(messages(&checked(&[], "g.y", &mended)), [""; 0]);
    assert_eq!(run(&["trace", "b a a b"], "g.y", mended).status, 0);
}

#[test]
fn precedence_that_acts_alike_in_every_context_is_no_warning() {
    let calc = checked(&[], "g.rs", CALC_RS);
    assert_eq!(messages(&calc), [""; 0]);
    assert_eq!(calc["classes"]["lalr"], false);
    assert_eq!(calc["classes_with_precedence"]["lalr"], true);
}

#[test]
fn the_summary() {
    assert_eq!(
        printed(&["check"], "g.y", "%expect 1\n%%\ne: e '+' e | 'n'"),
        "g (g.y): 1 rule, 2 productions
  table    LALR(1), 5 states, 1 shift/reduce conflict, as declared
  classes  LL(1) no, LR(0) no, SLR(1) no, LALR(1) no, LR(1) no
"
    );
}

#[test]
fn a_conflict_in_a_rust_file_is_one_report_with_all_its_labels() {
    let output = run(&["check"], "g.rs", CALC_RS.replace("left \"+\";", "").replace('\n', "\r\n"));
    assert_eq!((output.status, output.err.matches("error: ").count()), (1, 1), "{}", output.err);
    assert!(output.err.contains("--> g.rs:21:9"), "{}", output.err);
    assert!(output.err.contains("21 |         l:expr \"+\" r:expr => l + r,"), "{}", output.err);
    assert!(output.err.contains("could be shifted here"), "{}", output.err);
}

#[test]
fn each_kind_of_double_entry_has_its_cause() {
    let causes = [
        ("A -> B x | y ; B -> A z", "2: not LL(1): `A` is left-recursive"),
        ("A -> N A x | y ; N -> ε", "2: not LL(1): `A` is left-recursive"),
        (
            "A -> x y z | x y w",
            "2: not LL(1): alternatives of `A` have the common prefix `\"x\" \"y\"`",
        ),
        (
            "A -> B | x y ; B -> x",
            "2: not LL(1): alternatives of `A` derive the common prefix \"x\"",
        ),
        (
            "S -> A x ; A -> x | ε",
            "3: not LL(1): `A` can be empty, and \"x\" can both start it and follow it",
        ),
        ("A -> B | ε ; B -> x | ε", "2: not LL(1): `A` can be empty in more than one way"),
    ];
    let check = |grammar| checked(&["--algorithm", "ll1"], "g.y", as_yacc(grammar));
    for (grammar, cause) in causes {
        assert_eq!(messages(&check(grammar)), [cause]);
    }
    assert_eq!(check(causes[0].0)["diagnostics"][0]["notes"][0], "A → B \"x\"\nB → A \"z\"");
}

#[test]
fn a_condition_on_the_target_is_judged_by_this_machine_and_a_feature_is_said_to_be_on() {
    let twins = |a: &str, b: &str| {
        let rules = format!("#[cfg({a})] pub s {{ A }} #[cfg({b})] pub s {{ A A }}");
        run(
            &["check"],
            "g.rs",
            format!("lr_runtime::grammar! {{ parser P; match u8 {{ 0 => A }} {rules} }}"),
        )
    };
    assert_eq!(twins("unix", "windows").status, 0);
    assert_eq!(twins("target_pointer_width = \"32\"", "target_pointer_width = \"64\"").status, 0);
    assert!(twins("feature = \"a\"", "feature = \"b\"").err.contains("taken to be on"));
}
