//! Finds the uses of `?`, `*`, groups and lists that must be inlined because they are in conflict.
//!
//! A use is one position in one production, so a rule stays shared wherever it causes no conflict. For
//! example:
//!
//! ```text
//! item → "pub"? "fn" NAME
//! item → "fn" "(" ")"
//! ```
//!
//! On `"fn"`, the parser must either reduce the empty `"pub"?` or shift. The empty production is then
//! a suspect, and the item that predicts it, `item → • "pub"? "fn" NAME`, is the use to inline. That
//! gives `item → "pub" "fn" NAME` and `item → "fn" NAME`, and the choice can wait for the next token.
//!
//! Each round reports only the first such use in a production. Once that is inlined, the later uses
//! are mostly in conflict in just one of the resulting cases. So a run of `?` gives a linear number of
//! cases, not an exponential one.

use super::Lowered;
use super::case::{self, CaseId, Piece, Rank};
use crate::automaton::{Algorithm, StateId};
use crate::collections::{IdSet, IdVec, Interner};
use crate::grammar::{Grammar, Item, ProductionId, RuleId, Sets, Symbol, TerminalSet};
use crate::order::order;
use crate::table::Table;

/// The items that take part in a conflict and belong to a rule that can be inlined.
struct Suspects {
    /// Numbers each triple of state, production and dot. The number is an index into `terminals`,
    /// which has the lookaheads of the conflicts there.
    places: Interner,
    terminals: Vec<TerminalSet>,
    rules: IdSet<RuleId>,
}

/// Each case to split, and the position of the piece to inline in it, in ascending order.
pub(super) fn uses_in_conflict(
    lowered: &Lowered,
    sets: &Sets,
    table: &Table,
    algorithm: Algorithm,
) -> Vec<(CaseId, usize)> {
    let Lowered { grammar, expanded, cases, numbering, .. } = lowered;
    let yields = |id: ProductionId| {
        expanded.rules[numbering.rules[grammar.productions[id].rule]].kind.yields()
    };
    let mut first = IdVec::filled(usize::MAX, grammar.productions.len());
    let mut suspects = Suspects {
        places: Interner::default(),
        terminals: Vec::new(),
        rules: IdSet::new(grammar.rules.len()),
    };
    for conflict in table.conflicts.iter().chain(&table.forks) {
        let mut suspect = |item: Item| {
            let (place, is_new) =
                suspects.places.intern(&[conflict.state.0, item.production.0, item.dot]);
            if is_new {
                suspects.terminals.push(grammar.empty_terminal_set());
                suspects.rules.insert(grammar.productions[item.production].rule);
            }
            suspects.terminals[place].insert(conflict.terminal);
        };
        for &production in &conflict.reductions {
            if yields(production) {
                suspect(Item {
                    production,
                    dot: grammar.productions[production].symbols.len() as u32,
                });
            } else if conflict.shift
                && let case = cases.get(numbering.cases[production])
                && let Rank::InGroup(piece) = case::rank(case, expanded, &cases.has_terminal)
            {
                first[production] = piece;
            }
        }
        // A reduce/reduce conflict may arise because two uses share one rule, which merges their
        // contexts into this state. So the kernel's items are suspects too.
        if conflict.reductions.len() > 1 {
            for &item in &table.states[conflict.state].kernel {
                if yields(item.production) {
                    suspect(item);
                }
            }
        }
    }
    for item in users(grammar, sets, table, &suspects, algorithm >= Algorithm::Lalr) {
        let mut symbols = 0;
        for (position, piece) in cases.get(numbering.cases[item.production]).iter().enumerate() {
            if let Piece::Symbol(..) = piece {
                if symbols == item.dot {
                    first[item.production] = first[item.production].min(position);
                }
                symbols += 1;
            }
        }
    }
    let (mut found, mut uses) = (Vec::new(), Vec::new());
    for (id, &piece) in first.iter() {
        if piece != usize::MAX && !has_twin(grammar, id) {
            found.push((numbering.cases[id], piece));
        }
    }
    for index in order(found.len(), &|a, b| found[a].0.cmp(&found[b].0)) {
        uses.push(found[index]);
    }
    uses
}

/// Finds the items whose dot stands before a rule that runs into a conflict from there. If the table's
/// lookaheads are `exact`, an item is left out when no terminal of the conflict can follow the rule in
/// it.
fn users(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    suspects: &Suspects,
    exact: bool,
) -> Vec<Item> {
    let mut users = Vec::new();
    if suspects.places.is_empty() {
        return users;
    }
    for (id, state) in table.states.iter() {
        let mut items = None;
        for &(rule, _) in &state.gotos {
            if !suspects.rules.contains(rule) {
                continue;
            }
            let terminals = contested(grammar, table, suspects, id, rule);
            if terminals.is_empty() {
                continue;
            }
            for &item in items.get_or_insert_with(|| state.items(grammar, sets)).iter() {
                if grammar.next_symbol(item) == Some(Symbol::Rule(rule)) {
                    let mut next = grammar.empty_terminal_set();
                    let at_end = sets.add_first(&grammar.rest(item)[1..], &mut next);
                    if !exact || at_end || next.intersects(&terminals) {
                        users.push(item);
                    }
                }
            }
        }
    }
    users
}

/// The terminals on which `rule`, begun in `start`, runs into a conflict.
fn contested(
    grammar: &Grammar,
    table: &Table,
    suspects: &Suspects,
    start: StateId,
    rule: RuleId,
) -> TerminalSet {
    let mut terminals = grammar.empty_terminal_set();
    for &production in &grammar.rules[rule].productions {
        let (mut state, mut item) = (Some(start), Item { production, dot: 0 });
        while let Some(id) = state {
            if let Some(place) = suspects.places.find(&[id.0, production.0, item.dot]) {
                terminals.union_with(&suspects.terminals[place]);
            }
            state =
                grammar.next_symbol(item).and_then(|symbol| table.states[id].transition(symbol));
            item.dot += 1;
        }
    }
    terminals
}

/// Whether another case of the same alternative has the same symbols. That is ambiguous, and
/// writing out more would only multiply the conflicts.
fn has_twin(grammar: &Grammar, id: ProductionId) -> bool {
    let own = &grammar.productions[id];
    grammar.rules[own.rule].productions.iter().any(|&other| {
        let twin = &grammar.productions[other];
        other.0 != id.0 && twin.origin.0 == own.origin.0 && twin.symbols == own.symbols
    })
}
