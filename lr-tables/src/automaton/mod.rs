//! Takes a [`Grammar`]; gives its item sets, with the lookaheads of the chosen algorithm.
//!
//! Conflicts are left as they are: [`crate::table`] settles them.

mod annotation;
mod flow;
mod ielr;
mod lalr;
mod lr0;
mod lr1;
mod states;
mod too_large;

pub(crate) use states::predecessors;
pub use states::{Automaton, Reduction, State, StateId};
pub use too_large::TooLarge;

use crate::grammar::{Grammar, ProductionId, Sets, TerminalSet};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Algorithm {
    Lr0,
    Slr,
    #[default]
    Lalr,
    Ielr,
    Lr1,
}

impl Algorithm {
    /// Weakest first.
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// As written in `#[algorithm(…)]`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
        }
    }
}

impl Automaton {
    pub fn new(grammar: &Grammar, sets: &Sets, algorithm: Algorithm) -> Result<Self, TooLarge> {
        let mut automaton = lr0::item_sets(grammar, sets)?;
        match algorithm {
            Algorithm::Lr0 => {
                let mut all = grammar.empty_terminal_set();
                for terminal in grammar.terminals.ids() {
                    all.insert(terminal);
                }
                automaton.set_lookaheads(|_| all.clone());
            }
            Algorithm::Slr => {
                let follow = sets.follow(grammar);
                automaton.set_lookaheads(|id| follow[grammar.productions[id].rule].clone());
            }
            Algorithm::Lalr => lalr::add_lookaheads(grammar, sets, &mut automaton),
            Algorithm::Ielr => {
                lalr::add_lookaheads(grammar, sets, &mut automaton);
                return ielr::split(grammar, sets, automaton);
            }
            Algorithm::Lr1 => return lr1::split(grammar, sets, automaton.states.values()),
        }
        Ok(automaton)
    }

    fn set_lookaheads(&mut self, lookaheads: impl Fn(ProductionId) -> TerminalSet) {
        for state in self.states.values_mut() {
            for reduction in &mut state.reductions {
                reduction.lookaheads = lookaheads(reduction.production);
            }
        }
    }
}
