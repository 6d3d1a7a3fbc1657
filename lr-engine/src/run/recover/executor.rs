//! Applies scripts to the parser. No other part of `recover` changes it.
//!
//! A search may have been misled, as by a guard that answers differently now. So each step is checked with the
//! recogniser first. If one does not fit, the rest of the script is dropped, and the search is asked again at
//! the next item that is refused.

use super::source::{Failure, Next, ParserOf, Planned, Source};
use crate::api::{Edit, ParseError, Recovered, Span, Split};
use crate::driver::{Carried, Lexeme, Machine, PopResult, Repaired};
use crate::repair::script::{BAD, BadText, Step, Token, are_edits};
use crate::repair::stepwise::Progress;
use crate::repair::{MAX_ERRORS, skip};
use crate::tables::END;
use alloc::vec::Vec;

/// The most searches in a row without an item being taken. Only answers that keep changing need more.
const MAX_STALLS: u32 = 16;

pub(super) struct Executor<'a, M: Machine, X> {
    pub(super) parser: ParserOf<M>,
    source: &'a mut dyn Source<M, X>,
    errors: Vec<Failure<M, X>>,
    /// How many items have been shifted or dropped, and where the last of them ends.
    items: u64,
    last_end: M::Location,
    /// The span that `error` would replace: that of the items dropped for it, and without a text that of the
    /// lexer's errors just before.
    left_out: Option<Span<M::Location>>,
    /// Between [`Step::Catch`] and [`Step::ShiftError`], the height at which `error` will be shifted.
    catching: Option<usize>,
}

/// A result whose error ends the parse.
type Fallible<M, X, T = ()> = Result<T, Failure<M, X>>;

/// How a mend has ended.
#[derive(PartialEq)]
enum Applied {
    Whole,
    Misfit,
    Unfinished,
    AtEnd,
}

/// What the steps of one mend report.
struct Telling {
    /// The index of the error that gets the edits as its repair.
    repaired: Option<usize>,
    bad_text: BadText,
    /// Whether the last item was reported as bad text, so that the next would extend that error.
    is_in_stretch: bool,
}

impl<'a, M: Machine, X> Executor<'a, M, X> {
    pub(super) fn new(machine: M, start: u16, source: &'a mut dyn Source<M, X>) -> Self {
        let mut parser = ParserOf::new(machine, start);
        (parser.stacks.foreseen, parser.ties) = (Some(Vec::new()), Some(Vec::new()));
        let (errors, last_end) = Default::default();
        Self { parser, source, errors, items: 0, last_end, left_out: None, catching: None }
    }

    /// Runs the parse. If the input `is_wrong` for certain, the search is asked before the first token.
    pub(super) fn run<T>(
        &mut self,
        is_wrong: bool,
        pop_result: PopResult<M::Types, T>,
    ) -> Recovered<T, M::Location, X, M::Error> {
        let outcome = self.accept(is_wrong);
        let is_accepted = self.report_foreseen().and(outcome).unwrap_or_else(|error| {
            self.errors.push(error);
            false
        });
        let value = is_accepted.then(|| pop_result(&mut self.parser.stacks.values));
        Recovered { value, errors: core::mem::take(&mut self.errors) }
    }

    /// Tells whether the input was accepted in the end.
    fn accept(&mut self, mut must_search: bool) -> Fallible<M, X, bool> {
        self.reduce_eagerly()?;
        let (mut searched_at, mut stalls) = (0, 0);
        loop {
            let mended_to = self.items;
            if !must_search {
                self.shift_up_to(u64::MAX)?;
                let (terminal, next) = self.read();
                if terminal == END && self.parser.accepts(END) {
                    return self.parser.finish(&self.here()).map(|()| true);
                } else if stalls > MAX_STALLS && searched_at == self.items {
                    let span = next.and_then(|next| next.span()).unwrap_or_else(|| self.here());
                    return Err(self.parser.refusal(terminal, span));
                }
                self.source.unread(next);
            }
            stalls = if searched_at == self.items { stalls + 1 } else { 0 };
            searched_at = self.items;
            let (shifted, errors) = ((self.items - mended_to) as usize, self.errors.len());
            let progress =
                Progress { shifted, errors, is_continued: core::mem::take(&mut must_search) };
            for planned in self.source.search(&mut self.parser, &self.last_end, progress) {
                let has_arrived = self.shift_up_to(searched_at + u64::from(planned.mend.items))?;
                if !has_arrived || !self.source.confirms(&mut self.parser, &planned.mend) {
                    break;
                }
                match self.apply(planned)? {
                    Applied::Whole => {}
                    Applied::Misfit => break,
                    Applied::Unfinished => must_search = true,
                    Applied::AtEnd if self.parser.accepts(END) => {
                        return self.parser.finish(&self.here()).map(|()| true);
                    }
                    Applied::AtEnd => return Ok(false),
                }
            }
        }
    }

