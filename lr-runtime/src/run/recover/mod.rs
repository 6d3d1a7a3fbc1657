//! The loop behind `recover`. At a wrong token it tries, in this order:
//!
//! 1. an `error` alternative ([`skip::catch`]),
//! 2. a cheapest repair ([`search`]),
//! 3. skipping to where it can go on ([`PanicMode`]), or at the end of the input, closing what is
//!    open ([`completion`]).
//!
//! Each of them lets the parser take the token that it is then at, so it never loops.

mod source;
#[cfg(test)]
mod tests;

use super::parser::{Failure, Lexeme, Parser};
use crate::api::{ParseError, Recovered, Span, TokenItem};
use crate::driver::{Machine, PopResult};
use crate::repair::costs::{Budget, Costs};
use crate::repair::edits::{self, Repair};
use crate::repair::lookahead::Lookahead;
use crate::repair::skip::{self, PanicMode};
use crate::repair::{MAX_ERRORS, ON_TRACK, completion, search};
use crate::tables::END;
use alloc::vec::Vec;
use source::{Next, ParserOf, Source};

/// Parses from the code `start`. `pop_result` pops the start symbol's value.
pub fn recover<M, I, X, T>(
    machine: M,
    start: u16,
    tokens: I,
    pop_result: PopResult<M::Types, T>,
) -> Recovered<T, M::Location, X, M::Error>
where
    M: Machine,
    I: IntoIterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    let mut source = tokens.into_iter().fuse().enumerate();
    let mut recovery = Recovery::new(machine, start, &mut source);
    let value = recovery.run().then(|| pop_result(&mut recovery.parser.stacks.values));
    Recovered { value, errors: recovery.errors }
}

struct Recovery<'a, M: Machine, X> {
    parser: ParserOf<M>,
    source: &'a mut dyn Source<M, X>,
    lookahead: Lookahead<M::Token, M::Location, X>,
    /// Where the last item of the input ends, whether it was shifted or dropped.
    last_end: M::Location,
    errors: Vec<Failure<M, X>>,
    /// After `error`, how many terminals must be shifted before a wrong one is reported.
    quiet: usize,
    costs: Costs,
    budget: Budget,
}

/// The error is one that ends the parse.
type Fallible<M, X, T = ()> = Result<T, Failure<M, X>>;

impl<'a, M: Machine, X> Recovery<'a, M, X> {
    fn new(machine: M, start: u16, source: &'a mut dyn Source<M, X>) -> Self {
        Self {
            parser: Parser::new(machine, start),
            source,
            lookahead: Lookahead::new(),
            last_end: M::Location::default(),
            errors: Vec::new(),
            quiet: 0,
            costs: Costs::EMPTY,
            budget: Budget::FULL,
        }
    }

    /// Tells whether the parser came to accept.
    fn run(&mut self) -> bool {
        self.try_run().unwrap_or_else(|error| {
            self.errors.push(error);
            false
        })
    }

    fn try_run(&mut self) -> Fallible<M, X, bool> {
        self.reduce_eagerly()?;
        let mut token = self.advance()?;
        loop {
            if !self.parser.accepts(token.terminal) {
                let Some(next) = self.mend(token)? else { return Ok(false) };
                token = next;
            } else if token.terminal == END {
                return self.parser.reduce_for(END, &token.span).map(|_| true);
            } else {
                self.shift(token)?;
                self.count_shifted(1);
                token = self.advance()?;
            }
        }
    }

    /// As [`Self::read`], but first shifts the tokens that need no care.
    fn advance(&mut self) -> Fallible<M, X, Lexeme<M>> {
        if !self.lookahead.is_empty() {
            return self.read();
        }
        // This also forgets the terminals that the last search saw.
        self.lookahead.pop();
        let (shifted, next) = self.source.feed(&mut self.parser)?;
        if shifted > 0 {
            self.last_end = self.parser.here().end;
            self.count_shifted(shifted);
        }
        self.screen(next)?.map_or_else(|| self.read(), Ok)
    }

    fn count_shifted(&mut self, terminals: usize) {
        self.quiet = self.quiet.saturating_sub(terminals);
        self.budget.earn(terminals);
    }

    /// The next token that is a terminal. What comes before it is reported.
    fn read(&mut self) -> Fallible<M, X, Lexeme<M>> {
        loop {
            let item = self.lookahead.pop().or_else(|| self.source.read());
            let next = Next::classify(&mut self.parser.machine, item);
            if let Some(token) = self.screen(next)? {
                return Ok(token);
            }
        }
    }

    /// Reports and drops what is no terminal.
    fn screen(&mut self, next: Next<M, X>) -> Fallible<M, X, Option<Lexeme<M>>> {
        let tables = self.parser.machine.tables();
        let error = match next {
            Next::End => {
                return Ok(Some(Lexeme { terminal: END, payload: None, span: self.here() }));
            }
            Next::Token(token) if tables.terminal(token.terminal).is_some() => {
                return Ok(Some(token));
            }
            Next::Token(Lexeme { terminal, span, .. }) => {
                let mut error = self.parser.refusal(terminal, span.clone());
                let repairs = [Repair::Delete(terminal)];
                edits::attach(&mut error, tables, &repairs, &self.last_end, &[span]);
                error
            }
            Next::LexerError(error, span) => {
                ParseError::Lexer { span: span.unwrap_or_else(|| self.here()), error }
            }
        };
        self.last_end = error.span().end;
        self.report(error).map(|()| None)
    }

