//! Phase 3 of IELR: splits an LALR(1) state only where merged lookaheads would settle a conflict
//! otherwise than canonical LR(1) does. See [`super::annotation`] for the paper.

use super::annotation::{Annotation, NO_ACTION, annotate};
use super::states::{Automaton, State, StateId};
use super::too_large::TooLarge;
use super::{flow, lalr};
use crate::collections::{BitMatrix, Id};
use crate::grammar::{Grammar, Sets};
use crate::limits::MAX_STATES;

/// The most verdicts that are compared, as each new state is tried against all copies of its core.
const MAX_COMPARISONS: usize = 200_000_000;

/// A state in the making.
struct Isocore {
    core: usize,
    /// Its edges lead to isocores, once it has been visited.
    state: State,
    /// Only those lookaheads of the kernel that an annotation asks about.
    kernel: BitMatrix,
    /// One for each annotation of the core.
    verdicts: Vec<u32>,
    /// Its successors have yet to hear of `kernel`.
    pending: bool,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a [State],
    annotations: Vec<Vec<Annotation>>,
    /// The `n`th is the first copy of core `n`.
    isocores: Vec<Isocore>,
    copies: Vec<Vec<u32>>,
    queue: Vec<u32>,
    comparisons: usize,
}

/// Takes the LALR(1) automaton.
pub(super) fn split(
    grammar: &Grammar,
    sets: &Sets,
    lalr: Automaton,
) -> Result<Automaton, TooLarge> {
    let cores = lalr.states.values();
    let follows = flow::follows(grammar, sets, cores);
    let mut splitter = Splitter {
        grammar,
        cores,
        annotations: annotate(grammar, cores, &follows)?,
        isocores: Vec::new(),
        copies: vec![Vec::new(); cores.len()],
        queue: Vec::new(),
        comparisons: 0,
    };
    for core in 0..cores.len() {
        splitter.add(core);
    }
    let mut next = 0;
    while next < splitter.queue.len() {
        splitter.visit(splitter.queue[next] as usize, &follows);
        next += 1;
        if splitter.isocores.len() > MAX_STATES {
            return Err(TooLarge::STATES);
        } else if splitter.comparisons > MAX_COMPARISONS {
            return Err(TooLarge(MAX_COMPARISONS, "comparisons of states"));
        }
    }
    if splitter.isocores.len() == cores.len() {
        return Ok(lalr);
    }
    let mut automaton = splitter.reachable();
    lalr::add_lookaheads(grammar, sets, &mut automaton);
    Ok(automaton)
}

impl Splitter<'_> {
    /// Adds a copy of `core` that has no lookaheads yet, and so is compatible with any.
    fn add(&mut self, core: usize) -> usize {
        let number = self.isocores.len();
        let state = self.cores[core].clone();
        let kernel = BitMatrix::new(state.kernel.len(), self.grammar.terminals.len());
        let verdicts = vec![NO_ACTION; self.annotations[core].len()];
        self.isocores.push(Isocore { core, state, kernel, verdicts, pending: true });
        self.copies[core].push(number as u32);
        self.queue.push(number as u32);
        number
    }

    /// Leads each edge of an isocore to a state that can take its lookaheads.
    fn visit(&mut self, number: usize, follows: &[Vec<flow::Follow>]) {
        let isocore = &mut self.isocores[number];
        isocore.pending = false;
        let core = &self.cores[isocore.core];
        let sources = flow::spread(core, &follows[isocore.core], &isocore.kernel);
        let (successors, mut edge) = (core.successors().into_boxed_slice(), 0);
        while edge < successors.len() {
            let next = successors[edge].0 as usize;
            if !self.annotations[next].is_empty() {
                let kernel = self.carry(core, &sources, next);
                let target = self.place(next, &kernel);
                *flow::target(&mut self.isocores[number].state, edge) = StateId::new(target);
            }
            edge += 1;
        }
    }

    /// The lookaheads that go from `core` to the kernel of `next`, as far as they matter there.
    fn carry(&self, core: &State, sources: &BitMatrix, next: usize) -> BitMatrix {
        let items = &self.cores[next].kernel;
        let mut kernel = BitMatrix::new(items.len(), self.grammar.terminals.len());
        let mut rows: Vec<&[u64]> = vec![&[]; items.len()];
        for annotation in &self.annotations[next] {
            for reduction in &annotation.reductions {
                for &item in &reduction.items {
                    let (item, terminal) = (item as usize, annotation.terminal.index());
                    if rows[item].is_empty() {
                        rows[item] =
                            sources.row(flow::source_before(self.grammar, core, items[item]));
                    }
                    if flow::has(rows[item], terminal) {
                        kernel.insert(item, terminal);
                    }
                }
            }
        }
        kernel
    }

    /// Merges `kernel` into the first copy of `core` whose verdicts it agrees with, or a new one.
    fn place(&mut self, core: usize, kernel: &BitMatrix) -> usize {
        let mut verdicts = Vec::new();
        for annotation in &self.annotations[core] {
            verdicts.push(annotation.verdict(kernel));
        }
        self.comparisons += self.copies[core].len() * verdicts.len();
        let agrees = |copy: &&u32| {
            let known = &self.isocores[**copy as usize].verdicts;
            known.iter().zip(&verdicts).all(|(&a, &b)| a == b || a == NO_ACTION || b == NO_ACTION)
        };
        let number = match self.copies[core].iter().find(agrees) {
            Some(&copy) => copy as usize,
            None => self.add(core),
        };
        let isocore = &mut self.isocores[number];
        for (index, &verdict) in verdicts.iter().enumerate() {
            if verdict != NO_ACTION {
                isocore.verdicts[index] = verdict;
            }
        }
        let before = isocore.kernel.clone();
        for item in 0..isocore.state.kernel.len() {
            isocore.kernel.union_words(item, kernel.row(item));
            if !isocore.pending && isocore.kernel.row(item) != before.row(item) {
                isocore.pending = true;
                self.queue.push(number as u32);
            }
        }
        number
    }

    /// The isocores that edges still lead to, numbered breadth first.
    fn reachable(&self) -> Automaton {
        const UNSEEN: u32 = u32::MAX;
        let mut numbers = vec![UNSEEN; self.isocores.len()].into_boxed_slice();
        let mut order: Vec<u32> = Vec::new();
        for start in 0..self.grammar.starts().count() {
            numbers[start] = start as u32;
            order.push(start as u32);
        }
        let mut states = Vec::new();
        while states.len() < order.len() {
            let mut state = self.isocores[order[states.len()] as usize].state.clone();
            let (edges, mut edge) = (state.shifts.len() + state.gotos.len(), 0);
            while edge < edges {
                let target = flow::target(&mut state, edge);
                if numbers[target.0 as usize] == UNSEEN {
                    numbers[target.0 as usize] = order.len() as u32;
                    order.push(target.0);
                }
                target.0 = numbers[target.0 as usize];
                edge += 1;
            }
            states.push(state);
        }
        Automaton { states: states.into() }
    }
}
