//! The push parser, which is given its tokens one by one. `grammar!` wraps it in the struct that users
//! see.

use super::parser::{Failure, Parser};
use crate::api::{ParseError, PushError, Span, Split, Terminal, TokenItem};
use crate::driver::{Carried, Halt, Lexeme, Machine, Outcome, Pending, PopResult, Types};
use crate::tables::END;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::convert::Infallible;
use core::mem;

enum Status<L, A> {
    Running,
    /// The parser halted before the first token. `new` cannot fail, so the next call reports the error.
    HaltedAtStart(Halt<L, A>),
    Ended,
}

/// `V`, `L` and `A` are the `Types`, `Location` and `Error` of `M`.
pub struct Push<M, V: Types, L, A> {
    /// In a `RefCell` because `accepts` and `expected` take `&self` but change the parser: they fill its
    /// memo, and guards may borrow parameters mutably.
    parser: RefCell<Parser<M, V, L>>,
    pending: Pending,
    status: Status<L, A>,
    /// How many tokens the parser has taken.
    index: usize,
}

type Refusal<M, X> =
    PushError<<M as Machine>::Token, <M as Machine>::Location, X, <M as Machine>::Error>;

// This `impl` adds no bound of its own, so a location without `Default` causes one error, on `Machine`.
impl<M: Machine> Push<M, M::Types, M::Location, M::Error> {
    /// Starts at the code `start`.
    pub fn new(machine: M, start: u16) -> Self {
        let mut parser = Parser::new(machine, start);
        let status =
            parser.reduce_eagerly().map_or_else(Status::HaltedAtStart, |()| Status::Running);
        Self { parser: RefCell::new(parser), pending: Pending::default(), status, index: 0 }
    }

    #[inline]
    pub fn push<X>(
        &mut self,
        item: impl TokenItem<M::Token, M::Location, Error = X>,
    ) -> Result<(), Refusal<M, X>> {
        let without_token = |error| PushError { token: None, error };
        let (token, span) = match item.__split(self.index) {
            Split::Token(token, span) => (token, span),
            Split::Error(error, span) => {
                self.check().map_err(without_token)?;
                let span = span.unwrap_or_else(|| self.parser.get_mut().here());
                return Err(without_token(ParseError::Lexer { span, error }));
            }
        };
        if let Err(error) = self.check() {
            return Err(PushError { token: Some(token), error });
        }
        let must_wait = self.parser.get_mut().has_open_readings();
        let mut driver = self.parser.get_mut().driver();
        // The status stays `Ended` if an action fails or panics.
        self.status = Status::Ended;
        let shifted =
            if must_wait { Ok(Some(token)) } else { M::shift_directly(&mut driver, token, &span) };
        let token = match shifted {
            Ok(Some(token)) => token,
            other => return self.after_shift(other.map(drop)),
        };
        self.status = Status::Running;
        let column = driver.column(&token);
        let plan = if must_wait { None } else { driver.plan(column, &mut self.pending) };
        let Some(plan) = plan else {
            return self.push_unplanned(token, column, span);
        };
        let (terminal, payload) = driver.classify_planned(token, column, &plan);
        if terminal != column {
            return self.shift_checked(Lexeme {
                terminal,
                carried: Carried::Payload(payload),
                span,
            });
        }
        self.status = Status::Ended;
        let outcome = match driver.commit(plan, &self.pending) {
            Ok(code) => M::shift::<true>(&mut driver, payload, code, span),
            Err(halt) => Err(halt),
        };
        self.after_shift(outcome)
    }

    #[inline]
    fn after_shift<X>(&mut self, mut outcome: Outcome<M>) -> Result<(), Refusal<M, X>> {
        let parser = self.parser.get_mut();
        if outcome.is_ok() {
            outcome = parser.driver().reduce_eagerly();
        }
        if let Err(halt) = outcome {
            return Err(PushError { token: None, error: parser.error_here(halt) });
        }
        (self.status, self.index) = (Status::Running, self.index.wrapping_add(1));
        Ok(())
    }

    /// The slow path, for a token that is wrong, causes a long run of reductions, or has several
    /// readings.
    #[cold]
    fn push_unplanned<X>(
        &mut self,
        token: M::Token,
        column: u16,
        span: Span<M::Location>,
    ) -> Result<(), Refusal<M, X>> {
        let parser = self.parser.get_mut();
        if !parser.accepts(column) {
            return Err(PushError { token: Some(token), error: parser.refusal(column, span) });
        }
        let (terminal, payload) = parser.driver().classify(token);
        self.shift_checked(Lexeme { terminal, carried: Carried::Payload(payload), span })
    }

    #[cold]
    fn shift_checked<X>(&mut self, token: Lexeme<M>) -> Result<(), Refusal<M, X>> {
        let parser = self.parser.get_mut();
        if !parser.accepts(token.terminal) {
            return Err(PushError {
                token: None,
                error: parser.refusal(token.terminal, token.span),
            });
        }
        self.status = Status::Ended;
        parser
            .shift(token)
            .and_then(|()| parser.decide_if_possible())
            .map_err(|error| PushError { token: None, error })?;
        (self.status, self.index) = (Status::Running, self.index.wrapping_add(1));
        Ok(())
    }

    pub fn accepts(&self, token: &M::Token) -> bool {
        let parser = &mut *self.parser.borrow_mut();
        matches!(self.status, Status::Running) && {
            let column = parser.driver().column(token);
            parser.accepts(column)
        }
    }

    pub fn expected(&self) -> Vec<Terminal> {
        match self.status {
            Status::Running => self.parser.borrow_mut().recogniser().0.expected().0,
            Status::HaltedAtStart(_) | Status::Ended => Vec::new(),
        }
    }

    /// `pop_result` pops the start symbol's value.
    pub fn finish<T>(
        mut self,
        pop_result: PopResult<M::Types, T>,
    ) -> Result<T, Failure<M, Infallible>> {
        self.check()?;
        let parser = self.parser.get_mut();
        let here = parser.here();
        if !parser.accepts(END) {
            return Err(parser.refusal(END, here));
        }
        parser.finish(&here)?;
        Ok(pop_result(&mut parser.stacks.values))
    }

    /// Fails if the parse has ended.
    #[inline]
    fn check<X>(&mut self) -> Result<(), Failure<M, X>> {
        if matches!(self.status, Status::Running) { Ok(()) } else { Err(self.why_ended()) }
    }

    #[cold]
    fn why_ended<X>(&mut self) -> Failure<M, X> {
        let parser = self.parser.get_mut();
        match mem::replace(&mut self.status, Status::Ended) {
            Status::HaltedAtStart(halt) => parser.error_here(halt),
            Status::Running | Status::Ended => ParseError::Ended { span: parser.here() },
        }
    }
}
