//! The lexer of a grammar that has a `lexer`. It makes no tokens: it tells the parser a terminal and a
//! span. Its whole state is a [`Cursor`], so a search for a repair can try several ways through a text.
//!
//! It may ask which terminals the parser can take: Van Wyk and Schwerdfeger, "Context-aware scanning
//! for parsing extensible languages" (2007).

mod indent;
mod longest;
mod runs;
mod shortcut;
mod tables;

pub use runs::Ranges;
use shortcut::next_token;
pub use shortcut::{Keywords, Match};
pub use tables::{Arm, Contextual, EXTENDED, Indent, LexerTables, SKIPPED};

use crate::api::Span;
use crate::hints::cold;
use crate::recogniser::CanTake;
use core::cmp::Reverse;
use indent::{Levels, Line};
use longest::Paths;
use runs::run;
use tables::{DEAD, Rank};

/// The part of a lexer that `grammar!` writes.
pub trait Lexicon: Sized {
    /// `str` or `[u8]`.
    type Text: ?Sized + AsRef<[u8]>;

    /// False if the lexer is known to have no `#[indent]`, so that a cursor is no more than an offset.
    const MAY_INDENT: bool = true;

    fn lexer(&self) -> &'static LexerTables;

    /// The offset and the value of the first byte from `at` on, past any blanks that generated code can
    /// skip. `None` if there is no such byte, or the table must say where the blanks end.
    #[inline(always)]
    fn after_blanks(text: &[u8], at: usize) -> Option<(usize, u8)> {
        Some((at, *text.get(at)?))
    }

    /// The match that starts with the byte `first` at `at`, found by generated code for the common cases.
    /// `None` leaves it to the table.
    #[inline(always)]
    fn shortcut(_text: &[u8], _at: usize, _first: u8) -> Option<Match> {
        None
    }

    /// Calls the function of the arm's `#[extend]`.
    fn extend(&self, _arm: usize, _text: &Self::Text, _matched: Span) -> Option<usize> {
        Some(0)
    }
}

/// What the parser gets in place of a token. With the span, it is all that a value needs.
#[derive(Clone, Copy)]
pub struct Matched<T> {
    pub terminal: u16,
    pub arm: usize,
    /// The whole text.
    pub text: T,
}

/// A place in the text, with all that the lexer knows there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    at: usize,
    line: Line,
}

impl Cursor {
    /// A cursor at the start of the text, after any byte-order mark.
    #[inline]
    pub fn new(text: &[u8]) -> Self {
        Self::at(if text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 })
    }

    #[inline]
    pub(crate) fn at(offset: usize) -> Self {
        Self { at: offset, line: Line::FIRST }
    }

    #[inline]
    pub(crate) fn offset(self) -> usize {
        self.at
    }
}

/// What all cursors in one text share.
#[derive(Default)]
pub struct Shared {
    paths: Paths,
    levels: Levels,
    /// How often the text has been read again.
    pub(crate) rewinds: u32,
}

impl Shared {
    /// Forgets how earlier scans went, so that the text can be read again at full speed.
    #[inline]
    pub(crate) fn rewind(&mut self) {
        (self.paths, self.rewinds) = (Paths::default(), self.rewinds + 1);
    }
}

#[derive(Clone, Copy)]
pub enum Found {
    Token {
        terminal: u16,
        arm: usize,
    },
    Stray,
    /// Holds the terminal that was begun, which may be [`SKIPPED`].
    Unfinished(u16),
    Misaligned,
    End,
}

pub struct Lexer<'a, L: Lexicon> {
    pub(crate) lexicon: &'a L,
    text: &'a L::Text,
    pub(crate) shared: &'a mut Shared,
    /// A bit for each contextual arm that is worth asking the parser about.
    pub(crate) candidates: u32,
}

impl<'a, L: Lexicon> Lexer<'a, L> {
    #[inline(always)]
    pub fn new(lexicon: &'a L, text: &'a L::Text, shared: &'a mut Shared) -> Self {
        Self { lexicon, text, shared, candidates: u32::MAX }
    }

