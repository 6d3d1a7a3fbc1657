//! Reads one pattern with regex-syntax, and says what is wrong with it.

use crate::conditions::{Branch, Fault, Help, Marks};
use crate::{Lexer, Pattern, Text};
use lr_tables::diagnostic::Diagnostic;
use regex_syntax::ast;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use std::ops::Range;

/// Gives the pattern's branches or its error. Warnings go to `diagnostics`.
pub(crate) fn read(
    pattern: &Pattern,
    lexer: &Lexer,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<Branch>, Diagnostic> {
    let error = |message: &str| Diagnostic::error(pattern.origin, message);
    let branches = match &pattern.text {
        Text::Literal(bytes) => vec![Branch::plain(match std::str::from_utf8(bytes) {
            Ok(text) if pattern.ignore_case => Hir::concat(text.chars().map(either_case).collect()),
            Err(_) if !lexer.is_bytes => return Err(error(NOT_UTF8).help(READ_BYTES)),
            Err(_) if pattern.ignore_case => {
                let chunks = bytes.utf8_chunks();
                let parts = chunks.flat_map(|chunk| {
                    chunk.valid().chars().map(either_case).chain([Hir::literal(chunk.invalid())])
                });
                Hir::concat(parts.collect())
            }
            _ => Hir::literal(&bytes[..]),
        })],
        Text::Regex { source, is_unicode } => {
            regex(source, *is_unicode, pattern.ignore_case, pattern, lexer)?
        }
    };
    match branches.iter().filter_map(|branch| shortest(&branch.body)).min() {
        None => Err(error("this pattern matches no text at all")
            .note("it needs a character from a class that is empty")),
        Some(0) if matches!(pattern.text, Text::Literal(_)) => {
            Err(error("this string is empty, so the lexer would not move on")
                .help("remove it; in a rule, `x?` makes a symbol optional"))
        }
        Some(0) => {
            Err(error("this pattern matches the empty text, so the lexer would not move on")
                .help("ask for at least one character, as with `+` in place of `*`"))
        }
        Some(_) => {
            let mut open = branches.iter().filter(|branch| branch.back.is_empty());
            diagnostics
                .extend(open.find_map(|branch| misleading_repetition(&branch.body, pattern)));
            Ok(branches)
        }
    }
}

/// The one text that a pattern matches, apart from its conditions and `#[ignore_case]`.
pub(crate) fn only_text(pattern: &Pattern, lexer: &Lexer, branches: &[Branch]) -> Option<Vec<u8>> {
    fn text(tree: &Hir) -> Option<Vec<u8>> {
        match tree.kind() {
            HirKind::Literal(literal) => Some(literal.0.to_vec()),
            HirKind::Capture(capture) => text(&capture.sub),
            HirKind::Concat(parts) => {
                Some(parts.iter().map(text).collect::<Option<Vec<_>>>()?.concat())
            }
            HirKind::Repetition(it) if it.max == Some(it.min) && it.min < 100 => {
                Some(text(&it.sub)?.repeat(it.min as usize)).filter(|text| text.len() < 100)
            }
            _ => None,
        }
    }
    let exact = match &pattern.text {
        Text::Literal(bytes) => return Some(bytes.clone()),
        Text::Regex { .. } if !pattern.ignore_case => branches,
        Text::Regex { source, is_unicode } => {
            &regex(source, *is_unicode, false, pattern, lexer).ok()?
        }
    };
    let first = text(&exact.first()?.body)?;
    exact.iter().all(|branch| text(&branch.body).as_ref() == Some(&first)).then_some(first)
}

/// `text` as a raw string, with as many `#` as its quotes need.
pub fn raw_string(text: &str) -> String {
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{text}\"{hashes}")
}

const NOT_UTF8: &str = "this pattern can match bytes that are not UTF-8";
const READ_BYTES: &str = "to read bytes, write `lexer &'src [u8]`";

