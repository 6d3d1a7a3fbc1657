//! The oddness of an edit says how unlikely it is that a person made the mistake which the edit undoes.
//! It is judged by the spelling of the terminals and by how often the text uses each, with no knowledge
//! of any particular language.

use crate::repair::costs::Costs;
use crate::repair::script::Token;
use crate::tables::{ERROR, Tables};
use alloc::vec::Vec;

/// An edit up to this oddness may be offered as the fix.
pub(super) const LIKELY: u32 = 16;

/// The oddness of reading a word as the keyword that it nearly spells, and of reading `=` as `==`.
pub(super) const MISSPELT: u32 = 1;
pub(super) const UNDOUBLED: u32 = 5;

/// The oddness of reading two adjacent punctuation marks as the one mark that they nearly spell.
pub(super) const MISTYPED: u32 = 4;

/// The oddness of inserting a keyword.
pub(super) const KEYWORD: u32 = 12;

/// The oddness of moving a line into or out of a block. It is above `LIKELY`, because an `INDENT` or
/// `DEDENT` has no text that a fix could add or remove.
const MOVED_LINE: u32 = LIKELY + 1;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Keyword,
    Opener,
    Closer,
    /// `,`, `;`, or the terminal of a `#[line_end]`.
    Separator,
    /// Any other punctuation.
    Mark,
    /// A terminal that is not a literal, such as a name, a number, or the end of a line.
    Value,
    /// The end of the input, `error`, or no terminal at all.
    Other,
}

struct Entry {
    kind: Kind,
    /// The terminal's spelling if it is a literal, and otherwise empty.
    text: &'static [u8],
    /// How often the terminal occurs within a line, and how often at the end of one.
    counts: [u32; 2],
    has_closed: bool,
    /// The terminal's tokens have no characters, like `INDENT` and `DEDENT`.
    is_empty: bool,
}

pub(super) struct Vocabulary {
    entries: Vec<Entry>,
    /// The terminals that a repair can insert.
    pub(super) insertable: Vec<u16>,
    /// The closing brackets in `insertable`, and its keywords that have closed a construct, in the same
    /// order.
    pub(super) closers: Vec<u16>,
    /// The literals that start with a quote. A grammar has them if it parses the inside of its strings.
    pub(super) quotes: Vec<u16>,
    /// The terminal of a line break, if the text has such tokens.
    pub(super) line_end: Option<u16>,
}

impl Vocabulary {
    #[inline]
    pub(super) fn new(tables: &Tables, costs: &Costs) -> Self {
        let mut entries = Vec::new();
        while let Some(terminal) = tables.terminal(entries.len() as u16) {
            let text = terminal.text().as_bytes();
            let kind = match text {
                _ if terminal.column <= ERROR => Kind::Other,
                [] if terminal.is_line_end() => Kind::Separator,
                [] => Kind::Value,
                [.., b'(' | b'[' | b'{'] => Kind::Opener,
                [b')' | b']' | b'}'] => Kind::Closer,
                [b',' | b';'] => Kind::Separator,
                _ if terminal.text().contains(char::is_alphabetic) => Kind::Keyword,
                _ => Kind::Mark,
            };
            entries.push(Entry { kind, text, counts: [0; 2], has_closed: false, is_empty: false });
        }
        let insertable = costs.insertions.iter().map(|insertion| insertion.0).collect();
        let mut quotes = Vec::from_iter(0..entries.len() as u16);
        quotes
            .retain(|&terminal| matches!(entries[usize::from(terminal)].text, [b'"' | b'\'', ..]));
        let mut vocabulary =
            Self { entries, insertable, closers: Vec::new(), quotes, line_end: None };
        vocabulary.list_closers();
        vocabulary
    }

    #[inline]
    fn list_closers(&mut self) {
        let closes = |&terminal: &u16| {
            let entry = &self.entries[usize::from(terminal)];
            entry.kind == Kind::Closer || entry.has_closed
        };
        self.closers = self.insertable.iter().copied().filter(closes).collect();
    }

    #[inline]
    pub(super) fn count(&mut self, terminal: u16, ends_line: bool) {
        if let Some(entry) = self.entries.get_mut(usize::from(terminal)) {
            entry.counts[usize::from(ends_line)] += 1;
        }
    }

    #[inline]
    pub(super) fn note_empty(&mut self, terminal: u16) {
        if let Some(entry) = self.entries.get_mut(usize::from(terminal)) {
            entry.is_empty = entry.kind == Kind::Value;
        }
    }

    #[inline]
    pub(super) fn is_empty(&self, terminal: u16) -> bool {
        self.entries.get(usize::from(terminal)).is_some_and(|entry| entry.is_empty)
    }

    /// Whether `#[line_end]` has given the token.
    #[inline]
    pub(super) fn is_implied(&self, token: Token) -> bool {
        token.span.start == token.span.end
            && !matches!(self.kind(token.terminal), Kind::Value | Kind::Other)
    }

    #[inline]
    pub(super) fn note_closer(&mut self, terminal: u16) {
        if !core::mem::replace(&mut self.entries[usize::from(terminal)].has_closed, true) {
            self.list_closers();
        }
    }

    #[inline]
    pub(super) fn kind(&self, terminal: u16) -> Kind {
        self.entries.get(usize::from(terminal)).map_or(Kind::Other, |entry| entry.kind)
    }

