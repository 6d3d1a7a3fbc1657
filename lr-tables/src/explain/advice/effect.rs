//! What a remedy does to the input: which parse of the example wins, and what is no longer accepted.

use crate::automaton::StateId;
use crate::collections::Interner;
use crate::explain::change::Change;
use crate::explain::context::{context, path_to};
use crate::explain::graph::Graph;
use crate::explain::readings::{Readings, Stack};
use crate::explain::shapes::continuation;
use crate::explain::{Clash, Derivation, Step, Subject};
use crate::grammar::{Outcome, Symbol, TerminalId, compare};
use crate::table::Action;

/// The most steps in the search for a sentence that a remedy loses.
const BUDGET: usize = 120_000;

/// How many terminals past a changed place the search for a lost sentence looks.
const DEPTH: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Winner {
    First,
    Second,
    /// The example becomes an error.
    Neither,
}

/// Which of the two parses of the lead's example the changed grammar gives, if that can be told.
pub(super) fn winner(
    graph: &Graph<'_>,
    after: Subject<'_>,
    changes: &[Change],
    lead: &Clash,
) -> Option<Winner> {
    let example = lead.example.as_ref().filter(|example| example.unifying)?;
    if changes.iter().all(Change::keeps_rules) {
        return Some(match compare(after.grammar, lead.reduce, lead.terminals[0])?.outcome {
            Outcome::Reduce => Winner::First,
            Outcome::Shift => Winner::Second,
            Outcome::Error => Winner::Neither,
        });
    }
    let grammar = graph.subject.grammar;
    if let [Change::Remove(origin) | Change::Replace(origin, _)] = changes {
        let uses = |derivation: &Derivation| {
            let is_changed = |step: &Step| matches!(*step, Step::Open(id) if grammar.productions[id].origin == *origin);
            derivation.steps.iter().any(is_changed)
        };
        match example.derivations.each_ref().map(uses) {
            [true, false] => return Some(Winner::Second),
            [false, true] => return Some(Winner::First),
            _ => {}
        }
    }

    // Extend the example to a whole sentence, and parse that with the changed grammar. A derivation
    // wins if the parse has all the nodes that set it apart from the other, compared by the ranges
    // they cover.
    let mut readings = Readings::new(graph.subject);
    let (start, before) = context(graph, &example.derivations[0])?;
    let mut input = readings.expand(&before)?;
    let offset = input.len();
    let [first, second] =
        [0, 1].map(|side| brackets(&readings, &example.derivations[side], offset));
    let leaves: Vec<Symbol> = example.derivations[0].leaves().into_iter().flatten().collect();
    input.extend(readings.expand(&leaves)?);
    let stack = *readings.run(start, &input)?.first()?;
    input.extend(readings.complete(stack)?);
    let (first, second) = (first?, second?);
    let Some(parsed) = parse(after, start, &input) else { return Some(Winner::Neither) };
    let has_all = |own: &[(usize, usize)], other: &[(usize, usize)]| {
        own.iter().all(|bracket| other.contains(bracket) || parsed.contains(bracket))
    };
    match (has_all(&first, &second), has_all(&second, &first)) {
        (true, false) => Some(Winner::First),
        (false, true) => Some(Winner::Second),
        _ => None,
    }
}

/// The range of terminals that each node covers, if the derivation starts at `position`.
fn brackets(
    readings: &Readings<'_>,
    derivation: &Derivation,
    mut position: usize,
) -> Option<Vec<(usize, usize)>> {
    let (mut open, mut brackets) = (Vec::new(), Vec::new());
    for &step in &derivation.steps {
        match step {
            Step::Open(_) => open.push(position),
            Step::Close => brackets.push((open.pop()?, position)),
            Step::Leaf(symbol) => position += readings.expand(&[symbol])?.len(),
            Step::Dot => {}
        }
    }
    Some(brackets)
}

/// Parses `input`, and gives the range of terminals that each reduction covers. `None` if it is
/// refused.
fn parse(
    Subject { grammar, table, .. }: Subject<'_>,
    start: StateId,
    input: &[TerminalId],
) -> Option<Vec<(usize, usize)>> {
    let (mut stack, mut position, mut brackets) = (vec![(start, 0)], 0, Vec::new());
    // Other conflicts may be left, and may make the parser reduce without end.
    while stack.len() <= input.len() + table.states.len() {
        let terminal = input.get(position).copied().unwrap_or(TerminalId::END);
        match table.action(stack[stack.len() - 1].0, terminal) {
            Action::Shift(target) => {
                stack.push((target, position));
                position += 1;
            }
            Action::Reduce(id) => {
                let production = &grammar.productions[id];
                let kept = stack.len() - production.symbols.len();
                let first = stack.get(kept).map_or(position, |symbol| symbol.1);
                stack.truncate(kept);
                stack.push((table.states[stack[kept - 1].0].goto(production.rule)?, first));
                brackets.push((first, position));
            }
            Action::Accept => return Some(brackets),
            Action::Error => break,
        }
    }
    None
}

