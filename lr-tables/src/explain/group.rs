//! Gathers the clashes that come from one mistake.

use super::graph::Graph;
use super::search::find_example;
use super::{Clash, Subject, shapes};
use crate::diagnostic::Origin;
use crate::grammar::{Grammar, Item, ProductionId, RuleId};
use std::collections::HashMap;

/// The most steps spent on examples just to see which groups belong together.
const BUDGET: usize = 1_500_000;
/// The most steps spent on any one of those examples.
const GLANCE: usize = 40_000;

/// Something that clashes can have in common. Clashes that share a link go in one group.
#[derive(PartialEq, Eq, Hash)]
enum Link {
    /// A stronger algorithm removes them.
    Spurious,
    /// A position in the table's conflicts.
    Cell(usize),
    /// An alternative that may end here or not.
    Ending(Origin),
    /// An item that shifts: its alternative and its dot.
    Shifting(Origin, u32),
    /// Two alternatives, or two rules, that match the same input.
    Alternatives(Origin, Origin),
    Rules(RuleId, RuleId),
}

/// Union-find, on clashes.
struct Groups {
    leaders: Vec<usize>,
    /// The first clash that had each link.
    holders: HashMap<Link, usize>,
}

impl Groups {
    /// The earliest clash of the group.
    fn leader(&mut self, mut clash: usize) -> usize {
        while self.leaders[clash] != clash {
            self.leaders[clash] = self.leaders[self.leaders[clash]];
            clash = self.leaders[clash];
        }
        clash
    }

    fn link(&mut self, clash: usize, link: Link) {
        let holder = self.holders.get(&link).copied().unwrap_or(clash);
        self.holders.insert(link, holder);
        let (a, b) = (self.leader(clash), self.leader(holder));
        self.leaders[a.max(b)] = a.min(b);
    }
}

/// The groups, in the order of the grammar.
pub(super) fn group(graph: &mut Graph<'_>, mut clashes: Vec<Clash>) -> Vec<Vec<Clash>> {
    let (subject, grammar) = (graph.subject, graph.subject.grammar);
    let origin = |production: ProductionId| grammar.productions[production].origin;
    let mut groups = Groups { leaders: Vec::new(), holders: HashMap::new() };
    for (number, clash) in clashes.iter().enumerate() {
        groups.leaders.push(number);
        if clash.spurious {
            groups.link(number, Link::Spurious);
            continue;
        }
        for &conflict in &clash.conflicts {
            groups.link(number, Link::Cell(conflict));
        }
        let (reduce, rival) = (clash.reduce, clash.rival.production);
        if clash.shifts(grammar) {
            if is_beyond_precedence(subject, clash) {
                continue;
            }
            groups.link(number, Link::Ending(origin(reduce)));
            groups.link(number, Link::Shifting(origin(rival), clash.rival.dot));
            if let Some(operator) = shapes::continuation(subject, clash) {
                groups.link(number, Link::Ending(origin(operator)));
            }
        } else {
            groups.link(number, Link::Alternatives(origin(reduce), origin(rival)));
            let (a, b) = (grammar.productions[reduce].rule, grammar.productions[rival].rule);
            if a != b {
                groups.link(number, Link::Rules(a.min(b), a.max(b)));
            }
        }
    }
    // One open-ended operand makes conflicts at every level of an expression grammar. Only their
    // examples show what they share.
    let limit = graph.steps + BUDGET;
    for (number, clash) in clashes.iter_mut().enumerate() {
        let leads = groups.leader(number) == number;
        if leads && !clash.spurious && !is_beyond_precedence(subject, clash) && graph.steps < limit
        {
            find_example(graph, clash, GLANCE);
            if let Some(culprit) = shapes::open_end(subject, clash) {
                groups.link(number, Link::Ending(origin(culprit)));
            }
            if clash.shifts(grammar) {
                groups.link(number, Link::Ending(origin(outermost_ending(grammar, clash))));
            }
        }
    }

    // `gathered` is indexed by the number of each group's leader.
    let mut gathered: Vec<Vec<Clash>> = Vec::new();
    for (number, clash) in clashes.into_iter().enumerate() {
        gathered.push(Vec::new());
        gathered[groups.leader(number)].push(clash);
    }
    let mut order = Vec::new();
    for (leader, group) in gathered.iter_mut().enumerate() {
        let Some(clash) = group.first() else { continue };
        let (mut first, mut lowest) = (0, rank(subject, clash));
        for (index, clash) in group.iter().enumerate() {
            let rank = rank(subject, clash);
            if rank < lowest {
                (first, lowest) = (index, rank);
            }
        }
        group.swap(0, first);
        order.push((group[0].reduce, leader));
    }
    order.sort_unstable();
    let mut sorted = Vec::new();
    for (_, leader) in order {
        sorted.push(std::mem::take(&mut gathered[leader]));
    }
    sorted
}

/// Whether a clash between operators is in a cell with two reductions, as after `x BETWEEN y AND z`.
/// That is a mistake of its own, and must not keep the other operators from getting their advice.
/// With juxtaposition it is not: one rewrite mends both.
fn is_beyond_precedence(subject: Subject<'_>, clash: &Clash) -> bool {
    let reductions = &subject.table.conflicts[clash.conflicts[0]].reductions;
    let juxtaposes = |item: &Item| {
        shapes::is_juxtaposition(subject, &subject.grammar.productions[item.production])
    };
    reductions.len() > 1
        && shapes::continuation(subject, clash).is_some()
        && !subject.table.states[clash.state].kernel.iter().any(juxtaposes)
}

/// Orders the clashes of a group, and the lowest becomes its lead. It prefers a reduction that the
/// user wrote, then one with an open end, and then the earliest in the grammar.
#[derive(PartialEq, PartialOrd)]
struct Rank {
    generated: bool,
    closed: bool,
    reduce: ProductionId,
    rival: ProductionId,
}

fn rank(subject: Subject<'_>, clash: &Clash) -> Rank {
    let reduced = &subject.grammar.productions[clash.reduce];
    let is_open = !clash.spurious && shapes::is_open(subject, reduced, reduced.symbols.last());
    let generated = subject.grammar.rules[reduced.rule].generated;
    Rank { generated, closed: !is_open, reduce: clash.reduce, rival: clash.rival.production }
}

/// The outermost production of several symbols that ends at the `•` of the example, or else the
/// clash's own reduction. That production is what lets the lookahead follow.
fn outermost_ending(grammar: &Grammar, clash: &Clash) -> ProductionId {
    let mut outermost = clash.reduce;
    if let Some(example) = &clash.example {
        for production in example.derivations[0].reduced_at_dot() {
            if grammar.productions[production].symbols.len() > 1 {
                outermost = production;
            }
        }
    }
    outermost
}
