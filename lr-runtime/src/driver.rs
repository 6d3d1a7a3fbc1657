//! The loop behind `parse`.
//!
//! It reduces by default and checks nothing ahead, so a wrong token may cause reductions before it
//! is refused. To say exactly what was expected, the state stack is then put back as it was when
//! that token was read.

use crate::extents::Extents;
use crate::input::Split;
use crate::machine::{Machine, Stacks};
use crate::probe::Probe;
use crate::stack::{Buffer, Stack};
use crate::states::States;
use crate::tables::{END, Tables};
use crate::{ParseError, Span, TokenItem};
use alloc::vec::Vec;

type Failure<M, X> = ParseError<<M as Machine>::Location, X, <M as Machine>::Error>;

/// Parses from the code `start`, and gives the start symbol's value if it has one.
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
    let mut buffers =
        (Buffer::<1024>::new(), Buffer::<1024>::new(), Buffer::<128>::new(), Buffer::<128>::new());
    let mut stacks = Stacks {
        values: Stack::starting_in(&mut buffers.0),
        extents: Extents(Stack::starting_in(&mut buffers.1)),
    };
    let mut states = States::new(Stack::starting_in(&mut buffers.2));
    let mut overwritten = Stack::starting_in(&mut buffers.3);
    // Without a stack of spans, where the last token ends.
    let mut last_end = M::Location::default();
    let (mut code, mut index) = (start, 0);
    let too_deep = |span| ParseError::TooDeep { span, limit: tables.max_depth };
    macro_rules! here {
        () => {
            Span::empty_at(if M::SPANS { stacks.extents.end() } else { last_end.clone() })
        };
    }
    loop {
        while code >= tables.eager {
            let number = code - tables.eager;
            let reduction = tables.reduction(number);
            let Ok(target) = states.reduce(code, reduction, tables) else {
                return Err(too_deep(here!()));
            };
            code = target;
            if let Err(error) = machine.act(number, &mut stacks) {
                let span = stacks.span(reduction.length, 0..reduction.length);
                return Err(ParseError::Action { span, error });
            }
            if M::SPANS {
                stacks.extents.reduce(reduction.length);
            }
        }

        let ((terminal, value), span) = match tokens.next().map(|item| item.split(index)) {
            Some(Split::Token(token, span)) => (machine.classify(token), span),
            Some(Split::Error(error, span)) => {
                return Err(ParseError::Lexer { span: span.unwrap_or_else(|| here!()), error });
            }
            None => ((END, None), here!()),
        };
        let read = Mark { top: code, depth: states.depth, index };
        let mut top = code;
        code = tables.action(top, terminal);
        while code >= tables.reduce {
            if code > tables.error {
                return Ok(stacks.pop());
            } else if code == tables.error {
                let beneath = read.restore(states.slots.items(), overwritten.items());
                let mismatch = read.probe(tables, &beneath).mismatch(terminal);
                return Err(ParseError::Unexpected { span, mismatch });
            }
            let number = code - tables.reduce;
            let reduction = tables.reduction(number);
            if reduction.length == 0 && states.depth < read.depth {
                if overwritten.items().last().is_some_and(|old: &Slot| old.index != index) {
                    overwritten.truncate(0);
                }
                let (depth, state) = (states.depth, states.slots.items()[states.depth]);
                overwritten.push(Slot { index, depth, state });
            }
            let Ok(target) = states.reduce(top, reduction, tables) else {
                return Err(too_deep(span));
            };
            (top, code) = (target, tables.action_after_goto(target, terminal));
            if let Err(error) = machine.act(number, &mut stacks) {
                // An action that ran only because the token is wrong is not to blame.
                let beneath = read.restore(states.slots.items(), overwritten.items());
                let probe = read.probe(tables, &beneath);
                return Err(if probe.accepts(terminal) {
                    let span = stacks.span(reduction.length, 0..reduction.length);
                    ParseError::Action { span, error }
                } else {
                    ParseError::Unexpected { span, mismatch: probe.mismatch(terminal) }
                });
            }
            if M::SPANS {
                stacks.extents.reduce(reduction.length);
            }
        }

        if states.push(top, tables).is_err() {
            return Err(too_deep(span));
        }
        if let Some(value) = value {
            stacks.push(value);
        }
        if M::SPANS {
            stacks.extents.push(span);
        } else {
            last_end = span.end;
        }
        index = index.wrapping_add(1);
    }
}

/// The parser as it was when it read the token at `index`.
#[derive(Clone, Copy)]
struct Mark {
    top: u16,
    depth: usize,
    index: usize,
}

/// What an empty production overwrote while the token at `index` waited.
struct Slot {
    index: usize,
    depth: usize,
    state: u16,
}

impl Mark {
    #[cold]
    fn restore(self, slots: &[u16], overwritten: &[Slot]) -> Vec<u16> {
        let mut beneath = slots[..self.depth].to_vec();
        for old in overwritten.iter().rev().filter(|old| old.index == self.index) {
            beneath[old.depth] = old.state;
        }
        beneath
    }

    #[inline(always)]
    fn probe<'a>(self, tables: &'a Tables, beneath: &'a [u16]) -> Probe<'a> {
        Probe { tables, beneath, top: self.top }
    }
}
