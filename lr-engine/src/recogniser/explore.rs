//! Moves the readings that a parser has open. The parser's own stack stays as it was when they parted.
//! Once one reading is left, the parser is told which action that reading took at each fork, and replays
//! the tokens.
//!
//! Suppose that the winner reduced `a`, then `b`, then `pair → a b`, each at a fork, and then shifted
//! `;`. [`Recogniser::decide`] walks its derivations from right to left, with parents before children:
//!
//! ```text
//! edges visited   ;   pair   b   a
//! decisions           pair   b   a
//! ```
//!
//! The parser pops the decisions from the end of that list, and so gets `a`, `b` and `pair` in turn.

use super::glr::Advance;
use super::graph::{Derivation, Edge, Mark, NO_EDGE, NONE};
use super::lanes::Lanes;
use super::{Memo, Recogniser, Slot, Stack, UNREAD};
use crate::tables::Tables;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

/// Lanes that have taken more tokens than this are freed, and not kept for the next fork.
const MAX_KEPT: usize = 4_096;

/// What a token did to the readings.
pub(crate) enum Progress {
    /// No readings were open, and the token meets no fork.
    NoFork,
    Open,
    Decided(Option<Tie>),
    /// No reading takes the token. Nothing has changed.
    Refused,
    OutOfSteps,
    TooDeep,
}

