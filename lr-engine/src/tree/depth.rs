//! rowan drops, compares and hashes a tree by recursion, so a very deep one would overflow the stack.

use crate::api::Span;
use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;
use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

/// Unoptimised, rowan drops a tree of this depth in less than half of a thread's usual 2 MiB.
pub(super) const MAX_DEPTH: u32 = 2_000;

/// Flattens the tree, so that each node at the depth limit holds only tokens. Also gives the span of the
/// first node that this removed. The tokens that it lifts lose their labels.
#[cold]
#[inline]
pub(super) fn flatten(root: GreenNode, kinds: u16) -> (GreenNode, Option<Span>) {
    let (mut elements, mut at, mut first) = (Vec::new(), 0, None);
    let mut path = vec![(root.kind(), root.children(), 0)];
    let flat = loop {
        let depth = path.len();
        match path[depth - 1].1.next() {
            Some(NodeOrToken::Token(token)) => {
                at += token.text().len();
                let plain = || GreenToken::new(SyntaxKind(token.kind().0 % kinds), token.text());
                elements.push(
                    if depth > MAX_DEPTH as usize { plain() } else { token.to_owned() }.into(),
                );
            }
            Some(NodeOrToken::Node(node)) => {
                if depth == MAX_DEPTH as usize {
                    first.get_or_insert(Span { start: at, end: at + usize::from(node.text_len()) });
                }
                path.push((node.kind(), node.children(), elements.len()));
            }
            None => {
                let (kind, _, start) = path.remove(depth - 1);
                if depth <= MAX_DEPTH as usize {
                    let node = GreenNode::new(kind, elements.drain(start..));
                    if depth == 1 {
                        break node;
                    }
                    elements.push(node.into());
                }
            }
        }
    };
    drop(path);
    // Each node is dropped while this list still holds its children, so no drop recurses.
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        pending.extend(node.children().filter_map(|child| Some(child.into_node()?.to_owned())));
    }
    (flat, first)
}
