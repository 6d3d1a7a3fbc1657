//! A lexer and guards that break their promises, steered by bytes. The fuzz target `hostile` shares it.

use lr_runtime::{grammar, with_text};
use std::cell::RefCell;
use std::ops::Range;

thread_local!(static ANSWERS: RefCell<(Vec<u8>, usize)> = RefCell::default());

/// The next of the answers, which repeat.
fn coin() -> bool {
    ANSWERS.with_borrow_mut(|(bytes, used)| {
        *used += 1;
        bytes[*used / 8 % bytes.len()] >> (*used % 8) & 1 == 1
    })
}

macro_rules! language {
    ($(#[$header:meta])* $name:ident { $($arms:tt)* } { $($items:tt)* }) => {
        grammar! {
            #[tree]
            $(#[$header])*
            parser $name;

            match char {
                '(' => "(", ')' => ")", '{' => "{", '}' => "}", ',' => ",", '=' => "=", '\n' => NEWLINE,
                $($arms)*
                #[insert(String::new())] c @ 'a'..='z' => NAME(c.to_string(): String),
            }

            pub block -> usize { all:item* => all.iter().sum() }

            item -> usize {
                n:NAME "=" v:value ";" => n.len() + v,
                t:TYPE n:NAME ";" => t.len() + n.len(),
                "{" block "}",
                NEWLINE => 0,
                $($items)*
            }

            value -> usize { n:NAME => n.len(), "(" all:list<value, ","> ")" => all.iter().sum() }
        }
    };
}

language!(Steady { ';' => ";", 't' => TYPE(vec![1]: Vec<u8>), } { error ";" => 100 });
language!(Fickle { ';' => ";", 't' if coin() => TYPE(vec![1]: Vec<u8>), } { error ";" => 100 });
language!(Contextual { #[contextual] ';' => ";", 't' if coin() => TYPE(vec![1]: Vec<u8>), } {});
language!(
    #[glr] Forking { #[contextual] ';' if coin() => ";", 't' if coin() => TYPE(vec![1]: Vec<u8>), }
    { l:value "=" "=" ";" => l, "(" NAME ")" "=" "{" block "}" => 7, error "}" => 100 }
);

/// Most spans are right. The others are empty, reversed, out of order, within a character or past the end.
fn span(byte: u8, own: Range<usize>, length: usize) -> Range<usize> {
    let far = usize::from(byte) * 7;
    match byte % 32 {
        0 => own.end..own.start,
        1 => own.start..own.start,
        2 => far..far + 1,
        3 => length + 1..length + 1,
        4 => own.start..usize::MAX,
        5 => usize::MAX..usize::MAX,
        6 => 0..length,
        7 => own.start + 1..own.end + 1,
        _ => own,
    }
}

macro_rules! check {
    ($parser:ty, $text:expr, $items:expr, $restart:expr, $is_steady:literal) => {{
        let parsed = ($restart(), <$parser>::parse($items())).1;
        let plain = ($restart(), <$parser>::recover($items())).1;
        let recovered = ($restart(), <$parser>::recover(with_text($text, $items()))).1;
        for result in [&plain, &recovered] {
            assert!(result.value.is_some() || !result.errors.is_empty());
            if $is_steady {
                assert_eq!(result.value.filter(|_| result.errors.is_empty()), parsed.clone().ok());
            }
        }
        let tree = <$parser>::tree(with_text($text, $items()));
        assert_eq!(tree.root().to_string(), *$text);
        for error in plain.errors.iter().chain(&recovered.errors).chain(&tree.errors) {
            assert!(!error.report($text).to_string().is_empty());
        }
        parsed.is_ok()
    }};
}

/// Runs each way to parse. None may panic, and each must give a value or an error. Where guards are called as
/// in `parse`, `recover` must agree with it. Tells whether `parse` succeeded.
pub fn check(text: &str, bytes: &[u8]) -> bool {
    let Some((choice, bytes)) = bytes.split_first().filter(|(_, rest)| !rest.is_empty()) else {
        return false;
    };
    let restart = || ANSWERS.set((bytes.to_vec(), 0));
    let items = || {
        let tokens = text.char_indices().filter(|&(_, c)| c != ' ').zip(bytes.iter().cycle());
        tokens.map(|((at, c), &byte)| {
            let token = if c == '?' { Err("stray") } else { Ok(c) };
            (token, span(byte, at..at + c.len_utf8(), text.len()))
        })
    };
    match choice % 4 {
        0 => check!(Steady, text, items, restart, true),
        1 => check!(Fickle, text, items, restart, true),
        2 => check!(Contextual, text, items, restart, false),
        _ => check!(Forking, text, items, restart, false),
    }
}
