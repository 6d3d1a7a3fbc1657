//! Takes one token or one step of a repair, and judges the indentation by the constructs that are open.

use super::costs::MISALIGNED;
use super::shifts::{Shifted, Shifts};
use super::starts::{Start, Starts};
use super::vocabulary::{Kind, Vocabulary};
use crate::api::Span;
use crate::lines::{self, indentation_in, is_line_end};
use crate::recogniser::{Recogniser, Stack};
use crate::repair::costs::Costs;
use crate::repair::input::Input;
use crate::repair::script::{BAD, BadText, Finding, Mend, Step, Token};
use crate::tables::{END, ERROR};
use alloc::vec::Vec;
use core::ops::Range;

/// How many tokens are counted to learn which terminals the text uses where.
const SAMPLE: usize = 5_000;

/// The most bytes after a hanging bracket on its line.
const MAX_HANGING: usize = 200;

/// A parser that waits for a token.
#[derive(Clone, Copy)]
pub(super) struct Point<C> {
    pub(super) stack: Stack,
    pub(super) cursor: C,
    /// How many items it has read, and where the last ends.
    pub(super) items: u32,
    pub(super) read_to: usize,
    /// The last terminal that it has shifted.
    pub(super) previous: u16,
    /// The indentation of the current line. After a closer it is that of the opener's line, if that is
    /// less.
    pub(super) indent: u32,
    /// The start of its top symbol, in [`Walker::starts`].
    pub(super) start: u32,
    pub(super) cost: u32,
    /// A hash of all terminals that it has shifted: their sum, each times a power of [`BASE`]. Two repairs that
    /// give the same terminals are one fix, as deleting either of two commas is.
    pub(super) digest: u32,
}

pub(super) const BASE: u32 = 0x0100_0193;

impl<C> Point<C> {
    /// The finding that `token`, which comes next, is wrong here.
    pub(super) fn finding(&self, token: Token, is_sure: bool, opener: Option<Span>) -> Finding {
        let Self { items, stack, read_to: previous_end, .. } = *self;
        let (is_advised, by_indentation) = (false, false);
        Finding { token, items, stack, previous_end, is_sure, is_advised, opener, by_indentation }
    }

    /// The mend for a line whose indentation suggests the `steps`, which are made here.
    pub(super) fn mend(&self, steps: Vec<Step>, finding: Finding) -> Mend {
        Mend { items: self.items, steps, finding: Some(finding), bad_text: BadText::Unreported }
    }
}

/// The item after a point.
#[derive(Clone, Copy)]
pub(super) struct Next<C> {
    pub(super) token: Token,
    cursor: C,
    /// The token's indentation, if it is the first on its line.
    pub(super) indent: Option<u32>,
}

pub(super) struct Taken<C> {
    pub(super) point: Point<C>,
    /// What the token has closed.
    pub(super) opener: Option<Start>,
}

pub(super) struct Walker<'a, 'r, C> {
    pub(super) recogniser: &'a mut Recogniser<'r>,
    pub(super) vocabulary: Vocabulary,
    pub(super) input: &'a mut dyn Input<C>,
    pub(super) text: &'a [u8],
    /// Whether indentation says anything: a line near the start has some, or line breaks are tokens.
    pub(super) is_indented: bool,
    pub(super) starts: Starts,
    shifts: Shifts,
    /// The terminals that were not inserted because they start a string.
    pub(super) string_starts: Vec<u16>,
}

