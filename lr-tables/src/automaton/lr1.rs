//! Knuth's canonical LR(1) automaton: one copy of an LR(0) state for each assignment of lookaheads
//! to its kernel that some input leads to.

use super::flow;
use super::states::{Automaton, State, StateId};
use super::too_large::TooLarge;
use crate::collections::{BitMatrix, Id, IdSet, Interner};
use crate::grammar::{Grammar, Item, Sets};
use crate::limits::MAX_STATES;

/// Splits the LR(0) states, and gives each reduction its lookaheads.
pub(super) fn split(
    grammar: &Grammar,
    sets: &Sets,
    cores: &[State],
) -> Result<Automaton, TooLarge> {
    let follows = flow::follows(grammar, sets, cores);
    let mut lookaheads = Lookaheads::default();
    let none = lookaheads.number(grammar.empty_terminal_set().words());
    // A state's key is its core, then the number of each kernel item's lookaheads.
    let mut keys = Interner::default();
    for start in 0..grammar.starts().count() {
        keys.intern(&[start as u32, none]);
    }
    let mut sources_by_core: Vec<Vec<u32>> = vec![Vec::new(); cores.len()];
    let (mut states, mut key) = (Vec::new(), vec![0; 1 + longest_kernel(cores)].into_boxed_slice());
    while states.len() < keys.len() {
        let own = keys.key(states.len());
        let (number, core) = (own[0] as usize, &cores[own[0] as usize]);
        let mut kernel = BitMatrix::new(core.kernel.len(), grammar.terminals.len());
        for item in 0..core.kernel.len() {
            kernel.union_words(item, &lookaheads.words[own[item + 1] as usize]);
        }
        let sources = flow::spread(core, &follows[number], &kernel);
        let mut numbers = own[1..].to_vec();
        for source in numbers.len()..numbers.len() + core.gotos.len() {
            numbers.push(lookaheads.number(sources.row(source)));
        }

        let mut state = core.clone();
        for reduction in &mut state.reductions {
            let production = reduction.production;
            let dot = grammar.productions[production].symbols.len() as u32;
            let source = flow::source(grammar, core, Item { production, dot });
            reduction.lookaheads = IdSet::from_words(sources.row(source));
        }
        if sources_by_core[number].is_empty() {
            sources_by_core[number] = successor_sources(grammar, cores, core);
        }
        let (edge_sources, numbers) = (sources_by_core[number].as_slice(), numbers.as_slice());
        let (mut at, mut edge) = (0, 0);
        while at < edge_sources.len() {
            let (target, mut length) = (flow::target(&mut state, edge), 1);
            key[0] = target.0;
            while edge_sources[at] != END_OF_KERNEL {
                key[length] = numbers[edge_sources[at] as usize];
                (at, length) = (at + 1, length + 1);
            }
            *target = StateId(keys.intern(&key[..length]).0 as u32);
            (at, edge) = (at + 1, edge + 1);
        }
        states.push(state);
        if keys.len() > MAX_STATES {
            return Err(TooLarge::STATES);
        }
    }
    Ok(Automaton { states: states.into() })
}

fn longest_kernel(cores: &[State]) -> usize {
    cores.iter().fold(0, |longest, core| longest.max(core.kernel.len()))
}

const END_OF_KERNEL: u32 = u32::MAX;

/// For each edge of `core`, the source of each item in its target's kernel, then [`END_OF_KERNEL`].
fn successor_sources(grammar: &Grammar, cores: &[State], core: &State) -> Vec<u32> {
    let mut edge_sources = Vec::new();
    for target in core.successors() {
        for &item in &cores[target.index()].kernel {
            edge_sources.push(flow::source_before(grammar, core, item) as u32);
        }
        edge_sources.push(END_OF_KERNEL);
    }
    edge_sources
}

/// Numbers the distinct lookahead sets, which are far fewer than their uses.
#[derive(Default)]
struct Lookaheads {
    numbers: Interner,
    words: Vec<Box<[u64]>>,
}

impl Lookaheads {
    fn number(&mut self, words: &[u64]) -> u32 {
        let (mut halves, mut i) = (vec![0; words.len() * 2].into_boxed_slice(), 0);
        while i < words.len() {
            (halves[2 * i], halves[2 * i + 1]) = (words[i] as u32, (words[i] >> 32) as u32);
            i += 1;
        }
        let (number, is_new) = self.numbers.intern(&halves);
        if is_new {
            self.words.push(words.into());
        }
        number as u32
    }
}
