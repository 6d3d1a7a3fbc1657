//! Parses the forms of a rule's head that Menhir adds to ocamlyacc's: parameters, `%inline`, `%public`
//! and `let`. The `expand` stage turns such rules into plain ones.

use super::alternatives::MAX_NESTING;
use super::parser::Parser;
use super::scan::Kind;
use super::tree::{Spelling, Template};
use crate::log::Fault;

impl Parser<'_> {
    pub(super) fn menhir_rule(&mut self) -> Result<(), Fault> {
        self.file.is_menhirs = true;
        let mut inline = false;
        while let Kind::Directive(name) = self.peek(0)
            && (name == "inline" || name == "public")
        {
            inline |= name == "inline";
            self.file.exports |= name == "public";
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
}
