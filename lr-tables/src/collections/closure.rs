//! The closure of sets over a relation: `digraph` of DeRemer and Pennello, "Efficient Computation
//! of LALR(1) Look-Ahead Sets" (1982), with an explicit stack.
//!
//! It is Tarjan's search for strongly connected components, which unites the sets as it goes. Take the
//! edges `a → b`, `a → c` and `b → a`, and the sets `a = {1}`, `b = {2}` and `c = {3}`:
//!
//! ```text
//! enter a, then b    b reaches a, which is still open    b = {1, 2}, and b stays open
//! back in a          a takes the set of b                a = {1, 2}
//! enter c            c has no edges, and is done         c = {3}
//! back in a          a takes the set of c                a = {1, 2, 3}
//! leave a            a is the root of the component      b = {1, 2, 3}
//! ```

use super::BitMatrix;

const UNSEEN: usize = 0;
const DONE: usize = usize::MAX;

/// Adds to each row of `sets` every row that it reaches through `edges`, in time linear in the
/// edges: the members of a strongly connected component share one result.
pub fn close_over(edges: &[Vec<u32>], sets: &mut BitMatrix) {
    // `open` is the stack of nodes whose component is unfinished. For each of those, `low` is the
    // least height on that stack that the node is known to reach.
    let mut low: Box<[usize]> = vec![UNSEEN; edges.len()].into();
    let mut open: Vec<usize> = Vec::new();
    // The call stack of the depth-first search: each node, its height on `open`, and its next edge.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..edges.len() {
        if low[root] != UNSEEN || edges[root].is_empty() {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        path.push((root, open.len(), 0));
        'path: while let Some((node, height, mut edge)) = path.pop() {
            let targets: &[u32] = &edges[node];
            while edge < targets.len() {
                let target = targets[edge] as usize;
                if low[target] == UNSEEN {
                    open.push(target);
                    low[target] = open.len();
                    path.push((node, height, edge));
                    path.push((target, open.len(), 0));
                    continue 'path;
                }
                if low[target] < low[node] {
                    low[node] = low[target];
                }
                sets.union_rows(node, target);
                edge += 1;
            }
            if low[node] == height {
                while let Some(member) = open.pop() {
                    low[member] = DONE;
                    if member == node {
                        break;
                    }
                    sets.union_rows(member, node);
                }
            }
        }
    }
}
