//! The loop behind `recover`. At a wrong token it tries, in this order:
//!
//! 1. an `error` alternative ([`skip::catch`]),
//! 2. a cheapest repair ([`search`]),
//! 3. skipping to where it can go on ([`skip::Landing`]), or at the end of the input, closing what
//!    is open ([`completion`]).
//!
//! Each of them lets the parser take the token that it is then at, so it never loops. They work on
//! states alone, and count steps and not time, so the result is the same in every run.
//!
//! Their functions are `#[inline]` so that only a crate that calls `recover` generates their code.

mod ahead;
mod completion;
mod costs;
mod edits;
mod search;
mod seen;
mod skip;

pub use edits::Edit;

use crate::input::Split;
use crate::machine::Machine;
use crate::machine::{Halt, Outcome};
use crate::stepper::{Lexeme, Stepper};
use crate::tables::END;
use crate::{ParseError, Span, TokenItem};
use ahead::Ahead;
use alloc::vec::Vec;
use core::convert::Infallible;
use costs::{Allowance, Costs};
use edits::Step;
use skip::Landing;

/// The most errors that are kept.
const MAX_ERRORS: usize = 10_000;

/// The parser is back on track when it has shifted this many terminals.
const ON_TRACK: usize = 3;

/// What `recover` made of an input.
///
/// `L`, `X` and `A` are those of [`ParseError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "the input may have had errors"]
pub struct Recovered<T, L = usize, X = Infallible, A = Infallible> {
    /// The value of the input as it was mended. `None` if the parse could not reach the end, in
    /// which case there is at least one error.
    pub value: Option<T>,
    /// In the order in which they were met. Empty if, and only if, `parse` would have succeeded.
    pub errors: Vec<ParseError<L, X, A>>,
}

/// Parses from the code `start`. `take` makes the result of the start symbol's value.
pub fn recover<M, I, X, T>(
    machine: M,
    start: u16,
    tokens: I,
    take: fn(Option<M::Value>) -> T,
) -> Recovered<T, M::Location, X, M::Error>
where
    M: Machine,
    I: IntoIterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    recover_counting(machine, start, tokens, take).0
}

/// [`recover`], and how many moves it tried out ahead of the parser, which tests set bounds on.
#[inline]
#[allow(clippy::type_complexity)]
pub fn recover_counting<M, I, X, T>(
    machine: M,
    start: u16,
    tokens: I,
    take: fn(Option<M::Value>) -> T,
) -> (Recovered<T, M::Location, X, M::Error>, u64)
where
    M: Machine,
    I: IntoIterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    let mut items = tokens.into_iter().fuse().enumerate();
    let mut source = || items.next().map(|(index, item)| item.__split(index));
    let mut recovery = Recovery {
        stepper: Stepper::new(machine, start),
        ahead: Ahead::new(&mut source),
        errors: Vec::new(),
        quiet: 0,
        costs: Costs::EMPTY,
        allowance: Allowance::FULL,
    };
    let value = recovery.run().unwrap_or_else(|halt| {
        recovery.errors.push(halt.into_error());
        None
    });
    (
        Recovered { value: value.map(take), errors: recovery.errors },
        recovery.stepper.path.notes.steps,
    )
}

type Token<M> = Lexeme<<M as Machine>::Value, <M as Machine>::Location>;

struct Recovery<'a, M: Machine, X> {
    stepper: Stepper<M, M::Value, M::Location>,
    ahead: Ahead<'a, M::Token, M::Location, X>,
    errors: Vec<ParseError<M::Location, X, M::Error>>,
    /// After `error`, how many terminals must be shifted before a wrong one is reported.
    quiet: usize,
    costs: Costs,
    allowance: Allowance,
}

