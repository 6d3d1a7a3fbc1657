//! One module for each command. Results go to standard output, and diagnostics to standard error.

mod check;
mod dot;
mod excerpts;
mod findings;
mod generate;
mod import;
mod json;
mod lossless;
mod readings;
mod report;
mod sets;
mod states;
mod table;
mod trace;
mod tree;

use crate::args::{Command, Input, StatesFormat};
use crate::failure::Failure;
use crate::load::{self, Loaded};
use crate::terminal::BOLD;
use lr_core::pipeline::Built;
use std::io::Write;

pub fn run(command: Command, out: &mut dyn Write) -> Result<(), Failure> {
    match command {
        Command::Check { input, format } => check::run(&input, format, out),
        Command::Sets { input } => each(&input, out, |built, out| Ok(sets::print(built, out)?)),
        Command::States { input, format, state } => {
            refuse_ll1(&input, "states")?;
            match format {
                StatesFormat::Text => {
                    each(&input, out, |built, out| states::print(built, &state, out))
                }
                StatesFormat::Dot => dot::print(&load::one(&input)?, &state, out),
            }
        }
        Command::Table { input } => {
            let print = if input.is_ll1() { table::print_predictive } else { table::print };
            each(&input, out, |built, out| Ok(print(built, out)?))
        }
        Command::Trace { terminals, from_file, input, start } => {
            trace::run(&terminals, from_file, &input, start.as_deref(), out)
        }
        Command::Tree { text, input, start } => {
            refuse_ll1(&input, "tree")?;
            lossless::run(&text, &input, start.as_deref(), out)
        }
        Command::Generate { input, start, sample } => {
            refuse_ll1(&input, "generate")?;
            generate::run(&load::one(&input)?, start.as_deref(), &sample, out)
        }
        Command::Report { input, output } => {
            refuse_ll1(&input, "report")?;
            report::run(&load::one(&input)?, &output, out)
        }
        Command::Import { file } => import::run(&file, out),
    }
}

fn refuse_ll1(input: &Input, command: &str) -> Result<(), Failure> {
    if !input.is_ll1() {
        return Ok(());
    }
    let message = "needs an LR algorithm; `ll1` is for `check`, `table` and `trace`";
    Err(Failure::Call(format!("`{command}` {message}")))
}

/// Prints each grammar that has a table, under a heading if there are several.
fn each(
    input: &Input,
    out: &mut dyn Write,
    print: impl Fn(&Built, &mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let grammars = load::all(input)?;
    // Go on after a closed pipe, because an error in a later grammar must still set the exit status.
    let go_on = |printed: Result<(), Failure>| match printed {
        Err(failure) if failure.is_closed_pipe() => Ok(()),
        other => other,
    };
    for (position, loaded) in grammars.iter().enumerate() {
        let Ok(built) = loaded.require() else { continue };
        if grammars.len() > 1 {
            let gap = if position == 0 { "" } else { "\n" };
            go_on(
                writeln!(out, "{gap}{BOLD}== {} =={BOLD:#}\n", loaded.title())
                    .map_err(Failure::Output),
            )?;
        }
        go_on(print(built, out).and_then(|()| Ok(out.flush()?)))?;
    }
    let is_built = |loaded: &Loaded| loaded.built.is_some();
    if grammars.iter().all(is_built) { Ok(()) } else { Err(Failure::Grammar) }
}
