//! Reads the tables that `lr_lexer::pack` writes. `docs/ARCHITECTURE.md` has the encoding.

/// The state from which nothing matches.
pub(super) const DEAD: u16 = 0;
/// Marks a cell of a row that holds no rank.
const NONE: u16 = u16::MAX;

/// In place of a terminal: the match is skipped.
pub const SKIPPED: u16 = 0;
/// In place of a terminal: a function must first say where the match ends.
pub const EXTENDED: u16 = 1;

pub struct LexerTables {
    pub is_bytes: bool,
    pub classes: &'static [u8; 256],
    pub runs: &'static [u8],
    pub rows: &'static [u8],
    pub width: usize,
    /// The start state for the arms that are not contextual.
    pub start: u16,
    pub arms: &'static [Arm],
    pub contextual: &'static [Contextual],
    /// For each byte, a bit for each contextual arm that can start with it. Then the same for the byte after
    /// the first. The last of the 32 bits stands for all further arms.
    pub starts_contextual: &'static [u8; 2048],
    /// For each byte, 1 if skipped text can start with it.
    pub starts_skipped: &'static [u8; 256],
    /// Empty unless a pattern has a condition.
    pub conditions: &'static [u8],
    pub has_same_line: bool,
    pub indent: Option<Indent>,
    pub line_ends: &'static [LineEnd],
}

pub struct Arm {
    /// A column of the parser's tables, or [`SKIPPED`].
    pub terminal: u16,
    pub is_extended: bool,
}

pub struct Contextual {
    pub terminal: u16,
    /// The state from which only this arm matches.
    pub start: u16,
    /// The start state for the arms that compete with this one.
    pub rivals: u16,
    /// If it is a keyword, the arms that match it too.
    pub names: &'static [usize],
}

/// The terminals of `#[indent]`.
pub struct Indent {
    pub newline: u16,
    pub indent: u16,
    pub dedent: u16,
    /// For each terminal, how many brackets it opens, less those that it closes.
    pub brackets: &'static [i8],
    /// Whether a rule can have the end of a line between brackets.
    pub has_lines_in_brackets: bool,
}

/// One `#[line_end]`.
pub struct LineEnd {
    pub terminal: u16,
    pub when: When,
    /// For each terminal, whether `after` and `before` list it.
    pub roles: &'static [u8],
}

pub(super) const AFTER: u8 = 1;
pub(super) const BEFORE: u8 = 2;

#[derive(Clone, Copy)]
pub enum When {
    Possible,
    After,
    Needed,
}

/// Of two matches of one length, the lower rank wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(pub(super) u32);

impl Rank {
    #[inline(always)]
    pub(super) fn arm(self) -> usize {
        (self.0 & 0x7fff) as usize
    }
}

#[inline(always)]
pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

impl LexerTables {
    /// Whether the lexer may ask which terminals the parser can take.
    #[inline(always)]
    pub(crate) fn asks_parser(&self) -> bool {
        let has_lines_in_brackets =
            self.indent.as_ref().is_some_and(|own| own.has_lines_in_brackets);
        !self.contextual.is_empty() || !self.line_ends.is_empty() || has_lines_in_brackets
    }

    #[inline(always)]
    fn cell(&self, state: u16, column: usize) -> u16 {
        u16::from_le_bytes(self.rows.as_chunks().0[usize::from(state) * self.width + column])
    }

    /// The best match without a condition. The ranks below those of a row are for matches with one.
    #[inline(always)]
    pub(super) fn accepts(&self, state: u16) -> Option<Rank> {
        Some(self.cell(state, 0))
            .filter(|&cell| cell != NONE)
            .map(|cell| Rank(u32::from(cell) + 0x8000))
    }

    /// For a state that accepts nothing, the first regular expression that the text so far is a prefix
    /// of. It names an unfinished token.
    #[inline]
    pub(super) fn begun(&self, state: u16) -> Option<usize> {
        Some(self.cell(state, 1))
            .filter(|&cell| cell != NONE)
            .map(|cell| usize::from(cell & 0x7fff))
    }

    /// Whether the state accepts nothing, and the text so far is a prefix of skipped text.
    #[inline]
    pub(super) fn is_in_comment(&self, state: u16) -> bool {
        (0x8000..NONE).contains(&self.cell(state, 1))
    }

    #[inline]
    pub(super) fn condition(&self, index: usize) -> u32 {
        u32::from_le_bytes(self.conditions.as_chunks().0[index])
    }

    /// Where the list of the state's matches with conditions is, if it has any.
    #[inline]
    pub(super) fn trials(&self, state: u16) -> Option<usize> {
        let has_entry = state != DEAD && !self.conditions.is_empty();
        has_entry.then(|| self.condition(state.into()) as usize).filter(|&list| list != 0)
    }

    /// Those of the `candidates` that could match at `at`, where the byte is `first`.
    #[inline(always)]
    pub(super) fn contextual_at(&self, candidates: u32, text: &[u8], at: usize, first: u8) -> u32 {
        let arms = |index: usize| u32::from_le_bytes(self.starts_contextual.as_chunks().0[index]);
        let candidates = candidates & arms(first.into());
        if self.contextual.is_empty() || candidates == 0 {
            return 0;
        }
        text.get(at + 1).map_or(candidates, |&second| candidates & arms(256 + usize::from(second)))
    }

    #[inline(always)]
    pub(super) fn arm(&self, arm: usize) -> &Arm {
        &self.arms[arm]
    }

    /// Reads the character, or the byte, at `at`. Gives the next state, and the offset after what was
    /// read.
    #[inline(always)]
    pub(super) fn step(&self, state: u16, text: &[u8], at: usize) -> (u16, usize) {
        let (class, length) = match text.get(at) {
            None => return (DEAD, at),
            Some(&byte) if byte < 0x80 || self.is_bytes => {
                (self.classes[usize::from(byte)].into(), 1)
            }
            Some(_) => self.wide_class(&text[at..]),
        };
        (self.cell(state, 2 + class), at + length)
    }

    /// Whether a match that has read all of `text` could go on with a letter.
    #[cfg(feature = "rowan")]
    #[inline]
    pub(crate) fn goes_on(&self, text: &[u8]) -> bool {
        let (mut state, mut at) = (self.start, 0);
        while state != DEAD && at < text.len() {
            (state, at) = self.step(state, text, at);
        }
        self.step(state, b"z", 0).0 != DEAD
    }

    /// The class and the length of the first character, which is outside ASCII.
    #[inline]
    fn wide_class(&self, text: &[u8]) -> (usize, usize) {
        let length = text[0].leading_ones() as usize;
        let mut character = u32::from(text[0]) & 0x7f >> length;
        for &byte in &text[1..length] {
            character = character << 6 | u32::from(byte & 0x3f);
        }
        let runs = self.runs.as_chunks::<6>().0;
        let after =
            runs.partition_point(|&[a, b, c, d, ..]| u32::from_le_bytes([a, b, c, d]) <= character);
        let [.., low, high] = runs[after - 1];
        (u16::from_le_bytes([low, high]).into(), length)
    }
}
