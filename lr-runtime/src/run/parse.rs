//! The loop behind `parse`.
//!
//! It checks nothing ahead, so a wrong token may cause reductions before it is refused. To say
//! exactly what was expected, the states are then put back as they were when that token was read.

use crate::api::{ParseError, Span, Split, TokenItem};
use crate::driver::{Buffers, Checkpoint, Driver, Halt, Machine, StacksOf, States, Take, UndoLog};
use crate::hints::cold;
use crate::recogniser::{Memo, Recogniser};
use crate::tables::{END, Tables};

/// Parses from the code `start`. `take` pops the start symbol's value.
#[inline]
pub fn parse<M, I, X, T>(
    mut machine: M,
    start: u16,
    tokens: I,
    take: Take<M::Types, T>,
) -> Result<T, ParseError<M::Location, X, M::Error>>
where
    M: Machine,
    I: IntoIterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    let (tables, mut tokens, mut buffers) = (machine.tables(), tokens.into_iter(), Buffers::new());
    let (mut states, mut stacks) = buffers.stacks(&machine, start);
    let (mut undo, mut index) = (UndoLog::default(), 0);
    let mut driver =
        Driver { machine: &mut machine, states: &mut states, stacks: &mut stacks, undo: &mut undo };
    let here = |driver: &Driver<'_, '_, M>, index| {
        let end = I::Item::__end_before(index);
        Span::empty_at(end.unwrap_or_else(|| driver.stacks.spans.last_end.clone()))
    };
    let halt = loop {
        if let Err(halt) = driver.reduce_eagerly() {
            break halt;
        }
        let (token, span) = match tokens.next().map(|item| item.__split(index)) {
            Some(Split::Token(token, span)) => (token, span),
            Some(Split::Error(error, span)) => {
                cold();
                return Err(ParseError::Lexer {
                    span: span.unwrap_or_else(|| here(&driver, index)),
                    error,
                });
            }
            None => {
                cold();
                let end = here(&driver, index);
                return finish(machine, states, stacks, end, take);
            }
        };
        index = index.wrapping_add(1);
        let (terminal, payload) = driver.classify(token);
        let checkpoint = driver.states.checkpoint();
        match driver.reduce_for(terminal, Driver::act) {
            Ok(code) if tables.shifts(code) => {
                if let Err(halt) = M::shift::<true>(&mut driver, payload, code, span) {
                    break halt;
                }
            }
            outcome => {
                return Err(blame(tables, states, checkpoint, undo, terminal, span, outcome.err()));
            }
        }
    };
    Err(halt.into_error(here(&driver, index), tables.max_depth))
}

/// Takes the end of the input. It is given the parser's parts and not their addresses, so that the
/// loop can keep them in registers.
#[inline(never)]
fn finish<'a, M: Machine, X, T>(
    mut machine: M,
    mut states: States<'a>,
    mut stacks: StacksOf<'a, M>,
    end: Span<M::Location>,
    take: Take<M::Types, T>,
) -> Result<T, ParseError<M::Location, X, M::Error>> {
    let (tables, checkpoint, mut undo) =
        (machine.tables(), states.checkpoint(), UndoLog::default());
    let mut driver =
        Driver { machine: &mut machine, states: &mut states, stacks: &mut stacks, undo: &mut undo };
    match driver.reduce_for(END, Driver::act) {
        Ok(code) if tables.accepts(code) => Ok(take(&mut stacks.values)),
        outcome => Err(blame(tables, states, checkpoint, undo, END, end, outcome.err())),
    }
}

/// The error for a token that was refused, or whose reductions halted. Those that were made only
/// because the token is wrong are not to blame.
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
