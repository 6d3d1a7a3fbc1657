//! Finds the uses of `?`, `*`, groups and lists that must be inlined because they are in conflict.
//!
//! A use is one position in one production, so a rule stays shared wherever it does no harm. Only
//! the first such use in a production is given: once that is written out, the later ones are
//! mostly in conflict in just one of its cases. That keeps a run of `?` linear.

use super::Lowered;
use super::case::{self, CaseId, Piece, Rank};
use crate::automaton::{Algorithm, StateId};
use crate::collections::{IdSet, IdVec};
use crate::grammar::{Grammar, Item, ProductionId, RuleId, Sets, Symbol, TerminalSet};
use crate::table::Table;
use std::collections::BTreeMap;

/// The items of rules that can be inlined, where they are in conflict, and on which terminals.
type Suspects = BTreeMap<(StateId, Item), TerminalSet>;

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
    let mut suspects = Suspects::new();
    for conflict in &table.conflicts {
        let mut suspect = |item: Item| {
            let terminals = suspects.entry((conflict.state, item));
            terminals.or_insert_with(|| grammar.empty_terminal_set()).insert(conflict.terminal);
        };
        for &production in &conflict.reductions {
            if yields(production) {
                suspect(Item {
                    production,
                    dot: grammar.productions[production].symbols.len() as u32,
                });
            } else if conflict.shift
                && let case = cases.get(numbering.cases[production])
                && let Rank::InGroup(piece) =
                    case::rank(case, expanded, grammar, &cases.has_terminal)
            {
                first[production] = piece;
            }
        }
        // Sharing a rule among its uses may be what merged two contexts into this state.
        if conflict.reductions.len() > 1 {
            let kernel = table.states[conflict.state].kernel.iter();
            kernel.filter(|item| yields(item.production)).for_each(|&item| suspect(item));
        }
    }
    for item in users(grammar, sets, table, &suspects, algorithm >= Algorithm::Lalr) {
        let pieces = cases.get(numbering.cases[item.production]).iter().enumerate();
        let mut symbols = pieces.filter(|(_, piece)| matches!(piece, Piece::Symbol(..)));
        if let Some((piece, _)) = symbols.nth(item.dot as usize) {
            first[item.production] = first[item.production].min(piece);
        }
    }
    let chosen = first.iter().filter(|&(id, &piece)| piece != usize::MAX && !has_twin(grammar, id));
    let mut uses = Vec::from_iter(chosen.map(|(id, &piece)| (numbering.cases[id], piece)));
    uses.sort_unstable();
    uses
}

/// The items that predict a suspect. If lookaheads are `exact`, only those in which one of its
/// terminals can follow it.
fn users(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    suspects: &Suspects,
    exact: bool,
) -> Vec<Item> {
    let mut users = Vec::new();
    if suspects.is_empty() {
        return users;
    }
    let mut involved = IdSet::new(grammar.rules.len());
    for (_, item) in suspects.keys() {
        involved.insert(grammar.productions[item.production].rule);
    }
    for (id, state) in table.states.iter() {
        let mut items = None;
        for &(rule, _) in state.gotos.iter().filter(|goto| involved.contains(goto.0)) {
            let terminals = contested(grammar, table, suspects, id, rule);
            if terminals.is_empty() {
                continue;
            }
            for &item in items.get_or_insert_with(|| state.items(grammar, sets)).iter() {
                if grammar.next_symbol(item) == Some(Symbol::Rule(rule)) {
                    let mut next = grammar.empty_terminal_set();
                    let at_end = sets.add_first(&grammar.rest(item)[1..], &mut next);
                    users.extend((!exact || at_end || next.intersects(&terminals)).then_some(item));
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
            if let Some(found) = suspects.get(&(id, item)) {
                terminals.union_with(found);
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
