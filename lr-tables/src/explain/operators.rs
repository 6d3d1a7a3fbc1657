//! Advice for conflicts that precedence would settle: which side has none, and the lines to add.

use super::text::{self, add_new, block, list, wrap};
use super::{Clash, Dialect, Subject};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// How most languages rank their operators, loosest first, by spelling and by usual name.
const CUSTOM: [(&str, &str); 13] = [
    ("right", "= := += -= *= /= <- assign"),
    ("right", "? : question colon"),
    ("right", "-> => arrow"),
    ("left", "|| or"),
    ("left", "&& and"),
    ("right", "not"),
    ("nonassoc", "== != <> ~= < <= > >= eq ne lt le gt ge"),
    ("left", "| pipe"),
    ("left", "& amp"),
    ("left", "<< >> shl shr"),
    ("left", "+ - plus minus add sub"),
    ("left", "* / % star slash percent times mul div mod"),
    ("right", "^ ** caret pow"),
];

/// The ranks of other terminals, around and among those of [`CUSTOM`], which start at `KNOWN`.
const KEYWORD: usize = 0;
const INFIX: usize = 1;
const KNOWN: usize = 2;
const JUXTAPOSED: usize = KNOWN + CUSTOM.len();
const PREFIX: usize = JUXTAPOSED + 1;
const POSTFIX: usize = PREFIX + 1;

/// If the clash is over an operand, which ends the alternative to be reduced and begins another
/// that goes on with the lookahead: that other alternative.
pub(super) fn continuation(subject: Subject<'_>, clash: &Clash) -> Option<ProductionId> {
    let grammar = subject.grammar;
    let reduced = &grammar.productions[clash.reduce];
    let [_, .., Symbol::Rule(operand)] = *reduced.symbols else { return None };
    if clash.spurious || !clash.shifts(grammar) || clash.rival.dot > 1 {
        return None;
    }
    for &item in &subject.table.states[clash.state].kernel {
        let rule = grammar.productions[item.production].rule;
        let goes_on = item == clash.rival
            || clash.rival.dot == 0 && subject.can_start(grammar.rest(item), clash.terminals[0]);
        if item.dot == 1
            && goes_on
            && subject.is_a(operand, rule)
            && subject.is_a(operand, reduced.rule)
        {
            return Some(item.production);
        }
    }
    None
}

/// What precedence lacks in order to settle some shift/reduce clashes.
#[derive(Default)]
pub(super) struct Missing {
    /// Each terminal or new level, with its rank.
    levels: Vec<(usize, String)>,
    lookaheads: Vec<String>,
    alternatives: Vec<String>,
    /// The alternatives that need `#[prec]`.
    bare: Vec<String>,
    /// Rules like `op { "+", "-" }`, which hide their terminals from the alternatives that use them.
    hiding: Vec<String>,
    /// The terminals that tie with an alternative at a level that has no associativity.
    tied: Vec<String>,
}

/// The level that is proposed for alternatives without a terminal.
const NEW_LEVEL: &str = "APPLY";

impl Missing {
    pub fn add(&mut self, subject: Subject<'_>, clash: &Clash) {
        let grammar = subject.grammar;
        let (terminal, reduced) = (clash.terminals[0], &grammar.productions[clash.reduce]);
        if grammar.terminals[terminal].precedence.is_none() {
            add_new(&mut self.lookaheads, text::terminal(grammar, terminal));
            let rival = &grammar.productions[clash.rival.production];
            let rank = match (clash.rival.dot, &*rival.symbols) {
                (0, _) if is_operator_rule(grammar, rival.rule) => INFIX,
                (0, _) => JUXTAPOSED,
                (_, [.., Symbol::Terminal(_)]) => POSTFIX,
                _ => INFIX,
            };
            self.declare(grammar, terminal, rank);
        } else if reduced.precedence.is_some() {
            add_new(&mut self.tied, text::terminal(grammar, terminal));
        }
        if reduced.precedence.is_some() {
            return;
        }
        let alternative = text::alternative(grammar, clash.reduce);
        add_new(&mut self.alternatives, alternative.clone());
        if let [.., Symbol::Rule(rule), _] = *reduced.symbols
            && is_operator_rule(grammar, rule)
        {
            return add_new(&mut self.hiding, format!("`{}`", grammar.rules[rule].name));
        }
        match reduced.last_terminal() {
            Some(last) if grammar.terminals[last].precedence.is_none() => {
                let rank = match *reduced.symbols {
                    [Symbol::Terminal(_), ..] if is_prefix(grammar, clash.reduce) => PREFIX,
                    [Symbol::Terminal(_), ..] => KEYWORD,
                    _ => INFIX,
                };
                self.declare(grammar, last, rank);
            }
            _ => {
                if self.bare.is_empty() {
                    self.levels.push((JUXTAPOSED, NEW_LEVEL.to_owned()));
                }
                add_new(&mut self.bare, alternative);
            }
        }
    }

    fn declare(&mut self, grammar: &Grammar, terminal: TerminalId, mut rank: usize) {
        let name = &grammar.terminals[terminal].name;
        let spelling = name.trim_matches(['"', '\'']).to_ascii_lowercase();
        for (index, (_, operators)) in CUSTOM.iter().enumerate() {
            if rank != KEYWORD && operators.split(' ').any(|operator| operator == spelling) {
                rank = KNOWN + index;
            }
        }
        if !self.levels.iter().any(|level| level.1 == *name) {
            self.levels.push((rank, name.clone()));
        }
    }

