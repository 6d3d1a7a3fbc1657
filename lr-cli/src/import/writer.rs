//! Lays out the `grammar!`. Text from the file gets into it only as an identifier made by
//! [`Names`], an escaped literal, or a line comment made by [`Writer::comment`].

use super::names::Names;
use crate::source::Source;
use crate::yacc::{Spelling, YaccGrammar};
use lr_core::automaton::Algorithm;
use lr_core::grammar::{
    Associativity, Member, ProductionId, RuleId, Symbol, TerminalId, reachable,
};
use lr_core::pipeline::Built;
use lr_core::table::{ConflictCounts, Decision};
use std::collections::HashSet;
use std::ops::Range;

const WIDTH: usize = 100;

/// Goes on unused tokens, levels and rules, of which the macro would warn although yacc did not.
const ALLOW_UNUSED: &str = "#[allow(unused)] ";

struct Writer<'a> {
    source: &'a Source,
    yacc: &'a YaccGrammar,
    built: &'a Built,
    names: Names,
    /// The symbols that the start symbols reach. `levels` has the terminals that a printed `#[prec]`
    /// names.
    used: HashSet<Symbol>,
    levels: HashSet<TerminalId>,
    text: String,
}

pub fn write(
    source: &Source,
    yacc: &YaccGrammar,
    built: &Built,
    order: &[RuleId],
    remarks: &[String],
    conflicts: ConflictCounts,
) -> String {
    let Built { grammar, sets, .. } = built;
    let reached = reachable(grammar, &sets.productive);
    let live = sets.productive.iter().map(|id| &grammar.productions[id]);
    let used = live.filter(|p| reached.contains(p.rule)).flat_map(|p| p.symbols.clone()).collect();
    let printed = yacc.productions.iter().filter(|&(id, _)| sets.productive.contains(id));
    let levels = printed.filter_map(|(_, details)| details.precedence_of).collect();
    let (names, text) = (Names::new(yacc), String::new());
    let mut writer = Writer { source, yacc, built, names, used, levels, text };
    let file = source.path.rsplit(['/', '\\']).next().unwrap_or_default();
    writer.comment(0, &format!("Imported from {file}. Its types and actions are in comments."));
    remarks.iter().for_each(|remark| writer.comment(0, remark));
    writer.line(0, "");
    writer.line(0, "lr_runtime::grammar! {");
    writer.header(conflicts);
    writer.tokens();
    writer.precedence();
    order.iter().for_each(|&rule| writer.rule(rule));
    writer.line(0, "}");
    writer.text
}

