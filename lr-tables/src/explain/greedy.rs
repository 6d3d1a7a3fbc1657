//! Advice for an ambiguity over where something ends, like the dangling else: always to shift.

use super::operators::note_half_ranked;
use super::text::{self, block, list, wrap};
use super::{Clash, Dialect, Subject};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ProductionId, Symbol};

/// The most alternatives that one message asks to mark.
const MAX_MARKED: usize = 3;

/// `clashes` shift, and have the cause of `lead`, which has a unifying example.
pub(super) fn advise(
    subject: Subject<'_>,
    dialect: Dialect,
    lead: &Clash,
    clashes: &[&Clash],
    out: &mut Diagnostic,
) {
    let grammar = subject.grammar;
    let Some(example) = &lead.example else { return };
    let (reducing, shifting) =
        (example.derivations[0].across_dot(), example.derivations[1].across_dot());
    let origin = |id: ProductionId| grammar.productions[id].origin;
    // What takes the lookahead after the reduction is an outer one of what could take it before.
    let is_nested = reducing.is_some_and(|(outer, _)| {
        origin(outer) == origin(lead.reduce) || shifting.is_some_and(|inner| inner.0 == outer)
    });
    let marks = marks(grammar, dialect, clashes);
    if out.helps.is_empty() {
        note_half_ranked(subject, clashes[0], out);
    } else if marks.is_empty() {
        // There is advice on operators, and what that leaves will get an error of its own.
        return;
    }
    let dangling = clashes.iter().find(|clash| is_nested && has_optional_tail(subject, clash));
    let terminal = text::terminal(grammar, dangling.unwrap_or(&clashes[0]).terminals[0]);
    let rule = |id: ProductionId| grammar.productions[id].rule;
    let (note, help, goal) = match (reducing, shifting) {
        _ if dangling.is_some() => (
            format!(
                "a dangling else: {terminal} can belong to the inner construct or to an outer one"
            ),
            None,
            "to give it to the inner one, as most languages do",
        ),
        (Some((a, start)), Some((b, same))) if a != b && rule(a) == rule(b) && start == same => (
            format!(
                "{} and {} overlap",
                text::alternative(grammar, a),
                text::alternative(grammar, b)
            ),
            Some("let only one of them match this input"),
            "or, to let the second win",
        ),
        _ => (
            format!("{terminal} can continue what comes before it, or belong to what comes after"),
            Some("put a terminal between the two, or let only one of them match it"),
            "or, to take the longest match",
        ),
    };
    out.notes.push(wrap(&note));
    if let Some(help) = help {
        out.helps.push(help.to_owned());
    }
    if marks.is_empty() && help.is_none() {
        out.helps.push("end the construct with a terminal of its own".to_owned());
    }
    for (alternatives, lines) in marks {
        let alternatives = list(&alternatives, "and");
        let prose = match dialect {
            Dialect::Macro => format!("{goal}, mark {alternatives} with"),
            Dialect::Yacc => format!(
                "{goal}, end {alternatives} with `%prec SHORTER`, and declare before all other precedence"
            ),
        };
        out.helps.push(block(&prose, &lines));
    }
}

/// The alternatives to mark, and the lines that do it. None if they are many, or not the user's.
fn marks(
    grammar: &Grammar,
    dialect: Dialect,
    clashes: &[&Clash],
) -> Vec<(Vec<String>, Vec<String>)> {
    let origin = |clash: &Clash| grammar.productions[clash.reduce].origin.0;
    let (mut marks, mut marked): (Vec<(Vec<String>, _)>, _) = (Vec::new(), Vec::new());
    for clash in clashes {
        if marked.contains(&origin(clash)) {
            continue;
        }
        marked.push(origin(clash));
        if marked.len() > MAX_MARKED
            || grammar.rules[grammar.productions[clash.reduce].rule].generated
        {
            return Vec::new();
        }
        let mut terminals = grammar.empty_terminal_set();
        for other in clashes.iter().filter(|other| origin(other) == origin(clash)) {
            terminals.insert(other.terminals[0]);
        }
        let mut names = Vec::new();
        for terminal in terminals.iter() {
            let terminal = &grammar.terminals[terminal];
            if dialect == Dialect::Macro || terminal.precedence.is_none() {
                names.push(terminal.name.clone());
            }
        }
        let mut lines = vec![match dialect {
            Dialect::Macro => format!("#[prefer_shift({})]", text::code(&names, ",")),
            Dialect::Yacc => "%precedence SHORTER".to_owned(),
        }];
        if dialect == Dialect::Yacc && !names.is_empty() {
            lines.push(format!("%precedence {}", text::code(&names, "")));
        }
        let alternative = text::alternative(grammar, clash.reduce);
        match marks.iter_mut().find(|mark| mark.1 == lines) {
            Some(mark) => mark.0.push(alternative),
            None => marks.push((vec![alternative], lines)),
        }
    }
    marks
}

/// Whether the rule to be reduced has an alternative that is the same but goes on, with the
/// lookahead and then a rule.
fn has_optional_tail(subject: Subject<'_>, clash: &Clash) -> bool {
    let grammar = subject.grammar;
    let short = &grammar.productions[clash.reduce];
    grammar.rules[short.rule].productions.iter().any(|&long| {
        match grammar.productions[long].symbols.strip_prefix(short.symbols.as_slice()) {
            Some(tail @ [.., Symbol::Rule(_)]) => subject.can_start(tail, clash.terminals[0]),
            _ => false,
        }
    })
}
