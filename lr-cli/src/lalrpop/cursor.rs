//! A place among the tokens, and the comments that have not been given to anything yet.

use super::scan::{Kind, Scanned, Token};
use super::tree::{Comments, Place};
use crate::log::Fault;

pub struct Cursor<'a> {
    pub text: &'a str,
    scanned: Scanned,
    at: usize,
    next_comment: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, scanned: Scanned) -> Self {
        Self { text, scanned, at: 0, next_comment: 0 }
    }

    pub fn token(&self) -> &Token {
        &self.scanned.tokens[self.at]
    }

    pub fn place(&self) -> Place {
        self.token().place.clone()
    }

    pub fn peek(&self, ahead: usize) -> &'a str {
        self.scanned.tokens.get(self.at + ahead).map_or("", |token| &self.text[token.place.clone()])
    }

    pub fn is(&self, text: &str) -> bool {
        self.peek(0) == text
    }

    pub fn is_done(&self) -> bool {
        self.token().kind == Kind::End
    }

    pub fn take(&mut self) -> &'a str {
        let text = self.peek(0);
        self.at += usize::from(!self.is_done());
        text
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.is(text);
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Fault> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn expected(&self, what: &str) -> Fault {
        let found = match self.token().kind {
            Kind::End => "the end of the file".to_owned(),
            _ => format!(
                "`{}`",
                String::from_iter(self.peek(0).chars().take_while(|&c| c != '\n').take(40))
            ),
        };
        Fault::new(self.place(), format!("expected {what}, found {found}"))
    }

    pub fn word(&mut self, what: &str) -> Result<String, Fault> {
        let is_name = self.token().kind == Kind::Word
            && !self.peek(0).starts_with(char::is_numeric)
            && !matches!(self.peek(0), "use" | "if" | "mut" | "pub" | "match" | "else" | "extern");
        if is_name { Ok(self.take().to_owned()) } else { Err(self.expected(what)) }
    }

    pub fn literal(&mut self) -> Result<String, Fault> {
        let Kind::Literal(text) = self.token().kind.clone() else {
            return Err(self.expected("a string"));
        };
        self.take();
        Ok(text)
    }

    /// Where the token before this one ends.
    pub fn end(&self) -> usize {
        self.at.checked_sub(1).map_or(0, |last| self.scanned.tokens[last].place.end)
    }

    /// What stands between the token before and this one.
    pub fn gap(&self) -> &'a str {
        &self.text[self.end().min(self.place().start)..self.place().start]
    }

    /// The text on one line, up to one of `stops` outside all brackets, or to the `#` of a symbol.
    pub fn text_until(&mut self, stops: &[&str]) -> String {
        let (mut text, mut depth) = (String::new(), 0_usize);
        while !self.is_done() && !self.is(";") && !self.is("#") {
            match self.peek(0) {
                stop if depth == 0 && stops.contains(&stop) => break,
                "=>" | "=>?" | "{" | "}" => break,
                "(" | "[" | "<" => depth += 1,
                ")" | "]" | ">" => depth = depth.saturating_sub(1),
                _ => {}
            }
            let is_tight =
                text.is_empty() || text.ends_with(['(', '<']) || matches!(self.peek(0), ")" | ">");
            if !self.gap().is_empty() && !is_tight {
                text.push(' ');
            }
            text += self.take();
        }
        text
    }

    /// Items with commas between them and perhaps after the last, and then `closer`.
    pub fn list<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut items = Vec::new();
        while !self.eat(closer) {
            items.push(item(self)?);
            if !self.eat(",") && !self.is(closer) {
                return Err(self.expected(&format!("`,` or `{closer}`")));
            }
        }
        Ok(items)
    }

    fn comment_before(&mut self, offset: usize) -> Option<Place> {
        let place = self.scanned.comments.get(self.next_comment).filter(|c| c.start < offset)?;
        self.next_comment += 1;
        Some(place.clone())
    }

    /// The comments before this token, with the empty lines among them.
    pub fn comments_above(&mut self) -> Vec<String> {
        let (text, start, mut lines) = (self.text, self.place().start, Vec::new());
        let follows_empty_line = |offset: usize| {
            let end = text[..offset].trim_end().len();
            end > 0 && text[end..offset].matches('\n').count() > 1
        };
        while let Some(comment) = self.comment_before(start) {
            lines.extend(follows_empty_line(comment.start).then(String::new));
            lines.push(text[comment].trim_end().to_owned());
        }
        lines.extend(follows_empty_line(start).then(String::new));
        lines
    }

    /// Completes the comments of what was just read, with those within it and the one after it.
    pub fn comments(&mut self, mut above: Vec<String>) -> Comments {
        while let Some(comment) = self.comment_before(self.end()) {
            above.push(self.text[comment].trim_end().to_owned());
        }
        let line_end = self.gap().find('\n').map(|length| self.end() + length);
        let beside = line_end.and_then(|offset| self.comment_before(offset));
        Comments { above, beside: beside.map(|place| self.text[place].trim_end().to_owned()) }
    }
}
