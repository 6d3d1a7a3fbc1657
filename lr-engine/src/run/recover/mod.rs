//! The loop behind `recover`. At a wrong token it tries, in this order:
//!
//! 1. an `error` alternative ([`skip::catch`]),
//! 2. a cheapest repair ([`search`]),
//! 3. skipping to where it can go on ([`PanicMode`]), or at the end of the input, closing what is
//!    open ([`completion`]).
//!
//! With `repair_first`, a single edit is tried before an `error` alternative. Straight after a lexer's
//! error, step 2 first looks for a terminal that the bad text was meant to be ([`stand_in`]).
//!
//! Each method ends at a token that the parser can take, so recovery always makes progress.

mod bounded;
mod buffered;
#[cfg(feature = "lexer")]
mod rereading;
mod scripted;
mod source;
#[cfg(test)]
mod tests;

#[cfg(feature = "lexer")]
pub(super) use rereading::{Rereading, edit};

use super::parser::{Failure, Parser};
use crate::api::{ParseError, Recovered, Span, TokenItem};
use crate::driver::{Carried, Lexeme, Machine, PopResult, Repaired};
use crate::repair::closer::{self, Suspect};
use crate::repair::costs::{Budget, Costs};
use crate::repair::edits::{self, Repair};
use crate::repair::input::Place;
use crate::repair::skip::{self, PanicMode};
use crate::repair::stand_in::{self, StandIn};
use crate::repair::{MAX_ERRORS, ON_TRACK, completion, search};
use crate::tables::END;
use alloc::vec;
use alloc::vec::Vec;
pub(super) use buffered::Buffered;
pub(super) use scripted::{Findings, recover_by_script};
use source::{Ahead, Fed, Next, ParserOf, Source};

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
    if const { I::Item::__OFFSETS.is_some() }
        && let Some(offsets) = I::Item::__OFFSETS
    {
        return super::checked::recover_with_text(
            machine,
            start,
            tokens.into_iter(),
            offsets,
            pop_result,
        );
    }
    let source = &mut Buffered::new(tokens.into_iter());
    let mut recovery = Recovery::new(machine, start, source);
    let value = recovery.run().then(|| pop_result(&mut recovery.parser.stacks.values));
    Recovered { value, errors: recovery.errors }
}

struct Recovery<'a, M: Machine, X> {
    parser: ParserOf<M>,
    source: &'a mut dyn Source<M, X>,
    /// Where the last item of the input ends, whether it was shifted or dropped.
    last_end: M::Location,
    errors: Vec<Failure<M, X>>,
    /// After `error`, how many terminals must be shifted before a wrong one is reported.
    quiet: usize,
    costs: Costs,
    budget: Budget,
    /// Whether a single edit is tried before an `error` alternative, and each use of such an alternative
    /// is reported.
    repair_first: bool,
    /// The span of the lexer's errors since the last terminal.
    bad_tokens: Option<Span<M::Location>>,
    suspects: Vec<Suspect>,
    /// The indices of the errors that only repeat an earlier one.
    repeats: Vec<usize>,
}

/// A result whose error ends the parse.
type Fallible<M, X, T = ()> = Result<T, Failure<M, X>>;

impl<'a, M: Machine, X> Recovery<'a, M, X> {
    fn new(machine: M, start: u16, source: &'a mut dyn Source<M, X>) -> Self {
        let mut parser = Parser::new(machine, start);
        (parser.stacks.foreseen, parser.ties) = (Some(Vec::new()), Some(Vec::new()));
        Self {
            parser,
            source,
            last_end: M::Location::default(),
            errors: Vec::new(),
            quiet: 0,
            costs: Costs::EMPTY,
            budget: Budget::FULL,
            repair_first: M::REPAIR_FIRST,
            bad_tokens: None,
            suspects: Vec::new(),
            repeats: Vec::new(),
        }
    }

    /// Runs the parse, and tells whether the input was accepted in the end.
    fn run(&mut self) -> bool {
        let outcome = self.try_run();
        let has_accepted = self.report_foreseen().and(outcome).unwrap_or_else(|error| {
            self.errors.push(error);
            false
        });
        // Errors are merged only after a complete parse, because `TooManyErrors` states how many errors
        // come before it.
        if has_accepted && !self.repeats.is_empty() {
            closer::fold(&mut self.errors, &self.repeats);
        }
        has_accepted
    }

