//! The names of symbols: identifiers, strings and characters.

use super::cursor::{Cursor, Kind, Read};
use crate::diagnostic::{Diagnostic, Origin};
use proc_macro2::{Ident, TokenTree};
use syn::Lit;

#[derive(Clone)]
pub struct Name {
    /// The canonical spelling: `r#` only where it is needed, and a literal as Rust prints it.
    pub text: String,
    /// A literal's text, without quotes or escapes.
    pub literal: Option<String>,
    pub origin: Origin,
}

impl Name {
    /// Without `r#`, quotes or escapes.
    pub fn bare(&self) -> &str {
        self.literal.as_deref().unwrap_or_else(|| self.text.trim_start_matches("r#"))
    }
}

/// The words that are keywords in every edition from 2018 on.
pub(super) fn is_keyword(word: &str) -> bool {
    // A match on bytes compiles to a tree of tests; one on strings, to a call for each.
    matches!(
        word.as_bytes(),
        b"abstract"
            | b"as"
            | b"async"
            | b"await"
            | b"become"
            | b"box"
            | b"break"
            | b"const"
            | b"continue"
            | b"crate"
            | b"do"
            | b"dyn"
            | b"else"
            | b"enum"
            | b"extern"
            | b"false"
            | b"final"
            | b"fn"
            | b"for"
            | b"if"
            | b"impl"
            | b"in"
            | b"let"
            | b"loop"
            | b"macro"
            | b"match"
            | b"mod"
            | b"move"
            | b"mut"
            | b"override"
            | b"priv"
            | b"pub"
            | b"ref"
            | b"return"
            | b"self"
            | b"Self"
            | b"static"
            | b"struct"
            | b"super"
            | b"trait"
            | b"true"
            | b"try"
            | b"type"
            | b"typeof"
            | b"unsafe"
            | b"unsized"
            | b"use"
            | b"virtual"
            | b"where"
            | b"while"
            | b"yield"
    )
}

fn is_reserved(word: &str) -> bool {
    matches!(word.as_bytes(), b"error" | b"parser" | b"precedence")
}

fn spell_word(word: &str) -> String {
    match word.as_bytes() {
        [b'r', b'#', ..] if !is_keyword(&word[2..]) && !is_reserved(&word[2..]) => word[2..].into(),
        _ if is_keyword(word) => format!("r#{word}"),
        _ => word.into(),
    }
}

fn spell_bytes(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii())
}

fn latin1(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| char::from(byte)).collect()
}

/// Converts between a byte string and the string that reads the same bytes as Latin-1, such as
/// `b"\xe9"` and `"é"`. A name that is not defined is looked up again in this other spelling.
pub(crate) fn other_spelling(text: &str) -> Option<String> {
    if !text.ends_with('"') || text.is_ascii() && !text.contains('\\') {
        return None;
    }
    match Lit::new(text.parse().ok()?) {
        Lit::ByteStr(literal) => Some(format!("{:?}", latin1(&literal.value()))),
        Lit::Str(literal) => {
            let mut bytes = Vec::new();
            for c in literal.value().chars() {
                bytes.push(u8::try_from(c).ok()?);
            }
            Some(spell_bytes(&bytes))
        }
        _ => None,
    }
}

impl Cursor<'_> {
    pub fn literal_at(&self, index: usize) -> Option<Lit> {
        match self.kind_at(index) {
            Kind::Literal => match self.tree(index) {
                TokenTree::Literal(literal) => Some(Lit::new(literal.clone())),
                _ => None,
            },
            _ => None,
        }
    }

    /// The [`Name::text`] and [`Name::literal`] of the token at `index`.
    fn spell(&self, index: usize) -> Option<(String, Option<String>)> {
        if let Kind::Word = self.kind_at(index) {
            return Some((spell_word(self.word_at(index)), None));
        }
        let string = |value: String| Some((format!("{value:?}"), Some(value)));
        let character = |value: char| Some((format!("{value:?}"), Some(value.into())));
        match self.literal_at(index)? {
            Lit::Str(literal) => string(literal.value()),
            Lit::ByteStr(literal) => match String::from_utf8(literal.value()) {
                Ok(text) => string(text),
                Err(error) => Some((spell_bytes(error.as_bytes()), Some(latin1(error.as_bytes())))),
            },
            Lit::Char(literal) => character(literal.value()),
            Lit::Byte(literal) => character(literal.value().into()),
            _ => None,
        }
    }

    /// Reads a name where it is used.
    pub fn name(&mut self, what: &str) -> Read<Name> {
        let Some((text, literal)) = self.spell(self.at) else { return Err(self.expected(what)) };
        let origin = self.origin_at(self.at);
        let word = self.word();
        if is_keyword(word) {
            let error = Diagnostic::error(origin, format!("`{word}` is a Rust keyword"));
            self.report(match word {
                "self" | "Self" | "super" | "crate" => error.help("choose another name"),
                _ => error.help(format!("write `r#{word}`")),
            });
        }
        self.at += 1;
        Ok(Name { text, literal, origin })
    }

    /// Reads a name where it is defined, so that reserved words are refused.
    pub fn new_name(&mut self, what: &str) -> Read<Name> {
        if is_reserved(self.word()) || self.word() == "_" {
            let message = format!("`{}` is reserved", self.word());
            let error = Diagnostic::error(self.origin_at(self.at), message);
            return Err(self.report(error.help("choose another name")));
        }
        self.name(what)
    }

    /// Reads a Rust identifier that is not a keyword.
    pub fn variable(&mut self, what: &str) -> Read<Ident> {
        if is_keyword(self.word()) { Err(self.expected(what)) } else { self.ident(what) }
    }

    /// Notes the names from `start` up to the cursor as lost to a syntax error.
    pub fn skipped(&self, start: usize) {
        for index in start..self.at {
            if let Some((text, _)) = self.spell(index) {
                self.findings.borrow_mut().skipped.push(text);
            }
        }
    }
}
