//! Splits conflicts into pairs of items, each of which can have an example.

use super::{Example, Subject};
use crate::automaton::StateId;
use crate::collections::Interner;
use crate::grammar::{Grammar, Item, ProductionId, Symbol, TerminalId};

/// How many reductions of one cell are paired with all later ones. All pairs would be quadratic.
const MAX_PAIRED: usize = 8;

/// Two items of one state that ask for different actions. Bison gives one counterexample for each.
pub struct Clash {
    pub state: StateId,
    /// The lookaheads on which they clash: just one if the rival shifts. The first is that of the example.
    pub terminals: Vec<TerminalId>,
    pub reduce: ProductionId,
    /// The item that competes with `reduce`. It shifts or, if its `•` is at the end, reduces a later
    /// production.
    pub rival: Item,
    /// `None` if none was looked for.
    pub example: Option<Example>,
    /// For each of `terminals`, its position in [`crate::table::Table::conflicts`].
    pub(super) conflicts: Vec<usize>,
    /// Whether a stronger algorithm would remove the clash.
    pub(super) spurious: bool,
}

impl Clash {
    /// Whether the rival shifts.
    pub fn shifts(&self, grammar: &Grammar) -> bool {
        !grammar.rest(self.rival).is_empty()
    }

    /// `reduce`, with the `•` at its end.
    pub fn reduced(&self, grammar: &Grammar) -> Item {
        complete(grammar, self.reduce)
    }

    /// Moves the example's `lookahead` to the front of `terminals`, because messages name the first
    /// terminal.
    pub(super) fn put_first(&mut self, lookahead: TerminalId) {
        let at = self.terminals.iter().position(|&terminal| terminal == lookahead).unwrap_or(0);
        self.terminals.swap(0, at);
        self.conflicts.swap(0, at);
    }

    pub(super) fn is_ambiguous(&self) -> bool {
        self.example.as_ref().is_some_and(|example| example.unifying)
    }
}

impl Example {
    /// Checks an example: both trees are derivations in `grammar`, they have the items of `clash` at
    /// the `•`, and if they claim to unify, they have the same root and leaves.
    pub fn replays(&self, grammar: &Grammar, clash: &Clash) -> bool {
        let [first, second] = &self.derivations;
        let (Some(a), Some(b)) = (first.replay(grammar), second.replay(grammar)) else {
            return false;
        };
        (a.1, b.1) == (clash.reduced(grammar), clash.rival)
            && (!self.unifying || a.0 == b.0 && first.leaves() == second.leaves())
    }
}

fn complete(grammar: &Grammar, production: ProductionId) -> Item {
    Item { production, dot: grammar.productions[production].symbols.len() as u32 }
}

/// `spurious` has an entry for each of the table's conflicts.
pub(super) fn clashes(
    Subject { grammar, table, .. }: Subject<'_>,
    spurious: &[bool],
) -> Vec<Clash> {
    let mut clashes: Vec<Clash> = Vec::new();
    // The reduce/reduce clashes, which later terminals may join, and where each is in `clashes`.
    let (mut pairs, mut places) = (Interner::default(), Vec::new());
    for (number, conflict) in table.conflicts.iter().enumerate() {
        let (state, terminal, spurious) = (conflict.state, conflict.terminal, spurious[number]);
        for (position, &reduce) in conflict.reductions.iter().enumerate() {
            let clash = |rival| {
                let (terminals, conflicts) = (vec![terminal], vec![number]);
                Clash { state, terminals, reduce, rival, example: None, conflicts, spurious }
            };
            if let Some(target) = table.states[state].shift(terminal) {
                for &item in &table.states[target].kernel {
                    clashes.push(clash(Item { dot: item.dot - 1, ..item }));
                }
            } else if conflict.shift {
                for &item in &table.states[state].kernel {
                    if grammar.next_symbol(item) == Some(Symbol::Terminal(TerminalId::END)) {
                        clashes.push(clash(item));
                    }
                }
            }
            if position >= MAX_PAIRED {
                continue;
            }
            for &production in &conflict.reductions[position + 1..] {
                let (pair, is_new) =
                    pairs.intern(&[state.0, reduce.0, production.0, spurious as u32]);
                if is_new {
                    places.push(clashes.len());
                    clashes.push(clash(complete(grammar, production)));
                } else {
                    clashes[places[pair]].terminals.push(terminal);
                    clashes[places[pair]].conflicts.push(number);
                }
            }
        }
    }
    clashes
}
