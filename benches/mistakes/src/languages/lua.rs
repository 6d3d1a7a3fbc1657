//! Lua, with the example's grammar on logos.

use super::Language;
use crate::scanner::{run, through};
use crate::syntax::{Lua, Token};
use logos::Logos;
use lr_runtime::with_text;

pub const LUA: Language = Language {
    name: "lua",
    variable: "LR_LUA",
    extension: "lua",
    parses: |text| Lua::parse(Token::lexer(text.as_bytes()).spanned()).is_ok(),
    recover: |text| errors(text).len(),
    reports: |text| errors(text).iter().map(|error| error.report(text)).collect(),
    comment: |text| {
        let rest = text.strip_prefix("--")?;
        Some(2 + long_bracket(rest).unwrap_or_else(|| through(rest, "\n")))
    },
    literal: |_, text| long_bracket(text),
    openers: &["(", "[", "{", "if", "for", "while", "do", "function", "repeat"],
    closers: &[")", "]", "}", "end", "until"],
    connectives: &["then", "do"],
    keywords: "and break do else elseif end false for function goto if in local nil not or repeat \
               return then true until while",
    foreign: &[("~=", "!="), ("and", "&&"), ("or", "||"), ("not", "!"), ("==", "===")],
    joints: ["do\n", "\nend\ndo\n", "\nend\n"],
    is_indented: false,
    ignores_case: false,
    peer: Some(crate::peers::LUAC),
};

fn errors(text: &str) -> Vec<lr_runtime::ParseError<usize, crate::literals::LexError, String>> {
    Lua::recover(with_text(text, Token::lexer(text.as_bytes()).spanned())).errors
}

fn long_bracket(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('[')?;
    let (level, rest) = rest.split_at(run(rest, |c| c == '='));
    rest.starts_with('[').then(|| through(text, &format!("]{level}]")))
}
