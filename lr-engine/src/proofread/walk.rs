//! Takes one token, and judges the indentation by the constructs that are open.
//!
//! No table says which terminals are brackets, so they are inferred from the parser's moves. The walker
//! records the first token of each symbol on the stack. A keyword that has not been reduced yet has
//! opened a construct. A keyword whose shift at once reduces such an opener has closed the construct.
//! That is how `end` is found to close `if`.

use super::oddness::{Kind, Vocabulary};
use super::script::Step;
use super::shifts::{Shifted, Shifts};
use crate::api::Span;
use crate::recogniser::{CanTake, Recogniser, Stack};
use crate::repair::costs::Costs;
use crate::repair::edits::Repair;
use crate::repair::input::Place;
use crate::tables::END;
use alloc::vec::Vec;
use core::ops::Range;

/// In place of a terminal: a lexer's error, or a token that is no terminal.
pub(crate) const BAD: u16 = u16::MAX;

/// How many tokens are counted to learn which terminals the text uses where.
const SAMPLE: usize = 5_000;

/// How many symbols from the top an opener is looked for.
const MAX_OPEN: usize = 16;

/// The most bytes after a hanging bracket on its line.
const MAX_HANGING: usize = 200;

/// How many `Start`s may pile up before the unused ones are freed. This many fit in a processor's
/// cache.
const ROOM: usize = 2048;

/// The cost of a line whose indentation contradicts the parse. An obvious contradiction, such as a
/// closer that is not aligned with its opener, costs twice as much.
pub(super) const MISALIGNED: u32 = 20;

#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub(crate) terminal: u16,
    pub(crate) span: Span,
}

/// The items of a text, which can be read from any cursor, and as often as needed.
pub(crate) trait Reading<C> {
    /// `None` at the end. A `lexer` asks only about the contextual arms among the `candidates`.
    fn next(&mut self, cursor: &mut C, candidates: u32, can_take: CanTake<'_>) -> Option<Token>;

    /// See [`Input::edited`](crate::repair::input::Input::edited).
    fn edit(&mut self, _cursor: &mut C, _repair: Repair) {}
}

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
}

/// The item after a point.
#[derive(Clone, Copy)]
pub(super) struct Next<C> {
    pub(super) token: Token,
    cursor: C,
    /// The token's indentation, if it is the first on its line.
    pub(super) indent: Option<u32>,
}

/// The first token of a symbol on the stack.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) token: Token,
    pub(super) indent: u32,
    /// The symbol's place on the stack, counted from 1, and the start of the one beneath it.
    height: u32,
    beneath: u32,
    starts_line: bool,
    /// The symbol is just this token.
    is_alone: bool,
}

pub(super) struct Taken<C> {
    pub(super) point: Point<C>,
    /// What the token has closed.
    pub(super) opener: Option<Start>,
}

pub(super) struct Walker<'a, 'r, C> {
    pub(super) recogniser: &'a mut Recogniser<'r>,
    pub(super) vocabulary: Vocabulary,
    reading: &'a mut dyn Reading<C>,
    text: &'a [u8],
    /// Whether indentation says anything: a line near the start has some, or line breaks are tokens.
    pub(super) is_indented: bool,
    /// The first tokens of the symbols of all stacks, as a tree. Entry 0 is the root, beneath every
    /// stack.
    starts: Vec<Start>,
    /// How long `starts` may grow before its unused entries are freed.
    room: usize,
    shifts: Shifts,
    /// The terminals that were not inserted because they start a string.
    pub(super) string_starts: Vec<u16>,
}

/// The indentation of the line on which the `gap` before a token ends, if that line starts in it.
#[inline]
fn indentation(gap: &[u8]) -> Option<u32> {
    // Most gaps are the last byte of a token or a line break, and then spaces.
    let spaces = gap.iter().rev().take_while(|&&byte| byte == b' ').count();
    match gap[..gap.len() - spaces] {
        [.., b'\r' | b'\n'] => Some(spaces as u32),
        [] | [_] => None,
        _ => mixed_indentation(gap),
    }
}

