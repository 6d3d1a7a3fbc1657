//! How terminals are typed and printed in a sentence: by name, or as a literal without its quotes.

use lr_core::collections::IdVec;
use lr_core::grammar::{Grammar, TerminalId};
use std::collections::BTreeMap;

pub struct Vocabulary {
    /// Every way to type a terminal. If a word is one terminal's name and another's unquoted literal,
    /// the name wins.
    pub meanings: BTreeMap<String, TerminalId>,
    /// The simplest way to type each terminal.
    pub words: IdVec<TerminalId, String>,
}

impl Vocabulary {
    pub(super) fn new(grammar: &Grammar, aliases: &[(String, TerminalId)]) -> Self {
        let names = grammar.terminals.iter().skip(1).map(|(id, terminal)| (&terminal.name, id));
        let names: Vec<_> = names.chain(aliases.iter().map(|(name, id)| (name, *id))).collect();
        let quoted = names.iter().map(|&(name, id)| (name.clone(), id));
        let bare = names.iter().filter_map(|&(name, id)| Some((unquoted(name)?, id)));
        let mut meanings = BTreeMap::new();
        for (word, terminal) in quoted.chain(bare) {
            meanings.entry(word).or_insert(terminal);
        }
        let words = grammar.terminals.iter().map(|(id, terminal)| {
            let bare = unquoted(&terminal.name).filter(|bare| meanings[bare] == id);
            bare.unwrap_or_else(|| terminal.name.clone())
        });
        Self { words: words.collect(), meanings }
    }

    pub fn write(&self, sentence: &[TerminalId]) -> String {
        sentence.iter().map(|&id| self.words[id].as_str()).collect::<Vec<_>>().join(" ")
    }

    /// Splits `text` into terminals by longest match, so that only names need spaces between them. A
    /// closing `$` is allowed. The error is the first word that is not a terminal.
    pub fn read<'a>(&self, text: &'a str) -> Result<Vec<TerminalId>, &'a str> {
        let in_name = |c: char| c.is_alphanumeric() || c == '_';
        let longest = self.meanings.keys().map(String::len).max().unwrap_or(0);
        let (mut sentence, mut rest) = (Vec::new(), text.trim());
        while !rest.is_empty() {
            let found = (1..=longest.min(rest.len())).rev().find_map(|length| {
                let (word, after) = rest.split_at_checked(length)?;
                let splits_name = word.ends_with(in_name) && after.starts_with(in_name);
                Some((*self.meanings.get(word).filter(|_| !splits_name)?, after))
            });
            let Some((terminal, after)) = found else {
                let word = rest.split_whitespace().next().unwrap_or(rest);
                return if rest == "$" { Ok(sentence) } else { Err(word) };
            };
            sentence.push(terminal);
            rest = after.trim_start();
        }
        Ok(sentence)
    }
}

/// The text of a literal, if it is still one visible word without its quotes.
fn unquoted(name: &str) -> Option<String> {
    let name = name.strip_prefix('b').unwrap_or(name);
    let quote = name.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    let mut characters = name[1..].strip_suffix(quote)?.chars();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => characters.next().filter(|escaped| matches!(escaped, '\\' | '"' | '\''))?,
            _ => character,
        });
    }
    (!text.is_empty() && !text.contains(char::is_whitespace)).then_some(text)
}