impl<'a, 'r, C: Copy + PartialEq> Walker<'a, 'r, C> {
    /// Returns the walker, and the point at the `cursor`. The token before that ends at `read_to`.
    pub(super) fn new(
        recogniser: &'a mut Recogniser<'r>,
        costs: &Costs,
        (input, cursor): (&'a mut dyn Input<C>, C),
        text: &'a [u8],
        read_to: usize,
    ) -> (Self, Point<C>) {
        let (mut vocabulary, mut is_indented) = (Vocabulary::new(recogniser.tables, costs), false);
        let (mut ahead, mut previous, mut first) = (cursor, None::<Token>, None);
        for token in core::iter::from_fn(|| input.next(&mut ahead, 0, &mut |_| false)).take(SAMPLE)
        {
            first.get_or_insert(token.span.start);
            let own = lines::slice(text, token.span.start, token.span.end);
            if is_line_end(own) && token.terminal != BAD {
                vocabulary.line_end = Some(token.terminal);
            }
            if own.is_empty() && token.span.end < text.len() {
                vocabulary.note_empty(token.terminal);
            }
            if let Some(Token { terminal, span }) = previous.replace(token) {
                let indent = indentation_in(lines::slice(text, span.end, token.span.start));
                is_indented |= indent > Some(0);
                vocabulary.count(
                    terminal,
                    is_line_end(own) || vocabulary.is_implied(token) || indent.is_some(),
                    token.terminal,
                );
            }
        }
        is_indented |= vocabulary.line_end.is_some();
        let (stack, indent) = (recogniser.home, lines::indentation_at(text, first.unwrap_or(0)));
        let point = Point {
            stack,
            cursor,
            items: 0,
            read_to,
            previous: END,
            indent,
            start: 0,
            cost: 0,
            digest: 0,
        };
        let (starts, shifts, string_starts) = (Starts::new(), Shifts::new(text), Vec::new());
        (
            Self {
                recogniser,
                vocabulary,
                input,
                text,
                is_indented,
                starts,
                shifts,
                string_starts,
            },
            point,
        )
    }

    pub(super) fn slice(&self, span: Span) -> &'a [u8] {
        lines::slice(self.text, span.start, span.end)
    }

    /// Whether the token stands for the end of its line.
    pub(super) fn is_line_end(&self, token: Token) -> bool {
        is_line_end(self.slice(token.span)) || self.vocabulary.is_implied(token)
    }

    pub(super) fn has_break(&self, start: usize, end: usize) -> bool {
        lines::has_break(self.text, start, end)
    }

    pub(super) fn are_alike(&self, a: &Point<C>, b: &Point<C>) -> bool {
        a.cursor == b.cursor && self.recogniser.hash(a.stack) == self.recogniser.hash(b.stack)
    }

    #[inline(never)]
    pub(super) fn look(&mut self, point: &Point<C>) -> Next<C> {
        self.look_inline(point)
    }

    /// `look`, inlined for the loop that takes most tokens, so that the point can stay in registers
    /// there.
    #[inline(always)]
    pub(super) fn look_inline(&mut self, point: &Point<C>) -> Next<C> {
        let mut cursor = point.cursor;
        let candidates = self.recogniser.candidates(point.stack);
        let can_take = &mut |terminal| self.recogniser.accepts(point.stack, terminal);
        let Some(token) = self.input.next(&mut cursor, candidates, can_take) else {
            return Next {
                token: Token { terminal: END, span: Span::empty_at(point.read_to) },
                cursor,
                indent: None,
            };
        };
        // Reading counts as steps too, as a long comment may be read for each repair that is tried.
        self.recogniser.spend((token.span.end.saturating_sub(point.read_to) / 32) as u64);
        Next { token, cursor, indent: self.indentation_between(point.read_to, token.span) }
    }

    /// The indentation of `token`, if it is the first on its line. The token before it ends at
    /// `previous_end`.
    #[inline(always)]
    pub(super) fn indentation_between(&self, previous_end: usize, token: Span) -> Option<u32> {
        // The line break may be the last byte of the token before, where that is a terminal.
        let start = previous_end.saturating_sub(usize::from(token.end > previous_end));
        indentation_in(lines::slice(self.text, start, token.start))
    }

    pub(super) fn past(point: &Point<C>, next: &Next<C>) -> Point<C> {
        let (read_to, indent) = (next.token.span.end, next.indent.unwrap_or(point.indent));
        Point { cursor: next.cursor, items: point.items + 1, read_to, indent, ..*point }
    }

    #[inline(never)]
    pub(super) fn take(&mut self, point: &Point<C>, next: &Next<C>) -> Option<Taken<C>> {
        self.take_inline(point, next)
    }

