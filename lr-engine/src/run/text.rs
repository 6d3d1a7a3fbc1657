//! `parse` and `recover` for a grammar that has a `lexer`.

use super::checked::{as_recovered, costs, findings, is_valid};
use super::parse::parse_from;
use super::recover::{Findings, Rereading, edit, recover_by_script};
use super::tokens::{Counted, Item, Tokens};
use crate::api::{LexError, ParseError, Recovered, Span, Split};
use crate::driver::{Driver, Machine, PopResult};
use crate::lexer::{Cursor, Found, Lexer, Lexicon, Matched, SKIPPED, Shared, first_character};
use crate::proofread::{BAD, Reading, Token};
use crate::recogniser::CanTake;
use crate::repair::edits::Repair;
use crate::tables::Tables;
use alloc::vec::Vec;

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
    parse_from(machine, start, Reader::new(text, &mut Shared::default()), pop_result)
}

/// A token as the first pass keeps it. It is small, as most of the cost of keeping it is that of touching
/// new memory.
struct Kept {
    terminal: u16,
    arm: u16,
    start: u32,
    end: u32,
}

/// As `recover` with a text, which `checked.rs` describes. If the actions only put values together, the
/// first pass is `parse` itself.
pub fn recover_text<'t, M: TextMachine<'t>, T>(
    machine: M,
    start: u16,
    text: &'t M::Text,
    pop_result: PopResult<M::Types, T>,
) -> Recovered<T, usize, LexError, M::Error> {
    if let Some(copy) = machine.copy_if_pure() {
        let result = parse_text(copy, start, text, pop_result);
        let is_final = match &result {
            Ok(_) => true,
            Err(
                ParseError::Unexpected { .. }
                | ParseError::Lexer { .. }
                | ParseError::Foreseen { .. },
            ) => false,
            // A mistake in the text may be the cause, or come later.
            Err(_) => check(&machine, start, text, |_, _| ()),
        };
        if is_final {
            return as_recovered(result);
        }
    } else {
        let mut kept = Vec::with_capacity(text.as_ref().len() / 4);
        let keep = |Matched { terminal, arm, .. }, Span { start, end }| {
            kept.push(Kept { terminal, arm: arm as u16, start: start as u32, end: end as u32 });
        };
        if check(&machine, start, text, keep) {
            // `Kept` cannot hold the offsets of a longer text, which is read again.
            if u32::try_from(text.as_ref().len()).is_err() {
                return follow(machine, start, text, None, pop_result);
            }
            let items = kept.iter().map(|&Kept { terminal, arm, start, end }| {
                let span = Span { start: start as usize, end: end as usize };
                Split::Token(Matched { terminal, arm: arm.into(), text }, span)
            });
            return as_recovered(parse_from(machine, start, Counted::new(items), pop_result));
        }
    }
    let (shared, bytes) = (&mut Shared::default(), text.as_ref());
    let (lexer, cursor) = (&mut Lexer::new(&machine, text, shared), Cursor::new(bytes));
    let parser = (machine.tables(), start, &costs(&machine));
    // Proofreading copies a cursor for each token, so it gets a bare offset where that is enough.
    let findings = if M::MAY_INDENT {
        findings::<M, _, _>(parser, (lexer, cursor, bytes), |at| at)
    } else {
        findings::<M, _, _>(parser, (lexer, cursor.offset(), bytes), |at| at)
    };
    follow(machine, start, text, findings, pop_result)
}

/// Tells whether the text is valid, and gives each token up to the first mistake to `keep`.
#[inline(never)]
fn check<'t, M: TextMachine<'t>>(
    machine: &M,
    start: u16,
    text: &'t M::Text,
    mut keep: impl FnMut(M::Token, Span),
) -> bool {
    let shared = &mut Shared::default();
    let mut reader = Reader::new(text, shared);
    is_valid::<M>(
        machine.tables(),
        start,
        #[inline(always)]
        move |driver| {
            let (is_contextual, candidates) =
                (!machine.lexer().contextual.is_empty(), driver.candidates());
            let item = driver.asking(
                is_contextual,
                #[inline(always)]
                |_, can_take| reader.item(machine, candidates, can_take),
            );
            let Split::Token(token, span) = item? else {
                return Some(None);
            };
            keep(token, span);
            Some(Some(token.terminal))
        },
    )
}

/// Runs the actions, with the repairs in `findings`.
fn follow<'t, M: TextMachine<'t>, T>(
    machine: M,
    start: u16,
    text: &'t M::Text,
    findings: Option<Findings<M, LexError>>,
    pop_result: PopResult<M::Types, T>,
) -> Recovered<T, usize, LexError, M::Error> {
    let shared = &mut Shared::default();
    let source = &mut Rereading::new(Reader::new(text, shared));
    recover_by_script(machine, start, source, findings, pop_result)
}

impl<L: Lexicon> Reading<Cursor> for Lexer<'_, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(
        &mut self,
        cursor: &mut Cursor,
        candidates: u32,
        can_take: CanTake<'_>,
    ) -> Option<Token> {
        self.candidates = candidates;
        match Lexer::next(self, cursor, can_take) {
            (Found::End, _) => None,
            (Found::Token { terminal, .. }, span) => Some(Token { terminal, span }),
            (_, span) => Some(Token { terminal: BAD, span }),
        }
    }

    fn edit(&mut self, cursor: &mut Cursor, repair: Repair) {
        edit(cursor, self.lexicon, self.shared, repair);
    }
}

impl<L: Lexicon> Reading<usize> for Lexer<'_, L> {
    fn next(&mut self, at: &mut usize, candidates: u32, can_take: CanTake<'_>) -> Option<Token> {
        let mut cursor = Cursor::at(*at);
        let token = Reading::next(self, &mut cursor, candidates, can_take);
        *at = cursor.offset();
        token
    }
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
    fn new(text: &'t T, shared: &'s mut Shared) -> Self {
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
                Some(Split::Error(error(found, tables, text.as_ref(), span)?, Some(span)))
            }
        }
    }
}

#[cold]
fn error(found: Found, tables: &Tables, text: &[u8], span: Span) -> Option<LexError> {
    Some(match found {
        Found::Token { .. } | Found::End => return None,
        Found::Stray => LexError::Stray { character: first_character(&text[span.start..]).0 },
        Found::Unfinished(SKIPPED) => LexError::Unfinished { terminal: None },
        Found::Unfinished(terminal) => LexError::Unfinished { terminal: tables.terminal(terminal) },
        Found::Misaligned => LexError::Indentation,
    })
}

impl<'t, M: TextMachine<'t>> Tokens<M> for Reader<'_, 't, M::Text> {
    type Error = LexError;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, driver: &mut Driver<'_, '_, M>) -> Option<Item<M, LexError>> {
        let is_contextual = !driver.machine.lexer().contextual.is_empty();
        let candidates = driver.candidates();
        driver.asking(
            is_contextual,
            #[inline(always)]
            |machine, can_take| self.item(machine, candidates, can_take),
        )
    }
}
