//! Takes the tokens of a yacc file; gives its [`File`], or the first syntax error.

use super::format::Format;
use super::parser::Parser;
use super::partial;
use super::scan::{Kind, Token};
use super::tree::{Declared, File, Spelling};
use crate::log::{Fault, Log};
use lr_core::diagnostic::Origin;
use std::rc::Rc;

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
    parser.file.is_menhirs = tokens.iter().any(|token| token.after_menhirs);
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.file)
}

impl Parser<'_> {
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
                Kind::End
                    if self.format == Format::Ocamlyacc
                        && (self.file.exports || !self.file.tokens.is_empty()) =>
                {
                    return Err(partial::fault(self.range(), "there is no rule to start from"));
                }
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
        if self.peek(0) == &Kind::RuleType {
            let written = self.text[self.advance()]["->".len()..].split_whitespace();
            let foreign_type = Some(format!("<{}>", Vec::from_iter(written).join(" ")));
            let word = rule.clone();
            self.file.types.push(Declared { word, foreign_type, number: None, alias: None });
        }
        let colon = self.range();
        if !self.eat(b':') {
            return Err(self.unexpected("`:` after the rule's name"));
        }
        let alternatives = self.alternatives(&rule, colon)?;
        self.file.alternatives.extend(alternatives);
        Ok(())
    }
}
