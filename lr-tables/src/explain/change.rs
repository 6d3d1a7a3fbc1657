//! The changes that advice asks for, apart from how a file spells them, and their effect on a grammar.

use crate::collections::IdVec;
use crate::diagnostic::Origin;
use crate::grammar::{
    Grammar, Level, Mark, Member, Precedence, Production, RuleId, Symbol, TerminalId,
};
use crate::limits::MAX_PRODUCTIONS;

/// One edit to a grammar. An alternative is identified by its origin, which all its productions share.
#[derive(Clone)]
pub(super) enum Change {
    /// Replaces all precedence levels. The existing ones keep their members and their order.
    Levels(Vec<Level>),
    /// Marks an alternative with a member of the levels.
    Prec(Origin, Member),
    PreferShift(Origin, Vec<TerminalId>),
    Glr(Origin),
    Priority(Origin, u16),
    Inline(RuleId),
    /// Gives an alternative other symbols. It keeps its marks and its action.
    Replace(Origin, Vec<Symbol>),
    Remove(Origin),
    /// Adds a rule with these alternatives. It gets the next free id.
    Add(String, Vec<(Origin, Vec<Symbol>)>),
}

impl Change {
    /// Whether the grammar has the same productions afterwards.
    pub(super) fn keeps_rules(&self) -> bool {
        matches!(
            self,
            Self::Levels(_)
                | Self::Prec(..)
                | Self::PreferShift(..)
                | Self::Glr(_)
                | Self::Priority(..)
        )
    }
}

/// A copy of `grammar` with the changes made. `None` if a rule cannot be inlined.
pub(super) fn apply(grammar: &Grammar, changes: &[Change]) -> Option<Grammar> {
    let mut grammar = grammar.clone();
    let mut productions = std::mem::take(&mut grammar.productions).into_values();
    for change in changes {
        match change {
            Change::Levels(levels) => set_levels(&mut grammar, &mut productions, levels),
            Change::Prec(origin, member) => {
                let precedence = precedence_of(&grammar, member);
                for production in productions.iter_mut().filter(|p| is_from(p, *origin)) {
                    (production.precedence, production.ranked_by) = (precedence, None);
                }
            }
            Change::PreferShift(origin, terminals) => {
                for production in productions.iter_mut().filter(|p| is_from(p, *origin)) {
                    production.prefer_shift.extend_from_slice(terminals);
                }
            }
            Change::Glr(origin) => mark(&grammar, &mut productions, *origin),
            Change::Priority(origin, priority) => {
                for production in productions.iter_mut().filter(|p| is_from(p, *origin)) {
                    production.priority = *priority;
                }
            }
            Change::Inline(rule) => productions = inline(&grammar, &productions, *rule)?,
            Change::Replace(origin, symbols) => {
                for production in productions.iter_mut().filter(|p| is_from(p, *origin)) {
                    *production = with_symbols(&grammar, production, symbols.clone());
                }
            }
            Change::Remove(origin) => productions.retain(|p| !is_from(p, *origin)),
            Change::Add(name, alternatives) => {
                let rule = grammar.add_rule(name.clone(), Origin::GRAMMAR);
                for (origin, symbols) in alternatives {
                    let blank = Production::new(rule, Vec::new(), *origin);
                    productions.push(with_symbols(&grammar, &blank, symbols.clone()));
                }
            }
        }
    }
    grammar.productions = IdVec::new();
    for rule in grammar.rules.values_mut() {
        rule.productions.clear();
    }
    for production in productions {
        grammar.add_production(production);
    }
    Some(grammar)
}

pub(super) fn is_from(production: &Production, alternative: Origin) -> bool {
    production.origin == alternative && production.rule != RuleId::ACCEPT
}

/// Marks an alternative with `#[glr]`. As in lowering, the mark extends to the generated rules it
/// uses.
fn mark(grammar: &Grammar, productions: &mut [Production], origin: Origin) {
    let (mut reached, mut next) = (Vec::new(), 0);
    let mut generated = None;
    loop {
        for production in productions.iter_mut() {
            if !generated.map_or(is_from(production, origin), |rule| production.rule == rule) {
                continue;
            }
            production.mark.get_or_insert(Mark { origin, allows_ambiguity: false });
            for &symbol in &production.symbols {
                if let Symbol::Rule(rule) = symbol
                    && grammar.rules[rule].generated
                    && !reached.contains(&rule)
                {
                    reached.push(rule);
                }
            }
        }
        let Some(&rule) = reached.get(next) else { return };
        (generated, next) = (Some(rule), next + 1);
    }
}

fn precedence_of(grammar: &Grammar, member: &Member) -> Option<Precedence> {
    let index = grammar.levels.iter().position(|level| level.members.contains(member))?;
    let associativity = grammar.levels[index].associativity;
    Some(Precedence { level: index as u32 + 1, associativity })
}

fn set_levels(grammar: &mut Grammar, productions: &mut [Production], levels: &[Level]) {
    let old = std::mem::take(&mut grammar.levels);
    for level in levels {
        grammar.add_level(level.clone());
    }
    for production in productions {
        match (production.ranked_by, production.precedence) {
            (None, Some(marked)) => {
                let member = &old[marked.level as usize - 1].members[0];
                production.precedence = precedence_of(grammar, member);
            }
            (terminal, _) => grammar.rank(production, terminal),
        }
    }
}

fn is_marked(production: &Production) -> bool {
    production.precedence.is_some() && production.ranked_by.is_none()
}

/// The same alternative with other symbols.
fn with_symbols(grammar: &Grammar, old: &Production, symbols: Vec<Symbol>) -> Production {
    let mut new = Production::new(old.rule, symbols, old.origin);
    new.prefer_shift.clone_from(&old.prefer_shift);
    (new.mark, new.priority) = (old.mark, old.priority);
    if is_marked(old) {
        new.precedence = old.precedence;
    } else {
        let last = new.last_terminal();
        grammar.rank(&mut new, last);
    }
    new
}

/// Each production with the alternatives of `rule` in place of each use of it.
pub(super) fn inline(
    grammar: &Grammar,
    old: &[Production],
    rule: RuleId,
) -> Option<Vec<Production>> {
    let (used, mut guests, mut new) = (Symbol::Rule(rule), Vec::new(), Vec::new());
    for production in old.iter().filter(|production| production.rule == rule) {
        if production.symbols.contains(&used) {
            return None;
        }
        guests.push(production);
    }
    for production in old.iter().filter(|production| production.rule != rule) {
        let mut pending = vec![production.clone()];
        while let Some(host) = pending.pop() {
            let Some(at) = host.symbols.iter().position(|&symbol| symbol == used) else {
                new.push(host);
                continue;
            };
            if host.rule == RuleId::ACCEPT || new.len() > MAX_PRODUCTIONS {
                return None;
            }
            for guest in guests.iter().rev() {
                pending.push(substitute(grammar, &host, at, guest));
            }
        }
    }
    Some(new)
}

fn substitute(grammar: &Grammar, host: &Production, at: usize, guest: &Production) -> Production {
    let (before, after) = (&host.symbols[..at], &host.symbols[at + 1..]);
    let mut joined = with_symbols(grammar, host, [before, &guest.symbols, after].concat());
    joined.mark = host.mark.or(guest.mark);
    let ends_in_host = after.iter().any(|symbol| matches!(symbol, Symbol::Terminal(_)));
    if is_marked(guest) && !is_marked(host) && !ends_in_host {
        (joined.precedence, joined.ranked_by) = (guest.precedence, None);
    }
    if after.is_empty() {
        joined.prefer_shift.extend_from_slice(&guest.prefer_shift);
    }
    joined
}