/// Two derivations in the winning reading that have the same priority.
pub(crate) struct Tie {
    /// The outermost production of each, in an order that does not depend on which was found first.
    pub(crate) alternatives: [&'static str; 2],
    pub(crate) stretch: Stretch,
    /// Where they first differ. Each has its production there, and its symbols.
    pub(crate) parting: Stretch,
    pub(crate) readings: [(&'static str, Vec<Stretch>); 2],
}

#[derive(PartialEq)]
pub(crate) struct Stretch {
    /// Its tokens, counted from where the readings parted.
    pub(crate) tokens: Range<usize>,
    /// The index of its first symbol on the parser's stack, if it starts before the readings
    /// parted.
    pub(crate) first_symbol: Option<usize>,
}

impl Memo {
    #[inline(always)]
    pub(crate) fn has_open_readings(&self) -> bool {
        self.open.stack.is_some() || self.open.is_in_lanes
    }

    #[inline(always)]
    pub(super) fn has_lanes(&self) -> bool {
        self.open.is_in_lanes
    }

    /// A faster [`Recogniser::explore`] that tries the lanes first. The parser must be at a fork or have
    /// open readings.
    #[inline(always)]
    pub(crate) fn explore_from_fork(
        &mut self,
        tables: &Tables,
        beneath: &mut [Slot],
        top: u16,
        terminal: u16,
    ) -> Progress {
        let open = &mut self.open;
        if open.stack.is_none() {
            let lanes = open.lanes.get_or_insert_with(|| Box::new(Lanes::new()));
            if !core::mem::replace(&mut open.is_in_lanes, true) {
                lanes.start(top, beneath.len());
            }
            if lanes.shift(tables, beneath, terminal).is_some() {
                if !lanes.hand_over(&mut open.decisions) {
                    return Progress::Open;
                }
                // The parser is about to build all that has waited, and can use the room.
                if lanes.terminals().len() > MAX_KEPT {
                    open.lanes = None;
                }
                open.is_in_lanes = false;
                return Progress::Decided(None);
            }
            self.leave_lanes(tables, beneath, top);
        }
        Recogniser::explore((tables, beneath, top), self, Some(terminal))
    }

    /// Moves the readings from the lanes to the graph, by following their terminals again from the fork.
    /// The readings are still open afterwards.
    #[cold]
    #[inline]
    pub(super) fn leave_lanes(&mut self, tables: &Tables, beneath: &mut [Slot], top: u16) {
        let lanes = self.open.lanes.take();
        for &terminal in lanes.iter().flat_map(|lanes| lanes.terminals()) {
            Recogniser::explore((tables, beneath, top), self, Some(terminal));
        }
        (self.open.lanes, self.open.is_in_lanes) = (lanes, false);
    }

    /// The contextual arms that any open reading might take. The parser has `depth` states beneath its
    /// top.
    #[inline]
    pub(crate) fn candidates(&self, tables: &Tables, depth: usize) -> u32 {
        match (self.open.stack, &self.open.lanes) {
            (Some(stack), _) => self.graph.candidates(tables, stack, depth),
            (None, Some(lanes)) => {
                lanes.tops().fold(0, |arms, top| arms | tables.candidates(top.into()))
            }
            (None, None) => u32::MAX,
        }
    }

    /// Whether a reading takes `terminal`, if the readings are in lanes and those can tell.
    #[inline]
    pub(super) fn lanes_take(
        &self,
        tables: &Tables,
        beneath: &[Slot],
        terminal: u16,
    ) -> Option<bool> {
        self.open.lanes.as_ref().filter(|_| self.open.is_in_lanes)?.take(tables, beneath, terminal)
    }

    /// The action to take at the fork that the parser has come to.
    #[inline(always)]
    pub(crate) fn next_decision(&mut self) -> Option<u16> {
        self.open.decisions.pop()
    }
}

impl<'a> Recogniser<'a> {
    /// Moves the parser's readings over a terminal. With `None`, it only checks whether the reductions
    /// that need no lookahead leave a single reading.
    #[inline]
    pub(crate) fn explore(
        (tables, beneath, top): (&'a Tables, &'a mut [Slot], u16),
        memo: &'a mut Memo,
        terminal: Option<u16>,
    ) -> Progress {
        let (mut this, terminal) =
            (Self::unsettled(tables, beneath, top, memo), terminal.unwrap_or(UNREAD));
        let mut from = this.home;
        if from.readings == 0 {
            let code;
            (from, code) = this.reduce_for(from, terminal, &mut |_| {});
            if tables.fork(code).is_none() {
                return Progress::NoFork;
            }
        }
        match this.advance(from, terminal, &mut |_| {}) {
            Advance::Shifted(stack) if this.memo.graph.frontier(stack).is_decided => {
                Progress::Decided(this.decide(stack))
            }
            // The limit applies to the winner, and the first reading may be deeper than the winner. So
            // the test allows twice the limit.
            Advance::Shifted(stack) if this.height(stack) / 2 > tables.max_depth => {
                Progress::TooDeep
            }
            Advance::Shifted(stack) => {
                (this.memo.open.stack, this.memo.open.kept) = (Some(stack), this.mark());
                Progress::Open
            }
            Advance::Refused => Progress::Refused,
            Advance::OutOfSteps => Progress::OutOfSteps,
        }
    }

    /// Lets the first reading of a `stack` win, and closes the others. Gives its leftmost tie.
    #[inline]
    pub(crate) fn decide(&mut self, stack: Stack) -> Option<Tie> {
        let own = self.beneath.len();
        let Memo { graph, open, .. } = &mut *self.memo;
        let (frontier, mut tied) = (graph.frontier(stack), None);
        let (mut at, floor) = (frontier.heads.start, frontier.floor);
        // A parser makes a symbol after its children, from left to right. This walk is the reverse.
        while at > floor {
            let node = &graph.nodes[at - own - 1];
            open.pending.push(node.first_edge);
            while let Some(number) = open.pending.pop() {
                let edge = &graph.edges[number as usize];
                if edge.derivation.decision != NONE {
                    open.decisions.push(edge.derivation.decision);
                }
                if edge.rival != NO_EDGE {
                    tied = Some(*edge);
                }
                for &child in graph.children_of(edge.derivation).iter().rev() {
                    open.pending.push(child);
                }
            }
            at = node.stack.rest;
        }
        (open.stack, open.kept) = (None, Mark::default());
        self.describe(tied?, floor)
    }

    #[cold]
    #[inline]
    fn describe(&self, tied: Edge, floor: usize) -> Option<Tie> {
        let (forks, graph) = (self.tables.forks?, &self.memo.graph);
        let position = |node: usize| {
            self.node(node).filter(|_| node > floor).map_or(0, |node| node.position as usize)
        };
        let stretch = |Edge { to, end, .. }| Stretch {
            tokens: position(to)..end as usize,
            first_symbol: (to < floor).then(|| self.height(self.pop(to))),
        };
        let children = |own: Derivation| {
            graph.children_of(own).iter().rev().map(|&child| graph.edges[child as usize])
        };
        // The symbols that lie wholly on the parser's stack have no edges.
        let reading = |whole: Edge, own: Derivation| {
            let parts = Vec::from_iter(children(own).map(stretch));
            let end = parts.first().and_then(|part| part.first_symbol);
            let stacked = stretch(whole)
                .first_symbol
                .map_or(0..0, |first| first..end.unwrap_or(self.height(self.pop(floor))));
            let stacked = stacked.map(|at| Stretch { tokens: 0..0, first_symbol: Some(at) });
            (forks.alternative(own.reduction), Vec::from_iter(stacked.chain(parts)))
        };
        let (mut parting, mut both) =
            (tied, [tied.derivation, graph.rivals[tied.rival as usize].derivation]);
        let mut alternatives = both.map(|own| forks.alternative(own.reduction));
        // The tables skip a rule that only passes a value on, so readings may meet above where they differ.
        while reading(parting, both[0]) == reading(parting, both[1])
            && let Some((one, other)) = children(both[0])
                .zip(children(both[1]))
                .find(|(one, other)| !graph.is_same(one.derivation, other.derivation))
            && one.derivation.reduction != NONE
            && other.derivation.reduction != NONE
        {
            (parting, both) = (one, [one.derivation, other.derivation]);
        }
        let mut readings = both.map(|own| reading(parting, own));
        if alternatives[0] > alternatives[1] {
            alternatives.swap(0, 1);
        }
        let order = |side: usize| {
            let parts = readings[side].1.iter().map(|part| (part.tokens.end, part.first_symbol));
            (readings[side].0, Vec::from_iter(parts))
        };
        if order(0) > order(1) {
            readings.swap(0, 1);
        }
        Some(Tie { alternatives, stretch: stretch(tied), parting: stretch(parting), readings })
    }
}
