//! The rules that `?`, `*`, `+`, groups and the built-in lists stand for.
//!
//! A list that may be empty is two rules: `x*` is either `x+` or nothing. So only the outer rule ever
//! needs inlining, and since `x*` and `x+` share the inner rule, they never conflict over an `x`.

use super::actions::Make;
use super::expand::Expander;
use super::expanded::{Flags, Kind, Maker};
use super::scope::List;
use super::types::Value;
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::syntax::{self, Repeat};

impl Expander<'_> {
    /// Finds or adds the rule that `maker` makes of `arguments`, and says whether it is new. The
    /// caller must give a new rule its type and its alternatives.
    fn built_in(
        &mut self,
        maker: Maker,
        arguments: &[Symbol],
        name: String,
        origin: Origin,
    ) -> (RuleId, bool) {
        let key = (maker, arguments.to_vec());
        if let Some(&id) = self.made.get(&key) {
            return (id, false);
        }
        let kind = match maker {
            Maker::OneOrMore => Kind::Recursive,
            Maker::Group { .. } => Kind::Group,
            _ => Kind::Optional,
        };
        let id = self.add_rule(name, kind, Value::Unit, origin);
        self.expanded.rules[id].maker = Some(maker);
        self.made.insert(key, id);
        (id, true)
    }

    fn set_type(&mut self, rule: RuleId, ty: proc_macro2::TokenStream, parts: &[Value]) {
        let origin = self.expanded.rules[rule].origin;
        self.expanded.rules[rule].value = self.made_type(ty, parts, "this symbol", origin);
    }

    fn add(&mut self, rule: RuleId, symbols: &[Symbol], make: Make) {
        let origin = self.expanded.rules[rule].origin;
        let mut placed = Vec::new();
        for &symbol in symbols {
            placed.push((symbol, origin));
        }
        self.add_alternative(rule, placed, make, origin);
    }

    pub fn setter(&mut self, set: Flags, inner: RuleId, origin: Origin) -> RuleId {
        // Two setters become one, in which the inner wins. A recursive template would otherwise add one for ever.
        let first = self.expanded.parts(inner).next();
        if let (Some(Maker::Setter(own)), Some(Symbol::Rule(rule))) =
            (self.expanded.rules[inner].maker, first)
        {
            let both = Flags { on: own.on | set.on & !own.off, off: own.off | set.off & !own.on };
            return self.setter(both, rule, origin);
        }
        let (inner, name) = (
            Symbol::Rule(inner),
            self.expanded.rules[inner].name.clone() + &self.flags.suffix(set),
        );
        let (rule, is_new) = self.built_in(Maker::Setter(set), &[inner], name, origin);
        if is_new {
            self.expanded.rules[rule].value = self.expanded.value(inner);
            self.add(rule, &[inner], Make::Values(vec![0]));
        }
        rule
    }

    pub fn repeat(&mut self, repeat: Repeat, element: Symbol, origin: Origin) -> RuleId {
        let name = self.name(element).to_owned();
        if let Repeat::Optional = repeat {
            let (rule, is_new) =
                self.built_in(Maker::Option, &[element], format!("{name}?"), origin);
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

    /// The rule `list → element | list step`, where `step` ends with the element. If the list is only
    /// the inner part of one that may be empty, `within` is the name of that outer list, for messages.
    fn one_or_more(
        &mut self,
        name: String,
        within: Option<String>,
        mut step: Vec<Symbol>,
        origin: Origin,
    ) -> RuleId {
        let (rule, is_new) = self.built_in(Maker::OneOrMore, &step, name, origin);
        if is_new || within.is_none() {
            self.expanded.rules[rule].written_as = within;
        }
        if is_new {
            let element = step[step.len() - 1];
            let value = self.expanded.value(element);
            self.set_type(rule, self.types.vec(value), &[value]);
            self.add(rule, &[element], Make::First);
            step.insert(0, Symbol::Rule(rule));
            self.add(rule, &step, Make::Push);
        }
        rule
    }

    /// A rule with an alternative for each prefix of `symbols`, including the empty one. The first
    /// symbol is a list, and gives the rule its value.
    fn or_none(&mut self, name: String, symbols: Vec<Symbol>, origin: Origin) -> RuleId {
        let (rule, is_new) = self.built_in(Maker::OrNone, &symbols, name, origin);
        if is_new {
            self.expanded.rules[rule].value = self.expanded.value(symbols[0]);
            for length in 1..=symbols.len() {
                self.add(rule, &symbols[..length], Make::Values(vec![0]));
            }
            self.add(rule, &[], Make::Empty);
        }
        rule
    }

    /// The rule for a group, which has the type of its first choice. If the choices differ in type and
    /// the value is not used (`valued` is false), the group has no value.
    pub fn group(
        &mut self,
        choices: &[Vec<Symbol>],
        written: &[Vec<syntax::Symbol>],
        valued: bool,
        origin: Origin,
    ) -> RuleId {
        let first = Value::given(&self.expanded.values(&choices[0]));
        let (mut texts, mut arguments, mut agree, mut odd) = (Vec::new(), Vec::new(), true, None);
        for (index, choice) in choices.iter().enumerate() {
            let given = Value::given(&self.expanded.values(choice));
            agree &= given == first;
            if odd.is_none() && given.is_empty() != first.is_empty() {
                odd = Some(index);
            }
            texts.push(self.names(choice, " "));
            arguments.extend_from_slice(choice);
            arguments.push(Symbol::Terminal(TerminalId::END));
        }
        let valued = valued || agree;
        let name = format!("({})", texts.join(" | "));
        let (rule, is_new) = self.built_in(Maker::Group { valued }, &arguments, name, origin);
        if !is_new {
            return rule;
        } else if valued {
            self.set_type(rule, self.types.tuple(&first), &first);
            if let Some(odd) = odd {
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
            let values = self.expanded.values(choice);
            let make = self.actions.default_action(&values, span, output.ty(), self.types);
            self.add(rule, choice, make);
        }
        rule
    }
}
