//! The lexer of a grammar that has a `lexer`. It makes no tokens: it tells the parser a terminal and a
//! span. Its whole state is a [`Cursor`], so a search for a repair can try several ways through a text.
//!
//! It may ask which terminals the parser can take: Van Wyk and Schwerdfeger, "Context-aware scanning
//! for parsing extensible languages" (2007).

mod conditions;
mod contextual;
mod faults;
mod indent;
mod line_end;
mod longest;
mod runs;
mod shortcut;
mod tables;

pub(crate) use faults::first_character;
pub use runs::Ranges;
use shortcut::next_token;
pub use shortcut::{Keywords, Match};
pub use tables::{Arm, Contextual, EXTENDED, Indent, LexerTables, LineEnd, SKIPPED, When};

use crate::api::{Need, Span};
use crate::hints::cold;
use crate::lines::{ends_a_line, slice};
use crate::recogniser::CanTake;
use crate::tables::END;
use conditions::Site;
use indent::{Levels, Line};
use longest::Paths;
use runs::run;
use tables::{Rank, is_continuation};

/// The part of a lexer that `grammar!` writes.
pub trait Lexicon: Sized {
    /// `str` or `[u8]`.
    type Text: ?Sized + AsRef<[u8]>;

    /// False if the lexer is known to have no `#[indent]` or `#[line_end]`, so that a cursor is no more than an offset.
    const KNOWS_LINES: bool = true;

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

/// In place of an arm, for a terminal of `#[indent]` or `#[line_end]`.
pub(crate) const NO_ARM: usize = usize::MAX;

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
    /// For `#[line_end]`, the last terminal and the one before it. `END` stands for none. After a line's
    /// end, it is `END` and then the terminal that was given.
    last: [u16; 2],
    /// Whether tokens are being dropped for an `error`. They still end lines, unlike those that an edit deletes.
    pub(crate) is_skipping: bool,
}

impl Cursor {
    /// A cursor at the start of the text, after any byte-order mark.
    #[inline]
    pub fn new(text: &[u8]) -> Self {
        Self::at(if text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 })
    }

    #[inline]
    pub(crate) fn at(offset: usize) -> Self {
        Self { at: offset, line: Line::FIRST, last: [END; 2], is_skipping: false }
    }

    #[inline]
    pub(crate) fn offset(self) -> usize {
        self.at
    }

    #[inline]
    pub(crate) fn move_to(&mut self, offset: usize) {
        self.at = offset;
    }

    /// Takes note that a repair has inserted a terminal here, or deleted the one before the cursor.
    #[inline]
    pub(crate) fn edit(
        &mut self,
        tables: &LexerTables,
        shared: &mut Shared,
        terminal: u16,
        is_deleted: bool,
    ) {
        if let Some(indent) = &tables.indent {
            self.edit_lines(indent, shared, terminal, is_deleted);
        } else if !tables.line_ends.is_empty() && !self.is_skipping {
            let before = if self.last[0] == END { END } else { self.last[1] };
            self.last = [if is_deleted { before } else { terminal }, END];
        }
    }
}

/// What all cursors in one text share.
#[derive(Default)]
pub struct Shared {
    paths: Paths,
    levels: Levels,
    /// For `#[same_line]`: how far the gap after the last token has been searched for a line break, and whether
    /// it has one.
    gap: (usize, bool),
    /// Where the last line end was given, and what was found after it.
    after_line_end: Option<(usize, Found, Span)>,
    /// The last token that had a fault inside it. Its error has the span of the fault alone.
    pub(crate) malformed: Option<Span>,
    /// How often the text has been read again.
    pub(crate) rewinds: u32,
    pub(crate) open_comments: OpenComments,
}

/// A comment that is never closed may start with a token, as `/*` does with `/`. If the text parses with that
/// token, as `count(*)` may, it has no comment there. If it does not, the comment is taken to be the mistake.
#[derive(Default)]
pub(crate) struct OpenComments {
    are_faults: bool,
    /// The first that was read as tokens.
    pub(crate) first: Option<Span>,
}

impl Shared {
    /// For a text that is known not to parse.
    pub fn for_wrong_text() -> Self {
        Self { open_comments: OpenComments { are_faults: true, first: None }, ..Self::default() }
    }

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
    /// A token that is whole but for a fault inside, which has this offset and length within it.
    Malformed {
        terminal: u16,
        offset: u32,
        length: u8,
    },
    /// A match whose condition does not hold.
    Unmet {
        terminal: u16,
        need: Need,
    },
    Misaligned {
        /// Whether the line would fit with another width of a tab.
        by_tabs: bool,
    },
    End,
}

