//! Derivation trees, stored flat, and the check that one is true to its grammar.

use crate::grammar::{Grammar, ProductionId, Symbol};

/// A tree is its steps from left to right, as brackets would write it.
#[derive(Clone, Copy, Debug, PartialEq)]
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
#[derive(Clone, Debug, PartialEq)]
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
}

/// Input on which the parser cannot choose.
#[derive(Clone, Debug)]
pub struct Example {
    /// Both derivations have the same root and the same leaves, so the grammar is ambiguous.
    /// Otherwise they agree up to the `•` and, where the grammar allows, on the next terminal.
    pub unifying: bool,
    /// The one that reduces at the `•`, then its rival's.
    pub derivations: [Derivation; 2],
}
