//! The names that `use` and `extern crate` bring into a block of Rust.

use proc_macro2::{Delimiter, TokenTree};
use std::collections::HashMap;

/// The first and the last segment of a path. They suffice to tell which crate's macro the path names.
#[derive(Clone)]
pub struct Ends {
    /// `None` for a path of one segment.
    pub root: Option<String>,
    pub name: String,
}

impl Ends {
    fn join(path: Option<Self>, name: String) -> Self {
        Self { root: path.map(|path| path.root.unwrap_or(path.name)), name }
    }
}

pub type Imports = HashMap<String, Ends>;

/// The imports among `tokens`, without those of inner blocks.
pub fn read(tokens: &[TokenTree]) -> Imports {
    let (mut imports, mut pending) = (Imports::new(), Vec::new());
    for item in tokens.split(|token| is_mark(token, ';')) {
        let start = (0..item.len()).rev().find(|&at| {
            is_word(&item[at], "use")
                || at > 0 && is_word(&item[at], "crate") && is_word(&item[at - 1], "extern")
        });
        pending.extend(start.map(|at| (None, item[at + 1..].to_vec())));
    }
    while let Some((prefix, trees)) = pending.pop() {
        for tree in trees.split(|token| is_mark(token, ',')) {
            let (mut path, mut local, mut renamed) = (prefix.clone(), None, false);
            for token in tree {
                match token {
                    TokenTree::Ident(word) if word == "as" => renamed = true,
                    TokenTree::Ident(word) if renamed => local = Some(word.to_string()),
                    TokenTree::Ident(word) if word == "self" && path.is_some() => {}
                    TokenTree::Ident(word) => {
                        local = Some(word.to_string());
                        path = Some(Ends::join(path, word.to_string()));
                    }
                    TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                        pending.push((path.take(), group.stream().into_iter().collect()));
                    }
                    _ if is_mark(token, ':') => {}
                    _ => path = None,
                }
            }
            imports.extend(local.zip(path));
        }
    }
    imports
}

/// What the path at the end of `tokens` stands for.
pub fn resolve(tokens: &[TokenTree], imports: &Imports) -> Option<Ends> {
    let [before @ .., TokenTree::Ident(name)] = tokens else { return None };
    let (mut before, mut root, name) = (before, None, name.to_string());
    while let [rest @ .., TokenTree::Ident(segment), first, second] = before
        && is_mark(first, ':')
        && is_mark(second, ':')
    {
        (before, root) = (rest, Some(segment.to_string()));
    }
    let mut path = match imports.get(&name) {
        Some(imported) if matches!(root.as_deref(), None | Some("self" | "super" | "crate")) => {
            imported.clone()
        }
        _ => Ends { root, name },
    };
    if let Some(Ends { root, name }) = path.root.as_ref().and_then(|root| imports.get(root)) {
        path.root = Some(root.as_ref().unwrap_or(name).clone());
    }
    Some(path)
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}
