//! Explains why a grammar is not LL(1). A double entry is a cell of the predictive table that has
//! several productions. Each rule gets one error for each cause of its double entries.
//!
//! For example, with `A → B x | y` and `B → A z`, both alternatives of `A` are in the cell `[A, y]`. A
//! search backwards from `A` finds that `B` can start with `A`. So the cause is left recursion, and the
//! error shows the cycle `A → B x`, `B → A z`.

use super::ll1::Predictions;
use super::{names, symbols_text};
use crate::terminal::abridged;
use lr_core::collections::IdVec;
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::{Grammar, ProductionId, RuleId, Sets, Symbol, TerminalId, TerminalSet};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

const MOST_LABELS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    LeftRecursion,
    /// Alternatives start with this symbol.
    CommonPrefix(Symbol),
    /// Alternatives start with different symbols, which derive the same terminal.
    CommonFirst,
    /// One alternative starts with a terminal that can follow another, which is empty.
    FirstFollow,
    TwoEmpty,
}

/// The double entries of one rule that have the same cause: their columns, and the alternatives at
/// fault.
struct Group {
    terminals: TerminalSet,
    productions: BTreeSet<ProductionId>,
}

struct Finder<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// For each rule, the productions that can start with it.
    leads: IdVec<RuleId, Vec<ProductionId>>,
}

pub fn errors(grammar: &Grammar, sets: &Sets) -> Vec<Diagnostic> {
    let predictions = Predictions::new(grammar, sets);
    let mut finder = Finder { grammar, sets, leads: IdVec::filled(vec![], grammar.rules.len()) };
    for id in sets.productive.iter() {
        for rule in finder.leading_rules(id) {
            finder.leads[rule].push(id);
        }
    }
    let mut errors = Vec::new();
    for (rule, contested) in predictions.contested.iter().filter(|(_, set)| !set.is_empty()) {
        let towards = finder.towards(rule);
        let mut groups = BTreeMap::<Cause, Group>::new();
        for terminal in contested.iter() {
            let entries = predictions.entries(rule, terminal);
            for (cause, productions) in finder.causes(entries, terminal, &towards) {
                let terminals = grammar.empty_terminal_set();
                let group =
                    groups.entry(cause).or_insert(Group { terminals, productions: [].into() });
                group.terminals.insert(terminal);
                group.productions.extend(productions);
            }
        }
        errors.extend(
            groups.iter().map(|(&cause, group)| finder.error(rule, cause, group, &towards)),
        );
    }
    errors
}

/// For each rule that can start with a given target rule, the first step of the shortest derivation
/// that shows this: a production, and the rule with which that production starts.
type Towards = BTreeMap<RuleId, (ProductionId, RuleId)>;

