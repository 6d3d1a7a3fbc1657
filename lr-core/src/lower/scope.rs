//! What each name means. Every use is looked up once, where it is written, so a mistake in a
//! template is one error however often the template is used.

use super::suggest::nearest;
use crate::collections::{Id, IdVec, Interner};
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::{Grammar, Level, Member, Precedence, TerminalId};
use crate::syntax::{Alternative, Ast, Name, Rule, Symbol, SymbolKind, other_spelling};
use crate::syntax::{Element, FOR_LOCATIONS};

/// Suggestions cost a pass over all names, and nobody reads more than a few.
const MAX_SUGGESTIONS: usize = 20;

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Terminal(TerminalId),
    /// By its position in [`Ast::rules`].
    Rule(usize),
    /// By its position among the template's parameters.
    Parameter(usize),
    List(List),
    /// A name in `precedence` that is not a terminal, and only names a level.
    Level(Precedence),
    /// An error has been reported for it.
    Unknown,
}

/// A built-in template.
#[derive(Clone, Copy)]
pub(super) enum List {
    ZeroOrMore,
    OneOrMore,
    Trailing,
}

impl List {
    const ALL: [Self; 3] = [Self::ZeroOrMore, Self::OneOrMore, Self::Trailing];

    pub fn name(self) -> &'static str {
        match self {
            Self::ZeroOrMore => "list",
            Self::OneOrMore => "list1",
            Self::Trailing => "trailing",
        }
    }
}

pub(super) struct Scope<'a> {
    ast: &'a Ast,
    /// Maps a name to its position in `definitions`.
    names: Interner,
    definitions: Vec<(&'a str, Meaning, Origin)>,
    /// The names in [`Ast::skipped`], for quick lookup.
    skipped: Interner,
    /// Where each terminal stands in `precedence`.
    ranked: IdVec<TerminalId, Option<Origin>>,
    /// The meaning of each use of a name, indexed by the origin of that use.
    meanings: Vec<Meaning>,
    /// For each rule, what its alternatives and their attributes name.
    pub uses: Vec<Vec<Meaning>>,
    /// The origins of the definitions that `#[prec]` names.
    ranks_used: Interner,
    suggestions: usize,
}

impl<'a> Scope<'a> {
    pub fn new(ast: &'a Ast) -> Self {
        let (mut names, mut skipped) = (Interner::default(), Interner::default());
        names.intern_text("error");
        for name in &ast.skipped {
            skipped.intern_text(name);
        }
        Self {
            ast,
            names,
            definitions: vec![("error", Meaning::Terminal(TerminalId::ERROR), Origin::GRAMMAR)],
            skipped,
            ranked: IdVec::new(),
            meanings: Vec::new(),
            uses: Vec::new(),
            ranks_used: Interner::default(),
            suggestions: 0,
        }
    }

    fn definition(&self, name: &str) -> Option<(Meaning, Origin)> {
        let number = match self.names.find_text(name) {
            Some(number) => number,
            None => self.names.find_text(&other_spelling(name)?)?,
        };
        let (_, meaning, origin) = self.definitions[number];
        Some((meaning, origin))
    }

    pub fn get(&self, name: &str) -> Option<Meaning> {
        Some(self.definition(name)?.0)
    }

    /// Where the name is defined.
    pub fn origin(&self, name: &str) -> Option<Origin> {
        Some(self.definition(name)?.1)
    }

    fn is_skipped(&self, name: &str) -> bool {
        self.skipped.find_text(name).is_some()
    }

    /// Whether a `#[prec]` names the level that is defined here.
    pub fn is_rank_used(&self, definition: Origin) -> bool {
        self.ranks_used.find(&[definition.0]).is_some()
    }

    /// What a name in a rule was found to mean.
    pub fn meaning(&self, name: &Name) -> Meaning {
        self.meanings.as_slice()[name.origin.index()]
    }

    pub fn define(&mut self, name: &'a Name, meaning: Meaning, diagnostics: &mut Vec<Diagnostic>) {
        let (number, is_new) = self.names.intern_text(&name.text);
        if is_new {
            self.definitions.push((&name.text, meaning, name.origin));
        }
        let first = self.definitions[number].2;
        if first != name.origin {
            diagnostics.push(defined_twice(&name.text, first, name.origin));
        }
    }

