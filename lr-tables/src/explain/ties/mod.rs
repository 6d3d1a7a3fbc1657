//! Finds inputs with two readings that `#[glr]` allows and no `#[priority]` tells apart.
//!
//! A unifying example for a fork is only a suspect. Precedence may refuse one of its trees, and a
//! third reading may beat both, in their own rule or in one above it. So the example is made a whole
//! sentence, and counts only if `parses` finds the tie in that.

mod parses;
mod parting;

pub(super) use parting::Parting;

use super::context::context;
use super::graph::Graph;
use super::readings::Readings;
use super::{Clash, Example, MAX_SHOWN, Subject, clash, unify};
use crate::grammar::{Symbol, TerminalId};
use crate::table::Table;

/// The steps that each clash gets in the first round. Most ties are found that quickly, so one long
/// and fruitless search cannot use up the budget before the other clashes are tried.
const GLANCE: usize = 1_500;

pub(super) struct Tie {
    /// The clash, with its unifying example. Its `conflicts` are positions in [`Table::forks`].
    pub clash: Clash,
    pub parting: Parting,
    pub sentence: Vec<TerminalId>,
}

/// A copy of the table in which the forks are plain conflicts. They come first, so they keep their
/// positions.
pub(super) fn unmarked(table: &Table) -> Table {
    let mut table = table.clone();
    table.forks.append(&mut table.conflicts);
    table.conflicts = std::mem::take(&mut table.forks);
    table
}

/// The clashes of the forks at which ties are not allowed.
pub(super) fn suspects(subject: Subject<'_>, unmarked: &Table) -> Vec<Clash> {
    let all = vec![false; unmarked.conflicts.len()];
    let mut clashes = clash::clashes(Subject { table: unmarked, ..subject }, &all);
    clashes.retain_mut(|clash| {
        for at in (0..clash.conflicts.len()).rev() {
            if !is_strict(subject, clash.conflicts[at]) {
                clash.conflicts.remove(at);
                clash.terminals.remove(at);
            }
        }
        !clash.conflicts.is_empty()
    });
    clashes
}

/// Whether there is a fork at `position`, none of whose marks has `#[allow(ambiguity)]`.
fn is_strict(Subject { grammar, table, .. }: Subject<'_>, position: usize) -> bool {
    let allows = |&id| grammar.productions[id].allows_ambiguity();
    table.forks.get(position).is_some_and(|fork| !fork.reductions.iter().any(allows))
}

/// At most one tie for each rule, as one remedy often mends them all. Stops after about `budget` steps. It also
/// counts the clashes that are not shown to be free of ties.
pub(super) fn find(subject: Subject<'_>, budget: usize) -> (Vec<Tie>, usize) {
    let (grammar, mut ties) = (subject.grammar, Vec::<Tie>::new());
    if !(0..subject.table.forks.len()).any(|position| is_strict(subject, position)) {
        return (ties, 0);
    }
    let graph = &mut Graph::new(subject);
    let (mut open, mut share) = (suspects(subject, &unmarked(subject.table)), GLANCE);
    let mut undecided = open.len();
    while !open.is_empty() {
        for mut clash in std::mem::take(&mut open) {
            if graph.steps >= budget || ties.len() == MAX_SHOWN {
                return (ties, undecided);
            } else if ties.iter().any(|tie| tie.clash.reduce == clash.reduce) {
                continue;
            }
            let (before, pruned, allowed) =
                (graph.steps, graph.pruned, share.min(budget - graph.steps));
            let Some((example, lookahead)) = unify::unify(graph, &clash, allowed) else {
                let is_exhausted = graph.steps - before < allowed;
                undecided -= usize::from(is_exhausted && graph.pruned == pruned);
                open.extend((!is_exhausted).then_some(clash));
                continue;
            };
            let Some(parting) = Parting::of(&example) else { continue };
            let rule = |parting: &Parting| grammar.productions[parting.productions[0]].rule;
            if !ties.iter().any(|tie| rule(&tie.parting) == rule(&parting))
                && example.replays(grammar, &clash)
                && let Some(sentence) = witness(graph, &example, &parting)
            {
                clash.put_first(lookahead);
                clash.example = Some(example);
                ties.push(Tie { clash, parting, sentence });
            }
        }
        share = (budget.saturating_sub(graph.steps) / open.len().max(1)).max(4 * share);
    }
    (ties, undecided)
}

/// A short sentence around `example`, if a parser is sure to meet the tie in it.
fn witness(graph: &mut Graph<'_>, example: &Example, parting: &Parting) -> Option<Vec<TerminalId>> {
    let (subject, derivation) = (graph.subject, &example.derivations[0]);
    let [first, second] = parting.productions.map(|id| subject.grammar.productions[id].priority);
    if first != second {
        return None;
    }
    let mut readings = Readings::new(subject);
    let (start, before) = context(graph, derivation)?;
    let root = Symbol::Rule(derivation.replay(subject.grammar)?.0);
    let stack = readings.stack_of(start, &[&before[..], &[root]].concat())?;
    let after = readings.complete(stack);
    graph.steps += graph.states.len() / 8 + 4 * readings.steps;

    let leaves: Vec<Symbol> = derivation.leaves().into_iter().flatten().collect();
    let mut input = readings.expand(&before)?;
    input.extend(readings.expand(&leaves[..parting.leaves.start])?);
    let from = input.len();
    input.extend(readings.expand(&leaves[parting.leaves.clone()])?);
    let stretch = (from as u32, input.len() as u32);
    input.extend(readings.expand(&leaves[parting.leaves.end..])?);
    input.extend(after?);
    let parses = parses::all(subject, start, &input, &mut graph.steps)?;
    parses.has_tie(stretch, parting.productions).then_some(input)
}
