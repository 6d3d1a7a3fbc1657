//! Moves all open readings over one token: Tomita's algorithm, with Farshi's correction for empty
//! rules, as in Rekers, "Parser generation for interactive environments" (1992).
//!
//! After `( a` and before `)`, the name is an expression or a parameter. Both readings go on:
//!
//! ```text
//!          ┌─ expr ── 5 ─ ) ─ 9       on `=>` this one fails, and the other is the only one left
//! 0 ─ ( ─ 3
//!          └─ param ─ 6 ─ ) ─ 8
//! ```
//!
//! Readings that come to the same state after the same token share one node, which has an edge for
//! each. So there are never more nodes for a token than there are states, and the work is polynomial.
//! A reduction follows every path down from its node. If it arrives where the same rule has already
//! made an edge, two readings of one stretch have met, and their priorities decide which the edge keeps.
//! If those are equal, the sums of all priorities within them decide.
//!
//! A node can gain an edge after its reductions were made. They are then made again, but only along
//! the paths that take the new edge.

use super::graph::{Derivation, Edge, Frontier, NO_EDGE, NONE, Node, Rival, UNKNOWN};
use super::{Recogniser, Stack, UNREAD};
use crate::tables::{ACCEPT, Forks, Reduction, broken};
use alloc::vec::Vec;

/// The budget of steps when the readings part, and how many steps each further token adds to it.
const FIRST_STEPS: u64 = 2_000_000;
pub(crate) const STEPS_PER_TOKEN: u64 = 1_000;

pub(super) enum Advance {
    /// Holds the stack of the first reading, with the number of the new frontier. Its top may be an
    /// eager reduction.
    Shifted(Stack),
    Refused,
    OutOfSteps,
}

/// Working lists for one token. They are kept between tokens to reuse their allocations.
#[derive(Default)]
pub(super) struct Scratch {
    /// The edges that the current reduction has followed so far.
    path: Vec<u32>,
    /// Each node that can shift the token, with the shift's code and its [`Derivation::decision`].
    shifts: Vec<(usize, u16, u16)>,
    /// The edges that were added too late for some reductions to see them, each with its upper node.
    late_edges: Vec<(usize, u32)>,
    /// The edges that join two nodes of this token, each with its upper node. Their symbols are empty.
    empty_edges: Vec<(usize, u32)>,
    /// For each node, the last edge into it. An entry that an earlier token left is ignored.
    last_into: Vec<u32>,
}

/// A reduction whose paths are being followed.
#[derive(Clone, Copy)]
struct Reducing {
    number: u16,
    /// `None` means accepting, which is treated as a reduction that pops the start symbol.
    reduction: Option<Reduction>,
    decision: u16,
}

/// The work for one token. Its nodes are a level of the graph.
struct Level<'l, 'a> {
    recogniser: &'l mut Recogniser<'a>,
    forks: &'a Forks,
    terminal: u16,
    floor: usize,
    position: u32,
    /// The numbers of the first node and the first edge of this level.
    first_node: usize,
    first_edge: u32,
    /// The actions of all nodes up to and including this one have been taken.
    done: usize,
    /// Whether any node of this level has gained a second edge.
    has_joined: bool,
    deadline: u64,
}

/// The code that moves readings. A parser reaches it only through its tables, so the linker leaves it
/// out of a program whose grammars have no fork.
pub struct Advancer(AdvanceFn);

