//! A calculator. `cargo run --example calc -- "1 + 2 * 3"`, or with no arguments a REPL, which
//! asks for more when a line is incomplete.

use lr_runtime::{LexError, ParseError, Terminal, grammar};
use std::io::{self, BufRead, IsTerminal, StdinLock, Write};
use std::process::ExitCode;

type Error = ParseError<usize, LexError, &'static str>;

grammar! {
    /// Arithmetic on floating-point numbers.
    parser Calculator;

    type Error = &'static str;

    lexer &'src str {
        r"\s+" => _,
        #[name("a number")]
        digits @ r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"
            => NUMBER(digits.parse().or(Err("not a number"))?: f64),
    }

    precedence {
        left "+" "-";
        left "*" "/";
        right NEG;
        right "^";
    }

    pub expr -> f64 {
        l:expr "+" r:expr => l + r,
        l:expr "-" r:expr => l - r,
        l:expr "*" r:expr => l * r,
        l:expr "/" r:expr => if r == 0.0 { return Err("division by zero") } else { l / r },
        l:expr "^" r:expr => l.powf(r),
        #[prec(NEG)] "-" e:expr => -e,
        "(" expr ")",
        NUMBER,
    }
}

/// Prints the value or the error, and tells whether there was a value.
fn answer(text: &str, result: Result<f64, Error>) -> io::Result<bool> {
    match result {
        Ok(value) => writeln!(io::stdout(), "{value}").map(|()| true),
        Err(error) => {
            eprintln!("{}", error.report(text));
            Ok(false)
        }
    }
}

/// Reads lines until they make an expression, or cannot. `None` if there are no more.
fn converse(input: &mut StdinLock) -> io::Result<Option<bool>> {
    let mut text = String::new();
    loop {
        let started = !text.trim().is_empty();
        if input.is_terminal() {
            eprint!("{}", if started { ". " } else { "> " });
        }
        let mut line = Vec::new();
        match input.read_until(b'\n', &mut line)? {
            0 if started => return evaluate(&text).map(Some),
            0 => return Ok(None),
            _ => text += &String::from_utf8_lossy(&line),
        }
        match Calculator::parse(&text) {
            Err(error) if error.found().is_some_and(Terminal::is_end) => {}
            result => return answer(&text, result).map(Some),
        }
    }
}

fn repl() -> io::Result<bool> {
    let (mut input, mut all_fine) = (io::stdin().lock(), true);
    while let Some(fine) = converse(&mut input)? {
        all_fine &= fine;
    }
    Ok(all_fine)
}

fn evaluate(text: &str) -> io::Result<bool> {
    answer(text, Calculator::parse(text))
}

fn main() -> ExitCode {
    let words: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
    match if words.is_empty() { repl() } else { evaluate(&words.join(" ")) } {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
