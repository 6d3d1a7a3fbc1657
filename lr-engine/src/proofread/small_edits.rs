//! The candidates that people make: one token deleted, inserted or replaced, or a pair of brackets.

use super::Search;
use super::costs::{Cost, NEAR, Place};
use super::ranking::Ranking;
use super::vocabulary::Kind;
use super::walk::{Point, Walker};
use crate::api::Span;
use crate::lines;
use crate::repair::script::{BAD, Step, Token};
use crate::tables::END;
use alloc::vec::Vec;

/// The most tokens between a pair of brackets that is added, changed or removed.
const MAX_ENCLOSED: usize = 200;

/// How many bytes on each side of a word are searched for its other uses.
const REACH: usize = 1_000;

/// A place at which edits are tried.
struct Site<'a, C> {
    from: &'a Point<C>,
    place: Place<'a>,
    /// How many lines start between it and the refused token.
    lines: usize,
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Tries the edits at each of the `points`. The last point is the one before the refused token.
    pub(super) fn try_small_edits(&mut self, points: &[Point<C>], ranking: &mut Ranking<C>) {
        let (walker, mut lines) = (&mut self.walker, 0);
        let refused = walker.look(&ranking.refused).token;
        let bracket = walker.starts.bracket(&walker.vocabulary, ranking.refused.start);
        for (index, from) in points.iter().enumerate().rev() {
            let back = points.len() - 1 - index;
            let before = points[..index].last().map(|before| walker.look(before).token);
            let site = Site { from, place: place(walker, from, before, refused, back), lines };
            let own = Some(site.place.token)
                .filter(|own| bracket.is_some_and(|it| it.token.span == own.span));
            site.try_deleting(own.is_some(), walker, ranking);
            for index in 0..walker.vocabulary.insertable.len() {
                let terminal = walker.vocabulary.insertable[index];
                site.try_terminal(terminal, walker, ranking);
                if walker.vocabulary.kind(terminal) == Kind::Opener {
                    if back <= NEAR && lines == 0 {
                        site.try_empty_pair(terminal, walker, ranking);
                        site.try_pair(None, Some(terminal), walker, ranking);
                    }
                    if let Some(own) = own {
                        site.try_pair(
                            Some(own),
                            Some(terminal).filter(|&new| new != own.terminal),
                            walker,
                            ranking,
                        );
                    }
                }
            }
            lines += usize::from(site.place.starts_line);
        }
    }
}

