//! The loop behind `parse`.
//!
//! It reduces by default and checks nothing ahead, so a wrong token may cause reductions before it
//! is refused. To say exactly what was expected, the state stack is then put back as it was when
//! that token was read.
//!
//! Mispredicted branches are most of a parser's time. So each reduction finds the next move before
//! it jumps to its action: the lookups then overlap with the recovery from that jump.

use crate::extents::Extents;
use crate::input::Split;
use crate::machine::{Halt, Machine, Stacks, Taken};
use crate::moves::Moves;
use crate::probe::Probe;
use crate::stack::{Buffer, Stack};
use crate::states::{Mark, Spare, States, Undo};
use crate::support::{broken, cold, fence, rarely};
use crate::tables::END;
use crate::{ParseError, TokenItem};
use core::hint::black_box;

type Failure<M, X> = ParseError<<M as Machine>::Location, X, <M as Machine>::Error>;

/// Parses from the code `start`, and gives the start symbol's value if it has one.
#[inline]
pub fn parse<M, I, X>(
    mut machine: M,
    start: u16,
    tokens: I,
) -> Result<Option<M::Value>, Failure<M, X>>
where
    M: Machine,
    I: IntoIterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    let (tables, mut tokens) = (machine.tables(), tokens.into_iter());
    let (eager, reduce) = (usize::from(tables.eager), usize::from(tables.reduce));
    let (error, limit) = (usize::from(tables.error), tables.max_depth);
    // These are separate variables, so that one whose address is taken keeps no other in memory.
    let (mut for_values, mut for_extents) = (Buffer::<1024>::new(), Buffer::<1024>::new());
    let (mut for_states, mut spare, mut undo) = ([0; 64], Spare::default(), Undo::default());
    let mut stacks = Stacks {
        values: Stack::starting_in(&mut for_values),
        extents: Extents(Stack::starting_in(&mut for_extents)),
    };
    let states = States::new(&mut for_states, &mut spare, stacks.capacity(M::SPANS).min(limit));
    let mut moves = Moves::<M>::new(start, states, &mut stacks);
    // Tests against constants would be joined in the jump that they are to avoid.
    let likely = if M::LIKELY[0] == END { M::LIKELY } else { black_box(M::LIKELY) };
    let mut index = 0;
    loop {
        let due = moves.top >= eager;
        if (if M::HAS_SHORTCUTS { rarely(due) } else { due })
            && (moves.states.has_room() || tables.reduction_at(moves.top - eager).length != 0)
        {
            machine.settle(&mut moves).map_err(Halt::into_error)?;
            continue;
        }
        if due || !moves.states.has_room() {
            cold();
            // What lives across a call, however rare, tends to lose its register for the whole
            // loop. So these are put in memory for the call.
            let mut parked = (tokens, index, moves.top, moves.states.depth);
            black_box(&mut parked);
            let grown = moves.grow(limit);
            (tokens, index, moves.top, moves.states.depth) = parked;
            if !grown {
                return Err(ParseError::TooDeep { span: moves.here::<I::Item>(index), limit });
            }
            continue;
        }

        let read = Mark { top: moves.top as u16, depth: moves.states.depth, index };
        let token = match tokens.next().map(|item| item.__split(index)) {
            Some(Split::Token(token, span)) => {
                index = index.wrapping_add(1);
                // A `match` that gives only numbers compiles to a lookup, and one that also gives
                // values to a jump. With the number at hand, few cases of that jump remain.
                let column = if M::MATCHES_TWICE { machine.column(&token) } else { END };
                if M::MATCHES_TWICE {
                    fence();
                }
                macro_rules! try_likely {
                    ($($n:literal)*) => {$(
                        if const { M::MATCHES_TWICE && M::LIKELY[$n] != END } && column == likely[$n] {
                            // Out of line, so that the other tests need no jump.
                            cold();
                            fence();
                            let code = moves.action(&machine, M::LIKELY[$n]);
                            if code < eager {
                                let (terminal, valued) = machine.classify(token, moves.stacks);
                                if terminal != M::LIKELY[$n] {
                                    broken();
                                }
                                moves.shift(code, Taken { terminal, valued, span });
                                continue;
                            }
                        }
                    )*};
                }
                try_likely!(0 1 2);
                let (known, valued) = machine.classify(token, moves.stacks);
                let terminal = if M::MATCHES_TWICE { column } else { known };
                match machine.shortcut(known, Taken { terminal, valued, span }, &mut moves) {
                    Ok(None) => continue,
                    Ok(Some(token)) => token,
                    Err(halt) => return Err(halt.into_error()),
                }
            }
            Some(Split::Error(error, span)) => {
                cold();
                let span = span.unwrap_or_else(|| moves.here::<I::Item>(index));
                return Err(ParseError::Lexer { span, error });
            }
            None => {
                cold();
                Taken { terminal: END, valued: false, span: moves.here::<I::Item>(index) }
            }
        };

        let mut code = moves.action(&machine, token.terminal);
        if code >= reduce {
            let value = if token.valued { moves.stacks.pop() } else { None };
            let outcome = loop {
                if code >= error {
                    cold();
                    if code > error {
                        return Ok(moves.stacks.pop());
                    }
                    break Err(None);
                }
                let (number, depth) = (code - reduce, moves.states.depth);
                let reduction = tables.reduction_at(number);
                if tables.undoes && reduction.length == 0 {
                    if depth < read.depth {
                        undo.save(read.index, depth, moves.states.slots[depth]);
                    }
                    moves.goto(tables, reduction);
                    if !moves.states.has_room() && !moves.grow(limit) {
                        break Err(Some(Halt::TooDeep(token.span.clone(), limit)));
                    }
                } else {
                    moves.top = tables.goto_from(moves.states.pop(reduction.length - 1), reduction);
                }
                code = tables.action_after(moves.top, token.terminal);
                if let Err(halt) =
                    moves.stacks.reduce(&mut machine, number as u16, reduction.length)
                {
                    break Err(Some(halt));
                }
                if code < reduce {
                    break Ok(());
                }
            };
            if let Err(halt) = outcome {
                let beneath = undo.restore(read, moves.states.slots);
                return Err(blame(Probe { tables, beneath, top: read.top }, token, halt));
            }
            if let Some(value) = value {
                moves.stacks.push(value);
            }
        }
        moves.shift(code, token);
        machine.after_shift(&mut moves).map_err(Halt::into_error)?;
    }
}

/// The error for a token that was refused, or whose reductions halted. Those that were made only
/// because the token is wrong are not to blame.
#[cold]
#[inline(always)]
fn blame<L, X, A>(
    probe: Probe<'_>,
    token: Taken<L>,
    halt: Option<Halt<L, A>>,
) -> ParseError<L, X, A> {
    match halt {
        Some(halt) if probe.accepts(token.terminal) => halt.into_error(),
        _ => ParseError::Unexpected { span: token.span, mismatch: probe.mismatch(token.terminal) },
    }
}
