//! Hides the expressions in a type from syn. Which of them it can read depends on its feature
//! `full`, which any other crate of a build may turn on, so they are all left to rustc.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

const MASK: &str = "__lr_constant";

pub(super) fn is_punct(tree: &TokenTree, c: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == c)
}

pub(super) fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), inside);
    new.set_span(group.span());
    new.into()
}

/// Wraps each array length and each `{ constant }` in a macro call, which syn does not look into. This
/// recurses, so the tokens must be within the limit on a type's nesting.
pub(super) fn mask(tokens: TokenStream) -> TokenStream {
    let (mut masked, mut trees) = (Vec::new(), tokens.into_iter());
    while let Some(tree) = trees.next() {
        let in_macro =
            matches!(&masked[..], [.., TokenTree::Ident(_), bang] if is_punct(bang, '!'));
        match &tree {
            TokenTree::Group(_) if in_macro => masked.push(tree),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                masked.extend(quote!(__lr_constant! { #tree }));
            }
            TokenTree::Group(group) => masked.push(regroup(group, mask(group.stream()))),
            _ if is_punct(&tree, ';') => {
                let length = TokenStream::from_iter(trees);
                masked.push(tree);
                if !length.is_empty() {
                    masked.extend(quote!(__lr_constant! { #length }));
                }
                break;
            }
            _ => masked.push(tree),
        }
    }
    TokenStream::from_iter(masked)
}

/// Undoes `mask` in tokens that were printed from a syn tree.
pub fn unmask(tokens: TokenStream) -> TokenStream {
    let (mut plain, mut trees) = (Vec::new(), tokens.into_iter());
    while let Some(tree) = trees.next() {
        match &tree {
            TokenTree::Ident(word) if word == MASK => {
                if let Some(TokenTree::Group(group)) = trees.nth(1) {
                    plain.extend(group.stream());
                }
            }
            TokenTree::Group(group) => plain.push(regroup(group, unmask(group.stream()))),
            _ => plain.push(tree),
        }
    }
    TokenStream::from_iter(plain)
}
