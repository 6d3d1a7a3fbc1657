//! The facts of a conflict error: its headline, its items with their places, and its example.

use super::draw::draw;
use super::text::{self, WIDTH, block, count, list, pad, width};
use super::{Clash, Derivation, Example, Subject};
use crate::collections::Interner;
use crate::diagnostic::{Diagnostic, Locate, Origin};
use crate::grammar::{Grammar, Item, RuleId, Symbol};

/// The most items that are listed beside the two that the example is about.
const MAX_OTHER_ITEMS: usize = 6;
/// An item is not cut shorter than this to make room for a long path.
const MIN_ITEM_WIDTH: usize = 48;
/// What is left of 100 columns after "error: ".
const HEADLINE_WIDTH: usize = 93;

/// The error for one cause, without advice. `conflicts` is how many it has, as Bison counts.
pub(super) fn describe(
    subject: Subject<'_>,
    clashes: &[Clash],
    conflicts: usize,
    locate: Locate<'_>,
) -> Diagnostic {
    let (grammar, lead) = (subject.grammar, &clashes[0]);
    let origin = grammar.productions[lead.reduce].origin;
    let mut out = Diagnostic::error(origin, headline(subject, lead));

    let (mut items, mut terminals) = (Vec::new(), grammar.empty_terminal_set());
    let mut seen = Interner::default();
    for clash in clashes {
        for item in [clash.reduced(grammar), clash.rival] {
            if seen.intern(&[item.production.0, item.dot]).1 {
                items.push(item);
            }
        }
        for &terminal in &clash.terminals {
            terminals.insert(terminal);
        }
    }
    let next = text::terminal(grammar, lead.terminals[0]);
    let lines = item_lines(grammar, &items[..2], locate);
    out.notes.push(block(&format!("with {next} next, the parser could"), &lines));
    if let Some(example) = &lead.example {
        out.notes.push(example_note(grammar, lead, example));
    }

    let listed = &items[..items.len().min(2 + MAX_OTHER_ITEMS)];
    let mut lines = item_lines(grammar, &listed[2..], locate);
    if items.len() > listed.len() {
        lines.push(format!("and {}", count(items.len() - listed.len(), "more item")));
    }
    let mut names = Vec::new();
    for terminal in terminals.iter() {
        names.push(text::terminal(grammar, terminal));
    }
    let all = format!("{conflicts} conflicts have this cause, on {}", list(&names, "and"));
    match (conflicts > 1, lines.is_empty()) {
        (true, true) => out.notes.push(text::wrap(&all)),
        (true, false) => out.notes.push(block(&format!("{all}; they also involve"), &lines)),
        (false, false) => out.notes.push(block("it could also", &lines)),
        (false, true) => {}
    }
    // A stronger algorithm mends a spurious conflict, so its further items need no edit and get no
    // labels.
    add_labels(grammar, if lead.spurious { &listed[..2] } else { listed }, &mut out);
    out
}

fn headline(Subject { grammar, table, .. }: Subject<'_>, lead: &Clash) -> String {
    let verdict = if lead.is_ambiguous() { "the grammar is ambiguous: " } else { "" };
    let kind = if lead.shifts(grammar) { "shift" } else { "reduce" };
    let terminal = text::terminal(grammar, lead.terminals[0]);
    let start = format!("{verdict}{kind}/reduce conflict on {terminal}");
    let mut longest =
        if lead.rival.dot > lead.reduced(grammar).dot { lead.rival } else { lead.reduced(grammar) };
    if longest.dot == 0 {
        for &item in &table.states[lead.state].kernel {
            longest = if item.dot > longest.dot { item } else { longest };
        }
    }
    let before = &grammar.productions[longest.production].symbols[..longest.dot as usize];
    if before.is_empty() {
        return format!("{start} at the start");
    }
    let room = HEADLINE_WIDTH.saturating_sub(width(&start) + " after ``".len());
    format!("{start} after `{}`", text::symbols(grammar, before, room, true))
}

fn action(grammar: &Grammar, item: Item) -> &'static str {
    match grammar.productions[item.production].rule {
        _ if grammar.rest(item).is_empty() => "reduce",
        RuleId::ACCEPT => "accept",
        _ => "shift",
    }
}

/// The symbol that an item shifts, or the alternative that it reduces.
fn place(grammar: &Grammar, item: Item) -> Origin {
    let production = &grammar.productions[item.production];
    *production.symbol_origins.get(item.dot as usize).unwrap_or(&production.origin)
}

fn item_lines(grammar: &Grammar, items: &[Item], locate: Locate<'_>) -> Vec<String> {
    let (mut lines, mut places, mut widest) = (Vec::new(), Vec::new(), 0);
    for &item in items {
        let place = locate(place(grammar, item));
        let room = (WIDTH - 12).saturating_sub(width(&place)).max(MIN_ITEM_WIDTH);
        let line = format!("{:8}{}", action(grammar, item), text::item(grammar, item, room));
        widest = widest.max(width(&line));
        lines.push(line);
        places.push(place);
    }
    for (index, line) in lines.iter_mut().enumerate() {
        if places[index].is_empty() {
            continue;
        }
        pad(line, widest);
        *line += "  ";
        *line += &places[index];
    }
    lines
}

pub(super) fn example_note(grammar: &Grammar, lead: &Clash, example: &Example) -> String {
    let actions = ["reduce", action(grammar, lead.rival)];
    if example.unifying {
        return block("this input has two parses:", &draw(grammar, &example.derivations, &actions));
    }
    let mut lines = draw(grammar, &example.derivations[..1], &actions[..1]);
    lines.append(&mut draw(grammar, &example.derivations[1..], &actions[1..]));
    let shows_lookahead = |derivation: &Derivation| {
        let next = derivation.leaves().into_iter().skip_while(Option::is_some).flatten().next();
        next == Some(Symbol::Terminal(lead.terminals[0]))
    };
    let next = text::terminal(grammar, lead.terminals[0]);
    let prose = match example.derivations.each_ref().map(shows_lookahead) {
        [false, false] => format!("neither is right with {next} next:"),
        _ if example.shares_lookahead() => {
            "these inputs are alike as far as the parser can see:".to_owned()
        }
        [true, false] => format!("only the first is right with {next} next:"),
        [false, true] => format!("only the second is right with {next} next:"),
        [true, true] => "each is right for one of these inputs:".to_owned(),
    };
    block(&prose, &lines)
}

/// One label for each item but the first, which the error itself underlines. An alternative that
/// shifts is not marked again for being reduced.
fn add_labels(grammar: &Grammar, items: &[Item], out: &mut Diagnostic) {
    let alternative = |item: Item| grammar.productions[item.production].origin;
    for &item in &items[1..] {
        let shifts_too = |&other: &Item| {
            alternative(other) == alternative(item) && !grammar.rest(other).is_empty()
        };
        let origin = place(grammar, item);
        let label = match (action(grammar, item), grammar.next_symbol(item)) {
            ("shift", Some(symbol)) => format!("`{}` could be shifted here", grammar.name(symbol)),
            ("reduce", _) if origin == out.origin || items.iter().any(shifts_too) => continue,
            ("reduce", _) => "this alternative could be reduced too".to_owned(),
            _ => "the input could end with this rule".to_owned(),
        };
        if !out.labels.iter().any(|known| known.0 == origin) {
            out.labels.push((origin, label));
        }
    }
}
