//! The loop behind `parse`.
//!
//! It checks nothing ahead, so a wrong token may cause reductions before it is refused. To say
//! exactly what was expected, the states are then put back as they were when that token was read.

use super::forked::{Resumed, explore};
use super::parser::Failure;
use super::tokens::{Counted, Tokens};
use crate::api::{ParseError, Span, Split, TokenItem};
use crate::driver::{
    Buffers, Carried, Checkpoint, Driver, Halt, Lexeme, Machine, PopResult, States, UndoLog,
};
use crate::hints::cold;
use crate::recogniser::{LazyMemo, Memo, Recogniser};
use crate::tables::{END, Tables};

/// Parses from the code `start`. `pop_result` pops the start symbol's value.
#[inline]
pub fn parse<M, I, X, T>(
    machine: M,
    start: u16,
    tokens: I,
    pop_result: PopResult<M::Types, T>,
) -> Result<T, ParseError<M::Location, X, M::Error>>
where
    M: Machine,
    I: IntoIterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    parse_from(machine, start, Counted::new(tokens.into_iter()), pop_result)
}

#[inline(always)]
pub(super) fn parse_from<M: Machine, I: Tokens<M>, T>(
    mut machine: M,
    start: u16,
    mut tokens: I,
    pop_result: PopResult<M::Types, T>,
) -> Result<T, Failure<M, I::Error>> {
    let (tables, mut buffers) = (machine.tables(), Buffers::new());
    let (mut states, mut stacks) = buffers.stacks(&machine, start);
    let (mut undo, memo) = (UndoLog::default(), &mut LazyMemo::default());
    let mut driver = Driver {
        machine: &mut machine,
        states: &mut states,
        stacks: &mut stacks,
        undo: &mut undo,
        memo,
    };
    let (terminal, span, checkpoint, outcome) = loop {
        if let Err(halt) = driver.reduce_eagerly() {
            return Err(halt.into_error(here(&driver, &tokens), tables.max_depth));
        }
        let checkpoint = driver.states.checkpoint();
        let (token, span) = match tokens.next(&mut driver) {
            Some(Split::Token(token, span)) => (token, span),
            other => {
                cold();
                let here = here(&driver, &tokens);
                if let Some(Split::Error(error, span)) = other {
                    return Err(ParseError::Lexer { span: span.unwrap_or(here), error });
                }
                match driver.reduce_for(END) {
                    Ok(code) if tables.accepts(code) => return Ok(pop_result(&mut stacks.values)),
                    Ok(code) if M::GLR && tables.fork(code).is_some() => {
                        let end =
                            Lexeme { terminal: END, carried: Carried::Nothing, span: here.clone() };
                        match explore(&mut driver, tokens, end).1? {
                            Resumed::Accepted => return Ok(pop_result(&mut stacks.values)),
                            _ => break (END, here, checkpoint, Ok(code)),
                        }
                    }
                    outcome => break (END, here, checkpoint, outcome),
                }
            }
        };
        let token = match M::shift_directly(&mut driver, token, &span) {
            Ok(Some(token)) => token,
            Ok(None) => continue,
            Err(halt) => return Err(halt.into_error(here(&driver, &tokens), tables.max_depth)),
        };
        let (terminal, payload) = driver.classify(token);
        let code = match driver.reduce_for(terminal) {
            Ok(code) if tables.shifts(code) => code,
            Ok(code) if M::GLR && tables.fork(code).is_some() => {
                let token =
                    Lexeme { terminal, carried: Carried::Payload(payload), span: span.clone() };
                let resumed;
                (tokens, resumed) = explore(&mut driver, tokens, token);
                match resumed? {
                    Resumed::Waiting => continue,
                    Resumed::Accepted => return Ok(pop_result(&mut stacks.values)),
                    Resumed::Refused => break (terminal, span, checkpoint, Ok(code)),
                }
            }
            outcome => break (terminal, span, checkpoint, outcome),
        };
        if let Err(halt) = M::shift::<true>(&mut driver, payload, code, span) {
            return Err(halt.into_error(here(&driver, &tokens), tables.max_depth));
        }
    };
    let previous_end = driver.stacks.spans.last_end.clone();
    let mut error = blame(tables, states, checkpoint, undo, terminal, span, outcome.err());
    if let ParseError::Unexpected { mismatch, .. } = &mut error {
        mismatch.diagnosis.previous_end = Some(previous_end);
    }
    // Rust leaks a return value if a destructor panics during the return, so the values are dropped
    // first.
    drop(stacks);
    Err(error)
}

/// The empty span after the last token.
#[inline(always)]
fn here<M: Machine>(driver: &Driver<'_, '_, M>, tokens: &impl Tokens<M>) -> Span<M::Location> {
    Span::empty_at(tokens.last_end().unwrap_or_else(|| driver.stacks.spans.last_end.clone()))
}

/// The error for a token that was refused, or whose reductions halted. If the token is wrong, a halt is
/// ignored and the token is reported, because a valid token might not have caused those reductions.
#[cold]
fn blame<L, X, A>(
    tables: &Tables,
    mut states: States<'_>,
    checkpoint: Checkpoint,
    mut undo: UndoLog,
    terminal: u16,
    span: Span<L>,
    halt: Option<Halt<L, A>>,
) -> ParseError<L, X, A> {
    states.restore(checkpoint, &mut undo);
    let (top, beneath, memo) = (states.top, states.beneath(), &mut Memo::default());
    let mut recogniser = Recogniser::new(tables, beneath, top as u16, memo);
    match halt {
        Some(halt) if recogniser.accepts(recogniser.home, terminal) => {
            halt.into_error(span, tables.max_depth)
        }
        _ => ParseError::Unexpected { span, mismatch: recogniser.mismatch(terminal) },
    }
}