    /// See [`Self::look_inline`].
    #[inline(always)]
    pub(super) fn take_inline(&mut self, point: &Point<C>, next: &Next<C>) -> Option<Taken<C>> {
        if next.token.terminal == END {
            let is_accepted = self.recogniser.accepts(point.stack, END);
            return is_accepted.then_some(Taken { point: *point, opener: None });
        }
        let (mut taken, enclosing) =
            self.shift(&Self::past(point, next), next.token, next.indent.is_some())?;
        if taken.opener.is_some() {
            self.vocabulary.note_closer(next.token.terminal);
        }
        if let Some(indent) = next.indent {
            let dangles = |outer: Start| {
                outer.token.span.end == point.read_to
                    && self.vocabulary.kind(outer.token.terminal) == Kind::Mark
            };
            taken.point.cost += match (taken.opener, enclosing) {
                (Some(opener), _) if indent != opener.indent => 2 * MISALIGNED,
                // A line that goes on after an operator is deeper than the one that it continues.
                (None, Some(outer)) if dangles(outer) && indent <= outer.indent => 2 * MISALIGNED,
                (None, Some(outer)) if indent < outer.indent.min(point.indent) => MISALIGNED,
                // Where line breaks end statements, a line inside a bracket is usually deeper than the
                // line that opened the bracket. Elsewhere only the next line is, as the body of a
                // namespace is often not indented.
                (None, _)
                    if (self.vocabulary.line_end.is_some() || self.has_hanging_bracket(point))
                        && self.starts.open_at(&self.vocabulary, point.start, indent)[0] =>
                {
                    MISALIGNED
                }
                _ => 0,
            };
        }
        Some(taken)
    }

    #[inline(never)]
    pub(super) fn insert(&mut self, point: &Point<C>, terminal: u16) -> Option<Taken<C>> {
        if self.recogniser.meets_commitment(point.stack, terminal) {
            return None;
        }
        let mut taken =
            self.shift(point, Token { terminal, span: Span::empty_at(point.read_to) }, false)?.0;
        if self.opens_string(terminal, taken.point.stack) {
            if !self.string_starts.contains(&terminal) {
                self.string_starts.push(terminal);
            }
            return None;
        }
        self.input.edit(&mut taken.point.cursor, Step::Insert(terminal));
        Some(taken)
    }

    /// Whether `terminal`, whose shift gave `stack`, opens a string that the grammar parses in parts.
    /// Inserting it would seem to mend any mistake, as the code after it would be read as the string's
    /// text.
    fn opens_string(&mut self, terminal: u16, stack: Stack) -> bool {
        let Self { vocabulary, recogniser, .. } = self;
        (vocabulary.kind(terminal) == Kind::Value || vocabulary.quotes.contains(&terminal))
            && vocabulary.quotes.iter().any(|&quote| recogniser.accepts(stack, quote))
            && !vocabulary.insertable.iter().any(|&other| {
                vocabulary.kind(other) == Kind::Keyword && recogniser.accepts(stack, other)
            })
    }

    pub(super) fn delete(&mut self, point: &Point<C>, next: &Next<C>) -> Point<C> {
        let mut after = Self::past(point, next);
        self.input.edit(&mut after.cursor, Step::Delete(next.token));
        after
    }

    /// Returns `point` with all but the first `height` symbols of `stack` popped.
    fn unwind(&mut self, point: &Point<C>, stack: Stack, height: usize) -> Point<C> {
        let stack = self.recogniser.unwind(stack, height);
        Point { stack, start: self.starts.at_height(point.start, height as u32), ..*point }
    }

    /// Returns the point after the steps, and the opener that the first step closes, if any.
    pub(super) fn apply(
        &mut self,
        from: &Point<C>,
        steps: &[Step],
    ) -> Option<(Point<C>, Option<Start>)> {
        let (mut point, mut opener) = (*from, None);
        for (index, step) in steps.iter().enumerate() {
            point = match *step {
                Step::Insert(terminal) => {
                    let taken = self.insert(&point, terminal)?;
                    opener = opener.or(taken.opener.filter(|_| index == 0));
                    taken.point
                }
                Step::Delete(_) => {
                    let next = self.look(&point);
                    self.delete(&point, &next)
                }
                Step::Keep(_) => {
                    let next = self.look(&point);
                    self.take(&point, &next)?.point
                }
                Step::Pass(span) => {
                    let mut cursor = point.cursor;
                    self.input.edit(&mut cursor, *step);
                    let after =
                        Point { cursor, items: point.items + 1, read_to: span.end, ..point };
                    (cursor != point.cursor).then_some(after)?
                }
                Step::Unwind(height) => self.unwind(&point, point.stack, height),
                Step::Catch { wrong, height } => {
                    let reduced = self.recogniser.reduce_for(point.stack, wrong, &mut |_| {}).0;
                    let unwound = self.unwind(&point, reduced, height);
                    let mut caught =
                        Point { cursor: point.cursor, ..self.insert(&unwound, ERROR)?.point };
                    self.input.edit(&mut caught.cursor, *step);
                    caught
                }
                Step::ShiftError | Step::Continue | Step::Finish => {
                    self.input.edit(&mut point.cursor, *step);
                    point
                }
            };
        }
        Some((point, opener))
    }

