//! Takes a yacc file; gives its tokens up to the second `%%`. The last is always [`Kind::End`].

use super::foreign::{
    attribute_end, c_comment_end, code_end, is_word, ocaml_comment_end, quoted_end, run_end,
    rust_code_end,
};
use super::format::Format;
use super::tree::Spelling;
use crate::log::Fault;
use crate::source::COLOUR_CODES;
use std::collections::HashMap;
use std::ops::Range;

/// Together these bound the memory of the later stages, which copy names. An action is one token.
const MAX_TOKENS: usize = 500_000;
const MAX_NAME_BYTES: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Symbol(Spelling),
    Number(u64),
    /// A directive's name, without the `%`, and with `-` for the `_` of old spellings.
    Directive(String),
    /// `<type>`.
    Tag,
    /// The `-> Type` of a rule in grmtools.
    RuleType,
    /// `[name]`.
    Label(String),
    /// `{…}`.
    Code,
    /// `%?{…}`.
    Predicate,
    /// `%{…%}`.
    Prologue,
    /// The first `%%`.
    Separator,
    Punctuation(u8),
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
    /// Whether the token follows syntax that only Menhir accepts: an attribute or a `(* *)` comment.
    pub after_menhirs: bool,
}

pub fn tokens(text: &str, format: Format) -> Result<Vec<Token>, Fault> {
    let (mut tokens, mut at, mut in_rules) = (Vec::<Token>::new(), 0, false);
    let mut is_grmtools = false;
    loop {
        let mut after_menhirs = false;
        at = skip_blanks(text, at, format, &mut after_menhirs)?;
        if at == text.len() || in_rules && text[at..].starts_with("%%") {
            let end = tokens.last().map_or(0, |last| last.range.end);
            tokens.push(Token { kind: Kind::End, range: end..end, after_menhirs });
            if is_grmtools {
                unify_spellings(&mut tokens);
            }
            return Ok(tokens);
        }
        let (kind, mut end) = match text.as_bytes()[at] {
            b'{' if is_grmtools => (Kind::Code, rust_code_end(text, at)?),
            _ => token(text, at, format)?,
        };
        if let Kind::Directive(name) = &kind
            && format == Format::Bison
        {
            let takes_rust = match name.as_str() {
                "actiontype" | "parse-generics" => true,
                "parse-param" => text[end..].trim_start().starts_with(char::is_alphabetic),
                _ => false,
            };
            if takes_rust {
                end = run_end(text.as_bytes(), end, |byte| byte != b'\n');
            }
            is_grmtools |= takes_rust || name == "grmtools";
        }
        is_grmtools |= kind == Kind::RuleType;
        if tokens.len() == MAX_TOKENS {
            let message = format!("the file is over the limit of {MAX_TOKENS} tokens");
            return Err(Fault::new(at..end, message));
        }
        if matches!(kind, Kind::Symbol(_) | Kind::Label(_)) && end - at > MAX_NAME_BYTES {
            let message = format!("this name is over the limit of {MAX_NAME_BYTES} bytes");
            return Err(Fault::new(at..end, message));
        }
        in_rules |= kind == Kind::Separator;
        tokens.push(Token { kind, range: at..end, after_menhirs });
        at = end;
    }
}

/// grmtools treats `'A'`, `"A"` and a declared `A` as one token. This rewrites them all to the spelling
/// that comes first in the file.
fn unify_spellings(tokens: &mut [Token]) {
    let (mut first, mut declaring) = (HashMap::new(), false);
    for token in tokens {
        match &mut token.kind {
            Kind::Directive(name) => declaring = name == "token",
            Kind::Separator => declaring = false,
            Kind::Symbol(spelling) => {
                let text = match spelling {
                    Spelling::Name(name) if !declaring && !first.contains_key(name) => continue,
                    Spelling::Name(text) | Spelling::String(text) => text.clone(),
                    Spelling::Character(character) => character.to_string(),
                };
                let (known, declared) = first.entry(text).or_insert((spelling.clone(), declaring));
                *declared |= declaring;
                // A bare name that no `%token` declares is a rule.
                if *declared || !matches!(spelling, Spelling::Name(_)) {
                    *spelling = known.clone();
                }
            }
            _ => {}
        }
    }
}