impl Writer<'_> {
    fn header(&mut self, ConflictCounts { shift_reduce, reduce_reduce }: ConflictCounts) {
        if self.built.algorithm != Algorithm::default() {
            self.line(1, &format!("#[algorithm({})]", self.built.algorithm.keyword()));
        }
        let counts = [("shift_reduce", shift_reduce), ("reduce_reduce", reduce_reduce)];
        let counts =
            counts.iter().filter(|count| count.1 > 0).map(|(key, n)| format!("{key} = {n}"));
        if shift_reduce + reduce_reduce > 0 {
            self.line(1, &format!("#[conflicts({})]", Vec::from_iter(counts).join(", ")));
        }
        // `#[glr]` is written only if there is a conflict, as the macro would otherwise warn of it.
        if !self.built.table.forks.is_empty() {
            self.line(1, "#[glr]");
            self.line(1, "#[allow(ambiguity)]");
        }
        self.line(1, "pub parser Parser;");
    }

    fn tokens(&mut self) {
        self.line(0, "");
        self.line(1, "#[derive(Clone, Debug, PartialEq)]");
        self.line(1, "#[allow(non_camel_case_types, clippy::upper_case_acronyms)]");
        self.line(1, "pub enum Token {");
        for (id, terminal) in self.yacc.terminals.iter().skip(2).filter(|(_, t)| t.is_token) {
            let alias = self.names.literals[id].as_ref().map(|text| format!("#[token({text})] "));
            let allow = self.allowance(Symbol::Terminal(id));
            let variant =
                format!("{allow}{}{},", alias.unwrap_or_default(), self.names.variants[id]);
            self.line_with_type(2, &variant, terminal.foreign_type.as_deref());
        }
        self.line(1, "}");
    }

    fn precedence(&mut self) {
        // A name that is neither a token nor used in a `#[prec]` has no effect, and is left out.
        let ranks = |id: &TerminalId| {
            *id == TerminalId::ERROR
                || self.yacc.terminals[*id].is_token
                || self.levels.contains(id)
        };
        let ranked = |member: &Member| match *member {
            Member::Terminal(id) => Some(id).filter(ranks),
            Member::Name(_) => None,
        };
        let mut levels: Vec<(Associativity, Vec<TerminalId>)> = (self.yacc.grammar.levels.iter())
            .map(|level| (level.associativity, level.members.iter().filter_map(ranked).collect()))
            .collect();
        levels.retain(|(_, terminals)| !terminals.is_empty());
        if levels.is_empty() {
            return;
        }
        self.line(0, "");
        let Built { grammar, table, .. } = self.built;
        let decisions = table.rows.values().iter().flat_map(|row| &row.decisions);
        let sides = |d: &Decision| {
            [grammar.terminals[d.terminal].precedence, grammar.productions[d.production].precedence]
        };
        let deciding: HashSet<u32> = decisions.flat_map(sides).flatten().map(|p| p.level).collect();
        self.line(1, "precedence {");
        for (associativity, terminals) in levels {
            let keyword = match associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::NonAssoc => "nonassoc",
                Associativity::Unspecified => "level",
            };
            let level = grammar.terminals[terminals[0]].precedence.map_or(0, |own| own.level);
            let allow = if deciding.contains(&level) { "" } else { ALLOW_UNUSED };
            let names = terminals.iter().map(|&id| self.terminal(id, None).to_owned());
            self.wrapped(2, [format!("{allow}{keyword}")].into_iter().chain(names).collect(), ";");
        }
        self.line(1, "}");
    }

    fn rule(&mut self, rule: RuleId) {
        let Built { grammar, sets, .. } = self.built;
        let visibility = if grammar.starts().any(|start| start == rule) { "pub " } else { "" };
        self.line(0, "");
        let allow = self.allowance(Symbol::Rule(rule));
        let opening = format!("{allow}{visibility}{} {{", self.names.rules[rule]);
        self.line_with_type(1, &opening, self.yacc.rule_types[rule].as_deref());
        for &id in &grammar.rules[rule].productions {
            if sets.productive.contains(id) {
                self.wrapped(2, self.alternative(id), ",");
            } else {
                self.comment(2, &format!("Derives no sentence: {}", grammar.production_text(id)));
            }
            if let Some(merge) = self.yacc.productions[id].merge.clone() {
                self.comment(3, &format!("Not supported: {}", &self.source.text[merge]));
            }
            for action in &self.yacc.productions[id].actions {
                self.action(action.clone());
            }
        }
        self.line(1, "}");
    }

    fn allowance(&self, symbol: Symbol) -> &'static str {
        if self.used.contains(&symbol) { "" } else { ALLOW_UNUSED }
    }

    fn alternative(&self, id: ProductionId) -> Vec<String> {
        let grammar = &self.built.grammar;
        let (production, details) = (&grammar.productions[id], &self.yacc.productions[id]);
        let level = details.precedence_of.filter(|_| production.precedence.is_some());
        let mut words =
            Vec::from_iter(level.map(|t| format!("#[prec({})]", self.terminal(t, None))));
        if production.priority > 0 && !self.built.table.forks.is_empty() {
            words.push(format!("#[priority({})]", production.priority));
        }
        for (symbol, (spelling, label)) in production.symbols.iter().zip(&details.symbols) {
            let name = match *symbol {
                Symbol::Terminal(terminal) => self.terminal(terminal, spelling.as_ref()),
                Symbol::Rule(rule) => &self.names.rules[rule],
            };
            // A label has only the characters of a name, so it cannot close the comment.
            words.push(
                label.as_ref().map_or(name.to_owned(), |label| format!("/* {label}: */ {name}")),
            );
        }
        words.extend(production.symbols.is_empty().then(|| "=> ()".to_owned()));
        words
    }

    /// Spells a terminal. It uses the name if the source was `written` with the name, and otherwise the
    /// literal if there is one.
    fn terminal(&self, id: TerminalId, written: Option<&Spelling>) -> &str {
        let by_name =
            matches!(written, Some(Spelling::Name(_))) || !self.yacc.terminals[id].is_token;
        self.names.literals[id].as_ref().filter(|_| !by_name).unwrap_or(&self.names.variants[id])
    }

    /// Writes an action as comments. It keeps the layout, but removes the indentation that all lines
    /// after the first have in common.
    fn action(&mut self, code: Range<usize>) {
        let code = self.source.text[code].replace('\t', "    ");
        let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let later = code.lines().skip(1).filter(|line| !line.trim().is_empty());
        let common = later.map(indentation).min().unwrap_or(0);
        for line in code.lines() {
            self.comment(3, &line[indentation(line).min(common)..]);
        }
    }

    /// Writes a line comment. The space after the slashes keeps it from becoming a doc comment.
    fn comment(&mut self, depth: usize, text: &str) {
        self.line(depth, format!("// {}", harmless(text)).trim_end());
    }

    fn line_with_type(&mut self, depth: usize, code: &str, foreign_type: Option<&str>) {
        let words = foreign_type.map(|text| Vec::from_iter(text.split_whitespace()).join(" "));
        let comment = words.map(|text| format!(" // {}", harmless(&text)));
        self.line(depth, &format!("{code}{}", comment.unwrap_or_default()));
    }

    fn wrapped(&mut self, depth: usize, words: Vec<String>, ending: &str) {
        let (mut line, mut indent) = (String::new(), depth);
        for word in words {
            if !line.is_empty() && 4 * indent + line.len() + word.len() + 2 > WIDTH {
                self.line(indent, &std::mem::take(&mut line));
                indent = depth + 1;
            }
            line += if line.is_empty() { "" } else { " " };
            line += &word;
        }
        self.line(indent, &(line + ending));
    }

    fn line(&mut self, depth: usize, text: &str) {
        self.text.extend(["    ".repeat(depth).as_str(), text, "\n"]);
    }
}

/// Escapes what could end a line, and the marks of text direction, which rustc denies in comments.
fn harmless(text: &str) -> String {
    let escape = |c: char| match c {
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => c.escape_unicode().collect(),
        _ if c.is_control() => c.escape_debug().collect(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
