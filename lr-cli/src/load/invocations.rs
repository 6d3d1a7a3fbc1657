//! Finds the calls of our `grammar!` in a Rust file, under whatever name the file gives it.

use super::imports::{self, Ends, Imports, is_mark, is_word};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use std::rc::Rc;

/// Gives the names by which the file's package knows `lr-runtime`, if cargo can tell. It runs cargo, so
/// it is called only as a last resort.
pub type RuntimeNames<'a> = &'a dyn Fn() -> Option<Vec<String>>;

/// Returns the span of the macro's name and the body of each call, in source order. A call inside a
/// `macro_rules!` is left out if it has a `$`, since it is then only a pattern for grammars.
pub fn find(file: TokenStream, runtime_names: RuntimeNames<'_>) -> Vec<(Span, Group)> {
    let (mut found, mut pending) = (Vec::new(), vec![(file, false, Rc::<Imports>::default())]);
    while let Some((stream, in_macro, mut scope)) = pending.pop() {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        for (name, path) in imports::read(&tokens) {
            Rc::make_mut(&mut scope).insert(name, path);
        }
        for (at, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            let called = match &tokens[..at] {
                [path @ .., bang] if is_mark(bang, '!') => imports::resolve(path, &scope),
                _ => None,
            };
            let Some(path) = called.filter(|path| path.name == "grammar") else {
                let defines =
                    matches!(&tokens[..at], [.., word, _, _] if is_word(word, "macro_rules"));
                pending.push((group.stream(), in_macro || defines, Rc::clone(&scope)));
                continue;
            };
            let is_pattern = in_macro && descendants(group).any(|(token, _)| is_mark(&token, '$'));
            if !is_pattern && is_ours(&path, group, runtime_names) {
                found.push((tokens[at - 2].span(), group.clone()));
            }
        }
    }
    found.sort_by_key(|(call, _)| call.byte_range().start);
    found
}

/// Whether this `grammar!` is ours. Any crate may re-export the macro, so a body that starts with our
/// header counts whatever the path. Otherwise the path decides, so that a broken header is still
/// reported.
fn is_ours(path: &Ends, body: &Group, runtime_names: RuntimeNames<'_>) -> bool {
    match path.root.as_deref() {
        Some("lr_runtime") => true,
        _ if has_header(body) => true,
        None | Some("crate" | "self" | "super") => {
            runtime_names().is_none_or(|names| !names.is_empty())
        }
        Some(root) => runtime_names().is_some_and(|names| names.iter().any(|name| name == root)),
    }
}

/// Whether `parser Name` comes first, after any attributes and visibility.
fn has_header(body: &Group) -> bool {
    let mut tokens = body.stream().into_iter().skip_while(|token| match token {
        TokenTree::Group(group) => group.delimiter() != Delimiter::Brace,
        _ => is_mark(token, '#') || is_mark(token, '!') || is_word(token, "pub"),
    });
    tokens.next().is_some_and(|first| is_word(&first, "parser"))
        && matches!(tokens.next(), Some(TokenTree::Ident(_)))
}

/// Every token inside `group`, with the number of brackets around it.
pub fn descendants(group: &Group) -> impl Iterator<Item = (TokenTree, usize)> {
    let mut open = vec![group.stream().into_iter()];
    std::iter::from_fn(move || {
        loop {
            let depth = open.len();
            let Some(token) = open.last_mut()?.next() else {
                open.pop();
                continue;
            };
            if let TokenTree::Group(inner) = &token {
                open.push(inner.stream().into_iter());
            }
            return Some((token, depth));
        }
    })
}
