//! Picks the winning reading out of a [`Graph`], by priority.

use super::glr::Graph;
use super::lr::MAX_REDUCTIONS;
use lr_core::table::Action;

pub struct Winner {
    /// The winning reading's shifts and reductions, in order.
    pub moves: Vec<Action>,
    /// The first edge of its tree, from the root down, whose two best derivations have equal rank.
    pub tie: Option<usize>,
}

enum Task {
    Open(usize),
    Make(Action),
}

/// The moves that build the stack under `node`. `None` if they are over the limit: the graph shares
/// empty trees, so a small one can stand for very many moves.
pub fn find(graph: &Graph<'_>, node: usize) -> Option<Winner> {
    let mut pending = Vec::from_iter(graph.stack(node).map(Task::Open));
    let (mut moves, mut tie, mut limit) = (Vec::new(), None, MAX_REDUCTIONS);
    while let Some(task) = pending.pop() {
        match task {
            Task::Make(_) if moves.len() >= limit => return None,
            Task::Make(action) => moves.push(action),
            Task::Open(id) => {
                let edge = &graph.edges[id];
                let Some((best, others)) = edge.derivations.split_first() else {
                    moves.push(Action::Shift(graph.nodes[edge.above].state));
                    limit = moves.len() + MAX_REDUCTIONS;
                    continue;
                };
                if others.first().is_some_and(|other| other.rank == best.rank) {
                    tie.get_or_insert(id);
                }
                pending.push(Task::Make(Action::Reduce(best.production)));
                pending.extend(best.children.iter().map(|&child| Task::Open(child)));
            }
        }
    }
    Some(Winner { moves, tie })
}
