//! What reports call terminals and rules.

use crate::api::Terminal;
use alloc::format;
use alloc::string::{String, ToString};

/// Turns a terminal's name into words, such as "a number" for `NUMBER`. A literal or a `#[name]` stays
/// as it is.
#[inline]
pub(super) fn spoken(marked_name: &'static str) -> String {
    let terminal = Terminal { column: 1, marked_name };
    let name = &terminal.shown()[1..];
    if name == "end of input" {
        return "the end of the input".into();
    }
    if terminal.is_literal() || name.contains(' ') || !name.starts_with(char::is_uppercase) {
        return terminal.to_string();
    }
    let words = words(name);
    let words = match &*words {
        "num" => "number",
        "int" => "integer",
        "str" => "string",
        "char" => "character",
        "id" | "ident" => "identifier",
        short if short.len() < 3 => return name.into(),
        words => words,
    };
    format!("{} {words}", if words.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" })
}

/// Like "bad escape" for `BadEscape` or `BAD_ESCAPE`.
#[inline]
pub(super) fn words(name: &str) -> String {
    let (mut words, mut after_small) = (String::new(), false);
    for letter in name.chars() {
        if letter == '_' || after_small && letter.is_uppercase() {
            words.push(' ');
        }
        words.extend(letter.to_lowercase().filter(|&letter| letter != '_'));
        after_small = letter.is_lowercase();
    }
    words
}

#[inline]
pub(super) fn either(names: &[&'static str]) -> String {
    let mut text = String::new();
    for (index, name) in names.iter().enumerate() {
        text += match index {
            0 => "",
            _ if index + 1 == names.len() => " or ",
            _ => ", ",
        };
        text += &spoken(name);
    }
    text
}
