//! The candidates of one edit: deleting, inserting or replacing a token at or before the refused one.

use super::Search;
use super::costs::{INSERTED, NEAR};
use super::oddness::{Kind, LIKELY, MISSPELT, MISTYPED, UNDOUBLED};
use super::ranking::Ranking;
use super::walk::{Point, Walker};
use crate::api::Span;
use crate::lines::{gap_after, indentation_at};
use crate::repair::script::{BAD, Step, Token};
use crate::tables::END;

/// The penalty for a separator before a word that the text has after another mark. It makes the `:` of
/// `def f(url str)` cheaper than a `,`.
const AGAINST_HABIT: u32 = 10;

/// How many bytes on each side of a word are searched for its other uses.
const REACH: usize = 4_000;

/// A place at which edits are tried: that before `token`.
struct Site<'a, C> {
    from: &'a Point<C>,
    /// The point before the previous token, if the trail has it.
    before: Option<&'a Point<C>>,
    token: Token,
    written: &'a [u8],
    /// The token after `token`.
    second: Token,
    /// How many tokens it is before the refused one, and how many of those after it start a line.
    back: usize,
    lines: usize,
    starts_line: bool,
    ends_line: bool,
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Tries the edits at each of the `points`. The last point is the one before the refused token.
    pub(super) fn try_small_edits(&mut self, points: &[Point<C>], ranking: &mut Ranking<C>) {
        let (walker, mut lines) = (&mut self.walker, 0);
        let refused = walker.look(&ranking.refused).token;
        let stops_short = walker.is_line_end(refused);
        for (index, from) in points.iter().enumerate().rev() {
            let next = walker.look(from);
            let after = walker.delete(from, &next);
            let second = walker.look(&after);
            let site = Site {
                from,
                before: points[..index].last(),
                token: next.token,
                written: walker.slice(next.token.span),
                second: second.token,
                back: points.len() - 1 - index,
                lines,
                starts_line: next.indent.is_some(),
                ends_line: second.indent.is_some()
                    || second.token.terminal == END
                    || walker.vocabulary.is_implied(second.token),
            };
            site.try_deleting(walker, ranking);
            // `def f` is an unfinished line, and not a misspelling of `del f`.
            let is_meant =
                stops_short && walker.vocabulary.kind(site.token.terminal) == Kind::Keyword;
            for index in 0..walker.vocabulary.insertable.len() {
                site.try_terminal(walker.vocabulary.insertable[index], is_meant, walker, ranking);
            }
            lines += usize::from(site.starts_line);
        }
    }
}