#[inline]
fn mixed_indentation(gap: &[u8]) -> Option<u32> {
    let line = &gap[gap.iter().rposition(|byte| matches!(byte, b'\r' | b'\n'))? + 1..];
    let blanks = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
    Some(blanks.fold(0, |width: u32, &byte| {
        if byte == b'\t' { width | 7 } else { width }.saturating_add(1)
    }))
}

/// Whether a token's text is a line break.
#[inline]
pub(super) fn is_line_end(text: &[u8]) -> bool {
    matches!(text, b"\n" | b"\r\n" | b"\r")
}

impl<'a, 'r, C: Copy + PartialEq> Walker<'a, 'r, C> {
    /// Returns the walker, and the point at the start of the text.
    pub(super) fn new(
        recogniser: &'a mut Recogniser<'r>,
        costs: &Costs,
        reading: &'a mut dyn Reading<C>,
        cursor: C,
        text: &'a [u8],
    ) -> (Self, Point<C>) {
        let (mut vocabulary, mut is_indented) = (Vocabulary::new(recogniser.tables, costs), false);
        let (mut ahead, mut previous, mut first) = (cursor, None::<Token>, None);
        for token in
            core::iter::from_fn(|| reading.next(&mut ahead, 0, &mut |_| false)).take(SAMPLE)
        {
            first.get_or_insert(token.span.start);
            let own = text.get(token.span.start..token.span.end).unwrap_or_default();
            if is_line_end(own) && token.terminal != BAD {
                vocabulary.line_end = Some(token.terminal);
            }
            if own.is_empty() && token.span.end < text.len() {
                vocabulary.note_empty(token.terminal);
            }
            if let Some(Token { terminal, span }) = previous.replace(token) {
                let gap = text.get(span.end..token.span.start);
                let indent = gap.and_then(indentation);
                is_indented |= indent > Some(0);
                vocabulary.count(terminal, is_line_end(own) || indent.is_some());
            }
        }
        let has_line_ends = vocabulary.line_end.is_some();
        let lead = text.get(..first.unwrap_or(0)).unwrap_or_default();
        let indent = indentation(&[b"\n", lead].concat()).unwrap_or(0);
        let token = Token { terminal: END, span: Span::default() };
        let starts = alloc::vec![Start {
            token,
            indent: 0,
            height: 0,
            beneath: 0,
            starts_line: false,
            is_alone: false
        }];
        let point = Point {
            stack: recogniser.home,
            cursor,
            items: 0,
            read_to: 0,
            previous: END,
            indent,
            start: 0,
            cost: 0,
        };
        (
            Self {
                recogniser,
                vocabulary,
                reading,
                text,
                is_indented: is_indented || has_line_ends,
                starts,
                room: ROOM,
                shifts: Shifts::new(text),
                string_starts: Vec::new(),
            },
            point,
        )
    }