    fn apply(&mut self, Planned { mend, error }: Planned<M, X>) -> Fallible<M, X, Applied> {
        let repaired = (error.is_some() && are_edits(&mend.steps)).then_some(self.errors.len());
        error.map_or(Ok(()), |error| self.report(error))?;
        let telling = &mut Telling { repaired, bad_text: mend.bad_text, is_in_stretch: false };
        for step in mend.steps {
            match step {
                Step::Insert(terminal) if self.parser.accepts(terminal) => {
                    let (at, named) =
                        (self.last_end.clone(), self.parser.machine.tables().terminal(terminal));
                    self.note(telling, named.map(|terminal| Edit::Insert { terminal, at }));
                    self.source.edit(&self.parser.machine, step);
                    self.shift(Lexeme { terminal, carried: Carried::Nothing, span: self.here() })?;
                }
                Step::Delete(token) if self.delete(token, telling)? => {}
                Step::Keep(_) if self.shift_next()? => {}
                Step::Pass(span) => {
                    let Some(span) = self.source.pass(span) else { return Ok(Applied::Misfit) };
                    self.parser.machine.repaired(Repaired::LeftOut(None, &span));
                    (self.last_end, self.items) = (span.end, self.items + 1);
                }
                Step::Unwind(height) if height <= self.parser.height() => {
                    self.parser.unwind(height)?
                }
                Step::Catch { wrong, height } if self.catch(wrong, height)? => {
                    self.source.edit(&self.parser.machine, step)
                }
                Step::ShiftError if self.catching.is_some() => {
                    let height = self.catching.take().unwrap_or_default();
                    self.source.edit(&self.parser.machine, step);
                    self.parser.shift_error(height, self.left_out.take());
                    self.reduce_eagerly()?;
                }
                Step::Continue => return Ok(Applied::Unfinished),
                Step::Finish => return Ok(Applied::AtEnd),
                _ => {
                    self.catching = None;
                    self.source.edit(&self.parser.machine, Step::ShiftError);
                    return Ok(Applied::Misfit);
                }
            }
        }
        Ok(Applied::Whole)
    }

