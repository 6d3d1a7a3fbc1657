//! Words and lines for messages.

use crate::grammar::{Grammar, Item, ProductionId, Symbol, TerminalId};

/// What is left of 100 columns once rustc has indented a note of a macro's error.
pub(super) const WIDTH: usize = 82;

/// The most entries of a list that are named in a sentence.
const MAX_NAMED: usize = 5;

/// The ranges of characters that are zero or two columns wide on screen, each with its width. A few
/// rare ones are left out, as Unicode's full table would need a dependency.
const WIDTHS: [(u32, u32, usize); 22] = [
    (0x0300, 0x036f, 0),
    (0x1100, 0x115f, 2),
    (0x1160, 0x11ff, 0),
    (0x1ab0, 0x1aff, 0),
    (0x1dc0, 0x1dff, 0),
    (0x20d0, 0x20ff, 0),
    (0x2e80, 0x303e, 2),
    (0x3041, 0x3098, 2),
    (0x3099, 0x309a, 0),
    (0x309b, 0xa4cf, 2),
    (0xac00, 0xd7a3, 2),
    (0xf900, 0xfaff, 2),
    (0xfe00, 0xfe0f, 0),
    (0xfe30, 0xfe6f, 2),
    (0xff01, 0xff60, 2),
    (0xffe0, 0xffe6, 2),
    (0x1f300, 0x1f64f, 2),
    (0x1f680, 0x1f6ff, 2),
    (0x1f7e0, 0x1f7f0, 2),
    (0x1f90c, 0x1f9ff, 2),
    (0x1fa70, 0x1faff, 2),
    (0x20000, 0x3fffd, 2),
];

/// How many columns `text` takes.
pub(super) fn width(text: &str) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    let mut width = 0;
    for character in text.chars() {
        let (code, mut block) = (character as u32, 0);
        while block + 1 < WIDTHS.len() && WIDTHS[block].1 < code {
            block += 1;
        }
        let (first, last, columns) = WIDTHS[block];
        width += if first <= code && code <= last { columns } else { 1 };
    }
    width
}

/// Adds spaces to `line` up to `column`.
pub(super) fn pad(line: &mut String, column: usize) {
    for _ in width(line)..column {
        line.push(' ');
    }
}

/// Breaks prose into lines, but not inside backquotes.
pub(super) fn wrap(prose: &str) -> String {
    let (mut text, mut word, mut column) = (String::new(), String::new(), 0);
    let mut parts = prose.split(' ').peekable();
    while let Some(part) = parts.next() {
        word += part;
        if parts.peek().is_some() && word.bytes().filter(|&byte| byte == b'`').count() % 2 == 1 {
            word.push(' ');
            continue;
        }
        if column > 0 {
            let fits = column + 1 + width(&word) <= WIDTH;
            text.push(if fits { ' ' } else { '\n' });
            column = if fits { column + 1 } else { 0 };
        }
        column += width(&word);
        text += &word;
        word.clear();
    }
    text
}

/// Prose, and under it lines to paste or to look at.
pub(super) fn block(prose: &str, lines: &[String]) -> String {
    let mut text = wrap(prose);
    for line in lines {
        text += "\n  ";
        text += line.trim_end();
    }
    text
}

/// Joins names into a line of code for a [`block`], and breaks the line if it gets too long.
pub(super) fn code(names: &[String], separator: &str) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for name in names {
        if column > 0 {
            text += separator;
            let fits = column + width(name) <= WIDTH - 22;
            text += if fits { " " } else { "\n          " };
            column = if fits { column } else { 0 };
        }
        text += name;
        column += width(name) + 1 + separator.len();
    }
    text
}

/// Like `a, b and c`, or `a, b, c, d and 7 more`. `last` is "and" or "or".
pub(super) fn list(entries: &[String], last: &str) -> String {
    match entries {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., end] if entries.len() <= MAX_NAMED => {
            format!("{} {last} {end}", most.join(", "))
        }
        _ => {
            let named = entries[..MAX_NAMED - 1].join(", ");
            format!("{named} {last} {} more", entries.len() - MAX_NAMED + 1)
        }
    }
}

