//! Tells whether a grammar's actions only build values.
//!
//! A parse by such actions that is dropped leaves no trace. So `recover` can simply try `parse` first,
//! where it must otherwise check the whole text before it runs an action. The test is on tokens, and
//! any call that it does not know counts as having effects.

use crate::scope::Scope;
use crate::words::is;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The standard types whose `new` only builds a value.
const TYPES: [&str; 5] = ["Arc", "Box", "Rc", "String", "Vec"];

/// The standard methods that change nothing but their receiver.
const METHODS: [&str; 7] = ["len", "parse", "push", "to_owned", "to_string", "to_vec", "unwrap"];

/// The keywords that may stand before parentheses.
const KEYWORDS: [&str; 6] = ["if", "in", "let", "match", "mut", "return"];

pub fn actions_are_pure(scope: &Scope<'_>) -> bool {
    scope.parameters.is_empty()
        && scope.code.actions.values().iter().all(|action| is_pure(&action.body))
}

fn is_pure(code: &TokenStream) -> bool {
    let tokens = Vec::from_iter(code.clone());
    tokens.iter().enumerate().all(|(at, token)| match token {
        // A name in capitals may be a `static`.
        TokenTree::Ident(word) => {
            let word = word.to_string();
            word.len() == 1 || word.contains(char::is_lowercase) && word != "unsafe"
        }
        TokenTree::Group(group) => {
            let is_call = group.delimiter() == Delimiter::Parenthesis;
            let is_known = match &tokens[..at] {
                [.., TokenTree::Ident(name), bang] if is(bang, '!') => name == "vec",
                [.., TokenTree::Group(_), bang] if is(bang, '!') => false,
                before => !is_call || ends_in_pure_callee(before),
            };
            is_known && is_pure(&group.stream())
        }
        _ => true,
    })
}

/// Whether parentheses after these tokens call nothing, a constructor, or a known function.
fn ends_in_pure_callee(tokens: &[TokenTree]) -> bool {
    use TokenTree::{Group, Ident, Literal, Punct};
    let is_among =
        |word: &proc_macro2::Ident, known: &[&str]| known.iter().any(|each| word == each);
    match tokens {
        [.., dot, Ident(method)] if is(dot, '.') => is_among(method, &METHODS),
        [.., Ident(ty), Punct(_), Punct(_), Ident(new)] if new == "new" => is_among(ty, &TYPES),
        [.., Ident(name)] => {
            name.to_string().starts_with(char::is_uppercase) || is_among(name, &KEYWORDS)
        }
        [.., first, second] if is(first, '=') && is(second, '>') => true,
        // A callee with one type argument, as in `text.parse::<f64>()`.
        [callee @ .., Punct(_), Punct(_), open, Ident(_), close]
            if is(open, '<') && is(close, '>') =>
        {
            matches!(callee, [.., Ident(_)]) && ends_in_pure_callee(callee)
        }
        [.., Punct(punct)] => !">?".contains(punct.as_char()),
        [.., Group(_) | Literal(_)] => false,
        [] => true,
    }
}

#[test]
fn only_code_that_calls_nothing_unknown_is_pure() {
    let is_pure = |code: &str| is_pure(&code.parse().unwrap());
    for code in [
        "l + (r * 2)",
        "Expr::Binary(Box::new(l), op, Box::new(r))",
        "Node { span: at.start..at.end, kind: Some((a, b)) }",
        "{ let (mut list, _) = pair; list.push(text[1..text.len() - 1].to_owned()); list }",
        "match n.parse::<f64>()? { 0.0 => (vec![], 0), _ => (vec![E::One], 1) }",
    ] {
        assert!(is_pure(code), "{code}");
    }
    for code in [
        "count()",
        "Node::new(a)",
        "Box::new(Node::fresh(a))",
        "vec![next_id()]",
        "a.into()",
        "a.Shout()",
        "list.map(log)",
        "QUEUE.push(a)",
        "{ println!(\"{a}\"); a }",
        "{ trace! { a } }",
        "(callback)(a)",
        "pair.0(a)",
        "callback?(a)",
        "count::<u8>()",
        "count::<Vec<u8>>()",
        "unsafe { *pointer += 1 }",
    ] {
        assert!(!is_pure(code), "{code}");
    }
}
