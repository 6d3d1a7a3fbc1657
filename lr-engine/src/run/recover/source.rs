//! What `recover` needs of its input, and its fast loop for valid tokens. Only this part of `recover` is
//! compiled anew for each type of input.

use crate::api::{Span, Split};
use crate::driver::{Carried, Driver, Lexeme, Machine, Outcome, Pending, States};
use crate::recogniser::CanTake;
use crate::repair::edits::Repair;
use crate::repair::input::{Input, Place};
use crate::run::parser::{Failure, Parser};
use crate::run::tokens::{Item, Tokens};
use core::mem;

pub(super) type ParserOf<M> = Parser<M, <M as Machine>::Types, <M as Machine>::Location>;

/// What comes next in the input.
pub(in crate::run) enum Next<M: Machine, X> {
    Token(Lexeme<M>),
    LexerError(X, Option<Span<M::Location>>),
    End,
}

impl<M: Machine, X> Next<M, X> {
    /// Classifies an item. With `#[contextual]` arms the whole token is kept, because a repair may turn
    /// it into another terminal.
    #[inline(always)]
    pub(super) fn classify(
        machine: &mut M,
        item: Option<Item<M, X>>,
        can_take: CanTake<'_>,
    ) -> Self {
        match item {
            Some(Split::Token(token, span)) if M::CONTEXTUAL => {
                let terminal = machine.column(&token, can_take);
                Self::Token(Lexeme { terminal, carried: Carried::Token(token), span })
            }
            Some(Split::Token(token, span)) => {
                let (terminal, payload) = machine.classify(token, can_take);
                Self::Token(Lexeme { terminal, carried: Carried::Payload(payload), span })
            }
            Some(Split::Error(error, span)) => Self::LexerError(error, span),
            None => Self::End,
        }
    }
}

/// How many tokens were shifted, and the item that came after them.
pub(super) type Fed<M, X> = Result<(usize, Next<M, X>), Failure<M, X>>;

pub(in crate::run) trait Source<M: Machine, X> {
    /// Shifts tokens for as long as they are valid. After `most` tokens it stops, and gives
    /// [`Next::End`]. It gives `None` if there are queued items, which must be read first.
    fn feed(&mut self, parser: &mut ParserOf<M>, most: u64) -> Option<Fed<M, X>>;

    fn read(&mut self, machine: &mut M, can_take: CanTake<'_>) -> Next<M, X>;

    /// Puts back the token that was last read. [`Place::START`] is then the place before that token.
    fn unread(&mut self, token: Lexeme<M>);

    /// See [`Input::look`].
    fn look(&mut self, machine: &mut M, place: Place, can_take: CanTake<'_>) -> (u16, Place);

    /// The span of the token after which [`Self::look`] gave this place.
    fn span_before(&self, place: Place) -> Span<M::Location>;

    /// See [`Input::edited`].
    fn edited(&mut self, _machine: &M, place: Place, _repair: Repair) -> Place {
        place
    }

    /// Like [`Self::edited`], for a repair that is really made and not just tried.
    fn edit(&mut self, _machine: &M, _repair: Repair) {}

    fn is_contextual(&self, machine: &M) -> bool;
}

/// A source as the input of a search.
pub(super) struct Ahead<'a, M: Machine, X>(
    pub(super) &'a mut dyn Source<M, X>,
    pub(super) &'a mut M,
);

impl<M: Machine, X> Input for Ahead<'_, M, X> {
    fn look(&mut self, place: Place, can_take: CanTake<'_>) -> (u16, Place) {
        self.0.look(self.1, place, can_take)
    }

    fn edited(&mut self, place: Place, repair: Repair) -> Place {
        self.0.edited(self.1, place, repair)
    }

    fn is_contextual(&self) -> bool {
        self.0.is_contextual(self.1)
    }
}

/// See [`Source::feed`].
#[inline(always)]
pub(super) fn feed<M: Machine, T: Tokens<M>>(
    tokens: &mut T,
    parser: &mut ParserOf<M>,
) -> Fed<M, T::Error> {
    // The states are moved into a local variable, so that they can stay in registers.
    let mut states = mem::replace(&mut parser.states, States::on_heap(0));
    let Parser { machine, stacks, undo, memo, .. } = parser;
    let mut driver = Driver { machine, states: &mut states, stacks, undo, memo };
    let (mut pending, mut shifted) = (Pending::default(), 0);
    let outcome = loop {
        let (token, span) = match tokens.next(&mut driver) {
            Some(Split::Token(token, span)) => (token, span),
            Some(Split::Error(error, span)) => break Ok(Next::LexerError(error, span)),
            None => break Ok(Next::End),
        };
        match shift(&mut driver, token, span, &mut pending) {
            Ok(None) => {}
            Ok(Some(token)) => break Ok(Next::Token(token)),
            Err(halt) => break Err(halt),
        }
        if let Err(halt) = driver.reduce_eagerly() {
            break Err(halt);
        }
        shifted += 1;
    };
    parser.states = states;
    outcome.map(|next| (shifted, next)).map_err(|halt| parser.error_here(halt))
}

/// Shifts a token after the reductions that it causes. If the fast loop cannot take it, this runs no action
/// and gives it back.
#[cfg_attr(not(debug_assertions), inline(always))]
fn shift<M: Machine>(
    driver: &mut Driver<'_, '_, M>,
    token: M::Token,
    span: Span<M::Location>,
    pending: &mut Pending,
) -> Outcome<M, Option<Lexeme<M>>> {
    if M::shift_directly(driver, &token, &span)? {
        return Ok(None);
    }
    if M::CONTEXTUAL {
        let terminal = driver.column(&token);
        if !driver.asking(true, |_, can_take| can_take(terminal)) {
            return Ok(Some(Lexeme { terminal, carried: Carried::Token(token), span }));
        }
    }
    let (terminal, payload) = driver.classify(token);
    let Some(plan) = driver.plan(terminal, pending) else {
        return Ok(Some(Lexeme { terminal, carried: Carried::Payload(payload), span }));
    };
    let code = driver.commit(plan, pending)?;
    M::shift::<true>(driver, payload, code, span).map(|()| None)
}
