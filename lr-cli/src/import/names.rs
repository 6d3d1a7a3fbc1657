//! A distinct Rust identifier for each symbol, as close to yacc's name as Rust allows.

use crate::yacc::{Spelling, YaccGrammar};
use lr_core::collections::IdVec;
use lr_core::grammar::{RuleId, TerminalId};
use std::collections::{HashMap, HashSet};

/// Rust's keywords in every edition, and those of `grammar!`.
const RESERVED: &str = "\
    _ Self abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return self static struct super trait true try type typeof unsafe unsized use virtual where \
    while yield error parser precedence";

const PUNCTUATION: &str = "\
    !Bang \"Quote #Hash $Dollar %Percent &Amp 'Apostrophe (LParen )RParen *Star +Plus ,Comma \
    -Minus .Dot /Slash :Colon ;Semicolon <Less =Equal >Greater ?Question @At [LBracket \\Backslash \
    ]RBracket ^Caret _Underscore `Backtick {LBrace |Bar }RBrace ~Tilde \nNewline \rReturn \tTab";

pub struct Names {
    pub variants: IdVec<TerminalId, String>,
    /// The literal in each terminal's `#[token]`, with its quotes.
    pub literals: IdVec<TerminalId, Option<String>>,
    pub rules: IdVec<RuleId, String>,
}

/// Hands out each name once.
pub struct Namer {
    taken: HashSet<String>,
    /// The last number that was put after each name.
    numbers: HashMap<String, usize>,
}

impl Namer {
    pub fn new() -> Self {
        Self { taken: RESERVED.split(' ').map(str::to_owned).collect(), numbers: HashMap::new() }
    }

    pub fn is_reserved(name: &str) -> bool {
        RESERVED.split(' ').any(|word| word == name)
    }

    pub fn unique(&mut self, wish: String) -> String {
        let mut name = wish.clone();
        let number = self.numbers.entry(wish.clone()).or_default();
        while !self.taken.insert(name.clone()) {
            *number += 1;
            name = if *number == 1 { format!("{wish}_") } else { format!("{wish}_{number}") };
        }
        name
    }
}

impl Names {
    pub fn new(yacc: &YaccGrammar) -> Self {
        let grammar = &yacc.grammar;
        let mut namer = Namer::new();
        let mut variants = IdVec::filled(String::new(), grammar.terminals.len());
        let mut rules = IdVec::filled(String::new(), grammar.rules.len());
        let declared =
            || yacc.terminals.iter().skip(2).map(|(id, terminal)| (id, &terminal.spellings[0]));
        // The user's own names have the first choice.
        for (id, spelling) in declared() {
            if let Spelling::Name(name) = spelling {
                variants[id] = namer.unique(identifier(name));
            }
        }
        for generated in [false, true] {
            for (id, rule) in grammar.rules.iter().skip(1).filter(|(_, r)| r.generated == generated)
            {
                rules[id] = namer.unique(identifier(&rule.name.replace("$@", "midrule_")));
            }
        }
        for (id, spelling) in declared() {
            if let Some(text) = literal_text(spelling) {
                variants[id] = namer.unique(spelled_out(&text));
            }
        }
        variants[TerminalId::ERROR] = "error".to_owned();

        // `'+'` and `"+"` are two tokens in yacc. Only the first gets the literal, and rules refer to
        // the second by the name of its variant.
        let mut texts = HashSet::new();
        let literals = yacc.terminals.iter().map(|(id, terminal)| {
            let text = terminal.spellings.iter().find_map(literal_text)?;
            let usable = id != TerminalId::ERROR && !text.is_empty() && texts.insert(text.clone());
            usable.then(|| format!("{text:?}"))
        });
        Self { variants, literals: literals.collect(), rules }
    }
}

fn literal_text(spelling: &Spelling) -> Option<String> {
    match spelling {
        Spelling::Name(_) => None,
        Spelling::Character(character) => Some(character.to_string()),
        Spelling::String(string) => Some(string.clone()),
    }
}

/// `expr-list` gives `expr_list`, and `list(expr)` gives `list_expr`.
pub fn identifier(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    let starts_well = name.starts_with(|c: char| !c.is_ascii_digit());
    if starts_well { name } else { format!("n{name}") }
}

/// `+=` gives `PlusEqual`, and `end of line` gives `EndOfLine`.
fn spelled_out(text: &str) -> String {
    let has_words = text.contains(|c: char| c.is_ascii_alphabetic());
    let (mut name, mut in_word) = (String::new(), false);
    for character in text.chars() {
        match character {
            _ if in_word && character.is_ascii_alphanumeric() => name.push(character),
            _ if character.is_ascii_alphanumeric() => name.push(character.to_ascii_uppercase()),
            ' ' | '-' | '_' if has_words => {}
            ' ' => name += "Space",
            _ => match PUNCTUATION.split(' ').find_map(|entry| entry.strip_prefix(character)) {
                Some(word) => name += word,
                None => name += &format!("U{:X}", u32::from(character)),
            },
        }
        in_word = character.is_ascii_alphanumeric();
    }
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("Token{name}") }
}
