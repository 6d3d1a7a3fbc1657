//! Takes a plain table; gives an automaton that does the same in fewer moves.
//!
//! - A state that only reduces is no state here: the edges into it become eager reductions.
//! - A state whose default is an identity reduction is merged with the state that the reduction
//!   would reach, as in Pager, "Eliminating Unit Productions from LR Parsers" (1977). So a node
//!   is a chain of plain states, in which the first that has an action for a terminal gives it.
//!
//! ```text
//! sum → sum "+" term | term        term → term "*" NUM | NUM        sum → term is an identity
//!
//! T:  sum → term •                 term → term • "*" NUM            the start state's goto on term
//! S:  $accept → sum • $            sum → sum • "+" term             the start state's goto on sum
//! ```
//!
//! The state after a first `NUM` only reduces, so that shift becomes an eager reduction of
//! `term → NUM`. The default of `T` is the identity, which leads to `S`. So the goto on `term` enters
//! a node with the chain `[T, S]`. It shifts `"*"` as `T` does, shifts `"+"` and accepts as `S` does,
//! and never reduces `sum → term`.
//!
//! These chains of states are unrelated to the chains of reductions that `lr-emit` writes.

use super::source::Source;
use crate::automaton::StateId;
use crate::collections::{Id, IdSet, IdVec, Interner, id};
use crate::grammar::{ProductionId, RuleId, TerminalId};
use crate::table::Conflict;

id! {
    /// A state of the fused automaton.
    NodeId
}
id! {
    /// A reduction of the fused automaton.
    ReductionId
}

id! {
    /// A list of moves that a parser follows side by side.
    ForkId
}

/// The most plain states in a node. It keeps the work linear however long a run of identities is.
const MAX_CHAIN: usize = 32;

#[derive(Clone, Copy)]
pub(super) enum Move {
    Enter(NodeId),
    /// Shifts or makes a goto, and then reduces without reading a token.
    Eager(ReductionId),
    Reduce(ReductionId),
    Accept,
    Error,
    Fork(ForkId),
}

pub(super) struct Node {
    pub(super) chain: Vec<StateId>,
    /// The moves other than `default`, at most one for each terminal.
    pub(super) actions: Vec<(TerminalId, Move)>,
    pub(super) default: Move,
    pub(super) gotos: Vec<(RuleId, Move)>,
}

pub(super) struct Fused {
    pub(super) nodes: IdVec<NodeId, Node>,
    /// An empty production that is reduced eagerly comes with the node that reduces it, as that
    /// must be on the stack for the goto.
    pub(super) reductions: IdVec<ReductionId, (ProductionId, Option<NodeId>)>,
    pub(super) starts: Vec<Move>,
    pub(super) forks: IdVec<ForkId, Vec<Move>>,
}

/// Identity reductions after a goto are always candidates for skipping; with `through_shifts`, so are
/// those after a shift. That makes the rows of states less alike, which only a dense table can afford.
pub(super) fn fuse(source: Source<'_>, through_shifts: bool) -> Fused {
    let Source { grammar, table, .. } = source;
    let mut fuser = Fuser {
        source,
        through_shifts,
        chains: Interner::default(),
        merges_left: 64 + table.states.len() / 4,
        entries: vec![None; table.states.len()].into(),
        current_node: 0,
        skips: vec![(usize::MAX, StateId(0)); table.states.len()].into(),
        numbers: IdVec::filled(None, grammar.productions.len()),
        reductions: IdVec::new(),
        forks: IdVec::new(),
        fork_keys: Interner::default(),
    };
    // The reductions with an `#[error]` come first, so that one comparison tells a parser that it has none.
    for reduction in table.states.values().iter().flat_map(|state| &state.reductions) {
        let production = &grammar.productions[reduction.production];
        if !production.mistakes.is_empty() && !production.symbols.is_empty() {
            fuser.number(reduction.production);
        }
    }
    let starts = (0..grammar.starts().count()).map(|n| fuser.enter(StateId::new(n))).collect();
    let mut nodes = IdVec::new();
    while nodes.len() < fuser.chains.len() {
        let chain = fuser.chains.key(nodes.len()).iter().map(|&state| StateId(state)).collect();
        fuser.current_node = nodes.len();
        nodes.push(fuser.node(chain));
    }
    Fused { nodes, reductions: fuser.reductions, starts, forks: fuser.forks }
}