    /// Runs `trial`, and then frees what it has made. No point that it made may be used after.
    pub(super) fn trying<T>(&mut self, trial: impl FnOnce(&mut Self) -> T) -> T {
        let (starts, nodes) = (self.starts.len(), self.recogniser.mark());
        let was_in_trial = core::mem::replace(&mut self.shifts.is_in_trial, true);
        let outcome = trial(self);
        self.shifts.is_in_trial = was_in_trial;
        self.starts.truncate(starts);
        self.recogniser.release(nodes);
        outcome
    }

    /// Shifts `token`. If it starts a line, this also returns the innermost keyword or punctuation mark
    /// that is open around it.
    #[inline(always)]
    fn shift(
        &mut self,
        point: &Point<C>,
        token: Token,
        starts_line: bool,
    ) -> Option<(Taken<C>, Option<Start>)> {
        if token.terminal == BAD {
            return None;
        }
        let Shifted { stack, height, beneath } =
            self.shifts.shift(self.recogniser, point.stack, token.terminal)?;
        let kind = self.vocabulary.kind(token.terminal);
        let below = self.starts.merge(point.start, beneath);
        let enclosing = if starts_line { self.starts.open(below).next() } else { None };
        let opener = match kind {
            Kind::Closer => self
                .starts
                .open(below)
                .find(|start| self.vocabulary.are_pair(start.token.terminal, token.terminal)),
            Kind::Keyword if height <= beneath => {
                self.keyword_closed(point.stack, token.terminal, below, height..beneath + 1)
            }
            _ => None,
        };
        let is_alone = !matches!(kind, Kind::Value | Kind::Other | Kind::Closer);
        let own = Start::new(token, point.indent, starts_line, is_alone);
        let top = self.starts.push(own, beneath + 1, below);
        let start = self.starts.merge(top, height);
        let indent = opener.map_or(point.indent, |opener| opener.indent.min(point.indent));
        let digest = point.digest.wrapping_mul(BASE).wrapping_add(token.terminal.into());
        let point = Point { stack, start, indent, previous: token.terminal, digest, ..*point };
        Some((Taken { point, opener }, enclosing))
    }

    /// Whether the innermost open token is a bracket in the midst of the line that `point` ends, as in
    /// `(print x`.
    pub(super) fn has_hanging_bracket(&self, point: &Point<C>) -> bool {
        self.is_indented
            && self.starts.open(point.start).next().is_some_and(|Start { token, .. }| {
                self.vocabulary.kind(token.terminal) == Kind::Opener
                    && (1..MAX_HANGING).contains(&point.read_to.saturating_sub(token.span.end))
                    && !self.has_break(token.span.end, point.read_to)
            })
    }

    /// The keyword that `terminal` closes, whose shift on `stack` has reduced the symbols at the `heights`.
    /// That is the outermost, as the `while` of `while a do … end`. But a block that starts a line of its
    /// own, as `begin` may after `while a do`, is a construct by itself.
    #[inline(never)]
    fn keyword_closed(
        &mut self,
        stack: Stack,
        terminal: u16,
        top: u32,
        heights: Range<u32>,
    ) -> Option<Start> {
        let is_keyword = |start: &Start| {
            start.height >= heights.start
                && self.vocabulary.kind(start.token.terminal) == Kind::Keyword
        };
        let outermost = self.starts.open(top).filter(is_keyword).last()?;
        let inner = self.starts.open(top).find(is_keyword).filter(|start| start.starts_line);
        let Some(inner) = inner.filter(|inner| inner.height > outermost.height) else {
            return Some(outermost);
        };
        let own_length = (heights.end + 1 - inner.height) as usize;
        let is_block = self.recogniser.length_ended_by(stack, terminal) == Some(own_length);
        Some(if is_block { inner } else { outermost })
    }
}