/// The place at `from`, which is after the token `before`, and `back` tokens before the `refused` one.
fn place<'a, C: Copy + PartialEq>(
    walker: &mut Walker<'a, '_, C>,
    from: &Point<C>,
    before: Option<Token>,
    refused: Token,
    back: usize,
) -> Place<'a> {
    let next = walker.look(from);
    let after = walker.delete(from, &next);
    let (token, second, written) = (next.token, walker.look(&after), walker.slice(next.token.span));
    let is_same = |other: Token| {
        other.terminal == token.terminal && walker.slice(other.span).eq_ignore_ascii_case(written)
    };
    let is_doubled = is_same(second.token) || before.is_some_and(is_same);
    let [is_line_end, ends_line] = [&next, &second]
        .map(|it| it.indent.is_some() || it.token.terminal == END || walker.is_line_end(it.token));
    let word = before.filter(|it| {
        walker.vocabulary.kind(it.terminal) == Kind::Value
            && walker.slice(it.span).first().is_some_and(u8::is_ascii_alphabetic)
    });
    let before_word = word.map(|it| {
        lines::slice(walker.text, 0, it.span.start).iter().rfind(|byte| !lines::is_blank(byte))
    });
    let nearby = lines::slice(
        walker.text,
        token.span.start.saturating_sub(REACH),
        token.span.end.saturating_add(REACH),
    );
    let words = nearby.split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_');
    let is_familiar = back < 2
        && walker.vocabulary.kind(token.terminal) == Kind::Value
        && words.filter(|word| *word == written).nth(1).is_some();
    let stops_short = walker.is_line_end(refused) || refused.span.start == walker.text.len();
    let Walker { vocabulary, recogniser, starts, .. } = walker;
    let terminators = vocabulary
        .insertable
        .iter()
        .copied()
        .filter(|&it| vocabulary.kind(it) == Kind::Separator && vocabulary.text(it) != b",");
    let could_end = next.indent.is_none_or(|own| own <= from.indent)
        && terminators.chain(vocabulary.line_end).any(|end| recogniser.accepts(from.stack, end));
    let bracket = starts.bracket(vocabulary, from.start);
    let is_aligned = bracket.is_some_and(|it| {
        next.indent == Some(it.indent) && vocabulary.are_pair(it.token.terminal, token.terminal)
    });
    let is_after_lone_value = match before_word {
        Some(None | Some(b'\r' | b'\n')) => true,
        Some(Some(b':' | b';')) => could_end && !is_line_end,
        _ => false,
    };
    let lacks_operand = back == 0
        && vocabulary.values().any(|value| {
            token.terminal != BAD && recogniser.accepts_after(from.stack, value, token.terminal)
        });
    let keywords = vocabulary.insertable.iter().filter(|&&terminal| {
        back <= NEAR
            && vocabulary.kind(terminal) == Kind::Keyword
            && recogniser.accepts(from.stack, terminal)
    });
    Place {
        keywords: keywords.count() as u32,
        previous: from.previous,
        token,
        written,
        second: second.token,
        back,
        starts_line: next.indent.is_some(),
        ends_line,
        is_line_end,
        could_end,
        is_aligned,
        is_familiar,
        lacks_operand,
        stops_short,
        is_after_lone_value,
        touches: token.span.start == from.read_to,
        is_doubled,
    }
}

