//! Judges the reports of people's mistakes. From the project's root:
//!
//! `cargo run --release -p mistakes --manifest-path benches/Cargo.toml [LANGUAGE [KIND]]`
//!
//! With a kind, or `all` or `five`, it prints the failing cases in place of the figures. With `ten`,
//! it only times ten mistakes in a long file, and with `valid` only valid input. The language `real`
//! is people's own mistakes: with `fitted` the half that the costs were fitted to, and with `all` its reports.

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match &arguments[..] {
        [] => {
            mistakes::all();
            Ok(())
        }
        [language] => mistakes::one(language, None),
        [language, kind] => mistakes::one(language, Some(kind)),
        _ => Err("usage: mistakes [LANGUAGE [KIND]]".to_owned()),
    };
    if let Err(problem) = outcome {
        eprintln!("{problem}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