type AdvanceFn = fn(&mut Recogniser<'_>, Stack, u16, &mut dyn FnMut(u16)) -> Advance;

impl Advancer {
    pub const NEW: Self = Self(|recogniser, from, terminal, visit| {
        recogniser.advance_readings(from, terminal, visit)
    });
}

impl Recogniser<'_> {
    /// Calls [`Self::advance_readings`].
    #[inline]
    pub(super) fn advance(
        &mut self,
        from: Stack,
        terminal: u16,
        visit: &mut dyn FnMut(u16),
    ) -> Advance {
        self.tables
            .forks
            .map_or(Advance::Refused, |forks| forks.advancer.0(self, from, terminal, visit))
    }

    /// Moves all readings over a terminal. Either `from` has open readings, or its action for the
    /// terminal is a fork. With [`UNREAD`] it makes only the eager reductions, and gives a stack only if
    /// they leave one reading.
    #[inline]
    fn advance_readings(
        &mut self,
        from: Stack,
        terminal: u16,
        visit: &mut dyn FnMut(u16),
    ) -> Advance {
        let Frontier { heads, floor, position, credit, .. } = if from.readings == 0 {
            let floor = self.push(from);
            // A long right-recursive list ends with as many reductions as the stack has states.
            let credit = FIRST_STEPS + 16 * self.height(from) as u64;
            Frontier {
                heads: floor..floor + 1,
                floor,
                position: 0,
                credit,
                born: 0,
                is_decided: false,
            }
        } else {
            self.memo.graph.frontier(from).clone()
        };
        let Scratch { shifts, late_edges, empty_edges, .. } = &mut self.memo.scratch;
        shifts.clear();
        late_edges.clear();
        empty_edges.clear();
        let mut level = Level {
            forks: self.tables.forks.unwrap_or_else(|| broken()),
            terminal,
            floor,
            position,
            first_node: self.next_number(),
            first_edge: self.memo.graph.edges.len() as u32,
            done: self.next_number() - 1,
            has_joined: false,
            deadline: self.memo.steps + credit + STEPS_PER_TOKEN,
            recogniser: self,
        };
        for head in heads {
            let code = if head == floor { from.top } else { level.node(head).code };
            level.act(head, code, None, visit);
        }
        level.reduce_all(visit);
        let Some(credit) = level.deadline.checked_sub(level.recogniser.memo.steps) else {
            return Advance::OutOfSteps;
        };
        if level.forks.has_priorities {
            let memo = &mut *level.recogniser.memo;
            memo.graph.add_up(level.forks, level.first_edge, &mut memo.scratch.path);
        }
        level.shift_all(credit).map_or(Advance::Refused, Advance::Shifted)
    }
}

impl Level<'_, '_> {
    #[inline(always)]
    fn node(&mut self, number: usize) -> &mut Node {
        &mut self.recogniser.memo.graph.nodes[number - self.recogniser.beneath.len() - 1]
    }

    #[inline(always)]
    fn edge(&mut self, number: u32) -> &mut Edge {
        &mut self.recogniser.memo.graph.edges[number as usize]
    }

    #[inline(always)]
    fn scratch(&mut self) -> &mut Scratch {
        &mut self.recogniser.memo.scratch
    }

    /// Takes the actions of each new node, and repeats the reductions that can use a late edge, until no
    /// work is left or the steps run out.
    #[inline]
    fn reduce_all(&mut self, visit: &mut dyn FnMut(u16)) {
        while self.recogniser.memo.steps <= self.deadline {
            if let Some(late @ (owner, _)) = self.scratch().late_edges.pop() {
                // A path can reach the new edge from the edge's own node, or from another node of this
                // level by way of empty symbols.
                let has_empty = !self.scratch().empty_edges.is_empty();
                for number in if has_empty { self.first_node..=self.done } else { owner..=owner } {
                    let code = self.node(number).code;
                    self.act(number, code, Some(late), &mut |_| {});
                }
            } else if self.done + 1 < self.recogniser.next_number() {
                self.done += 1;
                let code = self.node(self.done).code;
                self.act(self.done, code, None, visit);
            } else {
                break;
            }
        }
    }

    /// Takes each action of a node. With `via`, it makes only the reductions, and only along the paths
    /// that contain that edge.
    #[inline]
    fn act(
        &mut self,
        node: usize,
        code: u16,
        via: Option<(usize, u32)>,
        visit: &mut dyn FnMut(u16),
    ) {
        let tables = self.recogniser.tables;
        self.recogniser.memo.steps += 1;
        if tables.accepts(code.into()) {
            return;
        } else if code < tables.eager && self.terminal == UNREAD {
            return self.scratch().shifts.extend(via.is_none().then_some((node, code, NONE)));
        } else if code < tables.eager {
            visit(code);
        }
        let action = tables.action_after_goto(code.into(), self.terminal);
        let (only, fork) = ([action as u16], tables.fork(action));
        for &action in fork.unwrap_or(&only) {
            let decision = if fork.is_some() { action } else { NONE };
            let (reducing, length) = if let Some(number) = tables.reduces(action.into()) {
                let reduction = tables.reduction(number);
                (
                    Reducing { number: number as u16, reduction: Some(reduction), decision },
                    reduction.length,
                )
            } else if tables.accepts(action.into()) {
                (Reducing { number: ACCEPT, reduction: None, decision }, 1)
            } else {
                if via.is_none() && tables.shifts(action.into()) {
                    self.scratch().shifts.push((node, action, decision));
                }
                continue;
            };
            match via {
                Some(via) => self.follow_to(via, node, length, &reducing),
                None => self.follow(node, length, &reducing),
            }
        }
    }

