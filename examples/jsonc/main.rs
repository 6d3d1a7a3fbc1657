//! Formats JSON that has comments. `cargo run --example jsonc -- FILE`, or from standard input.
//!
//! It keeps the comments, and leaves an array or object that has a mistake as it is.

mod format;

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1);
    let name = path.as_ref().map_or("<stdin>".into(), |path| path.to_string_lossy());
    let text = match path
        .as_ref()
        .map_or_else(|| io::read_to_string(io::stdin()), std::fs::read_to_string)
    {
        Ok(text) => text,
        Err(error) => {
            eprintln!("error: {name}: {error}");
            return ExitCode::FAILURE;
        }
    };
    let tree = format::Json::tree(&text);
    for error in &tree.errors {
        eprintln!("{}", error.report(&text).path(&name));
    }
    let is_written = io::stdout().write_all(format::format(&tree.root()).as_bytes()).is_ok();
    if is_written && tree.errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