impl<C: Copy + PartialEq> Site<'_, C> {
    fn consider(
        &self,
        steps: &[Step],
        (oddness, more): Cost,
        walker: &mut Walker<'_, '_, C>,
        ranking: &mut Ranking<C>,
    ) {
        if !ranking.is_hopeless(self.from, oddness + more) {
            ranking.consider(walker, self.from, steps, oddness, more);
        }
    }

    /// The bracket that `is_open` is tried however far back it is.
    fn try_deleting(
        &self,
        is_open: bool,
        walker: &mut Walker<'_, '_, C>,
        ranking: &mut Ranking<C>,
    ) {
        let Place { token, second, back, ends_line, .. } = self.place;
        if self.place.is_prompt()
            && token.span.end == second.span.start
            && walker.slice(second.span) == b">"
        {
            let cost = self.place.of_deleting(&walker.vocabulary);
            self.consider(&[Step::Delete(token), Step::Delete(second)], cost, walker, ranking);
        }
        let is_empty = walker.vocabulary.is_empty(token.terminal);
        let is_in_reach =
            back <= NEAR || is_open || ends_line && self.lines < 2 || is_empty && self.lines < 3;
        if token.terminal != END && is_in_reach {
            self.consider(
                &[Step::Delete(token)],
                self.place.of_deleting(&walker.vocabulary),
                walker,
                ranking,
            );
        }
    }

    /// Tries `terminal` before the token, in its place, and in place of it and the next.
    fn try_terminal(
        &self,
        terminal: u16,
        walker: &mut Walker<'_, '_, C>,
        ranking: &mut Ranking<C>,
    ) {
        let (place @ &Place { token, second, .. }, vocabulary) = (&self.place, &walker.vocabulary);
        let is_near = place.back <= NEAR;
        // Asking the parser costs more than what follows, but far from the refused token little is worth trying.
        if is_near && !walker.recogniser.accepts(self.from.stack, terminal) {
            return;
        }
        let inserts = token.terminal != BAD
            && (is_near
                || place.starts_line && self.lines < 2
                || place.closes_line(vocabulary, terminal));
        let is_replaceable =
            token.terminal != END && !vocabulary.is_implied(token) && terminal != token.terminal;
        let both = [second.span, Span { start: token.span.start, end: second.span.end }]
            .map(|span| walker.slice(span));
        let costs = [
            inserts.then(|| place.of_inserting(vocabulary, terminal)),
            is_replaceable.then(|| place.of_replacing(vocabulary, terminal, is_near)).flatten(),
            place.of_merging(vocabulary, both, terminal),
        ];
        let insert = Step::Insert(terminal);
        let edits: [&[Step]; 3] = [
            &[insert],
            &[Step::Delete(token), insert],
            &[Step::Delete(token), Step::Delete(second), insert],
        ];
        for (steps, cost) in edits.into_iter().zip(costs) {
            if let Some(cost) =
                cost.filter(|_| is_near || walker.recogniser.accepts(self.from.stack, terminal))
            {
                self.consider(steps, cost, walker, ranking);
            }
        }
    }

    /// Tries the `opener` and its closer, with nothing between.
    fn try_empty_pair(
        &self,
        opener: u16,
        walker: &mut Walker<'_, '_, C>,
        ranking: &mut Ranking<C>,
    ) {
        let vocabulary = &walker.vocabulary;
        if let Some(cost) = self.place.of_empty_pair(vocabulary, opener)
            && let Some(closer) = vocabulary.closer_of(opener)
        {
            self.consider(&[Step::Insert(opener), Step::Insert(closer)], cost, walker, ranking);
        }
    }

    /// Tries the opener `new` in place of `old`, and the same for their closers. `None` is no bracket. A closer is
    /// added where its line ends, or the parse could not go on.
    fn try_pair(
        &self,
        old: Option<Token>,
        new: Option<u16>,
        walker: &mut Walker<'_, '_, C>,
        ranking: &mut Ranking<C>,
    ) {
        let vocabulary = &walker.vocabulary;
        let cost = self.place.of_pair(vocabulary, old.map(|old| old.terminal), new);
        if ranking.is_hopeless(self.from, cost.0 + cost.1) {
            return;
        }
        let closer = new.and_then(|new| vocabulary.closer_of(new));
        let mut steps =
            Vec::from_iter(old.map(Step::Delete).into_iter().chain(new.map(Step::Insert)));
        let found = walker.trying(|walker| {
            let (mut point, mut depth) = (walker.apply(self.from, &steps)?.0, 0);
            while steps.len() < MAX_ENCLOSED {
                let next = walker.look(&point);
                let (kind, taken) =
                    (walker.vocabulary.kind(next.token.terminal), walker.take(&point, &next));
                let is_end = depth == 0
                    && match old {
                        Some(_) => kind == Kind::Closer,
                        None => {
                            point.items > ranking.refused.items
                                && (taken.is_none() || next.indent.is_some())
                                && walker.recogniser.accepts(point.stack, closer?)
                        }
                    };
                // An empty pair whose closer is refused lacks its operand, and is not too much.
                if is_end
                    && steps.len() == 1
                    && new.is_none()
                    && point.items == ranking.refused.items
                {
                    return None;
                } else if is_end {
                    steps.extend(
                        old.map(|_| Step::Delete(next.token))
                            .into_iter()
                            .chain(closer.map(Step::Insert)),
                    );
                    return old
                        .is_none_or(|old| {
                            walker.vocabulary.are_pair(old.terminal, next.token.terminal)
                        })
                        .then_some(());
                }
                // `var a = b` is no call.
                if depth == 0
                    && old.is_none()
                    && self.place.is_after_lone_value
                    && matches!(walker.slice(next.token.span), b"=" | b":=")
                    && steps.len() == 2
                {
                    return None;
                }
                depth += i32::from(kind == Kind::Opener) - i32::from(kind == Kind::Closer);
                point = taken.filter(|_| depth >= 0 && next.token.terminal != END)?.point;
                steps.push(Step::Keep(next.token));
            }
            None
        });
        if found.is_some() {
            self.consider(&steps, cost, walker, ranking);
        }
    }
}
