//! `#[indent]`: the ends of lines and the changes of indentation as terminals, by Python's rules.
//!
//! ```text
//! if a:            if a : NEWLINE
//!     f(1,         INDENT f ( 1 ,
//!  2)              2 ) NEWLINE        a break inside brackets is ignored
//!   # note                            a line without a token is ignored
//! b                DEDENT b NEWLINE
//! ```
//!
//! A break inside brackets counts after all if the parser can take `NEWLINE` and cannot take the next token. A
//! block can then start there, and the brackets are set aside until it ends.

use super::{Cursor, Found, Indent, Lexer, Lexicon, Match, SKIPPED, Shared};
use crate::api::Span;
use crate::lines::{has_break, is_break};
use crate::recogniser::CanTake;
use alloc::vec::Vec;

/// An indentation, measured twice: `columns` moves a tab to the next multiple of eight, and `blanks`
/// counts it as one. As in Python, two indentations must compare the same way by both measures.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Width {
    columns: u32,
    blanks: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    /// No token has been found on the line yet.
    Blank,
    /// The cursor is at the line's first token, and blocks may have to open or close.
    Aligning,
    /// The cursor is at the line's first token, and a repair has deleted a `DEDENT`, so the line stays
    /// in the block that it would have closed.
    Staying,
    /// As `Begun`, but a repair has just inserted a terminal.
    Edited,
    Begun,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Line {
    stage: Stage,
    /// The terminal that a repair has inserted here, or 0.
    inserted: u16,
    width: Width,
    /// The innermost open block, in [`Levels`].
    level: u32,
    /// The block that the last token has closed, if that is a `DEDENT`.
    closed: u32,
    open_brackets: u32,
    /// Where the last line with a token ends. Blocks close there, so that their spans end there.
    previous_end: usize,
}

impl Line {
    pub(super) const FIRST: Self = Self {
        stage: Stage::Blank,
        inserted: 0,
        width: Width { columns: 0, blanks: 0 },
        level: 0,
        closed: 0,
        open_brackets: 0,
        previous_end: 0,
    };

    /// Whether the next token is the first on its line.
    #[inline(always)]
    pub(super) fn is_at_start(&self) -> bool {
        self.stage < Stage::Edited
    }
}

#[derive(Clone, Copy, Default)]
struct Level {
    width: Width,
    outer: u32,
    /// The parser does not have this block open, and so must not get a `DEDENT` for it.
    is_hidden: bool,
    /// `Some` if a repair has opened the block and its width is not known yet. The next line sets the
    /// width if it is deeper than the outer block. The number says how many lines still belong to the
    /// block even if they are not deeper.
    unsettled: Option<u8>,
    /// The brackets that are open around the block.
    brackets: u32,
}

/// The stacks of open blocks of all cursors, as a tree. Number 0 is the margin.
#[derive(Default)]
pub(super) struct Levels(Vec<Level>);

impl Levels {
    #[inline]
    fn get(&self, number: u32) -> Level {
        number.checked_sub(1).map_or(Level::default(), |index| self.0[index as usize])
    }

    #[inline]
    fn add(&mut self, level: Level) -> u32 {
        self.0.push(level);
        self.0.len() as u32
    }

    /// The innermost block that the parser knows of.
    #[inline]
    fn visible(&self, mut number: u32) -> u32 {
        while self.get(number).is_hidden {
            number = self.get(number).outer;
        }
        number
    }
}

