//! The values of numbers, strings, templates, and names that have escapes.

use super::builder::Builder;
use super::regex::is_unicode_pattern;
use super::tree::{Expr, ExprKind as E, Text};
use bumpalo::collections::String;
use lr_runtime::Span;
use unicode_id_start::{is_id_continue, is_id_start};

/// But for `await` and `yield`, which depend on the place.
#[rustfmt::skip]
pub fn is_reserved(name: &str) -> bool {
    matches!(name,
        "break" | "case" | "catch" | "class" | "const" | "continue" | "debugger" | "default" | "delete" | "do"
        | "else" | "enum" | "export" | "extends" | "false" | "finally" | "for" | "function" | "if" | "import"
        | "in" | "instanceof" | "new" | "null" | "return" | "super" | "switch" | "this" | "throw" | "true"
        | "try" | "typeof" | "var" | "void" | "while" | "with")
}

/// Splits off the number that at most `most` digits spell, and how many they are.
fn digits(text: &mut &str, radix: u32, most: usize) -> (u32, usize) {
    let all = text.chars().take(most).map_while(|digit| digit.to_digit(radix));
    let (value, count) = all.fold((0u32, 0), |(value, count), digit| {
        (value.saturating_mul(radix).saturating_add(digit), count + 1)
    });
    *text = &text[count..];
    (value, count)
}

/// Splits off what follows a `\u`.
fn code_point(text: &mut &str) -> Option<u32> {
    let Some(inner) = text.strip_prefix('{') else {
        let (value, count) = digits(text, 16, 4);
        return (count == 4).then_some(value);
    };
    *text = inner;
    let (value, count) = digits(text, 16, usize::MAX);
    *text = text.strip_prefix('}')?;
    (count > 0 && value <= 0x10FFFF).then_some(value)
}

/// As [`code_point`], but it joins the two halves of a surrogate pair.
fn paired_code_point(text: &mut &str) -> Option<u32> {
    let high = code_point(text)?;
    if let (0xD800..0xDC00, Some(mut rest)) = (high, text.strip_prefix("\\u"))
        && let Some(low @ 0xDC00..0xE000) = code_point(&mut rest)
    {
        *text = rest;
        return Some(0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00));
    }
    Some(high)
}

/// The value of an integer that may be too large for any of Rust's.
fn integer(text: &str, radix: u32) -> f64 {
    let (mut value, mut scale) = (0u128, 1.0);
    for digit in text.chars().filter_map(|digit| digit.to_digit(radix)) {
        if value >> 120 == 0 {
            value = value * u128::from(radix) + u128::from(digit);
        } else {
            // Only the rounding still depends on the digit.
            (value, scale) = (value | u128::from(digit != 0), scale * f64::from(radix));
        }
    }
    value as f64 * scale
}

