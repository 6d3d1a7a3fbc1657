//! Phase 3 of IELR: splits an LALR(1) state only where merged lookaheads would resolve a conflict
//! differently from canonical LR(1). See [`super::annotation`] for the paper.
//!
//! Lookaheads are propagated forwards along the edges. Each edge goes to the first copy of its target
//! in which every annotation has a compatible verdict, or else to a new copy. In the example of
//! [`super::annotation`], two edges lead to the state with `x → "e" •` and `y → "e" •`:
//!
//! ```text
//! edge from    lookaheads of x, y    verdict on "c"    verdict on "d"
//! after "a"    {"c"}, {"d"}          reduce x          reduce y
//! after "b"    {"d"}, {"c"}          reduce y          reduce x
//! ```
//!
//! The verdicts differ, so the second edge gets a copy of its own. At the end, the LALR(1) algorithm
//! computes the full lookaheads of the split automaton.

use super::annotation::{Annotation, Verdict, annotate};
use super::states::{Automaton, State, StateId};
use super::too_large::TooLarge;
use super::{flow, lalr};
use crate::collections::{BitMatrix, Id};
use crate::grammar::{Grammar, Sets};
use crate::limits::MAX_STATES;

/// The limit on comparisons of verdicts. They can be quadratically many, because the lookaheads of
/// each edge are tried against all copies of its target.
const MAX_COMPARISONS: usize = 200_000_000;

/// A state under construction. The paper calls the copies of one LR(0) state isocores.
struct Isocore {
    core: usize,
    /// The edges lead to cores at first. [`Splitter::visit`] redirects them to isocores.
    state: State,
    /// Only those lookaheads of the kernel that an annotation asks about.
    kernel: BitMatrix,
    /// One for each annotation of the core.
    verdicts: Vec<Verdict>,
    /// Whether `kernel` has yet to be propagated to the successors.
    pending: bool,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a [State],
    annotations: Vec<Vec<Annotation>>,
    /// For each core, the lookaheads of its kernel that its annotations ask about.
    asked: Vec<BitMatrix>,
    /// For each core, the lookaheads that were last propagated to it, and their verdicts. Most edges
    /// into a core bring the same lookaheads, so this saves computing the verdicts again.
    latest: Vec<Option<(BitMatrix, Vec<Verdict>)>>,
    /// Isocore `n` is the first copy of core `n`. Further copies follow those of all cores.
    isocores: Vec<Isocore>,
    copies: Vec<Vec<u32>>,
    queue: Vec<u32>,
    comparisons: usize,
}

/// Turns the LALR(1) automaton into the IELR(1) one.
pub(super) fn split(
    grammar: &Grammar,
    sets: &Sets,
    lalr: Automaton,
) -> Result<Automaton, TooLarge> {
    let cores = lalr.states.values();
    let follows = flow::follows(grammar, sets, cores);
    let annotations = annotate(grammar, cores, &follows)?;
    let mut asked = Vec::new();
    for (number, core) in cores.iter().enumerate() {
        let items = if annotations[number].is_empty() { 0 } else { core.kernel.len() };
        let mut lookaheads = BitMatrix::new(items, grammar.terminals.len());
        for annotation in &annotations[number] {
            for &item in &annotation.items {
                lookaheads.insert(item as usize, annotation.terminal.index());
            }
        }
        asked.push(lookaheads);
    }
    let mut splitter = Splitter {
        grammar,
        cores,
        annotations,
        asked,
        latest: vec![None; cores.len()],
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
        let verdicts = vec![Verdict::NoAction; self.annotations[core].len()];
        self.isocores.push(Isocore { core, state, kernel, verdicts, pending: true });
        self.copies[core].push(number as u32);
        self.queue.push(number as u32);
        number
    }

    /// Propagates an isocore's lookaheads, and redirects each edge to a state that is compatible with
    /// them.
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
        let mut kernel = self.asked[next].clone();
        for (row, &item) in self.cores[next].kernel.iter().enumerate() {
            kernel.intersect_words(row, sources.row(flow::source_before(self.grammar, core, item)));
        }
        kernel
    }

    /// Merges `kernel` into the first copy of `core` whose verdicts it agrees with, or a new one.
    fn place(&mut self, core: usize, kernel: &BitMatrix) -> usize {
        let latest = match self.latest[core].take() {
            Some(latest) if latest.0 == *kernel => latest,
            _ => {
                let mut verdicts = Vec::new();
                for annotation in &self.annotations[core] {
                    verdicts.push(annotation.verdict(kernel));
                }
                (kernel.clone(), verdicts)
            }
        };
        let verdicts = latest.1.as_slice();
        self.comparisons += self.copies[core].len() * verdicts.len();
        let agrees = |copy: &&u32| {
            let (known, mut i) = (self.isocores[**copy as usize].verdicts.as_slice(), 0);
            while i < known.len() && known[i].agrees_with(verdicts[i]) {
                i += 1;
            }
            i == known.len()
        };
        let number = match self.copies[core].iter().find(agrees) {
            Some(&copy) => copy as usize,
            None => self.add(core),
        };
        let isocore = &mut self.isocores[number];
        let (known, mut i) = (isocore.verdicts.as_mut_slice(), 0);
        while i < known.len() {
            if verdicts[i].is_action() {
                known[i] = verdicts[i];
            }
            i += 1;
        }
        self.latest[core] = Some(latest);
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