/// A prefix of an input, and the stacks that it leads to in the old grammar and in the changed one.
struct Prefix {
    start: StateId,
    input: Vec<TerminalId>,
    stacks: [Vec<Stack>; 2],
    /// How many more terminals may be added.
    depth: usize,
}

/// A sentence that the grammar had and no longer has.
///
/// Both parsers are brought to each place that the changes touch. From there they are given all
/// terminals side by side, breadth first, until only the old one goes on. The search is bounded, so
/// to find none proves nothing.
pub(super) fn lost_sentence(
    graph: &Graph<'_>,
    after: Subject<'_>,
    changes: &[Change],
    cause: &[&Clash],
) -> Option<Vec<TerminalId>> {
    let (mut old, mut new) = (Readings::new(graph.subject), Readings::new(after));
    let (mut prefixes, mut seen) = (Vec::new(), Interner::default());
    for (start, symbols) in seeds(graph, after, changes, cause) {
        if old.steps + new.steps > BUDGET / 2 {
            break;
        }
        let Some(input) = old.expand(&symbols) else { continue };
        if let (Some(before), Some(after)) = (old.run(start, &input), new.run(start, &input)) {
            prefixes.push(Prefix { start, input, stacks: [before, after], depth: DEPTH });
        }
    }
    let mut next = 0;
    while next < prefixes.len() && old.steps + new.steps < BUDGET {
        let Prefix { start, ref input, ref stacks, depth } = prefixes[next];
        let (input, [before, after]) = (input.clone(), stacks.clone());
        next += 1;
        let key = [&[before.len() as u32], &before[..], &after].concat();
        if before.is_empty() || !seen.intern(&key).1 {
            continue;
        } else if after.is_empty() {
            let Some(rest) = old.complete(before[0]) else { continue };
            let sentence = [&input[..], &rest].concat();
            let ended = old.run(start, &[&sentence[..], &[TerminalId::END]].concat());
            if ended.is_some_and(|stacks| !stacks.is_empty()) {
                return Some(sentence);
            }
            continue;
        }
        for terminal in graph.subject.grammar.terminals.ids().filter(|&t| t != TerminalId::ERROR) {
            let Some(before) = old.feed(&before, terminal).filter(|stacks| !stacks.is_empty())
            else {
                continue;
            };
            let Some(after) = new.feed(&after, terminal) else { continue };
            if terminal == TerminalId::END {
                if after.is_empty() {
                    return Some(input);
                }
            } else if after.is_empty() || depth > 1 {
                let (input, is_lost) = ([&input[..], &[terminal]].concat(), after.is_empty());
                let longer = Prefix { start, input, stacks: [before, after], depth: depth - 1 };
                prefixes.insert(if is_lost { next } else { prefixes.len() }, longer);
            }
        }
    }
    None
}

/// Symbols that lead to where the changes matter, the likeliest to lose a sentence first.
fn seeds(
    graph: &Graph<'_>,
    after: Subject<'_>,
    changes: &[Change],
    cause: &[&Clash],
) -> Vec<(StateId, Vec<Symbol>)> {
    let (subject, mut seeds, mut unlikely) = (graph.subject, Vec::new(), Vec::new());
    let (grammar, keeps_rules) = (subject.grammar, changes.iter().all(Change::keeps_rules));
    let mut seen = Interner::default();
    for clash in cause.iter().filter(|clash| seen.intern(&[clash.state.0, clash.terminals[0].0]).1)
    {
        let (start, mut symbols) = path_to(graph, clash.state);
        let decision =
            keeps_rules.then(|| compare(after.grammar, clash.reduce, clash.terminals[0])).flatten();
        let is_error = decision.is_some_and(|decision| decision.outcome == Outcome::Error);
        // The reduction may be wrong after the shortest path to the state, so try the example's path
        // too.
        if let Some(example) = &clash.example
            && let Some((start, mut symbols)) = context(graph, &example.derivations[0])
        {
            symbols.extend(example.derivations[0].leaves().into_iter().map_while(|leaf| leaf));
            symbols.push(Symbol::Terminal(clash.terminals[0]));
            seeds.push((start, symbols));
        }
        symbols.push(Symbol::Terminal(clash.terminals[0]));
        // To group operators to the left or to the right seldom loses anything.
        let is_likely = is_error || continuation(subject, clash).is_none();
        if is_likely { &mut seeds } else { &mut unlikely }.push((start, symbols));
    }
    for change in changes {
        let (Change::Replace(origin, _) | Change::Remove(origin)) = *change else { continue };
        for (id, state) in subject.table.states.iter() {
            if state.kernel.iter().any(|item| grammar.productions[item.production].origin == origin)
            {
                seeds.push(path_to(graph, id));
            }
        }
    }
    unlikely.truncate(8);
    seeds.append(&mut unlikely);
    seeds
}
