//! One nondeterministic automaton for all patterns, by Thompson's construction.
//!
//! It reads units: the characters of a `str`, or else bytes. So for a `str` even `\p{XID_Start}` is
//! one step, and only a lexer of bytes has to spell it out in UTF-8.

use crate::conditions::{Branch, Condition};
use crate::limits::MAX_NODES;
use crate::{Rank, Test, TestKind, Tier};
use lr_tables::collections::{Id, IdVec, Interner, id};
use lr_tables::diagnostic::{Diagnostic, Origin};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

id! {
    /// A node of the nondeterministic automaton.
    NodeId
}
id! {
    /// A set of units.
    SetId
}

pub(crate) enum Node {
    /// Reads one unit. The sets are disjoint.
    Step(Vec<(SetId, NodeId)>),
    /// Goes on to all of these without reading, the preferred one first.
    Split(Vec<NodeId>),
    Match,
}

pub(crate) struct Source {
    pub start: NodeId,
    pub rank: Rank,
    /// Whether the pattern has a lazy repetition. It then matches as in the `regex` crate, and not as
    /// far as it can.
    pub is_lazy: bool,
    pub front: Vec<Test>,
    pub back: Vec<Test>,
    pub only_text: Option<Vec<u8>>,
    pub origin: Origin,
}

pub(crate) struct Nfa {
    pub is_bytes: bool,
    pub nodes: IdVec<NodeId, Node>,
    /// For each node, the position in `patterns` of the one that it belongs to.
    pub owners: IdVec<NodeId, usize>,
    pub patterns: Vec<Source>,
    /// Numbers the sets of units. A set's key lists the first and the last unit of each of its ranges.
    pub sets: Interner,
    /// What conditions look for. Each counts as a further arm, after the lexer's own `arms`.
    pub looks: Vec<Vec<Branch>>,
    pub arms: usize,
    has_lazy: bool,
}

impl Nfa {
    pub fn new(is_bytes: bool, arms: usize) -> Self {
        let (nodes, owners, sets) = (IdVec::new(), IdVec::new(), Interner::default());
        Self {
            is_bytes,
            nodes,
            owners,
            patterns: Vec::new(),
            sets,
            looks: Vec::new(),
            arms,
            has_lazy: false,
        }
    }

    pub fn is_full(&self) -> bool {
        self.nodes.len() > MAX_NODES
    }

    pub fn add(
        &mut self,
        branch: &Branch,
        rank: Rank,
        only_text: Option<Vec<u8>>,
        origin: Origin,
    ) -> Result<(), Diagnostic> {
        let mut tests = |all: &[Condition]| -> Result<Vec<Test>, Diagnostic> {
            all.iter().map(|condition| self.test(condition, origin)).collect()
        };
        let (front, back) = (tests(&branch.front)?, tests(&branch.back)?);
        self.has_lazy = false;
        let end = self.node(Node::Match);
        let start = self.compile(&branch.body, end);
        // A look-around asks only whether there is any match.
        let is_lazy = self.has_lazy && rank.arm < self.arms;
        self.patterns.push(Source { start, rank, is_lazy, front, back, only_text, origin });
        if !self.is_full() {
            return Ok(());
        }
        let message = format!(
            "with their counts written out, the patterns pass the limit of {MAX_NODES} nodes here"
        );
        Err(Diagnostic::error(origin, message)
            .help("write `+` for a large count, and check it in the value"))
    }

    /// For each of the lexer's arms, its text, if it matches only one.
    pub fn spellings(&self) -> Vec<Option<Vec<u8>>> {
        let mut spellings = vec![None; self.arms];
        for Source { rank, only_text, .. } in
            self.patterns.iter().filter(|it| it.rank.arm < self.arms)
        {
            let known = spellings[rank.arm].get_or_insert_with(|| only_text.clone());
            known.take_if(|known| Some(&*known) != only_text.as_ref());
        }
        spellings.into_iter().map(Option::flatten).collect()
    }

    /// The different tests at the front of the lexer's own patterns.
    pub fn fronts(&self) -> Vec<Test> {
        let own = self.patterns.iter().filter(|pattern| pattern.rank.arm < self.arms);
        let mut fronts = Vec::new();
        for test in own.flat_map(|pattern| &pattern.front) {
            fronts.extend((!fronts.contains(test)).then_some(*test));
        }
        fronts
    }

