//! Tells whether a grammar's actions only put values together.
//!
//! Such actions call none of the user's code, and cannot panic. So `recover` can simply try `parse` first and
//! drop what it built, where it must otherwise check the whole text before it runs an action. The test is
//! on tokens, and knows a constructor by its capital letter.

use crate::scope::Scope;
use crate::words::is;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The standard types whose `new` is as good as a constructor.
const TYPES: [&str; 5] = ["Arc", "Box", "Rc", "String", "Vec"];

/// The keywords by which code without an operator could still loop or run other code.
const KEYWORDS: [&str; 5] = ["await", "for", "loop", "unsafe", "while"];

pub fn actions_are_pure(scope: &Scope<'_>) -> bool {
    scope.parameters.is_empty()
        && scope.code.actions.values().iter().all(|action| is_pure(&action.body))
}

fn is_pure(code: &TokenStream) -> bool {
    let tokens = Vec::from_iter(code.clone());
    tokens.iter().enumerate().all(|(at, token)| match (token, &tokens[..at]) {
        (TokenTree::Literal(_), _) => true,
        (TokenTree::Ident(word), _) => !KEYWORDS.iter().any(|keyword| word == keyword),
        (_, [.., TokenTree::Ident(name)]) if is(token, '!') => name == "vec",
        (TokenTree::Punct(punct), _) => ",:.".contains(punct.as_char()),
        (TokenTree::Group(group), before) => {
            let is_known = match group.delimiter() {
                Delimiter::Parenthesis => ends_in_constructor(before) || starts_operand(before),
                Delimiter::Bracket => starts_operand(before),
                Delimiter::Brace | Delimiter::None => true,
            };
            is_known && is_pure(&group.stream())
        }
    })
}

/// Whether a bracket after these tokens is neither a call nor an index.
fn starts_operand(before: &[TokenTree]) -> bool {
    matches!(before, [] | [.., TokenTree::Punct(_)])
}

fn ends_in_constructor(tokens: &[TokenTree]) -> bool {
    use TokenTree::{Ident, Punct};
    match tokens {
        [.., dot, Ident(_)] if is(dot, '.') => false,
        [.., Ident(ty), Punct(_), Punct(_), Ident(new)] if new == "new" => {
            TYPES.iter().any(|known| ty == known)
        }
        [.., Ident(name)] => name.to_string().starts_with(char::is_uppercase),
        _ => false,
    }
}

#[test]
fn only_code_that_can_neither_call_nor_panic_is_pure() {
    let is_pure = |code: &str| is_pure(&code.parse().unwrap());
    for code in [
        "Expr::Binary(Box::new(l), Op::ADD, Box::new(r))",
        "Node { span: at.start..at.end, kind: Some((a, b.0)), ..base }",
        "{ (vec![], vec![E::One, e], [1, 2], Vec::new()) }",
    ] {
        assert!(is_pure(code), "{code}");
    }
    for code in [
        "count()",
        "Node::new(a)",
        "Box::new(Node::fresh(a))",
        "Node { a, ..parse(b) }",
        "vec![next_id()]",
        "vec![a; 2]",
        "text.parse()",
        "a.Shout()",
        "items[0]",
        "l / r",
        "l + r",
        "!a",
        "a?",
        "{ let Make = fresh; Make(a) }",
        "{ trace! { a } }",
        "(callback)(a)",
        "pair.0(a)",
        "count::<u8>()",
        "{ for _ in iterator {} }",
    ] {
        assert!(!is_pure(code), "{code}");
    }
}
