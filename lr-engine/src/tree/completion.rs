//! What can be typed at a place: the parser's moves up to there are made again, on states alone.
//!
//! The text at a cursor is mostly half typed, so the tree has a repair just there, which must not count. So two
//! stacks are moved. One follows the repairs. The other starts from it at a repair and takes the tokens as they
//! are written, until it refuses one. If it gets to the cursor, it gives the answer:
//!
//! ```text
//! select a b from |           the tree has a `,` before `b`, and a name after `from`
//!          ^                  the second stack refuses `b`
//!                ^            it starts anew before the inserted name, and so expects a name
//! ```

use super::tables::TreeTables;
use crate::api::{Span, Terminal};
use crate::lines::{blanks_before, has_break, is_break};
use crate::recogniser::{LazyMemo, Recogniser, Stack};
use crate::repair::script::BAD;
use crate::repair::skip;
use crate::tables::{END, ERROR, Tables};
use alloc::string::String;
use alloc::vec::Vec;
use rowan::{Language, SyntaxKind};

/// Tokens that a repair has dropped are tried again if they are at most this many moves before the cursor.
const MAX_RETRIED: usize = 40;

/// What can be typed at a place in a text. See [`Tree::expected_at`](super::Tree::expected_at).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expected<K: Language> {
    span: Span,
    terminals: Vec<Terminal>,
    nodes: Vec<K::Kind>,
}

impl<K: Language> Expected<K> {
    /// The word that is being typed, which a completion replaces. Between tokens it is empty.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span
    }

    /// The terminals that can start there, in the order of [`expected`](crate::ParseError::expected). They are not
    /// filtered by the word.
    #[must_use]
    pub fn terminals(&self) -> &[Terminal] {
        &self.terminals
    }

    /// The kinds of node that can start there, in the order of their enum.
    #[must_use]
    pub fn nodes(&self) -> &[K::Kind] {
        &self.nodes
    }
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// A token of the text that was shifted, or left out, and its start and end.
    Shifted(u16, [u32; 2]),
    LeftOut(u16, [u32; 2]),
    Comment([u32; 2]),
    Inserted(u16),
    /// The stack was popped to this height.
    Unwound(u32),
    ErrorShifted,
}

impl Move {
    #[inline]
    fn span(self) -> Option<Span> {
        let (Self::Shifted(_, [start, end])
        | Self::LeftOut(_, [start, end])
        | Self::Comment([start, end])) = self
        else {
            return None;
        };
        Some(Span { start: start as usize, end: end as usize })
    }

    #[inline]
    fn written(self) -> Option<u16> {
        let (Self::Shifted(terminal, _) | Self::LeftOut(terminal, _)) = self else { return None };
        Some(terminal)
    }
}

/// How a tree came about.
pub(super) struct Trace {
    pub(super) tables: &'static Tables,
    pub(super) tree: &'static TreeTables,
    pub(super) start: u16,
    #[cfg(feature = "lexer")]
    pub(super) lexer: Option<&'static crate::lexer::LexerTables>,
    pub(super) text: String,
    pub(super) moves: Vec<Move>,
}

