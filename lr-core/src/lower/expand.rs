//! Makes a plain rule of each distinct use of a template, a repetition or a group.

use super::actions::{Actions, Make, Site};
use super::expanded::{Alternative, Expanded, Flags, Kind, Maker, Rule};
use super::flags::{self, Names};
use super::scope::{Meaning, Scope};
use super::terminals::Terminals;
use super::types::{Types, Value};
use super::{Action, ActionId, Audience, glr};
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::{Precedence, RuleId, Symbol, TerminalId, checks};
use crate::limits::{MAX_NESTING, MAX_PRODUCTIONS, MAX_TEXT_LENGTH};
use crate::syntax::{self, Ast, Name, RuleType, SymbolKind, Type, substitute};
use proc_macro2::TokenStream;
use std::collections::HashMap;

/// The placeholder for a symbol for which an error has been reported.
const UNKNOWN: Symbol = Symbol::Terminal(TerminalId::ERROR);

/// A written rule, with arguments if it is a template.
struct Instance {
    id: RuleId,
    /// The rule's position in [`Ast::rules`].
    index: usize,
    arguments: Vec<Symbol>,
    /// How many nested template instantiations led to this instance.
    depth: usize,
}

/// The state of the expansion. Its methods return `None` for a symbol whose error has been reported.
pub(super) struct Expander<'a> {
    ast: &'a Ast,
    scope: &'a Scope<'a>,
    terminals: &'a Terminals,
    audience: Audience,
    pub flags: Names,
    pub types: &'a mut Types,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    pub expanded: Expanded,
    pub actions: Actions,
    /// The rule that each maker has made of each list of arguments.
    pub made: HashMap<(Maker, Vec<Symbol>), RuleId>,
    pending: Vec<Instance>,
}

pub(super) fn expand(
    ast: &Ast,
    scope: &Scope<'_>,
    terminals: &Terminals,
    audience: Audience,
    types: &mut Types,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Expanded, IdVec<ActionId, Action>) {
    let mut expanded = Expanded::default();
    for code in terminals.code.values() {
        expanded.terminal_values.push(code.ty.map_or(Value::Unit, Value::Typed));
    }
    expanded.terminal_values[TerminalId::ERROR] = Value::Span;
    let (actions, made, pending) = Default::default();
    let mut expander = Expander {
        ast,
        scope,
        terminals,
        audience,
        flags: Names::new(ast, diagnostics),
        types,
        diagnostics,
        expanded,
        actions,
        made,
        pending,
    };
    expander.add_rule("$accept".into(), Kind::Recursive, Value::Unit, Origin::GRAMMAR);
    for (index, rule) in ast.rules.iter().enumerate() {
        let mut id = None;
        if rule.parameters.is_empty() {
            let new = expander.instantiate(index, rule.name.text.clone(), Vec::new(), 0);
            // A duplicate definition gets no id, but is still expanded so that its actions are
            // checked.
            id = matches!(scope.get(&rule.name.text), Some(Meaning::Rule(i)) if i == index)
                .then_some(new);
        }
        expander.expanded.written.push(id);
        if rule.public
            && let Some(id) = id
        {
            expander.expanded.starts.push(id);
        }
    }
    // Depth first, so that an endless template meets the limit on depth before it has spread.
    expander.pending.reverse();
    while let Some(instance) = expander.pending.pop() {
        expander.fill(&instance);
    }
    let mut expanded = flags::copy(ast, expander.expanded, &expander.flags, expander.diagnostics);
    glr::hand_down(&mut expanded);
    (expanded, expander.actions.into_all())
}

impl<'a> Expander<'a> {
    pub fn add_rule(&mut self, name: String, kind: Kind, value: Value, origin: Origin) -> RuleId {
        let alternatives = Vec::new();
        self.expanded.rules.push(Rule {
            name,
            written_as: None,
            kind,
            value,
            maker: None,
            label: None,
            mark: None,
            alternatives,
            origin,
        })
    }

