//! Takes the tokens of a yacc file; gives its [`File`], or the first syntax error.

use super::scan::{Kind, Token};
use super::tree::{Alternative, Call, Element, ElementKind, File, Word};
use super::{Fault, Format, Log, Spelling};
use crate::source::Places;
use lr_core::diagnostic::Origin;
use std::ops::Range;
use std::rc::Rc;

pub(super) struct Parser<'a> {
    pub text: &'a str,
    tokens: &'a [Token],
    position: usize,
    pub format: Format,
    pub log: &'a mut Log,
    pub file: File,
    /// Those of the rule that is being read, and the depth within its arguments.
    pub parameters: Rc<[Spelling]>,
    pub nesting: usize,
    /// How many of Menhir's anonymous rules there have been.
    pub anonymous: usize,
}

pub fn file(text: &str, tokens: &[Token], format: Format, log: &mut Log) -> Result<File, Fault> {
    let (file, parameters) = (File::default(), Rc::default());
    let mut parser = Parser {
        text,
        tokens,
        position: 0,
        format,
        log,
        file,
        parameters,
        nesting: 0,
        anonymous: 0,
    };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.file)
}

impl<'a> Parser<'a> {
    fn declarations(&mut self) -> Result<(), Fault> {
        loop {
            match self.peek(0) {
                Kind::Separator => break,
                Kind::Prologue | Kind::Punctuation(b';') => self.position += 1,
                Kind::Directive(name) => self.directive(name)?,
                Kind::End => return Err(self.unexpected("`%%` and rules")),
                _ if self.at_rule() => {
                    let fault = Fault::new(self.range(), "this rule stands among the declarations");
                    return Err(fault.help("put a line `%%` before the first rule"));
                }
                _ => return Err(self.unexpected("a directive or `%%`")),
            }
        }
        self.log.places[Origin::GRAMMAR] = self.advance();
        Ok(())
    }

    fn rules(&mut self) -> Result<(), Fault> {
        loop {
            match self.peek(0) {
                Kind::End if !self.file.alternatives.is_empty() => return Ok(()),
                Kind::Prologue | Kind::Punctuation(b';') => self.position += 1,
                _ if self.at_menhir_rule() => self.menhir_rule()?,
                Kind::Directive(name) => self.directive(name)?,
                Kind::Symbol(Spelling::Name(_)) => self.rule()?,
                _ => return Err(self.unexpected("a rule")),
            }
        }
    }

    fn rule(&mut self) -> Result<(), Fault> {
        let rule = self.expect_word("a rule")?;
        self.label();
        let colon = self.range();
        if !self.eat(b':') {
            return Err(self.unexpected("`:` after the rule's name"));
        }
        let alternatives = self.alternatives(&rule, colon)?;
        self.file.alternatives.extend(alternatives);
        Ok(())
    }

    pub fn alternatives(
        &mut self,
        rule: &Word,
        mut opening: Range<usize>,
    ) -> Result<Vec<Alternative<Call>>, Fault> {
        // ocamlyacc lets a bar stand before the first alternative. In yacc it follows an empty one.
        if self.format == Format::Ocamlyacc && self.peek(0) == &Kind::Punctuation(b'|') {
            opening = self.advance();
        }
        let mut alternatives: Vec<Alternative<Call>> = Vec::new();
        loop {
            let alternative = self.alternative(rule.clone(), opening)?;
            if self.format == Format::Ocamlyacc {
                share_action(&alternative, &mut alternatives, &self.log.places);
            }
            alternatives.push(alternative);
            while self.eat(b';') {}
            if self.peek(0) != &Kind::Punctuation(b'|') {
                return Ok(alternatives);
            }
            opening = self.advance();
        }
    }

