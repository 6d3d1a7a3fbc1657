//! Phase 2 of IELR: which lookaheads of which states can change how a conflict is settled.
//!
//! Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution" (2010). Unlike the paper's, an annotation here does
//! not name its conflict, only how precedence treats each side. So the many conflicts between one
//! operator and the others share their annotations.
//!
//! An annotation says which actions compete on a terminal, and which kernel items of a state must have
//! that terminal as a lookahead for each reduction to compete. It starts in the state with the
//! conflict, and is carried back to the predecessors for as long as their lookaheads can change the
//! winner.
//!
//! ```text
//! s → "a" x "c" | "a" y "d" | "b" x "d" | "b" y "c"        x → "e"        y → "e"
//! ```
//!
//! LALR(1) has one state with the kernel `x → "e" •`, `y → "e" •`, and gives both items the lookaheads
//! `"c"` and `"d"`. The annotation for `"c"` says: `x` competes if the first item has `"c"`, and `y`
//! if the second has. The one for `"d"` is alike. One state back, after `"a"`, `"c"` always follows
//! `x` and never `y`, whatever the kernel's lookaheads are. So the annotation is dropped there, and
//! likewise after `"b"`. [`super::ielr`] continues the example.

use super::flow::{self, Follow};
use super::states::{State, predecessors};
use super::too_large::TooLarge;
use crate::collections::{BitMatrix, Id, Interner, sort_distinct};
use crate::grammar::{Grammar, Item, Outcome, TerminalId, compare};

/// The limit on steps. A step carries one annotation back over one edge. The SystemVerilog grammar in
/// Menhir's tests, the hardest real one that we know, needs 8,400,000.
const MAX_STEPS: usize = 20_000_000;

/// Each annotation that is kept counts as this many steps, so that the limit bounds memory too.
const STEPS_TO_KEEP: usize = 3;

/// How the kernel lookaheads of one state affect a conflict on `terminal`, which is in that state or
/// in one that it leads to.
#[derive(Clone)]
pub(super) struct Annotation {
    pub terminal: TerminalId,
    shift: bool,
    /// In the order of their productions.
    reductions: Vec<Contribution>,
    /// The kernel items that the reductions depend on, as indices into the kernel. All reductions
    /// share this list, which saves an allocation for each.
    pub items: Vec<u32>,
}

/// A reduction that may take part in a conflict.
#[derive(Clone, Copy)]
struct Contribution {
    /// How precedence decides between this reduction and the shift, if it does.
    outcome: Option<Outcome>,
    /// The reduction's range in [`Annotation::items`]. It takes part if one of those items has the
    /// terminal as a lookahead. An empty range means that it always takes part.
    start: u32,
    end: u32,
}

/// The action that wins a conflict: the paper's dominant contribution. A reduction is given as its
/// index in [`Annotation::reductions`].
#[derive(Clone, Copy)]
pub(super) enum Verdict {
    /// No action takes part.
    NoAction,
    Shift,
    Reduce(u16),
    /// The reduction that `nonassoc` turned into an error, and the first reduction that remains, if
    /// any.
    Error(u16, Option<u16>),
}

impl Verdict {
    /// Whether lookaheads with these verdicts can be merged without changing either.
    #[inline(always)]
    pub fn agrees_with(self, other: Self) -> bool {
        match (self, other) {
            (Self::NoAction, _) | (_, Self::NoAction) | (Self::Shift, Self::Shift) => true,
            (Self::Reduce(a), Self::Reduce(b)) => a == b,
            (Self::Error(a, left_a), Self::Error(b, left_b)) => a == b && left_a == left_b,
            _ => false,
        }
    }

    #[inline(always)]
    pub fn is_action(self) -> bool {
        !matches!(self, Self::NoAction)
    }
}

