//! The textbook's LR driver, on the plain table.

use lr_core::automaton::StateId;
use lr_core::grammar::{Grammar, ProductionId, TerminalId};
use lr_core::table::{Action, Table};

/// All that can be seen of a parse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// Each reduction, with how many tokens had been read by then. The end counts as a token.
    pub reductions: Vec<(ProductionId, usize)>,
    /// The position of the token that was refused.
    pub error: Option<usize>,
    /// Settled conflicts made the parser reduce empty productions without end.
    pub endless: bool,
}

/// Parses `input` as the first start symbol, with default reductions.
pub fn run(grammar: &Grammar, table: &Table, input: &[TerminalId]) -> Run {
    let mut run = Run { reductions: Vec::new(), error: None, endless: false };
    let mut stack = vec![StateId(0)];
    let (mut position, mut read, mut height_at_shift) = (0, 0, 1);
    loop {
        let state = stack[stack.len() - 1];
        if !table.rows[state].eager {
            read = position + 1;
        }
        let terminal = input.get(position).copied().unwrap_or(TerminalId::END);
        run.endless = stack.len() > height_at_shift + table.states.len();
        match table.action_or_default(state, terminal) {
            Action::Accept => return run,
            Action::Shift(target) => {
                stack.push(target);
                (position, height_at_shift) = (position + 1, stack.len());
            }
            Action::Reduce(id) if !run.endless => {
                let production = &grammar.productions[id];
                stack.truncate(stack.len() - production.symbols.len());
                let beneath = &table.states[stack[stack.len() - 1]];
                stack.push(beneath.goto(production.rule).expect("a goto"));
                run.reductions.push((id, read));
            }
            Action::Reduce(_) | Action::Error => return Run { error: Some(position), ..run },
        }
    }
}

/// By brute force, the terminals that the parser takes after `prefix`: it parses anew for each.
pub fn expected(grammar: &Grammar, table: &Table, prefix: &[TerminalId]) -> Vec<TerminalId> {
    let taken = |&terminal: &TerminalId| {
        let input = [prefix, &[terminal]].concat();
        terminal != TerminalId::ERROR
            && run(grammar, table, &input).error.is_none_or(|at| at > prefix.len())
    };
    grammar.terminals.ids().filter(taken).collect()
}
