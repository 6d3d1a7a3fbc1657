//! The outermost node at which the two trees of a unifying example differ.

use crate::explain::{Example, Step};
use crate::grammar::ProductionId;
use std::ops::Range;

pub(in crate::explain) struct Parting {
    /// Each tree's production at that node, both of one rule. They are the same production if the
    /// trees only divide the leaves differently among its symbols.
    pub productions: [ProductionId; 2],
    /// The leaves that the node covers, not counting the `•`.
    pub leaves: Range<usize>,
    /// Each tree's productions from that node on, in preorder.
    pub below: [Vec<ProductionId>; 2],
}

/// A node, and the number of leaves before the end of each of its children.
struct Node {
    production: ProductionId,
    start: usize,
    ends: Vec<usize>,
}

impl Parting {
    pub fn of(example: &Example) -> Option<Self> {
        let [first, second] = [0, 1].map(|side| nodes(&example.derivations[side].steps));
        for (at, (a, b)) in first.iter().zip(&second).enumerate() {
            if (a.production, a.start, &a.ends) != (b.production, b.start, &b.ends) {
                let leaves = |node: &Node| node.start..*node.ends.last().unwrap_or(&node.start);
                let productions = [a.production, b.production];
                let below = [&first, &second]
                    .map(|all| all[at..].iter().map(|node| node.production).collect());
                return (leaves(a) == leaves(b)).then(|| Self {
                    productions,
                    leaves: leaves(a),
                    below,
                });
            }
        }
        None
    }
}

/// The nodes of a tree in preorder.
fn nodes(steps: &[Step]) -> Vec<Node> {
    let (mut nodes, mut open, mut leaves) = (Vec::new(), Vec::new(), 0);
    for &step in steps {
        match step {
            Step::Open(production) => {
                open.push(nodes.len());
                nodes.push(Node { production, start: leaves, ends: Vec::new() });
                continue;
            }
            Step::Dot => continue,
            Step::Leaf(_) => leaves += 1,
            Step::Close => drop(open.pop()),
        }
        if let Some(&parent) = open.last() {
            nodes[parent].ends.push(leaves);
        }
    }
    nodes
}
