//! Where `recover` gets its tokens. Only this part of it is compiled for each type of iterator.

use crate::api::{Span, Split, TokenItem};
use crate::driver::{Driver, Machine, Pending, States};
use crate::run::parser::{Failure, Lexeme, Parser};
use core::iter::{Enumerate, Fuse};
use core::mem;

pub(super) type ParserOf<M> = Parser<M, <M as Machine>::Types, <M as Machine>::Location>;
type Item<M, X> = Split<<M as Machine>::Token, <M as Machine>::Location, X>;

/// What comes next in the input.
pub(super) enum Next<M: Machine, X> {
    Token(Lexeme<M>),
    LexerError(X, Option<Span<M::Location>>),
    End,
}

impl<M: Machine, X> Next<M, X> {
    #[inline(always)]
    pub(super) fn classify(machine: &mut M, item: Option<Item<M, X>>) -> Self {
        match item {
            Some(Split::Token(token, span)) => {
                let (terminal, payload) = machine.classify(token);
                Self::Token(Lexeme { terminal, payload: Some(payload), span })
            }
            Some(Split::Error(error, span)) => Self::LexerError(error, span),
            None => Self::End,
        }
    }
}

pub(super) trait Source<M: Machine, X> {
    fn read(&mut self) -> Option<Item<M, X>>;

    /// Shifts tokens for as long as they are right. Gives how many it shifted, and what came then.
    fn feed(&mut self, parser: &mut ParserOf<M>) -> Result<(usize, Next<M, X>), Failure<M, X>>;
}

impl<M, I, X> Source<M, X> for Enumerate<Fuse<I>>
where
    M: Machine,
    I: Iterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    #[inline(always)]
    fn read(&mut self) -> Option<Item<M, X>> {
        self.next().map(|(index, item)| item.__split(index))
    }

    fn feed(&mut self, parser: &mut ParserOf<M>) -> Result<(usize, Next<M, X>), Failure<M, X>> {
        // As variables, the states can stay in registers.
        let mut states = mem::replace(&mut parser.states, States::on_heap(0));
        let Parser { machine, stacks, undo, .. } = parser;
        let mut driver = Driver { machine, states: &mut states, stacks, undo };
        let (mut pending, mut shifted) = (Pending::default(), 0);
        let outcome = loop {
            let (token, span) = match Source::<M, X>::read(self) {
                Some(Split::Token(token, span)) => (token, span),
                other => break Ok(Next::classify(driver.machine, other)),
            };
            let (terminal, payload) = driver.machine.classify(token);
            let Some(plan) = driver.plan(terminal, &mut pending) else {
                break Ok(Next::Token(Lexeme { terminal, payload: Some(payload), span }));
            };
            let code = match driver.commit(plan, &pending) {
                Ok(code) => code,
                Err(halt) => break Err(halt),
            };
            if let Err(halt) = M::shift::<true>(&mut driver, payload, code, span) {
                break Err(halt);
            }
            if let Err(halt) = driver.reduce_eagerly() {
                break Err(halt);
            }
            shifted += 1;
        };
        parser.states = states;
        outcome.map(|next| (shifted, next)).map_err(|halt| parser.error(halt, parser.here()))
    }
}
