//! Where actions only put values together, `recover` first tries `parse`. The result must be the same.

use lr_runtime::{ParseError, grammar};
use lr_tests::Rng;
use std::cell::Cell;

#[derive(Debug, PartialEq)]
pub enum Value<'src> {
    Number(&'src str),
    List(Vec<Self>),
}

thread_local!(static LISTS: Cell<usize> = const { Cell::new(0) });

fn counted(items: Vec<Value<'_>>) -> Value<'_> {
    LISTS.set(LISTS.get() + 1);
    Value::List(items)
}

macro_rules! lists {
    ($name:ident, $($make:tt)*) => {
        grammar! {
            #[max_depth(12)]
            parser $name;

            lexer &'src str { r"\s+" => _, #[insert("")] digits @ r"[0-9]+" => NUMBER(digits: &'src str) }

            pub value -> Value<'src> {
                n:NUMBER => Value::Number(n),
                "[" items:list<value, ","> "]" => $($make)*(items),
                #[error("write `[]`")] "nil" => Value::List(vec![]),
            }
        }
    };
}

lists!(Pure, Value::List);
lists!(Counting, counted);

fn lists_in(value: &Value<'_>) -> usize {
    match value {
        Value::Number(_) => 0,
        Value::List(items) => 1 + items.iter().map(lists_in).sum::<usize>(),
    }
}

#[test]
fn the_result_is_that_of_actions_with_effects() {
    let (mut rng, mut valid, mut too_deep) = (Rng(1), 0, 0);
    let good = "[ [ 1 , 2 ] ,\n [ [ ] , [ 3 ] ] ,\n 4 ]";
    for _ in 0..1_500 {
        let mut words = Vec::from_iter(good.split(' '));
        for _ in 0..rng.below(3) {
            let at = rng.below(words.len());
            words[at] = rng.pick(&["", "[", "]", ",", "7", "nil", "?", "[[[[[[[[[[[["]);
        }
        let text = words.join(" ");
        let (pure, counting) = (Pure::recover(&text), Counting::recover(&text));
        assert_eq!(pure.value, counting.value, "{text}");
        assert_eq!(format!("{:?}", pure.errors), format!("{:?}", counting.errors), "{text}");
        valid += usize::from(pure.errors.is_empty());
        too_deep += usize::from(matches!(pure.errors[..], [ParseError::TooDeep { .. }]));
    }
    assert!((400..1_000).contains(&valid) && too_deep > 10, "{valid}, {too_deep}");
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
