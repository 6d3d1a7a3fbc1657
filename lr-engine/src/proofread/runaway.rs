//! The repair for a multi-line string that lacks its closing quote. Such a string runs to the end of
//! the input, or to the start of the next such string, whose contents are then refused as code.
//!
//! If a repair inserts a string before it, a lexer with `#[indent]` reads the runaway string again as
//! an unfinished token, which ends where the indentation suggests. The repair then deletes that token.

use super::Search;
use super::oddness::Kind;
use super::ranking::Ranking;
use super::walk::Point;
use crate::lines::is_break;
use crate::repair::script::{BAD, Step, Token};

/// The oddness of this repair. It is above `LIKELY`, as most strings before a mistake have nothing to
/// do with it.
const RUNAWAY: u32 = 20;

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
