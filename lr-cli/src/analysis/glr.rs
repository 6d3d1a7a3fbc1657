//! Follows every reading of an input on a graph-structured stack (Tomita, 1985), over the plain table.
//!
//! A node is a state at a position. An edge leads to the node below, and holds each way to derive
//! the symbol between the two. Readings meet where an edge gets a second derivation.
//!
//! For example, `e → e + e | n` has a fork in state 4, which holds `e → e + e •` and `e → e • + e`.
//! This is the graph after `n + n +`, without the nodes that shifting `n` made. `4@3` is state 4 at
//! position 3.
//!
//! ```text
//! 0@0 ─ e ─ 2@1 ─ + ─ 3@2 ─ e ─ 4@3 ─ + ─┐          this reading shifted the second `+` at once
//!  │                                     ├─ 3@4
//!  └─────────── e ───────────── 2@3 ─ + ─┘          this one first reduced `e + e`
//! ```
//!
//! After one more `n`, the end of the input reduces along both paths. The edge for `e` from `2@5` to
//! `0@0` then has two derivations: `[n + n] + [n]` and `[n] + [n + n]`.

use super::lr::MAX_REDUCTIONS;
use lr_core::automaton::StateId;
use lr_core::grammar::{ProductionId, Symbol, TerminalId};
use lr_core::pipeline::Built;
use lr_core::table::{Action, Table};
use std::cmp::Reverse;
use std::collections::HashMap;

pub struct Node {
    pub state: StateId,
    /// How many terminals had been shifted when the node was made.
    pub position: usize,
    /// The edges to the nodes below. The first leads to an older node, so following first edges always
    /// ends at the start.
    pub edges: Vec<usize>,
}

pub struct Edge {
    pub symbol: Symbol,
    pub above: usize,
    pub below: usize,
    /// The ways to derive `symbol`, the best first. A terminal has none.
    pub derivations: Vec<Derivation>,
}

pub struct Derivation {
    pub production: ProductionId,
    /// An edge for each symbol, the last first.
    pub children: Vec<usize>,
    /// Its production's priority, and the sum of all priorities in it. The greater pair wins.
    pub rank: Option<(u16, u64)>,
}

/// The result of feeding one terminal to the graph.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fed {
    Shifted,
    /// The input is accepted, at this node.
    Accepted(usize),
    /// No reading takes the terminal. One of the last readings failed at this node.
    Refused(usize),
    OverLimit,
}

/// A reduction in progress. It walks down from the top of a stack, one edge for each of its symbols.
#[derive(Clone)]
struct Walk {
    production: ProductionId,
    children: Vec<usize>,
    node: usize,
}

impl Walk {
    fn along(&self, edge: usize, below: usize) -> Self {
        let children = [&self.children[..], &[edge]].concat();
        Self { production: self.production, children, node: below }
    }
}

/// The working data for the reductions on one lookahead.
#[derive(Default)]
struct Round {
    nodes: HashMap<StateId, usize>,
    edges: HashMap<(usize, usize), usize>,
    walks: Vec<Walk>,
    /// The walks that have passed each node of this position. With empty rules such a node can get
    /// another edge later, and they must then go down that one too.
    passed: HashMap<usize, Vec<Walk>>,
}

pub struct Graph<'a> {
    pub built: &'a Built,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The index of the first node at the current position. It and all later nodes are tops of stacks.
    pub tops: usize,
    /// How many shifts and reductions all readings together have made.
    pub moves: usize,
}

/// The actions that a parser follows in a cell of the table. Only a fork has more than one.
pub fn actions(table: &Table, state: StateId, terminal: TerminalId) -> Vec<Action> {
    let first = table.action(state, terminal);
    let mut actions = vec![first];
    // A parser never forks on the terminal `error`, and a `nonassoc` error overrules the whole cell.
    if terminal != TerminalId::ERROR
        && first != Action::Error
        && let Some(fork) = table.forks_of(state).iter().find(|fork| fork.terminal == terminal)
    {
        actions
            .extend(fork.reductions.iter().map(|&id| Action::Reduce(id)).filter(|&a| a != first));
    }
    actions
}

impl<'a> Graph<'a> {
    pub fn new(built: &'a Built, start: StateId) -> Self {
        let nodes = vec![Node { state: start, position: 0, edges: Vec::new() }];
        Self { built, nodes, edges: Vec::new(), tops: 0, moves: 0 }
    }

