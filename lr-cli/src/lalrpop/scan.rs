//! Takes the text of a LALRPOP file; gives its tokens and its comments. Rust code is one token.

use super::code::{self, next_piece};
use super::limits::{MAX_TEXT_BYTES, MAX_TOKENS};
use super::tree::Place;
use crate::log::Fault;
use crate::source::COLOUR_CODES;

#[derive(Clone, PartialEq)]
pub enum Kind {
    Word,
    /// A name in backticks.
    Escaped,
    Lifetime,
    Literal(String),
    Regex(String),
    Punctuation,
    /// What follows `=>`, `=>?` or `use`, without the comments around it. It may be empty.
    Code,
    /// `#![…]`.
    ModuleAttribute,
    End,
}

#[derive(Clone)]
pub struct Token {
    pub kind: Kind,
    pub place: Place,
}

#[derive(Default)]
pub struct Scanned {
    /// The last is [`Kind::End`].
    pub tokens: Vec<Token>,
    pub comments: Vec<Place>,
}

const OPERATORS: [&str; 9] = ["=>@L", "=>@R", "=>?", "==", "!=", "~~", "!~", "@L", "@R"];

/// Scans `text` from the offset `from` on.
pub fn tokens(text: &str, from: usize) -> Result<Scanned, Fault> {
    let (mut scanned, mut at) = (Scanned::default(), from);
    while let Some(piece) = next_piece(text, at)? {
        let mut place = piece.place;
        let (written, rest) = (&text[place.clone()], &text[place.start..]);
        let kind = match piece.kind {
            code::Kind::Comment => {
                at = place.end;
                scanned.comments.push(place);
                continue;
            }
            code::Kind::Word => Kind::Word,
            code::Kind::Lifetime => Kind::Lifetime,
            code::Kind::String => Kind::Literal(unescape(text, &place)?),
            code::Kind::RawString if written.starts_with('r') => {
                let quoted = written[1..].trim_matches('#');
                Kind::Regex(quoted[1..quoted.len() - 1].to_owned())
            }
            code::Kind::Character | code::Kind::RawString => {
                let fault = Fault::new(place, "this kind of literal is no terminal in LALRPOP");
                return Err(fault.help("write it like `\"+\"` or `r\"[0-9]+\"`"));
            }
            _ if written == "`" => {
                let unclosed = || Fault::new(place.clone(), "this backtick is not closed");
                place.end += rest[1..].find('`').ok_or_else(unclosed)? + 1;
                Kind::Escaped
            }
            _ if rest.starts_with("#![") => {
                place.end = code_place(text, place.start + 2, true, &mut Vec::new())?.end;
                Kind::ModuleAttribute
            }
            _ if written.starts_with(|c: char| c.is_ascii_punctuation()) => {
                let operator = OPERATORS.iter().find(|operator| rest.starts_with(**operator));
                place.end = place.start + operator.map_or(written.len(), |operator| operator.len());
                Kind::Punctuation
            }
            _ => {
                let fault = Fault::new(place, format!("stray character {written:?}"));
                return Err(if written == "\x1b" { fault.help(COLOUR_CODES) } else { fault });
            }
        };
        if place.len() > MAX_TEXT_BYTES {
            let message = format!("this is longer than the limit of {MAX_TEXT_BYTES} bytes");
            return Err(Fault::new(place, message));
        } else if scanned.tokens.len() >= MAX_TOKENS {
            let message = format!("the file has more than the limit of {MAX_TOKENS} tokens");
            return Err(Fault::new(place, message));
        }
        at = place.end;
        let has_code = matches!(&text[place.clone()], "=>" | "=>?" | "use");
        scanned.tokens.push(Token { kind, place });
        if has_code {
            let place = code_place(text, at, false, &mut scanned.comments)?;
            at = place.end;
            scanned.tokens.push(Token { kind: Kind::Code, place });
        }
    }
    let end = text.trim_end().len().max(from);
    scanned.tokens.push(Token { kind: Kind::End, place: end..end });
    Ok(scanned)
}

/// Code reaches to a `,`, a `;` or a closing bracket that is not its own, or with `one_group` to
/// the end of its first brackets. The comments before it are added to `comments`.
fn code_place(
    text: &str,
    from: usize,
    one_group: bool,
    comments: &mut Vec<Place>,
) -> Result<Place, Fault> {
    let (mut at, mut open, mut found) = (from, Vec::<Place>::new(), None::<Place>);
    while let Some(code::Piece { kind, place }) = next_piece(text, at)? {
        at = place.end;
        match &text[place.clone()] {
            _ if kind == code::Kind::Comment => {
                comments.extend(found.is_none().then_some(place));
                continue;
            }
            "," | ";" | ")" | "]" | "}" if open.is_empty() => break,
            "(" | "[" | "{" => open.push(place.clone()),
            closer @ (")" | "]" | "}") => {
                let opener = open.pop().map_or("", |opener| &text[opener]);
                if !matches!((opener, closer), ("(", ")") | ("[", "]") | ("{", "}")) {
                    return Err(Fault::new(place, format!("this does not close the `{opener}`")));
                }
            }
            _ => {}
        }
        found.get_or_insert(place).end = at;
        if one_group && open.is_empty() {
            break;
        }
    }
    if let Some(opener) = open.pop() {
        return Err(Fault::new(opener, "this bracket is not closed"));
    }
    let place = found.unwrap_or(empty_place(from, comments));
    match text[place.clone()].parse::<proc_macro2::TokenStream>() {
        Ok(_) => Ok(place),
        Err(error) => {
            let start = place.start + error.span().byte_range().start;
            let first = text.get(start..).and_then(|rest| rest.chars().next());
            let place = first.map_or(place, |first| start..start + first.len_utf8());
            Err(Fault::new(place, "this is not Rust"))
        }
    }
}

/// The place of empty code. It lies after the comments that were taken, so none is scanned twice.
fn empty_place(from: usize, comments: &[Place]) -> Place {
    let at = comments.last().map_or(from, |comment| comment.end.max(from));
    at..at
}

fn unescape(text: &str, place: &Place) -> Result<String, Fault> {
    let (mut rest, mut value) = (&text[place.start + 1..place.end - 1], String::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let code = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
        let read = match escape.chars().next() {
            Some(same @ ('\\' | '"' | '\'')) => Some((same, 1)),
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('t') => Some(('\t', 1)),
            Some('0') => Some(('\0', 1)),
            Some('x') => escape.get(1..3).and_then(code).filter(char::is_ascii).zip(Some(3)),
            _ => None,
        };
        let Some((character, length)) = read else {
            let fault = Fault::new(place.clone(), "this string has an escape that LALRPOP lacks");
            return Err(fault.help("a regular expression is a raw string, like `r\"\\d+\"`"));
        };
        value += plain;
        value.push(character);
        rest = &escape[length..];
    }
    Ok(value + rest)
}
