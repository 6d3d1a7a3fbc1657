//! The lexer's callbacks: numerals, strings and comments. Lua's source is bytes, in no encoding.

use super::syntax::Token;
use super::tree::Number;
use std::fmt;

type Lexer<'src> = logos::Lexer<'src, Token<'src>>;

#[derive(Clone, Default, PartialEq)]
pub enum LexError {
    #[default]
    Character,
    Number,
    Escape,
    UnfinishedString,
    UnfinishedComment,
}

/// A report takes the words for a lexer's error from its `Debug`.
impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Character => "unexpected character",
            Self::Number => "malformed number",
            Self::Escape => "invalid escape sequence in this string",
            Self::UnfinishedString => "unfinished string",
            Self::UnfinishedComment => "unfinished long comment",
        })
    }
}

pub fn name<'src>(lexer: &Lexer<'src>) -> Option<&'src str> {
    str::from_utf8(lexer.slice()).ok()
}

/// Makes one error of all the bytes of a character.
pub fn not_ascii(_: &Lexer<'_>) -> Result<(), LexError> {
    Err(LexError::Character)
}

/// An integer that does not fit is a float.
pub fn decimal(lexer: &Lexer<'_>) -> Result<Number, LexError> {
    let text = String::from_utf8_lossy(lexer.slice());
    let number = text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float));
    number.map_err(|_| LexError::Number)
}

/// An integer that does not fit wraps around.
pub fn hexadecimal(lexer: &Lexer<'_>) -> Result<Number, LexError> {
    let (written, digit) = (&lexer.slice()[2..], |&byte: &u8| char::from(byte).to_digit(16));
    let integer = written.iter().try_fold(0, |n, byte| Some(n << 4 | i64::from(digit(byte)?)));
    if let Some(integer) = integer.filter(|_| !written.is_empty()) {
        return Ok(Number::Integer(integer));
    }
    let text = String::from_utf8_lossy(written);
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(16));
    let digits = digits.collect::<Option<Vec<_>>>().filter(|digits| !digits.is_empty());
    let digits = digits.ok_or(LexError::Number)?.into_iter();
    if !exponent.trim_start_matches(['+', '-']).bytes().all(|b| b.is_ascii_digit()) {
        return Err(LexError::Number);
    }
    let exponent: f64 = exponent.parse().map_err(|_| LexError::Number)?;
    let mantissa = digits.fold(0.0, |n, digit| n * 16.0 + f64::from(digit));
    Ok(Number::Float(mantissa * (exponent - 4.0 * fraction.len() as f64).exp2()))
}

/// Starts after the `--`.
pub fn comment(lexer: &mut Lexer<'_>) -> Result<(), LexError> {
    let rest = lexer.remainder();
    let level = rest.iter().skip(1).take_while(|&&byte| byte == b'=').count();
    if rest.first() == Some(&b'[') && rest.get(level + 1) == Some(&b'[') {
        lexer.bump(level + 2);
        return long_bracket(lexer, level).map(drop).ok_or(LexError::UnfinishedComment);
    }
    lexer.bump(rest.iter().take_while(|byte| !b"\r\n".contains(byte)).count());
    Ok(())
}

/// Starts after the opening bracket. A line break is `\n` however it is written, and is dropped
/// if it comes first.
pub fn long_string(lexer: &mut Lexer<'_>) -> Result<Vec<u8>, LexError> {
    let mut rest =
        long_bracket(lexer, lexer.slice().len() - 2).ok_or(LexError::UnfinishedString)?;
    let mut bytes = Vec::new();
    line_break(&mut rest);
    while !rest.is_empty() {
        bytes.extend(if line_break(&mut rest) { Some(&b'\n') } else { rest.split_off_first() });
    }
    Ok(bytes)
}

/// Takes all up to and with the closing bracket, and gives what came before that.
fn long_bracket<'src>(lexer: &mut Lexer<'src>, level: usize) -> Option<&'src [u8]> {
    let (rest, close) = (lexer.remainder(), format!("]{}]", "=".repeat(level)));
    let length = rest.windows(close.len()).position(|window| window == close.as_bytes());
    lexer.bump(length.map_or(rest.len(), |length| length + close.len()));
    Some(&rest[..length?])
}

fn line_break(rest: &mut &[u8]) -> bool {
    let ([b'\r', b'\n', after @ ..] | [b'\n', b'\r', after @ ..] | [b'\r' | b'\n', after @ ..]) =
        *rest
    else {
        return false;
    };
    *rest = after;
    true
}

/// Starts after the opening quote. It takes the whole string also if that has a wrong escape.
pub fn short_string(lexer: &mut Lexer<'_>) -> Result<Vec<u8>, LexError> {
    let (quote, mut rest) = (lexer.slice()[0], lexer.remainder());
    let (mut bytes, mut sound) = (Vec::new(), true);
    let outcome = loop {
        let is_special = |&byte: &u8| byte == quote || matches!(byte, b'\\' | b'\r' | b'\n');
        let (plain, after) = rest.split_at(rest.iter().position(is_special).unwrap_or(rest.len()));
        bytes.extend_from_slice(plain);
        rest = after;
        match rest.split_first() {
            None | Some((b'\r' | b'\n', _)) => break Err(LexError::UnfinishedString),
            Some((&byte, after)) => {
                rest = after;
                match byte {
                    b'\\' => sound &= escape(&mut rest, &mut bytes).is_some(),
                    _ if sound => break Ok(bytes),
                    _ => break Err(LexError::Escape),
                }
            }
        }
    };
    lexer.bump(lexer.remainder().len() - rest.len());
    outcome
}

/// Starts after the backslash.
fn escape(rest: &mut &[u8], bytes: &mut Vec<u8>) -> Option<()> {
    if line_break(rest) {
        bytes.push(b'\n');
        return Some(());
    } else if rest.first()?.is_ascii_digit() {
        bytes.push(u8::try_from(digits(rest, 10, 1..=3)?).ok()?);
        return Some(());
    }
    match *rest.split_off_first()? {
        b'x' => bytes.push(u8::try_from(digits(rest, 16, 2..=2)?).ok()?),
        b'u' => {
            *rest = rest.strip_prefix(b"{")?;
            let code = digits(rest, 16, 1..=usize::MAX).filter(|&code| code < 1 << 31)?;
            *rest = rest.strip_prefix(b"}")?;
            encode(code, bytes);
        }
        b'z' => {
            while let [b' ' | b'\t'..=b'\r', after @ ..] = *rest {
                *rest = after;
            }
        }
        letter => {
            let index = br#"abfnrtv\"'"#.iter().position(|&known| known == letter)?;
            bytes.push(b"\x07\x08\x0C\n\r\t\x0B\\\"'"[index]);
        }
    }
    Some(())
}

fn digits(rest: &mut &[u8], radix: u32, count: std::ops::RangeInclusive<usize>) -> Option<u32> {
    let length =
        rest.iter().take(*count.end()).take_while(|&&b| char::from(b).is_digit(radix)).count();
    let text = str::from_utf8(rest.split_off(..length)?).ok()?;
    u32::from_str_radix(text, radix).ok().filter(|_| count.contains(&length))
}

/// UTF-8 as it first was, with surrogates and up to six bytes.
fn encode(code: u32, bytes: &mut Vec<u8>) {
    if code < 0x80 {
        return bytes.push(code as u8);
    }
    let following = (code.ilog2() - 1) / 5;
    bytes.push(!(0x7F >> following) | (code >> (6 * following)) as u8);
    bytes.extend((0..following).rev().map(|place| 0x80 | (code >> (6 * place)) as u8 & 0x3F));
}
