//! Writes a rule, with its alternatives broken into lines where the original's are.

use super::Page;
use crate::lalrpop::Translation;
use crate::lalrpop::actions::Translated;
use crate::lalrpop::code::Code;
use crate::lalrpop::layout::indented;
use crate::lalrpop::tree::{Alternative, Kind, Symbol};

pub fn write(page: &mut Page, translation: &Translation, number: usize) {
    let (rule, remarks) = (&translation.file.rules[number], &translation.remarks);
    let is_own = !rule.place.is_empty();
    page.empty_line();
    page.comments(4, &rule.comments.above, Some("///"));
    if is_own {
        page.remarks(4, remarks, &rule.name_place);
    }
    page.marked(&rule.name_place, |page| {
        rule.conditions.iter().for_each(|condition| page.line(4, condition));
        if rule.is_inline {
            page.line(4, "#[inline]");
        }
        page.start_line(4);
        page.put(if rule.visibility.is_some() { "pub " } else { "" });
        page.put(&rule.name);
        if !rule.parameters.is_empty() {
            page.put(&format!("<{}>", rule.parameters.join(", ")));
        }
        let has_action = translation.actions.all[number].iter().any(|each| each.action.is_some());
        if let Some(ty) = rule.known_type().filter(|&ty| ty != "()" || has_action) {
            page.put(&format!(" -> {ty}"));
        }
        page.put(" {");
        page.end_line(&rule.comments);
        for (alternative, translated) in
            rule.alternatives.iter().zip(&translation.actions.all[number])
        {
            page.comments(8, &alternative.comments.above, None);
            if is_own && alternative.place != rule.name_place {
                let end = alternative.action.as_ref().map_or(0, |action| action.place.end);
                page.remarks(
                    8,
                    remarks,
                    &(alternative.place.start..end.max(alternative.place.end)),
                );
            }
            write_alternative(page, translation, alternative, translated);
        }
        page.last_comments(8, &rule.last_comments);
        page.line(4, "}");
    });
}

fn write_alternative(
    page: &mut Page,
    translation: &Translation,
    alternative: &Alternative,
    translated: &Translated,
) {
    alternative.conditions.iter().for_each(|condition| page.line(8, condition));
    page.start_line(8);
    page.marked(&alternative.place, |page| {
        let (mut is_first, mut starts_line) = (true, false);
        for (symbol, binding) in alternative.symbols.iter().zip(&translated.bindings) {
            starts_line |= symbol.starts_line;
            if symbol.is_location() {
                continue;
            }
            if !std::mem::take(&mut is_first) {
                page.put(if starts_line { "\n        " } else { " " });
            }
            starts_line = false;
            page.text.extend(binding.span.iter().map(|name| format!("{name} @ ")));
            page.text.extend(binding.value.iter().map(|pattern| format!("{pattern}:")));
            write_symbol(page, translation, symbol);
        }
        let Some(action) = &translated.action else { return page.put(",") };
        let is_block = Code::new(action).is_block();
        let depth = if !is_first && !is_block && page.overflows(&format!(" => {action},")) {
            12
        } else {
            8
        };
        page.put(match depth {
            12 => "\n            => ",
            _ if is_first => "=> ",
            _ => " => ",
        });
        // In `grammar!` an action that starts with a block ends with it, as a `match` arm does.
        match action.starts_with('{') && !is_block {
            true => page.put(&format!("({})", indented(action, depth))),
            false => page.put(&indented(action, depth)),
        }
        page.put(if is_block { "" } else { "," });
    });
    page.end_line(&alternative.comments);
}

fn write_symbol(page: &mut Page, translation: &Translation, symbol: &Symbol) {
    let parts = |page: &mut Page, opener, separator, closer| {
        for (position, part) in symbol.parts.iter().enumerate() {
            page.put(if position == 0 { opener } else { separator });
            write_symbol(page, translation, part);
        }
        page.put(if symbol.parts.is_empty() { "" } else { closer });
    };
    page.marked(&symbol.place, |page| match &symbol.kind {
        Kind::Rule(name) | Kind::Parameter(name) => {
            page.put(name);
            parts(page, "<", ", ", ">");
        }
        Kind::Terminal(terminal) => page.put(&translation.terminals[terminal]),
        Kind::Group => parts(page, "(", " ", ")"),
        Kind::Repeat(operator) => {
            parts(page, "", "", "");
            page.text.push(*operator);
        }
        Kind::Error => page.put("error"),
        Kind::Start | Kind::End => unreachable!("a location within a symbol has become a template"),
    });
}
