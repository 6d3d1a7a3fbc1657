//! What a search knows of the terminals: the kind of each, by its spelling, and how often this text has it and
//! each pair of them.

use crate::repair::costs::Costs;
use crate::repair::script::Token;
use crate::tables::{ERROR, Tables};
use alloc::vec::Vec;

/// Stands for the edge of a line in a pair of terminals.
pub(super) const LINE: u16 = u16::MAX - 1;

/// Pairs are counted in this many slots. The few that share one only blur the counts.
const SLOTS: usize = 2048;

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
    pairs: Vec<u16>,
    /// How many tokens and lines have been counted.
    tokens: u32,
    lines: u32,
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
        let mut vocabulary = Self {
            entries,
            pairs: alloc::vec![0; SLOTS],
            tokens: 0,
            lines: 0,
            insertable,
            closers: Vec::new(),
            quotes,
            line_end: None,
        };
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

    /// Counts a token, given the terminal after it.
    #[inline]
    pub(super) fn count(&mut self, terminal: u16, ends_line: bool, next: u16) {
        if let Some(entry) = self.entries.get_mut(usize::from(terminal)) {
            entry.counts[usize::from(ends_line)] += 1;
        }
        self.pairs[slot(terminal, if ends_line { LINE } else { next })] += 1;
        self.pairs[slot(LINE, next)] += u16::from(ends_line);
        (self.tokens, self.lines) = (self.tokens + 1, self.lines + u32::from(ends_line));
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

    /// The terminals that stand for names, numbers and the like.
    #[inline]
    pub(super) fn values(&self) -> impl Iterator<Item = u16> {
        (0..self.entries.len() as u16).filter(|&it| {
            self.kind(it) == Kind::Value && !self.is_empty(it) && Some(it) != self.line_end
        })
    }

    #[inline]
    pub(super) fn closer_of(&self, opener: u16) -> Option<u16> {
        self.closers.iter().copied().find(|&closer| self.are_pair(opener, closer))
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

    /// The logarithm of how often the text has the terminal at the end of a line, or within one.
    #[inline]
    pub(super) fn frequency(&self, terminal: u16, ends_line: bool) -> u32 {
        (self.entries[usize::from(terminal)].counts[usize::from(ends_line)] + 1).ilog2()
    }

    /// In bits, how much more often the text has the two together than by chance. A pair that `is_written` at the
    /// place in question does not count for itself.
    #[inline]
    pub(super) fn affinity(&self, first: u16, second: u16, is_written: bool) -> i32 {
        let count = |terminal: u16| match self.entries.get(usize::from(terminal)) {
            Some(entry) => entry.counts[0] + entry.counts[1],
            None => self.lines * u32::from(terminal == LINE),
        };
        let seen = u32::from(self.pairs[slot(first, second)]).saturating_sub(is_written.into());
        let by_chance = count(first) * count(second) / self.tokens.max(1);
        (seen + 1).ilog2() as i32 - (by_chance + 1).ilog2() as i32
    }
}

#[inline]
fn slot(first: u16, second: u16) -> usize {
    (usize::from(first) * 181 + usize::from(second)) % SLOTS
}
