//! The repair for a multi-line string that lacks its closing quote. Such a string runs to the end of
//! the input, or to the start of the next such string, whose contents are then refused as code.
//!
//! If a repair inserts a string before it, a lexer with `#[indent]` reads the runaway string again as
//! an unfinished token, which ends where the indentation suggests. The repair then deletes that token.

use super::Search;
use super::costs::{INSERTED, RUNAWAY};
use super::ranking::Ranking;
use super::vocabulary::Kind;
use super::walk::Point;
use crate::api::Span;
use crate::lines::is_break;
use crate::repair::script::{BAD, Step, Token};

/// The most bytes that are passed over as the inside of a string.
const MAX_PASSED: usize = 1_000;

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Whether the `refused` token is the inside of a string, read as code because an earlier string lacks its
    /// end. All later quotes are misread too, and the lexer reports only the last, which ends the `bad_text`.
    /// So the refused token is the better place for the error. `before` is the point before the last token.
    pub(super) fn is_after_runaway(
        &mut self,
        before: Option<&Point<C>>,
        refused: Token,
        bad_text: &[Step],
    ) -> bool {
        let (Some(before), Some(Step::Delete(last))) = (before, bad_text.last()) else {
            return false;
        };
        let (string, walker) = (self.walker.look(before).token.span, &self.walker);
        // Where line breaks are tokens, the repair below ends the string, and the lexer reports that.
        walker.vocabulary.line_end.is_none()
            && refused.terminal != BAD
            && string.end == refused.span.start
            && walker.has_break(string.start, last.span.start)
    }

    /// Tries to pass over the text from the end of a string to the next such quote. If the string lacked its own
    /// quote, that text is the inside of another, and the later strings are then read the right way round.
    pub(super) fn try_passing_quote(&mut self, points: &[Point<C>], ranking: &mut Ranking<C>) {
        let walker = &mut self.walker;
        let split = |from: &Point<C>| walker.text.split_at(from.read_to.min(walker.text.len()));
        let last_string = points.iter().rev().find_map(|from| match split(from) {
            ([.., quote @ (b'"' | b'\'' | b'`')], after) => Some((from, *quote, after)),
            _ => None,
        });
        let Some((from, quote, after)) =
            last_string.filter(|_| walker.vocabulary.line_end.is_none())
        else {
            return;
        };
        let line = after.iter().take(MAX_PASSED).take_while(|byte| !is_break(byte));
        let end = line
            .zip(1..)
            .find(|&(&byte, length)| byte == quote && !after[..length - 1].ends_with(b"\\"));
        if let Some((_, length)) = end
            && from.read_to + length > ranking.refused.read_to
            && walker.vocabulary.kind(from.previous) == Kind::Value
            && !after[0].is_ascii_whitespace()
        {
            let span = Span { start: from.read_to, end: from.read_to + length };
            ranking.consider(walker, from, &[Step::Pass(span)], RUNAWAY, INSERTED);
        }
    }

    /// Tries the repair on each multi-line token at the `points`. The last point is the one before the
    /// refused token.
    pub(super) fn try_ending_string(&mut self, points: &[Point<C>], ranking: &mut Ranking<C>) {
        if self.walker.vocabulary.line_end.is_none() {
            return;
        }
        for from in points.iter().rev() {
            let whole = self.walker.look(from).token;
            if !self.walker.slice(whole.span).trim_ascii().iter().any(is_break) {
                continue;
            }
            for index in 0..self.walker.vocabulary.insertable.len() {
                let value = self.walker.vocabulary.insertable[index];
                if self.walker.vocabulary.kind(value) == Kind::Value
                    && let Some(inserted) = self.walker.insert(from, value)
                    && let next = self.walker.look(&inserted.point)
                    && next.token.terminal == BAD
                    && next.token.span.end < whole.span.end
                {
                    let steps = [Step::Insert(value), Step::Delete(next.token)];
                    ranking.consider(&mut self.walker, from, &steps, RUNAWAY, 0);
                    let after = self.walker.delete(&inserted.point, &next);
                    for (rest, fit) in self.ways_to_finish(&after) {
                        let steps = [&steps[..], &rest].concat();
                        ranking.consider(&mut self.walker, from, &steps, RUNAWAY, fit as u32);
                    }
                    break;
                }
            }
        }
    }
}
