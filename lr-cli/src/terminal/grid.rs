//! Text in aligned columns.

use super::{BOLD, DIM};
use anstyle::Style;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    pub style: Style,
}

impl Cell {
    pub fn styled(text: impl Into<String>, style: Style) -> Self {
        Self { text: text.into(), style }
    }
}

impl<S: Into<String>> From<S> for Cell {
    fn from(text: S) -> Self {
        Self::styled(text, Style::new())
    }
}

/// A cell that is wider pushes the rest of its row along, and does not widen its column.
const WIDEST_COLUMN: usize = 72;

/// Prints `header` and `rows`, with a vertical line before each column in `ruled`. A table can have
/// millions of cells, so the rows are not stored but made twice: once to measure, and once to print.
pub fn print(
    out: &mut dyn Write,
    header: &[&str],
    ruled: &[usize],
    rows: impl Iterator<Item = Vec<Cell>> + Clone,
) -> io::Result<()> {
    let mut widths: Vec<usize> = header.iter().map(|title| title.width()).collect();
    for row in rows.clone() {
        for (width, cell) in widths.iter_mut().zip(&row).filter(|(_, cell)| !cell.text.is_empty()) {
            *width = cell.text.width().min(WIDEST_COLUMN).max(*width);
        }
    }
    let header = header.iter().map(|&title| Cell::styled(title, BOLD)).collect();
    for row in [header].into_iter().chain(rows) {
        // Padding is written only when something follows it, so that no line ends in spaces.
        let mut padding = 0;
        for (column, Cell { text, style }) in row.iter().enumerate() {
            if ruled.contains(&column) {
                write!(out, "{}{DIM}│{DIM:#}", " ".repeat(padding - 1))?;
                padding = 1;
            }
            if text.is_empty() {
                padding += widths[column] + 2;
            } else {
                write!(out, "{}{style}{text}{style:#}", " ".repeat(padding))?;
                padding = widths[column].saturating_sub(text.width()) + 2;
            }
        }
        writeln!(out)?;
    }
    Ok(())
}
