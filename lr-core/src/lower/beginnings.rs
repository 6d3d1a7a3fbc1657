//! For each state of a parser, the kinds of node that can begin there. Completion reads them.

use super::kinds::KindId;
use super::tree::{LABEL, OPEN, SYMBOL, TreeCode};
use crate::collections::{BitMatrix, Id, IdSet, close_over};
use crate::grammar::{Grammar, Item, Symbol, TerminalId};
use crate::pack::Packed;
use crate::table::Table;
use std::collections::HashMap;

/// Both parts are numbers of 16 bits, the low byte first.
#[derive(Default)]
pub struct Beginnings {
    /// For each state that has any, in ascending order: its code, and the number of its set.
    pub states: Vec<u8>,
    /// The sets, each with a bit for each kind, in as many bytes as that takes.
    pub sets: Vec<u8>,
}

impl TreeCode {
    pub fn beginnings(&self, grammar: &Grammar, table: &Table, packed: &Packed) -> Beginnings {
        // What begins with a rule begins with each rule that it starts with.
        let mut of_rule = BitMatrix::new(grammar.rules.len(), self.kinds.len());
        let mut starts_with = vec![Vec::new(); grammar.rules.len()];
        for (production, own) in grammar.productions.iter() {
            let first = own.symbols.first();
            if own.mistakes.is_empty() && first != Some(&Symbol::Terminal(TerminalId::ERROR)) {
                for kind in self.opened(Item { production, dot: 0 }) {
                    of_rule.insert(own.rule.index(), kind.into());
                }
                if let Some(Symbol::Rule(first)) = first {
                    starts_with[own.rule.index()].push(first.0);
                }
            }
        }
        close_over(&starts_with, &mut of_rule);
        let (mut all, mut numbers) = (Beginnings::default(), HashMap::new());
        for (code, chain) in &packed.merged_states {
            let mut kinds = IdSet::new(self.kinds.len());
            for &item in chain.iter().flat_map(|&state| &table.states[state].kernel) {
                for kind in self.opened(item) {
                    kinds.insert(KindId(kind.into()));
                }
                if let Some(Symbol::Rule(next)) = grammar.next_symbol(item) {
                    kinds.union_with(&of_rule.to_set(next.index()));
                }
            }
            if !kinds.is_empty() {
                let count = numbers.len() as u16;
                let number = *numbers.entry(kinds.words().to_vec()).or_insert_with(|| {
                    let bytes = kinds.words().iter().flat_map(|word| word.to_le_bytes());
                    all.sets.extend(bytes.chain([0; 8]).take(self.kinds.len().div_ceil(8)));
                    count
                });
                all.states.extend([code.to_le_bytes(), number.to_le_bytes()].as_flattened());
            }
        }
        all
    }

    /// The kinds of the nodes that start at the item's `•`, and have a symbol.
    fn opened(&self, Item { production, dot }: Item) -> Vec<u16> {
        let (mut open, mut at, mut kinds) = (Vec::new(), 0, Vec::new());
        match self.shapes.values().get(production.index()).map_or(&[][..], Vec::as_slice) {
            &[kind] if dot == 0 => kinds.push(kind),
            [_] => {}
            shape => {
                for &step in shape {
                    match step {
                        OPEN => open.push(at),
                        SYMBOL => at += 1,
                        _ => kinds.extend(
                            (open.pop() == Some(dot) && at > dot && step < LABEL).then_some(step),
                        ),
                    }
                }
            }
        }
        kinds
    }
}