    /// The declarations, loosest first.
    fn lines(&self, dialect: Dialect) -> Vec<String> {
        let mut lines = Vec::new();
        for rank in 0..=POSTFIX {
            let side = match rank {
                KEYWORD | PREFIX => "right",
                INFIX | JUXTAPOSED | POSTFIX => "left",
                _ => CUSTOM[rank - KNOWN].0,
            };
            let mut names = Vec::new();
            for (_, name) in self.levels.iter().filter(|level| level.0 == rank) {
                names.push(name.clone());
            }
            let names = text::code(&names, "");
            match dialect {
                _ if names.is_empty() => {}
                Dialect::Macro => lines.push(format!("{side} {names};")),
                Dialect::Yacc => lines.push(format!("%{side} {names}")),
            }
        }
        lines
    }

    /// Says which side has no precedence.
    fn note(&self, diagnostic: &mut Diagnostic) {
        let mut sides = Vec::new();
        for (noun, entries) in
            [("lookahead", &self.lookaheads), ("alternative", &self.alternatives)]
        {
            let (plural, verb) = if entries.len() == 1 { ("", "has") } else { ("s", "have") };
            if !entries.is_empty() {
                sides.push(format!("the {noun}{plural} {} {verb} none", list(entries, "and")));
            }
        }
        if !sides.is_empty() {
            let mut note = format!("precedence does not settle this: {}", sides.join(", and "));
            if !self.alternatives.is_empty() {
                note += " (an alternative has that of its last terminal)";
            }
            diagnostic.notes.push(wrap(&note));
        }
    }

    pub fn advise(&self, grammar: &Grammar, dialect: Dialect, diagnostic: &mut Diagnostic) {
        let is_first = grammar.terminals.values().iter().all(|t| t.precedence.is_none())
            && grammar.productions.values().iter().all(|p| p.precedence.is_none());
        if is_first {
            let note = "nothing says how tightly these operators bind, or to which side they group";
            diagnostic.notes.push(wrap(note));
        } else {
            self.note(diagnostic);
        }
        let helps = &mut diagnostic.helps;
        if !self.hiding.is_empty() {
            let rules = list(&self.hiding, "and");
            helps.push(wrap(&format!(
                "{}, so that each operator gives its own precedence to the alternative",
                dialect.inline(&rules)
            )));
        }
        let mut lines = self.lines(dialect);
        if is_first && dialect == Dialect::Macro {
            for line in &mut lines {
                line.insert_str(0, "    ");
            }
            lines.insert(0, "precedence {".to_owned());
            lines.push("}".to_owned());
        }
        let prose = match dialect {
            _ if is_first => {
                "declare their precedence, loosest first, and check that this order is yours:"
            }
            Dialect::Macro => "add to `precedence`, below the lines that are to bind more loosely:",
            Dialect::Yacc => "declare, below the lines that are to bind more loosely:",
        };
        if !lines.is_empty() {
            helps.push(block(prose, &lines));
        }
        if !self.bare.is_empty() {
            let prose = format!("give the level `{NEW_LEVEL}` to {}:", list(&self.bare, "and"));
            helps.push(block(&prose, &[dialect.prec(NEW_LEVEL)]));
        }
        if !self.tied.is_empty() {
            let (level, sign) = match dialect {
                Dialect::Macro => ("level", ""),
                Dialect::Yacc => ("%precedence", "%"),
            };
            let note = format!(
                "both sides bind equally tightly, and `{level}` does not say how to group them"
            );
            diagnostic.notes.push(wrap(&note));
            helps.push(wrap(&format!(
                "declare {} with `{sign}left`, `{sign}right` or `{sign}nonassoc` in place of `{level}`",
                list(&self.tied, "and")
            )));
        }
    }
}

/// Says so if it looks as though precedence was meant to settle `clash`, but one side has none.
pub(super) fn note_half_ranked(subject: Subject<'_>, clash: &Clash, out: &mut Diagnostic) {
    let reduced = &subject.grammar.productions[clash.reduce];
    let lookahead = subject.grammar.terminals[clash.terminals[0]].precedence;
    let is_half = match reduced.precedence {
        Some(_) => lookahead.is_none(),
        None => lookahead.is_some() && reduced.last_terminal().is_some(),
    };
    if is_half && clash.shifts(subject.grammar) {
        let mut missing = Missing::default();
        missing.add(subject, clash);
        missing.note(out);
    }
}

/// Whether each alternative of `rule` is one terminal.
fn is_operator_rule(grammar: &Grammar, rule: RuleId) -> bool {
    let rule = &grammar.rules[rule];
    let is_terminal =
        |&id: &ProductionId| matches!(*grammar.productions[id].symbols, [Symbol::Terminal(_)]);
    !rule.generated && rule.productions.iter().all(is_terminal)
}

/// Whether an alternative is like `"!" e` or a cast, which bind tightly, and not like `"return" e`.
fn is_prefix(grammar: &Grammar, id: ProductionId) -> bool {
    let symbols = &grammar.productions[id].symbols;
    let name = grammar.name(symbols[0]);
    let spelling = name.trim_matches(['"', '\'']);
    let is_keyword = spelling != name && spelling.starts_with(char::is_alphabetic);
    spelling == "(" || symbols.len() == 2 && (spelling == "not" || !is_keyword)
}
