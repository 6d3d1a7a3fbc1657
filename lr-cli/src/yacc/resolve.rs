//! Takes a [`File`]; gives its grammar, in which aliases are merged and each mid-rule action is an
//! empty rule. If an error was logged, the grammar is of no use.

use super::format::Format;
use super::grammar::{ProductionDetails, TerminalDetails, YaccGrammar};
use super::tree::{Alternative, Declared, ElementKind, File, Spelling, Word};
use crate::log::Log;
use lr_core::automaton::Algorithm;
use lr_core::collections::IdVec;
use lr_core::diagnostic::{Diagnostic, Origin};
use lr_core::explain::Dialect;
use lr_core::grammar::{Grammar, Level, Member, Production, RuleId, Symbol, TerminalId};
use std::collections::HashMap;
use std::ops::Range;

struct Resolver<'a> {
    file: &'a File,
    format: Format,
    log: &'a mut Log,
    symbols: HashMap<Spelling, Symbol>,
    /// The tokens that Bison takes for the end of the input. Each is removed when a rule first uses it,
    /// so that it gets only one warning.
    ends: HashMap<TerminalId, Origin>,
    markers: usize,
    result: YaccGrammar,
}

pub fn grammar(
    file: &File,
    alternatives: &[Alternative<Word>],
    format: Format,
    log: &mut Log,
) -> YaccGrammar {
    let result = YaccGrammar {
        grammar: Grammar::default(),
        dialect: match format {
            Format::Bison => Dialect::Bison,
            Format::Ocamlyacc if file.is_menhirs => Dialect::Menhir,
            Format::Ocamlyacc => Dialect::Ocamlyacc,
        },
        // Menhir builds LR(1) automata unless it is told otherwise.
        algorithm: if file.is_menhirs { Algorithm::Ielr } else { file.algorithm },
        declared: file.expected,
        terminals: IdVec::filled(TerminalDetails::default(), 2),
        rule_types: IdVec::filled(None, 1),
        productions: IdVec::new(),
    };
    let error = |name: &str| (Spelling::Name(name.into()), Symbol::Terminal(TerminalId::ERROR));
    let mut symbols = HashMap::from([error("error")]);
    symbols.extend((format == Format::Bison).then(|| error("YYerror")));
    let mut resolver =
        Resolver { file, format, log, symbols, ends: HashMap::new(), markers: 0, result };
    for token in &file.tokens {
        resolver.declare_token(token);
    }
    resolver.declare_levels();
    let rules: Vec<_> = alternatives.iter().map(|a| resolver.declare_rule(&a.rule)).collect();
    for word in &file.nonterminals {
        resolver.declare_rule(word);
    }
    for (alternative, &rule) in alternatives.iter().zip(&rules) {
        resolver.add_alternative(rule, alternative);
    }
    super::glr::apply(file, &mut resolver.result, resolver.log);
    resolver.add_types();
    resolver.add_starts(rules[0]);
    resolver.result
}