impl Annotation {
    /// How the conflict ends if the kernel has these lookaheads.
    pub fn verdict(&self, kernel: &BitMatrix) -> Verdict {
        let (terminal, items) = (self.terminal.index(), self.items.as_slice());
        self.resolve(&|_, Contribution { mut start, end, .. }| {
            while start < end && !kernel.contains(items[start as usize] as usize, terminal) {
                start += 1;
            }
            start < end
        })
    }

    /// Resolves the conflict among the actions that take part. This must agree with how
    /// [`crate::table`] resolves a cell.
    fn resolve(&self, takes_part: &dyn Fn(usize, Contribution) -> bool) -> Verdict {
        let (mut shift, mut error, mut first) = (self.shift, None, None);
        let (reductions, mut index) = (self.reductions.as_slice(), 0);
        while index < reductions.len() {
            let reduction = reductions[index];
            if reduction.start == reduction.end || takes_part(index, reduction) {
                match if shift { reduction.outcome } else { None } {
                    Some(Outcome::Shift) => {}
                    Some(Outcome::Error) => (shift, error) = (false, Some(index as u16)),
                    outcome => {
                        shift &= outcome.is_none();
                        first = first.or(Some(index as u16));
                    }
                }
            }
            index += 1;
        }
        match (error, first) {
            _ if shift => Verdict::Shift,
            (Some(error), _) => Verdict::Error(error, first),
            (None, Some(first)) => Verdict::Reduce(first),
            (None, None) => Verdict::NoAction,
        }
    }

    /// Whether lookaheads can change the verdict. If not, the paper calls it split-stable.
    fn matters(&self) -> bool {
        let least = self.resolve(&|_, _| false);
        for only in 0..self.reductions.len() {
            let verdict = self.resolve(&|index, _| index == only);
            if verdict.is_action() != least.is_action() || !verdict.agrees_with(least) {
                return true;
            }
        }
        false
    }

    fn restart(&mut self, terminal: TerminalId, shift: bool) {
        (self.terminal, self.shift) = (terminal, shift);
        self.reductions.clear();
        self.items.clear();
    }

    /// Adds a reduction that takes part if one of `sources` has the terminal as a lookahead, or always
    /// if `sources` is empty. A reduction that can never take part is left out.
    fn add(&mut self, core: Core<'_>, outcome: Option<Outcome>, sources: &[u32]) {
        let (start, mut always, mut i) = (self.items.len(), sources.is_empty(), 0);
        while i < sources.len() && !always {
            if sources[i] < core.kernel_items {
                self.items.push(sources[i]);
            } else {
                let follow = &core.follows[(sources[i] - core.kernel_items) as usize];
                always = flow::has(&follow.always, self.terminal.0 as usize);
                if !always {
                    self.items.extend_from_slice(&follow.inherited);
                }
            }
            i += 1;
        }
        if always {
            self.items.truncate(start);
        } else if self.items.len() == start {
            return;
        } else if sources.len() > 1 {
            // The items of a single source are in order already.
            let mut items = self.items.split_off(start);
            sort_distinct(&mut items);
            self.items.append(&mut items);
        }
        let (start, end) = (start as u32, self.items.len() as u32);
        self.reductions.push(Contribution { outcome, start, end });
    }

    /// Writes one word for each field, so that equal annotations of a core have equal keys.
    fn write_key(&self, core: usize, key: &mut Vec<u32>) {
        let (reductions, mut i) = (self.reductions.as_slice(), 0);
        key.clear();
        let count = reductions.len() as u32;
        key.extend_from_slice(&[core as u32, self.terminal.0, self.shift as u32, count]);
        while i < reductions.len() {
            key.push(reductions[i].end);
            key.push(match reductions[i].outcome {
                None => 0,
                Some(outcome) => outcome as u32 + 1,
            });
            i += 1;
        }
        key.extend_from_slice(&self.items);
    }
}

/// What an annotation needs to know of a state.
#[derive(Clone, Copy)]
struct Core<'a> {
    kernel_items: u32,
    follows: &'a [Follow],
}