    /// Follows each path of `left` edges down from a node, and reduces it.
    #[inline]
    fn follow(&mut self, mut at: usize, mut left: usize, reducing: &Reducing) {
        let kept = self.scratch().path.len();
        self.recogniser.memo.steps += 1 + left as u64;
        while left > 0 && at > self.floor {
            let mut edge = self.node(at).first_edge;
            while self.edge(edge).next != NO_EDGE && self.recogniser.memo.steps <= self.deadline {
                self.scratch().path.push(edge);
                let to = self.edge(edge).to;
                self.follow(to, left - 1, reducing);
                self.scratch().path.pop();
                edge = self.edge(edge).next;
            }
            self.scratch().path.push(edge);
            (at, left) = (self.edge(edge).to, left - 1);
        }
        for _ in 0..left {
            at = self.recogniser.pop(at).rest;
        }
        self.reduce(at, reducing);
        self.scratch().path.truncate(kept);
    }

    /// Like [`Self::follow`], but only for the paths that contain the edge `via`. That edge starts in
    /// this level, so only empty symbols can lie above it.
    #[inline]
    fn follow_to(&mut self, via: (usize, u32), at: usize, left: usize, reducing: &Reducing) {
        if left == 0 || self.recogniser.memo.steps > self.deadline {
            return;
        }
        if at == via.0 {
            self.scratch().path.push(via.1);
            let to = self.edge(via.1).to;
            self.follow(to, left - 1, reducing);
            self.scratch().path.pop();
        }
        for index in 0..self.scratch().empty_edges.len() {
            let (owner, edge) = self.scratch().empty_edges[index];
            self.recogniser.memo.steps += 1;
            if owner == at && edge != via.1 {
                self.scratch().path.push(edge);
                let to = self.edge(edge).to;
                self.follow_to(via, to, left - 1, reducing);
                self.scratch().path.pop();
            }
        }
    }

    /// Reduces the current path, which ends at the node `to`. This adds an edge for the rule above `to`,
    /// or, if that edge exists, keeps the derivation with the higher priority.
    #[inline]
    fn reduce(&mut self, to: usize, &Reducing { number, reduction, decision }: &Reducing) {
        let (tables, forks) = (self.recogniser.tables, self.forks);
        let code = match reduction {
            Some(reduction) => tables.goto(self.recogniser.pop(to).top.into(), reduction) as u16,
            None => tables.error + 1,
        };
        let (first_edge, memo) = (self.first_edge, &mut *self.recogniser.memo);
        let (graph, Scratch { path, last_into, .. }) = (&mut memo.graph, &mut memo.scratch);
        if last_into.len() <= to {
            last_into.resize(2 * to + 64, NO_EDGE);
        }
        let is_current = |number: u32| {
            number >= first_edge
                && graph.edges.get(number as usize).is_some_and(|edge| edge.to == to)
        };
        let previous_into = if is_current(last_into[to]) { last_into[to] } else { NO_EDGE };
        let (first_child, children) = (graph.children.len() as u32, path.len() as u16);
        let derivation = Derivation { reduction: number, decision, first_child, children };

        let mut known = previous_into;
        while let Some(&Edge { from, derivation: old, previous_into, .. }) =
            graph.edges.get(known as usize)
        {
            if from == code && forks.rule(old.reduction) == forks.rule(number) {
                let order = forks.priority(number).cmp(&forks.priority(old.reduction));
                let rival = graph.edges[known as usize].rival;
                if order.is_lt() || rival != NO_EDGE && !forks.has_priorities {
                    return;
                }
                graph.children.extend_from_slice(path);
                if order.is_gt() {
                    let edge = &mut graph.edges[known as usize];
                    (edge.derivation, edge.rival) = (derivation, NO_EDGE);
                } else if !graph.is_same(old, derivation) {
                    graph.edges[known as usize].rival = graph.rivals.len() as u32;
                    graph.rivals.push(Rival { derivation, next: rival });
                }
                return;
            }
            known = previous_into;
        }

        for &child in path.iter() {
            graph.children.push(child);
        }
        last_into[to] = graph.edges.len() as u32;
        let end = self.position;
        let edge = Edge {
            to,
            next: NO_EDGE,
            previous_into,
            from: code,
            end,
            derivation,
            sum: UNKNOWN,
            rival: NO_EDGE,
        };
        let (owner, edge) = self.link(self.first_node, edge);
        if to >= self.first_node {
            self.scratch().empty_edges.push((owner, edge));
        }
        if owner <= self.done {
            self.scratch().late_edges.push((owner, edge));
        } else if self.node(owner).first_edge != edge && !self.scratch().empty_edges.is_empty() {
            // This node's actions are still to come, but a node above it may have reduced already.
            self.scratch().late_edges.push((owner, edge));
        }
    }

