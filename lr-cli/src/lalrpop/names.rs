//! Names for what LALRPOP leaves unnamed, or names in a way that `grammar!` cannot.

use super::tree::{File, Kind, Terminal};
use crate::import::names::{Namer, identifier};
use std::collections::HashMap;

/// The name itself, if Rust can spell it.
pub fn spelled(name: &str) -> String {
    let name = name.strip_prefix("r#").unwrap_or(name);
    let is_word = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_word { name.to_owned() } else { identifier(name) }
}

/// `IfExpr` gives `if_expr`.
pub fn snake_case(name: &str) -> String {
    let (mut snake, mut after_small) = (String::new(), false);
    for character in spelled(name).chars() {
        snake.extend((after_small && character.is_uppercase()).then_some('_'));
        snake.extend(character.to_lowercase());
        after_small = character.is_lowercase();
    }
    snake
}

/// `no-struct` gives `NoStruct`.
pub fn camel_case(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
}

/// How rules write each terminal. A regular expression is named after a rule that is nothing else.
pub fn of_terminals(file: &File, namer: &mut Namer) -> HashMap<Terminal, String> {
    let mut wishes = HashMap::new();
    for rule in file.rules.iter().rev() {
        if let [alternative] = &rule.alternatives[..]
            && let [symbol] =
                Vec::from_iter(alternative.symbols.iter().filter(|s| !s.is_location()))[..]
            && let Kind::Terminal(terminal) = &symbol.kind
        {
            wishes.insert(terminal, snake_case(&rule.name).to_uppercase());
        }
    }
    let mut names = HashMap::new();
    for terminal in file.tokens.arms.iter().filter_map(|arm| arm.terminal.as_ref()) {
        names.entry(terminal.clone()).or_insert_with(|| match terminal {
            Terminal::Regex(source) => {
                namer.unique(wishes.remove(terminal).unwrap_or_else(|| guess(source)))
            }
            Terminal::Literal(text) if text.is_empty() => namer.unique("EMPTY".to_owned()),
            _ => terminal.to_string(),
        });
    }
    names
}

fn guess(regex: &str) -> String {
    let has = |parts: &[&str]| parts.iter().any(|part| regex.contains(part));
    let plain = regex.strip_prefix("(?i)").unwrap_or(regex);
    let name = match regex {
        _ if !plain.is_empty() && plain.chars().all(|c| c.is_ascii_alphabetic()) => plain,
        _ if regex.trim_start_matches('\\').starts_with(['"', '\'']) => "string",
        _ if has(&["a-z", "A-Z", "\\w", "\\p{", "alpha"]) => "word",
        _ if has(&["0-9", "\\d", "digit"]) => "number",
        _ => "pattern",
    };
    name.to_ascii_uppercase()
}
