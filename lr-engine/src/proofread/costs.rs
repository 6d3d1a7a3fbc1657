//! The model of cost: how unlikely it is that a person made the mistake which a repair undoes.
//!
//! Costs stand for negative logarithms of probabilities, so they add up, as in the noisy channel of Kernighan,
//! Church and Gale, "A spelling correction program based on a noisy channel model" (1990). An edit has three parts:
//!
//! - its *oddness*: how seldom people make its kind of slip;
//! - its *misfit*: how seldom this text has the terminal and the pairs of terminals that result, and among how
//!   many keywords the grammar had to choose;
//! - its distance from the refused token.
//!
//! Lines whose indentation contradicts the parse add to that. The weights were fitted to half of a set of real
//! mistakes and to made-up ones in seven languages: `docs/performance.md` has the method.

use super::vocabulary::{Kind, LINE, Vocabulary};
use crate::repair::script::Token;
use crate::tables::END;

/// An error, and one that counts as a part of the previous mistake.
pub(super) const ERROR: u32 = 100;
pub(super) const FOLLOW_UP: u32 = 60;

/// An edit is offered as the fix if it is no odder than `LIKELY`, and each other costs at least `LEAD` more.
pub(super) const LIKELY: u32 = 13;
pub(super) const LEAD: u32 = 3;

/// An edit that costs this much more than a likely one is not tried.
pub(super) const HOPELESS: u32 = 20;

/// A line whose indentation contradicts the parse. A closer that is not aligned with its opener costs twice this.
pub(super) const MISALIGNED: u32 = 20;

/// The errors that indentation suggests before any token is refused. It is evidence, so they cost less than
/// `ERROR`. Finishing a half-typed construct at once is cheaper than closing it later.
pub(super) const CUT_OFF: u32 = 86;
pub(super) const MISSING_CLOSER: u32 = 90;
pub(super) const MISSING_OPENER: u32 = 94;
pub(super) const EXTRA_CLOSER: u32 = 96;

/// The repairs that only let the parse go on: many edits, the rest of a line dropped, a string that is ended
/// early, and skipping.
pub(super) const LONG_REPAIR: u32 = 18;
pub(super) const DROPPED_LINE: u32 = 28;
pub(super) const RUNAWAY: u32 = 20;
pub(super) const SKIPPING: u32 = 50;

/// What those add for each token that they insert or drop, and for each later line that they drop from.
pub(super) const INSERTED: u32 = 8;
pub(super) const SKIPPED: u32 = 25;
pub(super) const EATEN_LINE: u32 = 100;

/// An edit after which the refused token is a part of a longer one. In `"${1 +}"`, a `}` before the `+` only
/// hides the mistake in the string's text.
pub(super) const SWALLOWED: u32 = 40;

// What people leave out.
const NO_CLOSER: u32 = 4;
const NO_COMMA: u32 = 6;
const NO_TERMINATOR: u32 = 6;
const NO_TERMINATOR_IN_LINE: u32 = 11;
const NO_SEPARATOR_IN_LINE: u32 = 15;
const NO_COLON: u32 = 8;
const NO_ASSIGNMENT: u32 = 17;
const NO_DOT: u32 = 5;
const NO_LAST_KEYWORD: u32 = 8;
const NO_KEYWORD: u32 = 13;
const NO_OPENER: u32 = 20;
const NO_OPERAND: u32 = 24;
const NO_OPERATOR: u32 = 28;
const NO_CALL: u32 = 4;
const NO_PARENTHESES: u32 = 16;
const NO_CONDITION: u32 = 6;
const NO_BRACKETS: u32 = 17;

// What they write too much.
const DOUBLED: u32 = 2;
const DOUBLED_CLOSER: u32 = 8;
const DOUBLED_OPENER: u32 = 8;
const LAST_SEPARATOR: u32 = 4;
const LAST_COLON: u32 = 10;
const ODD_DOT: u32 = 11;
const PROMPT: u32 = 12;
const ODD_CLOSER: u32 = 12;
const LONE_CLOSER: u32 = 15;
const ODD_SEPARATOR: u32 = 12;
const ODD_KEYWORD: u32 = 26;
const ODD_OPENER: u32 = 28;
const ODD_MARK: u32 = 28;
const ODD_OPERAND: u32 = 34;
const ODD_BRACKETS: u32 = 16;

