//! Grammars of the textbooks, with their known answers, as yacc files and as `grammar!`.

use crate::support::{EXPRESSIONS, as_rust, as_yacc, checked, counts, messages, run, squeezed};
use serde_json::Value;

const PREDICTIVE: &str = "E -> T X ; X -> + E | ε ; T -> ( E ) | int Y ; Y -> * T | ε";

/// The output of a command, which must be the same for both ways to write the grammar.
fn lines(arguments: &[&str], grammar: &str) -> Vec<String> {
    let output = run(arguments, "g.y", as_yacc(grammar));
    assert_eq!(output.status, 0, "{}", output.err);
    assert_eq!(output, run(arguments, "g.rs", as_rust(grammar)));
    squeezed(&output.out)
}

fn check(algorithm: &str, grammar: &str) -> Value {
    let yacc = checked(&["--algorithm", algorithm], "g.y", as_yacc(grammar));
    let rust = checked(&["--algorithm", algorithm], "g.rs", as_rust(grammar));
    for key in ["states", "shift_reduce", "reduce_reduce", "classes", "double_entries"] {
        assert_eq!(yacc[key], rust[key], "{key} of {grammar}");
    }
    assert_eq!(yacc["algorithm"], algorithm);
    yacc
}

fn classes(grammar: &str) -> String {
    let classes = &check("lalr", grammar)["classes"];
    let members = ["ll1", "lr0", "slr", "lalr", "lr1"].into_iter().filter(|&c| classes[c] == true);
    Vec::from_iter(members).join(" ")
}

#[test]
fn states_conflicts_and_classes() {
    type Known = (&'static str, &'static str, &'static [(&'static str, [u64; 3])]);
    let known: [Known; 13] = [
        (
            EXPRESSIONS,
            "slr lalr lr1",
            &[("slr", [12, 0, 0]), ("lalr", [12, 0, 0]), ("lr1", [22, 0, 0])],
        ),
        (
            "E -> E + T | T ; T -> ( E ) | id",
            "lr0 slr lalr lr1",
            &[("lr0", [9, 0, 0]), ("lr1", [16, 0, 0])],
        ),
        ("E -> T \";\" | T + E ; T -> int | ( E )", "lr0 slr lalr lr1", &[("lr0", [10, 0, 0])]),
        (
            "E -> T | T + E ; T -> int | ( E )",
            "slr lalr lr1",
            &[("lr0", [9, 1, 0]), ("slr", [9, 0, 0])],
        ),
        ("e -> t + e | t ; t -> id * t | id", "slr lalr lr1", &[("slr", [8, 0, 0])]),
        ("E -> E + ( E ) | int", "lr0 slr lalr lr1", &[("lalr", [7, 0, 0]), ("lr1", [12, 0, 0])]),
        (
            "S -> L = R | R ; L -> * R | id ; R -> L",
            "lalr lr1",
            &[("slr", [10, 1, 0]), ("lalr", [10, 0, 0]), ("lr1", [14, 0, 0])],
        ),
        (
            "S -> a A d | b B d | a B e | b A e ; A -> c ; B -> c",
            "lr1",
            &[("lalr", [13, 0, 2]), ("ielr", [14, 0, 0]), ("lr1", [14, 0, 0])],
        ),
        ("e -> e + e | e - e | e * e | e / e | N", "", &[("lalr", [11, 16, 0])]),
        ("e -> e + e | e - e | t ; t -> t * t | t / t | a ; a -> N", "", &[("lalr", [13, 8, 0])]),
        ("s -> if c then s | if c then s else s | x", "", &[("lalr", [9, 1, 0])]),
        (
            "s -> o | k ; o -> if c then s | if c then k else o ; k -> x | if c then k else k",
            "slr lalr lr1",
            &[],
        ),
        ("a -> id id | b ; b -> id id", "", &[("lalr", [5, 0, 1])]),
    ];
    for (grammar, members, tables) in known {
        assert_eq!(classes(grammar), members, "{grammar}");
        for (algorithm, expected) in tables {
            assert_eq!(counts(&check(algorithm, grammar)), *expected, "{algorithm}: {grammar}");
        }
    }
}

#[test]
fn the_dangling_else_is_ambiguous_and_a_grammar_beyond_lalr_is_not() {
    let dangling = check("lalr", "s -> if c then s | if c then s else s | x");
    assert_eq!((&dangling["examples"], &dangling["unifying_examples"]), (&1.into(), &1.into()));
    let notes = dangling["diagnostics"][0]["notes"].as_array().unwrap();
    let example = "if c then if c then s • else s";
    let shown = |note: &Value| squeezed(note.as_str().unwrap()).iter().any(|line| line == example);
    assert!(notes.iter().any(shown), "{notes:#?}");

    let beyond = check("lalr", "S -> a A d | b B d | a B e | b A e ; A -> c ; B -> c");
    assert_eq!((&beyond["examples"], &beyond["unifying_examples"]), (&1.into(), &0.into()));
}