    /// Shifts tokens until this many `items` have been read. Returns false if one is refused before that.
    fn shift_up_to(&mut self, items: u64) -> Fallible<M, X, bool> {
        while self.items < items {
            // The fast loop can follow only one reading.
            if !self.parser.has_open_readings() {
                let shifted = self.source.feed(&mut self.parser, items - self.items)?;
                self.report_foreseen()?;
                if shifted > 0 {
                    (self.last_end, self.left_out) = (self.parser.here().end, None);
                    self.items += shifted;
                }
            }
            // It also stops at a valid token that causes many reductions.
            if self.items < items && !self.shift_next()? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Reads the next item, with its terminal: `BAD` for a lexer's error, and `END` if there is none.
    fn read(&mut self) -> (u16, Option<Next<M, X>>) {
        let (mut recogniser, machine) = self.parser.recogniser();
        let after_error = self.catching.and_then(|at| skip::after_error(&mut recogniser, at));
        let stack = after_error.unwrap_or(recogniser.home);
        let can_take = &mut |terminal| recogniser.accepts(stack, terminal);
        match self.source.read(machine, can_take) {
            // The whole token is kept, because a repair may turn it into another terminal.
            Some(Next::Item(Split::Token(token, span))) if M::CONTEXTUAL => {
                (machine.column(&token, can_take), Some(Next::Item(Split::Token(token, span))))
            }
            Some(Next::Item(Split::Token(token, span))) => {
                let (terminal, payload) = machine.classify(token, can_take);
                let carried = Carried::Payload(payload);
                (terminal, Some(Next::Classified(Lexeme { terminal, carried, span })))
            }
            Some(Next::Classified(token)) => (token.terminal, Some(Next::Classified(token))),
            Some(error) => (BAD, Some(error)),
            None => (END, None),
        }
    }

    /// Shifts the next token, and tells whether the parser took it.
    fn shift_next(&mut self) -> Fallible<M, X, bool> {
        let next = match self.read() {
            (terminal, Some(Next::Item(Split::Token(token, span))))
                if self.parser.accepts(terminal) =>
            {
                let (terminal, payload) = self.parser.driver().classify(token);
                let carried = Carried::Payload(payload);
                Some(Next::Classified(Lexeme { terminal, carried, span }))
            }
            (_, next) => next,
        };
        match next {
            Some(Next::Classified(token)) if self.parser.accepts(token.terminal) => {
                self.items += 1;
                self.shift(token).map(|()| true)
            }
            _ => {
                self.source.unread(next);
                Ok(false)
            }
        }
    }

    /// Takes a token that is accepted.
    fn shift(&mut self, token: Lexeme<M>) -> Fallible<M, X> {
        (self.last_end, self.left_out) = (token.span.end.clone(), None);
        let shifted = self.parser.shift(token);
        self.report_foreseen().and(shifted)
    }

    /// Drops the next item, unless a guard has made it another terminal than the `planned` one.
    fn delete(&mut self, planned: Token, telling: &mut Telling) -> Fallible<M, X, bool> {
        let (column, next) = self.read();
        let terminal = self.parser.machine.tables().terminal(column);
        let has_changed = M::HAS_GUARDS && terminal.is_some() && column != planned.terminal;
        if column == END || has_changed && self.catching.is_none() {
            self.source.unread(next);
            return Ok(false);
        }
        let place = next.as_ref().and_then(Next::span).unwrap_or_else(|| self.here());
        let span = if column == BAD { self.source.extent(place.clone()) } else { place.clone() };
        let is_alone = telling.bad_text == BadText::EachItem && terminal.is_none();
        let is_replaced = if is_alone { column == BAD } else { self.catching.is_some() };
        if is_replaced {
            let start = self.left_out.take().unwrap_or_else(|| span.clone()).start;
            self.left_out = Some(Span { start, end: span.end.clone() });
        }
        (self.last_end, self.items) = (span.end.clone(), self.items + 1);
        self.parser.machine.repaired(Repaired::LeftOut(terminal.map(|_| column), &span));
        self.source.edit(&self.parser.machine, Step::Delete(Token { terminal: column, ..planned }));
        let edit = Edit::Delete { terminal, span: span.clone() };
        if !is_alone {
            self.note(telling, Some(edit.clone()));
        }
        match self.errors.last_mut() {
            _ if terminal.is_some() => telling.is_in_stretch = false,
            Some(ParseError::Lexer { span: earlier, .. }) if telling.is_in_stretch => {
                earlier.end = span.end
            }
            _ if telling.bad_text == BadText::Unreported => {}
            _ => {
                telling.is_in_stretch = !is_alone;
                if telling.bad_text == BadText::FirstStretch {
                    telling.bad_text = BadText::Unreported;
                }
                let mut error = match next {
                    Some(Next::Item(Split::Error(error, _))) => {
                        ParseError::Lexer { span: place, error }
                    }
                    _ => self.parser.refusal(column, span),
                };
                if let (ParseError::Unexpected { mismatch, .. }, true) = (&mut error, is_alone) {
                    (mismatch.repair, mismatch.advice) = (alloc::vec![edit], "remove it".into());
                }
                self.report(error)?;
            }
        }
        Ok(true)
    }

    /// Makes the default reductions that a `wrong` terminal causes, if `error` can then be shifted at `height`.
    fn catch(&mut self, wrong: u16, height: usize) -> Fallible<M, X, bool> {
        self.parser.keep_first_reading()?;
        self.report_foreseen()?;
        let (recogniser, _) = &mut self.parser.recogniser();
        let home = recogniser.home;
        if skip::catch(recogniser, home, wrong).map(|at| recogniser.height(at)) != Some(height) {
            return Ok(false);
        }
        // If only these reductions commit the parser to an `#[error]` alternative, the input does not really
        // have that mistake.
        let is_made_up = recogniser.meets_commitment(home, wrong);
        self.parser.reduce_for(wrong, &self.here())?;
        if is_made_up {
            self.parser.stacks.foreseen = Some(Vec::new());
        }
        self.catching = Some(height);
        self.report_foreseen().map(|()| true)
    }

    fn here(&self) -> Span<M::Location> {
        Span::empty_at(self.last_end.clone())
    }

    fn reduce_eagerly(&mut self) -> Fallible<M, X> {
        self.parser.reduce_eagerly().map_err(|halt| self.parser.error(halt, self.here()))?;
        self.report_foreseen()
    }

    /// Adds an edit to the repair of the mend's error.
    fn note(&mut self, telling: &Telling, edit: Option<Edit<M::Location>>) {
        let error = telling.repaired.map(|index| &mut self.errors[index]);
        if let Some(ParseError::Unexpected { mismatch, .. }) = error {
            mismatch.repair.extend(edit);
        }
    }

    /// Reports the alternatives with `#[error]` that were reduced since the last call, and the ties.
    fn report_foreseen(&mut self) -> Fallible<M, X> {
        if M::GLR {
            for tie in self.parser.ties.replace(Vec::new()).unwrap_or_default() {
                self.report(tie.into_error())?;
            }
        }
        if self.parser.machine.tables().has_foreseen_errors() {
            for (span, message) in
                self.parser.stacks.foreseen.replace(Vec::new()).unwrap_or_default()
            {
                self.report(ParseError::Foreseen { span, message })?;
            }
        }
        Ok(())
    }

    fn report(&mut self, error: Failure<M, X>) -> Fallible<M, X> {
        if self.errors.len() == MAX_ERRORS {
            return Err(ParseError::TooManyErrors { span: error.span(), limit: MAX_ERRORS });
        }
        self.errors.push(error);
        Ok(())
    }
}