    fn test(&mut self, condition: &Condition, origin: Origin) -> Result<Test, Diagnostic> {
        let plain = |kind| Ok(Test { kind, is_negated: false, look: 0 });
        let (kind, is_negated, branches) = match *condition {
            Condition::LineStart => return plain(TestKind::LineStart),
            Condition::LineEnd => return plain(TestKind::LineEnd),
            Condition::SameLine => return plain(TestKind::SameLine),
            Condition::Boundary { is_unicode, is_negated } => {
                let word = regex_syntax::parse(if is_unicode { r"\w" } else { "[0-9A-Z_a-z]" });
                (TestKind::Boundary, is_negated, word.into_iter().map(Branch::plain).collect())
            }
            Condition::Around { is_behind, is_negated, ref branches } => (
                if is_behind { TestKind::Behind } else { TestKind::Ahead },
                is_negated,
                branches.clone(),
            ),
        };
        let look =
            self.looks.iter().position(|known| *known == branches).unwrap_or(self.looks.len());
        if look == self.looks.len() {
            self.looks.push(branches.clone());
            for branch in &branches {
                self.add(branch, Rank { tier: Tier::Regex, arm: self.arms + look }, None, origin)?;
            }
        }
        Ok(Test { kind, is_negated, look })
    }

    fn node(&mut self, node: Node) -> NodeId {
        self.owners.push(self.patterns.len());
        self.nodes.push(node)
    }

    fn set(&mut self, bounds: &[u32]) -> SetId {
        SetId::new(self.sets.intern(bounds).0)
    }

    fn step(&mut self, bounds: &[u32], next: NodeId) -> NodeId {
        let set = self.set(bounds);
        self.node(Node::Step(vec![(set, next)]))
    }

    /// A node from which a match of `tree` leads to `next`.
    fn compile(&mut self, tree: &Hir, mut next: NodeId) -> NodeId {
        if self.is_full() {
            return next;
        }
        match tree.kind() {
            HirKind::Empty | HirKind::Look(_) => self.node(Node::Split(vec![next])),
            HirKind::Literal(literal) => {
                let units: Vec<u32> = match std::str::from_utf8(&literal.0) {
                    Ok(text) if !self.is_bytes => text.chars().map(u32::from).collect(),
                    _ => literal.0.iter().map(|&byte| byte.into()).collect(),
                };
                for &unit in units.iter().rev() {
                    next = self.step(&[unit, unit], next);
                }
                next
            }
            HirKind::Class(Class::Unicode(class)) if self.is_bytes && !class.is_ascii() => {
                self.utf8(class, next)
            }
            HirKind::Class(class) => {
                let bounds: Vec<u32> = match class {
                    Class::Unicode(class) => class
                        .iter()
                        .flat_map(|range| [range.start().into(), range.end().into()])
                        .collect(),
                    Class::Bytes(class) => class
                        .iter()
                        .flat_map(|range| [range.start().into(), range.end().into()])
                        .collect(),
                };
                self.step(&bounds, next)
            }
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.compile(choice, next)).collect();
                self.node(Node::Split(starts))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        }
    }

    /// `x{2,4}` becomes `xx(x(x)?)?`, `x{2,}` becomes `xx+`, and `x*` becomes `(x+)?`.
    fn repetition(&mut self, repetition: &Repetition, exit: NodeId) -> NodeId {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        self.has_lazy |= !greedy;
        let choice = |more| Node::Split(if greedy { vec![more, exit] } else { vec![exit, more] });
        let (mut next, mut required) = (exit, min);
        if let Some(max) = max {
            for _ in (min..max).take(MAX_NODES) {
                let more = self.compile(sub, next);
                next = self.node(choice(more));
                if self.is_full() {
                    break;
                }
            }
        } else {
            let again = self.node(Node::Match);
            let body = self.compile(sub, again);
            self.nodes[again] = choice(body);
            next = if min == 0 { self.node(choice(body)) } else { body };
            required = min.saturating_sub(1);
        }
        while required > 0 && !self.is_full() {
            (next, required) = (self.compile(sub, next), required - 1);
        }
        next
    }

    /// Compiles a class as a trie of its UTF-8 encodings, in which equal suffixes are shared.
    fn utf8(&mut self, class: &ClassUnicode, next: NodeId) -> NodeId {
        let encodings =
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
        self.trie(&Vec::from_iter(encodings), 0, next, &mut (Interner::default(), Vec::new()))
    }

    /// Builds the trie for `sequences`, which are sorted and agree in their first `depth` byte ranges.
    /// `shared` finds the nodes built so far by their edges.
    fn trie(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        next: NodeId,
        shared: &mut (Interner, Vec<NodeId>),
    ) -> NodeId {
        if sequences[0].len() == depth {
            return next;
        }
        let (mut edges, mut key) = (Vec::new(), Vec::new());
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let bytes = group[0].as_slice()[depth];
            let set = self.set(&[bytes.start.into(), bytes.end.into()]);
            let target = self.trie(group, depth + 1, next, shared);
            edges.push((set, target));
            key.extend([set.0, target.0]);
        }
        let (number, is_new) = shared.0.intern(&key);
        if is_new {
            shared.1.push(self.node(Node::Step(edges)));
        }
        shared.1[number]
    }
}
