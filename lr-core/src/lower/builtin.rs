//! The rules that `?`, `*`, `+`, groups and the built-in lists stand for.
//!
//! What may be empty is an empty alternative beside a rule that may not: `x*` is `x+` or nothing.
//! So only that outer rule ever needs inlining, and `x*` and `x+` never disagree on an `x`.

use super::actions::Make;
use super::expand::{Expander, Maker};
use super::expanded::Kind;
use super::scope::List;
use super::types::Value;
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::syntax::{self, Repeat};

impl Expander<'_> {
    /// The rule that `maker` makes of `arguments`, and whether it is new, and so has neither type
    /// nor alternatives yet.
    fn built_in(
        &mut self,
        maker: Maker,
        arguments: Vec<Symbol>,
        name: String,
        origin: Origin,
    ) -> (RuleId, bool) {
        let key = (maker, arguments);
        if let Some(&id) = self.made.get(&key) {
            return (id, false);
        }
        let kind = match maker {
            Maker::OneOrMore => Kind::Recursive,
            Maker::Group { .. } => Kind::Group,
            _ => Kind::Optional,
        };
        let id = self.add_rule(name, kind, Value::Unit, origin);
        self.made.insert(key, id);
        (id, true)
    }

    fn set_type(&mut self, rule: RuleId, ty: proc_macro2::TokenStream, parts: &[Value]) {
        let origin = self.expanded.rules[rule].origin;
        self.expanded.rules[rule].value = self.made_type(ty, parts, "this symbol", origin);
    }

    fn add(&mut self, rule: RuleId, symbols: &[Symbol], make: Make) {
        let origin = self.expanded.rules[rule].origin;
        self.add_alternative(rule, symbols.iter().map(|&s| (s, origin)).collect(), make, origin);
    }

    pub fn repeat(&mut self, repeat: Repeat, element: Symbol, origin: Origin) -> RuleId {
        let name = self.name(element).to_owned();
        if let Repeat::Optional = repeat {
            let (rule, is_new) =
                self.built_in(Maker::Option, vec![element], format!("{name}?"), origin);
            if is_new {
                let value = self.expanded.value(element);
                self.set_type(rule, self.types.option(value), &[value]);
                self.add(rule, &[element], Make::Some);
                self.add(rule, &[], Make::None);
            }
            return rule;
        }
        let within = matches!(repeat, Repeat::ZeroOrMore).then(|| format!("{name}*"));
        let some = self.one_or_more(format!("{name}+"), within.clone(), vec![element], origin);
        within.map_or(some, |name| self.or_none(name, vec![Symbol::Rule(some)], origin))
    }

    pub fn list(
        &mut self,
        list: List,
        element: Symbol,
        separator: Symbol,
        origin: Origin,
    ) -> RuleId {
        let arguments = self.names(&[element, separator], ", ");
        let name = |list: List| format!("{}<{arguments}>", list.name());
        let within = (!matches!(list, List::OneOrMore)).then(|| name(list));
        let some =
            self.one_or_more(name(List::OneOrMore), within, vec![separator, element], origin);
        match list {
            List::OneOrMore => some,
            List::ZeroOrMore => self.or_none(name(list), vec![Symbol::Rule(some)], origin),
            List::Trailing => self.or_none(name(list), vec![Symbol::Rule(some), separator], origin),
        }
    }

    /// A list that grows by `step`, whose last symbol is the element. It may be needed only
    /// `within` a list that can be empty.
    fn one_or_more(
        &mut self,
        name: String,
        within: Option<String>,
        step: Vec<Symbol>,
        origin: Origin,
    ) -> RuleId {
        let (rule, is_new) = self.built_in(Maker::OneOrMore, step.clone(), name, origin);
        if is_new || within.is_none() {
            self.expanded.rules[rule].written_as = within;
        }
        if is_new {
            let element = step[step.len() - 1];
            let value = self.expanded.value(element);
            self.set_type(rule, self.types.vec(value), &[value]);
            self.add(rule, &[element], Make::First);
            self.add(rule, &[&[Symbol::Rule(rule)], &step[..]].concat(), Make::Push);
        }
        rule
    }

    /// Each prefix of `symbols`, the first of which is a list.
    fn or_none(&mut self, name: String, symbols: Vec<Symbol>, origin: Origin) -> RuleId {
        let (rule, is_new) = self.built_in(Maker::OrNone, symbols.clone(), name, origin);
        if is_new {
            self.expanded.rules[rule].value = self.expanded.value(symbols[0]);
            for length in 1..=symbols.len() {
                self.add(rule, &symbols[..length], Make::Values(vec![0]));
            }
            self.add(rule, &[], Make::Empty);
        }
        rule
    }

    /// A group has the type of its first choice. The others need not agree unless it is `valued`.
    pub fn group(
        &mut self,
        choices: &[Vec<Symbol>],
        written: &[Vec<syntax::Symbol>],
        valued: bool,
        origin: Origin,
    ) -> RuleId {
        let values =
            choices.iter().map(|choice| choice.iter().map(|&s| self.expanded.value(s)).collect());
        let values: Vec<Vec<Value>> = values.collect();
        let given =
            |values: &[Value]| Vec::from_iter(values.iter().copied().filter(|&v| v != Value::Unit));
        let first = given(&values[0]);
        let valued = valued || values.iter().all(|values| given(values) == first);

        let texts = Vec::from_iter(choices.iter().map(|choice| self.names(choice, " ")));
        let arguments = choices.join(&Symbol::Terminal(TerminalId::END));
        let name = format!("({})", texts.join(" | "));
        let (rule, is_new) = self.built_in(Maker::Group { valued }, arguments, name, origin);
        if !is_new {
            return rule;
        } else if valued {
            self.set_type(rule, self.types.tuple(&first), &first);
            if let Some(odd) = values.iter().position(|v| given(v).is_empty() != first.is_empty()) {
                let (with, without) = if first.is_empty() { (odd, 0) } else { (0, odd) };
                let without = if texts[without].is_empty() { "ε" } else { &texts[without] };
                let error = Diagnostic::error(origin, "the choices of this group differ in type")
                    .note(format!("`{}` has a value, and `{without}` has none", texts[with]))
                    .help("make it a rule, with an action for each");
                self.diagnostics.push(error);
                self.expanded.rules[rule].value = Value::Unknown;
            }
        }
        let output = self.expanded.rules[rule].value;
        for (index, choice) in choices.iter().enumerate() {
            let span = &|position: usize| written[index].get(position).map(|symbol| symbol.span);
            let make = self.actions.default_action(&values[index], span, output.ty(), self.types);
            self.add(rule, choice, make);
        }
        rule
    }
}
