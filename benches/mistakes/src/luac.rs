//! Asks Lua's own compiler where a mistake is.

use crate::cases::Case;
use std::io::Write;
use std::process::{Command, Stdio};

/// Tells whether luac's error is on a line of the mistake, or says "at line" of one.
///
/// It gives `None` if luac is not installed or accepts the text.
pub fn on_line(case: &Case<'_>) -> Option<bool> {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().ok()?;
    // luac stops reading at its first error, which may close the pipe.
    let _ = child.stdin.take()?.write_all(case.text.as_bytes());
    let output = child.wait_with_output().ok()?;
    let message = String::from_utf8_lossy(&output.stderr);
    let line_after = |marker: &str| {
        let digits = message.split_once(marker)?.1.split(|c: char| !c.is_ascii_digit()).next()?;
        digits.parse::<usize>().ok()?.checked_sub(1)
    };
    let named = [Some(line_after("stdin:")?), line_after("at line ")];
    Some(named.iter().flatten().any(|line| case.mistakes[0].1.contains(line)))
}
