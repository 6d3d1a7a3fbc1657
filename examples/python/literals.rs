//! The values of numbers and strings.

use super::checks::Checks;
use super::tree::{Expr, ExprKind as E};
use lr_runtime::Span;
use std::borrow::Cow;

/// A part of a formatted string. Its text is decoded only when the whole is known, which may be raw.
pub enum Piece<'src> {
    Text(Span),
    Field {
        value: Box<Expr<'src>>,
        /// With `=`, where the source that is shown ends.
        shown: Option<usize>,
        conversion: Option<char>,
        /// With the place of its `:`.
        format: Option<(Vec<Piece<'src>>, usize)>,
        span: Span,
    },
}

pub fn integer(text: &str) -> E<'_> {
    let (radix, digits) = match text.as_bytes() {
        [_, b'x' | b'X', ..] => (16, &text[2..]),
        [_, b'o' | b'O', ..] => (8, &text[2..]),
        [_, b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let mut digits = digits.chars().filter_map(|digit| digit.to_digit(radix));
    let value = digits
        .try_fold(0_u64, |value, digit| value.checked_mul(radix.into())?.checked_add(digit.into()));
    value.map_or(E::LargeInteger(text), E::Integer)
}

pub fn float(text: &str) -> f64 {
    text.parse()
        .or_else(|_| text.replace('_', "").parse())
        .expect("the lexer has checked the digits")
}

/// How the text between the quotes is read.
#[derive(Clone, Copy)]
struct Style {
    is_raw: bool,
    is_bytes: bool,
    is_formatted: bool,
}

impl Style {
    fn of(prefix: &str) -> Self {
        let has = |letter: u8| prefix.bytes().any(|own| own.to_ascii_lowercase() == letter);
        Self { is_raw: has(b'r'), is_bytes: has(b'b'), is_formatted: has(b'f') }
    }
}

pub fn string<'src>(text: &'src str, span: Span, checks: &mut Checks<'src>) -> Expr<'src> {
    let (prefix, quoted) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    let quotes = if quoted.starts_with("\"\"\"") || quoted.starts_with("'''") { 3 } else { 1 };
    let (style, inside) = (Style::of(prefix), &quoted[quotes..quoted.len() - quotes]);
    let decoded = decode(inside, style, span, checks);
    if !style.is_bytes {
        return E::Str(decoded).at(span);
    } else if !inside.is_ascii() {
        checks.note(span, "bytes can hold only ASCII characters");
    }
    E::Bytes(match decoded {
        Cow::Borrowed(plain) => plain.as_bytes().into(),
        Cow::Owned(escaped) => escaped.chars().map(|byte| byte as u8).collect(),
    })
    .at(span)
}

fn decode<'src>(
    mut rest: &'src str,
    style: Style,
    span: Span,
    checks: &mut Checks<'src>,
) -> Cow<'src, str> {
    let next = |text: &str| match style.is_formatted {
        true => memchr::memchr2(b'\\', b'\r', text.as_bytes())
            .into_iter()
            .chain(memchr::memchr2(b'{', b'}', text.as_bytes()))
            .min(),
        false => memchr::memchr2(b'\\', b'\r', text.as_bytes()),
    };
    let mut decoded = String::new();
    if next(rest).is_none() {
        return rest.into();
    }
    decoded.reserve(rest.len());
    while let Some(at) = next(rest) {
        decoded += &rest[..at];
        let (character, length) = match &rest.as_bytes()[at..] {
            [b'\r', b'\n', ..] => (Some('\n'), 2),
            [b'\r', ..] => (Some('\n'), 1),
            [b'\\', ..] if style.is_raw => (Some('\\'), 1),
            [b'\\', ..] => escape(&rest[at..], style).unwrap_or_else(|message| {
                checks.note(span, message);
                (None, 2)
            }),
            brace => (Some(brace[0].into()), brace.len().min(2)),
        };
        decoded.extend(character);
        rest = rest.get(at + length..).unwrap_or_default();
    }
    (decoded + rest).into()
}

/// What the escape at the start stands for, and its length. An unknown one stays as it is.
fn escape(text: &str, style: Style) -> Result<(Option<char>, usize), &'static str> {
    let hexadecimal = |digits: usize| {
        let number = text
            .get(2..2 + digits)
            .filter(|number| number.bytes().all(|digit| digit.is_ascii_hexdigit()));
        let code = number
            .and_then(|number| u32::from_str_radix(number, 16).ok())
            .ok_or("an escape here has too few digits")?;
        let character =
            char::from_u32(code).or((code < 0x11_0000).then_some(char::REPLACEMENT_CHARACTER));
        Ok((Some(character.ok_or("an escape here is past the end of Unicode")?), 2 + digits))
    };
    let character = match text.as_bytes()[1..] {
        [b'\r', b'\n', ..] => return Ok((None, 3)),
        [b'\r' | b'\n', ..] => return Ok((None, 2)),
        [b'x', ..] => return hexadecimal(2),
        [b'u', ..] if !style.is_bytes => return hexadecimal(4),
        [b'U', ..] if !style.is_bytes => return hexadecimal(8),
        [b'N', ..] if !style.is_bytes => {
            let name = text[2..].strip_prefix('{').and_then(|rest| Some(rest.split_once('}')?.0));
            let named = name
                .and_then(|name| Some((Some(unicode_names2::character(name)?), name.len() + 4)));
            return named.ok_or("a `\\N{…}` here names no character");
        }
        [b'0'..=b'7', ..] => {
            let digits = text[1..].bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7'));
            let (code, length) = digits.fold((0, 1), |(code, length), digit| {
                (8 * code + u32::from(digit - b'0'), length + 1)
            });
            return Ok((char::from_u32(code), length));
        }
        [same @ (b'\\' | b'\'' | b'"'), ..] => same,
        [b'a', ..] => 7,
        [b'b', ..] => 8,
        [b't', ..] => 9,
        [b'n', ..] => 10,
        [b'v', ..] => 11,
        [b'f', ..] => 12,
        [b'r', ..] => 13,
        _ => return Ok((Some('\\'), 1)),
    };
    Ok((Some(character.into()), 2))
}