#[test]
fn action_and_goto() {
    let printed = run(&["table", "--algorithm", "slr"], "g.y", as_yacc(EXPRESSIONS)).out;
    let expected = r#"1  E → E "+" T
2  E → T
3  T → T "*" F
4  T → F
5  F → "(" E ")"
6  F → "id"

state │ "+"  "*"  "("  ")"  "id"  $   │ E  T   F
0     │           s1        s2        │ 3  4   5
1     │           s1        s2        │ 6  4   5
2     │ r6   r6        r6         r6  │
3     │ s7                        acc │
4     │ r2   s8        r2         r2  │
5     │ r4   r4        r4         r4  │
6     │ s7             s9             │
7     │           s1        s2        │    10  5
8     │           s1        s2        │        11
9     │ r5   r5        r5         r5  │
10    │ r1   s8        r1         r1  │
11    │ r3   r3        r3         r3  │
"#;
    assert_eq!(printed, expected);
    let conflicted = lines(&["table"], "e -> e + e | N");
    assert!(conflicted.contains(&"4 │ s3/r1 r1 │".to_owned()), "{conflicted:#?}");
}

#[test]
fn fourteen_moves() {
    let expected = "\
        move stack input handle action
        1 0 id * id + id $ shift 2
        2 0 id 2 * id + id $ id reduce 6: F → id
        3 0 F 5 * id + id $ F reduce 4: T → F
        4 0 T 4 * id + id $ shift 8
        5 0 T 4 * 8 id + id $ shift 2
        6 0 T 4 * 8 id 2 + id $ id reduce 6: F → id
        7 0 T 4 * 8 F 11 + id $ T * F reduce 3: T → T * F
        8 0 T 4 + id $ T reduce 2: E → T
        9 0 E 3 + id $ shift 7
        10 0 E 3 + 7 id $ shift 2
        11 0 E 3 + 7 id 2 $ id reduce 6: F → id
        12 0 E 3 + 7 F 5 $ F reduce 4: T → F
        13 0 E 3 + 7 T 10 $ E + T reduce 1: E → E + T
        14 0 E 3 $ accept

        rightmost derivation
        E
        ⇒ E + T
        ⇒ E + F
        ⇒ E + id
        ⇒ T + id
        ⇒ T * F + id
        ⇒ T * id + id
        ⇒ F * id + id
        ⇒ id * id + id

        parse tree";
    assert_eq!(lines(&["trace", "id * id + id"], EXPRESSIONS)[..28], squeezed(expected)[..]);
}

#[test]
fn first_and_follow() {
    let has = |grammar, expected: &str| {
        let printed = lines(&["sets"], grammar);
        squeezed(expected).iter().for_each(|line| assert!(printed.contains(line), "{printed:#?}"));
    };
    has("e -> t + e | t ; t -> id * t | id", "FOLLOW(e) = {$}\nFOLLOW(t) = {+, $}");
    has(
        PREDICTIVE,
        "nullable = {X, Y}
        FIRST(E) = {(, int}\nFIRST(T) = {(, int}\nFIRST(X) = {+, ε}\nFIRST(Y) = {*, ε}
        FOLLOW(E) = {), $}\nFOLLOW(X) = {), $}\nFOLLOW(T) = {+, ), $}\nFOLLOW(Y) = {+, ), $}",
    );
    has(
        "X -> Y Z a ; Y -> ε | b ; Z -> c | W ; W -> ε | d",
        "FIRST(X) = {a, b, c, d}\nFIRST(Y) = {b, ε}\nFIRST(Z) = {c, d, ε}",
    );
}

#[test]
fn the_predictive_table_and_its_ten_moves() {
    assert_eq!(classes(PREDICTIVE), "ll1 slr lalr lr1");
    assert_eq!(messages(&check("ll1", PREDICTIVE)), [""; 0]);
    let table = "\
        rule │ + │ ( │ ) │ int │ * │ $
        E │ │ T X │ │ T X │ │
        X │ + E │ │ ε │ │ │ ε
        T │ │ ( E ) │ │ int Y │ │
        Y │ ε │ │ ε │ │ * T │ ε";
    assert_eq!(lines(&["table", "--algorithm", "ll1"], PREDICTIVE), squeezed(table));
    let trace = "\
        move stack input action
        1 E $ int * int $ E → T X
        2 T X $ int * int $ T → int Y
        3 int Y X $ int * int $ match int
        4 Y X $ * int $ Y → * T
        5 * T X $ * int $ match *
        6 T X $ int $ T → int Y
        7 int Y X $ int $ match int
        8 Y X $ $ Y → ε
        9 X $ $ X → ε
        10 $ $ accept

        leftmost derivation
        E
        ⇒ T X
        ⇒ int Y X
        ⇒ int * T X
        ⇒ int * int Y X
        ⇒ int * int X
        ⇒ int * int";
    let printed = lines(&["trace", "--algorithm", "ll1", "int * int"], PREDICTIVE);
    assert_eq!(printed[..20], squeezed(trace)[..]);
}

#[test]
fn common_prefixes_and_left_recursion() {
    assert_eq!(
        messages(&check("ll1", "E -> T + E | T ; T -> int | int * T | ( E )")),
        [
            "2: not LL(1): alternatives of `E` have the common prefix `T`",
            "3: not LL(1): alternatives of `T` have the common prefix `\"int\"`",
        ]
    );
    let recursive = check("ll1", "S -> S a | b");
    assert_eq!(messages(&recursive), ["2: not LL(1): `S` is left-recursive"]);
    assert_eq!(recursive["diagnostics"][0]["notes"][1], "more than one entry at [S, \"b\"]");
    assert_eq!(recursive["double_entries"], 1);
    assert_eq!(lines(&["table", "--algorithm", "ll1"], "S -> S a | b")[1], "S │ │ S a / b │");
}
