//! Finds lines, columns and characters in a text of any bytes.

use crate::lines::is_break;
use core::ops::Range;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A place in a text, between two characters.
pub(super) struct Position {
    /// From 1.
    pub(super) line: usize,
    /// The bytes of the line that come before the place.
    pub(super) before: Range<usize>,
}

impl Position {
    /// The place of `offset`, or the nearest before it.
    pub(super) fn new(text: &[u8], offset: usize) -> Self {
        let first = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let mut at = character_at(text, offset.clamp(first, text.len())).start;
        if text[..at].ends_with(b"\r") && text[at..].starts_with(b"\n") {
            at -= 1;
        }
        let start = text[..at].iter().rposition(is_break).map_or(first, |last| last + 1);
        let above = &text[..start];
        let breaks = above.iter().filter(|byte| is_break(byte)).count();
        let pairs = above.windows(2).filter(|pair| pair == b"\r\n").count();
        Self { line: 1 + breaks - pairs, before: start..at }
    }

    /// The column, from 1, in characters. A byte that is not UTF-8 counts as one character, as in
    /// Latin-1.
    pub(super) fn column(&self, text: &[u8]) -> usize {
        let chunks = text[self.before.clone()].utf8_chunks();
        1 + chunks.map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum::<usize>()
    }
}

/// The range of the character that contains the byte at `offset`, or an empty range there if none does.
pub(super) fn character_at(text: &[u8], offset: usize) -> Range<usize> {
    let starting_at = |start: usize| {
        let chunk = text[start..text.len().min(start + 4)].utf8_chunks().next()?;
        Some(start..start + chunk.valid().chars().next()?.len_utf8())
    };
    let mut characters = (offset.saturating_sub(3)..=offset).filter_map(starting_at);
    characters.find(|character| character.contains(&offset)).unwrap_or(offset..offset)
}
