//! The names that rules and literals have as variants of a tree's enum of kinds.

use std::collections::{BTreeMap, HashMap};

/// `IfStatement` for `if_statement`.
pub(super) fn of_rule(name: &str) -> String {
    let mut kind = String::new();
    for word in name.split('_') {
        let mut letters = word.chars();
        kind.extend(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
    }
    kind
}

/// The name of each literal. Words that differ only in case or in `_` would share one. Then one keeps it, and the
/// others are spelt as they are: `BOOL_KW` for `bool`, and `_Bool_KW` for `_Bool`.
pub(super) fn of_literals<'a>(literals: impl Iterator<Item = &'a str>) -> HashMap<&'a str, String> {
    let mut sharing = BTreeMap::<String, Vec<&str>>::new();
    literals.for_each(|text| sharing.entry(of_literal(text)).or_default().push(text));
    let mut names = HashMap::new();
    for (name, texts) in sharing {
        let as_spelt = |text: &str| format!("{text}_KW");
        let keeper = texts.iter().min_by_key(|text| {
            (as_spelt(text) != name, text.len(), text.contains(char::is_uppercase), **text)
        });
        for text in &texts {
            let is_word = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            names.insert(
                *text,
                if is_word && Some(text) != keeper { as_spelt(text) } else { name.clone() },
            );
        }
    }
    names
}

/// `IF_KW` for `if`, and `LT_EQ` for `<=`.
fn of_literal(text: &str) -> String {
    let is_letter = |c: char| c.is_ascii_alphanumeric();
    let (mut words, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|c| !is_letter(c)).unwrap_or(rest.len());
        if length > 0 {
            words.push(rest[..length].to_ascii_uppercase());
        } else if first != '_' || !text.contains(is_letter) {
            words.push(
                mark(first).map_or_else(|| format!("U{:04X}", u32::from(first)), str::to_owned),
            );
        }
        rest = &rest[length.max(first.len_utf8())..];
    }
    if text.contains(is_letter) {
        words.push("KW".into());
    }
    let name = words.join("_");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("N{name}") }
}

fn mark(character: char) -> Option<&'static str> {
    const MARKS: &str = "()[]{}<>=+-*/%^&|~!?.,:;@#$_\\'\"` \t\r\n";
    const NAMES: &str = "L_PAREN R_PAREN L_BRACKET R_BRACKET L_BRACE R_BRACE LT GT EQ PLUS MINUS STAR \
        SLASH PERCENT CARET AMP PIPE TILDE BANG QUESTION DOT COMMA COLON SEMICOLON AT HASH DOLLAR \
        UNDERSCORE BACKSLASH APOSTROPHE QUOTE BACKTICK SPACE TAB CR LF";
    NAMES.split(' ').nth(MARKS.find(character)?)
}