    /// `opening` is the `:` or `|` before it, which stands for an alternative that is empty.
    fn alternative(
        &mut self,
        rule: Word,
        opening: Range<usize>,
    ) -> Result<Alternative<Call>, Fault> {
        let (mut elements, mut precedence, mut empty) = (Vec::new(), None, None);
        let mut extent: Option<Range<usize>> = None;
        let is_ocaml = self.format == Format::Ocamlyacc;
        while !self.at_rule() {
            let range = self.range();
            let binding = self.binding();
            match self.peek(0) {
                Kind::Symbol(_) if is_ocaml && action_of(&elements).is_some() => {
                    return Err(self.unexpected("`|`, `;` or a rule after the action"));
                }
                Kind::Symbol(_) => {
                    let call = self.call()?;
                    let end = self.tokens[self.position - 1].range.end;
                    extent = Some(extent.map_or(range.start, |extent| extent.start)..end);
                    let label = self.label().or(binding);
                    elements.push(Element { kind: ElementKind::Symbol(call), label });
                    // Menhir lets a semicolon follow a symbol.
                    while is_ocaml && self.eat(b';') {}
                }
                // Menhir's action `<Constructor>`.
                Kind::Tag if is_ocaml => {
                    elements
                        .push(Element { kind: ElementKind::Action(self.advance()), label: None });
                }
                kind @ (Kind::Code | Kind::Predicate) => {
                    if kind == &Kind::Predicate {
                        self.lacking(range.start..range.start + 2, "a predicate `%?{…}`");
                    }
                    self.position += 1;
                    let label = self.label();
                    elements.push(Element { kind: ElementKind::Action(range), label });
                }
                // The type of a mid-rule action, and the `=` that early yaccs put before actions.
                Kind::Tag | Kind::Punctuation(b'=') if self.peek(1) == &Kind::Code => {
                    self.position += 1;
                }
                Kind::Directive(name) => match name.as_str() {
                    "prec" if precedence.is_some() => {
                        return Err(Fault::new(range, "this alternative has two `%prec`"));
                    }
                    "prec" => {
                        self.position += 1;
                        precedence = Some(self.expect_word("a token after `%prec`")?);
                    }
                    "empty" => empty = Some(self.advance()),
                    "dprec" | "merge" | "expect" | "expect-rr" => self.annotation(name)?,
                    _ => break,
                },
                Kind::Punctuation(b'|' | b';') | Kind::End => break,
                Kind::Punctuation(b',' | b')') if self.nesting > 0 => break,
                _ => return Err(self.unexpected("a symbol, an action, `|` or `;`")),
            }
        }
        if let (Some(empty), Some(_)) = (&empty, &extent) {
            return Err(Fault::new(empty.clone(), "`%empty` in an alternative that has symbols"));
        }
        let origin = self.log.place(extent.or(empty).unwrap_or(opening));
        Ok(Alternative { rule, elements, precedence, origin })
    }

    /// What a GLR grammar says of one alternative.
    fn annotation(&mut self, name: &str) -> Result<(), Fault> {
        let range = self.advance();
        if !matches!(self.peek(0), Kind::Number(_) | Kind::Tag) {
            return Err(self.unexpected(&format!("the argument of `%{name}`")));
        }
        self.position += 1;
        if matches!(name, "dprec" | "merge") {
            self.lacking(range, &format!("`%{name}`"));
        }
        Ok(())
    }

    fn label(&mut self) -> Option<String> {
        let Kind::Label(label) = self.peek(0) else { return None };
        self.position += 1;
        Some(label.clone())
    }

    /// A rule needs no closing `;`, so only its colon tells that the next has begun.
    pub fn at_rule(&self) -> bool {
        let colon = 1 + usize::from(matches!(self.peek(1), Kind::Label(_)));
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

    /// Passes a token, though never the end, and gives its place.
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
            Kind::Tag => "a type".to_owned(),
            Kind::Symbol(spelling) => format!("`{spelling}`"),
            _ => format!("`{}`", &self.text[range.clone()]),
        };
        Fault::new(range, format!("expected {expected}, found {found}"))
    }
}

fn action_of(elements: &[Element<Call>]) -> Option<&Range<usize>> {
    match &elements.last()?.kind {
        ElementKind::Action(code) => Some(code),
        ElementKind::Symbol(_) => None,
    }
}

/// In Menhir's `A | B { action } %prec P`, the `%prec` is for both alternatives.
fn share_action(last: &Alternative<Call>, earlier: &mut [Alternative<Call>], places: &Places) {
    let (Some(code), Some(level)) = (action_of(&last.elements), &last.precedence) else { return };
    if places[level.origin].start >= code.end {
        for alternative in earlier.iter_mut().rev().take_while(|a| action_of(&a.elements).is_none())
        {
            alternative.precedence.get_or_insert_with(|| level.clone());
        }
    }
}
