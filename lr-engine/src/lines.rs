//! The questions about the lines of a text, for repairs and for reports. Any offset may be asked about, even
//! one past the end.

use core::ops::Range;

/// How far a question looks along a line, so that a text of one long line takes linear time.
const REACH: usize = 1_000;

#[inline]
pub(crate) fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

#[inline]
pub(crate) fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

#[inline]
pub(crate) fn is_word_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || *byte >= 0x80
}

/// Whether a token's text is a line break.
#[inline]
pub(crate) fn is_line_end(token: &[u8]) -> bool {
    matches!(token, b"\n" | b"\r\n" | b"\r")
}

/// The part of `start..end` that lies in the text.
#[inline]
pub(crate) fn slice(text: &[u8], start: usize, end: usize) -> &[u8] {
    text.get(start..end.min(text.len())).unwrap_or_default()
}

#[inline]
pub(crate) fn has_break(text: &[u8], start: usize, end: usize) -> bool {
    slice(text, start, end).iter().any(is_break)
}

/// Whether skipped text ends a line for `#[line_end]` and `#[same_line]`. There, Unicode's line separator and
/// paragraph separator do so too.
#[cfg(feature = "lexer")]
#[inline(always)]
pub(crate) fn ends_a_line(gap: &[u8]) -> bool {
    let is_separator = |at: usize| matches!(gap[at..], [0xE2, 0x80, 0xA8 | 0xA9, ..]);
    gap.iter().enumerate().any(|(at, byte)| is_break(byte) || is_separator(at))
}

/// The columns that the blanks at the start of a line take. A tab moves to the next multiple of eight.
#[inline]
fn width(line: &[u8]) -> u32 {
    line.iter().take_while(|byte| is_blank(byte)).fold(0, |width: u32, &byte| {
        if byte == b'\t' { width | 7 } else { width }.saturating_add(1)
    })
}

/// The indentation of the line on which the `gap` before a token ends, if that line starts in the gap.
#[inline]
pub(crate) fn indentation_in(gap: &[u8]) -> Option<u32> {
    // Most gaps are the last byte of a token or a line break, and then spaces.
    let spaces = gap.iter().rev().take_while(|&&byte| byte == b' ').count();
    match gap[..gap.len() - spaces] {
        [.., b'\r' | b'\n'] => Some(spaces as u32),
        [] | [_] => None,
        _ => Some(width(&gap[gap.iter().rposition(is_break)? + 1..])),
    }
}

/// The indentation of the line that has offset `at`, as far as it lies before `at`.
#[inline]
pub(crate) fn indentation_at(text: &[u8], at: usize) -> u32 {
    let before = slice(text, at.saturating_sub(REACH), at);
    indentation_in(before).unwrap_or_else(|| width(before))
}

/// The blanks before `at`, if there is nothing else on its line.
#[inline]
pub(crate) fn blanks_before(text: &[u8], at: usize) -> Option<Range<usize>> {
    let start = at - text.get(..at)?.iter().rev().take_while(|byte| is_blank(byte)).count();
    text[..start].last().is_none_or(is_break).then_some(start..at)
}

/// The blank text between one line and the next that is not blank.
pub(crate) struct Gap {
    pub(crate) range: Range<usize>,
    /// The indentation of that next line.
    pub(crate) indent: u32,
}

/// The gap after the line that has offset `at`, unless that is the last line with any text.
#[inline]
pub(crate) fn gap_after(text: &[u8], at: usize) -> Option<Gap> {
    let rest = slice(text, at, at.saturating_add(REACH));
    let (own, others) = rest.split_at(rest.iter().position(is_break)?);
    let blanks = others.iter().position(|byte| !byte.is_ascii_whitespace())?;
    let range = at + own.trim_ascii_end().len()..at + own.len() + blanks;
    Some(Gap { range, indent: indentation_in(&others[..blanks])? })
}