fn skip_blanks(
    text: &str,
    mut at: usize,
    format: Format,
    menhirs: &mut bool,
) -> Result<usize, Fault> {
    let bytes = text.as_bytes();
    loop {
        let blank = |c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}');
        at = text.len() - text[at..].trim_start_matches(blank).len();
        *menhirs |= format == Format::Ocamlyacc
            && ["(*", "[@", "%[@"].iter().any(|mark| text[at..].starts_with(mark));
        at = match &bytes[at..] {
            [b'/', b'*', ..] => c_comment_end(bytes, at)?,
            [b'(', b'*', ..] if format == Format::Ocamlyacc => ocaml_comment_end(bytes, at)?,
            // Old yaccs let commas stand between symbols.
            [b',', ..] if format == Format::Bison => at + 1,
            // Menhir's attributes.
            [b'[', b'@', ..] | [b'%', b'[', b'@', ..] if format == Format::Ocamlyacc => {
                attribute_end(bytes, at)?
            }
            [b'/', b'/', ..]
            | [b'#', b'l', b'i', b'n', b'e', b' ', ..]
            | [b'#', b' ', b'0'..=b'9', ..] => run_end(bytes, at, |byte| byte != b'\n'),
            _ => return Ok(at),
        };
    }
}

fn token(text: &str, at: usize, format: Format) -> Result<(Kind, usize), Fault> {
    let bytes = text.as_bytes();
    let in_name = |byte| is_word(byte) || matches!(byte, b'.' | b'-');
    Ok(match &bytes[at..] {
        [b'%', b'%', ..] => (Kind::Separator, at + 2),
        [b'%', b'{', ..] => (Kind::Prologue, code_end(bytes, at, format)?),
        [b'%', b'?', ..] => {
            let brace = run_end(bytes, at + 2, |byte| byte.is_ascii_whitespace());
            if bytes.get(brace) != Some(&b'{') {
                return Err(Fault::new(at..at + 2, "expected `{` after `%?`"));
            }
            (Kind::Predicate, code_end(bytes, brace, format)?)
        }
        [b'%', letter, ..] if letter.is_ascii_alphabetic() => {
            let end = run_end(bytes, at + 1, in_name);
            (Kind::Directive(text[at + 1..end].replace('_', "-")), end)
        }
        [b'{', ..] => (Kind::Code, code_end(bytes, at, format)?),
        [b'-', b'>', ..] if format == Format::Bison => (Kind::RuleType, rule_type_end(bytes, at)?),
        [b'<', ..] => (Kind::Tag, tag_end(bytes, at)?),
        [b'[', ..] => {
            let close = run_end(bytes, at + 1, |byte| in_name(byte) || byte == b' ');
            if bytes.get(close) != Some(&b']') {
                return Err(Fault::new(at..close, "expected a name and `]` after this `[`"));
            }
            (Kind::Label(text[at + 1..close].trim().to_owned()), close + 1)
        }
        [b'"' | b'\'', ..] => literal(text, at)?,
        // An alias that is marked for translation.
        [b'_', b'(', b'"', ..] => match literal(text, at + 2)? {
            (kind, end) if bytes.get(end) == Some(&b')') => (kind, end + 1),
            _ => return Err(Fault::new(at..at + 2, "this `_(` is never closed")),
        },
        [b'0'..=b'9', ..] => {
            let end = run_end(bytes, at, is_word);
            let digits = text[at..end].to_ascii_lowercase();
            let number = match digits.strip_prefix("0x") {
                Some(digits) => u64::from_str_radix(digits, 16),
                None => digits.parse(),
            };
            let wrong = |_| Fault::new(at..end, "this is neither a name nor a number that fits");
            (Kind::Number(number.map_err(wrong)?), end)
        }
        [byte, ..] if is_word(*byte) || *byte == b'.' => {
            let end = run_end(bytes, at, in_name);
            let end = end - usize::from(bytes[end - 1..].starts_with(b"->"));
            (Kind::Symbol(Spelling::Name(text[at..end].to_owned())), end)
        }
        [byte @ (b':' | b';' | b'|' | b'='), ..] => (Kind::Punctuation(*byte), at + 1),
        [byte @ (b'(' | b')' | b'?' | b'*' | b'+' | b'~' | b','), ..]
            if format == Format::Ocamlyacc =>
        {
            (Kind::Punctuation(*byte), at + 1)
        }
        _ => return Err(stray(text, at)),
    })
}