    pub fn declare_rules(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        let ast = self.ast;
        for (index, rule) in ast.rules.iter().enumerate() {
            self.define(&rule.name, Meaning::Rule(index), diagnostics);
            for (position, parameter) in rule.parameters.iter().enumerate() {
                if let Some(first) =
                    rule.parameters[..position].iter().find(|p| p.text == parameter.text)
                {
                    diagnostics.push(defined_twice(&first.text, first.origin, parameter.origin));
                }
            }
            let name = &rule.name.text;
            if rule.public && !rule.parameters.is_empty() {
                let error = Diagnostic::error(rule.name.origin, "a template cannot be `pub`");
                diagnostics.push(
                    error.help(format!("add a `pub` rule that gives `{name}` its arguments")),
                );
            }
        }
        if !ast.rules.iter().any(|rule| rule.public) && !self.is_skipped("r#pub") {
            let origin = ast.rules.first().map_or(Origin::GRAMMAR, |rule| rule.name.origin);
            let name = ast.rules.first().map_or("start { … }", |rule| &rule.name.text);
            let error = Diagnostic::error(origin, "the grammar has no `pub` rule to start from");
            diagnostics.push(error.help(format!("write `pub {name}`")));
        }
    }

    /// Gives the terminals of `grammar` their precedence.
    pub fn declare_levels(&mut self, grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) {
        self.ranked = IdVec::filled(None, grammar.terminals.len());
        for (index, line) in self.ast.levels.iter().enumerate() {
            let precedence =
                Precedence { level: index as u32 + 1, associativity: line.associativity };
            let mut members = Vec::new();
            for name in &line.members {
                let text = &name.text;
                let first = match self.definition(text) {
                    Some((Meaning::Terminal(terminal), _)) => {
                        members.push(Member::Terminal(terminal));
                        *self.ranked[terminal].get_or_insert(name.origin)
                    }
                    Some((Meaning::Level(_), first)) => first,
                    Some(_) => {
                        let message =
                            format!("`{text}` is a rule, and only terminals have precedence");
                        diagnostics.push(Diagnostic::error(name.origin, message));
                        continue;
                    }
                    None if name.literal.is_some() => {
                        diagnostics.extend(self.unknown("terminal", name, &[]));
                        continue;
                    }
                    None => {
                        self.define(name, Meaning::Level(precedence), diagnostics);
                        members.push(Member::Name(text.clone()));
                        continue;
                    }
                };
                if first != name.origin {
                    let error =
                        Diagnostic::error(name.origin, format!("`{text}` has two precedences"));
                    diagnostics.push(error.label(first, format!("`{text}` is first ranked here")));
                }
            }
            grammar.add_level(Level { associativity: line.associativity, members });
        }
    }

    pub fn resolve_rules(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        for rule in &self.ast.rules {
            self.uses.push(Vec::new());
            for alternative in &rule.alternatives {
                self.resolve_attributes(rule, alternative, diagnostics);
                for element in &alternative.elements {
                    self.resolve(rule, &element.symbol, diagnostics);
                }
            }
        }
    }

    fn record(
        &mut self,
        name: &Name,
        outcome: Result<Meaning, Option<Diagnostic>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let meaning = match outcome {
            Ok(meaning) => meaning,
            Err(error) => {
                diagnostics.extend(error);
                Meaning::Unknown
            }
        };
        let index = name.origin.index();
        while self.meanings.len() <= index {
            self.meanings.push(Meaning::Unknown);
        }
        self.meanings.as_mut_slice()[index] = meaning;
        if let Some(uses) = self.uses.last_mut() {
            uses.push(meaning);
        }
    }

    fn look_up(&self, rule: &Rule, name: &Name) -> Option<(Meaning, Origin)> {
        if !rule.parameters.is_empty()
            && let Some(position) = rule.parameters.iter().position(|p| p.text == name.text)
        {
            return Some((Meaning::Parameter(position), rule.parameters[position].origin));
        }
        self.definition(&name.text)
    }

    fn resolve(&mut self, rule: &Rule, symbol: &Symbol, diagnostics: &mut Vec<Diagnostic>) {
        match &symbol.kind {
            SymbolKind::Named(name, arguments) => {
                let outcome = self.symbol(rule, name, arguments.len(), symbol.origin);
                self.record(name, outcome, diagnostics);
                for argument in arguments {
                    self.resolve(rule, argument, diagnostics);
                }
            }
            SymbolKind::Repeat(inner, _) => self.resolve(rule, inner, diagnostics),
            SymbolKind::Group(choices) => {
                for choice in choices {
                    for inner in choice {
                        self.resolve(rule, inner, diagnostics);
                    }
                }
            }
        }
    }

