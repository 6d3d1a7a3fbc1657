//! What can be told of the user's code from its tokens, without parsing it.

use lr_core::lower::TypeId;
use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

pub fn has_string(tokens: &TokenStream) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Literal(literal) => literal.to_string().ends_with(['"', '#']),
        TokenTree::Group(group) => has_string(&group.stream()),
        _ => false,
    })
}

/// Whether a pattern may leave a part of what it matches unused: it has `_`, `_name` or `..`.
pub fn has_wildcard(pattern: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = pattern.clone().into_iter().collect();
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Ident(word) => {
            word.to_string().starts_with('_') && !word.to_string().starts_with("__")
        }
        TokenTree::Group(group) => has_wildcard(&group.stream()),
        // In a range, a bound or `=` follows the dots.
        _ => is(token, '.') && tokens.get(at + 1).is_none_or(|next| is(next, ',')),
    })
}

/// Whether an expression might do more than move, copy and calculate: it has a call, a macro, a block,
/// an assignment, a `?` or a `return`.
pub fn has_effects(tokens: &TokenStream) -> bool {
    let mut after_operand = false;
    tokens.clone().into_iter().any(|token| {
        let is_callee = !matches!(&token, TokenTree::Punct(punct) if punct.as_char() != '>');
        let is_called = std::mem::replace(&mut after_operand, is_callee);
        match token {
            TokenTree::Group(group) => {
                is_called || group.delimiter() == Delimiter::Brace || has_effects(&group.stream())
            }
            TokenTree::Punct(punct) => "!?=".contains(punct.as_char()),
            TokenTree::Ident(word) => word == "return",
            TokenTree::Literal(_) => false,
        }
    })
}

pub fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

pub fn is(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

/// Whether a pattern may need the reference itself and not its referent: it has a `&`, or may bind the
/// whole token.
pub fn takes_reference(pattern: &TokenStream) -> bool {
    let text = pattern.to_string();
    text.contains(['&', '@']) || !text.contains(['(', '[', '{'])
}

/// Like `action7`.
pub fn numbered(stem: &str, number: impl std::fmt::Display) -> Ident {
    Ident::new(&format!("{stem}{number}"), Span::call_site())
}

/// The number by which the stack of values knows a type.
pub fn tag(ty: TypeId) -> Literal {
    Literal::u32_unsuffixed(ty.0)
}

/// Forces inlining, except in a debug build. There each inlined function would keep its own stack
/// slots, which makes one very large frame.
pub fn inline_if_optimised() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// The user's visibility as our own tokens. An item that started with theirs would get their lints.
pub fn own_visibility(visibility: &TokenStream) -> TokenStream {
    let mut trees = Vec::from_iter(visibility.clone());
    if let [TokenTree::Group(group)] = &trees[..] {
        return own_visibility(&group.stream());
    }
    trees.iter_mut().for_each(|tree| tree.set_span(Span::call_site()));
    trees.into_iter().collect()
}
