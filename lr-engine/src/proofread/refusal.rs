//! What is known of a refused token before any repair is tried: whether it is a mistake of its own, and who
//! reports it.

use super::costs::{ERROR, FOLLOW_UP};
use super::walk::{Next, Point, Walker};
use super::{History, Hypothesis, Search, TRAIL};
use crate::api::Span;
use crate::lines::is_line_end;
use crate::repair::ON_TRACK;
use crate::repair::script::{BAD, BadText, Mend, Step, Token, are_edits};
use crate::tables::END;
use alloc::vec::Vec;

pub(super) struct Refusal<C> {
    pub(super) point: Point<C>,
    pub(super) next: Next<C>,
    pub(super) history: History,
    /// The steps that delete the bad text here, if there is any.
    pub(super) bad_text: Vec<Step>,
    cause: Cause,
    open_quote: Option<Span>,
}

#[derive(Clone, Copy, PartialEq)]
enum Cause {
    WrongToken,
    /// Text that the lexer refuses, and so reports itself.
    BadText,
    /// The mistake of the last repair, which has been reported.
    LastMistake,
    /// A string before the token lacks its end. The bad text further on is only a result of that.
    RunawayString,
}

impl<C> Refusal<C> {
    pub(super) fn cost(&self) -> u32 {
        if matches!(self.cause, Cause::BadText | Cause::LastMistake) { FOLLOW_UP } else { ERROR }
    }

    /// The mend that makes the `steps` at `from`.
    pub(super) fn mend(
        &self,
        from: &Point<C>,
        steps: Vec<Step>,
        is_sure: bool,
        opener: Option<Span>,
    ) -> Mend {
        // The lexer's error is the report only if the steps delete the bad text. After an earlier edit, a
        // contextual arm may match that text, and then the lexer reports nothing.
        let is_bad = |step: &Step| matches!(step, Step::Delete(Token { terminal: BAD, .. }));
        let reaches = |step: &Step, own: &Step| match (step, own) {
            (Step::Delete(deleted), Step::Delete(own)) => deleted.span.start <= own.span.start,
            _ => false,
        };
        let is_reported = match self.cause {
            Cause::WrongToken => {
                !matches!(&steps[..], [Step::Insert(_), second, ..] if is_bad(second))
            }
            Cause::BadText => !steps
                .iter()
                .any(|step| is_bad(step) && self.bad_text.iter().any(|own| reaches(step, own))),
            Cause::LastMistake => false,
            Cause::RunawayString => true,
        };
        let bad_text = match self.cause {
            Cause::LastMistake | Cause::RunawayString => BadText::Unreported,
            // Skipping can pass several stretches, on several lines.
            _ if !are_edits(&steps) => BadText::EachStretch,
            _ => BadText::FirstStretch,
        };
        let opener = opener.or(self.open_quote.filter(|_| !is_sure));
        let finding = is_reported.then(|| self.point.finding(self.next.token, is_sure, opener));
        Mend { items: from.items, steps, finding, bad_text }
    }
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    pub(super) fn refusal(
        &mut self,
        &Hypothesis { point, ref trail, history, .. }: &Hypothesis<C>,
    ) -> Refusal<C> {
        let (next, bad_text) = (self.walker.look(&point), self.bad_text(&point));
        let is_follow_up = history.mend.is_some_and(|before| {
            bad_text.is_empty()
                && self.follows_up(trail.first().unwrap_or(&point), &next, trail.len(), before)
                || self.follows_moved_line(trail, &point, next.token, before)
        });
        let cause = if is_follow_up {
            Cause::LastMistake
        } else if self.is_after_runaway(trail.last(), next.token, &bad_text) {
            Cause::RunawayString
        } else if bad_text.is_empty() {
            Cause::WrongToken
        } else {
            Cause::BadText
        };
        let open_quote = self.walker.starts.open_quote(&self.walker.vocabulary, point.start);
        Refusal { point, next, history, bad_text, cause, open_quote }
    }

    /// Whether the refused token is so near the last repair that it is a part of the same mistake.
    /// `point` is where that repair ended.
    fn follows_up(
        &self,
        point: &Point<C>,
        next: &Next<C>,
        since_repair: usize,
        before: usize,
    ) -> bool {
        let has_just_inserted =
            since_repair == 0 && matches!(self.mends[before].0.steps.last(), Some(Step::Insert(_)));
        has_just_inserted
            || since_repair < ON_TRACK
                && !self.walker.has_break(point.read_to, next.token.span.start)
    }

    /// Whether the last repair moved a line into or out of a block, and the parser now refuses the
    /// indentation of one of the next lines.
    fn follows_moved_line(
        &mut self,
        trail: &[Point<C>],
        point: &Point<C>,
        refused: Token,
        before: usize,
    ) -> bool {
        let walker = &mut self.walker;
        let moves = |step: &Step| match *step {
            Step::Insert(terminal) => walker.vocabulary.is_empty(terminal),
            Step::Delete(token) => {
                token.span.start == token.span.end && !walker.vocabulary.is_implied(token)
            }
            _ => false,
        };
        if trail.len() == TRAIL || !self.mends[before].0.steps.iter().any(moves) {
            return false;
        }
        let is_end = |point: &&Point<C>| {
            let span = walker.look(point).token.span;
            is_line_end(walker.slice(span))
        };
        if trail.iter().filter(is_end).count() > 2 {
            return false;
        }
        let Walker { vocabulary, recogniser, .. } = walker;
        let mut taken =
            vocabulary.insertable.iter().filter(|&&it| recogniser.accepts(point.stack, it));
        refused.span.start == refused.span.end && refused.terminal != END
            || taken.all(|&terminal| vocabulary.is_empty(terminal))
    }
}
