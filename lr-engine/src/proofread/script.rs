//! What to do about each mistake in a text, for a parser that then runs the actions.

use super::{BAD, Token};
use crate::api::{ParseError, Span};
use crate::recogniser::{Recogniser, Stack};
use crate::repair::edits::{self, Repair};
use crate::repair::input::Place;
use alloc::vec::Vec;

/// The repairs, in the order of the text.
pub(crate) struct Script(pub(crate) Vec<Mend>);

pub(crate) struct Mend {
    /// How many items of the input come before its first step.
    pub(crate) items: u32,
    pub(crate) steps: Vec<Step>,
    /// The error to report. `None` if the lexer reports the mistake, or it is a part of the previous
    /// one.
    pub(crate) finding: Option<Finding>,
    /// Whether to report the lexer errors, and the tokens that are no terminal, which the steps delete.
    pub(crate) reports_bad: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Insert(u16),
    Delete(Token),
    Keep(Token),
    /// Pops the stack until this many symbols are left.
    Unwind(usize),
    /// Makes the reductions that the `wrong` terminal causes, pops to `height`, skips `skipped` items
    /// of the input, and shifts `error`.
    Error {
        wrong: u16,
        height: usize,
        skipped: u32,
    },
    /// Leaves it to the parser to close what is open at the end.
    Complete,
}

#[derive(Clone, Copy)]
pub(crate) struct Finding {
    /// The token that was refused, and the stack that refused it.
    pub(crate) token: Token,
    pub(crate) stack: Stack,
    /// Where the token before the refused one ends, and where the token before the first step ends.
    pub(crate) previous_end: usize,
    pub(crate) steps_start: usize,
    pub(crate) is_sure: bool,
    pub(crate) opener: Option<Span>,
    pub(crate) by_indentation: bool,
}

impl Script {
    /// The error of each mend. The `recogniser` is the one that made the script.
    pub(crate) fn errors<L: Clone, X, A>(
        &self,
        recogniser: &mut Recogniser<'_>,
        location: fn(usize) -> L,
    ) -> Vec<Option<ParseError<L, X, A>>> {
        let located =
            |Span { start, end }: Span| Span { start: location(start), end: location(end) };
        let mut errors = Vec::new();
        for (index, Mend { items, steps, finding, .. }) in self.0.iter().enumerate() {
            let Some(finding) = finding else {
                errors.push(None);
                continue;
            };
            let (mut repairs, mut spans) = (Vec::new(), Vec::new());
            // A missing line `},` is mended by two insertions at one place, which are reported as one
            // fix.
            let mut follow_up =
                self.0.get(index + 1).filter(|next| next.finding.is_none() && !next.reports_bad);
            let joined = follow_up.take_if(|next| {
                matches!((&steps[..], &next.steps[..]), ([Step::Insert(_)], [Step::Insert(_)]))
                    && next.items == *items
            });
            for step in steps.iter().chain(joined.iter().flat_map(|next| &next.steps)) {
                let place = Place(spans.len() as u32);
                repairs.push(match *step {
                    Step::Insert(terminal) => Repair::Insert(terminal),
                    Step::Delete(token) => Repair::Delete(token.terminal, place),
                    Step::Keep(token) => Repair::Keep(token.terminal, place),
                    Step::Unwind(_) | Step::Error { .. } | Step::Complete => {
                        repairs.clear();
                        break;
                    }
                });
                if let Step::Delete(token) | Step::Keep(token) = step {
                    spans.push(token.span);
                }
            }
            recogniser.home = finding.stack;
            let mismatch = recogniser.mismatch(finding.token.terminal);
            let mut error = ParseError::Unexpected { span: located(finding.token.span), mismatch };
            let span_before = &|place: Place| located(spans[place.0 as usize]);
            edits::attach(
                &mut error,
                recogniser.tables,
                &repairs,
                &location(finding.steps_start),
                span_before,
            );

            // A repair that needed another soon after was not the whole fix.
            let deletes_bad =
                steps.iter().any(|step| matches!(step, Step::Delete(Token { terminal: BAD, .. })));
            if let ParseError::Unexpected { mismatch, .. } = &mut error {
                let diagnosis = &mut mismatch.diagnosis;
                diagnosis.is_sure = finding.is_sure && follow_up.is_none() && !deletes_bad;
                diagnosis.previous_end = Some(location(finding.previous_end));
                diagnosis.opener = finding.opener.filter(|span| span.start < span.end).map(located);
                diagnosis.by_indentation = finding.by_indentation;
                if !diagnosis.is_sure {
                    mismatch.advice.clear();
                }
            }
            errors.push(Some(error));
        }
        errors
    }
}
