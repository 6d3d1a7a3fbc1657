//! A calculator. `cargo run --example calc -- "1 + 2 * 3"`, or with no arguments a REPL.

use logos::Logos;
use lr_runtime::{ParseError, grammar};
use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

grammar! {
    /// Arithmetic on floating-point numbers.
    parser Calculator;

    type Error = &'static str;

    #[derive(Logos)]
    #[logos(skip r"\s+")]
    enum Token {
        #[name("a number")]
        #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |l| l.slice().parse().ok())]
        Number(f64),
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("/")] Slash,
        #[token("^")] Caret,
        #[token("(")] Open,
        #[token(")")] Close,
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
        Number,
    }
}

/// Shows the error under the text.
fn report(text: &str, error: &ParseError<usize, (), &str>) {
    let span = error.span();
    let (indent, width) =
        (text[..span.start].chars().count(), text[span.start..span.end].chars().count());
    eprintln!(
        "error: {}\n  {text}\n  {}{}",
        error.message(),
        " ".repeat(indent),
        "^".repeat(width.max(1))
    );
}

/// Prints the value or the error, and tells whether there was a value.
fn evaluate(text: &str) -> io::Result<bool> {
    match Calculator::parse(Token::lexer(text).spanned()) {
        Ok(value) => writeln!(io::stdout(), "{value}").map(|()| true),
        Err(error) => {
            report(text, &error);
            Ok(false)
        }
    }
}

fn repl() -> io::Result<bool> {
    let (mut input, mut all_fine) = (io::stdin().lock(), true);
    loop {
        if input.is_terminal() {
            eprint!("> ");
        }
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(all_fine);
        }
        let line = String::from_utf8_lossy(&line);
        if !line.trim().is_empty() {
            all_fine &= evaluate(line.trim_end())?;
        }
    }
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
