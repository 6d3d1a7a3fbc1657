//! Finds the line that is to blame when a line's indentation fits no block.
//!
//! The first line of a block sets its width. If that one is wrong, a later and sound line is refused.

use crate::api::Span;
use crate::lines::{gap_after, indentation_at, is_blank, is_break, slice};
use alloc::vec::Vec;

/// How many bytes on each side of the refused line are looked at.
const REACH: usize = 8_000;

/// The widest step from a block to one inside it that is looked for.
const MAX_STEP: usize = 8;

fn width(blanks: &Span) -> usize {
    blanks.end - blanks.start
}

/// Whether neither the `own` indentation nor that of the line above starts with the other.
pub(super) fn mixes_tabs(text: &[u8], own: Span) -> bool {
    let above = text[..own.start].trim_ascii_end().rsplit(is_break).next().unwrap_or_default();
    let blanks = above.iter().take_while(|byte| is_blank(byte));
    blanks.zip(&text[own.start..own.end]).any(|(above, own)| above != own)
}

/// Returns the indentation of an earlier line that is to blame for the `refused` indentation. It finds
/// the usual step between nearby lines, and blames an earlier line only if `refused` is a multiple of
/// that step.
pub(super) fn earlier_culprit(text: &[u8], refused: Span) -> Option<Span> {
    let near = refused.start.saturating_sub(REACH).max(1)..text.len().min(refused.end + REACH);
    let starts = near.filter(|&at| is_break(&text[at - 1]));
    let lines = Vec::from_iter(starts.filter_map(|start| {
        let end = start + text[start..].iter().take_while(|byte| is_blank(byte)).count();
        (!text.get(end)?.is_ascii_whitespace()).then_some(Span { start, end })
    }));
    let mut counts = [0; MAX_STEP + 1];
    for pair in lines.windows(2) {
        if let Some(count) = counts.get_mut(width(&pair[1]).abs_diff(width(&pair[0]))) {
            *count += 1;
        }
    }
    let step = (1..=MAX_STEP).max_by_key(|&step| counts[step]).filter(|&step| counts[step] > 2)?;
    let before = &lines[..lines.partition_point(|line| line.start < refused.start)];
    let outer = before.iter().rposition(|line| width(line) <= width(&refused))?;
    let (outer, inner) = (before[outer], &before[outer + 1..]);
    if !width(&refused).is_multiple_of(step) || width(&outer) == width(&refused) {
        return None;
    } else if !width(&outer).is_multiple_of(step) {
        return Some(outer);
    }
    let first = *inner.first().filter(|first| width(first) != width(&outer) + step)?;
    // If several inner lines agree, they are right, and the outer line is not indented enough.
    let agree = inner.iter().filter(|line| width(line) == width(&first)).count() > 1;
    Some(if agree && width(&first).is_multiple_of(step) { outer } else { first })
}

/// Where the line that has offset `at` ends, if the next line with any text is indented no deeper. Gives
/// `None` where no line nearby is indented at all.
#[inline]
pub(super) fn end_before_flat_line(text: &[u8], at: usize) -> Option<usize> {
    let gap = gap_after(text, at).filter(|gap| gap.indent <= indentation_at(text, at))?;
    let nearby = slice(text, at.saturating_sub(REACH), at + REACH);
    let is_indented = nearby.windows(2).any(|pair| is_break(&pair[0]) && is_blank(&pair[1]));
    is_indented.then_some(gap.range.start)
}
