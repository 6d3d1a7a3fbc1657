//! A calculator. `cargo run --example calc -- "1 + 2 * 3"`, or with no arguments a REPL, which
//! asks for more when a line is incomplete.

use logos::Logos;
use lr_runtime::{ParseError, grammar};
use std::fmt::Debug;
use std::io::{self, BufRead, IsTerminal, StdinLock, Write};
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

/// Shows the error under the line where it starts.
fn report<X: Debug>(text: &str, error: &ParseError<usize, X, &str>) {
    let span = error.span();
    let start = text[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let indent = text[start..span.start].chars().count();
    let width = text[span.start..span.end].lines().next().unwrap_or_default().chars().count();
    let marks = " ".repeat(indent) + &"^".repeat(width.max(1));
    eprintln!("error: {}\n  {line}\n  {marks}", error.message());
}

/// Prints the value or the error, and tells whether there was a value.
fn answer<X: Debug>(
    text: &str,
    result: Result<f64, ParseError<usize, X, &str>>,
) -> io::Result<bool> {
    match result {
        Ok(value) => writeln!(io::stdout(), "{value}").map(|()| true),
        Err(error) => {
            report(text, &error);
            Ok(false)
        }
    }
}

/// Reads lines until they make an expression, or cannot. `None` if there are no more.
fn converse(input: &mut StdinLock) -> io::Result<Option<bool>> {
    let (mut parser, mut text) = (Calculator::start(), String::new());
    while !parser.expected().iter().any(|terminal| terminal.is_end()) {
        let started = !text.trim().is_empty();
        if input.is_terminal() {
            eprint!("{}", if started { ". " } else { "> " });
        }
        let (mut line, offset) = (Vec::new(), text.len());
        match input.read_until(b'\n', &mut line)? {
            0 if started => break,
            0 => return Ok(None),
            _ => text += &String::from_utf8_lossy(&line),
        }
        for (token, span) in Token::lexer(&text[offset..]).spanned() {
            if let Err(refusal) = parser.push((token, offset + span.start..offset + span.end)) {
                return answer(&text, Err(refusal.error)).map(Some);
            }
        }
    }
    answer(&text, parser.finish()).map(Some)
}

fn repl() -> io::Result<bool> {
    let (mut input, mut all_fine) = (io::stdin().lock(), true);
    while let Some(fine) = converse(&mut input)? {
        all_fine &= fine;
    }
    Ok(all_fine)
}

fn evaluate(text: &str) -> io::Result<bool> {
    answer(text, Calculator::parse(Token::lexer(text).spanned()))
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
