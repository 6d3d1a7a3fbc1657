//! What `parse` does at a fork: it reads ahead until one reading is left, and then takes those tokens.

use super::parser::Failure;
use super::tokens::Tokens;
use crate::api::{ParseError, Span, Split};
use crate::driver::{Carried, Driver, Halt, Lexeme, Machine, States, too_ambiguous};
use crate::hints::cold;
use crate::recogniser::{Progress, Recogniser};
use crate::tables::END;
use core::mem;

pub(super) enum Resumed {
    /// The parser waits for the next token.
    Waiting,
    Accepted,
    /// No reading takes the token at the fork. Nothing has changed.
    Refused,
}

/// Follows the readings from a `token` whose action is a fork, until one is left.
///
/// The states and the tokens are moved into the slow path and out again. If it were given their
/// addresses, the main loop could not keep them in registers.
#[inline(always)]
pub(super) fn explore<M: Machine, I: Tokens<M>>(
    driver: &mut Driver<'_, '_, M>,
    mut tokens: I,
    token: Lexeme<M>,
) -> (I, Result<Resumed, Failure<M, I::Error>>) {
    cold();
    let Driver { machine, states, stacks, undo, memo } = driver;
    let mut moved = mem::replace(*states, States::on_heap(0));
    let resumed = read_ahead(
        Driver::<M> { machine, states: &mut moved, stacks, undo, memo },
        &mut tokens,
        token,
    );
    mem::forget(mem::replace(*states, moved));
    (tokens, resumed)
}

#[inline(never)]
fn read_ahead<M: Machine, I: Tokens<M>>(
    mut driver: Driver<'_, '_, M>,
    tokens: &mut I,
    mut token: Lexeme<M>,
) -> Result<Resumed, Failure<M, I::Error>> {
    let tables = driver.machine.tables();
    let tie = loop {
        let top = driver.states.top as u16;
        match driver.memo.get().explore_from_fork(
            tables,
            driver.states.beneath(),
            top,
            token.terminal,
        ) {
            Progress::Open => driver.machine.waiting().push(token),
            Progress::Decided(tie) => break tie,
            Progress::OutOfSteps => return Err(too_ambiguous(token.span)),
            Progress::TooDeep => return Err(Halt::TooDeep.into_error(token.span, tables.max_depth)),
            _ if !driver.memo.has_open_readings() => return Ok(Resumed::Refused),
            _ => {
                let previous_end = driver.last_end();
                let mut mismatch =
                    Recogniser::new(tables, driver.states.beneath(), top, driver.memo.get())
                        .mismatch(token.terminal);
                mismatch.diagnosis.previous_end = Some(previous_end);
                return Err(ParseError::Unexpected { span: token.span, mismatch });
            }
        }
        token = match tokens.next(&mut driver) {
            Some(Split::Token(token, span)) => {
                let (terminal, payload) = driver.classify(token);
                Lexeme { terminal, carried: Carried::Payload(payload), span }
            }
            other => {
                let here = Span::empty_at(tokens.last_end().unwrap_or_else(|| driver.last_end()));
                if let Some(Split::Error(error, span)) = other {
                    return Err(ParseError::Lexer { span: span.unwrap_or(here), error });
                }
                Lexeme { terminal: END, carried: Carried::Nothing, span: here }
            }
        };
    };
    let end = (token.terminal == END).then(|| token.span.clone());
    driver.machine.waiting().extend(end.is_none().then_some(token));
    if let Some(tie) = tie {
        return Err(driver.ambiguity(tie).into_error());
    }
    driver.replay_inline()?;
    let Some(end) = end else { return Ok(Resumed::Waiting) };
    driver.reduce_slowly(END).map_err(|halt| halt.into_error(end, tables.max_depth))?;
    Ok(Resumed::Accepted)
}