    pub(super) fn slice(&self, span: Span) -> &'a [u8] {
        self.text.get(span.start..span.end).unwrap_or_default()
    }

    pub(super) fn text_from(&self, start: usize) -> &'a [u8] {
        self.text.get(start..).unwrap_or_default()
    }

    pub(super) fn has_break(&self, start: usize, end: usize) -> bool {
        self.slice(Span { start, end }).iter().any(|byte| matches!(byte, b'\r' | b'\n'))
    }

    /// Whether the line after the one whose first token is `at` is indented just as that is.
    pub(super) fn is_next_line_as_deep(&self, at: usize) -> bool {
        let blanks = |line: &[u8]| line.len() - line.trim_ascii_start().len();
        let own = self.text[..at].iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t'));
        let rest = self.slice(Span { start: at, end: self.text.len().min(at + 1_000) });
        let mut lines = rest.split(|byte| matches!(byte, b'\r' | b'\n')).skip(1);
        lines.find(|line| blanks(line) < line.len()).map(blanks) == Some(own.count())
    }

    /// Whether the line after that of `opener` starts before `end`, and is no deeper than the opener's.
    pub(super) fn has_flat_line_after(&self, opener: &Start, end: usize) -> bool {
        let start = opener.token.span.end;
        let rest = self.slice(Span { start, end: end.min(start + 1_000) });
        let Some(first) = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')) else {
            return false;
        };
        let gap = rest.len() - rest[first..].trim_ascii_start().len();
        indentation(&rest[..gap]).is_some_and(|indent| indent <= opener.indent)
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
        let Some(token) = self.reading.next(&mut cursor, candidates, can_take) else {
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
        indentation(self.slice(Span { start, end: token.start }))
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
                        && self.open_at(point, indent)[0] =>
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
        self.reading.edit(&mut taken.point.cursor, Repair::Insert(terminal));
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
        self.reading.edit(&mut after.cursor, Repair::Delete(next.token.terminal, Place::START));
        after
    }

    /// Returns `point` with its stack popped down to `stack`, which must be a lower part of it.
    pub(super) fn unwind(&mut self, point: &Point<C>, stack: Stack) -> Point<C> {
        let (height, mut start) = (self.recogniser.height(stack) as u32, point.start);
        while self.starts[start as usize].height > height {
            start = self.starts[start as usize].beneath;
        }
        Point { stack, start, ..*point }
    }

    /// Applies steps that insert, delete and keep tokens. Returns the point after them, and the opener
    /// that the first step closes, if any.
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
                _ => {
                    let next = self.look(&point);
                    self.take(&point, &next)?.point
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

    pub(super) fn is_full(&self) -> bool {
        self.starts.len() >= self.room
    }

    /// Frees the starts that none of the `points` needs. No other point may be used after.
    pub(super) fn keep_only<'p>(&mut self, points: impl Iterator<Item = &'p mut Point<C>>)
    where
        C: 'p,
    {
        let (mut kept, mut path) = (Vec::with_capacity(self.room), Vec::new());
        kept.push(self.starts[0]);
        // The new number of each start, or 0 until it has one.
        let mut numbers = alloc::vec![0; self.starts.len()];
        for point in points {
            let mut old = point.start as usize;
            while old > 0 && numbers[old] == 0 {
                path.push(old);
                old = self.starts[old].beneath as usize;
            }
            point.start = numbers[old];
            while let Some(old) = path.pop() {
                kept.push(Start { beneath: point.start, ..self.starts[old] });
                point.start = kept.len() as u32 - 1;
                numbers[old] = point.start;
            }
        }
        // The room grows with what is kept, so deep nesting takes linear time.
        (self.room, self.starts) = (ROOM + 2 * kept.len(), kept);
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
        let below = self.merge(point.start, beneath);
        let enclosing = if starts_line { self.open(below).next() } else { None };
        let opener = match kind {
            Kind::Closer => self
                .open(below)
                .find(|start| self.vocabulary.are_pair(start.token.terminal, token.terminal)),
            Kind::Keyword if height <= beneath => {
                self.keyword_closed(point.stack, token.terminal, below, height..beneath + 1)
            }
            _ => None,
        };
        let is_alone = !matches!(kind, Kind::Value | Kind::Other | Kind::Closer);
        self.starts.push(Start {
            token,
            indent: point.indent,
            height: beneath + 1,
            beneath: below,
            starts_line,
            is_alone,
        });
        let start = self.merge(self.starts.len() as u32 - 1, height);
        let indent = opener.map_or(point.indent, |opener| opener.indent.min(point.indent));
        let point = Point { stack, start, indent, previous: token.terminal, ..*point };
        Some((Taken { point, opener }, enclosing))
    }

    /// The keywords and punctuation marks that are open beneath the start `top`, the innermost first.
    fn open(&self, top: u32) -> impl Iterator<Item = Start> {
        self.chain(top).take(MAX_OPEN).filter(|start| start.is_alone).copied()
    }

    /// Whether the innermost open token is a bracket in the midst of the line that `point` ends, as in
    /// `(print x`.
    pub(super) fn has_hanging_bracket(&self, point: &Point<C>) -> bool {
        self.is_indented
            && self.open(point.start).next().is_some_and(|Start { token, .. }| {
                self.vocabulary.kind(token.terminal) == Kind::Opener
                    && (1..MAX_HANGING).contains(&point.read_to.saturating_sub(token.span.end))
                    && !self.has_break(token.span.end, point.read_to)
            })
    }

    /// Whether the last token is a name or other value, and the first on its line.
    pub(super) fn follows_lone_value(&self, point: &Point<C>) -> bool {
        let Start { token, starts_line, .. } = self.starts[point.start as usize];
        (starts_line || point.items == 1)
            && token.span.end == point.read_to
            && self.vocabulary.kind(token.terminal) == Kind::Value
    }

    /// The quote that began the string that `point` is in, for a grammar that parses the inside of strings.
    pub(super) fn open_quote(&self, point: &Point<C>) -> Option<Span> {
        let innermost = self.open(point.start).next()?.token;
        self.vocabulary.quotes.contains(&innermost.terminal).then_some(innermost.span)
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
        let outermost = self.open(top).filter(is_keyword).last()?;
        let inner = self.open(top).find(is_keyword).filter(|start| start.starts_line);
        let Some(inner) = inner.filter(|inner| inner.height > outermost.height) else {
            return Some(outermost);
        };
        let own_length = (heights.end + 1 - inner.height) as usize;
        let is_block = self.recogniser.length_ended_by(stack, terminal) == Some(own_length);
        Some(if is_block { inner } else { outermost })
    }

    /// Returns whether a bracket is open on a line indented by at least `indent`, and the same for a
    /// keyword.
    #[inline(never)]
    pub(super) fn open_at(&self, point: &Point<C>, indent: u32) -> [bool; 2] {
        // A closed bracket may still be on the stack, as that of `if (a)` is.
        let (mut open, mut closed) = ([false; 2], 0);
        for start in self.chain(point.start).take(MAX_OPEN) {
            let counts = start.is_alone && start.indent >= indent;
            match self.vocabulary.kind(start.token.terminal) {
                Kind::Closer => closed += 1,
                Kind::Opener if start.is_alone && closed > 0 => closed -= 1,
                Kind::Opener => open[0] |= counts,
                Kind::Keyword => open[1] |= counts,
                _ => {}
            }
        }
        open
    }

    /// The indentation of the deepest bracket or keyword that is open, other than the `last` token.
    pub(super) fn deepest_open(&self, point: &Point<C>, last: Token) -> Option<u32> {
        let opens = |start: &Start| {
            start.token.span != last.span
                && matches!(
                    self.vocabulary.kind(start.token.terminal),
                    Kind::Opener | Kind::Keyword
                )
        };
        self.open(point.start).filter(opens).map(|start| start.indent).max()
    }

    /// How many symbols are beneath those that start on a line at least this deep.
    pub(super) fn height_outside(&mut self, point: &Point<C>, indent: u32) -> usize {
        let inside =
            self.chain(point.start).take(10 * MAX_OPEN).take_while(|start| start.indent >= indent);
        inside.last().map_or(usize::MAX, |lowest| lowest.height.saturating_sub(1) as usize)
    }

    fn chain(&self, top: u32) -> impl Iterator<Item = &Start> {
        let first = Some(&self.starts[top as usize]);
        core::iter::successors(first, |start| {
            (start.height > 0).then(|| &self.starts[start.beneath as usize])
        })
    }

    /// Updates the starts after reductions have left `height` symbols, and returns the top symbol's
    /// start.
    #[inline(always)]
    fn merge(&mut self, top: u32, height: u32) -> u32 {
        let (mut number, mut lowest) = (top, None);
        while self.starts[number as usize].height > height {
            lowest = Some(self.starts[number as usize]);
            number = self.starts[number as usize].beneath;
        }
        let (Some(lowest), kept) = (lowest, self.starts[number as usize]) else { return top };
        if kept.height == height && !kept.is_alone {
            return number;
        }
        // A symbol that began as an empty one starts with the first token that it was given.
        let first = if kept.height == height { kept } else { Start { height, ..lowest } };
        self.starts.push(Start { is_alone: false, ..first });
        self.starts.len() as u32 - 1
    }
}
