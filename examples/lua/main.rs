//! Parses Lua 5.4 files, and shows each syntax error under its line.
//!
//! ```text
//! cargo run --example lua -- FILE...
//! ```

mod literals;
mod syntax;
mod tree;

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// For each file.
const MAX_ERRORS_SHOWN: usize = 20;

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: lua FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        let name = path.display().to_string();
        let bytes = std::fs::read(&path).map_err(|error| format!("error: {name}: {error}"));
        // A closed pipe is no reason to stop, as the status is still wanted.
        let _ = match bytes.and_then(|bytes| check(&name, &bytes)) {
            Ok(summary) => writeln!(std::io::stdout(), "{name}: {summary}"),
            Err(report) => {
                status = ExitCode::FAILURE;
                writeln!(std::io::stderr(), "{report}")
            }
        };
    }
    status
}

/// A summary of the file, or the report of its errors.
fn check(name: &str, bytes: &[u8]) -> Result<String, String> {
    if matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, 0, ..] | [_, 0, _, 0, ..]) {
        return Err(format!(
            "error: {name} is in UTF-16 or UTF-32, which Lua does not read: save it as UTF-8"
        ));
    }
    let source = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    let parsed = syntax::parse(source);
    if let (Some(block), []) = (&parsed.value, &parsed.errors[..]) {
        let count = block.statements.len();
        return Ok(format!(
            "{count} statement{} at the top level",
            if count == 1 { "" } else { "s" }
        ));
    }
    let colour = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let shown = parsed.errors.iter().take(MAX_ERRORS_SHOWN);
    let mut reports: Vec<String> = shown
        .map(|error| error.report(source).path(name))
        .map(|report| if colour { report.colored().to_string() } else { report.to_string() })
        .collect();
    if parsed.errors.len() > reports.len() {
        reports.push(format!("{name}: {} more errors", parsed.errors.len() - reports.len()));
    }
    Err(reports.join("\n\n"))
}