struct Fuser<'a> {
    source: Source<'a>,
    through_shifts: bool,
    /// Numbers the nodes.
    chains: Interner,
    /// How many more nodes may have a chain of several states.
    merges_left: usize,
    /// Caches [`Fuser::enter`]: the move into each plain state when no identity reduction is skipped.
    entries: Box<[Option<Move>]>,
    /// The number of the node that is being made.
    current_node: usize,
    /// A cache for states that only make an identity reduction: the node from which the state was last
    /// entered, and the state in which the run of such reductions then ended. Without it, a long chain
    /// of rules takes quadratic time.
    skips: Box<[(usize, StateId)]>,
    numbers: IdVec<ProductionId, Option<ReductionId>>,
    reductions: IdVec<ReductionId, (ProductionId, Option<NodeId>)>,
    forks: IdVec<ForkId, Vec<Move>>,
    /// Numbers the forks, so that cells with the same moves share one.
    fork_keys: Interner,
}

impl Fuser<'_> {
    fn node(&mut self, chain: Vec<StateId>) -> Node {
        let Source { grammar, table, .. } = self.source;
        let mut node = Node {
            chain: Vec::new(),
            actions: Vec::new(),
            default: Move::Error,
            gotos: Vec::new(),
        };
        let mut decided = grammar.empty_terminal_set();
        let mut with_goto = IdSet::new(grammar.rules.len());
        for &id in &chain {
            let (state, row) = (&table.states[id], &table.rows[id]);
            for &(rule, target) in &state.gotos {
                if with_goto.insert(rule) {
                    node.gotos.push((rule, self.skip_identities(&chain, target)));
                }
            }
            if row.eager && chain.len() == 1 {
                break;
            }
            for &terminal in &row.errors {
                if decided.insert(terminal) {
                    node.actions.push((terminal, Move::Error));
                }
            }
            // The parser does not read ahead past `error`, so it cannot fork there. Such a conflict is
            // resolved as in yacc.
            for fork in table.forks_of(id) {
                if fork.terminal != TerminalId::ERROR && decided.insert(fork.terminal) {
                    node.actions.push((fork.terminal, self.fork(fork)));
                }
            }
            if state.accepts && decided.insert(TerminalId::END) {
                node.actions.push((TerminalId::END, Move::Accept));
            }
            let (shifts, mut i) = (state.shifts.as_slice(), 0);
            node.actions.reserve(shifts.len());
            while i < shifts.len() {
                let (terminal, target) = shifts[i];
                if decided.insert(terminal) {
                    let step = match self.entries[target.0 as usize] {
                        _ if self.through_shifts => self.skip_identities(&chain, target),
                        Some(step) => step,
                        None => self.enter(target),
                    };
                    node.actions.push((terminal, step));
                }
                i += 1;
            }
            self.add_reductions(id, &mut decided, &mut node.actions);
            if id == chain[chain.len() - 1] {
                node.default = row.default.map_or(Move::Error, |p| Move::Reduce(self.number(p)));
            }
        }
        Node { chain, ..node }
    }

    fn fork(&mut self, Conflict { state, terminal, shift, reductions }: &Conflict) -> Move {
        let target = self.source.table.states[*state].shift(*terminal);
        let (mut moves, mut key) = (Vec::new(), vec![u32::from(*shift)]);
        if *shift {
            moves.push(target.map_or(Move::Accept, |target| self.enter(target)));
            key.push(target.map_or(u32::MAX, |target| target.0));
        }
        for &production in reductions {
            moves.push(Move::Reduce(self.number(production)));
            key.push(production.0);
        }
        let (number, is_new) = self.fork_keys.intern(&key);
        if is_new {
            self.forks.push(moves);
        }
        Move::Fork(ForkId::new(number))
    }

    /// Adds the state's reductions other than its default. The default gets no entries, but where it
    /// conflicts with a later reduction it must still win, so that one gets no entry either.
    fn add_reductions(
        &mut self,
        id: StateId,
        decided: &mut IdSet<TerminalId>,
        actions: &mut Vec<(TerminalId, Move)>,
    ) {
        let table = self.source.table;
        let mut of_default = None;
        for reduction in &table.states[id].reductions {
            if table.rows[id].default == Some(reduction.production) {
                of_default = Some(&reduction.lookaheads);
                continue;
            }
            for terminal in reduction.lookaheads.iter() {
                if !of_default.is_some_and(|set| set.contains(terminal)) && decided.insert(terminal)
                {
                    actions.push((terminal, Move::Reduce(self.number(reduction.production))));
                }
            }
        }
    }

    /// The move along an edge from the node `from` to `target`.
    fn skip_identities(&mut self, from: &[StateId], mut target: StateId) -> Move {
        let table = self.source.table;
        let mut passed = Vec::new();
        while table.rows[target].eager {
            let (node, end) = self.skips[target.index()];
            if node == self.current_node {
                target = end;
                break;
            }
            let Some(next) = self.after_identity(from, target) else { break };
            passed.push(std::mem::replace(&mut target, next));
        }
        for state in passed {
            self.skips[state.index()] = (self.current_node, target);
        }
        if table.rows[target].eager {
            return self.enter(target);
        }
        let mut chain = vec![target.0];
        while let Some(next) = self.after_identity(from, target)
            && chain.len() < MAX_CHAIN
            && self.can_join(&chain, next)
        {
            chain.push(next.0);
            target = next;
        }
        if chain.len() == 1 || self.merges_left == 0 {
            return self.enter(StateId(chain[0]));
        }
        let (node, is_new) = self.chains.intern(&chain);
        self.merges_left -= usize::from(is_new);
        Move::Enter(NodeId::new(node))
    }

    /// Where `state`, entered from the node `from`, goes if its default is an identity reduction.
    fn after_identity(&self, from: &[StateId], state: StateId) -> Option<StateId> {
        let Source { grammar, table, identities, .. } = self.source;
        let production = table.rows[state].default.filter(|&p| identities.contains(p))?;
        from.iter().find_map(|&id| table.states[id].goto(grammar.productions[production].rule))
    }

    /// Whether `next` may be added to `chain`. One stack entry will stand for all states of the chain,
    /// so their gotos must agree. A state that shifts `error` never joins, because recovery must see
    /// it only when the plain parser would have entered it.
    fn can_join(&self, chain: &[u32], next: StateId) -> bool {
        let table = self.source.table;
        let joining = &table.states[next];
        let agrees = |&member: &u32| {
            let gotos = &table.states[StateId(member)].gotos;
            gotos.iter().all(|&(rule, to)| joining.goto(rule).is_none_or(|other| other == to))
        };
        joining.shift(TerminalId::ERROR).is_none() && chain.iter().all(agrees)
    }

    fn enter(&mut self, state: StateId) -> Move {
        if let Some(known) = self.entries[state.index()] {
            return known;
        }
        let Source { grammar, table, .. } = self.source;
        let step = match table.rows[state].default.filter(|_| table.rows[state].eager) {
            Some(id) if !grammar.productions[id].symbols.is_empty() => Move::Eager(self.number(id)),
            eager => {
                let node = NodeId::new(self.chains.intern(&[state.0]).0);
                eager.map_or(Move::Enter(node), |id| {
                    Move::Eager(self.reductions.push((id, Some(node))))
                })
            }
        };
        self.entries[state.index()] = Some(step);
        step
    }

    fn number(&mut self, production: ProductionId) -> ReductionId {
        *self.numbers[production].get_or_insert_with(|| self.reductions.push((production, None)))
    }
}