    /// Adds an edge to the node that has the code `edge.from`. It looks among the nodes from `first` on,
    /// and makes a new one if none fits. Gives the numbers of the node and the edge.
    #[inline(always)]
    fn link(&mut self, first: usize, mut edge: Edge) -> (usize, u32) {
        let (number, mut owner) = (self.recogniser.memo.graph.edges.len() as u32, first);
        while owner < self.recogniser.next_number() && self.node(owner).code != edge.from {
            owner += 1;
        }
        if owner < self.recogniser.next_number() {
            // The first edge must stay first, because it is followed wherever only one reading is
            // wanted.
            let first_edge = self.node(owner).first_edge;
            edge.next = core::mem::replace(&mut self.edge(first_edge).next, number);
            (self.node(owner).is_single, self.has_joined) = (false, true);
        } else {
            let is_single = edge.to <= self.floor || self.node(edge.to).is_single;
            let stack = Stack::new(edge.to, self.recogniser.tables.state_entered(edge.from));
            let node = self.recogniser.new_node(stack);
            let node =
                Node { first_edge: number, position: edge.end, code: edge.from, is_single, ..node };
            self.recogniser.memo.graph.nodes.push(node);
        }
        self.recogniser.memo.graph.edges.push(edge);
        (owner, number)
    }

    /// Makes the next frontier, if a reading is left.
    #[inline]
    fn shift_all(&mut self, credit: u64) -> Option<Stack> {
        let (tables, first) = (self.recogniser.tables, self.recogniser.next_number());
        // A node is no longer single if the one beneath it gained an edge after it was made.
        for number in self.first_node..if self.has_joined { first } else { 0 } {
            let beneath = self.node(number).stack.rest;
            self.node(number).is_single &= beneath <= self.floor || self.node(beneath).is_single;
        }
        let (mut position, mut is_accepted) = (self.position, false);
        let heads = if self.terminal == UNREAD {
            let [(only, ..)] = self.scratch().shifts[..] else { return None };
            self.node(only).is_single.then_some(only..only + 1)?
        } else if self.scratch().shifts.is_empty() {
            let accepting = (self.first_node..first)
                .find(|&number| tables.accepts(self.node(number).code.into()))?;
            is_accepted = true;
            accepting..accepting + 1
        } else {
            position += 1;
            for index in 0..self.scratch().shifts.len() {
                let (to, from, decision) = self.scratch().shifts[index];
                let derivation =
                    Derivation { reduction: NONE, decision, first_child: 0, children: 0 };
                let (next, previous_into, rival) = (NO_EDGE, NO_EDGE, NO_EDGE);
                self.link(
                    first,
                    Edge {
                        to,
                        next,
                        previous_into,
                        from,
                        end: position,
                        derivation,
                        sum: 0,
                        rival,
                    },
                );
            }
            first..self.recogniser.next_number()
        };
        let Node { stack, code, is_single, .. } = *self.node(heads.start);
        let is_decided = is_accepted || heads.len() == 1 && is_single;
        let (born, frontiers) =
            (self.recogniser.memo.steps, &mut self.recogniser.memo.graph.frontiers);
        frontiers.push(Frontier { heads, floor: self.floor, position, credit, born, is_decided });
        Some(Stack { rest: stack.rest, top: code, readings: frontiers.len() as u32 })
    }
}
