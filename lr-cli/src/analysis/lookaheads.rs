//! Computes the lookaheads of every item, for display. The automaton keeps only those of reductions.
//!
//! They are the least sets that LR(1)'s closure and goto carry along the automaton's edges, so one
//! propagation serves LALR, IELR and canonical LR(1).
//!
//! For example, with the start symbol `S → A b`, and with `A → B` and `B → c`:
//!
//! ```text
//! state 0      S → • A b   [$]
//!              A → • B     [b]   FIRST of what follows `A` in the item above
//!              B → • c     [b]   inherited from `A → • B`, where nothing follows `B`
//! after `c`    B → c •     [b]   inherited from `B → • c`, along the edge
//! ```

use lr_core::automaton::{Algorithm, Automaton, State, StateId};
use lr_core::collections::{BitMatrix, IdVec, close_over};
use lr_core::grammar::{Grammar, Item, RuleId, Symbol, TerminalSet};
use lr_core::pipeline::Built;
use lr_core::table::Table;

/// The lookaheads, as rows of a bit matrix. A state has a row for each kernel item, and then one for
/// each rule that it predicts, which all items of that rule share.
pub struct ItemLookaheads<'a> {
    built: &'a Built,
    first_rows: IdVec<StateId, usize>,
    rows: BitMatrix,
}

impl<'a> ItemLookaheads<'a> {
    /// `None` for LR(0) and SLR, whose items have no lookaheads.
    pub fn new(built: &'a Built) -> Option<Self> {
        let Built { grammar, sets, table, algorithm, .. } = built;
        if *algorithm < Algorithm::Lalr {
            return None;
        }
        // Build the automaton again: the table lacks the edges that precedence removed, and lookaheads
        // propagate along those edges too.
        let automaton = Automaton::new(grammar, sets, *algorithm).ok()?;
        let (mut first_rows, mut count) = (IdVec::<StateId, usize>::new(), 0);
        for state in automaton.states.values() {
            first_rows.push(count);
            count += state.kernel.len() + state.gotos.len();
        }
        let mut rows = BitMatrix::new(count, grammar.terminals.len());
        let mut inherits = vec![Vec::new(); count];
        let row = |state, item| first_rows[state] + offset(grammar, &automaton.states[state], item);
        let mut first = grammar.empty_terminal_set();
        for (id, state) in automaton.states.iter() {
            for item in state.items(grammar, sets) {
                let Some((&next, after)) = grammar.rest(item).split_first() else { continue };
                let Some(target) = state.transition(next) else { continue };
                let own = row(id, item) as u32;
                inherits[row(target, Item { dot: item.dot + 1, ..item })].push(own);
                if let Symbol::Rule(rule) = next {
                    let predicted = first_rows[id] + predicted_offset(state, rule);
                    first.clear();
                    if sets.add_first(after, &mut first) {
                        inherits[predicted].push(own);
                    }
                    rows.union_words(predicted, first.words());
                }
            }
        }
        close_over(&inherits, &mut rows);
        let originals = originals(grammar, table, &automaton);
        let first_rows = originals.values().iter().map(|&state| first_rows[state]).collect();
        Some(Self { built, first_rows, rows })
    }

    /// The lookaheads of `item` before precedence is applied. The items of `$accept` have none.
    pub fn of(&self, state: StateId, item: Item) -> TerminalSet {
        let offset = offset(&self.built.grammar, &self.built.table.states[state], item);
        self.rows.to_set(self.first_rows[state] + offset)
    }
}

fn offset(grammar: &Grammar, state: &State, item: Item) -> usize {
    let predicted = |_| predicted_offset(state, grammar.productions[item.production].rule);
    state.kernel.binary_search(&item).unwrap_or_else(predicted)
}

fn predicted_offset(state: &State, rule: RuleId) -> usize {
    state.kernel.len() + state.gotos.partition_point(|goto| goto.0 < rule)
}

/// Maps each state of the table to its number in the automaton. The numbers can differ, because the
/// table drops unreachable states.
fn originals(grammar: &Grammar, table: &Table, automaton: &Automaton) -> IdVec<StateId, StateId> {
    let mut originals: IdVec<StateId, StateId> = table.states.ids().collect();
    let mut seen = IdVec::filled(false, table.states.len());
    let mut pending: Vec<StateId> = table.states.ids().take(grammar.starts().count()).collect();
    while let Some(id) = pending.pop() {
        for (symbol, target) in super::transitions(&table.states[id]) {
            if !std::mem::replace(&mut seen[target], true)
                && let Some(original) = automaton.states[originals[id]].transition(symbol)
            {
                originals[target] = original;
                pending.push(target);
            }
        }
    }
    originals
}