    /// Makes every reading's moves on `terminal`. Unless the result is `Shifted`, the graph must not be
    /// fed again.
    pub fn feed(&mut self, terminal: TerminalId) -> Fed {
        let (mut round, mut shifts) = (Round::default(), Vec::new());
        let (first_edge, limit) = (self.edges.len(), self.moves + MAX_REDUCTIONS);
        let (mut node, mut accepting, mut failed) = (self.tops, None, None);
        while node < self.nodes.len() {
            for action in actions(&self.built.table, self.nodes[node].state, terminal) {
                match action {
                    Action::Shift(target) => shifts.push((node, target)),
                    Action::Reduce(production) => {
                        round.walks.push(Walk { production, children: Vec::new(), node });
                    }
                    Action::Accept => accepting = Some(node),
                    Action::Error => failed = Some(node),
                }
                while let Some(walk) = round.walks.pop() {
                    if self.moves >= limit {
                        return Fed::OverLimit;
                    }
                    self.advance(walk, &mut round);
                }
            }
            node += 1;
        }
        self.rank(first_edge);
        if let Some(node) = accepting {
            return Fed::Accepted(node);
        } else if shifts.is_empty() {
            return Fed::Refused(failed.unwrap_or(self.tops));
        }
        let (position, mut round) = (self.nodes[self.tops].position + 1, Round::default());
        (self.tops, self.moves) = (self.nodes.len(), self.moves + shifts.len());
        for (below, target) in shifts {
            self.link(below, Symbol::Terminal(terminal), target, position, &mut round);
        }
        Fed::Shifted
    }

    /// Sorts the derivations of the edges from `first` on. An edge waits until its children are sorted.
    fn rank(&mut self, first: usize) {
        let mut pending = Vec::from_iter((first..self.edges.len()).rev());
        while let Some(edge) = pending.pop() {
            let sum = |&child: &usize| {
                self.edges[child].derivations.first().map_or(Some(0), |best| Some(best.rank?.1))
            };
            let children = self.edges[edge].derivations.iter().flat_map(|own| &own.children);
            let waiting = Vec::from_iter(children.filter(|child| sum(child).is_none()));
            if !waiting.is_empty() {
                pending.push(edge);
                pending.extend(waiting);
                continue;
            }
            let ranks = Vec::from_iter(self.edges[edge].derivations.iter().map(|own| {
                let production = &self.built.grammar.productions[own.production];
                (
                    production.priority,
                    own.children
                        .iter()
                        .filter_map(sum)
                        .fold(production.weight().into(), u64::saturating_add),
                )
            }));
            let derivations = &mut self.edges[edge].derivations;
            derivations.iter_mut().zip(ranks).for_each(|(own, rank)| own.rank = Some(rank));
            derivations.sort_by_key(|own| (Reverse(own.rank), own.production));
        }
    }

    /// Whether any reading can take `terminal`.
    pub fn can_take(&mut self, terminal: TerminalId) -> bool {
        let (nodes, edges, tops, moves) =
            (self.nodes.len(), self.edges.len(), self.tops, self.moves);
        let fed = self.feed(terminal);
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        // No goto leads to a state that a shift enters, so the old nodes have gained no edge.
        (self.tops, self.moves) = (tops, moves);
        matches!(fed, Fed::Shifted | Fed::Accepted(_))
    }

    /// Takes `walk` one symbol down, or reduces if it has passed its whole handle.
    fn advance(&mut self, walk: Walk, round: &mut Round) {
        let Built { grammar, table, .. } = self.built;
        let production = &grammar.productions[walk.production];
        if walk.children.len() < production.symbols.len() {
            let edges = self.nodes[walk.node].edges.iter().rev();
            round.walks.extend(edges.map(|&edge| walk.along(edge, self.edges[edge].below)));
            if walk.node >= self.tops {
                round.passed.entry(walk.node).or_default().push(walk);
            }
            return;
        }
        let target = table.states[self.nodes[walk.node].state].goto(production.rule);
        let target = target.expect("the state under a handle predicts its rule");
        let position = self.nodes[self.tops].position;
        let edge = self.link(walk.node, Symbol::Rule(production.rule), target, position, round);
        let Walk { production, children, .. } = walk;
        self.edges[edge].derivations.push(Derivation { production, children, rank: None });
        self.moves += 1;
    }

    /// Returns the edge from the node of `state` at `position` to `below`. Adds the node and the edge
    /// if they are new.
    fn link(
        &mut self,
        below: usize,
        symbol: Symbol,
        state: StateId,
        position: usize,
        round: &mut Round,
    ) -> usize {
        let above = *round.nodes.entry(state).or_insert_with(|| {
            self.nodes.push(Node { state, position, edges: Vec::new() });
            self.nodes.len() - 1
        });
        *round.edges.entry((above, below)).or_insert_with(|| {
            let edge = self.edges.len();
            self.edges.push(Edge { symbol, above, below, derivations: Vec::new() });
            self.nodes[above].edges.push(edge);
            let passed = round.passed.get(&above).into_iter().flatten();
            round.walks.extend(passed.map(|walk| walk.along(edge, below)));
            edge
        })
    }

    /// The edges of one stack under `node`, from the top down.
    pub fn stack(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let first = |node: usize| self.nodes[node].edges.first().copied();
        std::iter::successors(first(node), move |&edge| first(self.edges[edge].below))
    }
}
