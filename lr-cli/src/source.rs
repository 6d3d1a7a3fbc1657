//! Decodes a file, whatever its encoding and line ends, and turns offsets into lines and columns.

use lr_core::collections::IdVec;
use lr_core::diagnostic::Origin;
use std::ops::Range;

/// The help for a file that holds an ANSI escape character.
pub(crate) const COLOUR_CODES: &str =
    "this starts a terminal's colour code; save the file without colours";

/// A file's text, with `\n` for every kind of line end and without a byte-order mark.
#[derive(Debug)]
pub struct Source {
    /// The path as messages show it.
    pub path: String,
    pub text: String,
    /// Where a byte that is not UTF-8 was taken for Windows-1252, in ascending order.
    guesses: Vec<usize>,
    line_starts: Vec<usize>,
}

impl Source {
    /// Decodes UTF-8, UTF-16 or UTF-32. It never fails, because an invalid byte in a comment does no
    /// harm. Where one would matter, callers ask [`Self::is_guessed`].
    pub fn decode(path: impl Into<String>, bytes: &[u8]) -> Self {
        let mut source =
            Self { path: path.into(), text: String::new(), guesses: vec![], line_starts: vec![0] };
        let mut after_return = false;
        let mut push = |character: char, guessed: bool| {
            if guessed {
                source.guesses.push(source.text.len());
            }
            match character {
                '\n' if after_return => {}
                '\n' | '\r' => {
                    source.text.push('\n');
                    source.line_starts.push(source.text.len());
                }
                '\u{feff}' if source.text.is_empty() => {}
                _ => source.text.push(character),
            }
            after_return = character == '\r';
        };
        // DOS editors end a file with Ctrl-Z.
        let narrow = bytes.strip_suffix(b"\x1a").unwrap_or(bytes);
        match wide_characters(bytes) {
            Some(wide) => wide.into_iter().for_each(|c| push(c.unwrap_or('\u{fffd}'), c.is_none())),
            None => narrow.utf8_chunks().for_each(|chunk| {
                chunk.valid().chars().for_each(|character| push(character, false));
                chunk.invalid().iter().for_each(|&byte| push(windows_1252(byte), true));
            }),
        }
        source
    }

    /// Whether `range` holds a character that was not validly encoded, and so had to be guessed.
    pub fn is_guessed(&self, range: &Range<usize>) -> bool {
        let first = self.guesses.partition_point(|&at| at < range.start);
        self.guesses.get(first).is_some_and(|&at| at < range.end)
    }

    /// The line of `offset`, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of `offset`, counted in characters from 1.
    pub fn column(&self, offset: usize) -> usize {
        self.text[self.line_starts[self.line(offset) - 1]..offset].chars().count() + 1
    }

    /// `file:line`.
    pub fn locate(&self, offset: usize) -> String {
        format!("{}:{}", self.path, self.line(offset))
    }
}

/// The bytes of a [`Source`] that each [`Origin`] stands for.
pub type Places = IdVec<Origin, Range<usize>>;

/// The characters of a file in UTF-16 or UTF-32, with `None` for a broken one. Without a byte-order
/// mark, the zero bytes among the first ASCII characters give the encoding away.
fn wide_characters(bytes: &[u8]) -> Option<Vec<Option<char>>> {
    let (width, big_endian) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => (4, true),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => (2, true),
        _ => return None,
    };
    let units = bytes.chunks_exact(width).map(|unit| {
        let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        if big_endian { unit.iter().fold(0, append) } else { unit.iter().rev().fold(0, append) }
    });
    let mut characters: Vec<_> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    if !bytes.len().is_multiple_of(width) {
        characters.push(None);
    }
    Some(characters)
}

/// Decodes a byte of Windows-1252, which is Latin-1 with printable characters at 0x80 to 0x9f.
fn windows_1252(byte: u8) -> char {
    let replaced = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    replaced.chars().nth(usize::from(byte.wrapping_sub(0x80))).unwrap_or(char::from(byte))
}