/// The length of the line break at `at`, or 0.
#[inline]
fn line_break(text: &[u8], at: usize) -> usize {
    match text[at..] {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// Returns where to cut skipped text that runs to the start of a line, as a match of `\s+` or `#.*\n`
/// can: at its first line break, so that the line ends. There is no cut if only a backslash precedes
/// that break, or if the text ends within a line, as a block comment can. Both continue the line.
#[inline]
fn before_line_end(skipped: &[u8]) -> Option<usize> {
    let last = skipped.iter().rfind(|byte| !matches!(byte, b' ' | b'\t' | b'\x0c'))?;
    let first = if is_break(last) { skipped.iter().position(is_break)? } else { return None };
    (skipped[..first].trim_ascii_start() != b"\\").then_some(first)
}

/// Steps over the blanks at the start of a line.
#[inline]
fn measure(text: &[u8], at: &mut usize) -> Width {
    let mut width = Width::default();
    loop {
        let blanks = width.blanks.saturating_add(1);
        width = match text.get(*at) {
            Some(b' ') => Width { columns: width.columns.saturating_add(1), blanks },
            Some(b'\t') => Width { columns: (width.columns | 7).saturating_add(1), blanks },
            Some(b'\x0c') => Width::default(),
            // A line that is continued from its first column has the indentation of the next. From any
            // other, CPython takes the columns for both measures.
            Some(b'\\') if (1..text.len() - *at - 1).contains(&line_break(text, *at + 1)) => {
                if width.columns > 0 {
                    return Width { blanks: width.columns, ..width };
                }
                *at += line_break(text, *at + 1);
                width
            }
            _ => return width,
        };
        *at += 1;
    }
}

/// Returns where to cut a token of several lines: before its first line that is indented less than
/// `block`, or else at the end of its first line. A token of one line gives `None`.
#[inline]
fn within_block(token: &[u8], block: Width) -> Option<usize> {
    let mut breaks = (0..token.len()).filter(|&at| line_break(token, at) > 0).peekable();
    let first = *breaks.peek()?;
    let leaves = |&end: &usize| {
        let mut at = end + 1;
        measure(token, &mut at).columns < block.columns && line_break(token, at) == 0
    };
    Some(token[..breaks.find(leaves).unwrap_or(first)].trim_ascii_end().len())
}

/// Makes a `NEWLINE`, `INDENT` or `DEDENT` token.
#[inline]
fn layout(terminal: u16, start: usize, end: usize) -> (Found, Span) {
    (Found::layout(terminal), Span { start, end })
}

impl Cursor {
    /// See [`Self::edit`].
    #[inline]
    pub(super) fn edit_lines(
        &mut self,
        indent: &Indent,
        shared: &mut Shared,
        terminal: u16,
        is_deleted: bool,
    ) {
        let opened =
            indent.brackets.get(usize::from(terminal)).map_or(0, |&count| i32::from(count));
        let line = &mut self.line;
        // Deleting a closer does not reopen its bracket. Otherwise one wrong repair would keep all
        // later lines from ending.
        let change = if is_deleted { -opened.max(0) } else { opened };
        line.open_brackets = line.open_brackets.saturating_add_signed(change);
        line.inserted = 0;
        if !is_deleted
            && opened == 0
            && ![indent.newline, indent.indent, indent.dedent].contains(&terminal)
        {
            line.inserted = terminal;
            line.stage = if line.stage == Stage::Begun { Stage::Edited } else { line.stage };
        }
        // The lexer's blocks must stay those of the parser, or a `DEDENT` would be wrong much later.
        let levels = &mut shared.levels;
        if terminal == indent.indent && is_deleted {
            line.level = levels.add(Level { is_hidden: true, ..levels.get(line.level) });
        } else if terminal == indent.indent {
            let (outer, lines) =
                (levels.visible(line.level), u8::from(line.stage < Stage::Staying));
            line.level = levels.add(Level {
                outer,
                unsettled: Some(lines),
                brackets: 0,
                ..levels.get(outer)
            });
        } else if terminal == indent.dedent && is_deleted {
            // The line stays in the block, so any further `DEDENT`s before it go too.
            if line.stage == Stage::Aligning && line.closed != 0 {
                (line.level, line.stage) = (line.closed, Stage::Staying);
            }
        } else if terminal == indent.dedent
            && let number @ 1.. = levels.visible(line.level)
        {
            let level = levels.get(number);
            line.level = match level.unsettled {
                Some(_) => level.outer,
                None => levels.add(Level { is_hidden: true, ..level }),
            };
        }
    }
}

impl<L: Lexicon> Lexer<'_, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_in_lines(
        &mut self,
        indent: &Indent,
        cursor: &mut Cursor,
        can_take: CanTake<'_>,
    ) -> (Found, Span) {
        if cursor.line.stage != Stage::Begun {
            let inserted = core::mem::take(&mut cursor.line.inserted);
            if let Some(change) = self.start_line(indent, cursor, can_take) {
                return change;
            } else if inserted != 0
                && let Some((found, span)) = self.runaway(inserted, *cursor, can_take)
            {
                cursor.at = span.end;
                return (found, span);
            }
        }
        let (from, mut ends_lines) = (cursor.at, cursor.line.open_brackets == 0);
        loop {
            let ((start, Match { arm, terminal, end }), line) =
                (self.ahead(cursor.at), &mut cursor.line);
            let (found, end) = match terminal {
                SKIPPED => self.in_line(start, !ends_lines, can_take),
                _ => (Found::Token { terminal, arm }, end),
            };
            cursor.at = end;
            match found {
                Found::Token { terminal: SKIPPED, .. } => continue,
                Found::Token { terminal, .. }
                    if indent.has_lines_in_brackets
                        && !ends_lines
                        && has_break(self.text.as_ref(), from, start)
                        && can_take(indent.newline)
                        && !can_take(terminal) =>
                {
                    (cursor.at, ends_lines) = (from, true);
                    continue;
                }
                Found::Token { terminal, .. } => {
                    let opened = indent.brackets[usize::from(terminal)];
                    line.open_brackets = line.open_brackets.saturating_add_signed(opened.into());
                }
                Found::End if ends_lines => {
                    (line.stage, line.previous_end) = (Stage::Blank, end);
                    return layout(indent.newline, start, end);
                }
                _ => {}
            }
            return (found, Span { start, end });
        }
    }

    /// Reads the next token as an unfinished one, cut by `within_block`, if it has several lines and a
    /// repair has `inserted` a terminal to replace it. The insertion counts as a replacement if it is
    /// the token's own terminal, or if the token runs to the end of the text.
    #[cold]
    fn runaway(
        &mut self,
        inserted: u16,
        cursor: Cursor,
        can_take: CanTake<'_>,
    ) -> Option<(Found, Span)> {
        let (text, Cursor { at: mut start, line, .. }) = (self.text.as_ref(), cursor);
        let (terminal, end) = loop {
            match self.in_line(start, line.open_brackets > 0, can_take) {
                (Found::Token { terminal: SKIPPED, .. }, end) => start = end,
                (Found::Token { terminal, .. } | Found::Unfinished(terminal), end) => {
                    break (terminal, end);
                }
                _ => return None,
            }
        };
        if terminal != inserted && end < text.len() {
            return None;
        }
        let length = within_block(&text[start..end], self.shared.levels.get(line.level).width)?;
        Some((Found::Unfinished(terminal), Span { start, end: start + length }))
    }

    /// As [`Self::at`], but a line break also gives `End`, with the offset after the break. Inside
    /// brackets and after a backslash, a break is skipped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_line(
        &mut self,
        start: usize,
        is_in_brackets: bool,
        can_take: CanTake<'_>,
    ) -> (Found, usize) {
        const SKIP: Found = Found::Token { terminal: SKIPPED, arm: usize::MAX };
        let (text, (found, end)) = (self.text.as_ref(), self.at(start, can_take));
        let length = line_break(text, start);
        match found {
            Found::Token { terminal: SKIPPED, .. } if is_in_brackets => (found, end),
            Found::Token { terminal: SKIPPED, .. } | Found::Stray | Found::Unfinished(_)
                if length > 0 =>
            {
                (if is_in_brackets { SKIP } else { Found::End }, start + length)
            }
            Found::Token { terminal: SKIPPED, .. } => {
                let Some(length) = before_line_end(&text[start..end]) else { return (found, end) };
                // The rest will be read again, which must not take quadratic time.
                if end - start > 200 {
                    self.shared.paths.horizon = self.shared.paths.horizon.max(end);
                }
                (found, start + length)
            }
            // A backslash joins two lines, unless its line break is the end of the text.
            Found::Stray
                if text[start] == b'\\'
                    && (1..text.len() - end).contains(&line_break(text, end)) =>
            {
                (SKIP, end + line_break(text, end))
            }
            _ => (found, end),
        }
    }

    /// Goes to the next line that has a token. Gives each `INDENT` or `DEDENT` that is due there in
    /// turn, and then `None`.
    #[inline(never)]
    fn start_line(
        &mut self,
        indent: &Indent,
        cursor: &mut Cursor,
        can_take: CanTake<'_>,
    ) -> Option<(Found, Span)> {
        let (text, starts_skipped) = (self.text.as_ref(), self.lexicon.lexer().starts_skipped);
        while cursor.line.stage == Stage::Blank {
            cursor.line.width = measure(text, &mut cursor.at);
            cursor.line.stage = loop {
                let (found, end) = match line_break(text, cursor.at) {
                    // The first token need not be read just to learn that it is one.
                    0 if text.get(cursor.at).is_some_and(|&byte| {
                        byte != b'\\' && starts_skipped[usize::from(byte)] == 0
                    }) =>
                    {
                        break Stage::Aligning;
                    }
                    0 => self.in_line(cursor.at, false, can_take),
                    length => (Found::End, cursor.at + length),
                };
                match found {
                    Found::Token { terminal: SKIPPED, .. } => cursor.at = end,
                    Found::End if end == cursor.at => {
                        cursor.line.width = Width::default();
                        break Stage::Aligning;
                    }
                    Found::End => {
                        cursor.at = end;
                        break Stage::Blank;
                    }
                    _ => break Stage::Aligning,
                }
            };
        }
        let (levels, Cursor { at, line, .. }) = (&mut self.shared.levels, cursor);
        line.closed = 0;
        let width = match line.stage {
            Stage::Aligning => line.width,
            Stage::Staying if *at == text.len() => return Some((Found::End, Span::empty_at(*at))),
            _ => {
                line.stage = Stage::Begun;
                return None;
            }
        };
        loop {
            let level = levels.get(line.level);
            if indent.has_lines_in_brackets && line.open_brackets > 0 {
                if width.columns <= level.width.columns || !can_take(indent.indent) {
                    line.stage = Stage::Begun;
                    return None;
                }
                let (outer, brackets) = (line.level, core::mem::take(&mut line.open_brackets));
                line.level = levels.add(Level { width, outer, brackets, ..Level::default() });
                return Some(layout(indent.indent, *at, *at));
            } else if let Some(lines) = level.unsettled {
                if width.columns > level.width.columns {
                    line.level = levels.add(Level { width, unsettled: None, ..level });
                    continue;
                } else if lines > 0 && *at < text.len() {
                    line.level = levels.add(Level { unsettled: Some(lines - 1), ..level });
                    line.stage = Stage::Begun;
                    return None;
                }
                (line.closed, line.level) = (line.level, level.outer);
                return Some(layout(indent.dedent, line.previous_end, line.previous_end));
            }
            let order = width.columns.cmp(&level.width.columns);
            if width == level.width {
                if *at == text.len() {
                    return Some((Found::End, Span::empty_at(*at)));
                }
                line.stage = Stage::Begun;
                return None;
            } else if order.is_gt() && width.blanks > level.width.blanks {
                line.level = levels.add(Level { width, outer: line.level, ..Level::default() });
                return Some(layout(indent.indent, *at, *at));
            } else if order.is_lt()
                && (level.brackets > 0 || width.columns <= levels.get(level.outer).width.columns)
            {
                line.open_brackets += level.brackets;
                let closed = core::mem::replace(&mut line.level, level.outer);
                if !level.is_hidden {
                    line.closed = closed;
                    return Some(layout(indent.dedent, line.previous_end, line.previous_end));
                }
            } else {
                // The line fits no open block, and stays in the current one. So do later lines that are
                // indented like this line or like the block.
                line.stage = Stage::Begun;
                if order.is_lt() {
                    let outer = levels.add(Level { width, ..level });
                    line.level = levels.add(Level { outer, is_hidden: true, brackets: 0, ..level });
                }
                return Some((
                    Found::Misaligned { by_tabs: order != width.blanks.cmp(&level.width.blanks) },
                    Span::empty_at(*at),
                ));
            }
        }
    }
}
