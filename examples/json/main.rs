//! Reads JSON and prints it on one line. `cargo run --example json -- FILE...`, or with no
//! arguments from standard input.

mod syntax;

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// UTF-8, or UTF-16 with a byte-order mark.
fn decode(bytes: &[u8]) -> Result<Vec<u8>, &'static str> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        let units: Vec<u16> = pairs.iter().map(|&pair| unit(pair)).collect();
        String::from_utf16(&units)
            .ok()
            .filter(|_| odd.is_empty())
            .map(String::into_bytes)
            .ok_or("not valid UTF-16")
    };
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, ..] | [_, 0, ..] => {
            Err("looks like UTF-32, or UTF-16 with no byte-order mark: save it as UTF-8")
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => Ok(rest.to_vec()),
    }
}

/// The document on one line, or the report of its error.
fn reformat(name: &str, bytes: io::Result<Vec<u8>>) -> Result<String, String> {
    let bytes = bytes.map_err(|error| format!("error: {name}: {error}"))?;
    let text = decode(&bytes).map_err(|error| format!("error: {name}: {error}"))?;
    let json = syntax::parse(&text).map_err(|error| error.report(&text).path(name).to_string())?;
    Ok(json.to_string())
}

/// Tells whether the document was printed.
fn show(name: &str, bytes: io::Result<Vec<u8>>) -> bool {
    match reformat(name, bytes) {
        Ok(line) => writeln!(io::stdout(), "{line}").is_ok(),
        Err(error) => {
            eprintln!("{error}");
            false
        }
    }
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let mut all_fine = true;
    if paths.is_empty() {
        let mut bytes = Vec::new();
        all_fine = show("<stdin>", io::stdin().read_to_end(&mut bytes).map(|_| bytes));
    }
    for path in paths {
        all_fine &= show(&path.to_string_lossy(), std::fs::read(&path));
    }
    if all_fine { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
