//! What the methods of typed nodes call. `lr_core::lower::nodes` explains the labels.

use crate::lines::is_break;
use alloc::vec::{IntoIter, Vec};
use core::ops::Range;
use rowan::ast::AstNode;
use rowan::{Language, NodeOrToken, SyntaxElement, SyntaxElementChildren, SyntaxNode, SyntaxToken};

/// The children that have one label, each as a `T`. A label is a range of raw kinds, with one for each kind.
pub struct Labelled<K: Language, T> {
    children: SyntaxElementChildren<K>,
    label: Range<u16>,
    convert: fn(SyntaxElement<K>) -> Option<T>,
}

impl<K: Language, T> Iterator for Labelled<K, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.children.find_map(|child| {
            let raw = match &child {
                NodeOrToken::Node(node) => node.green().kind(),
                NodeOrToken::Token(token) => token.green().kind(),
            };
            self.label.contains(&raw.0).then(|| (self.convert)(child)).flatten()
        })
    }
}

impl<K: Language, T> Labelled<K, T> {
    pub fn first(mut self) -> Option<T> {
        self.next()
    }
}

impl<K: Language, T: AstNode<Language = K>> Labelled<K, T> {
    pub fn typed(parent: &SyntaxNode<K>, label: Range<u16>) -> Self {
        Self {
            children: parent.children_with_tokens(),
            label,
            convert: |it| T::cast(it.into_node()?),
        }
    }
}

impl<K: Language> Labelled<K, SyntaxNode<K>> {
    pub fn nodes(parent: &SyntaxNode<K>, label: Range<u16>) -> Self {
        Self { children: parent.children_with_tokens(), label, convert: NodeOrToken::into_node }
    }
}

impl<K: Language> Labelled<K, SyntaxToken<K>> {
    pub fn tokens(parent: &SyntaxNode<K>, label: Range<u16>) -> Self {
        Self { children: parent.children_with_tokens(), label, convert: NodeOrToken::into_token }
    }
}

impl<K: Language> Labelled<K, SyntaxElement<K>> {
    pub fn elements(parent: &SyntaxNode<K>, label: Range<u16>) -> Self {
        Self { children: parent.children_with_tokens(), label, convert: Some }
    }
}

/// The tokens of the `kinds` that stand on lines of their own above the node, with no blank line between.
pub fn comments<N: AstNode>(
    node: &N,
    kinds: &[<N::Language as Language>::Kind],
) -> IntoIter<SyntaxToken<N::Language>> {
    // `line` has the comments of the line that is being read, from its end.
    let (mut all, mut line, mut is_above) = (Vec::new(), Vec::new(), false);
    let mut before = core::iter::successors(previous(node.syntax().clone().into()), |token| {
        previous(token.clone().into())
    });
    let is_cut_short = before.any(|token| {
        let text = token.text();
        if !text.trim_start_matches('\u{feff}').trim().is_empty() {
            line.push(token.clone());
            return !kinds.contains(&token.kind());
        }
        (0..text.bytes().filter(is_break).count() - text.matches("\r\n").count()).any(|_| {
            let is_blank = is_above && line.is_empty();
            all.extend(line.drain(..).filter(|_| is_above));
            is_above = true;
            is_blank
        })
    });
    all.extend(line.into_iter().filter(|_| is_above && !is_cut_short));
    all.reverse();
    all.into_iter()
}

/// The token before an element. Unlike rowan's `prev_token`, it passes empty nodes.
fn previous<K: Language>(mut element: SyntaxElement<K>) -> Option<SyntaxToken<K>> {
    loop {
        let Some(sibling) = element.prev_sibling_or_token() else {
            element = element.parent()?.into();
            continue;
        };
        element = sibling;
        while let Some(last) = element.as_node().and_then(SyntaxNode::last_child_or_token) {
            element = last;
        }
        if let NodeOrToken::Token(token) = element {
            return Some(token);
        }
    }
}
