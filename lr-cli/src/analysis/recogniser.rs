//! Tells which inputs a grammar's parser accepts. It runs the LR driver, or the GLR driver if the table
//! has forks.

use super::glr::{Fed, Graph};
use super::lr::Parser;
use super::winner;
use lr_core::automaton::StateId;
use lr_core::grammar::{ProductionId, TerminalId};
use lr_core::pipeline::Built;
use lr_core::table::Action;

pub enum Recogniser<'a> {
    Deterministic(Parser<'a>),
    Forking(Graph<'a>),
}

impl<'a> Recogniser<'a> {
    pub fn new(built: &'a Built, start: StateId) -> Self {
        match built.table.forks.is_empty() {
            true => Self::Deterministic(Parser::new(built, start)),
            false => Self::Forking(Graph::new(built, start)),
        }
    }

    /// Moves until `terminal` is shifted or accepted, and tells whether it was.
    pub fn feed(&mut self, terminal: TerminalId) -> bool {
        match self {
            Self::Deterministic(parser) => parser.feed(terminal, drop),
            Self::Forking(graph) => matches!(graph.feed(terminal), Fed::Shifted | Fed::Accepted(_)),
        }
    }

    pub fn can_take(&mut self, terminal: TerminalId) -> bool {
        match self {
            Self::Deterministic(parser) => parser.can_take(terminal),
            Self::Forking(graph) => graph.can_take(terminal),
        }
    }

    /// The productions that a parse of `sentence` reduces, or `None` if it is rejected or is a tie.
    pub fn parse(self, sentence: &[TerminalId]) -> Option<Vec<ProductionId>> {
        let mut graph = match self {
            Self::Deterministic(parser) => return parser.parse(sentence),
            Self::Forking(graph) => graph,
        };
        if !sentence.iter().all(|&terminal| graph.feed(terminal) == Fed::Shifted) {
            return None;
        }
        let Fed::Accepted(node) = graph.feed(TerminalId::END) else { return None };
        let winner = winner::find(&graph, node).filter(|winner| winner.tie.is_none())?;
        let reduced = |action| if let Action::Reduce(id) = action { Some(id) } else { None };
        Some(winner.moves.into_iter().filter_map(reduced).collect())
    }
}
