//! `#[tree]`: its nodes, its laws on any input, and its trees of half-typed code.

mod bindings;
mod completion;
mod cuts;
mod laws;
mod nodes;
mod spelt;
mod typed;

#[path = "../../examples/jsonc/format.rs"]
mod jsonc;
#[path = "../../examples/lua/literals.rs"]
mod literals;
#[allow(dead_code)]
#[path = "../../examples/lua/syntax.rs"]
mod syntax;
#[path = "../../examples/lua/tree.rs"]
mod tree;

use logos::Logos;
use lr_runtime::rowan::{Language, NodeOrToken, SyntaxNode};
use lr_runtime::with_text;

fn lua(text: &str) -> SyntaxNode<syntax::LuaKind> {
    syntax::Lua::tree(with_text(text, syntax::Token::lexer(text.as_bytes()).spanned())).root()
}

/// Like `Sum[1 + 2]`, with all the text. A token that has none is its kind in angle brackets.
fn bracketed<K: Language>(node: &SyntaxNode<K>) -> String {
    let children = node.children_with_tokens().map(|child| match child {
        NodeOrToken::Node(inner) => bracketed(&inner),
        NodeOrToken::Token(token) if token.text().is_empty() => format!("<{:?}>", token.kind()),
        NodeOrToken::Token(token) => token.text().to_owned(),
    });
    format!("{:?}[{}]", node.kind(), children.collect::<String>())
}
