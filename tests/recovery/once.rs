//! Each action runs at most once for each node, whatever it is spelt like, and nothing is built to be dropped.

use lr_runtime::grammar;
use std::cell::Cell;

#[derive(Debug, PartialEq)]
pub enum Value<'src> {
    Number(&'src str),
    List(Vec<Self>),
}

thread_local!(static LISTS: Cell<usize> = const { Cell::new(0) });

/// It looks like the standard library's type.
struct Arc;

impl Arc {
    #[allow(clippy::new_ret_no_self)]
    fn new(items: Vec<Value<'_>>) -> Value<'_> {
        LISTS.set(LISTS.get() + 1);
        Value::List(items)
    }
}

grammar! {
    parser Counting;

    lexer &'src str { r"\s+" => _, digits @ r"[0-9]+" => NUMBER(digits: &'src str) }

    pub value -> Value<'src> { n:NUMBER => Value::Number(n), "[" items:list<value, ","> "]" => Arc::new(items) }
}

fn lists_in(value: &Value<'_>) -> usize {
    match value {
        Value::Number(_) => 0,
        Value::List(items) => 1 + items.iter().map(lists_in).sum::<usize>(),
    }
}

#[test]
fn a_long_chain_before_a_mistake_is_not_dropped_by_recursion() {
    struct Chain(Option<Box<Chain>>);
    grammar! {
        parser Dots;
        lexer &'src str { " " => _ }
        pub chain -> Chain { "x" => Chain(None), rest:chain "." "x" => Chain(Some(Box::new(rest))) }
    }
    let (mut rest, mut links) = (Dots::recover(&("x.".repeat(100_000) + ".x")).value.unwrap(), 0);
    while let Some(next) = rest.0 {
        (rest, links) = (*next, links + 1);
    }
    assert!(links >= 100_000);
}

#[test]
fn an_action_that_calls_a_function_runs_once_for_each_node() {
    for text in ["[[1], [2], [3]]", "[[1], [2] [3]]", "[[1], [2], [3],]", "[[1], [2], [3]"] {
        LISTS.set(0);
        let value = Counting::recover(text).value.unwrap();
        assert_eq!((lists_in(&value), LISTS.get()), (4, 4), "{text}");
    }
}

#[test]
fn an_action_that_can_panic_does_not_see_what_a_repair_undoes() {
    grammar! {
        parser First;
        lexer &'src str { " " => _, digits @ r"[0-9]+" => NUMBER(digits: &'src str) }
        pub first -> &'src str { "[" items:list<NUMBER, ","> "]" => items[0] }
    }
    assert_eq!(First::recover("[] 1, 2]").value, Some("1"));
}
