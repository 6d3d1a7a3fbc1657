//! Where the rules have the ends of lines: resolves `#[line_end]`, and holds it and `#[indent]` against the
//! grammar.

use super::code::{Indent, LexerCode, LineEnd, TerminalCode};
use super::scope::{Meaning, Scope};
use crate::collections::{IdSet, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId, Sets, Symbol, TerminalId, TerminalSet};
use crate::syntax::{self, Ast, Name};

pub(super) fn line_ends(
    ast: &Ast,
    lexer: &syntax::Lexer,
    scope: &mut Scope<'_>,
    terminals: &IdVec<TerminalId, TerminalCode>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<LineEnd> {
    let mut all: Vec<LineEnd> = Vec::new();
    for written in &lexer.attributes.line_ends {
        let mut resolve = |name: &Name| match scope.get(&name.text) {
            Some(Meaning::Terminal(terminal)) if terminal != TerminalId::ERROR => Some(terminal),
            Some(_) => {
                diagnostics.push(Diagnostic::error(
                    name.origin,
                    format!("`{}` is no terminal", name.text),
                ));
                None
            }
            None => {
                diagnostics.extend(scope.unknown("terminal", name, &[]));
                None
            }
        };
        let [after, before] = [&written.after, &written.before]
            .map(|names| Vec::from_iter(names.iter().filter_map(&mut resolve)));
        let (Some(terminal), name) = (resolve(&written.terminal), &written.terminal.text) else {
            continue;
        };
        let fault = if !lexer.attributes.indent.is_empty() {
            "`#[line_end]` cannot stand beside `#[indent]`, which ends lines itself".to_owned()
        } else if terminals[terminal].ty.is_some() {
            format!("`{name}` has a value, and the end of a line has no text to make it of")
        } else if all.iter().any(|earlier| earlier.terminal == terminal) {
            format!("`{name}` has another `#[line_end]`")
        } else {
            let is_allowed = lexer.attributes.allow_unused || ast.header.attributes.allow_unused;
            let origin = (!is_allowed).then_some(written.origin);
            all.push(LineEnd { terminal, after, if_needed: written.if_needed, before, origin });
            continue;
        };
        diagnostics.push(Diagnostic::error(written.origin, fault));
    }
    all
}

/// Warns of each `#[line_end]` that does not fit the rules, and completes the `#[indent]`.
pub(super) fn check(
    lexer: &mut LexerCode,
    grammar: &Grammar,
    sets: &Sets,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if let Some(indent) = &mut lexer.indent {
        indent.has_lines_in_brackets = has_lines_in_brackets(indent, grammar);
    }
    if !lexer.line_ends.is_empty() {
        let ends = Ends::new(grammar, sets);
        for own in &lexer.line_ends {
            let has_arm = lexer.arms.iter().any(|arm| arm.terminal == Some(own.terminal));
            diagnostics.extend(
                ends.cannot_end_text(own).or_else(|| ends.never_given(own).filter(|_| !has_arm)),
            );
        }
    }
}

fn has_lines_in_brackets(Indent { newline, brackets, .. }: &Indent, grammar: &Grammar) -> bool {
    let mut has_lines = IdSet::new(grammar.rules.len());
    loop {
        let mut has_grown = false;
        for production in grammar.productions.values() {
            let mut open = 0;
            for &symbol in &production.symbols {
                let is_line = match symbol {
                    Symbol::Terminal(terminal) => {
                        open += i32::from(brackets[terminal]);
                        terminal == *newline
                    }
                    Symbol::Rule(rule) => has_lines.contains(rule),
                };
                if is_line && open > 0 {
                    return true;
                }
                has_grown |= is_line && has_lines.insert(production.rule);
            }
        }
        if !has_grown {
            return false;
        }
    }
}

/// The terminals with which each rule can end.
struct Ends<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    last: IdVec<RuleId, TerminalSet>,
}

impl<'a> Ends<'a> {
    fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let last = IdVec::filled(grammar.empty_terminal_set(), grammar.rules.len());
        let (mut ends, mut has_grown) = (Self { grammar, sets, last }, true);
        while std::mem::take(&mut has_grown) {
            for production in grammar.productions.values().iter().rev() {
                let own = ends.of(&production.symbols);
                has_grown |= ends.last[production.rule].union_with(&own);
            }
        }
        ends
    }

    fn of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut last = self.grammar.empty_terminal_set();
        for &symbol in symbols.iter().rev() {
            match symbol {
                Symbol::Terminal(terminal) => last.insert(terminal),
                Symbol::Rule(rule) => last.union_with(&self.last[rule]),
            };
            if !self.sets.is_nullable(symbol) {
                break;
            }
        }
        last.remove(TerminalId::ERROR);
        last
    }

    /// The terminals that a production has directly before a symbol that `is_wanted`.
    fn before(&self, is_wanted: impl Fn(Symbol) -> bool) -> TerminalSet {
        let mut before = self.grammar.empty_terminal_set();
        for production in self.grammar.productions.values() {
            for (at, _) in production.symbols.iter().enumerate().filter(|pair| is_wanted(*pair.1)) {
                before.union_with(&self.of(&production.symbols[..at]));
            }
        }
        before
    }

    /// The terminal is also given at the end of the text, so it must be able to stand last.
    fn cannot_end_text(&self, own: &LineEnd) -> Option<Diagnostic> {
        self.grammar.starts().find_map(|start| self.cannot_end(start, own))
    }

    fn cannot_end(&self, start: RuleId, own: &LineEnd) -> Option<Diagnostic> {
        let (last, rule) = (self.of(&[Symbol::Rule(start)]), &self.grammar.rules[start].name);
        if own.if_needed || last.contains(own.terminal) {
            return None;
        }
        let before = self.before(|symbol| match symbol {
            Symbol::Terminal(terminal) => terminal == own.terminal,
            Symbol::Rule(rule) => self.sets.first[rule].contains(own.terminal),
        });
        let is_followed = |&it: &TerminalId| {
            if own.after.is_empty() { before.contains(it) } else { own.after.contains(&it) }
        };
        let [name, example] = [own.terminal, last.iter().find(is_followed)?]
            .map(|id| &self.grammar.terminals[id].name);
        let help = if own.after.is_empty() {
            format!("to give it only where it is needed, write `#[line_end({name}, if_needed)]`")
        } else {
            format!("let that rule end in `{name}?`")
        };
        Some(
            Diagnostic::warning(
                own.origin?,
                format!(
                    "`{name}` is also given at the end of the text, but `{rule}` cannot end in it"
                ),
            )
            .note(format!("so a text that ends in `{example}` can be refused"))
            .help(help),
        )
    }

    /// A rule has the terminal after one that `after` does not list.
    fn never_given(&self, own: &LineEnd) -> Option<Diagnostic> {
        let before = self.before(|symbol| symbol == Symbol::Terminal(own.terminal));
        let missed = before.iter().filter(|it| *it != own.terminal && !own.after.contains(it));
        let missed = Vec::from_iter(missed.map(|id| &*self.grammar.terminals[id].name));
        let (name, first) = (
            &self.grammar.terminals[own.terminal].name,
            missed.first().filter(|_| !own.after.is_empty())?,
        );
        Some(
            Diagnostic::warning(
                own.origin?,
                format!(
                    "a rule has `{name}` after `{first}`, where the end of a line never gives it"
                ),
            )
            .help(format!("add `{}` to `after`", missed.join(", "))),
        )
    }
}