    fn try_run(&mut self) -> Fallible<M, X, bool> {
        self.reduce_eagerly()?;
        let mut token = self.advance()?;
        loop {
            if !self.parser.accepts(token.terminal) {
                let Some(next) = self.mend(token)? else { return Ok(false) };
                token = next;
            } else if token.terminal == END {
                return self.parser.finish(&token.span).map(|()| true);
            } else {
                self.shift(token)?;
                self.count_shifted(1);
                token = self.advance()?;
            }
        }
    }

    /// Like [`Self::read`], but first shifts as many tokens as the fast loop can.
    fn advance(&mut self) -> Fallible<M, X, Lexeme<M>> {
        let Some(fed) = self.feed(u64::MAX) else { return self.read() };
        let (shifted, next) = fed?;
        self.report_foreseen()?;
        if shifted > 0 {
            self.bad_tokens = None;
            self.last_end = self.parser.here().end;
            self.count_shifted(shifted);
        }
        self.screen(next)?.map_or_else(|| self.read(), Ok)
    }

    /// Calls [`Source::feed`], unless readings are open: its loop can follow only one.
    fn feed(&mut self, most: u64) -> Option<Fed<M, X>> {
        if self.parser.has_open_readings() {
            None
        } else {
            self.source.feed(&mut self.parser, most)
        }
    }

    fn count_shifted(&mut self, terminals: usize) {
        self.quiet = self.quiet.saturating_sub(terminals);
        self.budget.earn(terminals);
    }

    /// Reads the next token that is a terminal. Any other items before it are reported and dropped.
    fn read(&mut self) -> Fallible<M, X, Lexeme<M>> {
        self.read_after_error(None)
    }

    /// Like [`Self::read`]. With a `height`, a contextual token is classified as if `error` had been
    /// shifted at that height of the stack.
    fn read_after_error(&mut self, height: Option<usize>) -> Fallible<M, X, Lexeme<M>> {
        loop {
            let next = self.item(height);
            if let Some(token) = self.screen(next)? {
                return Ok(token);
            }
        }
    }

    /// The next item, whatever it is. See [`Self::read_after_error`] for the `height`.
    fn item(&mut self, height: Option<usize>) -> Next<M, X> {
        let (mut recogniser, machine) = self.parser.recogniser();
        self.source.read(machine, &mut |terminal| match height {
            Some(height) => skip::follows_error(&mut recogniser, height, terminal),
            None => recogniser.accepts(recogniser.home, terminal),
        })
    }

    /// Passes on a terminal or the end of the input. Any other item is reported and dropped.
    fn screen(&mut self, next: Next<M, X>) -> Fallible<M, X, Option<Lexeme<M>>> {
        let tables = self.parser.machine.tables();
        let error = match next {
            Next::End => {
                return Ok(Some(Lexeme {
                    terminal: END,
                    carried: Carried::Nothing,
                    span: self.here(),
                }));
            }
            Next::Token(token) if tables.terminal(token.terminal).is_some() => {
                return Ok(Some(token));
            }
            Next::Token(Lexeme { terminal, span, .. }) => {
                let mut error = self.parser.refusal(terminal, span.clone());
                let repairs = [Repair::Delete(terminal, Place::START)];
                edits::attach(&mut error, tables, &repairs, &self.last_end, &|_| span.clone());
                error
            }
            Next::LexerError(error, span) => {
                let span = span.unwrap_or_else(|| self.here());
                self.bad_tokens = join(self.bad_tokens.take(), Some(span.clone()));
                ParseError::Lexer { span, error }
            }
        };
        self.last_end = error.span().end;
        self.parser.machine.repaired(Repaired::LeftOut(None, &error.span()));
        self.report(error).map(|()| None)
    }

    fn here(&self) -> Span<M::Location> {
        Span::empty_at(self.last_end.clone())
    }

    fn reduce_eagerly(&mut self) -> Fallible<M, X> {
        self.parser.reduce_eagerly().map_err(|halt| self.parser.error(halt, self.here()))?;
        self.report_foreseen()
    }

    /// Takes a token that is accepted.
    fn shift(&mut self, token: Lexeme<M>) -> Fallible<M, X> {
        self.last_end = token.span.end.clone();
        self.bad_tokens = None;
        let shifted = self.parser.shift(token);
        self.report_foreseen().and(shifted)
    }