    pub fn add_alternative(
        &mut self,
        rule: RuleId,
        symbols: Vec<(Symbol, Origin)>,
        make: Make,
        origin: Origin,
    ) -> &mut Alternative {
        let alternative = Alternative {
            rule,
            symbols,
            make,
            precedence: None,
            prefer_shift: Vec::new(),
            error: None,
            mark: None,
            priority: None,
            when: Flags::default(),
            written: None,
            origin,
        };
        let id = self.expanded.alternatives.push(alternative);
        self.expanded.rules[rule].alternatives.push(id);
        &mut self.expanded.alternatives[id]
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals.grammar.terminals[terminal].name,
            Symbol::Rule(rule) => &self.expanded.rules[rule].name,
        }
    }

    pub fn names(&self, symbols: &[Symbol], separator: &str) -> String {
        let mut names = Vec::new();
        for &symbol in symbols {
            names.push(self.name(symbol));
        }
        names.join(separator)
    }

    fn stop(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.expanded.stopped, true) {
            self.diagnostics.push(error);
        }
    }

    /// Interns a type that is built from the types of `parts`. If it is too large, the error calls it
    /// the type of `owner`.
    pub fn made_type(
        &mut self,
        tokens: TokenStream,
        parts: &[Value],
        owner: &str,
        origin: Origin,
    ) -> Value {
        if parts.contains(&Value::Unknown) {
            return Value::Unknown;
        }
        match Type::new(tokens) {
            Ok(ty) => self.types.intern(&ty),
            Err(excess) => {
                self.stop(Diagnostic::error(origin, format!("the type of {owner} {excess}")));
                Value::Unknown
            }
        }
    }

    fn instantiate(
        &mut self,
        index: usize,
        name: String,
        arguments: Vec<Symbol>,
        depth: usize,
    ) -> RuleId {
        let rule = &self.ast.rules[index];
        let value = match &rule.ty {
            RuleType::Omitted => Value::Unit,
            RuleType::Unreadable => Value::Unknown,
            RuleType::Written(ty) if arguments.is_empty() => self.types.intern(ty),
            RuleType::Written(ty) => {
                let (values, mut types) = (self.expanded.values(&arguments), Vec::new());
                for (position, &value) in values.iter().enumerate() {
                    types.push((&*rule.parameters[position].text, self.types.tokens(value)));
                }
                let owner = format!("template `{}`, with its arguments,", rule.name.text);
                self.made_type(substitute(&ty.tokens, &types), &values, &owner, rule.name.origin)
            }
        };
        let kind = if rule.attributes.inline { Kind::Inline } else { Kind::Written };
        let id = self.add_rule(name, kind, value, rule.name.origin);
        self.expanded.rules[id].label = rule.attributes.name.as_ref().map(|name| name.0.clone());
        self.pending.push(Instance { id, index, arguments, depth });
        id
    }

    fn fill(&mut self, instance: &Instance) {
        let (ast, id) = (self.ast, instance.id);
        let rule = &ast.rules[instance.index];
        let arguments = self.expanded.values(&instance.arguments);
        let output = self.expanded.rules[id].value;
        let returns = match (&rule.ty, output) {
            (RuleType::Written(ty), Value::Typed(_)) if arguments.is_empty() => {
                Some(self.types.copy(ty))
            }
            _ => output.ty(),
        };
        for (position, alternative) in rule.alternatives.iter().enumerate() {
            let count = alternative.elements.len();
            let (mut symbols, mut values) = (Vec::with_capacity(count), Vec::with_capacity(count));
            let passes_on = alternative.action.is_none() && !matches!(output, Value::Unit);
            for element in &alternative.elements {
                let valued = passes_on || element.binding.is_some() && alternative.action.is_some();
                let (symbol, value) = match self.symbol(&element.symbol, instance, valued) {
                    Some(symbol) => (symbol, self.expanded.value(symbol)),
                    None => (UNKNOWN, Value::Unknown),
                };
                symbols.push((symbol, element.symbol.origin));
                values.push(value);
            }
            let site = Site {
                audience: self.audience,
                ast,
                rule,
                alternative,
                arguments: &arguments,
                values: &values,
                output,
                returns,
            };
            let make = self.actions.written(&site, self.types);
            let mut precedence = None;
            if let Some(name) = &alternative.attributes.prec {
                precedence = self.precedence(name, instance);
            }
            let mut prefer_shift = Vec::new();
            for name in &alternative.attributes.prefer_shift {
                if let Some(terminal) = self.terminal(name, instance) {
                    prefer_shift.push(terminal);
                }
            }
            let when = self.flags.bits(&alternative.attributes.when);
            let added = self.add_alternative(id, symbols, make, alternative.origin);
            (added.precedence, added.prefer_shift) = (precedence, prefer_shift);
            added.error.clone_from(&alternative.attributes.error);
            added.when = when;
            added.written = Some((instance.index, position));
            added.mark = glr::mark(ast, rule, alternative);
            added.priority = alternative.attributes.priority.map(|priority| priority.0);
        }
        if !arguments.is_empty() && self.expanded.is_choice_of_terminals(id) {
            self.expanded.rules[id].kind = Kind::Group;
        }
        if rule.incomplete {
            let origin = rule.name.origin;
            self.add_alternative(id, vec![(UNKNOWN, origin)], Make::Values(Vec::new()), origin);
        }
    }

    fn precedence(&mut self, name: &Name, instance: &Instance) -> Option<Precedence> {
        if let Meaning::Level(precedence) = self.scope.meaning(name) {
            return Some(precedence);
        }
        let terminal = &self.terminals.grammar.terminals[self.terminal(name, instance)?];
        if terminal.precedence.is_none() {
            self.bad_argument(name, instance, "has no precedence");
        }
        terminal.precedence
    }

    /// The terminal that an attribute names.
    fn terminal(&mut self, name: &Name, instance: &Instance) -> Option<TerminalId> {
        match self.scope.meaning(name) {
            Meaning::Terminal(terminal) => return Some(terminal),
            Meaning::Parameter(position) => match instance.arguments[position] {
                Symbol::Terminal(terminal) => return Some(terminal),
                Symbol::Rule(_) => self.bad_argument(name, instance, "is no terminal"),
            },
            _ => {}
        }
        None
    }

    fn bad_argument(&mut self, parameter: &Name, instance: &Instance, fault: &str) {
        let message =
            format!("in `{}`, `{}` {fault}", self.expanded.rules[instance.id].name, parameter.text);
        self.diagnostics.push(Diagnostic::error(parameter.origin, message));
    }

    fn symbols(
        &mut self,
        symbols: &[syntax::Symbol],
        instance: &Instance,
        valued: bool,
    ) -> Option<Vec<Symbol>> {
        let mut expanded = Vec::new();
        for symbol in symbols {
            expanded.push(self.symbol(symbol, instance, valued)?);
        }
        Some(expanded)
    }

    /// Expands one symbol. `valued` says whether the alternative uses the symbol's value.
    fn symbol(
        &mut self,
        symbol: &syntax::Symbol,
        instance: &Instance,
        valued: bool,
    ) -> Option<Symbol> {
        let (plain, set) =
            (self.plain_symbol(symbol, instance, valued)?, self.flags.bits(&symbol.settings));
        let is_parameter = matches!(&symbol.kind, SymbolKind::Named(name, _) if matches!(self.scope.meaning(name), Meaning::Parameter(_)));
        match (plain, symbol.settings.first()) {
            (Symbol::Rule(rule), _) if set != Flags::default() => {
                return Some(Symbol::Rule(self.setter(set, rule, symbol.origin)));
            }
            (Symbol::Terminal(_), Some(flag)) if !is_parameter => {
                let error = Diagnostic::error(
                    flag.name.origin,
                    "a terminal has no alternatives that a flag could choose",
                );
                self.diagnostics
                    .push(error.help("set the flag on the rule whose contents it should change"));
            }
            _ => {}
        }
        Some(plain)
    }

    /// As [`Self::symbol`], without the flags after it.
    fn plain_symbol(
        &mut self,
        symbol: &syntax::Symbol,
        instance: &Instance,
        valued: bool,
    ) -> Option<Symbol> {
        if let SymbolKind::Named(name, arguments) = &symbol.kind {
            match self.scope.meaning(name) {
                Meaning::Terminal(terminal) => return Some(Symbol::Terminal(terminal)),
                Meaning::Parameter(position) => return Some(instance.arguments[position]),
                Meaning::Rule(index) if arguments.is_empty() => {
                    return Some(Symbol::Rule(self.expanded.written[index]?));
                }
                _ => {}
            }
        }
        if self.expanded.alternatives.len() > MAX_PRODUCTIONS {
            let rule = &self.ast.rules[instance.index].name.text;
            self.stop(checks::too_many_productions(rule, symbol.origin));
        }
        if self.expanded.stopped {
            return None;
        }
        let origin = symbol.origin;
        let rule = match &symbol.kind {
            SymbolKind::Named(name, arguments) => match self.scope.meaning(name) {
                Meaning::Rule(index) => {
                    let arguments = self.symbols(arguments, instance, true)?;
                    self.template(index, arguments, instance.depth + 1, origin)?
                }
                Meaning::List(list) => {
                    let element = self.symbol(&arguments[0], instance, valued)?;
                    let separator = self.symbol(&arguments[1], instance, false)?;
                    self.list(list, element, separator, origin)
                }
                _ => return None,
            },
            SymbolKind::Repeat(inner, repeat) => {
                let inner = self.symbol(inner, instance, valued)?;
                self.repeat(*repeat, inner, origin)
            }
            SymbolKind::Group(choices) => {
                let mut expanded = Vec::new();
                for choice in choices {
                    expanded.push(self.symbols(choice, instance, valued)?);
                }
                if let [only] = &expanded[..]
                    && let [symbol] = only[..]
                {
                    return Some(symbol);
                }
                self.group(&expanded, choices, valued, origin)
            }
        };
        Some(Symbol::Rule(rule))
    }

    fn template(
        &mut self,
        index: usize,
        arguments: Vec<Symbol>,
        depth: usize,
        origin: Origin,
    ) -> Option<RuleId> {
        let template = &self.ast.rules[index].name.text;
        let key = (Maker::Template(index), arguments.clone());
        if let Some(&id) = self.made.get(&key) {
            return Some(id);
        }
        let name = format!("{template}<{}>", self.names(&arguments, ", "));
        if depth > MAX_NESTING || name.len() > MAX_TEXT_LENGTH {
            let excess = match depth > MAX_NESTING {
                true => format!("nests deeper than the limit of {MAX_NESTING}"),
                false => format!("has arguments longer than the limit of {MAX_TEXT_LENGTH} bytes"),
            };
            let error = Diagnostic::error(origin, format!("template `{template}` {excess}"));
            self.stop(error.note("a template that uses itself with a larger argument never ends"));
            return None;
        }
        let id = self.instantiate(index, name, arguments, depth);
        self.made.insert(key, id);
        Some(id)
    }
}
