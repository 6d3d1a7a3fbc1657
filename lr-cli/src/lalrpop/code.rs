//! Cuts Rust text into words, literals, comments and punctuation, so that it can be searched and
//! edited with its layout kept.

use super::tree::Place;
use crate::log::Fault;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Also a number.
    Word,
    Lifetime,
    Character,
    String,
    RawString,
    Comment,
    Punctuation,
}

#[derive(Clone)]
pub struct Piece {
    pub kind: Kind,
    pub place: Place,
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn word_length(text: &str) -> usize {
    text.find(|c| !is_in_word(c)).unwrap_or(text.len())
}

/// The first piece from `from` on, or `None` if only space is left.
pub fn next_piece(text: &str, from: usize) -> Result<Option<Piece>, Fault> {
    let rest = text[from..].trim_start();
    let start = text.len() - rest.len();
    let Some(first) = rest.chars().next() else { return Ok(None) };
    let unclosed = |what: &str| Fault::new(start..start + 1, format!("this {what} is not closed"));
    let (kind, length) = match first {
        '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
        '/' if rest.starts_with("/*") => {
            (Kind::Comment, comment_length(rest).ok_or_else(|| unclosed("comment"))?)
        }
        '"' => (Kind::String, quoted_length(rest, b'"').ok_or_else(|| unclosed("string"))?),
        '\'' => match word_length(&rest[1..]) {
            name @ 1.. if !rest[1 + name..].starts_with('\'') => (Kind::Lifetime, 1 + name),
            _ => (Kind::Character, quoted_length(rest, b'\'').ok_or_else(|| unclosed("quote"))?),
        },
        _ if is_in_word(first) => {
            let (word, after) = rest.split_at(word_length(rest));
            let is_prefix = matches!(word, "r" | "br" | "cr");
            let hashes =
                if is_prefix { after.len() - after.trim_start_matches('#').len() } else { 0 };
            if is_prefix && after[hashes..].starts_with('"') {
                let closer = format!("\"{}", &after[..hashes]);
                let inside = after[hashes + 1..].find(&closer).ok_or_else(|| unclosed("string"))?;
                (Kind::RawString, word.len() + inside + 2 * closer.len())
            } else if word == "r" && hashes == 1 && word_length(&after[1..]) > 0 {
                (Kind::Word, 2 + word_length(&after[1..]))
            } else {
                (Kind::Word, word.len())
            }
        }
        ':' if rest.starts_with("::") => (Kind::Punctuation, 2),
        '-' | '=' if rest[1..].starts_with('>') => (Kind::Punctuation, 2),
        _ => (Kind::Punctuation, first.len_utf8()),
    };
    Ok(Some(Piece { kind, place: start..start + length }))
}

fn quoted_length(text: &str, quote: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        match *text.as_bytes().get(at)? {
            b'\\' => at += 2,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn comment_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

/// An action, a pattern or a type. Its pieces, without the comments, are known by their numbers.
pub struct Code<'a> {
    pub text: &'a str,
    pub pieces: Vec<Piece>,
    /// For a bracket, the other one of its pair. For any other piece, itself.
    partners: Vec<usize>,
}

impl<'a> Code<'a> {
    pub fn new(text: &'a str) -> Self {
        let (mut pieces, mut partners, mut open, mut at) = (Vec::new(), Vec::new(), Vec::new(), 0);
        while let Ok(Some(piece)) = next_piece(text, at) {
            at = piece.place.end;
            if piece.kind == Kind::Comment {
                continue;
            }
            let number = pieces.len();
            partners.push(number);
            match &text[piece.place.clone()] {
                "(" | "[" | "{" => open.push(number),
                ")" | "]" | "}" => partners.swap(open.pop().unwrap_or(number), number),
                _ => {}
            }
            pieces.push(piece);
        }
        Self { text, pieces, partners }
    }

    pub fn count(&self) -> usize {
        self.pieces.len()
    }

    /// Empty past either end.
    pub fn at(&self, number: usize) -> &'a str {
        self.pieces.get(number).map_or("", |piece| &self.text[piece.place.clone()])
    }

    pub fn before(&self, number: usize) -> &'a str {
        self.at(number.wrapping_sub(1))
    }

    pub fn has(&self, number: usize, pieces: &[&str]) -> bool {
        pieces.iter().enumerate().all(|(offset, piece)| self.at(number + offset) == *piece)
    }

    pub fn start(&self, number: usize) -> usize {
        self.pieces[number].place.start
    }

    pub fn end(&self, number: usize) -> usize {
        self.pieces[number].place.end
    }

    pub fn partner(&self, number: usize) -> usize {
        self.partners.get(number).copied().unwrap_or(number)
    }

    /// The piece after this one, or after the brackets that it opens.
    pub fn after(&self, number: usize) -> usize {
        self.partner(number).max(number) + 1
    }

    /// The `,`, `;` or closing bracket that ends the expression which starts here.
    pub fn end_of_expression(&self, mut number: usize) -> usize {
        let mut angles = 0_usize;
        loop {
            match self.at(number) {
                "" | ";" | ")" | "]" | "}" => return number,
                "," if angles == 0 => return number,
                "<" if angles > 0 || self.before(number) == "::" => angles += 1,
                ">" => angles = angles.saturating_sub(1),
                _ => {}
            }
            number = self.after(number);
        }
    }

    pub fn is_block(&self) -> bool {
        self.at(0) == "{" && self.after(0) == self.count()
    }

    /// The names in it, with those that a format string may capture.
    pub fn words(&self) -> Vec<&'a str> {
        let mut words = Vec::new();
        for (number, piece) in self.pieces.iter().enumerate() {
            match piece.kind {
                Kind::Word => words.push(self.at(number)),
                Kind::String | Kind::RawString => {
                    let holes = self.at(number).split('{').skip(1);
                    let holes = holes.filter_map(|rest| rest.split('}').next());
                    words.extend(holes.flat_map(|hole| hole.split(|c| !is_in_word(c))));
                }
                _ => {}
            }
        }
        words
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.words().contains(&word)
    }

    /// The text with these replacements. One that overlaps an earlier one is passed over.
    pub fn edited(&self, mut edits: Vec<(Place, String)>) -> String {
        edits.sort_by_key(|edit| (edit.0.start, edit.0.end));
        let (mut text, mut at) = (String::new(), 0);
        for (place, replacement) in edits {
            if place.start >= at {
                text += &self.text[at..place.start];
                text += &replacement;
                at = place.end;
            }
        }
        text + &self.text[at..]
    }

    /// Whether this piece is a whole type, as a macro's parameter must be, and no part of a path.
    pub fn stands_alone(&self, number: usize) -> bool {
        self.before(number) != "::" && !matches!(self.at(number + 1), "::" | "<")
    }
}

/// A type in which each name that `meaning` knows is replaced.
pub fn substitute(ty: &str, meaning: impl Fn(&str) -> Option<String>) -> String {
    let code = Code::new(ty);
    let names = (0..code.count()).filter(|&number| code.stands_alone(number));
    let edit = |number: usize| Some((code.pieces[number].place.clone(), meaning(code.at(number))?));
    code.edited(names.filter_map(edit).collect())
}