/// Adds `entry` unless it is there.
pub(super) fn add_new(entries: &mut Vec<String>, entry: String) {
    if !entries.contains(&entry) {
        entries.push(entry);
    }
}

/// Like `1 conflict` and `2 conflicts`.
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A terminal in a sentence.
pub(super) fn terminal(grammar: &Grammar, terminal: TerminalId) -> String {
    match terminal {
        TerminalId::END => "the end of the input".to_owned(),
        _ => format!("`{}`", grammar.terminals[terminal].name),
    }
}

/// An input, to be quoted at the end of a sentence. A long one gets no backquotes, so that it can
/// wrap.
pub(super) fn sentence(grammar: &Grammar, terminals: &[TerminalId]) -> String {
    let mut names = Vec::new();
    for &terminal in terminals {
        names.push(grammar.terminals[terminal].name.as_str());
    }
    match names.join(" ") {
        text if text.is_empty() => "the empty input".to_owned(),
        text if width(&text) + 2 <= WIDTH => format!("`{text}`"),
        text => text,
    }
}

/// As many of `symbols` as fit in `room` columns, but at least one: the last ones if `from_end`.
pub(super) fn symbols(
    grammar: &Grammar,
    symbols: &[Symbol],
    room: usize,
    from_end: bool,
) -> String {
    fitting(&Vec::from_iter(symbols.iter().map(|&symbol| grammar.name(symbol))), room, from_end)
}

fn fitting(symbols: &[&str], room: usize, from_end: bool) -> String {
    let mut text = String::new();
    for index in 0..symbols.len() {
        let mut name = symbols[if from_end { symbols.len() - 1 - index } else { index }];
        let reserve = if index + 1 < symbols.len() { 3 } else { 1 };
        let is_full = index > 0 && width(&text) + width(name) + reserve > room;
        if is_full {
            name = "…";
        }
        let space = if index == 0 { "" } else { " " };
        text =
            if from_end { format!("{name}{space}{text}") } else { format!("{text}{space}{name}") };
        if is_full {
            break;
        }
    }
    text
}

/// An item, cut at both ends to about `room` columns.
pub(super) fn item(grammar: &Grammar, item: Item, room: usize) -> String {
    let whole = grammar.item_text(item);
    if width(&whole) <= room {
        return whole;
    }
    let production = &grammar.productions[item.production];
    let rule = &grammar.rules[production.rule].name;
    let room = room.saturating_sub(width(rule) + 6);
    let (before, after) = production.symbols.split_at(item.dot as usize);
    let after = symbols(grammar, after, if before.is_empty() { room } else { room / 2 }, false);
    let before = symbols(grammar, before, room.saturating_sub(width(&after)), true);
    format!("{rule} → {}", format!("{before} • {after}").trim())
}

/// An alternative in a sentence.
pub(super) fn alternative(grammar: &Grammar, id: ProductionId) -> String {
    alternative_within(grammar, id, 60)
}

/// The alternative of a production as it is written, whatever was inlined in it.
pub(super) fn written(grammar: &Grammar, id: ProductionId, room: usize) -> String {
    let production = &grammar.productions[id];
    if production.written.is_empty() {
        return alternative_within(grammar, id, room);
    }
    let rule = &grammar.rules[production.rule].name;
    format!(
        "`{rule} → {}`",
        fitting(
            &Vec::from_iter(production.written.iter().map(String::as_str)),
            room.saturating_sub(width(rule)),
            false
        )
    )
}

/// An alternative whose names are cut to about `room` columns.
pub(super) fn alternative_within(grammar: &Grammar, id: ProductionId, room: usize) -> String {
    let production = &grammar.productions[id];
    let rule = &grammar.rules[production.rule].name;
    let body = symbols(grammar, &production.symbols, room.saturating_sub(width(rule)), false);
    format!("`{rule} → {}`", if body.is_empty() { "ε" } else { &body })
}
