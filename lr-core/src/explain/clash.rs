//! Splits conflicts into pairs of items, each of which can have an example.

use super::{Example, Subject};
use crate::automaton::StateId;
use crate::grammar::{Item, ProductionId, Symbol, TerminalId};

/// Two items of one state that ask for different actions. Bison gives one counterexample for each.
#[derive(Clone, Debug)]
pub struct Clash {
    pub state: StateId,
    /// The lookaheads on which they clash: just one if the rival shifts.
    pub terminals: Vec<TerminalId>,
    pub reduce: ProductionId,
    /// It shifts, or, with the `•` at its end, reduces a later production.
    pub rival: Item,
    /// `None` if none was looked for.
    pub example: Option<Example>,
}

pub(super) fn clashes(Subject { grammar, sets, table, .. }: Subject<'_>) -> Vec<Clash> {
    let mut clashes: Vec<Clash> = Vec::new();
    let (mut items, mut first_of_state) = (Vec::new(), 0);
    for (number, conflict) in table.conflicts.iter().enumerate() {
        let (state, terminal) = (conflict.state, conflict.terminal);
        if number == 0 || table.conflicts[number - 1].state != state {
            (items, first_of_state) = (table.states[state].items(grammar, sets), clashes.len());
        }
        for (position, &reduce) in conflict.reductions.iter().enumerate() {
            let clash =
                |rival| Clash { state, terminals: vec![terminal], reduce, rival, example: None };
            for &item in &items {
                if conflict.shift && grammar.next_symbol(item) == Some(Symbol::Terminal(terminal)) {
                    clashes.push(clash(item));
                }
            }
            for &production in &conflict.reductions[position + 1..] {
                let dot = grammar.productions[production].symbols.len() as u32;
                let rival = Item { production, dot };
                let known = &mut clashes[first_of_state..];
                match known.iter_mut().find(|c| c.reduce == reduce && c.rival == rival) {
                    Some(known) => known.terminals.push(terminal),
                    None => clashes.push(clash(rival)),
                }
            }
        }
    }
    clashes
}
