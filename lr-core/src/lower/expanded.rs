//! A grammar in which templates, repetitions and groups have become rules, and nothing is inlined.

use super::actions::Make;
use super::types::Value;
use crate::collections::{IdVec, id};
use crate::diagnostic::Origin;
use crate::grammar::{Mark, Precedence, RuleId, Symbol, TerminalId};

id! {
    /// An alternative of an expanded rule.
    AlternativeId
}

/// The rule ids in here are not those of the final grammar: `assemble` renumbers the rules.
#[derive(Default)]
pub(super) struct Expanded {
    pub rules: IdVec<RuleId, Rule>,
    pub alternatives: IdVec<AlternativeId, Alternative>,
    /// For each rule of the surface tree, its id unless it is a template or a second definition.
    pub written: Vec<Option<RuleId>>,
    pub starts: Vec<RuleId>,
    pub terminal_values: IdVec<TerminalId, Value>,
    /// A limit has been reported, and no rule was made after that.
    pub stopped: bool,
    /// If rules were copied for flags, a note on how many, for an error about the grammar's size.
    pub copied: Option<String>,
}

/// The construct that a rule is made from. Together with the arguments, it identifies the rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Maker {
    /// A template, by its position in the surface tree.
    Template(usize),
    /// `symbol[+A, -B]`. `flags` removes such a rule, unless it reports an error.
    Setter(Flags),
    Option,
    OneOrMore,
    OrNone,
    Group {
        valued: bool,
    },
}

/// Flags that are on, and flags that are off, a bit for each.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub on: u64,
    pub off: u64,
}

#[derive(Clone)]
pub(super) struct Rule {
    pub name: String,
    /// The name for messages, if it is not `name`. An `x+` that exists only as part of an `x*` is
    /// shown as `x*`, and likewise for lists.
    pub written_as: Option<String>,
    pub kind: Kind,
    /// `None` for a written rule or a template.
    pub maker: Option<Maker>,
    pub value: Value,
    pub label: Option<String>,
    /// For a rule that lowering made: the `#[glr]` of an alternative that uses it.
    pub mark: Option<Mark>,
    pub alternatives: Vec<AlternativeId>,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Written,
    /// Written, and marked `#[inline]`.
    Inline,
    /// `x+` and `list1`.
    Recursive,
    /// `x?`, `x*`, `list` and `trailing`. An alternative never takes its precedence from a terminal
    /// inside one of these.
    Optional,
    /// A group. A template that only chooses among terminals counts as one too, so that operators
    /// passed to it keep their precedence.
    Group,
}

impl Kind {
    /// Whether such a rule is inlined where it is in conflict.
    pub fn yields(self) -> bool {
        matches!(self, Self::Optional | Self::Group)
    }
}

#[derive(Clone)]
pub(super) struct Alternative {
    pub rule: RuleId,
    pub symbols: Vec<(Symbol, Origin)>,
    pub make: Make,
    /// `#[prec]`.
    pub precedence: Option<Precedence>,
    pub prefer_shift: Vec<TerminalId>,
    /// The text of `#[error]`.
    pub error: Option<String>,
    pub mark: Option<Mark>,
    pub priority: Option<u16>,
    pub when: Flags,
    /// The position of its rule in the surface tree, and its own position in that rule. `None` if
    /// lowering made the alternative.
    pub written: Option<(usize, usize)>,
    pub origin: Origin,
}

impl Expanded {
    /// The symbols of a rule's alternatives, other than itself.
    pub fn parts(&self, rule: RuleId) -> impl Iterator<Item = Symbol> {
        let alternatives = self.rules[rule].alternatives.iter();
        let symbols = alternatives.flat_map(|&id| &self.alternatives[id].symbols);
        symbols.map(|it| it.0).filter(move |&part| part != Symbol::Rule(rule))
    }

    pub fn is_choice_of_terminals(&self, rule: RuleId) -> bool {
        let is_terminal = |&id: &AlternativeId| {
            matches!(self.alternatives[id].symbols[..], [(Symbol::Terminal(_), _)])
        };
        self.rules[rule].kind == Kind::Written
            && self.rules[rule].alternatives.iter().all(is_terminal)
    }

    pub fn values(&self, symbols: &[Symbol]) -> Vec<Value> {
        let mut values = Vec::new();
        for &symbol in symbols {
            values.push(self.value(symbol));
        }
        values
    }

    pub fn value(&self, symbol: Symbol) -> Value {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_values[terminal],
            Symbol::Rule(rule) => self.rules[rule].value,
        }
    }
}
