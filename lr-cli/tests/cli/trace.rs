//! How `trace` reads its input, and how it ends.

use crate::support::{CALC_RS, CALC_Y, EXPRESSIONS, as_yacc, printed, run};

#[test]
fn a_terminal_goes_by_any_of_its_names() {
    let plain = printed(&["trace", r"- number ** NAME '\n'"], "g.y", CALC_Y);
    assert_eq!(printed(&["trace", r#"'-' NUM POW NAME '\n' $"#], "g.y", CALC_Y), plain);
    assert_eq!(printed(&["trace", r#"-"number"**NAME'\n'"#], "g.y", CALC_Y), plain);
    let plain = printed(&["trace", "Num + Num"], "g.rs", CALC_RS);
    assert_eq!(printed(&["trace", "Num Plus Num"], "g.rs", CALC_RS), plain);
    assert_eq!(run(&["trace", "NumNum"], "g.rs", CALC_RS).status, 2);
}

#[test]
fn the_tree_shows_empty_rules() {
    let trace = printed(&["trace", "a b"], "g.y", as_yacc("S -> A b ; A -> a A | ε"));
    let tree = "parse tree\nS\n├─ A\n│  ├─ \"a\"\n│  └─ A\n│     └─ ε\n└─ \"b\"\n";
    assert!(trace.ends_with(tree), "{trace}");
}

#[test]
fn another_start_symbol_can_be_chosen() {
    assert_eq!(run(&["trace", "Num Num"], "g.rs", CALC_RS).status, 1);
    assert_eq!(run(&["trace", "--start", "numbers", "Num Num"], "g.rs", CALC_RS).status, 0);
}

#[test]
fn a_rejection_lists_exactly_what_could_have_come() {
    let predictive = "E -> T X ; X -> + E | ε ; T -> F Y ; Y -> * T | ε ; F -> ( E ) | id";
    for (algorithm, grammar) in
        [("lr0", "E -> E + id | id"), ("lalr", EXPRESSIONS), ("ll1", predictive)]
    {
        let output = run(&["trace", "--algorithm", algorithm, "id +"], "g.y", as_yacc(grammar));
        assert_eq!(output.status, 1);
        assert!(output.out.ends_with("error\n") && output.err.contains("the input ends too soon"));
    }
    for (algorithm, grammar) in [("lalr", EXPRESSIONS), ("ll1", predictive)] {
        let output = run(&["trace", "--algorithm", algorithm, "id )"], "g.y", as_yacc(grammar));
        assert_eq!(output.err, "error: unexpected \")\" at terminal 2; expected \"+\", \"*\", $\n");
    }
}

#[test]
fn the_predictive_parser_stops_at_a_double_entry() {
    let output = run(&["trace", "--algorithm", "ll1", "b a"], "g.y", as_yacc("S -> S a | b"));
    assert_eq!(output.status, 1);
    assert!(output.err.contains("at [S, \"b\"] the table has S → S \"a\" and S → \"b\""));
}

#[test]
fn a_parser_that_reduces_for_ever_is_cut_off() {
    let grammar = "%start s\n%%\nn: ;\ns: n s 'x' | m 'y';\nm: ;";
    let output = run(&["trace", "y"], "g.y", grammar);
    assert!(
        output.status == 1 && output.err.contains("the limit of 20000 moves"),
        "{}",
        output.err
    );
    assert!(output.out.contains("reduce 1: n → ε (conflict)"));
}
