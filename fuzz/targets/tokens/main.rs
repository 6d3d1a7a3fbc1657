//! Any tokens through `parse`, `recover` and a push parser. They must agree, and drop each value once.

#![no_main]

mod grammars;
mod values;

use lr_runtime::{ParseError, Span, Terminal};
use std::fmt::{Debug, Display};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use values::{Heap, Log, Token};

/// A token's kind and position. The kind after the last terminal's is no terminal, and the next is
/// an error of the lexer.
type Word = (u8, u64);

fn item((kind, at): Word, terminals: u8) -> (Result<Token, Heap>, Range<Heap>) {
    let value = Heap::new(at);
    let token = if kind <= terminals { Ok(Token(kind, value)) } else { Err(value) };
    (token, Heap::new(3 * at + 1)..Heap::new(3 * at + 3))
}

/// An error without its types, which differ between the functions.
#[derive(Debug, PartialEq)]
struct Failure {
    span: Span<Heap>,
    found: Option<Terminal>,
    expected: Vec<Terminal>,
    message: String,
}

fn failure<X: Debug, A: Display>(error: &ParseError<Heap, X, A>) -> Failure {
    let (span, text) = (error.span(), error.message().to_string());
    assert!(span.start.0 <= span.end.0, "{error}");
    let message = text.split("; ").next().unwrap_or_default().to_owned();
    Failure { span, found: error.found(), expected: error.expected().to_vec(), message }
}

/// What a run gave, or `None` if an action unwound; and the actions that it ran.
fn logged<T>(run: impl FnOnce(&mut Log) -> T) -> (Option<T>, Log) {
    let mut log = Log::default();
    (catch_unwind(AssertUnwindSafe(|| run(&mut log))).ok(), log)
}

macro_rules! check {
    ($parser:ty, $terminals:literal, $bytes:expr) => {{
        let item = |&word: &Word| item(word, $terminals);
        let parse = |words: &[Word]| {
            logged(|log| <$parser>::parse(words.iter().map(item), log).map_err(|e| failure(&e)))
        };

        // Most bytes choose the next kind that fits, so that inputs get deep before they go wrong.
        let (mut words, mut taken) = (Vec::new(), Vec::new());
        let lenient = logged(|log| {
            let mut parser = <$parser>::start(log);
            for (&byte, at) in $bytes.iter().zip(0..) {
                let fits = |&kind: &u8| parser.accepts(&Token(kind, Heap::default()));
                let mut kinds = (0..$terminals).map(|n| (byte % $terminals + n) % $terminals);
                let fitting = if byte < 192 { kinds.find(fits) } else { None };
                let word = (fitting.unwrap_or(byte % ($terminals + 2)), at);
                let accepted = fits(&word.0);
                words.push(word);
                taken.extend(accepted.then_some(word));
                match parser.push(item(&word)) {
                    Err(refusal) if accepted => return Err(failure(&refusal.error)),
                    pushed => assert_eq!(pushed.is_ok(), accepted),
                }
            }
            parser.finish().map_err(|error| failure(&error))
        });
        // What was refused has left no trace.
        agree(&parse(&taken), &lenient);

        let push = |words: &[Word]| {
            logged(|log| {
                let mut parser = <$parser>::start(log);
                for word in words {
                    parser.push(item(word)).map_err(|refusal| failure(&refusal.error))?;
                }
                parser.finish().map_err(|error| failure(&error))
            })
        };
        agree(&parse(&words), &push(&words));

        // A hard repair takes as long as a thousand parses.
        let words = &words[..if words.len() % 8 == 0 { words.len() } else { words.len().min(8) }];
        let pushed = push(words);
        let (recovered, log) = logged(|log| <$parser>::recover(words.iter().map(item), log));
        assert!(log.0.starts_with(&pushed.1.0));
        match (recovered, pushed.0) {
            (Some(recovered), Some(pushed)) => {
                let errors = Vec::from_iter(recovered.errors.iter().map(failure));
                let first = errors.into_iter().next();
                assert_eq!(first.map_or_else(|| Ok(recovered.value.unwrap()), Err), pushed);
            }
            (None, pushed) => assert!(!matches!(pushed, Some(Ok(_)))),
            (Some(_), None) => panic!("`recover` missed an action"),
        }
    }};
}

type Run = (Option<Result<Heap, Failure>>, Log);

/// Only before a wrong token may `parse` make further reductions, which may unwind.
fn agree(parsed: &Run, pushed: &Run) {
    if matches!(&pushed.0, Some(Err(failure)) if failure.message.starts_with("unexpected")) {
        assert!(parsed.1.0.starts_with(&pushed.1.0));
        if parsed.0.is_some() {
            assert_eq!(parsed.0, pushed.0);
        }
    } else {
        assert_eq!(parsed, pushed);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((parser, bytes)) = bytes.split_first() else { return };
    match parser % 5 {
        0 => check!(grammars::Plain, 14, bytes),
        1 => check!(grammars::Spanned, 14, bytes),
        2 => check!(grammars::Shallow, 14, bytes),
        3 => check!(grammars::Large, 40, bytes),
        _ => check!(grammars::LargeSpanned, 40, bytes),
    }
    assert_eq!(values::live(), 0);
});
