//! The grammar of JSON with comments, and a formatter that works on its tree.

use JsonKind::*;
use lr_runtime::rowan::{NodeOrToken, SyntaxNode, SyntaxToken};

lr_runtime::grammar! {
    #[tree]
    pub parser Json;

    lexer &'src str {
        r"\s+" | r"//[^\r\n]*" | r"/\*(?s:.*?)\*/" => _,
        #[name("a string")] r#""([^"\\\r\n]|\\.)*""# => STRING,
        #[name("a number")] r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => NUMBER,
    }

    pub document { value }

    #[name("a value")]
    #[node(Literal)]
    value { object, array, STRING, NUMBER, "true", "false", "null" }

    object { "{" trailing<member, ","> "}" }
    member { STRING ":" value }
    array { "[" trailing<value, ","> "]" }
}

/// One item on each line, indented by two spaces.
pub fn format(root: &SyntaxNode<JsonKind>) -> String {
    if is_broken(root) {
        return root.to_string();
    }
    let mut writer = Writer::default();
    writer.node(root);
    writer.text.trim_end().to_owned() + "\n"
}

/// A repair shows as an `Error` node, or as a token with no text. One in a member counts for its object.
fn is_broken(node: &SyntaxNode<JsonKind>) -> bool {
    node.children_with_tokens().any(|child| match child {
        NodeOrToken::Token(token) => token.text().is_empty(),
        NodeOrToken::Node(inner) => match inner.kind() {
            Error => true,
            Object | Array => false,
            _ => is_broken(&inner),
        },
    })
}

/// What must come before the next text.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Gap {
    #[default]
    None,
    Space,
    Line,
}

#[derive(Default)]
struct Writer {
    text: String,
    depth: usize,
    gap: Gap,
    /// How many line breaks the input has since the last text.
    breaks: usize,
    is_after_opener: bool,
}

impl Writer {
    fn node(&mut self, node: &SyntaxNode<JsonKind>) {
        if is_broken(node) {
            return self.write(&node.to_string());
        }
        for child in node.children_with_tokens() {
            match child {
                NodeOrToken::Node(inner) => self.node(&inner),
                NodeOrToken::Token(token) => self.token(&token),
            }
        }
    }

    fn token(&mut self, token: &SyntaxToken<JsonKind>) {
        let text = token.text();
        match token.kind() {
            Whitespace => self.breaks += text.replace("\r\n", "\n").matches(['\r', '\n']).count(),
            Comment => {
                // A comment stays on the line that it shares with the code before it.
                let (due, starts_line) = (self.gap, self.breaks > 0 || self.text.is_empty());
                self.gap = if starts_line { Gap::Line } else { Gap::Space };
                self.write(text);
                let ends_line = starts_line || text.starts_with("//") || due == Gap::Line;
                self.gap = if ends_line { Gap::Line } else { Gap::Space };
            }
            L_BRACE | L_BRACKET => {
                self.write(text);
                (self.depth, self.gap, self.is_after_opener) = (self.depth + 1, Gap::Line, true);
            }
            R_BRACE | R_BRACKET => {
                (self.depth, self.breaks) = (self.depth - 1, 0);
                self.gap = if self.is_after_opener { Gap::None } else { Gap::Line };
                self.write(text);
            }
            COMMA | COLON => {
                self.write(text);
                self.gap = if token.kind() == COMMA { Gap::Line } else { Gap::Space };
            }
            _ => self.write(text),
        }
    }

    fn write(&mut self, text: &str) {
        match self.gap {
            Gap::Line if !self.text.is_empty() => {
                self.text += if self.breaks > 1 && !self.is_after_opener { "\n\n" } else { "\n" };
                self.text += &"  ".repeat(self.depth);
            }
            Gap::Space => self.text += " ",
            Gap::Line | Gap::None => {}
        }
        self.text += text;
        (self.gap, self.breaks, self.is_after_opener) = (Gap::None, 0, false);
    }
}
