//! Asks a language's own compiler where a mistake is.

use super::Answer;
use crate::cases::Case;
use std::io::Write;
use std::process::{Command, Stdio};

/// Prints an error in luac's form.
const COMPILE: &str = "
import sys
try: compile(sys.stdin.buffer.read(), 'stdin', 'exec')
except SyntaxError as error: sys.exit(f'stdin:{error.lineno}: {error.msg}')
";

pub fn luac(case: &Case<'_>) -> Option<Answer> {
    ask(Command::new("luac5.4").args(["-p", "-"]), "at line ", case)
}

/// `LR_PYTHON3` names the interpreter.
pub fn cpython(case: &Case<'_>) -> Option<Answer> {
    let program = std::env::var_os("LR_PYTHON3").unwrap_or("python3".into());
    ask(Command::new(program).args(["-I", "-S", "-W", "ignore", "-c", COMPILE]), "on line ", case)
}

/// The error may be on a line of the mistake, or name one in its message after the words `mention`.
fn ask(command: &mut Command, mention: &str, case: &Case<'_>) -> Option<Answer> {
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().ok()?;
    // luac stops reading at its first error, which may close the pipe.
    let _ = child.stdin.take()?.write_all(case.text.as_bytes());
    let output = child.wait_with_output().ok()?;
    let message = String::from_utf8_lossy(&output.stderr);
    let line_after = |marker: &str| {
        let digits = message.split_once(marker)?.1.split(|c: char| !c.is_ascii_digit()).next()?;
        digits.parse::<usize>().ok()?.checked_sub(1)
    };
    let named = [Some(line_after("stdin:")?), line_after(mention)];
    let on_line = named.iter().flatten().any(|line| case.mistakes[0].1.contains(line));
    Some(Answer { one_error: None, on_line })
}