    fn here(&self) -> Span<M::Location> {
        Span::empty_at(self.last_end.clone())
    }

    fn reduce_eagerly(&mut self) -> Fallible<M, X> {
        self.parser.reduce_eagerly().map_err(|halt| self.parser.error(halt, self.here()))
    }

    /// Takes a token that is accepted.
    fn shift(&mut self, token: Lexeme<M>) -> Fallible<M, X> {
        self.last_end = token.span.end.clone();
        self.parser.shift(token)
    }

    fn report(&mut self, error: Failure<M, X>) -> Fallible<M, X> {
        if self.errors.len() == MAX_ERRORS {
            return Err(ParseError::TooManyErrors { span: error.span(), limit: MAX_ERRORS });
        }
        self.errors.push(error);
        Ok(())
    }

    /// Drops a token, and reads the next.
    fn discard(&mut self, token: Lexeme<M>) -> Fallible<M, X, Lexeme<M>> {
        self.last_end = token.span.end;
        self.read()
    }

    /// Deals with a wrong token. Gives the token to go on with, if there is a way on.
    fn mend(&mut self, token: Lexeme<M>) -> Fallible<M, X, Option<Lexeme<M>>> {
        let reported = self.quiet == 0;
        if reported {
            let error = self.parser.refusal(token.terminal, token.span.clone());
            self.report(error)?;
        }
        if let Some(height) = skip::catch(self.parser.recogniser().0, token.terminal) {
            self.quiet = ON_TRACK;
            return self.use_error_alternative(token, height).map(Some);
        }
        self.quiet = 0;

        let (recogniser, machine) = self.parser.recogniser();
        self.costs.fill(recogniser.tables, &|terminal| machine.insertion(terminal));
        let mut input = |position| {
            self.lookahead.terminal(machine, || self.source.read(), token.terminal, position)
        };
        match search::cheapest(recogniser, &self.costs, &mut input, &mut self.budget) {
            Some(repairs) => self.apply(token, &repairs, reported).map(Some),
            None if token.terminal == END => self.complete(token, reported),
            None => match self.skip(token)? {
                end if end.terminal == END => self.complete(end, false),
                token => Ok(Some(token)),
            },
        }
    }

    /// As yacc: makes the default reductions, pops to `height`, and skips what cannot follow.
    fn use_error_alternative(
        &mut self,
        mut token: Lexeme<M>,
        height: usize,
    ) -> Fallible<M, X, Lexeme<M>> {
        self.parser.reduce_for(token.terminal, &token.span)?;
        let mut skipped: Option<Span<M::Location>> = None;
        while token.terminal != END
            && !skip::follows_error(self.parser.recogniser().0, height, token.terminal)
        {
            let Span { start, end } = token.span.clone();
            skipped = Some(Span { start: skipped.map_or(start, |span| span.start), end });
            token = self.discard(token)?;
        }
        self.parser.shift_error(height, skipped);
        self.reduce_eagerly().map(|()| token)
    }

    /// Drops tokens and symbols until the parser can go on, or the input ends.
    fn skip(&mut self, mut token: Lexeme<M>) -> Fallible<M, X, Lexeme<M>> {
        let mut panic_mode = PanicMode::new(self.parser.machine.tables());
        while token.terminal != END {
            let (recogniser, machine) = self.parser.recogniser();
            let mut input = |position| {
                self.lookahead.terminal(machine, || self.source.read(), token.terminal, position)
            };
            if let Some(height) = panic_mode.find(recogniser, &mut input) {
                self.parser.unwind(height);
                break;
            }
            token = self.discard(token)?;
        }
        Ok(token)
    }

    /// Closes what is open at the `end`, and drops what cannot be closed.
    fn complete(&mut self, end: Lexeme<M>, tell: bool) -> Fallible<M, X, Option<Lexeme<M>>> {
        let Some((height, repairs)) = completion::find(self.parser.recogniser().0, &self.costs)
        else {
            return Ok(None);
        };
        let is_repair = height == self.parser.states.depth;
        self.parser.unwind(height);
        self.apply(end, &repairs, tell && is_repair).map(Some)
    }

    /// Makes the `repairs`, which start at `token`. With `tell`, the last error gets them.
    fn apply(
        &mut self,
        token: Lexeme<M>,
        repairs: &[Repair],
        tell: bool,
    ) -> Fallible<M, X, Lexeme<M>> {
        if let Some(error) = self.errors.last_mut().filter(|_| tell) {
            let (tables, spans) = (self.parser.machine.tables(), self.lookahead.spans(&token.span));
            edits::attach(error, tables, repairs, &self.last_end, &spans);
        }
        // The next token is read when it is needed, so that guards see what the actions did.
        let mut waiting = Some(token);
        for &repair in repairs {
            if let Repair::Insert(terminal) = repair {
                self.shift(Lexeme { terminal, payload: None, span: self.here() })?;
                continue;
            }
            let token = waiting.take().map_or_else(|| self.read(), Ok)?;
            match repair {
                Repair::Keep(terminal) if terminal == token.terminal => self.shift(token)?,
                Repair::Delete(terminal) if terminal == token.terminal => {
                    self.last_end = token.span.end;
                }
                // A guard now takes the token for another terminal than the search did.
                _ => return Ok(token),
            }
        }
        waiting.map_or_else(|| self.read(), Ok)
    }
}