// What they write for something else.
const MISSPELT: u32 = 1;
const MISSPELT_SHORT: u32 = 7;
const MISSPELT_KEYWORD: u32 = 16;
const SPLIT: u32 = 2;
const UNDOUBLED: u32 = 5;
const MISTYPED: u32 = 1;
const NEIGHBOUR: u32 = 7;
const SIMILAR_MARK: u32 = 13;
const OTHER_CLOSER: u32 = 12;
const OTHER_BRACKETS: u32 = 13;
const OTHER_SEPARATOR: u32 = 13;
const OTHER_WORD: u32 = 11;
const KEYWORD_AS_NAME: u32 = 13;
const MARK_AS_WORD: u32 = 13;
const OTHER_MARK: u32 = 30;
const OTHER: u32 = 44;

/// For each doubling of the keywords that could stand in a place.
const CHOICE: u32 = 3;

/// For a terminal that the text never has in that position on a line, and for each bit of [`Vocabulary::affinity`],
/// in quarters.
const RARE: u32 = 8;
const AFFINITY: u32 = 2;

/// For each token between an edit and the refused one, and the most at the edge of a line, where a
/// parser often notices a mistake late.
const PER_TOKEN: u32 = 2;
const AT_EDGE: u32 = 2;

/// Every kind of edit is tried up to this many tokens before the refused one. Further back, only
/// misspellings and edits at the ends of lines are tried.
pub(super) const NEAR: usize = 6;

/// Marks that people write for another, mostly as the two share a key or have neighbouring ones.
const NEIGHBOURS: [&[u8; 2]; 4] = [b".,", b";:", b",:", b"=:"];

/// The oddness of an edit, and the rest of its cost.
pub(super) type Cost = (u32, u32);

/// What the cost of an edit depends on, at the place before `token`.
pub(super) struct Place<'a> {
    pub(super) previous: u16,
    pub(super) token: Token,
    pub(super) written: &'a [u8],
    pub(super) second: Token,
    /// How many tokens it is before the refused one.
    pub(super) back: usize,
    pub(super) starts_line: bool,
    pub(super) ends_line: bool,
    /// Whether a line ends at this place, and whether a statement could end here.
    pub(super) is_line_end: bool,
    pub(super) could_end: bool,
    /// Whether the refused token is the end of a line, which may be only half typed.
    pub(super) stops_short: bool,
    /// Whether the statement so far is one name or other value.
    pub(super) is_after_lone_value: bool,
    /// Whether no blank is before the token, and whether the token before or after it has the same text.
    pub(super) touches: bool,
    pub(super) is_doubled: bool,
    /// Whether the token is a closer that is indented as its opener is.
    pub(super) is_aligned: bool,
    /// Whether the token is refused, and would fit after a name or other value.
    pub(super) lacks_operand: bool,
    /// Whether the token is a name that the text also has elsewhere, and so is meant.
    pub(super) is_familiar: bool,
    /// How many keywords could stand here.
    pub(super) keywords: u32,
}

