//! Parses the alternatives of a rule and their symbols. The two are mutually recursive, because in
//! Menhir a symbol's argument may be an anonymous rule.

use super::format::Format;
use super::parser::Parser;
use super::scan::Kind;
use super::tree::{Alternative, Annotations, Call, Element, ElementKind, Spelling, Template, Word};
use crate::log::Fault;
use crate::source::Places;
use std::ops::Range;
use std::rc::Rc;

/// The limit on the nesting of arguments, which are parsed and expanded by recursion.
pub const MAX_NESTING: usize = 40;

impl Parser<'_> {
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
                // Only Menhir lets an alternative share the action of the next.
                self.file.is_menhirs |= action_of(&alternative.elements).is_some()
                    && alternatives.last().is_some_and(|last| action_of(&last.elements).is_none());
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

    /// `opening` is the `:` or `|` before the alternative. Messages point there if the alternative is
    /// empty.
    fn alternative(
        &mut self,
        rule: Word,
        opening: Range<usize>,
    ) -> Result<Alternative<Call>, Fault> {
        let (mut elements, mut precedence, mut empty) = (Vec::new(), None, None);
        let mut extent: Option<Range<usize>> = None;
        let mut annotations = Annotations::default();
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
                    self.note_menhir();
                    elements
                        .push(Element { kind: ElementKind::Action(self.advance()), label: None });
                }
                kind @ (Kind::Code | Kind::Predicate) => {
                    if kind == &Kind::Predicate {
                        let note = "no code runs while readings are open, so none can rule one out";
                        self.lacking(range.start..range.start + 2, "a predicate `%?{…}`", note);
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
                    "dprec" | "merge" | "expect" | "expect-rr" => {
                        self.annotation(name, &mut annotations)?
                    }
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
        if annotations != Annotations::default() {
            self.file.annotations.insert(origin.0, annotations);
        }
        Ok(Alternative { rule, elements, precedence, origin })
    }

    fn annotation(&mut self, name: &str, into: &mut Annotations) -> Result<(), Fault> {
        let range = self.advance();
        if !matches!(self.peek(0), Kind::Number(_) | Kind::Tag) {
            return Err(self.unexpected(&format!("the argument of `%{name}`")));
        }
        let (argument, end) = (self.peek(0), self.advance().end);
        match (name, argument) {
            ("dprec", &Kind::Number(number)) => into.dprec = Some((number, self.log.place(range))),
            ("dprec", _) => self.lacking(range, "this `%dprec`", "its argument must be a number"),
            ("merge", _) => {
                into.merge = Some(range.start..end);
                let note =
                    "only one reading's actions run, so two that tie are an error in the input";
                self.lacking(range, "`%merge`", note);
            }
            _ => {}
        }
        Ok(())
    }

    /// Skips Menhir's `name =`, `~ =` or `(a, b) =`. Returns the name if the binding has the first
    /// form.
    pub(super) fn binding(&mut self) -> Option<String> {
        let in_tuple = |&ahead: &usize| {
            matches!(self.peek(ahead), Kind::Symbol(_) | Kind::Punctuation(b',' | b'~'))
        };
        let (length, name) = match self.peek(0) {
            _ if self.format != Format::Ocamlyacc => return None,
            Kind::Symbol(Spelling::Name(name)) => (1, Some(name.clone())),
            Kind::Punctuation(b'~') => (1, None),
            Kind::Punctuation(b'(') => (2 + (1..).take_while(in_tuple).count(), None),
            _ => return None,
        };
        if self.peek(length) != &Kind::Punctuation(b'=') {
            return None;
        }
        self.file.is_menhirs = true;
        for _ in 0..=length {
            self.advance();
        }
        name
    }

    /// A symbol, with any arguments and any `?`, `*` or `+`.
    pub(super) fn call(&mut self) -> Result<Call, Fault> {
        let mut call = Call { head: self.expect_word("a symbol")?, arguments: Vec::new() };
        let outside = self.nesting;
        if self.peek(0) == &Kind::Punctuation(b'(') {
            self.descend()?;
            while call.arguments.is_empty() || self.eat(b',') {
                call.arguments.push(self.argument()?);
            }
            if !self.eat(b')') {
                return Err(self.unexpected("`,` or `)`"));
            }
        }
        while let Kind::Punctuation(mark @ (b'?' | b'*' | b'+')) = self.peek(0) {
            self.descend()?;
            let name = match mark {
                b'?' => "option",
                b'*' => "list",
                _ => "nonempty_list",
            };
            let head = Word { spelling: Spelling::Name(name.into()), origin: call.head.origin };
            call = Call { head, arguments: vec![call] };
        }
        self.nesting = outside;
        Ok(call)
    }

    fn descend(&mut self) -> Result<(), Fault> {
        let range = self.advance();
        self.file.is_menhirs = true;
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(Fault::new(
                range,
                format!("this nests deeper than the limit of {MAX_NESTING}"),
            ));
        }
        Ok(())
    }

    /// Parses an argument. If it is more than one symbol, it becomes an anonymous inline rule, which
    /// takes parameters from the enclosing rule.
    fn argument(&mut self) -> Result<Call, Fault> {
        let opening = self.range();
        let origin = self.log.place(opening.clone());
        let mut name = Word { spelling: Spelling::Name(String::new()), origin };
        let mut alternatives = self.alternatives(&name, opening)?;
        if let [only] = &mut alternatives[..]
            && let [element] = &mut only.elements[..]
            && let ElementKind::Symbol(call) = &mut element.kind
        {
            return Ok(Call {
                head: call.head.clone(),
                arguments: std::mem::take(&mut call.arguments),
            });
        }
        self.anonymous += 1;
        name.spelling = Spelling::Name(format!("anonymous@{}", self.anonymous));
        let pass_on = |parameter: &Spelling| Call {
            head: Word { spelling: parameter.clone(), origin: name.origin },
            arguments: Vec::new(),
        };
        // The new rule takes only the parameters that it uses. So uses of the enclosing rule that
        // differ only in the other parameters can share the rules made from it.
        let calls = || {
            alternatives.iter().flat_map(|a| &a.elements).filter_map(|e| match &e.kind {
                ElementKind::Symbol(call) => Some(call),
                ElementKind::Action(_) => None,
            })
        };
        let used = self.parameters.iter().filter(|name| calls().any(|call| mentions(call, name)));
        let parameters: Rc<[Spelling]> = used.cloned().collect();
        let call = Call { head: name.clone(), arguments: parameters.iter().map(pass_on).collect() };
        self.file.templates.push(Template { name, parameters, inline: true, alternatives });
        Ok(call)
    }
}

fn mentions(call: &Call, name: &Spelling) -> bool {
    call.head.spelling == *name || call.arguments.iter().any(|argument| mentions(argument, name))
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
