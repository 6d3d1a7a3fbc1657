//! JSON as RFC 8259 has it: the lexer, the grammar and the tree.

use lr_runtime::{LexError, ParseError, grammar};
use std::fmt::{self, Write};

pub enum Json<'src> {
    Null,
    Bool(bool),
    /// As written, so that no digit is lost.
    Number(&'src str),
    String(String),
    Array(Vec<Json<'src>>),
    Object(Vec<(String, Json<'src>)>),
}

grammar! {
    // The parser has no recursion, but printing and dropping the tree do.
    #[max_depth(4096)]
    parser Parser<'src>;

    type Error = String;

    lexer &'src [u8] {
        br"[ \t\r\n]+" => _,
        #[name("a string")]
        quoted @ br#""([^"\\\x00-\x1f]|\\.)*""# => STRING(unescape(utf8(&quoted[1..quoted.len() - 1])?)?: String),
        #[name("a number")]
        digits @ br"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => NUMBER(utf8(digits)?: &'src str),
    }

    #[name("a value")]
    pub value -> Json<'src> {
        "null" => Json::Null,
        "true" => Json::Bool(true),
        "false" => Json::Bool(false),
        digits:NUMBER => Json::Number(digits),
        text:STRING => Json::String(text),
        "[" items:list<value, ","> "]" => Json::Array(items),
        "{" members:list<member, ","> "}" => Json::Object(members),
    }

    member -> (String, Json<'src>) { STRING ":" value }
}

pub fn parse(text: &[u8]) -> Result<Json<'_>, ParseError<usize, LexError, String>> {
    Parser::parse(text)
}

/// The lexer reads bytes, so that a wrong encoding is an error with a place like any other.
fn utf8(bytes: &[u8]) -> Result<&str, &'static str> {
    str::from_utf8(bytes).or(Err("not valid UTF-8"))
}

fn unescape(mut rest: &str) -> Result<String, String> {
    let mut units: Vec<u16> = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.chars().next().unwrap_or('\\') {
            c @ ('"' | '\\' | '/') => (c as u16, 1),
            'b' => (8, 1),
            't' => (9, 1),
            'n' => (10, 1),
            'f' => (12, 1),
            'r' => (13, 1),
            'u' => {
                let digits = escape.get(1..5).filter(|digits| !digits.starts_with('+'));
                let unit = digits.and_then(|digits| u16::from_str_radix(digits, 16).ok());
                (unit.ok_or("`\\u` needs four hexadecimal digits")?, 5)
            }
            other => return Err(format!("unknown escape `\\{other}`")),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    Ok(String::from_utf16(&units).map_err(|_| "half of a surrogate pair")? + rest)
}

fn quote(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    for c in text.chars() {
        match c {
            '"' | '\\' => write!(f, "\\{c}"),
            '\n' => f.write_str("\\n"),
            ..' ' => write!(f, "\\u{:04x}", c as u32),
            _ => f.write_char(c),
        }?;
    }
    f.write_char('"')
}

/// On one line, without spaces.
impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(value) => value.fmt(f),
            Self::Number(digits) => f.write_str(digits),
            Self::String(text) => quote(text, f),
            Self::Array(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(comma(index))?;
                    item.fmt(f)?;
                }
                f.write_char(']')
            }
            Self::Object(members) => {
                f.write_char('{')?;
                for (index, (key, value)) in members.iter().enumerate() {
                    f.write_str(comma(index))?;
                    quote(key, f)?;
                    f.write_char(':')?;
                    value.fmt(f)?;
                }
                f.write_char('}')
            }
        }
    }
}
