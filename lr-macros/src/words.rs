//! What can be told of the user's code from its tokens, without parsing it.

use lr_core::lower::TypeId;
use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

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

/// Whether an expression might do more than move, copy and calculate: it has a call, a macro, a
/// block, an assignment or a way out.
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

/// A part of a type that only a function's signature may leave unnamed, or undeclared.
pub enum Hole {
    /// `&` without a lifetime, or `'_`.
    Elided,
    Named(Lifetime),
    /// `impl`, with its bounds.
    Impl(TokenStream),
}

/// The type with each hole replaced by what `fill` gives. The lifetimes of `fn` and `Fn` types,
/// and those that `for<…>` declares, are their own.
pub fn fill_holes(ty: TokenStream, fill: &mut dyn FnMut(Hole) -> TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = ty.into_iter().collect();
    let (mut filled, mut bound, mut at) = (TokenStream::new(), Vec::new(), 0);
    while let Some(token) = tokens.get(at) {
        let start = at;
        at += 1;
        match token {
            // What follows is an array's length.
            _ if is(token, ';') => at = tokens.len(),
            _ if is(token, '&') && !tokens.get(at).is_some_and(starts_lifetime) => {
                let mut reference = proc_macro2::Punct::new('&', Spacing::Alone);
                reference.set_span(token.span());
                reference.to_tokens(&mut filled);
                filled.extend(fill(Hole::Elided));
                continue;
            }
            _ if is(token, '\'') => {
                if let Some(TokenTree::Ident(ident)) = tokens.get(at) {
                    at += 1;
                    if ident != "static" && !bound.contains(ident) {
                        let named = Lifetime { apostrophe: token.span(), ident: ident.clone() };
                        filled.extend(fill(if ident == "_" {
                            Hole::Elided
                        } else {
                            Hole::Named(named)
                        }));
                        continue;
                    }
                }
            }
            TokenTree::Ident(word) if word == "impl" => {
                at = end_of_type(&tokens, at);
                let bounds = fill_holes(tokens[start + 1..at].iter().cloned().collect(), fill);
                filled.extend(fill(Hole::Impl(bounds)));
                continue;
            }
            TokenTree::Ident(word) if word == "for" => {
                while let Some(token) = tokens.get(at).filter(|token| !is(token, '>')) {
                    if let TokenTree::Ident(lifetime) = token {
                        bound.push(lifetime.clone());
                    }
                    at += 1;
                }
            }
            TokenTree::Ident(word) if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|f| word == f) => {
                at = end_of_type(&tokens, at);
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                let mut inner = Group::new(group.delimiter(), fill_holes(group.stream(), fill));
                inner.set_span(group.span());
                inner.to_tokens(&mut filled);
                continue;
            }
            _ => {}
        }
        filled.extend(tokens[start..at].iter().cloned());
    }
    filled
}

/// Where the type that `at` is in ends: at a comma or at a `>` that it did not open.
fn end_of_type(tokens: &[TokenTree], mut at: usize) -> usize {
    let mut depth = 0;
    while let Some(token) = tokens.get(at) {
        let closes = is(token, '>') && !is(&tokens[at - 1], '-');
        if depth == 0 && (closes || is(token, ',')) {
            break;
        }
        depth += i32::from(is(token, '<')) - i32::from(closes);
        at += 1;
    }
    at
}

fn is(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

/// A `$l:lifetime` may come in a group without delimiters.
fn starts_lifetime(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().next().is_some_and(|first| is(&first, '\''))
        }
        _ => is(token, '\''),
    }
}

/// Like `action7`.
pub fn numbered(stem: &str, number: impl std::fmt::Display) -> Ident {
    Ident::new(&format!("{stem}{number}"), Span::call_site())
}

/// The number by which the stack of values knows a type.
pub fn tag(ty: TypeId) -> Literal {
    Literal::u32_unsuffixed(ty.0)
}

/// Without optimisation, inlined functions would each keep their own part of one large frame.
pub fn inline_if_optimised() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
