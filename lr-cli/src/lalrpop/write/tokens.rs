//! Writes the `lexer`, or the `match` for the user's tokens.

use super::Page;
use crate::lalrpop::Translation;
use crate::lalrpop::tree::{Arm, Pattern, Terminal, tuple};

pub fn write(page: &mut Page, translation: &Translation) {
    let Translation { file, remarks, .. } = translation;
    let tokens = &file.tokens;
    page.empty_line();
    page.comments(4, &tokens.comments.above, None);
    page.remarks(4, remarks, &tokens.place);
    let place = if tokens.place.is_empty() { &file.header.place } else { &tokens.place };
    page.marked(place, |page| {
        let opener = tokens
            .external
            .as_ref()
            .map_or("lexer &'input str".to_owned(), |ty| format!("match {ty}"));
        page.line(4, &format!("{opener} {{"));
        for arm in &tokens.arms {
            page.comments(8, &arm.comments.above, None);
            let Some(text) = text(arm, translation) else {
                page.comments(8, arm.comments.beside.as_slice(), None);
                continue;
            };
            if !arm.is_implied {
                page.remarks(8, remarks, &arm.place);
            }
            arm.conditions.iter().for_each(|condition| page.line(8, condition));
            page.start_line(8);
            page.marked(&arm.place, |page| page.put(&text));
            page.put(",");
            page.end_line(&arm.comments);
        }
        page.last_comments(8, &tokens.last_comments);
        page.line(4, "}");
    });
}

/// `None` for an arm that goes without saying.
fn text(arm: &Arm, Translation { file, valued, terminals, .. }: &Translation) -> Option<String> {
    let name = arm.terminal.as_ref().map_or("_", |terminal| &terminals[terminal]);
    let has_value = arm.terminal.as_ref().is_some_and(|terminal| valued.contains(terminal));
    let pattern = match &arm.pattern {
        Pattern::Rest => return None,
        Pattern::Literal(_) if arm.is_implied && !has_value && name.starts_with('"') => {
            return None;
        }
        Pattern::Literal(text) => Terminal::Literal(text.clone()).to_string(),
        Pattern::Regex(source) => Terminal::Regex(source.clone()).to_string(),
        Pattern::Token { parts, .. } if !has_value => parts.join("_"),
        Pattern::Token { parts, types } if types.is_empty() => {
            return Some(format!("token @ {} => {name}(token: {})", parts[0], file.tokens.token()));
        }
        Pattern::Token { parts, types } => {
            let name_of = |number| {
                if types.len() == 1 { "value".to_owned() } else { format!("value{number}") }
            };
            let names = Vec::from_iter((1..=types.len()).map(name_of));
            let filled = String::from_iter(
                names.iter().zip(&parts[1..]).map(|(name, part)| format!("{name}{part}")),
            );
            return Some(format!(
                "{}{filled} => {name}({}: {})",
                parts[0],
                tuple(&names),
                tuple(types)
            ));
        }
    };
    Some(match has_value {
        true => format!("text @ {pattern} => {name}(text: &'input str)"),
        false => format!("{pattern} => {name}"),
    })
}
