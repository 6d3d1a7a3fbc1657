//! Parses Python 3.13. `cargo run --example python -- [--statements | --nodes | --tree] FILE...`
//!
//! It exits with 0 if all files parse, and else prints their errors. `--statements` prints a line for each
//! statement: its class in CPython's `ast`, its first line and its last. `--nodes` has the expressions and
//! the columns too, and `--tree` prints the lossless tree.

mod checks;
mod listing;
mod literals;
mod source;
mod syntax;
mod tree;
mod walk;

use checks::Checks;
use listing::Listing;
use lr_runtime::Report;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use syntax::Python;

/// The most errors that are printed for one file.
const MAX_SHOWN: usize = 100;

#[derive(Clone, Copy)]
enum Output {
    Nothing,
    Lines(Listing),
    Tree,
}

/// Tells whether the file parses.
fn check(
    path: &Path,
    output: Output,
    out: &mut impl Write,
) -> Result<bool, Box<dyn std::error::Error>> {
    let (bytes, name) = (std::fs::read(path)?, path.to_string_lossy());
    let text = &*source::decode(&bytes)?;
    let checks = &mut Checks::new(text);
    let parsed = Python::recover(text, checks);
    for error in parsed.errors.iter().take(MAX_SHOWN) {
        eprintln!("{}\n", error.report(text).path(&name));
    }
    // What a repair has made up could fail a check too.
    checks.mistakes.dedup();
    for &(span, message) in
        checks.mistakes.iter().filter(|_| parsed.errors.is_empty()).take(MAX_SHOWN)
    {
        eprintln!("{}\n", Report::new(text, span, message).path(&name));
    }
    let is_valid = parsed.errors.is_empty() && checks.mistakes.is_empty();
    let module = &parsed.value.unwrap_or_default();
    match output {
        Output::Lines(listing) if is_valid => listing::write(listing, module, text, out)?,
        Output::Tree => write!(out, "{:#?}", Python::tree(text, checks).root())?,
        _ => {}
    }
    Ok(is_valid)
}

fn main() -> ExitCode {
    // A long sum is a deep tree, which Rust drops by recursion. The room is used only if it is needed.
    let thread = std::thread::Builder::new().stack_size(1 << 30).spawn(check_all);
    thread.map_or_else(|_| check_all(), |thread| thread.join().unwrap_or(ExitCode::from(101)))
}

fn check_all() -> ExitCode {
    let (mut output, mut paths) = (Output::Nothing, Vec::new());
    for argument in std::env::args_os().skip(1) {
        match argument.to_str() {
            Some("--statements") => output = Output::Lines(Listing::Statements),
            Some("--nodes") => output = Output::Lines(Listing::Nodes),
            Some("--tree") => output = Output::Tree,
            _ => paths.push(PathBuf::from(argument)),
        }
    }
    if paths.is_empty() {
        eprintln!("usage: python [--statements | --nodes | --tree] FILE...");
        return ExitCode::from(2);
    }
    let (mut out, mut are_valid) = (io::BufWriter::new(io::stdout()), true);
    for path in paths {
        are_valid &= check(&path, output, &mut out).unwrap_or_else(|error| {
            eprintln!("error: {}: {error}", path.display());
            false
        });
    }
    if are_valid && out.flush().is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
