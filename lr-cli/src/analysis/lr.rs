//! The textbook's LR driver, a move at a time. It has no default reductions and no recovery.

use lr_core::automaton::StateId;
use lr_core::grammar::{ProductionId, Symbol, TerminalId};
use lr_core::pipeline::Built;
use lr_core::table::Action;

/// The most reductions between two shifts. Settled conflicts can make a parser reduce for ever, and
/// a small grammar can have an empty sentence with an enormous tree.
pub const MAX_REDUCTIONS: usize = 20_000;

pub struct Parser<'a> {
    built: &'a Built,
    start: StateId,
    pub stack: Vec<(Symbol, StateId)>,
}

impl<'a> Parser<'a> {
    pub fn new(built: &'a Built, start: StateId) -> Self {
        Self { built, start, stack: Vec::new() }
    }

    pub fn state(&self) -> StateId {
        self.stack.last().map_or(self.start, |top| top.1)
    }

    /// Makes the table's move on `lookahead`, and returns it.
    fn step(&mut self, lookahead: TerminalId) -> Action {
        let action = self.built.table.action(self.state(), lookahead);
        self.make(action, lookahead);
        action
    }

    /// Makes one move. `action` must be in the table's cell for the current state and `lookahead`.
    pub fn make(&mut self, action: Action, lookahead: TerminalId) {
        let Built { grammar, table, .. } = self.built;
        match action {
            Action::Shift(target) => self.stack.push((Symbol::Terminal(lookahead), target)),
            Action::Reduce(id) => {
                let production = &grammar.productions[id];
                self.stack.truncate(self.stack.len() - production.symbols.len());
                let target = table.states[self.state()].goto(production.rule);
                let target = target.expect("the state under a handle predicts its rule");
                self.stack.push((Symbol::Rule(production.rule), target));
            }
            Action::Accept | Action::Error => {}
        }
    }

    /// Moves until `terminal` is shifted or accepted, and tells whether it was.
    pub fn feed(&mut self, terminal: TerminalId, mut reduced: impl FnMut(ProductionId)) -> bool {
        for _ in 0..MAX_REDUCTIONS {
            match self.step(terminal) {
                Action::Reduce(production) => reduced(production),
                action => return action != Action::Error,
            }
        }
        false
    }

    /// Whether [`Self::feed`] would succeed. It does not copy the stack, which may be deep.
    pub fn can_take(&self, terminal: TerminalId) -> bool {
        let Built { grammar, table, .. } = self.built;
        let (mut kept, mut pushed, mut state) = (&self.stack[..], Vec::new(), self.state());
        for _ in 0..MAX_REDUCTIONS {
            let production = match table.action(state, terminal) {
                Action::Reduce(id) => &grammar.productions[id],
                action => return action != Action::Error,
            };
            let own = production.symbols.len().min(pushed.len());
            pushed.truncate(pushed.len() - own);
            kept = &kept[..kept.len() - (production.symbols.len() - own)];
            let below = pushed.last().copied().or(kept.last().map(|top| top.1));
            let target = table.states[below.unwrap_or(self.start)].goto(production.rule);
            state = target.expect("the state under a handle predicts its rule");
            pushed.push(state);
        }
        false
    }

    /// The productions that a parse of `sentence` reduces, or `None` if it is rejected.
    pub fn parse(mut self, sentence: &[TerminalId]) -> Option<Vec<ProductionId>> {
        let mut reduced = Vec::new();
        let mut input = sentence.iter().chain([&TerminalId::END]);
        input.all(|&terminal| self.feed(terminal, |id| reduced.push(id))).then_some(reduced)
    }
}
