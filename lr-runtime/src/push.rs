//! The parser that is given its tokens one by one. `grammar!` wraps it in a struct of the user's.

use crate::input::Split;
use crate::machine::Halt;
use crate::machine::Machine;
use crate::stepper::{Lexeme, Stepper};
use crate::tables::END;
use crate::{ParseError, Span, Terminal, TokenItem};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::convert::Infallible;
use core::error::Error;
use core::{fmt, mem};

/// Why a push parser did not take a token.
///
/// `?` turns it into a [`ParseError`] or a `Box<dyn Error>`, and drops the token. It is no
/// [`Error`] itself, as it could then not be boxed where the token borrows from the input.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PushError<T, L = usize, X = Infallible, A = Infallible> {
    /// The token, if it was refused. The parser is then as it was before.
    pub token: Option<T>,
    /// What is wrong. For an unexpected token, its span is the token's.
    pub error: ParseError<L, X, A>,
}

/// Without the token, which need not be `Debug`.
impl<T, L: fmt::Debug, X: fmt::Debug, A: fmt::Debug> fmt::Debug for PushError<T, L, X, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushError").field("error", &self.error).finish_non_exhaustive()
    }
}

impl<T, L: fmt::Display, X: fmt::Debug, A: fmt::Display> fmt::Display for PushError<T, L, X, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<T, L, X, A> From<PushError<T, L, X, A>> for ParseError<L, X, A> {
    fn from(refusal: PushError<T, L, X, A>) -> Self {
        refusal.error
    }
}

impl<'a, T, L, X, A> From<PushError<T, L, X, A>> for Box<dyn Error + 'a>
where
    ParseError<L, X, A>: Error + 'a,
{
    fn from(refusal: PushError<T, L, X, A>) -> Self {
        Box::new(refusal.error)
    }
}

impl<'a, T, L, X, A> From<PushError<T, L, X, A>> for Box<dyn Error + Send + Sync + 'a>
where
    ParseError<L, X, A>: Error + Send + Sync + 'a,
{
    fn from(refusal: PushError<T, L, X, A>) -> Self {
        Box::new(refusal.error)
    }
}

enum Health<L, A> {
    Sound,
    /// An action failed before the first token, when there was no one to tell.
    Untold(Halt<L, A>),
    Ended,
}

/// `V`, `L` and `A` are `M`'s value, location and error.
pub struct Push<M, V, L, A> {
    /// Questions change it too: they leave notes, and guards may borrow parameters mutably.
    stepper: RefCell<Stepper<M, V, L>>,
    health: Health<L, A>,
    /// How many tokens it has taken.
    index: usize,
}

impl<M: Machine<Value = V, Location = L, Error = A>, V, L: Clone + Default, A> Push<M, V, L, A> {
    /// Starts at the code `start`.
    pub fn new(machine: M, start: u16) -> Self {
        let mut stepper = Stepper::new(machine, start);
        let health = stepper.settle().map_or_else(Health::Untold, |()| Health::Sound);
        Self { stepper: RefCell::new(stepper), health, index: 0 }
    }

    pub fn push<X>(
        &mut self,
        item: impl TokenItem<M::Token, L, Error = X>,
    ) -> Result<(), PushError<M::Token, L, X, A>> {
        let stepper = self.stepper.get_mut();
        let (token, span) = match item.__split(self.index) {
            Split::Token(token, span) => (token, span),
            Split::Error(error, span) => {
                let span = span.unwrap_or_else(|| stepper.here());
                let checked = self.health.check(&stepper.last_end);
                let error = checked.err().unwrap_or(ParseError::Lexer { span, error });
                return Err(PushError { token: None, error });
            }
        };
        if let Err(error) = self.health.check(&stepper.last_end) {
            return Err(PushError { token: Some(token), error });
        }
        let column = stepper.machine.column(&token);
        if !stepper.path.accepts(column) {
            return Err(PushError { token: Some(token), error: stepper.refuse(column, span) });
        }
        let (terminal, value) = stepper.classify(token);
        // A guard with side effects may have changed its mind.
        if terminal != column && !stepper.path.accepts(terminal) {
            return Err(PushError { token: None, error: stepper.refuse(terminal, span) });
        }
        // It stays so if an action fails or panics.
        self.health = Health::Ended;
        let shifted = stepper.shift(Lexeme { terminal, value, span });
        shifted.map_err(|halt| PushError { token: None, error: halt.into_error() })?;
        (self.health, self.index) = (Health::Sound, self.index.wrapping_add(1));
        Ok(())
    }

    pub fn accepts(&self, token: &M::Token) -> bool {
        let stepper = &mut *self.stepper.borrow_mut();
        matches!(self.health, Health::Sound) && stepper.path.accepts(stepper.machine.column(token))
    }

    pub fn expected(&self) -> Vec<Terminal> {
        match self.health {
            Health::Sound => self.stepper.borrow_mut().path.scout().expected().0,
            Health::Untold(_) | Health::Ended => Vec::new(),
        }
    }

    /// Gives the start symbol's value if it has one.
    pub fn finish(mut self) -> Result<Option<V>, ParseError<L, Infallible, A>> {
        let stepper = self.stepper.get_mut();
        self.health.check(&stepper.last_end)?;
        if !stepper.path.accepts(END) {
            return Err(stepper.refuse(END, stepper.here()));
        }
        stepper.finish().map_err(Halt::into_error)
    }
}

impl<L: Clone, A> Health<L, A> {
    fn check<X>(&mut self, last_end: &L) -> Result<(), ParseError<L, X, A>> {
        if matches!(self, Self::Sound) {
            return Ok(());
        }
        Err(match mem::replace(self, Self::Ended) {
            Self::Untold(halt) => halt.into_error(),
            _ => ParseError::Ended { span: Span::empty_at(last_end.clone()) },
        })
    }
}