impl Found {
    /// A terminal of `#[indent]` or `#[line_end]`, which comes from no arm.
    #[inline(always)]
    fn layout(terminal: u16) -> Self {
        Self::Token { terminal, arm: NO_ARM }
    }
}

pub struct Lexer<'a, L: Lexicon> {
    pub(crate) lexicon: &'a L,
    text: &'a L::Text,
    pub(crate) shared: &'a mut Shared,
    /// A bit for each contextual arm that is worth asking the parser about, and then for each `#[line_end]`.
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
        let tables = self.lexicon.lexer();
        if tables.has_same_line {
            let is_first = cursor.at == Cursor::new(self.text.as_ref()).at;
            self.shared.gap =
                (cursor.at, tables.indent.is_some() && cursor.line.is_at_start() && !is_first);
        }
        match &tables.indent {
            Some(indent) => self.next_in_lines(indent, cursor, can_take),
            None if tables.line_ends.is_empty() => self.next_token(cursor, can_take),
            None => self.next_or_line_end(cursor, can_take),
        }
    }

    /// As [`Self::next`], for the tokens that arms give.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_token(&mut self, cursor: &mut Cursor, can_take: CanTake<'_>) -> (Found, Span) {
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

    /// The end of the piece of skipped text that starts at `start`, and its arm.
    #[cfg(feature = "rowan")]
    #[inline(never)]
    pub(crate) fn end_of_skipped(&mut self, start: usize) -> (usize, usize) {
        self.candidates = 0;
        match self.at(start, &mut |_| false) {
            (Found::Token { arm, .. }, end) => (end, arm),
            (_, end) => (end, usize::MAX),
        }
    }

    /// What starts at `start`, and where it ends.
    #[inline(always)]
    fn at(&mut self, start: usize, can_take: CanTake<'_>) -> (Found, usize) {
        // A copy is passed, so that the lexer's own fields can stay in registers.
        Lexer { shared: &mut *self.shared, ..*self }.piece(start, can_take)
    }

    #[inline(never)]
    fn piece(self, start: usize, can_take: CanTake<'_>) -> (Found, usize) {
        let (tables, text) = (self.lexicon.lexer(), self.text.as_ref());
        let Shared { paths, gap, open_comments, .. } = self.shared;
        let Some(&first) = text.get(start) else { return (Found::End, start) };
        if tables.has_same_line && start > gap.0 {
            *gap = (start, gap.1 || ends_a_line(slice(text, gap.0, start)));
        }
        let (site, mut matched) =
            (Site { tables, text, start, is_after_break: tables.has_same_line && gap.1 }, None);
        let candidates = tables.contextual_at(self.candidates, text, start, first);
        if candidates != 0 {
            matched = contextual::best(site, paths, candidates, can_take)
                .map(|best| as_match(tables, best));
        }
        // The shortcut does not look for the paths of earlier scans, so it could take quadratic time.
        if matched.is_none() && start >= paths.horizon {
            matched = L::shortcut(text, start, first);
        }
        let Match { arm, terminal, end } = match matched {
            Some(matched) => matched,
            None => match by_table(site, paths, open_comments) {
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
fn as_match(tables: &LexerTables, (rank, end): (Rank, usize)) -> Match {
    let Arm { terminal, is_extended } = *tables.arm(rank.arm());
    Match { arm: rank.arm(), terminal: if is_extended { EXTENDED } else { terminal }, end }
}

/// The best match among the arms that are not contextual. If none matches, gives the error and its end.
#[inline(never)]
fn by_table(
    site: Site<'_>,
    paths: &mut Paths,
    open_comments: &mut OpenComments,
) -> Result<Match, (Found, usize)> {
    let scan = paths.longest(site, site.tables.start);
    let best = scan.best.ok_or_else(|| faults::cause(site, paths, scan))?;
    if faults::is_open_comment(site, scan, best) {
        if open_comments.are_faults {
            return Err((Found::Unfinished(SKIPPED), scan.reached));
        }
        open_comments.first.get_or_insert(Span { start: site.start, end: scan.reached });
    }
    Ok(as_match(site.tables, best))
}
