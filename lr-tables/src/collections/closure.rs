//! The closure of sets over a relation: `digraph` of DeRemer and Pennello, "Efficient Computation
//! of LALR(1) Look-Ahead Sets" (1982), with an explicit stack.

use super::BitMatrix;

const UNSEEN: usize = 0;
const DONE: usize = usize::MAX;

/// Adds to each row of `sets` every row that it reaches through `edges`, in time linear in the
/// edges: the members of a strongly connected component share one result.
pub fn close_over(edges: &[Vec<u32>], sets: &mut BitMatrix) {
    // For an open node, the least height on `open` that it is known to reach.
    let mut low: Box<[usize]> = vec![UNSEEN; edges.len()].into();
    let mut open: Vec<usize> = Vec::new();
    // The node, its height on `open`, and its next edge.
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
