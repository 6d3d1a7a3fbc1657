//! One set of rules, with a `lexer` and on logos.

use super::{Kind, Node, unquoted};
use logos::Logos;

macro_rules! json {
    ($name:ident, $($terminals:tt)*) => {
        lr_runtime::grammar! {
            #[span(at)]
            parser $name;

            $($terminals)*

            pub node -> Node { kind:kind => Node { span: at.into(), kind } }

            #[inline]
            kind -> Kind {
                n:Number => Kind::Number(n),
                text:Text => Kind::Text(text),
                "true" => Kind::Bool(true),
                "false" => Kind::Bool(false),
                "null" => Kind::Null,
                "[" items:list<node, ","> "]" => Kind::Array(items),
                "{" members:list<(Text ":" node), ","> "}" => Kind::Object(members),
            }
        }
    };
}

json!(
    WithLexer,
    lexer &'src str {
        r"[ \t\r\n]+" => _,
        text @ r#""([^"\\\x00-\x1f]|\\.)*""# => Text(unquoted(text): String),
        n @ r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => Number(n.parse().unwrap(): f64),
    }
);

json!(
    OnLogos,
    #[derive(Logos)]
    #[logos(skip r"[ \t\r\n]+")]
    pub enum Token {
        #[regex(r#""([^"\\\x00-\x1f]|\\.)*""#, |l| unquoted(l.slice()))]
        Text(String),
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |l| l.slice().parse().ok())]
        Number(f64),
        #[token("true")]
        True,
        #[token("false")]
        False,
        #[token("null")]
        Null,
        #[token("[")]
        OpenArray,
        #[token("]")]
        CloseArray,
        #[token("{")]
        OpenObject,
        #[token("}")]
        CloseObject,
        #[token(":")]
        Colon,
        #[token(",")]
        Comma,
    }
);

pub fn with_lexer(text: &str) -> Option<Node> {
    WithLexer::parse(text).ok()
}

pub fn recover_with_lexer(text: &str) -> Option<Node> {
    WithLexer::recover(text).value
}

pub fn on_logos(text: &str) -> Option<Node> {
    OnLogos::parse(Token::lexer(text).spanned()).ok()
}
