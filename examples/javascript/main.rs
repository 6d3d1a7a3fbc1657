//! Parses ECMAScript 2025. `cargo run --example javascript -- [--module] [--statements] FILE...`
//!
//! It exits with 0 if all files parse, and else prints their errors. They are scripts, or with `--module` modules.
//! `--statements` prints a line for each statement and declaration: its type in ESTree, its start and its end.

mod builder;
mod context;
mod expressions;
mod listing;
mod literals;
mod patterns;
mod regex;
mod statements;
mod syntax;
mod tree;
mod walk;

use builder::Builder;
use bumpalo::Bump;
use lr_runtime::Report;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use syntax::JavaScript;

/// The most errors that are printed for one file.
const MAX_SHOWN: usize = 100;

#[derive(Clone, Copy, Default)]
struct Options {
    is_module: bool,
    lists_statements: bool,
}

/// Tells whether the file parses.
fn check(path: &Path, options: Options, out: &mut impl Write) -> io::Result<bool> {
    let (bytes, name) = (std::fs::read(path)?, path.to_string_lossy());
    let text = match str::from_utf8(&bytes) {
        Ok(text) => text,
        Err(error) => {
            let span = error.valid_up_to()..error.valid_up_to() + 1;
            let report =
                Report::new(&bytes, span.into(), "this is not UTF-8: save the file as that");
            eprintln!("{}\n", report.path(&name));
            return Ok(false);
        }
    };
    if u32::try_from(text.len()).is_err() {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    let arena = Bump::new();
    let builder = &mut Builder::new(&arena, text);
    let parsed = if options.is_module {
        JavaScript::recover_module(text, builder)
    } else {
        JavaScript::recover_script(text, builder)
    };
    for error in parsed.errors.iter().take(MAX_SHOWN) {
        eprintln!("{}\n", error.report(text).path(&name));
    }
    // What a repair has made up could fail a check too.
    for &(span, message) in
        builder.mistakes.iter().filter(|_| parsed.errors.is_empty()).take(MAX_SHOWN)
    {
        eprintln!("{}\n", Report::new(text, span, message).path(&name));
    }
    let is_valid = parsed.errors.is_empty() && builder.mistakes.is_empty();
    if is_valid && options.lists_statements {
        listing::write(parsed.value.unwrap_or_default(), out)?;
    }
    Ok(is_valid)
}

fn main() -> ExitCode {
    let (mut options, mut paths) = (Options::default(), Vec::new());
    for argument in std::env::args_os().skip(1) {
        match argument.to_str() {
            Some("--module") => options.is_module = true,
            Some("--statements") => options.lists_statements = true,
            _ => paths.push(PathBuf::from(argument)),
        }
    }
    if paths.is_empty() {
        eprintln!("usage: javascript [--module] [--statements] FILE...");
        return ExitCode::from(2);
    }
    let (mut out, mut are_valid) = (io::BufWriter::new(io::stdout()), true);
    for path in paths {
        are_valid &= check(&path, options, &mut out).unwrap_or_else(|error| {
            eprintln!("error: {}: {error}", path.display());
            false
        });
    }
    if are_valid && out.flush().is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
