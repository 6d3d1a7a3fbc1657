//! The repairs for text of which the lexer made no token.
//!
//! An unfinished string swallows the rest of its line, including any brackets there. So its text is
//! searched for the grammar's literals, and each suffix of that list is tried as an insertion:
//! `"a, b) then` may have been meant as a value, `)` and `then`.

use super::Search;
use super::costs::{SKIPPED, of_standing_in};
use super::ranking::Ranking;
use super::vocabulary::Kind;
use super::walk::Point;
use crate::api::Span;
use crate::repair::script::{BAD, Step};
use crate::tables::END;
use alloc::vec::Vec;

/// The most tokens before a bad one, and the most pieces of its text, that are looked at.
const MAX_TOKENS: usize = 40;
const MAX_PIECES: usize = 24;

/// A string may have a few letters before its quote, as in `b"a"`.
fn unprefixed(text: &[u8]) -> &[u8] {
    &text[text.iter().take(2).take_while(|byte| byte.is_ascii_alphabetic()).count()..]
}

fn is_quoted(text: &[u8]) -> bool {
    matches!(unprefixed(text), [b'"' | b'\'', ..])
}

fn is_unclosed(text: &[u8]) -> bool {
    let text = unprefixed(text);
    is_quoted(text) && (text.len() == 1 || text.first() != text.last())
}

/// The quotes that a word processor puts in, by family. Which member opens a quotation depends on the
/// country.
const CURLY_QUOTES: [&[&str]; 4] = [&["“", "”", "„"], &["‘", "’", "‚"], &["«", "»"], &["‹", "›"]];

/// The family of the curly quote with which the text starts.
fn curly_quote(text: &[u8]) -> Option<usize> {
    CURLY_QUOTES
        .iter()
        .position(|family| family.iter().any(|quote| text.starts_with(quote.as_bytes())))
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Returns the steps that delete the bad text at `from`, which is normally a run of adjacent bad
    /// tokens. If the line has an unclosed quote further on, the deletion extends through that token,
    /// because an earlier quote was mistaken for the end of a string. Bad text that starts with a curly
    /// quote extends to the next such quote on its line, because the text between them was meant as a
    /// string.
    pub(super) fn bad_text(&mut self, from: &Point<C>) -> Vec<Step> {
        let (walker, mut point, mut steps, mut length) = (&mut self.walker, *from, Vec::new(), 0);
        let mut open_quote = None;
        while steps.len() < MAX_TOKENS * if length > 0 { 10 } else { 1 } || length == steps.len() {
            let next = walker.look(&point);
            let token = next.token;
            if token.terminal == END || next.indent.is_some() && !steps.is_empty() {
                break;
            }
            let touches =
                length == steps.len() && (length == 0 || token.span.start == point.read_to);
            steps.push(Step::Delete(token));
            if token.terminal == BAD {
                // A lexer of bytes may refuse a quote byte by byte.
                let quote = curly_quote(&walker.text[token.span.start..]);
                let closes = open_quote.take_if(|open| quote == Some(*open)).is_some();
                if steps.len() == 1 {
                    open_quote = quote;
                }
                if touches || closes || is_unclosed(walker.slice(token.span)) {
                    length = steps.len();
                }
            }
            point = walker.delete(&point, &next);
        }
        steps.truncate(length);
        steps
    }

    /// Whether a tree is being built and the bad text is one unclosed string. Such a string should stay
    /// a part of its construct, and not merely be left out.
    pub(super) fn is_string_being_typed(&self, deletions: &[Step]) -> bool {
        self.costs.exits.is_some()
            && matches!(deletions, [Step::Delete(only)] if is_unclosed(self.walker.slice(only.span)))
    }

    /// Tries to delete the bad text, and to replace it with terminals. `deletions` is the result of
    /// [`Self::bad_text`] at the last of the `points`.
    pub(super) fn try_in_place_of(
        &mut self,
        points: &[Point<C>],
        deletions: &[Step],
        ranking: &mut Ranking<C>,
    ) {
        let is_being_typed = self.is_string_being_typed(deletions);
        let (walker, mut deletions) = (&mut self.walker, deletions.to_vec());
        let (Some(&Step::Delete(last)), [earlier @ .., from]) = (deletions.last(), points) else {
            return;
        };
        // Where a string can be ended sooner, it should not take the lines below with it.
        let eats_lines = walker.vocabulary.line_end.is_some()
            && walker.has_break(last.span.start, last.span.end);
        let more = if eats_lines { 2 * SKIPPED } else { 0 };
        ranking.consider(walker, from, &deletions, if is_being_typed { SKIPPED } else { 0 }, more);
        for index in 0..walker.vocabulary.insertable.len() {
            let terminal = walker.vocabulary.insertable[index];
            let oddness = of_standing_in(walker.vocabulary.kind(terminal));
            ranking.consider(
                walker,
                from,
                &[&deletions[..], &[Step::Insert(terminal)]].concat(),
                oddness,
                more,
            );
        }
        if !is_quoted(walker.slice(last.span)) {
            return;
        }

        // The string may have begun at the token before, or further back on the line.
        for from in [from].into_iter().chain(earlier.iter().rev().take(8)) {
            let first = walker.look(from);
            if from.items < ranking.refused.items {
                deletions.insert(0, Step::Delete(first.token));
            }
            let text = walker.slice(Span { start: first.token.span.start, end: last.span.end });
            let pieces = if is_quoted(text) { walker.vocabulary.pieces(text) } else { Vec::new() };
            let mut values = walker.vocabulary.insertable.clone();
            values.retain(|&terminal| {
                walker.vocabulary.kind(terminal) == Kind::Value
                    || walker.vocabulary.text(terminal) == b"true"
            });
            for skipped in (pieces.len().saturating_sub(MAX_PIECES)..pieces.len())
                .filter(|&at| pieces[at].is_some())
            {
                for &value in values.iter().take(3) {
                    let tail =
                        pieces[skipped..].iter().map(|piece| Step::Insert(piece.unwrap_or(value)));
                    let steps = Vec::from_iter(
                        deletions.iter().copied().chain([Step::Insert(value)]).chain(tail),
                    );
                    ranking.consider(walker, from, &steps, 0, more);
                }
            }
            if first.indent.is_some() {
                break;
            }
        }
    }
}