    #[inline]
    pub(super) fn text(&self, terminal: u16) -> &'static [u8] {
        self.entries.get(usize::from(terminal)).map_or(&[], |entry| entry.text)
    }

    #[inline]
    pub(super) fn are_pair(&self, opener: u16, closer: u16) -> bool {
        matches!(
            (self.text(opener), self.text(closer)),
            ([.., b'('], b")") | ([.., b'['], b"]") | ([.., b'{'], b"}")
        )
    }

    /// The literals in a text, with `None` for each stretch of other words between them.
    #[inline]
    pub(super) fn pieces(&self, mut text: &[u8]) -> Vec<Option<u16>> {
        let (is_word, mut pieces) =
            (|byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_', Vec::new());
        text = &text[text.len().saturating_sub(200)..];
        while !text.is_empty() {
            let word = text.iter().take_while(|byte| is_word(byte)).count();
            let fits = |&terminal: &u16| {
                let literal = self.text(terminal);
                !literal.is_empty()
                    && text.starts_with(literal)
                    && (word == 0 || literal.len() == word)
            };
            let literal = self
                .insertable
                .iter()
                .copied()
                .filter(fits)
                .max_by_key(|&terminal| self.text(terminal).len());
            if literal.is_some()
                || (word > 0 || matches!(text[0], b'"' | b'\'')) && pieces.last() != Some(&None)
            {
                pieces.push(literal);
            }
            text = &text[literal.map_or(word.max(1), |terminal| self.text(terminal).len())..];
        }
        pieces
    }

    /// A penalty from 0 to 8. It is higher the less often the text has the terminal in this position:
    /// at the end of a line, or within one.
    #[inline]
    pub(super) fn rarity(&self, terminal: u16, ends_line: bool) -> u32 {
        let count = self.entries[usize::from(terminal)].counts[usize::from(ends_line)];
        8_u32.saturating_sub(2 * count.saturating_add(1).ilog2())
    }

    #[inline]
    pub(super) fn of_inserting(&self, terminal: u16) -> u32 {
        match self.kind(terminal) {
            _ if self.is_empty(terminal) => MOVED_LINE,
            Kind::Separator if self.text(terminal) != b"," => 7,
            Kind::Closer | Kind::Separator => 4,
            Kind::Keyword => KEYWORD,
            Kind::Mark if self.text(terminal) == b":" => 10,
            Kind::Mark if self.text(terminal) == b"=" => 18,
            Kind::Opener => 20,
            Kind::Mark => 28,
            Kind::Value | Kind::Other => 24,
        }
    }

    #[inline]
    pub(super) fn of_deleting(&self, terminal: u16, is_doubled: bool) -> u32 {
        match self.kind(terminal) {
            Kind::Other => 0,
            _ if self.is_empty(terminal) => MOVED_LINE,
            Kind::Closer if is_doubled => 8,
            _ if is_doubled => 2,
            Kind::Closer | Kind::Separator => 12,
            Kind::Keyword => 26,
            Kind::Mark | Kind::Opener => 28,
            Kind::Value => 34,
        }
    }

    /// Whether the text `written`, of the two marks `old`, is the mark `new` with one character wrong.
    #[inline]
    pub(super) fn is_mistyped_mark(&self, old: [u16; 2], written: &[u8], new: u16) -> bool {
        [old[0], old[1], new].iter().all(|&terminal| self.kind(terminal) == Kind::Mark)
            && written.len() == self.text(new).len()
            && distance_is_one(written, self.text(new))
    }

    /// The oddness of replacing the token `written`, whose terminal is `old`, with the terminal `new`.
    #[inline]
    pub(super) fn of_replacing(&self, old: u16, written: &[u8], new: u16) -> u32 {
        let wanted = self.text(new);
        match (self.kind(old), self.kind(new)) {
            (Kind::Other, Kind::Value) => 2,
            (Kind::Other, _) => 10,
            (Kind::Value | Kind::Keyword, Kind::Keyword) if is_misspelling(written, wanted) => {
                MISSPELT
            }
            (Kind::Mark, Kind::Mark)
                if wanted.len() > written.len()
                    && wanted.chunks(written.len().max(1)).all(|part| part == written) =>
            {
                UNDOUBLED
            }
            (Kind::Mark, Kind::Mark)
                if distance_is_one(written, wanted) && written.len() + wanted.len() > 2 =>
            {
                14
            }
            (Kind::Closer, Kind::Closer) => 12,
            (Kind::Separator, Kind::Separator) => 14,
            (Kind::Mark | Kind::Separator, Kind::Mark | Kind::Separator) => 30,
            _ => 44,
        }
    }
}

/// Whether `written` is `keyword` in another case or with one typing mistake. A name of one letter is
/// not taken for a keyword of two, as it is near too many of them.
#[inline]
fn is_misspelling(written: &[u8], keyword: &[u8]) -> bool {
    if written.len().abs_diff(keyword.len()) > 1 {
        return false;
    }
    written.eq_ignore_ascii_case(keyword)
        || written.len() + keyword.len() > 3 && distance_is_one(written, keyword)
}

/// Whether one letter is missing, extra or wrong, or two are swapped.
#[inline]
fn distance_is_one(a: &[u8], b: &[u8]) -> bool {
    let same = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    match (&a[same..], &b[same..]) {
        ([], []) => false,
        ([_], []) | ([], [_]) => true,
        ([], _) | (_, []) => false,
        ([w, x, a @ ..], [y, z, b @ ..]) if (w, x) == (z, y) && a == b => true,
        (a, b) => a[1..] == b[1..] || a[1..] == *b || *a == b[1..],
    }
}
