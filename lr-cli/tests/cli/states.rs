//! Item sets, as text and as DOT.

use crate::support::{as_yacc, printed, random_yacc, run, squeezed};
use lr_tests::Rng;

/// Example 4.54 of Aho, Lam, Sethi and Ullman's "Compilers".
const PAIRS: &str = "S -> C C ; C -> c C | d";

#[test]
fn items_have_the_lookaheads_of_their_algorithm() {
    let kernels = |algorithm| {
        let lines =
            squeezed(&printed(&["states", "--algorithm", algorithm], "g.y", as_yacc(PAIRS)));
        Vec::from_iter(lines.into_iter().filter(|line| line.starts_with("C → c • C")))
    };
    assert_eq!(kernels("lr1"), ["C → c • C [c, d]", "C → c • C [$]"]);
    assert_eq!(kernels("lalr"), ["C → c • C [c, d, $]"]);
    assert_eq!(kernels("slr"), ["C → c • C"]);
}

#[test]
fn the_lookaheads_of_a_complete_item_are_those_that_it_is_reduced_on() {
    let (mut rng, mut compared) = (Rng(7), 0);
    for algorithm in ["lalr", "ielr", "lr1"].repeat(10) {
        let mut grammar = random_yacc(&mut rng).replace("%prec LEVEL", "");
        for directive in ["%left", "%right", "%nonassoc", "%precedence"] {
            grammar = grammar.replace(directive, "%token");
        }
        for state in
            run(&["states", "--algorithm", algorithm], "g.y", &grammar).out.split("\nstate ")
        {
            let lines = squeezed(state);
            for (item, set) in lines.iter().filter_map(|line| line.split_once(" • [")) {
                let (start, item) =
                    (format!("{} reduce", &set[..set.len() - 1]), format!(": {item}"));
                assert!(
                    lines.iter().any(|l| l.starts_with(&start) && l.contains(&item)),
                    "{state}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 200);
}

#[test]
fn a_state_tells_what_precedence_decided_and_what_it_left() {
    let grammar = "%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | e '?' | 'n'";
    let expected = "\
state 6
  e → e • '<' e  ['<', '+', '?', $]
  e → e '<' e •  ['<', '+', '?', $]
  e → e • '+' e  ['<', '+', '?', $]
  e → e • '?'    ['<', '+', '?', $]

  '+'     shift 4
  '?'     shift 5
  '?', $  reduce 1: e → e '<' e
  settled on '<': error, not shift or reduce 1, as their level is non-associative
  settled on '+': shift, not reduce 1, as the terminal binds tighter
  conflict on '?': shift or reduce 1; the parser shifts
";
    assert_eq!(printed(&["states", "--state", "6"], "g.y", grammar), expected);
}

#[test]
fn long_lists_are_cut_unless_the_state_is_picked() {
    let words = Vec::from_iter((0..50).map(|n| format!("t{n}")));
    let grammar = as_yacc(&format!("S -> W W ; W -> {}", words.join(" | ")));
    let cut = printed(&["states"], "g.y", &grammar);
    assert!(cut.contains("and 51 predicted items") && cut.contains("\"t15\" and 35 more]"));
    let full = printed(&["states", "--state", "0"], "g.y", &grammar);
    assert_eq!(full.matches("\"t48\", \"t49\"]").count(), 50);
}

#[test]
fn names_stay_text_in_dot() {
    let expected = r#"digraph "g" {
  rankdir=LR
  node [shape=box, fontname=monospace]
  edge [fontname=monospace]
  0 [label="0\n$accept → • s $\ls → • \"\\\"]\\\\N&amp;lt;\"  [$]\l"]
  0 -> 2 [label="s"]
  0 -> 1 [label="\"\\\"]\\\\N&amp;lt;\""]
  1 [label="1\ns → \"\\\"]\\\\N&amp;lt;\" •  [$]\l"]
  2 [label="2\n$accept → s • $\l", peripheries=2]
}
"#;
    assert_eq!(printed(&["states", "--format", "dot"], "g.y", r#"%% s: "\"]\\N&lt;""#), expected);
}