impl<'a> Builder<'a> {
    pub fn number(&mut self, span: Span) -> Expr<'a> {
        let text = self.source(span);
        // The grammar alone would take `1in a`.
        if self.text.as_bytes().get(span.end).is_some_and(u8::is_ascii_alphanumeric) {
            self.note(span, "a number cannot touch a word or another number");
        }
        let decimal = |text: &str| text.parse().unwrap_or(f64::NAN);
        let value = match text.as_bytes() {
            [digit] => f64::from(digit & 15),
            [.., b'n'] => return self.node(E::BigInt(text), span),
            [b'0', b'x' | b'X', ..] => integer(&text[2..], 16),
            [b'0', b'o' | b'O', ..] => integer(&text[2..], 8),
            [b'0', b'b' | b'B', ..] => integer(&text[2..], 2),
            all @ [b'0', b'0'..=b'9', ..] => {
                self.note_if_strict(span, "in strict code a number cannot have a leading zero");
                let is_octal = all.iter().all(|digit| matches!(digit, b'0'..=b'7'));
                if is_octal { integer(text, 8) } else { decimal(&text.replace('_', "")) }
            }
            _ => text.parse().unwrap_or_else(|_| decimal(&text.replace('_', ""))),
        };
        self.node(E::Number(value), span)
    }

    pub fn regex(&mut self, span: Span) -> Expr<'a> {
        let text = self.source(span);
        let (pattern, flags) =
            text.get(1..).and_then(|rest| rest.rsplit_once('/')).unwrap_or_default();
        let is_good = |(at, flag)| "dgimsuvy".contains(flag) && !flags[..at].contains(flag);
        if !flags.char_indices().all(is_good) || flags.contains('u') && flags.contains('v') {
            self.note(
                span,
                "the flags are `d`, `g`, `i`, `m`, `s`, `y`, and `u` or `v`, each once",
            );
        } else if flags.contains('u') && !is_unicode_pattern(pattern) {
            self.note(span, "with the flag `u`, this is no regular expression");
        }
        self.node(E::Regex(text), span)
    }

    #[inline]
    pub fn string(&mut self, span: Span) -> &'a str {
        let raw = self.source(span.start + 1..span.end.saturating_sub(1));
        if memchr::memchr(b'\\', raw.as_bytes()).is_none() {
            return raw;
        }
        let Some((value, has_octal)) = self.cook(raw) else {
            self.note(span, "this string has a bad escape");
            return raw;
        };
        if has_octal {
            self.note_if_strict(span, "strict code cannot escape a digit, but for a lone `\\0`");
        }
        value
    }

    pub fn template_text(&self, span: Span) -> Text<'a> {
        let closer = if self.source(span).ends_with('`') { 1 } else { 2 };
        let raw = self.source(span.start + 1..span.end.saturating_sub(closer));
        if memchr::memchr2(b'\\', b'\r', raw.as_bytes()).is_none() {
            return Text { raw, cooked: Some(raw) };
        }
        let cooked = self.cook(raw).filter(|&(_, has_octal)| !has_octal);
        Text { raw, cooked: cooked.map(|(value, _)| value) }
    }

    /// Gives the value, and whether a digit was escaped. Half of a surrogate pair becomes U+FFFD.
    fn cook(&self, mut raw: &str) -> Option<(&'a str, bool)> {
        let (mut value, mut has_octal) = (String::with_capacity_in(raw.len(), self.arena), false);
        while let Some(at) = memchr::memchr2(b'\\', b'\r', raw.as_bytes()) {
            value.push_str(&raw[..at]);
            if let Some(rest) = raw[at..].strip_prefix('\r') {
                value.push('\n');
                raw = rest.strip_prefix('\n').unwrap_or(rest);
                continue;
            }
            let escape = &raw[at + 1..];
            let first = escape.chars().next()?;
            raw = &escape[first.len_utf8()..];
            let code = match first {
                '\r' | '\n' | '\u{2028}' | '\u{2029}' => {
                    raw = escape.strip_prefix("\r\n").unwrap_or(raw);
                    continue;
                }
                'b' => 8,
                't' => 9,
                'n' => 10,
                'v' => 11,
                'f' => 12,
                'r' => 13,
                'x' => Some(digits(&mut raw, 16, 2)).filter(|&(_, count)| count == 2)?.0,
                'u' => paired_code_point(&mut raw)?,
                '0' if !raw.starts_with(|next: char| next.is_ascii_digit()) => 0,
                '0'..='7' => {
                    (raw, has_octal) = (escape, true);
                    digits(&mut raw, 8, if first < '4' { 3 } else { 2 }).0
                }
                other => {
                    has_octal |= other.is_ascii_digit();
                    other.into()
                }
            };
            value.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
        }
        value.push_str(raw);
        Some((value.into_bump_str(), has_octal))
    }

    /// The name or the private name at `span`.
    pub fn unescaped(&mut self, span: Span) -> &'a str {
        let text = self.source(span);
        if !text.contains('\\') {
            return text;
        }
        let (mut name, mut rest) = (String::new_in(self.arena), text);
        while let Some((before, after)) = rest.split_once("\\u") {
            name.push_str(before);
            rest = after;
            let is_first = matches!(name.as_str(), "" | "#");
            let fits = |&own: &char| match own {
                '$' | '_' => true,
                '\u{200C}' | '\u{200D}' => !is_first,
                _ if is_first => is_id_start(own),
                _ => is_id_continue(own),
            };
            match code_point(&mut rest).and_then(char::from_u32).filter(fits) {
                Some(own) => name.push(own),
                None => self.note(span, "this name has an escape for what it cannot contain"),
            }
        }
        name.push_str(rest);
        name.into_bump_str()
    }

    /// A variable or a label that has escapes, or is a keyword elsewhere.
    pub fn rare_name(&mut self, span: Span) -> &'a str {
        let name = self.unescaped(span);
        match name {
            "implements" | "interface" | "let" | "package" | "private" | "protected" | "public"
            | "static" | "yield" => self.note_if_strict(span, "strict code reserves this word"),
            "await" => self.pending.in_module.push((span, "a module reserves this word")),
            _ if is_reserved(name) => self.note(span, "this word is reserved, also with escapes"),
            _ => {}
        }
        name
    }
}
