//! The lines that a report's labels point into, made short and safe to print.

use super::Label;
use super::position::{Position, character_at};
use super::visible::push_visible;
use crate::lines::is_break;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// A line of more bytes is cut.
const MAX_LINE: usize = 160;

/// The bytes of a cut line that stay on each side of a label's start and of its end.
const CONTEXT: usize = 40;

pub(super) struct Excerpt {
    /// The lines from `first_line` to `last_line`. Those that will not be drawn are empty.
    pub(super) source: String,
    pub(super) first_line: usize,
    pub(super) last_line: usize,
    /// Where each label is in `source`. A label of several lines is marked on its first line.
    pub(super) spans: Vec<Range<usize>>,
}

impl Excerpt {
    pub(super) fn new(text: &[u8], labels: &[Label]) -> Self {
        let (mut lines, mut marks) = (Vec::new(), Vec::new());
        for Label { span, .. } in labels {
            let Position { line, before } = Position::new(text, span.start);
            let whole = line_from(text, before.start);
            let end = if span.start == span.end { 0 } else { span.end };
            let last = character_at(text, end.clamp(before.end, whole.end));
            marks.extend([
                before.end,
                if last.start < end.min(whole.end) { last.end } else { last.start },
            ]);
            lines.push((line, whole));
        }
        lines.sort_by_key(|line| line.0);
        lines.dedup();

        let (mut source, mut moved) = (String::new(), alloc::vec![0; marks.len()]);
        for (index, (number, line)) in lines.iter().enumerate() {
            push_line(&mut source, text, line.clone(), &marks, &mut moved);
            match lines.get(index + 1).map_or(0, |next| next.0 - number - 1) {
                // A single line between two labels is drawn, as `...` would be no shorter.
                1 => {
                    let start = line.end + 1 + usize::from(text[line.end..].starts_with(b"\r\n"));
                    push_line(&mut source, text, line_from(text, start), &[], &mut []);
                }
                gap => source.extend(core::iter::repeat_n('\n', gap)),
            }
        }
        let spans = moved.chunks(2).map(|ends| ends[0]..ends[1]).collect();
        Self { source, first_line: lines[0].0, last_line: lines[lines.len() - 1].0, spans }
    }
}

fn line_from(text: &[u8], start: usize) -> Range<usize> {
    start..text[start..].iter().position(is_break).map_or(text.len(), |length| start + length)
}

/// Appends `line`, and notes in `moved` where each of the `marks` that are in it has gone.
fn push_line(
    source: &mut String,
    text: &[u8],
    line: Range<usize>,
    marks: &[usize],
    moved: &mut [usize],
) {
    let mut stops: Vec<usize> =
        marks.iter().copied().filter(|mark| (line.start..=line.end).contains(mark)).collect();
    stops.sort_unstable();
    let mut from = line.start;
    for index in 0..=stops.len() {
        let to = stops.get(index).copied().unwrap_or(line.end);
        // A line without labels keeps its start.
        let head = if index > 0 || stops.is_empty() { CONTEXT } else { 0 };
        let tail = if index < stops.len() { CONTEXT } else { 0 };
        if line.len() > MAX_LINE && to - from > head + tail + 4 {
            push_code(source, &text[from..character_at(text, from + head).start]);
            source.push_str("...");
            from = character_at(text, to - tail).start;
        }
        push_code(source, &text[from..to]);
        for (_, place) in marks.iter().zip(&mut *moved).filter(|(mark, _)| **mark == to) {
            *place = source.len();
        }
        from = to;
    }
    source.push('\n');
}

/// A tab is four blanks, as rustc draws it.
fn push_code(source: &mut String, code: &[u8]) {
    for (index, part) in code.split(|&byte| byte == b'\t').enumerate() {
        source.push_str(if index == 0 { "" } else { "    " });
        push_visible(source, part);
    }
}