    fn symbol(
        &mut self,
        rule: &Rule,
        name: &Name,
        given: usize,
        origin: Origin,
    ) -> Result<Meaning, Option<Diagnostic>> {
        let text = &name.text;
        let meaning = match self.look_up(rule, name) {
            Some((Meaning::Level(_), _)) if !self.is_skipped(text) => {
                let message = format!("`{text}` is a precedence level, and no symbol");
                let help = format!("declare it as a terminal, or write `#[prec({text})]`");
                let error = Diagnostic::error(name.origin, message).help(help);
                return Err(self.ast.terminals.is_some().then_some(error));
            }
            Some((Meaning::Level(_), _)) => return Err(None),
            Some((meaning, _)) => meaning,
            None => match List::ALL.iter().find(|list| list.name() == text) {
                Some(&list) if !self.is_skipped(text) => Meaning::List(list),
                _ => return Err(self.unknown("symbol", name, &rule.parameters)),
            },
        };
        let wanted = match meaning {
            Meaning::Rule(index) => self.ast.rules[index].parameters.len(),
            Meaning::List(_) => 2,
            _ => 0,
        };
        if wanted == given {
            return Ok(meaning);
        }
        let message = match wanted {
            0 => format!("`{text}` is no template, and takes no arguments"),
            1 => format!("`{text}` takes 1 argument, not {given}"),
            _ => format!("`{text}` takes {wanted} arguments, not {given}"),
        };
        let error = Diagnostic::error(origin, message);
        Err(Some(match meaning {
            Meaning::List(_) => error.help(format!("write it like `{text}<element, \",\">`")),
            _ if given == 0 => error.help(format!("write it like `{text}<…>`")),
            _ => error,
        }))
    }

    fn resolve_attributes(
        &mut self,
        rule: &Rule,
        alternative: &Alternative,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let fail = |name: &Name, fault: &str| {
            Diagnostic::error(name.origin, format!("`{}` {fault}", name.text))
        };
        if let Some(name) = &alternative.attributes.prec {
            let outcome = match self.look_up(rule, name) {
                Some((Meaning::Terminal(terminal), _)) if self.ranked[terminal].is_none() => {
                    let error =
                        fail(name, "has no precedence").help("add it to `precedence { … }`");
                    Err((!self.is_skipped(&name.text)).then_some(error))
                }
                Some((Meaning::Rule(_), _)) => {
                    Err(Some(fail(name, "is a rule, and only terminals have precedence")))
                }
                Some((meaning, definition)) => {
                    self.ranks_used.intern(&[definition.0]);
                    Ok(meaning)
                }
                None => Err(self.unknown("precedence level", name, &rule.parameters)),
            };
            self.record(name, outcome, diagnostics);
        }
        for name in &alternative.attributes.prefer_shift {
            let outcome = match self.look_up(rule, name) {
                Some((meaning @ (Meaning::Terminal(_) | Meaning::Parameter(_)), _)) => Ok(meaning),
                Some(_) => Err(Some(fail(name, "is no terminal"))),
                None => Err(self.unknown("terminal", name, &rule.parameters)),
            };
            self.record(name, outcome, diagnostics);
        }
    }

    /// The error for an unknown name, where `kind` says what was expected. `None` if an earlier error
    /// may be the cause.
    pub fn unknown(&mut self, kind: &str, name: &Name, parameters: &[Name]) -> Option<Diagnostic> {
        if self.ast.terminals.is_none() || self.is_skipped(&name.text) {
            return None;
        }
        let error = Diagnostic::error(name.origin, format!("unknown {kind} `{}`", name.text));
        // `NUM @R` reads as a span's name before the symbol `R`.
        let follows_at =
            |element: &Element| element.span_name.is_some() && element.symbol.origin == name.origin;
        let alternatives = || self.ast.rules.iter().flat_map(|rule| &rule.alternatives);
        if matches!(&*name.text, "L" | "R")
            && alternatives().any(|each| each.elements.iter().any(follows_at))
        {
            return Some(error.help(FOR_LOCATIONS));
        }
        self.suggestions += 1;
        if self.suggestions > MAX_SUGGESTIONS {
            return Some(error);
        }
        let fits = |meaning: Meaning| match meaning {
            Meaning::Terminal(_) => true,
            Meaning::Level(_) => kind == "precedence level",
            _ => kind == "symbol",
        };
        let mut candidates = Vec::new();
        for &(name, meaning, _) in &self.definitions {
            if fits(meaning) {
                candidates.push(name);
            }
        }
        for parameter in parameters {
            candidates.push(&parameter.text);
        }
        for &list in &List::ALL {
            if fits(Meaning::List(list)) {
                candidates.push(list.name());
            }
        }
        Some(match nearest(&name.text, &candidates) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None if kind == "precedence level" => error.help("add it to `precedence { … }`"),
            None if name.literal.is_none() => error,
            None if self.ast.terminals.as_ref()?.lexer.is_some() => {
                error.help("use it in a rule, or remove it")
            }
            None if self.ast.terminals.as_ref()?.declaration.is_some() => {
                error.help(format!("put `#[token({})]` on a variant", name.text))
            }
            None => error.help(format!("add an arm `… => {},` to the `match`", name.text)),
        })
    }
}

fn defined_twice(name: &str, a: Origin, b: Origin) -> Diagnostic {
    Diagnostic::error(a.max(b), format!("`{name}` is defined twice"))
        .label(a.min(b), format!("`{name}` is first defined here"))
}
