//! Derivation trees, stored flat, and the check that one is true to its grammar.

use crate::grammar::{Grammar, Item, ProductionId, RuleId, Symbol};

/// A piece of a tree. A tree is stored as its steps from left to right, as if written with brackets.
#[derive(Clone, Copy)]
pub enum Step {
    /// Begins a node. Its children follow, up to the matching [`Step::Close`].
    Open(ProductionId),
    Close,
    /// A terminal, or a rule that the example has no need to expand.
    Leaf(Symbol),
    /// The `•`: where the parser stands when it has to choose.
    Dot,
}

/// One tree, with one [`Step::Dot`] in it.
#[derive(Clone)]
pub struct Derivation {
    pub steps: Vec<Step>,
}

impl Derivation {
    /// The leaves, with `None` for the `•`.
    pub fn leaves(&self) -> Vec<Option<Symbol>> {
        let mut leaves = Vec::new();
        for step in &self.steps {
            match *step {
                Step::Leaf(symbol) => leaves.push(Some(symbol)),
                Step::Dot => leaves.push(None),
                Step::Open(_) | Step::Close => {}
            }
        }
        leaves
    }

    /// The leaves, like `e "+" e • "*" e`.
    pub fn text(&self, grammar: &Grammar) -> String {
        let mut words = Vec::new();
        for leaf in self.leaves() {
            words.push(leaf.map_or("•", |symbol| grammar.name(symbol)));
        }
        words.join(" ")
    }

    /// The productions that are reduced at the `•`, before another leaf, innermost first.
    pub(super) fn reduced_at_dot(&self) -> Vec<ProductionId> {
        let (mut open, mut reduced, mut past_dot) = (Vec::new(), Vec::new(), false);
        for &step in &self.steps {
            match step {
                Step::Open(production) => open.push(production),
                Step::Close => reduced.push(open.pop().expect("an open node")),
                Step::Leaf(_) if past_dot => break,
                Step::Leaf(_) => {}
                Step::Dot => past_dot = true,
            }
        }
        reduced
    }

    /// The innermost node that has leaves on both sides of the `•`, and how many leaves precede it.
    pub(super) fn across_dot(&self) -> Option<(ProductionId, usize)> {
        let (mut open, mut leaves, mut dot) = (Vec::new(), 0, None);
        for &step in &self.steps {
            match (step, dot) {
                (Step::Open(production), _) => open.push((production, leaves)),
                (Step::Close, _) => drop(open.pop()),
                (Step::Dot, _) => dot = Some(leaves),
                (Step::Leaf(_), None) => leaves += 1,
                (Step::Leaf(_), Some(dot)) => return open.into_iter().rfind(|node| node.1 < dot),
            }
        }
        None
    }

    /// Checks that the steps form one derivation in `grammar`, in which the leaves before the `•`
    /// could be a parser's stack. If so, gives the root and the item at the `•`.
    pub(super) fn replay(&self, grammar: &Grammar) -> Option<(RuleId, Item)> {
        let (mut open, mut at_dot): (Vec<Item>, _) = (Vec::new(), None);
        for (number, &step) in self.steps.iter().enumerate() {
            let symbol = match step {
                Step::Open(production) => {
                    open.push(Item { production, dot: 0 });
                    continue;
                }
                Step::Dot if at_dot.is_some() => return None,
                Step::Dot => {
                    at_dot = Some(*open.last()?);
                    continue;
                }
                Step::Leaf(symbol) => symbol,
                Step::Close => {
                    let (item, at_dot) = (open.pop()?, at_dot?);
                    let rule = grammar.productions[item.production].rule;
                    if !grammar.rest(item).is_empty() {
                        return None;
                    } else if open.is_empty() {
                        return (number + 1 == self.steps.len()).then_some((rule, at_dot));
                    }
                    Symbol::Rule(rule)
                }
            };
            let parent = open.last_mut()?;
            if grammar.next_symbol(*parent) != Some(symbol) {
                return None;
            }
            parent.dot += 1;
        }
        None
    }
}

/// Input on which the parser cannot choose.
#[derive(Clone)]
pub struct Example {
    /// Both derivations have the same root and the same leaves, so the grammar is ambiguous.
    /// Otherwise they agree up to the `•` and, where the grammar allows, on the next terminal.
    pub unifying: bool,
    /// First the derivation that reduces at the `•`, then that of the rival item.
    pub derivations: [Derivation; 2],
}

impl Example {
    /// Whether both sides agree up to the `•` and on the terminal after it.
    pub(super) fn shares_lookahead(&self) -> bool {
        let (first, second) = (self.derivations[0].leaves(), self.derivations[1].leaves());
        let shared = first.iter().position(Option::is_none).map_or(0, |dot| dot + 2);
        self.unifying || first.len() >= shared && first.get(..shared) == second.get(..shared)
    }
}
