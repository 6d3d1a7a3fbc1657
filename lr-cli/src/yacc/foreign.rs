//! Finds the end of a piece of C, Rust or OCaml, past the braces and quotes in its strings, characters
//! and comments. Every delimiter is ASCII, so this works on bytes.

use super::format::Format;
use crate::log::Fault;

/// Takes the offset of a `{` or `%{`; gives the offset after its `}` or `%}`.
pub fn code_end(text: &[u8], start: usize, format: Format) -> Result<usize, Fault> {
    let prologue = text[start] == b'%';
    let opening = start..start + 1 + usize::from(prologue);
    let (mut at, mut depth) = (opening.end, 1_usize);
    while at < text.len() {
        let skipped = match format {
            Format::Bison => c_element_end(text, at)?,
            Format::Ocamlyacc if text[at..].starts_with(b"(*") => {
                Some(ocaml_comment_end(text, at)?)
            }
            Format::Ocamlyacc => ocaml_element_end(text, at)?,
        };
        if let Some(end) = skipped {
            at = end;
            continue;
        }
        match &text[at..] {
            [b'%', b'}', ..] if prologue => return Ok(at + 2),
            [b'{', ..] if !prologue => depth += 1,
            [b'}', ..] if !prologue && depth == 1 => return Ok(at + 1),
            [b'}', ..] if !prologue => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    let message = if prologue { "this `%{` has no `%}`" } else { "this `{` is never closed" };
    Err(Fault::new(opening, message))
}

/// Takes the offset of the `{` of an action in Rust; gives the offset after its `}`.
pub fn rust_code_end(source: &str, start: usize) -> Result<usize, Fault> {
    let (text, mut at, mut depth) = (source.as_bytes(), start, 0_usize);
    while at < text.len() {
        match text[at] {
            b'{' => depth += 1,
            b'}' if depth == 1 => return Ok(at + 1),
            b'}' => depth -= 1,
            _ => {}
        }
        at = match &text[at..] {
            [b'"', ..] => quoted_end(text, at, true).ok_or_else(|| unclosed_string(at))?,
            [b'\'', b'\\', ..] => quoted_end(text, at, false).unwrap_or(at + 1),
            // Any other apostrophe starts a lifetime, unless it closes after one character.
            [b'\'', ..] => {
                let close = at + 1 + source[at + 1..].chars().next().map_or(0, char::len_utf8);
                if text.get(close) == Some(&b'\'') { close + 1 } else { at + 1 }
            }
            [b'/', b'/', ..] => run_end(text, at, |byte| byte != b'\n'),
            [b'/', b'*', ..] => c_comment_end(text, at)?,
            [byte, ..] if is_word(*byte) => {
                let end = run_end(text, at, is_word);
                let quote = run_end(text, end, |byte| byte == b'#');
                if matches!(&text[at..end], b"r" | b"br" | b"cr") && text.get(quote) == Some(&b'"')
                {
                    let closing = [b"\"", &text[end..quote]].concat();
                    after(text, quote + 1, &closing).ok_or_else(|| unclosed_string(quote))?
                } else {
                    end
                }
            }
            _ => at + 1,
        };
    }
    Err(Fault::new(start..start + 1, "this `{` is never closed"))
}

/// Takes the offset of Menhir's `[@` or `%[@`; gives the offset after its `]`.
pub fn attribute_end(text: &[u8], start: usize) -> Result<usize, Fault> {
    let (mut at, mut depth) = (start, 0_usize);
    while at < text.len() {
        match text[at] {
            b'[' => depth += 1,
            b']' if depth == 1 => return Ok(at + 1),
            b']' => depth -= 1,
            _ => {}
        }
        at = ocaml_element_end(text, at)?.unwrap_or(at + 1);
    }
    Err(Fault::new(start..start + 2, "this attribute is never closed"))
}

/// Takes the offset of a `/*`; gives the offset after its `*/`.
pub fn c_comment_end(text: &[u8], start: usize) -> Result<usize, Fault> {
    after(text, start + 2, b"*/")
        .ok_or_else(|| Fault::new(start..start + 2, "this comment is never closed"))
}

/// Takes the offset of a `(*`; gives the offset after its `*)`. OCaml's comments nest, and a `*)`
/// inside a string does not end one.
pub fn ocaml_comment_end(text: &[u8], start: usize) -> Result<usize, Fault> {
    let (mut at, mut depth) = (start + 2, 1_usize);
    while at < text.len() {
        match &text[at..] {
            [b'*', b')', ..] if depth == 1 => return Ok(at + 2),
            [b'*', b')', ..] => (at, depth) = (at + 2, depth - 1),
            [b'(', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            _ => at = ocaml_element_end(text, at)?.unwrap_or(at + 1),
        }
    }
    Err(Fault::new(start..start + 2, "this comment is never closed"))
}

/// The end of the comment, literal or word of C that starts at `at`, if one does.
fn c_element_end(text: &[u8], at: usize) -> Result<Option<usize>, Fault> {
    Ok(match &text[at..] {
        [b'/', b'*', ..] => Some(c_comment_end(text, at)?),
        [b'/', b'/', ..] => {
            let ends_line = |&i: &usize| text[i] == b'\n' && text[i - 1] != b'\\';
            Some((at + 2..text.len()).find(ends_line).unwrap_or(text.len()))
        }
        [b'"', ..] => Some(quoted_end(text, at, false).ok_or_else(|| unclosed_string(at))?),
        // An apostrophe may also stand alone, as in `#error don't`.
        [b'\'', ..] => quoted_end(&text[..text.len().min(at + 16)], at, false),
        // C++ writes `1'000`.
        [b'0'..=b'9', ..] => Some(run_end(text, at, |byte| is_word(byte) || byte == b'\'')),
        [byte, ..] if is_word(*byte) => {
            let end = run_end(text, at, is_word);
            let raw = matches!(&text[at..end], b"R" | b"LR" | b"uR" | b"UR" | b"u8R");
            Some(if raw { raw_string_end(text, end)? } else { end })
        }
        _ => None,
    })
}

/// The end of C++'s `"tag(…)tag"` if that starts at `at`, or else `at`.
fn raw_string_end(text: &[u8], at: usize) -> Result<usize, Fault> {
    let open = text[at..].iter().take(18).position(|&byte| byte == b'(');
    let Some(open) = open.filter(|_| text[at] == b'"') else { return Ok(at) };
    let closing = [b")", &text[at + 1..at + open], b"\""].concat();
    after(text, at + open, &closing).ok_or_else(|| unclosed_string(at))
}

/// The end of the literal or word of OCaml that starts at `at`, if one does.
fn ocaml_element_end(text: &[u8], at: usize) -> Result<Option<usize>, Fault> {
    Ok(match &text[at..] {
        [b'"', ..] => Some(quoted_end(text, at, true).ok_or_else(|| unclosed_string(at))?),
        [b'\'', b'\\', ..] => quoted_end(&text[..text.len().min(at + 8)], at, false),
        // This is a character literal. Any other apostrophe starts a type variable.
        [b'\'', _, b'\'', ..] => Some(at + 3),
        [b'{', ..] => quoted_string_end(text, at)?,
        [byte, ..] if is_word(*byte) => Some(run_end(text, at, |b| is_word(b) || b == b'\'')),
        _ => None,
    })
}

/// The end of OCaml's `{tag|…|tag}` or `{%extension tag|…|tag}`, if that starts at `at`.
fn quoted_string_end(text: &[u8], at: usize) -> Result<Option<usize>, Fault> {
    let mut tag = run_end(text, at + 1, |byte| byte == b'%');
    if tag > at + 1 {
        tag = run_end(text, tag, |byte| is_word(byte) || byte == b'.');
        tag = run_end(text, tag, |byte| byte == b' ');
    }
    let bar = run_end(text, tag, |byte| byte.is_ascii_lowercase() || byte == b'_');
    if text.get(bar) != Some(&b'|') {
        return Ok(None);
    }
    let closing = [b"|", &text[tag..bar], b"}"].concat();
    after(text, bar + 1, &closing).map(Some).ok_or_else(|| unclosed_string(at))
}

/// Takes the offset of an opening quote; gives the offset after the closing one.
pub fn quoted_end(text: &[u8], start: usize, multiline: bool) -> Option<usize> {
    let mut at = start + 1;
    loop {
        match *text.get(at)? {
            b'\\' => at += 2,
            b'\n' if !multiline => return None,
            byte if byte == text[start] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The first offset from `start` on whose byte is not `within`.
pub fn run_end(text: &[u8], start: usize, within: impl Fn(u8) -> bool) -> usize {
    start + text[start..].iter().take_while(|&&byte| within(byte)).count()
}

pub fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn after(text: &[u8], start: usize, needle: &[u8]) -> Option<usize> {
    let matches = |window: &[u8]| window[0] == needle[0] && window == needle;
    Some(start + text[start..].windows(needle.len()).position(matches)? + needle.len())
}

fn unclosed_string(at: usize) -> Fault {
    Fault::new(at..at + 1, "this string is never closed")
}