impl Trace {
    pub(super) fn expected_at<K: Language>(&self, offset: usize) -> Expected<K> {
        let offset = (0..=offset.min(self.text.len()))
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0);
        let mut expected =
            Expected { span: Span::empty_at(offset), terminals: Vec::new(), nodes: Vec::new() };
        let mut memo = LazyMemo::default();
        let recogniser = &mut Recogniser::new(self.tables, &mut [], self.start, memo.get());
        if let Some(span) = self.word_at(offset)
            && let Some(stack) = self.replay(recogniser, span.start)
        {
            recogniser.home = stack;
            (expected.span, expected.terminals) = (span, recogniser.expected().0);
            let mut states = Vec::new();
            for terminal in expected.terminals.iter().filter(|terminal| !terminal.is_end()) {
                recogniser.follow(stack, terminal.column, &mut |state| states.push(state));
            }
            states.sort_unstable();
            states.dedup();
            let kinds = self.tree.beginning_in(&states).into_iter();
            expected.nodes = kinds.map(|kind| K::kind_from_raw(SyntaxKind(kind))).collect();
        }
        expected
    }

    /// The token that is being typed at `offset`, or an empty span there. `None` within a comment or a string.
    #[inline]
    fn word_at(&self, offset: usize) -> Option<Span> {
        let starts_before =
            |own: &Move| own.span().is_some_and(|it| it.start < offset && it.start < it.end);
        let between = Some(Span::empty_at(offset));
        let Some(index) = self.moves.iter().rposition(starts_before) else { return between };
        let (own, text) = (self.moves[index], self.text.as_bytes());
        let mut span = own.span()?;
        let word = &text[span.start..span.end];
        if let Move::Comment(_) = own {
            let rest = text[span.end..].split(is_break).next().unwrap_or_default();
            let is_open = self.runs_to_line_end(word)
                && rest.trim_ascii().is_empty()
                && offset <= span.end + rest.len();
            return between.filter(|_| offset >= span.end && !is_open);
        }
        let is_quote = |byte: &u8| matches!(byte, b'"' | b'\'' | b'`');
        let is_bad = own.written() == Some(BAD);
        let is_text = word.len() > 1
            && word.iter().any(u8::is_ascii_whitespace)
            && !word.trim_ascii().is_empty()
            || word.first().is_some_and(is_quote) && (is_bad || word.len() > 1)
            || word.iter().filter(|byte| is_quote(byte)).count() > 1;
        let (typed, is_letter) = (self.text.get(span.start..offset).unwrap_or("_"), |c: char| {
            c.is_alphanumeric() || c == '_'
        });
        if offset > span.end || word.trim_ascii().is_empty() {
            return between;
        } else if is_text {
            return between.filter(|_| offset == span.end && !is_bad);
        } else if offset == span.end && !typed.starts_with(is_letter) && !typed.ends_with(is_letter)
        {
            return between;
        }
        // The start of a keyword may be no token, and then is refused letter by letter.
        while is_bad && span.start > 0 && text[span.start - 1].is_ascii_alphabetic() {
            span.start -= 1;
        }
        while is_bad && text.get(span.end).is_some_and(u8::is_ascii_alphabetic) {
            span.end += 1;
        }
        Some(span)
    }

    /// Whether a comment has no closer, so that what is typed after it belongs to it.
    #[inline]
    fn runs_to_line_end(&self, comment: &[u8]) -> bool {
        #[cfg(feature = "lexer")]
        if let Some(lexer) = self.lexer {
            return lexer.goes_on(comment);
        }
        !matches!(comment, [.., b'*', b'/' | b')'] | [.., b']', b']'])
    }

    /// The stack that waits for a token at the offset `at`.
    #[inline]
    fn replay(&self, recogniser: &mut Recogniser<'_>, at: usize) -> Option<Stack> {
        let text = self.text.as_bytes();
        let is_before = |own: &Move| {
            own.written().is_some()
                && own.span().is_some_and(|it| it.start < it.end && it.end <= at)
        };
        let last = self.moves.iter().rposition(is_before).map_or(0, |index| index + 1);
        // After the last token with a text, the end of a line counts only if the cursor has left that line.
        let is_passed = |own: &&Move| {
            own.written().and(own.span()).is_none_or(|Span { start, end }| {
                start == end
                    && end <= at
                    && (has_break(text, end, at) || blanks_before(text, start).is_some())
            })
        };
        let count = last + self.moves[last..].iter().take_while(is_passed).count();
        let (mut repaired, mut as_written) = (recogniser.reduce_eagerly(recogniser.home)?, None);
        let is_word = |own: &Move| {
            own.written()
                .and(own.span())
                .is_some_and(|it| !text[it.start..it.end].trim_ascii().is_empty())
        };
        let last_word = self.moves[..count].iter().rposition(is_word).map_or(0, |index| index + 1);
        let mut dropped = None;
        for (index, &own) in self.moves[..count].iter().enumerate() {
            // What replaces a refused token is a part of the same repair.
            let is_replacing =
                matches!(self.moves[..=index], [.., Move::LeftOut(..), Move::Inserted(_)]);
            if !matches!(own, Move::Shifted(..) | Move::Comment(_)) && !is_replacing {
                as_written.get_or_insert(repaired);
            }
            // The end of the last line may be there only because a repair has closed its bracket.
            let is_blank = index >= last_word
                && as_written
                    .zip(own.written())
                    .is_some_and(|(stack, next)| next != BAD && !recogniser.accepts(stack, next));
            if let Some(terminal) = own.written().filter(|&terminal| terminal != BAD && !is_blank) {
                let before = as_written;
                as_written = as_written.and_then(|stack| recogniser.shift(stack, terminal));
                let is_literal = |new| self.tables.terminal(new).is_some_and(Terminal::is_literal);
                let is_respelt =
                    matches!(self.moves[index..], [_, Move::Inserted(new), ..] if is_literal(new));
                if as_written.is_none()
                    && matches!(own, Move::LeftOut(..))
                    && !is_respelt
                    && count - index < MAX_RETRIED
                {
                    dropped = dropped.or(before.map(|stack| (stack, index)));
                }
            }
            repaired = match own {
                Move::Shifted(terminal, _) | Move::Inserted(terminal) => {
                    recogniser.shift(repaired, terminal)
                }
                Move::Unwound(height) => Some(recogniser.unwind(repaired, height as usize)),
                Move::ErrorShifted => {
                    let wrong =
                        self.moves[index..].iter().find_map(|own| own.written()).unwrap_or(END);
                    let wrong = wrong.min(self.tables.names.len() as u16);
                    skip::catch(recogniser, repaired, wrong)
                        .and_then(|stack| recogniser.shift(stack, ERROR))
                }
                Move::LeftOut(..) | Move::Comment(_) => None,
            }
            .unwrap_or(repaired);
        }
        let retried = dropped.and_then(|(stack, index)| {
            self.with_insertion(recogniser, stack, &self.moves[index..count])
        });
        let stack = retried.or(as_written).unwrap_or(repaired);
        // A block has no `INDENT` until its first line has a token.
        let mut terminals =
            (0..self.tables.names.len() as u16).filter_map(|column| self.tables.terminal(column));
        let indent =
            terminals.find(|it| it.is_indent()).filter(|_| blanks_before(text, at).is_some());
        Some(indent.and_then(|indent| recogniser.shift(stack, indent.column)).unwrap_or(stack))
    }

    /// The stack after one inserted terminal and the tokens of the `moves`, if they then all fit. The tree may have
    /// dropped them only because nothing follows yet, as for the `select` that is begun after a forgotten `;`.
    #[inline]
    fn with_insertion(
        &self,
        recogniser: &mut Recogniser<'_>,
        stack: Stack,
        moves: &[Move],
    ) -> Option<Stack> {
        (ERROR + 1..self.tables.names.len() as u16).find_map(|inserted| {
            let written =
                moves.iter().filter_map(|own| own.written()).filter(|&terminal| terminal != BAD);
            [inserted]
                .into_iter()
                .chain(written)
                .try_fold(stack, |stack, terminal| recogniser.shift(stack, terminal))
        })
    }
}
