//! A text as a [`Source`]. No tokens are queued. The text that a search has looked at is lexed again,
//! because a repair can change which tokens the lexer finds there.

use super::bounded::Bounded;
use super::source::{Fed, Next, ParserOf, Source, feed};
use crate::api::{LexError, Span};
use crate::driver::Lexeme;
use crate::lexer::{Cursor, Lexicon, Shared};
use crate::recogniser::CanTake;
use crate::repair::edits::Repair;
use crate::repair::input::Place;
use crate::run::text::{Reader, TextMachine};
use crate::tables::END;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

pub(in crate::run) struct Rereading<'s, 't, T: ?Sized> {
    reader: Reader<'s, 't, T>,
    /// What each [`Place`] of the present search stands for.
    places: Vec<Visit>,
    /// The inverse of `places`. Two ways to the same cursor get the same place, so the search can merge
    /// them.
    numbers: BTreeMap<(Cursor, Span), Place>,
}

struct Visit {
    cursor: Cursor,
    /// The span of the token before the cursor.
    span: Span,
    readings: Vec<Reading>,
}

/// Caches what the lexer found next, with the parser's answers to its questions. It is reused whenever
/// the answers are the same, so a long comment is read only once.
struct Reading {
    answers: Vec<(u16, bool)>,
    next: (u16, Place),
}

impl<'s, 't, T: ?Sized> Rereading<'s, 't, T> {
    pub(in crate::run) fn new(reader: Reader<'s, 't, T>) -> Self {
        Self { reader, places: Vec::new(), numbers: BTreeMap::new() }
    }

    fn place(&mut self, cursor: Cursor, span: Span) -> Place {
        *self.numbers.entry((cursor, span)).or_insert_with(|| {
            self.places.push(Visit { cursor, span, readings: Vec::new() });
            Place(self.places.len() as u32 - 1)
        })
    }
}

pub(in crate::run) fn edit(
    cursor: &mut Cursor,
    lexicon: &impl Lexicon,
    shared: &mut Shared,
    repair: Repair,
) {
    match (&lexicon.lexer().indent, repair) {
        (Some(indent), Repair::Insert(terminal)) => cursor.edit(indent, shared, terminal, false),
        (Some(indent), Repair::Delete(terminal, _)) => cursor.edit(indent, shared, terminal, true),
        _ => {}
    }
}

impl<'t, M: TextMachine<'t>> Source<M, LexError> for Rereading<'_, 't, M::Text> {
    fn feed(&mut self, parser: &mut ParserOf<M>, most: u64) -> Option<Fed<M, LexError>> {
        Some(feed(&mut Bounded(&mut self.reader, most), parser))
    }

    fn read(&mut self, machine: &mut M, can_take: CanTake<'_>) -> Next<M, LexError> {
        let item = self.reader.item(machine, u32::MAX, can_take);
        Next::classify(machine, item, can_take)
    }

    fn unread(&mut self, token: Lexeme<M>) {
        self.reader.cursor = self.reader.previous;
        self.places.clear();
        self.numbers.clear();
        self.place(self.reader.cursor, token.span);
    }

    fn look(&mut self, machine: &mut M, place: Place, can_take: CanTake<'_>) -> (u16, Place) {
        let Visit { cursor, readings, .. } = &self.places[place.0 as usize];
        let mut holds = |&(terminal, answer): &(u16, bool)| can_take(terminal) == answer;
        if let Some(known) = readings.iter().find(|reading| reading.answers.iter().all(&mut holds))
        {
            return known.next;
        }
        let (own, mut answers) = (self.reader.cursor, Vec::new());
        let mut noting = |terminal| {
            let answer = can_take(terminal);
            if !answers.contains(&(terminal, answer)) {
                answers.push((terminal, answer));
            }
            answer
        };
        self.reader.cursor = *cursor;
        let next = loop {
            match self.read(machine, &mut noting) {
                Next::Token(token) => {
                    break (token.terminal, self.place(self.reader.cursor, token.span));
                }
                Next::LexerError(..) => {}
                Next::End => break (END, place),
            }
        };
        self.reader.cursor = own;
        self.places[place.0 as usize].readings.push(Reading { answers, next });
        next
    }

    fn span_before(&self, place: Place) -> Span {
        self.places[place.0 as usize].span
    }

    fn edited(&mut self, machine: &M, place: Place, repair: Repair) -> Place {
        let Visit { mut cursor, span, .. } = self.places[place.0 as usize];
        edit(&mut cursor, machine, self.reader.shared, repair);
        if cursor == self.places[place.0 as usize].cursor {
            place
        } else {
            self.place(cursor, span)
        }
    }

    fn edit(&mut self, machine: &M, repair: Repair) {
        edit(&mut self.reader.cursor, machine, self.reader.shared, repair);
    }

    fn is_contextual(&self, machine: &M) -> bool {
        !machine.lexer().contextual.is_empty()
    }
}