impl Place<'_> {
    #[inline]
    fn distance(&self, is_at_edge: bool) -> u32 {
        let distance = PER_TOKEN * self.back as u32;
        if is_at_edge { distance.min(AT_EDGE) } else { distance }
    }

    /// Whether the token is refused at the start of a line, as a shell's `>` is.
    #[inline]
    pub(super) fn is_prompt(&self) -> bool {
        self.back == 0
            && self.written.starts_with(b">")
            && (self.starts_line || self.previous == END)
    }

    /// The misfit of writing `new` where the text has `old`. `None` is no token.
    #[inline]
    fn misfit(&self, vocabulary: &Vocabulary, old: Option<u16>, new: Option<u16>) -> u32 {
        let (before, after) = match old {
            None => (self.previous, if self.is_line_end { LINE } else { self.token.terminal }),
            Some(_) => (
                if self.starts_line { LINE } else { self.previous },
                if self.ends_line { LINE } else { self.second.terminal },
            ),
        };
        let affinity = |between: Option<u16>, is_written| match between {
            Some(own) => {
                vocabulary.affinity(before, own, is_written)
                    + vocabulary.affinity(own, after, is_written)
            }
            None => vocabulary.affinity(before, after, is_written),
        };
        let rarity = new.map_or(0, |new| {
            RARE * 4_u32.saturating_sub(vocabulary.frequency(new, after == LINE)) / 4
        });
        let lost = (affinity(old, true) - affinity(new, false)).clamp(-8, 8) + 8;
        let is_word = new.is_some_and(|new| vocabulary.kind(new) == Kind::Keyword);
        let choice = if is_word { CHOICE * self.keywords.max(1).ilog2() } else { 0 };
        rarity + choice + AFFINITY * lost as u32 / 4
    }

    #[inline]
    pub(super) fn of_inserting(&self, vocabulary: &Vocabulary, terminal: u16) -> Cost {
        let oddness = match (vocabulary.kind(terminal), vocabulary.text(terminal)) {
            _ if vocabulary.is_empty(terminal) => LIKELY + 1,
            (Kind::Closer, _) => NO_CLOSER,
            // A separator fits between any two values, as in `print "a"`. And a lone word is more often half
            // a line than a statement.
            (Kind::Separator, b",")
                if self.could_end || self.is_after_lone_value && !self.is_line_end =>
            {
                NO_SEPARATOR_IN_LINE
            }
            (Kind::Separator, b",") => NO_COMMA,
            (Kind::Separator, _) if self.is_after_lone_value => NO_SEPARATOR_IN_LINE,
            (Kind::Separator, _)
                if self.is_line_end || vocabulary.kind(self.token.terminal) == Kind::Closer =>
            {
                NO_TERMINATOR
            }
            (Kind::Separator, _) if vocabulary.line_end.is_some() => NO_SEPARATOR_IN_LINE,
            (Kind::Separator, _) => NO_TERMINATOR_IN_LINE,
            // `from a` is half a line, and not `yield from a` without its first word.
            // Nor is `nil` likelier than any other operand.
            (Kind::Keyword, _) if self.stops_short && self.back > 0 || self.lacks_operand => {
                NO_OPERAND
            }
            (Kind::Keyword, _) if self.is_after_lone_value && self.could_end => NO_OPERATOR,
            (Kind::Keyword, _) if self.is_line_end && self.back == 0 => NO_LAST_KEYWORD,
            (Kind::Keyword, _) => NO_KEYWORD,
            (Kind::Mark, b":") => NO_COLON,
            (Kind::Mark, b"=") => NO_ASSIGNMENT,
            (Kind::Mark, b".")
                if self.touches && vocabulary.kind(self.previous) == Kind::Closer =>
            {
                NO_DOT
            }
            (Kind::Mark, _) => NO_OPERATOR,
            (Kind::Opener, _) => NO_OPENER,
            (Kind::Value | Kind::Other, _) => NO_OPERAND,
        };
        let is_at_edge = self.starts_line || self.closes_line(vocabulary, terminal);
        (oddness, self.misfit(vocabulary, None, Some(terminal)) + self.distance(is_at_edge))
    }

    /// Whether `terminal` is the `)` of `def f(a:`. Without it, all lines below are read as a part of the bracket.
    #[inline]
    pub(super) fn closes_line(&self, vocabulary: &Vocabulary, terminal: u16) -> bool {
        vocabulary.line_end.is_some()
            && self.ends_line
            && (vocabulary.kind(terminal), vocabulary.kind(self.token.terminal))
                == (Kind::Closer, Kind::Mark)
    }

    #[inline]
    pub(super) fn of_deleting(&self, vocabulary: &Vocabulary) -> Cost {
        let (Token { terminal, span }, second) = (self.token, self.second);
        let oddness = match vocabulary.kind(terminal) {
            Kind::Other => 0,
            // No fix can remove what is not written.
            _ if span.start == span.end => LIKELY + 1,
            // `&&` is more often another language's operator than a slip of the finger.
            Kind::Mark
                if self.is_doubled
                    && self.written != b":"
                    && (self.touches || span.end == second.span.start) =>
            {
                LIKELY + 1
            }
            Kind::Closer if self.is_aligned && !self.is_doubled => ODD_CLOSER + MISALIGNED,
            Kind::Opener if self.is_doubled => DOUBLED_OPENER,
            Kind::Closer if self.is_doubled => DOUBLED_CLOSER,
            _ if self.is_doubled => DOUBLED,
            Kind::Closer if self.starts_line || vocabulary.kind(self.previous) == Kind::Closer => {
                ODD_CLOSER
            }
            // As likely, its opener is missing.
            Kind::Closer => LONE_CLOSER,
            Kind::Separator if vocabulary.kind(second.terminal) == Kind::Closer => LAST_SEPARATOR,
            Kind::Separator if self.lacks_operand && !self.starts_line => NO_OPERAND,
            Kind::Separator => ODD_SEPARATOR,
            // Code is often pasted from prose, or from a shell.
            Kind::Mark if self.ends_line && self.written == b":" => LAST_COLON,
            Kind::Mark
                if self.written == b"." && self.back == 1 && span.end == second.span.start =>
            {
                ODD_DOT
            }
            Kind::Mark if self.is_prompt() => PROMPT,
            Kind::Keyword => ODD_KEYWORD,
            Kind::Opener => ODD_OPENER,
            Kind::Mark => ODD_MARK,
            Kind::Value => ODD_OPERAND,
        };
        let is_at_edge = self.ends_line
            || vocabulary.is_empty(terminal)
            || vocabulary.kind(terminal) == Kind::Opener;
        (oddness, self.misfit(vocabulary, Some(terminal), None) + self.distance(is_at_edge))
    }

    /// `None` if the two are not worth trying, as `token` is far from the refused one unless `is_near`.
    #[inline]
    pub(super) fn of_replacing(
        &self,
        vocabulary: &Vocabulary,
        new: u16,
        is_near: bool,
    ) -> Option<Cost> {
        let (written, wanted) = (self.written, vocabulary.text(new));
        let misfit = || self.misfit(vocabulary, Some(self.token.terminal), Some(new));
        let are_neighbours =
            |&&[old, new]: &&[u8; 2]| written == [old] && wanted == [new] && !self.stops_short;
        let oddness = match (vocabulary.kind(self.token.terminal), vocabulary.kind(new)) {
            // `def f` and `x :=` are half-typed lines, and not `del f` and `x:`.
            (Kind::Keyword | Kind::Mark, _)
                if self.stops_short && wanted.len() <= written.len() && written.len() > 1 =>
            {
                return None;
            }
            (Kind::Value | Kind::Keyword, Kind::Keyword) if is_misspelling(written, wanted) => {
                let oddness = match vocabulary.kind(self.token.terminal) {
                    Kind::Keyword => MISSPELT_KEYWORD,
                    _ if wanted.len() < 3 && !written.eq_ignore_ascii_case(wanted) => {
                        MISSPELT_SHORT
                    }
                    _ => MISSPELT,
                };
                return Some((oddness, misfit() / 4));
            }
            // Only an operator between two operands: `x = + 1` lacks one, and does not mean `++`.
            (Kind::Mark, Kind::Mark)
                if wanted.len() > written.len()
                    && wanted.chunks(written.len().max(1)).all(|part| part == written)
                    && matches!(
                        vocabulary.kind(self.previous),
                        Kind::Value | Kind::Closer | Kind::Keyword
                    ) =>
            {
                return Some((UNDOUBLED, misfit()));
            }
            _ if !is_near => return None,
            (Kind::Other, new) => of_standing_in(new),
            _ if NEIGHBOURS.iter().any(are_neighbours) => NEIGHBOUR,
            (Kind::Mark, Kind::Mark)
                if distance_is_one(written, wanted)
                    && written.len() + wanted.len() > 2
                    && self.back + usize::from(!wanted.starts_with(written)) > 0 =>
            {
                SIMILAR_MARK
            }
            (Kind::Closer, Kind::Closer) => OTHER_CLOSER,
            (Kind::Separator, Kind::Separator) => OTHER_SEPARATOR,
            (Kind::Value, Kind::Keyword)
                if written.first().is_some_and(u8::is_ascii_alphabetic) && !self.is_familiar =>
            {
                OTHER_WORD
            }
            (Kind::Keyword, Kind::Value)
                if !vocabulary.is_empty(new) && vocabulary.line_end != Some(new) =>
            {
                KEYWORD_AS_NAME
            }
            (Kind::Separator, Kind::Keyword) => MARK_AS_WORD,
            (Kind::Mark | Kind::Separator, Kind::Mark | Kind::Separator) => OTHER_MARK,
            _ => OTHER,
        };
        Some((oddness, misfit() + self.distance(false)))
    }

    /// The cost of reading the token and the `second`, which have the text `both`, as the one terminal `new`.
    #[inline]
    pub(super) fn of_merging(
        &self,
        vocabulary: &Vocabulary,
        both: [&[u8]; 2],
        new: u16,
    ) -> Option<Cost> {
        let ([second, both], wanted) = (both, vocabulary.text(new));
        let touches = self.token.span.end == self.second.span.start;
        let are_marks = [self.token.terminal, self.second.terminal, new]
            .map(|it| vocabulary.kind(it))
            == [Kind::Mark; 3];
        let oddness = match vocabulary.kind(self.token.terminal) {
            _ if self.ends_line || self.written.is_empty() => return None,
            // As `else if` for `elseif`.
            _ if wanted.strip_prefix(self.written) == Some(second) => SPLIT,
            // A stray `!` before `=` may be another language's operator.
            Kind::Other if touches => LIKELY,
            // In a language that has only `=>`, a mistaken `->` is two tokens, and the second is refused.
            _ if are_marks
                && touches
                && self.back == 1
                && both.len() == wanted.len()
                && distance_is_one(both, wanted) =>
            {
                MISTYPED
            }
            _ => return None,
        };
        Some((oddness, self.misfit(vocabulary, Some(self.token.terminal), Some(new))))
    }

    /// The cost of the `()` that `def f:` lacks. Only a name in the midst of a line is likely to lack them.
    #[inline]
    pub(super) fn of_empty_pair(&self, vocabulary: &Vocabulary, opener: u16) -> Option<Cost> {
        let is_after_name = vocabulary.kind(self.previous) == Kind::Value && !self.is_line_end;
        (self.back == 0 && is_after_name && vocabulary.text(opener) == b"(")
            .then(|| (LIKELY, self.misfit(vocabulary, None, Some(opener))))
    }

    /// The cost of a pair of brackets whose opener is `new` in place of `old`. `None` is no bracket.
    #[inline]
    pub(super) fn of_pair(
        &self,
        vocabulary: &Vocabulary,
        old: Option<u16>,
        new: Option<u16>,
    ) -> Cost {
        let oddness = match (old, new.map(|new| vocabulary.text(new))) {
            (None, Some(b"(")) if self.is_after_lone_value => NO_CALL,
            (None, Some(b"("))
                if vocabulary.kind(self.previous) == Kind::Keyword && self.back == 0 =>
            {
                NO_CONDITION
            }
            (None, Some(b"(")) => NO_PARENTHESES,
            (None, _) => NO_BRACKETS,
            (_, None) => ODD_BRACKETS,
            _ => OTHER_BRACKETS,
        };
        (oddness, self.misfit(vocabulary, old, new) + self.distance(old.is_some()))
    }
}