    /// Finds the next token, error or end of the text, and moves the cursor past it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, cursor: &mut Cursor, can_take: CanTake<'_>) -> (Found, Span) {
        if let Some(indent) = &self.lexicon.lexer().indent {
            return self.next_in_lines(indent, cursor, can_take);
        }
        loop {
            let (start, found);
            (start, (found, cursor.at)) = match self.ahead(cursor.at) {
                (start, Match { terminal: SKIPPED, .. }) => {
                    cold();
                    (start, self.at(start, can_take))
                }
                (start, Match { arm, terminal, end }) => {
                    cursor.at = end;
                    return (Found::Token { terminal, arm }, Span { start, end });
                }
            };
            if !matches!(found, Found::Token { terminal: SKIPPED, .. }) {
                return (found, Span { start, end: cursor.at });
            }
        }
    }

    /// As [`next_token`], unless the shortcut may not be used here.
    #[inline(always)]
    fn ahead(&self, at: usize) -> (usize, Match) {
        if at < self.shared.paths.horizon {
            cold();
            return (at, Match::UNSURE);
        }
        next_token(self.lexicon, self.text.as_ref(), at, self.candidates)
    }

    /// The end of the piece of skipped text that starts at `start`.
    #[cfg(feature = "rowan")]
    #[inline(never)]
    pub(crate) fn end_of_skipped(&mut self, start: usize) -> usize {
        self.candidates = 0;
        self.at(start, &mut |_| false).1
    }

    /// What starts at `start`, and where it ends.
    #[inline(always)]
    fn at(&mut self, start: usize, can_take: CanTake<'_>) -> (Found, usize) {
        // A copy is passed, so that the lexer's own fields can stay in registers.
        Lexer { shared: &mut *self.shared, ..*self }.piece(start, can_take)
    }

    #[inline(never)]
    fn piece(self, start: usize, can_take: CanTake<'_>) -> (Found, usize) {
        let (tables, text, paths) =
            (self.lexicon.lexer(), self.text.as_ref(), &mut self.shared.paths);
        let Some(&first) = text.get(start) else { return (Found::End, start) };
        let mut matched = None;
        let candidates = self.candidates & tables.contextual_from(first);
        if !tables.contextual.is_empty() && candidates != 0 {
            matched = contextual(tables, paths, (text, start), candidates, can_take);
        }
        // The shortcut does not look for the paths of earlier scans, so it could take quadratic time.
        if matched.is_none() && start >= paths.horizon {
            matched = L::shortcut(text, start, first);
        }
        let Match { arm, terminal, end } = match matched {
            Some(matched) => matched,
            None => match by_table(tables, paths, text, start) {
                Ok(matched) => matched,
                Err(fault) => return fault,
            },
        };
        if terminal != EXTENDED {
            return (Found::Token { terminal, arm }, end);
        }
        let terminal = tables.arm(arm).terminal;
        match self.lexicon.extend(arm, self.text, Span { start, end }) {
            // A wrong length must not split a character, or lead outside the text.
            Some(more) => {
                let end = end.saturating_add(more).min(text.len());
                (
                    Found::Token { terminal, arm },
                    run(text, end, |byte| !tables.is_bytes && is_continuation(byte)),
                )
            }
            None => (Found::Unfinished(terminal), text.len()),
        }
    }
}

#[inline(always)]
fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

#[inline(always)]
fn as_match(tables: &LexerTables, (rank, end): (Rank, usize)) -> Match {
    let Arm { terminal, is_extended } = *tables.arm(rank.arm());
    Match { arm: rank.arm(), terminal: if is_extended { EXTENDED } else { terminal }, end }
}

/// The best match among the arms that are not contextual. If none matches, gives the error and its end.
#[inline(never)]
fn by_table(
    tables: &LexerTables,
    paths: &mut Paths,
    text: &[u8],
    start: usize,
) -> Result<Match, (Found, usize)> {
    let scan = paths.longest(tables, tables.start, text, start);
    match (scan.best, tables.begun(scan.state)) {
        (Some(best), _) => Ok(as_match(tables, best)),
        (None, Some(rank)) if scan.reached > start => {
            Err((Found::Unfinished(tables.arm(rank.arm()).terminal), scan.reached))
        }
        _ => Err((Found::Stray, start + first_character(&text[start..]).1)),
    }
}

/// The first character of `text`, and its length in bytes. A byte that is not UTF-8 gives U+FFFD.
#[inline]
pub(crate) fn first_character(text: &[u8]) -> (char, usize) {
    let first = text[..text.len().min(4)]
        .utf8_chunks()
        .next()
        .and_then(|chunk| chunk.valid().chars().next());
    first.map_or((char::REPLACEMENT_CHARACTER, 1), |character| (character, character.len_utf8()))
}

/// Tries the contextual arms whose terminals the parser can take. If one matches, gives the best match
/// among these arms and their rivals.
#[inline(never)]
fn contextual(
    tables: &LexerTables,
    paths: &mut Paths,
    (text, start): (&[u8], usize),
    candidates: u32,
    can_take: CanTake<'_>,
) -> Option<Match> {
    let (mut best, mut rivals) = (None, None);
    // The first two characters rule out most arms, and testing them is cheaper than asking the parser.
    let may_match = |state| {
        let (state, next) = tables.step(state, text, start);
        state != DEAD
            && (tables.accepts(state).is_some() || tables.step(state, text, next).0 != DEAD)
    };
    for (number, arm) in tables.contextual.iter().enumerate() {
        if candidates >> number.min(31) & 1 == 1
            && may_match(arm.start)
            && can_take(arm.terminal)
            && let Some((rank, end)) = paths.longest(tables, arm.start, text, start).best
        {
            best = best.max(Some((end, Reverse(rank))));
            rivals.get_or_insert(arm.rivals);
        }
    }
    let (end, Reverse(rank)) = best?;
    // A rival that the parser cannot take would only cause an error, so it does not win. Thus the `"`
    // that ends an interpolated string does not lose to the start of a plain one. The exception is that
    // no word is split: `assert` is never read as `as` and `sert`.
    let is_letter = |at: usize| {
        text.get(at)
            .is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80)
    };
    let rival = paths.longest(tables, rivals?, text, start).best.filter(|&(other, other_end)| {
        let terminal = tables.arm(other.arm()).terminal;
        (other_end, Reverse(other)) > (end, Reverse(rank))
            && (terminal == SKIPPED
                || other_end > end && is_letter(end - 1) && is_letter(end)
                || can_take(terminal))
    });
    Some(as_match(tables, rival.unwrap_or((rank, end))))
}
