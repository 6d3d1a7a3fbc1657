//! Runs the actions on a text whose mistakes [`proofread`](crate::proofread) has found.

use super::source::{Next, Source};
use super::{Fallible, Recovery, join};
use crate::api::{ParseError, Recovered, Span};
use crate::driver::{Machine, PopResult, Repaired};
use crate::proofread::script::{Script, Step};
use crate::repair::skip;
use crate::run::parser::Failure;
use alloc::vec::Vec;

/// A script of repairs, and for each of its mends the error to report, if any.
pub(in crate::run) type Findings<M, X> = (Script, Vec<Option<Failure<M, X>>>);

/// How to report the next item that is no terminal, among the items that one mend drops.
struct BadText {
    is_reported: bool,
    /// Whether the previous item was reported, so that this one extends its error.
    is_adjacent: bool,
    may_recur: bool,
}

/// Parses by the script in `findings`. Without one, it repairs each mistake when it meets it.
pub(in crate::run) fn recover_by_script<M: Machine, X, T>(
    machine: M,
    start: u16,
    source: &mut dyn Source<M, X>,
    findings: Option<Findings<M, X>>,
    pop_result: PopResult<M::Types, T>,
) -> Recovered<T, M::Location, X, M::Error> {
    let mut recovery = Recovery::new(machine, start, source);
    recovery.repair_first = true;
    let is_accepted = match findings.map_or(Ok(()), |findings| recovery.follow(findings)) {
        Ok(()) => recovery.run(),
        Err(error) => {
            recovery.errors.push(error);
            false
        }
    };
    let value = is_accepted.then(|| pop_result(&mut recovery.parser.stacks.values));
    Recovered { value, errors: recovery.errors }
}

impl<M: Machine, X> Recovery<'_, M, X> {
    /// Follows the script to its last step. It stops early if a guard has changed its answer since the
    /// proofreading. Ordinary recovery then handles the rest of the input.
    fn follow(&mut self, (script, errors): Findings<M, X>) -> Fallible<M, X> {
        self.reduce_eagerly()?;
        let mut items = 0;
        for (mend, error) in script.0.into_iter().zip(errors) {
            if !self.keep_many(mend.items - items)? {
                return Ok(());
            }
            items = mend.items;
            error.map_or(Ok(()), |error| self.report(error))?;
            // One stretch of bad text is one error. Skipping can pass several, on several lines.
            let skips = mend
                .steps
                .iter()
                .any(|step| matches!(step, Step::Unwind(_) | Step::Error { .. } | Step::Complete));
            let bad = &mut BadText {
                is_reported: mend.reports_bad,
                is_adjacent: false,
                may_recur: skips,
            };
            for step in mend.steps {
                match step {
                    Step::Insert(terminal) if self.parser.accepts(terminal) => {
                        self.insert(terminal)?
                    }
                    Step::Keep(_) if self.keep_many(1)? => items += 1,
                    Step::Delete(_) => {
                        self.drop_item(None, bad)?;
                        items += 1;
                    }
                    Step::Unwind(height) if height <= self.parser.height() => {
                        self.parser.unwind(height)?
                    }
                    Step::Error { wrong, height, skipped }
                        if skip::catch(self.parser.recogniser().0, wrong) == Some(height) =>
                    {
                        self.reduce_by_default(wrong, &self.here())?;
                        let mut replaced = None;
                        for _ in 0..skipped {
                            replaced = join(replaced, Some(self.drop_item(Some(height), bad)?));
                        }
                        self.parser.shift_error(height, replaced);
                        self.reduce_eagerly()?;
                        items += skipped;
                    }
                    // The script has reported the unexpected end, so ordinary recovery must not.
                    Step::Complete => (self.quiet, self.repair_first) = (1, false),
                    _ => return Ok(()),
                }
            }
        }
        Ok(())
    }

    /// Shifts `count` tokens, and tells whether the parser accepted them all.
    fn keep_many(&mut self, mut count: u32) -> Fallible<M, X, bool> {
        while count > 0 {
            let fed = self.feed(count.into());
            self.report_foreseen()?;
            let (shifted, next) = fed.unwrap_or_else(|| Ok((0, self.item(None))))?;
            if shifted > 0 {
                self.last_end = self.parser.here().end;
                count -= shifted as u32;
            }
            if count > 0 {
                // The fast loop also stops at a valid token that causes many reductions.
                if !self.shift_if_right(next)? {
                    return Ok(false);
                }
                count -= 1;
            }
        }
        Ok(true)
    }

    fn shift_if_right(&mut self, next: Next<M, X>) -> Fallible<M, X, bool> {
        match next {
            Next::Token(token) if self.parser.accepts(token.terminal) => {
                return self.shift(token).map(|()| true);
            }
            Next::Token(token) => self.source.unread(token),
            Next::LexerError(..) => drop(self.screen(next)?),
            Next::End => {}
        }
        Ok(false)
    }

    /// Drops the next item, reports it if `bad` says so, and gives its span.
    fn drop_item(
        &mut self,
        height: Option<usize>,
        bad: &mut BadText,
    ) -> Fallible<M, X, Span<M::Location>> {
        let error = match self.item(height) {
            Next::Token(token)
                if self.parser.machine.tables().terminal(token.terminal).is_some() =>
            {
                let span = token.span.clone();
                self.discard(token);
                bad.is_adjacent = false;
                return Ok(span);
            }
            Next::Token(token) => self.parser.refusal(token.terminal, token.span),
            Next::LexerError(error, span) => {
                ParseError::Lexer { span: span.unwrap_or_else(|| self.here()), error }
            }
            Next::End => return Ok(self.here()),
        };
        let span = error.span();
        self.last_end = span.end.clone();
        self.parser.machine.repaired(Repaired::LeftOut(None, &span));
        match self.errors.last_mut() {
            Some(ParseError::Lexer { span: earlier, .. }) if bad.is_adjacent => {
                earlier.end = span.end.clone()
            }
            _ if bad.is_reported => {
                self.report(error)?;
                (bad.is_adjacent, bad.is_reported) = (true, bad.may_recur);
            }
            _ => {}
        }
        Ok(span)
    }
}