impl<M: Machine, X> Recovery<'_, M, X> {
    /// `None` if nothing leads to the end.
    fn run(&mut self) -> Outcome<M, Option<Option<M::Value>>> {
        self.stepper.settle()?;
        let mut token = self.read()?;
        loop {
            if !self.stepper.path.accepts(token.terminal) {
                let Some(next) = self.mend(token)? else { return Ok(None) };
                token = next;
            } else if token.terminal == END {
                return self.stepper.finish().map(Some);
            } else {
                self.stepper.shift(token)?;
                self.quiet = self.quiet.saturating_sub(1);
                self.allowance.earn();
                token = self.read()?;
            }
        }
    }

    /// The next token that is a terminal. What comes before it is reported.
    fn read(&mut self) -> Outcome<M, Token<M>> {
        loop {
            let error = match self.ahead.next() {
                None => {
                    return Ok(Lexeme { terminal: END, value: None, span: self.stepper.here() });
                }
                Some(Split::Error(error, span)) => {
                    ParseError::Lexer { span: span.unwrap_or_else(|| self.stepper.here()), error }
                }
                Some(Split::Token(token, span)) => {
                    let (terminal, value) = self.stepper.classify(token);
                    if self.stepper.path.tables.terminal(terminal).is_some() {
                        return Ok(Lexeme { terminal, value, span });
                    }
                    let mut error = self.stepper.refuse(terminal, span.clone());
                    let (tables, here) = (self.stepper.path.tables, &self.stepper.last_end);
                    edits::attach(&mut error, tables, &[Step::Delete(terminal)], here, &[span]);
                    error
                }
            };
            self.stepper.last_end = error.span().end;
            self.report(error)?;
        }
    }

    fn report(&mut self, error: ParseError<M::Location, X, M::Error>) -> Outcome<M> {
        if self.errors.len() == MAX_ERRORS {
            return Err(Halt::TooManyErrors(error.span(), MAX_ERRORS));
        }
        self.errors.push(error);
        Ok(())
    }

    /// Drops a token, and reads the next.
    fn discard(&mut self, token: Token<M>) -> Outcome<M, Token<M>> {
        self.stepper.last_end = token.span.end;
        self.read()
    }

    /// Deals with a wrong token. Gives the token to go on with, if there is a way on.
    fn mend(&mut self, token: Token<M>) -> Outcome<M, Option<Token<M>>> {
        let reported = self.quiet == 0;
        if reported {
            let error = self.stepper.refuse(token.terminal, token.span.clone());
            self.report(error)?;
        }
        if let Some(height) = skip::catch(&mut self.stepper.path, token.terminal) {
            self.quiet = ON_TRACK;
            return self.use_error_alternative(token, height).map(Some);
        }
        self.quiet = 0;

        let Stepper { machine, path, .. } = &mut self.stepper;
        self.costs.fill(path.tables, &|terminal| machine.payload(terminal));
        let mut input = |position| self.ahead.terminal(machine, token.terminal, position);
        match search::cheapest(path.scout(), &self.costs, &mut input, &mut self.allowance) {
            Some(steps) => self.repair(token, &steps, reported).map(Some),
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
        mut token: Token<M>,
        height: usize,
    ) -> Outcome<M, Token<M>> {
        self.stepper.approach(token.terminal, &token.span)?;
        let mut skipped: Option<Span<M::Location>> = None;
        while token.terminal != END
            && !skip::follows_error(self.stepper.path.scout(), height, token.terminal)
        {
            let Span { start, end } = token.span.clone();
            skipped = Some(Span { start: skipped.map_or(start, |span| span.start), end });
            token = self.discard(token)?;
        }
        self.stepper.shift_error(height, skipped)?;
        Ok(token)
    }

    /// Drops tokens and symbols until the parser can go on, or the input ends.
    fn skip(&mut self, mut token: Token<M>) -> Outcome<M, Token<M>> {
        let mut landing = Landing::new(self.stepper.path.tables);
        while token.terminal != END {
            let Stepper { machine, path, .. } = &mut self.stepper;
            let mut input = |position| self.ahead.terminal(machine, token.terminal, position);
            if let Some(height) = landing.find(path.scout(), &mut input) {
                self.stepper.unwind(height);
                break;
            }
            token = self.discard(token)?;
        }
        Ok(token)
    }

    /// Closes what is open at the `end`, and drops what cannot be closed.
    fn complete(&mut self, end: Token<M>, tell: bool) -> Outcome<M, Option<Token<M>>> {
        let Some((height, steps)) = completion::find(self.stepper.path.scout(), &self.costs) else {
            return Ok(None);
        };
        let is_repair = height == self.stepper.path.height();
        self.stepper.unwind(height);
        self.repair(end, &steps, tell && is_repair).map(Some)
    }

    /// Takes the `steps`, which start at `token`. With `tell`, the last error gets them.
    fn repair(&mut self, token: Token<M>, steps: &[Step], tell: bool) -> Outcome<M, Token<M>> {
        if let Some(error) = self.errors.last_mut().filter(|_| tell) {
            let (tables, spans) = (self.stepper.path.tables, self.ahead.spans(&token.span));
            edits::attach(error, tables, steps, &self.stepper.last_end, &spans);
        }
        // The next token is read when it is needed, so that guards see what the actions did.
        let mut waiting = Some(token);
        for &step in steps {
            if let Step::Insert(terminal) = step {
                let value = self.stepper.machine.invent(terminal);
                self.stepper.shift(Lexeme { terminal, value, span: self.stepper.here() })?;
                continue;
            }
            let token = waiting.take().map_or_else(|| self.read(), Ok)?;
            match step {
                Step::Keep(terminal) if terminal == token.terminal => self.stepper.shift(token)?,
                Step::Delete(terminal) if terminal == token.terminal => {
                    self.stepper.last_end = token.span.end;
                }
                // A guard now takes the token for another terminal than the search did.
                _ => return Ok(token),
            }
        }
        waiting.map_or_else(|| self.read(), Ok)
    }
}