impl Finder<'_> {
    /// The rules with which a production can start: those that only nullable rules precede.
    fn leading_rules(&self, id: ProductionId) -> Vec<RuleId> {
        let mut rules = Vec::new();
        for symbol in &self.grammar.productions[id].symbols {
            let Symbol::Rule(rule) = *symbol else { break };
            rules.push(rule);
            if !self.sets.nullable.contains(rule) {
                break;
            }
        }
        rules
    }

    fn towards(&self, target: RuleId) -> Towards {
        let (mut towards, mut queue) = (Towards::new(), VecDeque::from([target]));
        while let Some(next) = queue.pop_front() {
            for &id in &self.leads[next] {
                let rule = self.grammar.productions[id].rule;
                if rule != target && !towards.contains_key(&rule) {
                    towards.insert(rule, (id, next));
                    queue.push_back(rule);
                }
            }
        }
        towards
    }

    /// If the production is left-recursive, its leading rule that is, or can start with, its own rule.
    fn recursion(&self, id: ProductionId, towards: &Towards) -> Option<RuleId> {
        let own = self.grammar.productions[id].rule;
        self.leading_rules(id).into_iter().find(|rule| *rule == own || towards.contains_key(rule))
    }

    fn starts_with(&self, id: ProductionId, terminal: TerminalId) -> bool {
        let mut first = self.grammar.empty_terminal_set();
        self.sets.add_first(&self.grammar.productions[id].symbols, &mut first);
        first.contains(terminal)
    }

    /// Finds why a cell has several `entries`. There is always at least one cause.
    fn causes(
        &self,
        entries: Vec<ProductionId>,
        terminal: TerminalId,
        towards: &Towards,
    ) -> Vec<(Cause, Vec<ProductionId>)> {
        let (recursive, others): (Vec<_>, Vec<_>) =
            entries.into_iter().partition(|&id| self.recursion(id, towards).is_some());
        let (starting, empty): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|&id| self.starts_with(id, terminal));
        let mut by_first = BTreeMap::<Symbol, Vec<ProductionId>>::new();
        for &id in &starting {
            by_first.entry(self.grammar.productions[id].symbols[0]).or_default().push(id);
        }
        let mut causes = Vec::new();
        causes.extend((!recursive.is_empty()).then_some((Cause::LeftRecursion, recursive)));
        if by_first.len() > 1 {
            causes.push((Cause::CommonFirst, by_first.values().map(|ids| ids[0]).collect()));
        }
        let shared = by_first.into_iter().filter(|(_, ids)| ids.len() > 1);
        causes.extend(shared.map(|(first, ids)| (Cause::CommonPrefix(first), ids)));
        if let (Some(&starting), Some(&empty)) = (starting.first(), empty.first()) {
            causes.push((Cause::FirstFollow, vec![starting, empty]));
        }
        causes.extend((empty.len() > 1).then_some((Cause::TwoEmpty, empty)));
        causes
    }

    fn error(&self, rule: RuleId, cause: Cause, group: &Group, towards: &Towards) -> Diagnostic {
        let grammar = self.grammar;
        let (name, origin) = (&grammar.rules[rule].name, grammar.rules[rule].origin);
        let terminals = abridged(names(grammar, &group.terminals), ", ", 5);
        let (message, help) = match cause {
            Cause::LeftRecursion => (
                format!("`{name}` is left-recursive"),
                "turn the recursion to the right: `A → A x | y` becomes `A → y B` and `B → x B | ε`",
            ),
            Cause::CommonPrefix(_) => (
                format!("alternatives of `{name}` have the common prefix `{}`", self.prefix(group)),
                "factor it out: `A → x y | x z` becomes `A → x B` and `B → y | z`",
            ),
            Cause::CommonFirst => (
                format!("alternatives of `{name}` derive the common prefix {terminals}"),
                "write out the rules that they start with, then factor the prefix out",
            ),
            Cause::FirstFollow => (
                format!("`{name}` can be empty, and {terminals} can both start it and follow it"),
                "make the rules that use it say whether it is there",
            ),
            Cause::TwoEmpty => {
                (format!("`{name}` can be empty in more than one way"), "keep just one of them")
            }
        };
        let mut error = Diagnostic::error(origin, format!("not LL(1): {message}"));
        for &id in group.productions.iter().take(MOST_LABELS) {
            let label = match cause {
                Cause::LeftRecursion => format!("starts with `{name}`"),
                Cause::CommonPrefix(_) => format!("starts with `{}`", self.prefix(group)),
                _ => match group.terminals.iter().find(|&t| self.starts_with(id, t)) {
                    Some(first) => format!("can start with {}", grammar.terminals[first].name),
                    None => "can be empty".to_owned(),
                },
            };
            error = error.label(grammar.productions[id].origin, label);
        }
        if let (Cause::LeftRecursion, Some(&first)) = (cause, group.productions.first()) {
            let start = self.recursion(first, towards).map(|next| (first, next));
            let steps = std::iter::successors(start, |(_, next)| towards.get(next).copied());
            error = error.note(abridged(steps.map(|(id, _)| grammar.production_text(id)), "\n", 8));
        }
        let cells =
            names(grammar, &group.terminals).map(|lookahead| format!("[{name}, {lookahead}]"));
        error = error.note(format!("more than one entry at {}", abridged(cells, ", ", 5)));
        if cause == Cause::LeftRecursion && grammar.rules[rule].generated {
            error = error.note("`*`, `+` and the built-in lists are left-recursive");
        }
        error.help(help)
    }

    /// The symbols that all of a group's alternatives start with.
    fn prefix(&self, group: &Group) -> String {
        let bodies = group.productions.iter().map(|&id| &self.grammar.productions[id].symbols[..]);
        let common =
            bodies.reduce(|a, b| &a[..a.iter().zip(b).take_while(|(a, b)| a == b).count()]);
        symbols_text(self.grammar, common.unwrap_or_default())
    }
}
