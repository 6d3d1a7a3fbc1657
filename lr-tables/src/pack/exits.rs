//! For each state, the shortest way to finish each production that is under way in it. With these,
//! `tree` closes what a half-typed text leaves open.

use super::encoding::{DEFAULT, Gotos, bytes};
use super::fuse::Fused;
use super::source::Source;
use crate::collections::{IdSet, IdVec};
use crate::grammar::{Grammar, Item, RuleId, Shortest, Symbol, TerminalId, shortest};

/// The most terminals that finish one production.
const MAX_LENGTH: usize = 100;

pub struct Exits {
    /// For each state, the byte offset of its first record, in 32 bits. A last entry marks the end.
    pub starts: Vec<u8>,
    /// Each exit has the 10-byte record of a reduction, whose length is the number of symbols before
    /// the `•`. Then come the number of terminals that finish the production, and those terminals.
    pub records: Vec<u8>,
}

pub(super) fn find(
    Source { grammar, table, .. }: Source<'_>,
    fused: &Fused,
    gotos: &IdVec<RuleId, Gotos>,
) -> Exits {
    // A repair must not lead into `error` or `#[error]`, so those are made too long to be chosen.
    let (mut padded, error) = (grammar.clone(), Symbol::Terminal(TerminalId::ERROR));
    for production in padded.productions.values_mut() {
        if production.symbols.contains(&error) || !production.mistakes.is_empty() {
            production.symbols = vec![error; MAX_LENGTH + 1];
        }
    }
    let (shortest, mut reduced) = (shortest(&padded), IdSet::new(grammar.productions.len()));
    for &(production, _) in fused.reductions.values() {
        reduced.insert(production);
    }
    let (mut starts, mut records) = (vec![0; 4], Vec::new());
    for node in fused.nodes.values() {
        let mut exits: Vec<(RuleId, u32, Vec<u16>)> = Vec::new();
        for &item @ Item { production, dot } in
            node.chain.iter().flat_map(|&state| &table.states[state].kernel)
        {
            let own = &grammar.productions[production];
            let goes_in_a_circle = dot == 1 && own.symbols[0] == Symbol::Rule(own.rule);
            if !reduced.contains(production) || goes_in_a_circle || !own.mistakes.is_empty() {
                continue;
            }
            let Some(terminals) = sentence(&padded, &shortest, grammar.rest(item)) else {
                continue;
            };
            match exits.iter_mut().find(|known| (known.0, known.1) == (own.rule, dot)) {
                Some(known) if terminals.len() < known.2.len() => known.2 = terminals,
                Some(_) => {}
                None => exits.push((own.rule, dot, terminals)),
            }
        }
        for (rule, dot, terminals) in exits {
            let Gotos { place, default } = gotos[rule];
            records.extend([
                dot as u16,
                DEFAULT,
                default,
                place as u16,
                (place >> 16) as u16,
                terminals.len() as u16,
            ]);
            records.extend(terminals);
        }
        starts.extend((2 * records.len() as u32).to_le_bytes());
    }
    Exits { starts, records: bytes(&records) }
}

/// The shortest terminals that the symbols derive, unless they are too many or have `error`.
fn sentence(
    grammar: &Grammar,
    shortest: &IdVec<RuleId, Option<Shortest>>,
    symbols: &[Symbol],
) -> Option<Vec<u16>> {
    let (mut terminals, mut pending) = (Vec::new(), Vec::from_iter(symbols.iter().rev()));
    while let Some(&symbol) = pending.pop() {
        match symbol {
            Symbol::Terminal(terminal)
                if terminal == TerminalId::ERROR || terminals.len() == MAX_LENGTH =>
            {
                return None;
            }
            Symbol::Terminal(terminal) => terminals.push(terminal.0 as u16),
            Symbol::Rule(rule) => {
                let Shortest { length, production } = shortest[rule]?;
                if length > 0 {
                    pending.extend(grammar.productions[production].symbols.iter().rev());
                }
            }
        }
    }
    Some(terminals)
}
