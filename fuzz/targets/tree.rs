//! On any input the tree's text is the input, and on valid input its nodes are the derivation's.

#![no_main]

#[path = "../../tests/tree/spelt.rs"]
mod spelt;

use lr_runtime::rowan::{NodeOrToken, SyntaxNode};
use spelt::{Spelt, SpeltKind};

/// Like `Expr[Name[a]+Name[b]]`, without the tokens that no action spells.
fn spelt(node: &SyntaxNode<SpeltKind>) -> String {
    use SpeltKind::{Comment, DEDENT, INDENT, NEWLINE, Whitespace};
    let children = node.children_with_tokens().map(|child| match child {
        NodeOrToken::Node(inner) => spelt(&inner),
        NodeOrToken::Token(token) => match token.kind() {
            Whitespace | Comment | NEWLINE | INDENT | DEDENT => String::new(),
            _ => token.text().to_owned(),
        },
    });
    format!("{:?}[{}]", node.kind(), children.collect::<String>())
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (tree, derivation) = (Spelt::tree(text), Spelt::parse(text));
    assert_eq!(tree.root().to_string(), text);
    assert_eq!(tree.errors.is_empty(), derivation.is_ok(), "{:?}", tree.errors);
    if let Ok(derivation) = derivation {
        assert_eq!(spelt(&tree.root()), derivation);
    }
});
