//! Splits a text into tokens without the parsers that are being judged.

use crate::languages::Language;
use std::ops::Range;

const OPERATORS: &str = ">>>= === !== >>> <<= >>= ... == != ~= <= >= && || ?? ?. ++ -- += -= *= /= \
                         %= &= |= ^= ** << >> => .. :: //";

pub fn scan(language: &Language, text: &str) -> Vec<Range<usize>> {
    let operators: Vec<&str> = OPERATORS.split(' ').collect();
    let (mut tokens, mut at, mut previous) = (Vec::new(), 0, "");
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        if first.is_whitespace() {
            at += first.len_utf8();
        } else if let Some(length) = (language.comment)(rest) {
            at += length;
        } else {
            let length = (language.literal)(previous, rest).unwrap_or_else(|| match first {
                '"' | '\'' => quoted(rest),
                '0'..='9' => run(rest, |c| is_word(c) || c == '.'),
                _ if is_word(first) => run(rest, is_word),
                _ => operators
                    .iter()
                    .find(|&o| rest.starts_with(o))
                    .map_or(first.len_utf8(), |o| o.len()),
            });
            tokens.push(at..at + length);
            previous = &rest[..length];
            at += length;
        }
    }
    tokens
}

pub fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}

/// Measures the characters at the start that pass the test.
pub fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// Measures the text up to the end of the first `closer`, or all of it.
pub fn through(text: &str, closer: &str) -> usize {
    text.find(closer).map_or(text.len(), |at| at + closer.len())
}

/// Measures a string that ends with the character that it starts with.
pub fn quoted(text: &str) -> usize {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while at < bytes.len() && bytes[at] != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    text.len().min(at + 1)
}

/// Measures a leading string in `'` that has no escape but `''`.
pub fn doubling(text: &str) -> Option<usize> {
    let mut at = 0;
    while let Some(rest) = text[at..].strip_prefix('\'') {
        at += 1 + through(rest, "'");
    }
    (at > 0).then_some(at)
}

/// Measures the first of the words that the text starts with.
pub fn leading(text: &str, words: &[&str]) -> Option<usize> {
    words.iter().find(|&word| text.starts_with(word)).map(|word| word.len())
}
