//! Turns a path through the table into a derivation that has a given item at the path's end.

use super::graph::Graph;
use super::{Derivation, Step, Subject};
use crate::collections::IdSet;
use crate::grammar::{Item, RuleId, Symbol, TerminalId};
use std::collections::HashSet;

/// The most steps in a derivation. Even that of ε can be exponential in the grammar's size.
const MAX_STEPS: usize = 100_000;

/// The nodes of a derivation that enclose the `•`.
pub(super) struct Spine {
    /// One item for each node, innermost first. In all but the first, the dot is just after the
    /// enclosed node.
    items: Vec<Item>,
    /// For each of `items`, how many symbols of the path stand before its node.
    starts: Vec<u32>,
    /// How many of `items` the derivation shows.
    shown: usize,
    /// What has to come right after the `•`, and which of `items` supplies it.
    lookahead: Option<(TerminalId, usize)>,
}

/// What the breadth-first search for a spine has reached.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// How many symbols of the path stand before the node.
    start: u32,
    rule: RuleId,
    /// Whether an enclosing node must still supply the lookahead.
    wanted: bool,
}

/// The spine with the fewest nodes in which `terminal`, if there is one, comes next.
pub(super) fn spine(
    graph: &Graph<'_>,
    path: &[u32],
    item: Item,
    terminal: Option<TerminalId>,
) -> Option<Spine> {
    let subject = graph.subject;
    let rule = |item: Item| subject.grammar.productions[item.production].rule;
    let terminal = terminal.filter(|_| subject.grammar.rest(item).is_empty());
    let start = path.len() as u32 - 1 - item.dot;
    let mut nodes = vec![Node { start, rule: rule(item), wanted: terminal.is_some() }];
    let mut seen = HashSet::new();
    seen.insert(nodes[0]);
    let (mut items, mut children, mut number) = (vec![item], vec![0], 0);
    while nodes[number].rule != RuleId::ACCEPT {
        let child = nodes[number];
        for &parent in graph.parents(path[child.start as usize], child.rule) {
            let rest = subject.grammar.rest(parent);
            let wanted = child.wanted && terminal.is_some_and(|t| !subject.can_start(rest, t));
            let node = Node { start: child.start + 1 - parent.dot, rule: rule(parent), wanted };
            if (!wanted || subject.sets.are_nullable(rest)) && seen.insert(node) {
                nodes.push(node);
                items.push(parent);
                children.push(number as u32);
            }
        }
        number += 1;
        if number == items.len() {
            return None;
        }
    }
    let mut spine = Spine { items: Vec::new(), starts: Vec::new(), shown: 1, lookahead: None };
    loop {
        spine.items.insert(0, items[number]);
        spine.starts.insert(0, nodes[number].start);
        spine.shown += usize::from(nodes[number].wanted);
        if number == 0 {
            spine.lookahead = terminal.map(|terminal| (terminal, spine.shown - 1));
            return Some(spine);
        }
        number = children[number] as usize;
    }
}

impl Spine {
    /// Shows more of either spine until both begin at the same symbol.
    pub fn align(a: &mut Self, b: &mut Self) {
        let length = |spine: &Self| spine.starts[0] + spine.items[0].dot;
        let reach = |spine: &Self| length(spine) - spine.starts[spine.shown - 1];
        while reach(a) != reach(b) {
            let shorter = if reach(a) < reach(b) { &mut *a } else { &mut *b };
            if !shorter.widen() {
                return;
            }
        }
    }

    pub fn root(&self, subject: Subject<'_>) -> RuleId {
        subject.grammar.productions[self.items[self.shown - 1].production].rule
    }

    /// Shows one more node, if there is one.
    pub fn widen(&mut self) -> bool {
        let has_more = self.shown < self.items.len();
        self.shown += usize::from(has_more);
        has_more
    }

    pub fn derivation(&self, subject: Subject<'_>) -> Option<Derivation> {
        let mut tree = Builder { subject, steps: Vec::new() };
        for level in (0..self.shown).rev() {
            let Item { production, dot } = self.items[level];
            tree.steps.push(Step::Open(production));
            let symbols = &subject.grammar.productions[production].symbols;
            tree.leaves(&symbols[..dot as usize - usize::from(level > 0)]);
        }
        tree.steps.push(Step::Dot);
        for level in 0..self.shown {
            let rest = subject.grammar.rest(self.items[level]);
            match self.lookahead {
                Some((_, supplier)) if level < supplier => tree.empty(rest)?,
                Some((terminal, supplier)) if level == supplier => tree.begin(rest, terminal)?,
                _ => tree.leaves(rest),
            }
            tree.steps.push(Step::Close);
        }
        Some(Derivation { steps: tree.steps })
    }
}

struct Builder<'a> {
    subject: Subject<'a>,
    steps: Vec<Step>,
}

impl Builder<'_> {
    fn leaves(&mut self, symbols: &[Symbol]) {
        for &symbol in symbols {
            self.steps.push(Step::Leaf(symbol));
        }
    }

    /// Derives ε from each of `symbols`.
    fn empty(&mut self, symbols: &[Symbol]) -> Option<()> {
        let mut pending = vec![symbols];
        while let Some(symbols) = pending.pop() {
            if let [Symbol::Rule(rule), rest @ ..] = symbols {
                let production = self.subject.sets.shortest[*rule]?.production;
                self.steps.push(Step::Open(production));
                pending.push(rest);
                pending.push(&self.subject.grammar.productions[production].symbols);
            } else if !pending.is_empty() {
                self.steps.push(Step::Close);
            }
            if self.steps.len() > MAX_STEPS {
                return None;
            }
        }
        Some(())
    }

    /// Derives from `symbols` a sequence that begins with `terminal`.
    fn begin(&mut self, symbols: &[Symbol], terminal: TerminalId) -> Option<()> {
        let Subject { grammar, sets, .. } = self.subject;
        let mut at = 0;
        while !self.subject.can_start(&symbols[at..=at], terminal) {
            at += 1;
        }
        self.empty(&symbols[..at])?;
        // Breadth first, the items by which each rule's first symbols are reached.
        let (mut reached, mut parents, mut seen) =
            (Vec::new(), Vec::new(), IdSet::new(grammar.rules.len()));
        let (mut symbol, mut next) = (symbols[at], 0);
        while let Symbol::Rule(rule) = symbol {
            let is_new = seen.insert(rule);
            for &production in &grammar.rules[rule].productions {
                let symbols = &grammar.productions[production].symbols;
                let mut dot = 0;
                while is_new && sets.productive.contains(production) && dot < symbols.len() {
                    if self.subject.can_start(&symbols[dot..=dot], terminal) {
                        reached.push(Item { production, dot: dot as u32 });
                        parents.push(next);
                    }
                    dot = if self.subject.sets.is_nullable(symbols[dot]) {
                        dot + 1
                    } else {
                        usize::MAX
                    };
                }
            }
            symbol = grammar.next_symbol(*reached.get(next as usize)?)?;
            next += 1;
        }
        let mut chain = Vec::new();
        while next != 0 {
            chain.push(reached[next as usize - 1]);
            next = parents[next as usize - 1];
        }
        for item in chain.iter().rev() {
            self.steps.push(Step::Open(item.production));
            self.empty(&grammar.productions[item.production].symbols[..item.dot as usize])?;
        }
        self.steps.push(Step::Leaf(symbol));
        for &item in &chain {
            self.leaves(&grammar.rest(item)[1..]);
            self.steps.push(Step::Close);
        }
        self.leaves(&symbols[at + 1..]);
        Some(())
    }
}