/// The length in bytes of the shortest match, if there is any match.
fn shortest(tree: &Hir) -> Option<usize> {
    match tree.kind() {
        HirKind::Repetition(repetition) if repetition.min == 0 => Some(0),
        HirKind::Repetition(repetition) => shortest(&repetition.sub),
        HirKind::Capture(capture) => shortest(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(shortest).sum(),
        HirKind::Alternation(choices) => choices.iter().filter_map(shortest).min(),
        _ => tree.properties().minimum_len(),
    }
}

/// A class of both cases of a letter. ASCII letters avoid Unicode case folding, which would let the
/// Kelvin sign match the `k` of a keyword.
fn either_case(letter: char) -> Hir {
    let cases = [letter.to_ascii_lowercase(), letter.to_ascii_uppercase()];
    let mut class = ClassUnicode::new(cases.map(|case| ClassUnicodeRange::new(case, case)));
    if !letter.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}

fn regex(
    source: &str,
    is_unicode: bool,
    ignore_case: bool,
    pattern: &Pattern,
    lexer: &Lexer,
) -> Result<Vec<Branch>, Diagnostic> {
    let error = |message: String, span: &ast::Span| {
        let place = underline(source, span.start.offset..span.end.offset);
        Diagnostic::error(pattern.origin, message).note(place)
    };
    let explain = |Fault { place, message, help }| {
        Diagnostic::error(pattern.origin, message).note(underline(source, place)).help(match help {
            Help::Words(words) => words,
            Help::Write(words, new) => {
                format!("{words} `{}{}`", if is_unicode { "" } else { "b" }, raw_string(&new))
            }
        })
    };
    let marks = &mut Marks::new(source);
    let mut syntax = marks.parse().map_err(|fault| match fault.kind() {
        ast::ErrorKind::UnsupportedLookAround => error(
            format!("this pattern passes the limit of {} conditions", crate::limits::MAX_CONDITIONS),
            fault.span(),
        ),
        ast::ErrorKind::UnsupportedBackreference => {
            error("a lexer's pattern cannot refer back to a group".into(), fault.span())
                .help("`#[extend(f)]` lets a function find where a token ends")
        }
        kind => {
            let error = error(format!("this is no valid regular expression: {kind}"), fault.span());
            match source[fault.span().start.offset..].chars().next() {
                Some(sign @ ('(' | ')' | '[' | '{' | '*' | '+' | '?')) => error.help(format!(
                    "for the character itself, write `\\{sign}`, or a plain string in place of the raw one"
                )),
                _ => error,
            }
        }
    })?;
    marks.mark(&mut syntax).map_err(explain)?;
    let mut translator = TranslatorBuilder::new();
    translator
        .unicode(is_unicode)
        .utf8(!lexer.is_bytes)
        .crlf(lexer.has_indent || lexer.line_end.is_some());
    let translated = translator.case_insensitive(ignore_case).build().translate(source, &syntax);
    let tree = translated.map_err(|fault| match fault.kind() {
        hir::ErrorKind::InvalidUtf8 => error(NOT_UTF8.into(), fault.span()).help(READ_BYTES),
        kind => error(format!("this is no valid regular expression: {kind}"), fault.span()),
    })?;
    marks.branches(&tree).map_err(explain)
}

/// The line of `source` with carets under a part. Stable Rust lets no macro point into a literal.
fn underline(source: &str, part: Range<usize>) -> String {
    const CONTEXT: usize = 40;
    let before: Vec<char> =
        source[..part.start].rsplit('\n').next().unwrap_or("").chars().collect();
    let before = String::from_iter(&before[before.len().saturating_sub(CONTEXT)..]);
    let after: String =
        source[part.start..].chars().take_while(|&c| c != '\n').take(CONTEXT).collect();
    let width = source[part].chars().count().min(after.chars().count()).max(1);
    let (indent, carets) = (" ".repeat(before.chars().count()), "^".repeat(width));
    format!("{}\n{indent}{carets}", (before + &after).replace('\t', " "))
}

/// A warning for `/\*.*\*/`, which runs past its first `*/`, or for `//.*?`, which stops at once.
fn misleading_repetition(tree: &Hir, pattern: &Pattern) -> Option<Diagnostic> {
    let HirKind::Concat(parts) = tree.kind() else { return None };
    let warning = |message: String| Diagnostic::warning(pattern.origin, message);
    if matches!(ungrouped(parts.last()?), HirKind::Repetition(last) if !last.greedy) {
        let message = "this pattern ends in a lazy repetition, which takes as little as it can";
        return Some(warning(message.into()).help("remove the `?` that makes it lazy"));
    }
    let [.., body, closer] = &parts[..] else { return None };
    let (HirKind::Repetition(body), HirKind::Literal(closer)) = (ungrouped(body), closer.kind())
    else {
        return None;
    };
    let closer = std::str::from_utf8(&closer.0).ok()?;
    let mut samples = closer.chars().chain("a0 ;\"'".chars());
    (body.greedy && body.max.is_none() && samples.all(|sample| takes(&body.sub, sample))).then(
        || {
            let closer = closer.replace('\n', "\\n");
            warning(format!(
                "this pattern runs on to the last `{closer}` that it can reach, past the first"
            ))
            .help(
                "to stop at the first, make the repetition lazy: `.*?`, or `(?s:.*?)` across lines",
            )
        },
    )
}

fn ungrouped(tree: &Hir) -> &HirKind {
    match tree.kind() {
        HirKind::Capture(capture) => ungrouped(&capture.sub),
        kind => kind,
    }
}

/// Whether a class, or a choice of classes, has the character.
fn takes(tree: &Hir, sample: char) -> bool {
    match ungrouped(tree) {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&sample))
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|range| (range.start().into()..=range.end().into()).contains(&sample))
        }
        HirKind::Alternation(choices) => choices.iter().any(|choice| takes(choice, sample)),
        _ => false,
    }
}