fn stray(text: &str, at: usize) -> Fault {
    let character = text[at..].chars().next().unwrap_or_default();
    let message = format!("unexpected character `{}`", character.escape_debug());
    let fault = Fault::new(at..at + character.len_utf8(), message);
    match character {
        '#' => fault.help("if the file is meant for a preprocessor, run that first"),
        '‘' | '’' | '“' | '”' => fault.help("write straight quotes: `'` or `\"`"),
        '}' => fault.help("an action before it has one `}` too many"),
        '\0' => fault.help("this does not look like a text file"),
        '\x1b' => fault.help(COLOUR_CODES),
        _ if !character.is_ascii() => fault.help("names are written in ASCII"),
        _ => fault,
    }
}

/// A type runs up to the colon that is not half of a `::`.
fn rule_type_end(bytes: &[u8], start: usize) -> Result<usize, Fault> {
    let mut at = start + 2;
    loop {
        at = run_end(bytes, at, |byte| !b":{|%".contains(&byte));
        match &bytes[at..] {
            [b':', b':', ..] => at += 2,
            [b':', ..] if !bytes[start + 2..at].trim_ascii().is_empty() => return Ok(at),
            _ => return Err(Fault::new(start..start + 2, "expected a type and `:` after `->`")),
        }
    }
}

/// Tags nest, as in `<std::vector<int>>`. The angles of `->`, `[<` and `[>` do not count.
fn tag_end(bytes: &[u8], start: usize) -> Result<usize, Fault> {
    let mut depth = 1_usize;
    for at in start + 1..bytes.len() {
        match (bytes[at - 1], bytes[at]) {
            (b'-' | b'[', _) => {}
            (_, b'<') => depth += 1,
            (_, b'>') if depth == 1 => return Ok(at + 1),
            (_, b'>') => depth -= 1,
            _ => {}
        }
    }
    Err(Fault::new(start..start + 1, "this `<` is never closed"))
}

fn literal(text: &str, start: usize) -> Result<(Kind, usize), Fault> {
    let end = quoted_end(text.as_bytes(), start, false)
        .ok_or_else(|| Fault::new(start..start + 1, "this quote is not closed on its line"))?;
    let value = unescape(&text[start + 1..end - 1])
        .ok_or_else(|| Fault::new(start..end, "this literal has an escape that C does not know"))?;
    let mut characters = value.chars();
    let spelling = match (text.as_bytes()[start], characters.next(), characters.next()) {
        (b'\'', None, _) => return Err(Fault::new(start..end, "this character literal is empty")),
        (b'\'', Some(character), None) => Spelling::Character(character),
        _ => Spelling::String(value),
    };
    Ok((Kind::Symbol(spelling), end))
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut value = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        let (radix, most, digits) = match escape.as_bytes().first()? {
            b'0'..=b'7' => (8, 3, escape),
            b'x' => (16, 8, &escape[1..]),
            b'u' => (16, 4, &escape[1..]),
            b'U' => (16, 8, &escape[1..]),
            letter => {
                let index = b"abfnrtv\\'\"?".iter().position(|known| known == letter)?;
                value.push(char::from(b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[index]));
                rest = &escape[1..];
                continue;
            }
        };
        let length = digits.chars().take(most).take_while(|c| c.is_digit(radix)).count();
        value.push(char::from_u32(u32::from_str_radix(&digits[..length], radix).ok()?)?);
        rest = &digits[length..];
    }
    Some(value + rest)
}
