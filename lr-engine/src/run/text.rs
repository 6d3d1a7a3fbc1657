//! Tokens from the grammar's own `lexer`, and `parse` on them.

use super::parse::parse_from;
use super::tokens::{Item, Tokens};
use crate::api::{LexError, ParseError, Span, Split};
use crate::driver::{Driver, Machine, PopResult};
use crate::lexer::{Cursor, Found, Lexer, Lexicon, Matched, SKIPPED, Shared, first_character};
use crate::recogniser::CanTake;
use crate::tables::Tables;

/// A machine with a lexer of its own, which reads text that lives for `'t`.
pub trait TextMachine<'t>:
    Lexicon<Text: 't> + Machine<Token = Matched<&'t Self::Text>, Location = usize>
{
}

impl<'t, M> TextMachine<'t> for M where
    M: Lexicon<Text: 't> + Machine<Token = Matched<&'t M::Text>, Location = usize>
{
}

/// Parses from the code `start`. `pop_result` pops the start symbol's value.
#[inline]
pub fn parse_text<'t, M: TextMachine<'t>, T>(
    machine: M,
    start: u16,
    text: &'t M::Text,
    pop_result: PopResult<M::Types, T>,
) -> Result<T, ParseError<usize, LexError, M::Error>> {
    let shared = &mut Shared::default();
    let mut outcome = parse_from(machine, start, Reader::new(text, shared), pop_result);
    if let (Err(error @ (ParseError::Unexpected { .. } | ParseError::Lexer { .. })), Some(span)) =
        (&mut outcome, shared.open_comments.first)
    {
        *error = ParseError::Lexer { span, error: LexError::Unfinished { terminal: None } };
    }
    outcome
}

/// Reads tokens from a text. `shared` is borrowed and not owned, so that the cursor can stay in
/// registers.
pub(super) struct Reader<'s, 't, T: ?Sized> {
    pub(super) text: &'t T,
    pub(super) shared: &'s mut Shared,
    pub(super) cursor: Cursor,
    /// The cursor before the last item.
    pub(super) previous: Cursor,
}

impl<'s, 't, T: ?Sized + AsRef<[u8]>> Reader<'s, 't, T> {
    #[inline(always)]
    pub(super) fn new(text: &'t T, shared: &'s mut Shared) -> Self {
        let cursor = Cursor::new(text.as_ref());
        Self { text, shared, cursor, previous: cursor }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn item<M: TextMachine<'t, Text = T>>(
        &mut self,
        machine: &M,
        candidates: u32,
        can_take: CanTake<'_>,
    ) -> Option<Item<M, LexError>> {
        let (text, tables) = (self.text, machine.tables());
        self.previous = self.cursor;
        let mut lexer = Lexer::new(machine, text, self.shared);
        lexer.candidates = candidates;
        match lexer.next(&mut self.cursor, can_take) {
            (Found::Token { terminal, arm }, span) => {
                Some(Split::Token(Matched { terminal, arm, text }, span))
            }
            (found, span) => {
                let (error, place) = error(found, tables, text.as_ref(), span)?;
                self.shared.malformed = (place != span).then_some(span);
                Some(Split::Error(error, Some(place)))
            }
        }
    }
}

/// The error and its place, unless a token or the end was found.
#[cold]
fn error(found: Found, tables: &Tables, text: &[u8], mut span: Span) -> Option<(LexError, Span)> {
    let error = match found {
        Found::Token { .. } | Found::End => return None,
        Found::Stray => LexError::Stray { character: first_character(&text[span.start..]).0 },
        Found::Unfinished(SKIPPED) => LexError::Unfinished { terminal: None },
        Found::Unfinished(terminal) => LexError::Unfinished { terminal: tables.terminal(terminal) },
        Found::Malformed { terminal, offset, length } => {
            span.start += offset as usize;
            span.end = span.start + usize::from(length);
            LexError::Malformed {
                terminal: tables.terminal(terminal)?,
                character: first_character(&text[span.start..]).0,
            }
        }
        Found::Unmet { terminal, need } => {
            LexError::Misplaced { terminal: tables.terminal(terminal)?, need }
        }
        Found::Misaligned { .. } => LexError::Indentation,
    };
    Some((error, span))
}

impl<'t, M: TextMachine<'t>> Tokens<M> for Reader<'_, 't, M::Text> {
    type Error = LexError;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, driver: &mut Driver<'_, '_, M>) -> Option<Item<M, LexError>> {
        let may_ask = driver.machine.lexer().asks_parser();
        let candidates = driver.candidates();
        driver.asking(
            may_ask,
            #[inline(always)]
            |machine, can_take| self.item(machine, candidates, can_take),
        )
    }
}