impl<C: Copy + PartialEq> Site<'_, C> {
    /// The penalty for an edit this far from the refused token. It is small for an edit at the edge of a
    /// line, which a parser often notices late.
    fn distance(&self, is_at_edge: bool) -> u32 {
        let distance = if self.back == 0 { 0 } else { 1 + 2 * self.back as u32 };
        if is_at_edge { distance.min(3) } else { distance }
    }

    /// Whether `terminal` is a separator, and the refused word stands nearby after another likely mark that
    /// fits here, more often than after that separator.
    fn is_against_habit(&self, terminal: u16, walker: &mut Walker<'_, '_, C>) -> bool {
        let (vocabulary, start) = (&walker.vocabulary, self.token.span.start);
        if self.back > 0
            || self.starts_line
            || vocabulary.kind(terminal) != Kind::Separator
            || !self.written.first().is_some_and(u8::is_ascii_alphabetic)
        {
            return false;
        }
        let (nearby, length) = (&walker.text[start.saturating_sub(REACH)..], self.written.len());
        let nearby = &nearby[..nearby.len().min(2 * REACH)];
        let uses_after = |mark: u16| {
            let is_use = |&(at, word): &(usize, &[u8])| {
                word[0] == self.written[0]
                    && word.starts_with(self.written)
                    && !word[length].is_ascii_alphanumeric()
                    && nearby[..at].trim_ascii_end().ends_with(vocabulary.text(mark))
            };
            nearby.windows(length + 1).enumerate().filter(is_use).count()
        };
        vocabulary.insertable.iter().any(|&mark| {
            vocabulary.kind(mark) == Kind::Mark
                && vocabulary.of_inserting(mark) <= LIKELY
                && walker.recogniser.accepts(self.from.stack, mark)
                && uses_after(mark) > uses_after(terminal)
        })
    }

    fn try_deleting(&self, walker: &mut Walker<'_, '_, C>, ranking: &mut Ranking<C>) {
        let is_empty = walker.vocabulary.is_empty(self.token.terminal);
        let is_in_reach =
            self.back <= NEAR || self.ends_line && self.lines < 2 || is_empty && self.lines < 3;
        if self.token.terminal != END && is_in_reach {
            let (oddness, more) =
                (self.oddness_of_deleting(walker), self.distance(self.ends_line || is_empty));
            ranking.consider(walker, self.from, &[Step::Delete(self.token)], oddness, more);
        }
    }

    fn oddness_of_deleting(&self, walker: &mut Walker<'_, '_, C>) -> u32 {
        let Self { from, token, second, back, .. } = *self;
        let first = self.before.map(|before| walker.look(before).token);
        let is_same = |other: Token| {
            other.terminal == token.terminal && walker.slice(other.span) == self.written
        };
        let is_doubled = is_same(second);
        let (is_second, vocabulary) = (first.is_some_and(is_same), &walker.vocabulary);
        let touches = token.span.start == from.read_to || token.span.end == second.span.start;
        match vocabulary.kind(token.terminal) {
            _ if vocabulary.is_empty(token.terminal) => {
                // One line that has slipped out of a block is likelier than several that have slipped in.
                let (text, at) = (walker.text, token.span.start);
                let is_run = back == 0
                    && gap_after(text, at)
                        .is_some_and(|gap| gap.indent == indentation_at(text, at));
                vocabulary.of_deleting(token.terminal, false) + if is_run { INSERTED } else { 0 }
            }
            // No fix can remove what is not written.
            _ if vocabulary.is_implied(token) => LIKELY + 1,
            // `&&` is more often another language's operator than a slip of the finger.
            Kind::Mark if (is_second || is_doubled) && touches => LIKELY + 1,
            _ if is_second => vocabulary.of_deleting(token.terminal, true),
            Kind::Separator if vocabulary.kind(second.terminal) == Kind::Closer => 4,
            Kind::Keyword if back == 0 && self.starts_line && self.ends_line => LIKELY,
            _ => vocabulary.of_deleting(token.terminal, is_doubled),
        }
    }

    /// Tries `terminal` before the token, in its place unless it `is_meant`, and in place of it and the
    /// next.
    fn try_terminal(
        &self,
        terminal: u16,
        is_meant: bool,
        walker: &mut Walker<'_, '_, C>,
        ranking: &mut Ranking<C>,
    ) {
        let Self { from, token, written, second, starts_line, ends_line, .. } = *self;
        let (vocabulary, is_near, is_last) =
            (&walker.vocabulary, self.back <= NEAR, token.terminal == END);
        // In `def f(a:` the lines below are read as a part of the bracket, however many.
        let closes_line = vocabulary.line_end.is_some()
            && ends_line
            && vocabulary.kind(terminal) == Kind::Closer
            && vocabulary.kind(token.terminal) == Kind::Mark;
        let inserts =
            token.terminal != BAD && (is_near || starts_line && self.lines < 2 || closes_line);
        let replacing = vocabulary.of_replacing(token.terminal, written, terminal);
        let replaces = !is_last
            && !vocabulary.is_implied(token)
            && !is_meant
            && terminal != token.terminal
            && (is_near || replacing <= UNDOUBLED);
        // `else if` may mean `elseif`, and a stray `!` before `=` may be another language's operator.
        let (wanted, touches) = (vocabulary.text(terminal), token.span.end == second.span.start);
        let joins = !written.is_empty()
            && wanted.len() == written.len() + second.span.end.saturating_sub(second.span.start)
            && wanted.strip_prefix(written) == Some(walker.slice(second.span));
        let merges = !is_last
            && !written.is_empty()
            && !ends_line
            && (joins || token.terminal == BAD && touches);
        // Asking the parser costs most, so it comes last.
        if !(is_near || inserts || replaces || merges)
            || !walker.recogniser.accepts(from.stack, terminal)
        {
            return;
        }

        let (vocabulary, insert) = (&walker.vocabulary, Step::Insert(terminal));
        let (inserting, in_place) =
            (vocabulary.of_inserting(terminal), vocabulary.rarity(terminal, ends_line));
        if inserts {
            let rarity =
                vocabulary.rarity(terminal, starts_line || is_last || walker.is_line_end(token));
            let habit = if self.is_against_habit(terminal, walker) { AGAINST_HABIT } else { 0 };
            let more = rarity + habit + self.distance(starts_line || closes_line);
            ranking.consider(walker, from, &[insert], inserting, more);
        }
        if replaces {
            let more = match replacing {
                MISSPELT => 0,
                UNDOUBLED => in_place,
                _ => self.distance(false) + in_place,
            };
            ranking.consider(walker, from, &[Step::Delete(token), insert], replacing, more);
        }
        let for_both = [Step::Delete(token), Step::Delete(second), insert];
        if merges {
            ranking.consider(walker, from, &for_both, if joins { 2 } else { LIKELY }, in_place);
        }
        // In a language that has only `=>`, a mistaken `->` is read as two tokens, and the second is refused.
        let both = walker.slice(Span { start: token.span.start, end: second.span.end });
        if self.back == 1
            && touches
            && walker.vocabulary.is_mistyped_mark([token.terminal, second.terminal], both, terminal)
        {
            ranking.consider(walker, from, &for_both, MISTYPED, 0);
        }
    }
}
