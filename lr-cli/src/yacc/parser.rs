//! The state of the `parse` stage: the position in the tokens, and the part of the file read so far.

use super::format::Format;
use super::scan::{Kind, Token};
use super::tree::{File, Spelling, Word};
use crate::log::{Fault, Log};
use lr_core::diagnostic::Diagnostic;
use std::ops::Range;
use std::rc::Rc;

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    pub position: usize,
    pub format: Format,
    pub log: &'a mut Log,
    pub file: File,
    /// The parameters of the rule that is being read. `nesting` is the current depth within arguments.
    pub parameters: Rc<[Spelling]>,
    pub nesting: usize,
    /// How many of Menhir's anonymous rules there have been.
    pub anonymous: usize,
}

impl<'a> Parser<'a> {
    /// Warns that `what`, a feature of Bison's GLR parser, is ignored.
    pub(super) fn lacking(&mut self, range: Range<usize>, what: &str, note: &str) {
        self.warn(range, format!("{what} is not supported, and is ignored"), note);
    }

    pub fn warn(&mut self, range: Range<usize>, message: String, note: &str) {
        let origin = self.log.place(range);
        self.log.report(Diagnostic::warning(origin, message).note(note));
    }

    /// Whether `%inline`, `%public`, `let name` or `name(parameters):` comes next.
    pub(super) fn at_menhir_rule(&self) -> bool {
        self.format == Format::Ocamlyacc
            && match (self.peek(0), self.peek(1)) {
                (Kind::Directive(name), _) => name == "inline" || name == "public",
                (Kind::Symbol(Spelling::Name(name)), Kind::Symbol(_)) => name == "let",
                (Kind::Symbol(_), Kind::Punctuation(b'(')) => {
                    let inside = |&ahead: &usize| {
                        matches!(self.peek(ahead), Kind::Symbol(_) | Kind::Punctuation(b','))
                    };
                    let close = 2 + (2..).take_while(inside).count();
                    self.peek(close + 1) == &Kind::Punctuation(b':')
                }
                _ => false,
            }
    }

    /// Records that a `.mly` file has just used syntax that Menhir has and ocamlyacc lacks.
    pub fn note_menhir(&mut self) {
        self.file.is_menhirs |= self.format == Format::Ocamlyacc;
    }

    pub fn label(&mut self) -> Option<String> {
        let Kind::Label(label) = self.peek(0) else { return None };
        self.position += 1;
        Some(label.clone())
    }

    /// Whether a new rule starts here. A rule needs no closing `;`, so only the colon after a name
    /// shows that the next rule has begun.
    pub fn at_rule(&self) -> bool {
        let colon = 1 + usize::from(matches!(self.peek(1), Kind::Label(_) | Kind::RuleType));
        matches!(self.peek(0), Kind::Symbol(Spelling::Name(_)))
            && self.peek(colon) == &Kind::Punctuation(b':')
            || self.at_menhir_rule()
    }

    pub fn word(&mut self) -> Option<Word> {
        let Kind::Symbol(spelling) = self.peek(0) else { return None };
        let range = self.advance();
        Some(Word { spelling: spelling.clone(), origin: self.log.place(range) })
    }

    pub fn expect_word(&mut self, expected: &str) -> Result<Word, Fault> {
        self.word().ok_or_else(|| self.unexpected(expected))
    }

    pub fn peek(&self, ahead: usize) -> &'a Kind {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)].kind
    }

    pub fn range(&self) -> Range<usize> {
        self.tokens[self.position].range.clone()
    }

    /// Returns the current token's range and moves to the next token. At the end it stays where it is.
    pub fn advance(&mut self) -> Range<usize> {
        let range = self.range();
        self.position += usize::from(self.peek(0) != &Kind::End);
        range
    }

    pub fn eat(&mut self, punctuation: u8) -> bool {
        let found = self.peek(0) == &Kind::Punctuation(punctuation);
        self.position += usize::from(found);
        found
    }

    pub fn unexpected(&self, expected: &str) -> Fault {
        let mut range = self.range();
        let found = match self.peek(0) {
            Kind::End => "the end of the grammar".to_owned(),
            Kind::Code | Kind::Predicate | Kind::Prologue => {
                range.end = range.start + 1;
                "a block of code".to_owned()
            }
            Kind::Tag | Kind::RuleType => "a type".to_owned(),
            Kind::Symbol(spelling) => format!("`{spelling}`"),
            _ => format!("`{}`", &self.text[range.clone()]),
        };
        Fault::new(range, format!("expected {expected}, found {found}"))
    }
}
