//! Where actions only build values, `recover` first tries `parse`. Nobody must be able to tell.

use lr_runtime::{ParseError, grammar};
use lr_tests::Rng;
use std::cell::Cell;
use std::num::ParseIntError;

#[derive(Debug, PartialEq)]
pub enum Value {
    Number(u8),
    List(Vec<Value>),
}

thread_local!(static LISTS: Cell<usize> = const { Cell::new(0) });

fn counted(items: Vec<Value>) -> Value {
    LISTS.set(LISTS.get() + 1);
    Value::List(items)
}

macro_rules! lists {
    ($name:ident, $($make:tt)*) => {
        grammar! {
            #[max_depth(12)]
            parser $name;
            type Error = ParseIntError;

            lexer &str { r"\s+" => _, #[insert(0)] digits @ r"[0-9]+" => NUMBER(digits.parse()?: u8) }

            pub value -> Value {
                n:NUMBER => Value::Number(n),
                "[" items:list<value, ","> "]" => $($make)*(items),
                #[error("write `[]`")] "nil" => Value::List(vec![]),
            }
        }
    };
}

lists!(Pure, Value::List);
lists!(Counting, counted);

fn lists_in(value: &Value) -> usize {
    match value {
        Value::Number(_) => 0,
        Value::List(items) => 1 + items.iter().map(lists_in).sum::<usize>(),
    }
}

#[test]
fn the_result_is_that_of_actions_with_effects() {
    let (mut rng, mut valid, mut failed_actions) = (Rng(1), 0, 0);
    let good = "[ [ 1 , 2 ] ,\n [ [ ] , [ 3 ] ] ,\n 4 ]";
    for _ in 0..1_500 {
        let mut words = Vec::from_iter(good.split(' '));
        for _ in 0..rng.below(3) {
            let at = rng.below(words.len());
            words[at] = rng.pick(&["", "[", "]", ",", "7", "300", "nil", "?", "[[[[[[[[[[[["]);
        }
        let text = words.join(" ");
        let (pure, counting) = (Pure::recover(&text), Counting::recover(&text));
        assert_eq!(pure.value, counting.value, "{text}");
        assert_eq!(format!("{:?}", pure.errors), format!("{:?}", counting.errors), "{text}");
        valid += usize::from(pure.errors.is_empty());
        failed_actions += usize::from(matches!(pure.errors[..], [ParseError::Action { .. }]));
    }
    assert!((400..1_000).contains(&valid) && failed_actions > 10, "{valid}, {failed_actions}");
}

#[test]
fn an_action_that_calls_a_function_runs_once_for_each_node() {
    for text in ["[[1], [2], [3]]", "[[1], [2] [3]]", "[[1], [2], [3],]", "[[1], [2], [3]"] {
        LISTS.set(0);
        let value = Counting::recover(text).value.unwrap();
        assert_eq!((lists_in(&value), LISTS.get()), (4, 4), "{text}");
    }
}
