//! On any input the tree's text is the input, and on valid input its nodes are the derivation's.

#![no_main]

use lr_runtime::grammar;
use lr_runtime::rowan::{NodeOrToken, SyntaxNode};

grammar! {
    /// Its actions spell out the derivation, as `spelt` spells a tree.
    #[tree]
    #[max_depth(60)]
    parser Spelt;

    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &'src str { " " | r"#.*" => _, #[contextual] "as" => "as", name @ r"[a-zé]+" => NAME(name: &'src str) }

    precedence { left "+"; }

    pub file -> String { all:statement* => format!("File[{}]", all.concat()) }

    statement -> String {
        all:list1<target, ","> "=" value:expr NEWLINE => format!("Statement[{}={value}]", all.join(",")),
        all:list1<expr, ","> alias:alias NEWLINE => format!("Statement[{}{alias}]", all.join(",")),
        "if" test:expr ":" NEWLINE INDENT all:statement+ DEDENT => format!("Statement[if{test}:{}]", all.concat()),
        #[error("no `!`")] "!" NEWLINE => String::new(),
        "(" error ")" ":" NEWLINE => String::new(),
    }

    alias -> String { name:("as" NAME)? => format!("Alias[{}]", name.map_or(String::new(), |name| format!("as{name}"))) }

    #[glr]
    target -> String { name:NAME => format!("Target[{name}]") }

    expr -> String { atom, l:expr "+" r:expr => format!("Expr[{l}+{r}]") }

    #[inline]
    atom -> String { #[node(Name)] name:NAME => format!("Name[{name}]"), "(" inner:expr ")" => format!("({inner})") }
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
    let (tree, derivation) = (Spelt::tree(text), Spelt::parse(text));
    assert_eq!(tree.root().to_string(), text);
    assert_eq!(tree.errors.is_empty(), derivation.is_ok(), "{:?}", tree.errors);
    if let Ok(derivation) = derivation {
        assert_eq!(spelt(&tree.root()), derivation);
    }
});