impl Resolver<'_> {
    /// The terminal that `word` spells, which is made if it is new.
    fn terminal(&mut self, word: &Word) -> TerminalId {
        if let Some(&Symbol::Terminal(terminal)) = self.symbols.get(&word.spelling) {
            return terminal;
        }
        let name = word.spelling.to_string();
        let terminal = self.result.grammar.add_terminal(&name, word.origin);
        let spellings = vec![word.spelling.clone()];
        self.result.terminals.push(TerminalDetails { spellings, ..Default::default() });
        self.symbols.insert(word.spelling.clone(), Symbol::Terminal(terminal));
        if name == "YYEOF" {
            self.ends.insert(terminal, word.origin);
        }
        terminal
    }

    fn declare(&mut self, declared: &Declared) -> TerminalId {
        let terminal = self.terminal(&declared.word);
        if declared.number == Some(0) {
            self.ends.insert(terminal, declared.word.origin);
        }
        if declared.foreign_type.is_some() {
            self.result.terminals[terminal].foreign_type.clone_from(&declared.foreign_type);
        }
        terminal
    }

    fn declare_token(&mut self, token: &Declared) {
        let terminal = self.declare(token);
        self.result.terminals[terminal].is_token = true;
        let Some(alias) = &token.alias else { return };
        match self.symbols.get(&alias.spelling) {
            Some(&Symbol::Terminal(other)) if other != terminal => {
                let message = format!("`{}` is already another token's alias", alias.spelling);
                let first = self.result.grammar.terminals[other].origin;
                let warning = Diagnostic::warning(alias.origin, message);
                self.log.report(warning.label(first, "it stands for this one"));
            }
            Some(_) => {}
            None => {
                self.symbols.insert(alias.spelling.clone(), Symbol::Terminal(terminal));
                self.result.terminals[terminal].spellings.push(alias.spelling.clone());
                if terminal != TerminalId::ERROR {
                    self.result.grammar.terminals[terminal].name = alias.spelling.to_string();
                }
            }
        }
    }

    fn declare_levels(&mut self) {
        let mut ranked = HashMap::new();
        for &(associativity, ref tokens) in &self.file.levels {
            let mut members = Vec::new();
            for token in tokens {
                let (terminal, word) = (self.declare(token), &token.word);
                if let Some(first) = ranked.insert(terminal, word.origin) {
                    let message = format!("`{}` is given a precedence twice", word.spelling);
                    self.log
                        .report(Diagnostic::error(word.origin, message).label(first, "also here"));
                }
                members.push(Member::Terminal(terminal));
            }
            self.result.grammar.add_level(Level { associativity, members });
        }
    }

    fn declare_rule(&mut self, word: &Word) -> RuleId {
        match self.symbols.get(&word.spelling) {
            Some(&Symbol::Rule(rule)) => return rule,
            Some(&Symbol::Terminal(terminal)) => {
                let message = format!("`{}` is a token, and cannot have rules", word.spelling);
                let mut error = Diagnostic::error(word.origin, message);
                if terminal != TerminalId::ERROR {
                    error = error
                        .label(self.result.grammar.terminals[terminal].origin, "declared here");
                }
                self.log.report(error);
            }
            None => {}
        }
        let rule = self.add_rule(word.spelling.to_string(), word.origin);
        self.result.grammar.rules[rule].generated =
            self.is_from_library(&word.spelling.to_string());
        self.symbols.insert(word.spelling.clone(), Symbol::Rule(rule));
        rule
    }

    /// Whether a rule is like `option(X)`, and the file does not define `option` itself.
    fn is_from_library(&self, name: &str) -> bool {
        name.split_once('(').is_some_and(|(head, _)| {
            !self.file.templates.iter().any(|template| template.name.spelling.to_string() == head)
        })
    }

    fn add_rule(&mut self, name: String, origin: Origin) -> RuleId {
        self.result.rule_types.push(None);
        self.result.grammar.add_rule(name, origin)
    }

    fn add_alternative(&mut self, rule: RuleId, alternative: &Alternative<Word>) {
        let mut production = Production::new(rule, Vec::new(), alternative.origin);
        let mut details = ProductionDetails::default();
        for (position, element) in alternative.elements.iter().enumerate() {
            let (symbol, origin, spelling) = match &element.kind {
                ElementKind::Symbol(word) => {
                    (self.symbol(word), word.origin, Some(word.spelling.clone()))
                }
                ElementKind::Action(code)
                    if self.format == Format::Ocamlyacc
                        || position + 1 == alternative.elements.len() =>
                {
                    details.actions.push(code.clone());
                    continue;
                }
                ElementKind::Action(code) => {
                    let origin = self.log.place(code.start..code.start + 1);
                    (Symbol::Rule(self.add_marker(code.clone(), origin)), origin, None)
                }
            };
            production.symbols.push(symbol);
            production.symbol_origins.push(origin);
            details.symbols.push((spelling, element.label.clone()));
        }
        details.precedence_of = alternative.precedence.as_ref().and_then(|word| self.level(word));
        let implied = production.last_terminal().filter(|_| !self.file.explicit_precedence);
        self.result.grammar.rank(&mut production, details.precedence_of.or(implied));
        if details.precedence_of.is_some() && production.precedence.is_some() {
            production.ranked_by = None;
        }
        self.result.grammar.add_production(production);
        self.result.productions.push(details);
    }

    /// The empty rule for a mid-rule action. As in Bison, it comes before its alternative.
    fn add_marker(&mut self, code: Range<usize>, origin: Origin) -> RuleId {
        self.markers += 1;
        let rule = self.add_rule(format!("$@{}", self.markers), origin);
        self.result.grammar.rules[rule].generated = true;
        self.result.grammar.add_production(Production::new(rule, Vec::new(), origin));
        self.result
            .productions
            .push(ProductionDetails { actions: vec![code], ..Default::default() });
        rule
    }

    fn symbol(&mut self, word: &Word) -> Symbol {
        match (self.symbols.get(&word.spelling), &word.spelling) {
            (Some(&Symbol::Rule(rule)), _) => return Symbol::Rule(rule),
            (None, Spelling::Name(name)) if name != "YYEOF" && name != "YYUNDEF" => {
                let message = format!("`{name}` has no rules, and is not declared as a token");
                let help = format!("if it is a token, add `%token {name}`");
                self.log.report(Diagnostic::error(word.origin, message).help(help));
            }
            _ => {}
        }
        let terminal = self.terminal(word);
        self.result.terminals[terminal].is_token = true;
        if self.ends.remove(&terminal).is_some() {
            let message = format!("a rule uses `{}`, the end of the input", word.spelling);
            let note = "here it is an ordinary terminal: the lexer must give it once, as its last";
            self.log.report(Diagnostic::warning(word.origin, message).note(note));
        }
        Symbol::Terminal(terminal)
    }

    /// Resolves the terminal that a `%prec` names.
    fn level(&mut self, word: &Word) -> Option<TerminalId> {
        if let Some(Symbol::Rule(_)) = self.symbols.get(&word.spelling) {
            let message = format!("`%prec` needs a token, and `{}` is a rule", word.spelling);
            self.log.report(Diagnostic::error(word.origin, message));
            return None;
        }
        let terminal = self.terminal(word);
        if self.result.grammar.terminals[terminal].precedence.is_none() {
            let message = format!("`{}` has no precedence", word.spelling);
            let note = "so this `%prec` leaves the alternative without one";
            self.log.report(Diagnostic::warning(word.origin, message).note(note));
        }
        Some(terminal)
    }

    fn add_types(&mut self) {
        for declared in self.file.types.iter().filter(|typed| typed.foreign_type.is_some()) {
            let slot = match self.symbols.get(&declared.word.spelling) {
                Some(&Symbol::Rule(rule)) => &mut self.result.rule_types[rule],
                Some(&Symbol::Terminal(id)) => &mut self.result.terminals[id].foreign_type,
                None => continue,
            };
            slot.clone_from(&declared.foreign_type);
        }
    }

    fn add_starts(&mut self, first_rule: RuleId) {
        let mut started = IdVec::filled(false, self.result.grammar.rules.len());
        for word in &self.file.starts {
            let Some(&Symbol::Rule(rule)) = self.symbols.get(&word.spelling) else {
                let message = format!("the start symbol `{}` has no rules", word.spelling);
                self.log.report(Diagnostic::error(word.origin, message));
                continue;
            };
            if !std::mem::replace(&mut started[rule], true) {
                self.result.grammar.add_start(rule);
            }
        }
        if self.file.starts.is_empty() {
            self.result.grammar.add_start(first_rule);
        }
    }
}