/// The oddness of reading text that the lexer refuses as a terminal of this kind.
#[inline]
pub(super) fn of_standing_in(kind: Kind) -> u32 {
    if kind == Kind::Value { DOUBLED } else { INSERTED + DOUBLED }
}

/// Whether `written` is `keyword` in another case or with one typing mistake. A name of one letter is
/// not taken for a keyword of two, as it is near too many of them.
#[inline]
fn is_misspelling(written: &[u8], keyword: &[u8]) -> bool {
    written.len().abs_diff(keyword.len()) <= 1
        && (written.eq_ignore_ascii_case(keyword)
            || written.len() + keyword.len() > 3 && distance_is_one(written, keyword))
}

/// Whether one letter is missing, extra or wrong, or two are swapped, in any case.
#[inline]
fn distance_is_one(a: &[u8], b: &[u8]) -> bool {
    let same = a.iter().zip(b).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let alike = <[u8]>::eq_ignore_ascii_case;
    match (&a[same..], &b[same..]) {
        ([], []) => false,
        ([_], []) | ([], [_]) => true,
        ([], _) | (_, []) => false,
        ([w, x, a @ ..], [y, z, b @ ..]) if alike(&[*w, *x], &[*z, *y]) && alike(a, b) => true,
        (a, b) => alike(&a[1..], &b[1..]) || alike(&a[1..], b) || alike(a, &b[1..]),
    }
}
