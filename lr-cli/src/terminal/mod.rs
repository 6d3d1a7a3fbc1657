//! How things look on a terminal. Styles are always written, and `anstream` strips them where
//! colour is not wanted.

pub mod diagnostics;
pub mod grid;
pub mod progress;

use anstyle::{AnsiColor, Style};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const BAD: Style = AnsiColor::BrightRed.on_default().bold();
pub const GOOD: Style = AnsiColor::Green.on_default();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

/// Whether `--quiet` was given. As in cargo, it silences progress and status lines, but no diagnostics.
pub fn is_quiet() -> bool {
    QUIET.load(Ordering::Relaxed)
}

pub fn error(message: &str) {
    say(&format!("{BAD}error{BAD:#}: {message}"));
}

pub fn warning(message: &str) {
    say(&format!("{WARNING}warning{WARNING:#}: {message}"));
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn say(line: &str) {
    let _ = anstream::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Like `1 state` and `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first `most` of `words`, and how many more there are.
pub fn abridged<S: AsRef<str>>(
    words: impl IntoIterator<Item = S>,
    separator: &str,
    most: usize,
) -> String {
    let (mut words, mut text) = (words.into_iter(), String::new());
    for (position, word) in words.by_ref().take(most).enumerate() {
        text.push_str(if position == 0 { "" } else { separator });
        text.push_str(word.as_ref());
    }
    match words.count() {
        0 => text,
        more => format!("{text} and {more} more"),
    }
}
