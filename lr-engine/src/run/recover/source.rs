//! What the executor needs of its input, and the fast loop for valid tokens. Only this part of `recover` is
//! compiled anew for each type of input.

use crate::api::{ParseError, Span, Split};
use crate::driver::{Carried, Driver, Lexeme, Machine, Outcome, Pending, States};
use crate::recogniser::{CanTake, Recogniser};
use crate::repair::advice::advice;
use crate::repair::script::{Finding, Mend, Step, are_edits};
use crate::repair::stepwise::Progress;
use crate::run::parser::Parser;
use crate::run::tokens::{Item, Tokens};
use alloc::vec::Vec;
use core::mem;

pub(super) use crate::run::parser::Failure;

pub(super) type ParserOf<M> = Parser<M, <M as Machine>::Types, <M as Machine>::Location>;

/// An item of the input.
pub(super) enum Next<M: Machine, X> {
    Item(Item<M, X>),
    /// A token that has been taken apart, and so stays this terminal.
    Classified(Lexeme<M>),
}

impl<M: Machine, X> Next<M, X> {
    pub(super) fn span(&self) -> Option<Span<M::Location>> {
        match self {
            Self::Item(item) => item.span().cloned(),
            Self::Classified(token) => Some(token.span.clone()),
        }
    }
}

/// A mend, with the error of its finding. The executor adds the edits as it makes them.
pub(super) struct Planned<M: Machine, X> {
    pub(super) mend: Mend,
    pub(super) error: Option<Failure<M, X>>,
}

impl<M: Machine, X> Planned<M, X> {
    /// The `recogniser` is the one that found the mend. `refused` gives the span of a finding's token, and
    /// `location` that of an offset.
    pub(super) fn new(
        mend: Mend,
        recogniser: &mut Recogniser<'_>,
        refused: &dyn Fn(&Finding) -> Span<M::Location>,
        location: &dyn Fn(usize) -> M::Location,
    ) -> Self {
        let error = mend.finding.map(|finding| {
            recogniser.home = finding.stack;
            let mut mismatch = recogniser.mismatch(finding.token.terminal);
            if finding.is_advised && are_edits(&mend.steps) {
                mismatch.advice = advice(recogniser.tables, &mend.steps);
            }
            let diagnosis = &mut mismatch.diagnosis;
            (diagnosis.is_sure, diagnosis.by_indentation) =
                (finding.is_sure, finding.by_indentation);
            diagnosis.previous_end = Some(location(finding.previous_end));
            diagnosis.opener = (finding.opener.filter(|span| span.start < span.end))
                .map(|span| Span { start: location(span.start), end: location(span.end) });
            ParseError::Unexpected { span: refused(&finding), mismatch }
        });
        Self { mend, error }
    }
}

pub(super) trait Source<M: Machine, X> {
    /// Shifts up to `most` tokens, for as long as they are valid, and tells how many.
    fn feed(&mut self, parser: &mut ParserOf<M>, most: u64) -> Result<u64, Failure<M, X>>;

    fn read(&mut self, machine: &M, can_take: CanTake<'_>) -> Option<Next<M, X>>;

    /// Puts back what was last read.
    fn unread(&mut self, next: Option<Next<M, X>>);

    /// All of the item that was last read, whose error may have the `span` of only a part.
    fn extent(&self, span: Span<M::Location>) -> Span<M::Location> {
        span
    }

    /// See [`Input::edit`](crate::repair::input::Input::edit).
    fn edit(&mut self, _machine: &M, _step: Step) {}

    /// Drops the text that comes next, if that starts the `span`.
    fn pass(&mut self, _span: Span) -> Option<Span<M::Location>> {
        None
    }

    /// Gives a script for the items ahead. The last item before them ends at `last_end`.
    fn search(
        &mut self,
        parser: &mut ParserOf<M>,
        last_end: &M::Location,
        progress: Progress,
    ) -> Vec<Planned<M, X>>;

    /// Whether the mistake of a mend that starts here is still there, now that the actions before it have run.
    fn confirms(&mut self, _parser: &mut ParserOf<M>, _mend: &Mend) -> bool {
        true
    }
}

/// See [`Source::feed`].
#[inline(always)]
pub(super) fn feed<M: Machine, X>(
    source: &mut (impl Source<M, X> + Tokens<M, Error = X>),
    parser: &mut ParserOf<M>,
    most: u64,
) -> Result<u64, Failure<M, X>> {
    // The states are moved into a local variable, so that they can stay in registers.
    let mut states = mem::replace(&mut parser.states, States::on_heap(0));
    let Parser { machine, stacks, undo, memo, .. } = parser;
    let mut driver = Driver { machine, states: &mut states, stacks, undo, memo };
    let (mut pending, mut shifted) = (Pending::default(), 0);
    let outcome = loop {
        if shifted == most {
            break Ok(());
        }
        let (token, span) = match source.next(&mut driver) {
            Some(Split::Token(token, span)) => (token, span),
            other => {
                source.unread(other.map(Next::Item));
                break Ok(());
            }
        };
        match shift(&mut driver, token, span, &mut pending) {
            Ok(None) => {}
            Ok(refused) => {
                source.unread(refused);
                break Ok(());
            }
            Err(halt) => break Err(halt),
        }
        if let Err(halt) = driver.reduce_eagerly() {
            break Err(halt);
        }
        shifted += 1;
    };
    parser.states = states;
    outcome.map(|()| shifted).map_err(|halt| parser.error_here(halt))
}

/// Shifts a token after the reductions that it causes. If the fast loop cannot take it, this runs no action
/// and gives it back.
#[cfg_attr(not(debug_assertions), inline(always))]
fn shift<M: Machine, X>(
    driver: &mut Driver<'_, '_, M>,
    token: M::Token,
    span: Span<M::Location>,
    pending: &mut Pending,
) -> Outcome<M, Option<Next<M, X>>> {
    let Some(token) = M::shift_directly(driver, token, &span)? else { return Ok(None) };
    if M::CONTEXTUAL {
        let terminal = driver.column(&token);
        if !driver.asking(true, |_, can_take| can_take(terminal)) {
            return Ok(Some(Next::Item(Split::Token(token, span))));
        }
    }
    let (terminal, payload) = driver.classify(token);
    let Some(plan) = driver.plan(terminal, pending) else {
        return Ok(Some(Next::Classified(Lexeme {
            terminal,
            carried: Carried::Payload(payload),
            span,
        })));
    };
    let code = driver.commit(plan, pending)?;
    M::shift::<true>(driver, payload, code, span).map(|()| None)
}
