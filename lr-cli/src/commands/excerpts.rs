//! The part of a stack or of the input that a row of a trace has room for.

use lr_core::automaton::StateId;
use lr_core::grammar::{Grammar, Symbol, TerminalId};

/// The most symbols that a row shows of the stack, and of the input.
pub const WINDOW: usize = 12;

/// Like `0 T 3 "*" 8`.
pub fn stack_text(grammar: &Grammar, start: StateId, stack: &[(Symbol, StateId)]) -> String {
    let hidden = stack.len().saturating_sub(WINDOW);
    let mut text = if hidden == 0 { start.0.to_string() } else { "…".to_owned() };
    for &(symbol, state) in &stack[hidden..] {
        text += &format!(" {} {}", grammar.name(symbol), state.0);
    }
    text
}

pub fn input_text(grammar: &Grammar, rest: &[TerminalId]) -> String {
    window(rest.iter().map(|&terminal| grammar.terminals[terminal].name.as_str()))
}

pub fn window<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = (names.len() > WINDOW).then_some("…");
    names.take(WINDOW).chain(more).collect::<Vec<_>>().join(" ")
}
