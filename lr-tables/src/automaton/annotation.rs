//! Phase 2 of IELR: which lookaheads of which states can change how a conflict is settled.
//!
//! Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution" (2010). Unlike the paper's, an annotation here does
//! not name its conflict, only how precedence treats each side. So the many conflicts between one
//! operator and the others share their annotations.

use super::flow::{self, Follow};
use super::states::{State, predecessors};
use super::too_large::TooLarge;
use crate::collections::{BitMatrix, Id, Interner, sort_distinct};
use crate::grammar::{Grammar, Item, Outcome, TerminalId, compare};

/// The most times that annotations are carried over an edge. PostgreSQL's grammar needs 200,000.
const MAX_STEPS: usize = 5_000_000;

/// A conflict on `terminal`, here or further on, as the kernel of one state bears on it.
pub(super) struct Annotation {
    pub terminal: TerminalId,
    shift: bool,
    /// In the order of their productions.
    pub reductions: Vec<Contribution>,
}

/// A reduction that may take part in a conflict.
pub(super) struct Contribution {
    /// What precedence says between it and the shift.
    outcome: Option<Outcome>,
    /// It takes part if one of these kernel items has the terminal as a lookahead. If there is
    /// none, it always does.
    pub items: Vec<u32>,
}

/// The verdict where no action takes part. It can be merged with any other.
pub(super) const NO_ACTION: u32 = 0;

impl Annotation {
    /// A number for how the conflict ends if the kernel has these lookaheads: the paper's dominant
    /// contribution. Lookaheads with equal verdicts still have that verdict when merged.
    pub fn verdict(&self, kernel: &BitMatrix) -> u32 {
        let terminal = self.terminal.index();
        self.settle(&|_, items| items.iter().any(|&i| flow::has(kernel.row(i as usize), terminal)))
    }

    /// Mirrors [`crate::table::Table::new`] and [`crate::table::Table::action`].
    fn settle(&self, takes_part: &dyn Fn(usize, &[u32]) -> bool) -> u32 {
        let (mut shift, mut error, mut first) = (self.shift, 0, NO_ACTION);
        for (index, reduction) in self.reductions.iter().enumerate() {
            if !reduction.items.is_empty() && !takes_part(index, &reduction.items) {
                continue;
            }
            match if shift { reduction.outcome } else { None } {
                Some(Outcome::Shift) => {}
                Some(Outcome::Error) => (shift, error) = (false, index as u32 + 1),
                outcome => {
                    shift &= outcome.is_none();
                    first = if first == NO_ACTION { index as u32 + 1 } else { first };
                }
            }
        }
        if shift { u32::MAX } else { error << 16 | first }
    }

    /// Whether lookaheads can change the verdict. If not, the paper calls it split-stable.
    fn matters(&self) -> bool {
        let least = self.settle(&|_, _| false);
        for only in 0..self.reductions.len() {
            if self.settle(&|index, _| index == only) != least {
                return true;
            }
        }
        false
    }

    /// The same conflict, as the kernel of `before` bears on it through its edge to `core`.
    fn carry_back(&self, grammar: &Grammar, core: &State, before: Core<'_>) -> Self {
        let mut carried = Self { reductions: Vec::new(), ..*self };
        for Contribution { outcome, items } in &self.reductions {
            let mut sources = Vec::new();
            for &item in items {
                sources.push(flow::source_before(grammar, before.0, core.kernel[item as usize]));
            }
            carried.add(before, *outcome, &sources);
        }
        carried
    }

    /// Adds a reduction that takes part if one of `sources` has the terminal, or if there is none.
    fn add(&mut self, (core, follows): Core<'_>, outcome: Option<Outcome>, sources: &[usize]) {
        let (mut items, mut always) = (Vec::new(), sources.is_empty());
        for &source in sources {
            if source < core.kernel.len() {
                items.push(source as u32);
            } else {
                let follow = &follows[source - core.kernel.len()];
                always |= flow::has(&follow.always, self.terminal.index());
                items.extend_from_slice(&follow.inherited);
            }
        }
        if always {
            self.reductions.push(Contribution { outcome, items: Vec::new() });
        } else if !items.is_empty() {
            sort_distinct(&mut items);
            self.reductions.push(Contribution { outcome, items });
        }
    }

    fn key(&self, core: usize) -> Vec<u32> {
        let mut key = vec![core as u32, self.terminal.0, u32::from(self.shift)];
        for Contribution { outcome, items } in &self.reductions {
            key.push(u32::MAX - outcome.map_or(0, |outcome| outcome as u32 + 1));
            key.extend_from_slice(items);
        }
        key
    }
}

type Core<'a> = (&'a State, &'a [Follow]);

/// The annotations of each core. The cores have their LALR(1) lookaheads.
pub(super) fn annotate(
    grammar: &Grammar,
    cores: &[State],
    follows: &[Vec<Follow>],
) -> Result<Vec<Vec<Annotation>>, TooLarge> {
    let (mut seen, mut pending) = (Interner::default(), Vec::new());
    let mut found = |core: usize, annotation: Annotation, pending: &mut Vec<_>| {
        if annotation.matters() && seen.intern(&annotation.key(core)).1 {
            pending.push((core, annotation));
        }
    };
    let mut annotations = Vec::new();
    for (number, core) in cores.iter().enumerate() {
        annotations.push(Vec::new());
        for (terminal, shift) in core.conflicts(grammar) {
            let mut annotation = Annotation { terminal, shift, reductions: Vec::new() };
            for reduction in &core.reductions {
                let production = reduction.production;
                if reduction.lookaheads.contains(terminal) {
                    let dot = grammar.productions[production].symbols.len() as u32;
                    let source = flow::source(grammar, core, Item { production, dot });
                    let outcome = compare(grammar, production, terminal).map(|d| d.outcome);
                    annotation.add((core, &follows[number]), outcome, &[source]);
                }
            }
            found(number, annotation, &mut pending);
        }
    }
    let predecessors = if pending.is_empty() { Vec::new() } else { predecessors(cores) };
    let mut steps = 0;
    while let Some((number, annotation)) = pending.pop() {
        for &before in &predecessors[number] {
            let before = before as usize;
            let from = (&cores[before], follows[before].as_slice());
            found(before, annotation.carry_back(grammar, &cores[number], from), &mut pending);
        }
        steps += predecessors[number].len();
        if steps > MAX_STEPS {
            return Err(TooLarge(MAX_STEPS, "steps to trace its conflicts"));
        }
        annotations[number].push(annotation);
    }
    Ok(annotations)
}