/// The annotations found so far. Most candidates are dropped, so each is built in `draft` and cloned
/// only if it is kept.
struct Found {
    draft: Annotation,
    key: Vec<u32>,
    seen: Interner,
    /// The annotations that have yet to be carried back to the predecessors, each with its core.
    pending: Vec<(usize, Annotation)>,
}

impl Found {
    /// Keeps the draft for `core` if it is new and matters.
    fn offer(&mut self, core: usize) {
        if self.draft.items.is_empty() {
            return;
        }
        self.draft.write_key(core, &mut self.key);
        if self.seen.find(&self.key).is_none() && self.draft.matters() {
            self.seen.intern(&self.key);
            self.pending.push((core, self.draft.clone()));
        }
    }
}

/// The annotations of each core. The cores have their LALR(1) lookaheads.
pub(super) fn annotate(
    grammar: &Grammar,
    cores: &[State],
    follows: &[Vec<Follow>],
) -> Result<Vec<Vec<Annotation>>, TooLarge> {
    let (reductions, items) = (Vec::new(), Vec::new());
    let draft = Annotation { terminal: TerminalId::END, shift: false, reductions, items };
    let mut found =
        Found { draft, key: Vec::new(), seen: Interner::default(), pending: Vec::new() };
    let (mut annotations, mut views) = (Vec::new(), Vec::new());
    for (number, core) in cores.iter().enumerate() {
        annotations.push(Vec::new());
        views.push(Core { kernel_items: core.kernel.len() as u32, follows: &follows[number] });
        for (terminal, shift) in core.conflicts(grammar) {
            found.draft.restart(terminal, shift);
            for reduction in &core.reductions {
                let production = reduction.production;
                if reduction.lookaheads.contains(terminal) {
                    let dot = grammar.productions[production].symbols.len() as u32;
                    let source = flow::source(grammar, core, Item { production, dot });
                    let outcome = compare(grammar, production, terminal).map(|d| d.outcome);
                    found.draft.add(views[number], outcome, &[source as u32]);
                }
            }
            found.offer(number);
        }
    }
    let predecessors = if found.pending.is_empty() { Vec::new() } else { predecessors(cores) };
    // A cache, filled on demand: for each core and kernel item, the item's source in each predecessor.
    let mut sources_before: Vec<Vec<Vec<u32>>> = vec![Vec::new(); cores.len()];
    let (views, mut steps) = (views.as_slice(), 0);
    while let Some((number, annotation)) = found.pending.pop() {
        let (kernel, predecessors) = (&cores[number].kernel, predecessors[number].as_slice());
        let (items, reductions) = (annotation.items.as_slice(), annotation.reductions.as_slice());
        let known = &mut sources_before[number];
        known.resize(kernel.len(), Vec::new());
        let mut rows: Vec<&[u32]> = Vec::new();
        for &item in items {
            let (row, item) = (&mut known[item as usize], kernel[item as usize]);
            while row.len() < predecessors.len() {
                let before = &cores[predecessors[row.len()] as usize];
                row.push(flow::source_before(grammar, before, item) as u32);
            }
        }
        for &item in items {
            rows.push(&known[item as usize]);
        }
        let mut sources = vec![0; items.len()];
        let (rows, sources, mut edge) = (rows.as_slice(), sources.as_mut_slice(), 0);
        while edge < predecessors.len() {
            let (before, mut i) = (predecessors[edge] as usize, 0);
            while i < rows.len() {
                sources[i] = rows[i][edge];
                i += 1;
            }
            found.draft.restart(annotation.terminal, annotation.shift);
            i = 0;
            while i < reductions.len() {
                let Contribution { outcome, start, end } = reductions[i];
                found.draft.add(views[before], outcome, &sources[start as usize..end as usize]);
                i += 1;
            }
            found.offer(before);
            edge += 1;
        }
        steps += predecessors.len();
        if steps + STEPS_TO_KEEP * found.seen.len() > MAX_STEPS {
            return Err(TooLarge(MAX_STEPS, "steps to trace its conflicts"));
        }
        annotations[number].push(annotation);
    }
    Ok(annotations)
}