/// `start` is the span of the prefix and the first quotes, and `end` that of the last.
pub fn formatted<'src>(
    start: Span,
    pieces: Vec<Piece<'src>>,
    end: Span,
    checks: &mut Checks<'src>,
) -> Expr<'src> {
    let (style, quotes) =
        (Style::of(&checks.text[start.start..start.end]), &checks.text[end.start..end.end]);
    // Within brackets the lexer skips a line break that no text can take.
    let mut at = start.end;
    for span in
        pieces.iter().map(|(Piece::Text(span) | Piece::Field { span, .. })| span).chain([&end])
    {
        if std::mem::replace(&mut at, span.end) != span.start {
            checks.note(start, "this string is not closed on its line");
        }
    }
    E::JoinedStr(parts(pieces, style, (quotes, false), checks))
        .at(Span { start: start.start, end: end.end })
}

/// `within` has the string's quotes, and whether the pieces are a format.
fn parts<'src>(
    pieces: Vec<Piece<'src>>,
    style: Style,
    within: (&str, bool),
    checks: &mut Checks<'src>,
) -> Vec<Expr<'src>> {
    let (mut all, (quotes, is_format)) = (Vec::with_capacity(pieces.len()), within);
    for piece in pieces {
        match piece {
            Piece::Text(span) => {
                let text = &checks.text[span.start..span.end];
                if is_format
                    && !quotes.is_empty()
                    && text
                        .replace("\\\\", "")
                        .replace("\\'", "")
                        .replace("\\\"", "")
                        .contains(quotes)
                {
                    checks.note(span, "the string ends within this format, before its `}`");
                }
                append(&mut all, E::Str(decode(text, style, span, checks)).at(span));
            }
            Piece::Field { value, shown, mut conversion, format, span } => {
                if let Some(end) = shown {
                    let source = Span { start: span.start + 1, end };
                    append(
                        &mut all,
                        E::Str(without_comments(&checks.text[source.start..end])).at(source),
                    );
                    conversion = conversion.or(format.is_none().then_some('r'));
                }
                let format = format.map(|(pieces, start)| {
                    E::JoinedStr(parts(pieces, style, (quotes, true), checks))
                        .at(Span { start, end: span.end - 1 })
                        .into()
                });
                all.push(E::FormattedValue { value, conversion, format }.at(span));
            }
        }
    }
    all.retain(|part| !matches!(&part.kind, E::Str(text) if text.is_empty()));
    all
}

/// As in CPython 3.13, a `#` counts also within a string.
fn without_comments(source: &str) -> Cow<'_, str> {
    if !source.contains('\n') {
        return source.into();
    }
    Vec::from_iter(source.split('\n').map(|line| line.split(['#', '\r']).next().unwrap_or(line)))
        .join("\n")
        .into()
}

/// Text that follows text joins it.
fn append<'src>(parts: &mut Vec<Expr<'src>>, next: Expr<'src>) {
    match (parts.last_mut(), &next.kind) {
        (Some(Expr { kind: E::Str(text), span }), E::Str(more)) => {
            *text.to_mut() += more;
            span.end = next.span.end;
        }
        (Some(Expr { kind: E::Bytes(bytes), .. }), E::Bytes(more)) => {
            bytes.to_mut().extend_from_slice(more)
        }
        _ => parts.push(next),
    }
}

/// Strings that stand side by side are one.
#[inline]
pub fn concatenated<'src>(
    first: Expr<'src>,
    rest: Vec<Expr<'src>>,
    span: Span,
    checks: &mut Checks<'src>,
) -> Expr<'src> {
    if rest.is_empty() {
        return first;
    }
    let is_bytes = |string: &Expr<'_>| matches!(string.kind, E::Bytes(_));
    if rest.iter().any(|next| is_bytes(next) != is_bytes(&first)) {
        checks.note(span, "bytes cannot be joined with a string");
    }
    let (mut all, mut is_formatted) = (Vec::new(), false);
    for string in [first].into_iter().chain(rest) {
        if let E::JoinedStr(parts) = string.kind {
            parts.into_iter().for_each(|part| append(&mut all, part));
            is_formatted = true;
        } else {
            append(&mut all, string);
        }
    }
    if !is_formatted {
        return all.swap_remove(0).kind.at(span);
    }
    all.retain(|part| !matches!(&part.kind, E::Str(text) if text.is_empty()));
    E::JoinedStr(all).at(span)
}
