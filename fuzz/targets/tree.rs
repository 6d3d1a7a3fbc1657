//! On any input the tree's text is the input, and on valid input its nodes are the derivation's.

#![no_main]

#[path = "../../tests/tree/spelt.rs"]
mod spelt;

use lr_runtime::rowan::{NodeOrToken, SyntaxNode};
use spelt::{Spelt, SpeltKind};

lr_runtime::grammar! {
    #[tree(nodes = ast)]
    parser Lines;
    #[line_end(BREAK, after("return"))]
    #[line_end(";", if_needed, before("}"))]
    lexer &str {
        r"\s+" | r"^#.*" | r"/\*(?s:.*?)\*/" => _,
        #[contextual] r"(?<!\s)\[" => INDEX,
        #[contextual] #[same_line] "++" => POSTFIX,
        r"[a-z]+" => NAME,
        r"[0-9]+\b" | r"[0-9]+\.(?![.\w])" | r"'([^'\\]|\\n)*'" => ATOM,
    }
    pub file { statement* }
    statement { value ";", "return" BREAK, "if" value[+Head] block, "++" NAME ";", "do" error ";" }
    block { "{" file "}" }
    value { NAME, ATOM, "[" "]", value INDEX "]", value POSTFIX, value "/" ATOM, #[when(!Head)] NAME "{" "}" }
}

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
    let lines = Lines::tree(text);
    assert_eq!(lines.root().to_string(), text);
    assert_eq!(lines.errors.is_empty(), Lines::parse(text).is_ok());
    assert_eq!(lines.errors.is_empty(), Lines::recover(text).errors.is_empty());
    let (tree, derivation) = (Spelt::tree(text), Spelt::parse(text));
    assert_eq!(tree.root().to_string(), text);
    assert_eq!(tree.errors.is_empty(), derivation.is_ok(), "{:?}", tree.errors);
    for offset in (0..text.len() + 2).step_by(7) {
        for span in [tree.expected_at(offset).span(), lines.expected_at(offset).span()] {
            assert!(text.get(span.start..span.end).is_some() && span.start <= offset);
        }
    }
    if let Ok(derivation) = derivation {
        assert_eq!(spelt(&tree.root()), derivation);
    }
});
