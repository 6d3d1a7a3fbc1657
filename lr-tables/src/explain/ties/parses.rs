//! All the trees that a table with forks gives one short sentence, and the ties among them.

use crate::automaton::StateId;
use crate::explain::Subject;
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::table::Action;

/// The most moves for one sentence. Its readings can be exponentially many, and with hidden left
/// recursion they have no end.
const MAX_MOVES: usize = 3_000;

/// An entry of a stack, and the tree of its symbol.
struct Node {
    state: StateId,
    below: usize,
    /// The positions in the input at which it starts and ends.
    stretch: (u32, u32),
    /// `None` for a terminal.
    production: Option<ProductionId>,
    children: Vec<usize>,
    /// The sum of the priorities in its tree.
    sum: u64,
    /// How many entries from this one down cover no input.
    empties: usize,
}

pub(super) struct Parses<'a> {
    grammar: &'a Grammar,
    nodes: Vec<Node>,
    roots: Vec<usize>,
}

/// All parses of `input`, or `None` if there are too many. The work is added to `steps`.
pub(super) fn all<'a>(
    Subject { grammar, table, .. }: Subject<'a>,
    start: StateId,
    input: &[TerminalId],
    steps: &mut usize,
) -> Option<Parses<'a>> {
    let leaf = |state, below, stretch| Node {
        state,
        below,
        stretch,
        production: None,
        children: Vec::new(),
        sum: 0,
        empties: 0,
    };
    let (mut nodes, mut roots, mut next) = (vec![leaf(start, 0, (0, 0))], Vec::new(), 0);
    while next < nodes.len() {
        *steps += 2;
        if nodes.len() > MAX_MOVES {
            return None;
        }
        let Node { state, stretch: (_, at), .. } = nodes[next];
        let terminal = input.get(at as usize).copied().unwrap_or(TerminalId::END);
        // Only a fork adds further actions. A conflict that `#[conflicts]` accepts has just the
        // table's one.
        let mut actions = vec![table.action(state, terminal)];
        for fork in table.forks_of(state).iter().filter(|fork| fork.terminal == terminal) {
            if !matches!(actions[0], Action::Error) {
                let others = &fork.reductions[usize::from(!fork.shift)..];
                actions.extend(others.iter().map(|&id| Action::Reduce(id)));
            }
        }
        for action in actions {
            match action {
                Action::Shift(target) => nodes.push(leaf(target, next, (at, at + 1))),
                Action::Reduce(id) => {
                    let production = &grammar.productions[id];
                    let (mut children, mut below) = (Vec::new(), next);
                    for _ in &production.symbols {
                        children.insert(0, below);
                        below = nodes[below].below;
                    }
                    let state = table.states[nodes[below].state].goto(production.rule)?;
                    let stretch = (nodes[below].stretch.1, at);
                    let empties = if stretch.0 == at { nodes[below].empties + 1 } else { 0 };
                    // This bounds hidden left recursion. The grammar has no cycles, so each time a
                    // state recurs on the stack with no input between, one more terminal is needed to
                    // finish the parse.
                    let (mut returns, mut lower) = (0, below);
                    for _ in 1..empties {
                        returns += usize::from(nodes[lower].state == state);
                        lower = nodes[lower].below;
                    }
                    *steps += empties / 8;
                    if returns <= input.len() - at as usize {
                        let sum = children
                            .iter()
                            .fold(production.weight().into(), |sum, &child| sum + nodes[child].sum);
                        let production = Some(id);
                        nodes.push(Node {
                            state,
                            below,
                            stretch,
                            production,
                            children,
                            sum,
                            empties,
                        });
                    }
                }
                Action::Accept => roots.push(next),
                Action::Error => {}
            }
        }
        next += 1;
    }
    Some(Parses { grammar, nodes, roots })
}

impl Parses<'_> {
    /// Whether `productions` tie over `stretch`, in a reading that no priority rules out.
    pub(super) fn has_tie(&self, stretch: (u32, u32), productions: [ProductionId; 2]) -> bool {
        let priority = |node: usize| {
            self.nodes[node].production.map_or(0, |id| self.grammar.productions[id].priority)
        };
        // Each entry has the readings of one symbol over one stretch.
        let mut pending = vec![self.roots.clone()];
        while let Some(rivals) = pending.pop() {
            let shapes = self.best(rivals, &priority);
            if shapes.is_empty() {
                continue;
            }
            let count =
                |id| shapes.iter().filter(|s| self.nodes[s[0]].production == Some(id)).count();
            let needed = 1 + usize::from(productions[0] == productions[1]);
            if self.nodes[shapes[0][0]].stretch == stretch
                && productions.iter().all(|&id| count(id) >= needed)
            {
                return true;
            }
            pending.extend(shapes.iter().flat_map(|shape| self.children(shape)));
        }
        false
    }

    /// The `rivals` that win, in groups of one shape. A shape counts with the winners among its children.
    fn best(&self, mut rivals: Vec<usize>, priority: &dyn Fn(usize) -> u16) -> Vec<Vec<usize>> {
        let highest = rivals.iter().map(|&node| priority(node)).max();
        rivals.retain(|&node| Some(priority(node)) == highest);
        let mut shapes: Vec<Vec<usize>> = Vec::new();
        for node in rivals {
            match shapes.iter_mut().find(|shape| self.are_alike(shape[0], node)) {
                Some(shape) => shape.push(node),
                None => shapes.push(vec![node]),
            }
        }
        if shapes.len() < 2 {
            return shapes;
        }
        let sums = Vec::from_iter(shapes.iter().map(|shape| self.sum(shape, priority)));
        let greatest = sums.iter().max();
        shapes
            .into_iter()
            .zip(&sums)
            .filter(|pair| Some(pair.1) == greatest)
            .map(|pair| pair.0)
            .collect()
    }

    fn sum(&self, shape: &[usize], priority: &dyn Fn(usize) -> u16) -> u64 {
        let first = &self.nodes[shape[0]];
        if shape.len() == 1 {
            return first.sum;
        }
        let own = first.production.map_or(0, |id| self.grammar.productions[id].weight()).into();
        self.children(shape)
            .fold(own, |sum, rivals| sum + self.sum(&self.best(rivals, priority)[0], priority))
    }

    /// For each symbol of a shape, its different trees.
    fn children(&self, shape: &[usize]) -> impl Iterator<Item = Vec<usize>> {
        (0..self.nodes[shape[0]].children.len()).map(move |child| {
            let mut rivals =
                Vec::from_iter(shape.iter().map(|&node| self.nodes[node].children[child]));
            rivals.sort_unstable();
            rivals.dedup();
            rivals
        })
    }

    /// Whether two nodes are one production, split in one way.
    fn are_alike(&self, a: usize, b: usize) -> bool {
        let (a, b) = (&self.nodes[a], &self.nodes[b]);
        let mut pairs = a.children.iter().zip(&b.children);
        a.production == b.production
            && pairs.all(|(&a, &b)| self.nodes[a].stretch == self.nodes[b].stretch)
    }
}
