//! Grammars whose automata are in the textbooks.

use lr_core::automaton::Algorithm::{self, Ielr, Lalr, Lr0, Lr1, Slr};
use lr_core::automaton::StateId;
use lr_core::collections::Id;
use lr_core::grammar::{Grammar, RuleId, Sets, TerminalId};
use lr_core::table::Action;
use lr_tests::{grammar, run, table, terminals};

pub const EXPRESSIONS: &str = "E -> E + T | T ; T -> T * F | F ; F -> ( E ) | id";
pub const ASSIGNMENTS: &str = "S -> L = R | R ; L -> * R | id ; R -> L";
pub const NOT_LALR: &str = "S -> a A d | b B d | a B e | b A e ; A -> c ; B -> c";
pub const FOUR_OPERATORS: &str = "e -> e + e | e - e | e * e | e / e | N";
pub const TWO_LEVELS: &str = "e -> e + e | e - e | t ; t -> t * t | t / t | a ; a -> N";
pub const DANGLING_ELSE: &str = "s -> if c then s | if c then s else s | x";
pub const TWO_WAYS: &str = "a -> id id | b ; b -> id id";

/// States, shift/reduce conflicts and reduce/reduce conflicts.
pub fn figures(grammar: &Grammar, algorithm: Algorithm) -> (usize, usize, usize) {
    let table = table(grammar, algorithm);
    let counts = table.conflict_counts();
    (table.states.len(), counts.shift_reduce, counts.reduce_reduce)
}

/// Algorithms before `weakest` have conflicts and the others none.
#[track_caller]
fn assert_class(text: &str, weakest: Algorithm, lr0_states: usize, lr1_states: Option<usize>) {
    for algorithm in Algorithm::ALL {
        let (states, shift_reduce, reduce_reduce) = figures(&grammar(text), algorithm);
        assert_eq!(shift_reduce + reduce_reduce == 0, algorithm >= weakest, "{algorithm:?}");
        let expected = if algorithm == Lr1 { lr1_states } else { Some(lr0_states) };
        assert!(expected.is_none_or(|expected| states == expected), "{algorithm:?}: {states}");
    }
}

#[test]
fn each_grammar_is_in_its_class() {
    assert_class(EXPRESSIONS, Slr, 12, Some(22));
    assert_class("E -> E + T | T ; T -> ( E ) | id", Lr0, 9, Some(16));
    assert_class("E -> T semi | T + E ; T -> int | ( E )", Lr0, 10, None);
    assert_class("E -> T | T + E ; T -> int | ( E )", Slr, 9, None);
    assert_class("e -> t + e | t ; t -> id * t | id", Slr, 8, None);
    assert_class("E -> E + ( E ) | int", Lr0, 7, Some(12));
    assert_class(ASSIGNMENTS, Lalr, 10, Some(14));
    let split = "s -> open | closed ; closed -> if c then closed else closed | x ;
        open -> if c then s | if c then closed else open";
    assert_class(split, Slr, 13, None);
}

#[test]
fn merging_states_can_make_conflicts() {
    let grammar = grammar(NOT_LALR);
    assert_eq!(figures(&grammar, Slr), (13, 0, 2));
    assert_eq!(figures(&grammar, Lalr), (13, 0, 2));
    assert_eq!(figures(&grammar, Ielr), (14, 0, 0));
    assert_eq!(figures(&grammar, Lr1), (14, 0, 0));
}

#[test]
fn ambiguous_grammars_have_conflicts_in_every_algorithm() {
    let cases =
        [(FOUR_OPERATORS, 16, 0), (TWO_LEVELS, 8, 0), (DANGLING_ELSE, 1, 0), (TWO_WAYS, 0, 1)];
    for (text, shift_reduce, reduce_reduce) in cases {
        for algorithm in [Slr, Lalr, Ielr, Lr1] {
            let (_, found_shift, found_reduce) = figures(&grammar(text), algorithm);
            assert_eq!((found_shift, found_reduce), (shift_reduce, reduce_reduce), "{text}");
        }
        assert!(!table(&grammar(text), Lr0).conflicts.is_empty());
    }
}

#[test]
fn an_expression_takes_fourteen_moves() {
    let grammar = grammar(EXPRESSIONS);
    for algorithm in [Slr, Lalr, Ielr, Lr1] {
        let table = table(&grammar, algorithm);
        let mut input = terminals(&grammar, "id * id + id").into_iter().peekable();
        let (mut stack, mut moves) = (vec![StateId(0)], Vec::new());
        loop {
            match table.action(stack[stack.len() - 1], *input.peek().unwrap_or(&TerminalId::END)) {
                Action::Shift(target) => {
                    input.next();
                    stack.push(target);
                    moves.push("shift".to_owned());
                }
                Action::Reduce(id) => {
                    let production = &grammar.productions[id];
                    stack.truncate(stack.len() - production.symbols.len());
                    stack.push(table.states[stack[stack.len() - 1]].goto(production.rule).unwrap());
                    moves.push(grammar.production_text(id).replace(' ', ""));
                }
                Action::Accept => break,
                Action::Error => panic!("refused after {moves:?}"),
            }
        }
        let expected = "shift F→id T→F shift shift F→id T→T*F E→T shift shift F→id T→F E→E+T";
        assert_eq!(moves.join(" "), expected);
    }
}

#[test]
fn follow_sets() {
    let grammar = grammar("e -> t + e | t ; t -> id * t | id");
    let follow = Sets::new(&grammar).follow(&grammar);
    let of = |rule| follow[RuleId::new(rule)].iter().collect::<Vec<_>>();
    assert_eq!(of(1), terminals(&grammar, "$"));
    assert_eq!(of(2), terminals(&grammar, "$ +"));
}

#[test]
fn nonassoc_refuses_the_second_operator() {
    let grammar = grammar("%nonassoc = ; e -> e = e | N");
    for algorithm in Algorithm::ALL {
        let table = table(&grammar, algorithm);
        assert_eq!(run(&grammar, &table, &terminals(&grammar, "N = N")).error, None);
        assert_eq!(run(&grammar, &table, &terminals(&grammar, "N = N = N")).error, Some(3));
    }
}