    /// Reports the alternatives with `#[error]` that were reduced since the last call, and the ties.
    fn report_foreseen(&mut self) -> Fallible<M, X> {
        if M::GLR {
            for (span, alternatives) in self.parser.ties.replace(Vec::new()).unwrap_or_default() {
                self.report(ParseError::Ambiguous { span, alternatives })?;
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

    /// Inserts a terminal that the input lacks. The parser must accept it.
    fn insert(&mut self, terminal: u16) -> Fallible<M, X> {
        self.source.edit(&self.parser.machine, Repair::Insert(terminal));
        self.shift(Lexeme { terminal, carried: Carried::Nothing, span: self.here() })
    }

    fn discard(&mut self, token: Lexeme<M>) {
        self.parser.machine.repaired(Repaired::LeftOut(Some(token.terminal), &token.span));
        self.last_end = token.span.end;
        self.bad_tokens = None;
        self.source.edit(&self.parser.machine, Repair::Delete(token.terminal, Place::START));
    }

    /// Recovers from a wrong token. Gives the token to continue with, or `None` if the parse cannot
    /// continue.
    fn mend(&mut self, token: Lexeme<M>) -> Fallible<M, X, Option<Lexeme<M>>> {
        let (wrong, span) = (token.terminal, token.span.clone());
        // After a lexer's error, this token may be wrong only because the bad text was dropped, and that
        // has been reported already.
        let follows_bad_token = self.bad_tokens.is_some();
        let reported = !follows_bad_token && (self.quiet == 0 || self.repair_first);
        if reported {
            let error = self.parser.refusal(wrong, span.clone());
            self.report(error)?;
        }
        // The token is put back, because after recovery it may be classified as another terminal.
        self.source.unread(token);
        if let Some(height) = skip::catch(self.parser.recogniser().0, wrong) {
            if self.repair_first
                && let Some(repairs) = self.single_edit(follows_bad_token)
            {
                return self.go_on_with(&repairs, reported);
            }
            self.quiet = ON_TRACK;
            self.reduce_by_default(wrong, &span)?;
            return self.use_error_alternative(height).map(Some);
        }
        self.quiet = 0;

        let (mut recogniser, machine) = self.parser.recogniser();
        let home = recogniser.home;
        self.costs.fill(recogniser.tables, &|terminal| machine.insertion(terminal));
        let input = &mut Ahead(self.source, machine);
        if reported && wrong == END {
            self.repeats = closer::repeats(&mut recogniser, &self.suspects);
        } else if reported {
            let error = self.errors.len() - 1;
            self.suspects.extend(closer::suspect(&mut recogniser, &self.costs, input, error));
        }
        let meant = follows_bad_token.then(|| stand_in::find(&mut recogniser, &self.costs, input));
        let repairs = match meant.flatten() {
            Some(StandIn::Insertable(terminal)) => Some(vec![Repair::Insert(terminal)]),
            Some(StandIn::Lost) => None,
            None => search::cheapest(&mut recogniser, home, &self.costs, input, &mut self.budget),
        };
        if let Some(repairs) = repairs {
            return self.go_on_with(&repairs, reported);
        }
        match self.skip()? {
            end if end.terminal == END => self.complete(reported && wrong == END),
            token => Ok(Some(token)),
        }
    }

    /// Looks for a repair of one insertion or deletion. After a lexer's error, the only repair that is
    /// trusted is to insert the terminal that the bad text was meant to be.
    fn single_edit(&mut self, follows_bad_token: bool) -> Option<Vec<Repair>> {
        let (mut recogniser, machine) = self.parser.recogniser();
        self.costs.fill(recogniser.tables, &|terminal| machine.insertion(terminal));
        let (home, input) = (recogniser.home, &mut Ahead(self.source, machine));
        if !follows_bad_token {
            return search::within(1, &mut recogniser, home, &self.costs, input, &mut self.budget);
        }
        match stand_in::find(&mut recogniser, &self.costs, input)? {
            StandIn::Insertable(terminal) => Some(vec![Repair::Insert(terminal)]),
            StandIn::Lost => None,
        }
    }

    /// Makes the `repairs`, and gives the token after them.
    fn go_on_with(&mut self, repairs: &[Repair], tell: bool) -> Fallible<M, X, Option<Lexeme<M>>> {
        self.apply(repairs, tell)?.map_or_else(|| self.read(), Ok).map(Some)
    }

    /// Makes the default reductions that a `wrong` terminal causes. If only they commit the parser to an
    /// `#[error]` alternative, the input does not really have that mistake, so it is not reported.
    fn reduce_by_default(&mut self, wrong: u16, span: &Span<M::Location>) -> Fallible<M, X> {
        self.parser.keep_first_reading()?;
        self.report_foreseen()?;
        let (mut recogniser, _) = self.parser.recogniser();
        let is_made_up = recogniser.meets_commitment(recogniser.home, wrong);
        self.parser.reduce_for(wrong, span)?;
        if is_made_up {
            self.parser.stacks.foreseen = Some(Vec::new());
        }
        self.report_foreseen()
    }

    /// Recovers as yacc does once the default reductions are made: pops to `height`, shifts `error`, and
    /// skips the tokens that cannot follow it.
    fn use_error_alternative(&mut self, height: usize) -> Fallible<M, X, Lexeme<M>> {
        let mut skipped: Option<Span<M::Location>> = None;
        loop {
            let token = self.read_after_error(Some(height))?;
            skipped = join(skipped, self.bad_tokens.take());
            if token.terminal == END
                || skip::follows_error(&mut self.parser.recogniser().0, height, token.terminal)
            {
                self.parser.shift_error(height, skipped);
                return self.reduce_eagerly().map(|()| token);
            }
            skipped = join(skipped, Some(token.span.clone()));
            self.discard(token);
        }
    }

    /// Drops tokens and symbols until the parser can go on, or the input ends.
    fn skip(&mut self) -> Fallible<M, X, Lexeme<M>> {
        self.parser.keep_first_reading()?;
        let mut panic_mode = PanicMode::new(self.parser.machine.tables());
        loop {
            let token = self.read()?;
            if token.terminal == END {
                return Ok(token);
            }
            self.source.unread(token);
            let (recogniser, machine) = self.parser.recogniser();
            if let Some(height) = panic_mode.find(recogniser, &mut Ahead(self.source, machine)) {
                self.parser.unwind(height)?;
                return self.read();
            }
            let token = self.read()?;
            self.discard(token);
        }
    }

    /// At the end of the input, closes the open constructs and drops those that cannot be closed. Gives
    /// the end as the next token.
    fn complete(&mut self, tell: bool) -> Fallible<M, X, Option<Lexeme<M>>> {
        self.parser.keep_first_reading()?;
        let Some((height, repairs)) = completion::find(self.parser.recogniser().0, &self.costs)
        else {
            return Ok(None);
        };
        let is_repair = height == self.parser.states.depth;
        self.parser.unwind(height)?;
        self.apply(&repairs, tell && is_repair)?;
        Ok(Some(Lexeme { terminal: END, carried: Carried::Nothing, span: self.here() }))
    }

    /// Makes the `repairs`, and with `tell` attaches them to the last error. If a guard now classifies a
    /// token differently than it did during the search, this stops early and gives that token.
    fn apply(&mut self, repairs: &[Repair], tell: bool) -> Fallible<M, X, Option<Lexeme<M>>> {
        if let Some(error) = self.errors.last_mut().filter(|_| tell) {
            let span_before = &|place| self.source.span_before(place);
            edits::attach(
                error,
                self.parser.machine.tables(),
                repairs,
                &self.last_end,
                span_before,
            );
        }
        for &repair in repairs {
            if let Repair::Insert(terminal) = repair {
                self.insert(terminal)?;
                continue;
            }
            // A token is read when it is needed, so that guards see what the actions did.
            let token = self.read()?;
            match repair {
                Repair::Keep(terminal, _) if terminal == token.terminal => self.shift(token)?,
                Repair::Delete(terminal, _) if terminal == token.terminal => self.discard(token),
                _ => return Ok(Some(token)),
            }
        }
        Ok(None)
    }
}

/// From the start of the first span that is there to the end of the last.
fn join<L>(first: Option<Span<L>>, second: Option<Span<L>>) -> Option<Span<L>> {
    match (first, second) {
        (Some(Span { start, .. }), Some(Span { end, .. })) => Some(Span { start, end }),
        (first, second) => first.or(second),
    }
}
