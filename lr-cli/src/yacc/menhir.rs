//! The syntax that Menhir adds to ocamlyacc's: parameters, `%inline`, bindings, `?`, `*`, `+`,
//! anonymous rules and `let`. [`super::expand`] takes it out again.

use super::parse::Parser;
use super::scan::Kind;
use super::tree::{Call, ElementKind, Template, Word};
use super::{Fault, Format, Spelling};
use std::rc::Rc;

/// Arguments are parsed and expanded by recursion.
const MAX_NESTING: usize = 40;

impl Parser<'_> {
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

    pub(super) fn menhir_rule(&mut self) -> Result<(), Fault> {
        self.file.is_menhirs = true;
        let mut inline = false;
        while let Kind::Directive(name) = self.peek(0)
            && (name == "inline" || name == "public")
        {
            inline |= name == "inline";
            self.advance();
        }
        let mut name = self.expect_word("a rule")?;
        let is_let = name.spelling == Spelling::Name("let".into());
        if is_let {
            name = self.expect_word("a rule")?;
        }
        let mut parameters = Vec::new();
        if self.eat(b'(') {
            while !self.eat(b')') {
                parameters.push(self.expect_word("a parameter or `)`")?.spelling);
                self.eat(b',');
            }
        }
        if parameters.len() > MAX_NESTING {
            let message = format!("this rule is over the limit of {MAX_NESTING} parameters");
            return Err(Fault::new(self.log.places[name.origin].clone(), message));
        }
        let opening = self.range();
        inline |= is_let && self.peek(0) == &Kind::Punctuation(b'=');
        if !(self.eat(b':') || is_let && self.eat(b'=')) || is_let && !self.eat(b'=') {
            return Err(self.unexpected(if is_let { "`:=` or `==`" } else { "`:`" }));
        }
        self.parameters = parameters.into();
        let alternatives = self.alternatives(&name, opening)?;
        let parameters = std::mem::take(&mut self.parameters);
        if inline || !parameters.is_empty() {
            self.file.templates.push(Template { name, parameters, inline, alternatives });
        } else {
            self.file.alternatives.extend(alternatives);
        }
        Ok(())
    }

    /// Passes `name =`, `~ =` or `(a, b) =`, and gives the name.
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

    /// One that is more than a symbol becomes an inline rule that takes the parameters in scope.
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
        // With just those that it uses, uses that differ in the others share their rules.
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
