//! Parses the `%` directives outside alternatives. Each one is recorded, or skipped because it is known
//! not to affect the grammar, or named in a warning.

use super::format::Format;
use super::parser::Parser;
use super::scan::Kind;
use super::tree::{Call, Declared, Spelling};
use crate::log::Fault;
use lr_core::automaton::Algorithm;
use lr_core::grammar::Associativity;
use std::ops::Range;

/// The directives of Bison, byacc, grmtools and Menhir that affect only the generated code.
const HARMLESS: &str = "\
    code debug defines destructor error-verbose file-prefix fixed-output-files header ident \
    initial-action language lex-param locations name-prefix no-lines output param parse-param \
    printer pure-parser require token-table union verbose yacc \
    actiontype avoid-insert epp expect-unused grmtools parse-generics \
    attribute parameter";

/// The variables of Bison's `%define` that shape only the generated code, old names included.
const HARMLESS_VARIABLES: &str = "\
    api.filename.type api.header.include api.location.file api.location.include api.location.type \
    api.namespace api.package api.parser.abstract api.parser.annotations api.parser.class \
    api.parser.extends api.parser.final api.parser.implements api.parser.public \
    api.parser.strictfp api.position.type api.prefix api.pure api.push-pull api.symbol.prefix \
    api.token.constructor api.token.prefix api.token.raw api.tokens.prefix api.value.automove \
    api.value.type api.value.union.name parse.assert parse.error parse.lac.es-capacity-initial \
    parse.lac.memory-trace parse.trace \
    abstract annotations define-location-comparison extends filename-type final implements \
    init-throws lex-symbol lex-throws location-type locations namespace package parser-class-name \
    position-type public strictfp stype throws variant";

const BEFORE_AN_ERROR: &str =
    "the same sentences are accepted, but other actions may run before an error is found";

impl Parser<'_> {
    pub(super) fn directive(&mut self, name: &str) -> Result<(), Fault> {
        let range = self.advance();
        if matches!(name, "attribute" | "on-error-reduce" | "parameter")
            || name == "start" && self.peek(0) == &Kind::Tag
        {
            self.note_menhir();
        }
        match name {
            "token" | "term" => {
                let tokens = self.symbols(name)?;
                self.file.tokens.extend(tokens);
            }
            "type" | "nterm" => {
                let types = self.symbols(name)?;
                if name == "nterm" {
                    self.file.nonterminals.extend(types.iter().map(|rule| rule.word.clone()));
                }
                self.file.types.extend(types);
            }
            "start" => {
                let starts = self.symbols(name)?;
                self.file.starts.extend(starts.iter().map(|start| start.word.clone()));
                self.file.types.extend(starts);
            }
            "left" => self.level(name, Associativity::Left)?,
            "right" => self.level(name, Associativity::Right)?,
            "nonassoc" | "binary" => self.level(name, Associativity::NonAssoc)?,
            "precedence" => self.level(name, Associativity::Unspecified)?,
            "expect" | "expect-rr" => self.expect(name, range)?,
            "default-prec" => self.file.explicit_precedence = false,
            "no-default-prec" => self.file.explicit_precedence = true,
            "define" => self.define(range)?,
            "glr-parser" | "nondeterministic-parser" => self.file.glr = Some(self.log.place(range)),
            "on-error-reduce" => {
                self.arguments();
                self.warn(range, "`%on_error_reduce` is ignored".to_owned(), BEFORE_AN_ERROR);
            }
            "skeleton" => {
                if self.arguments().iter().any(|argument| argument.contains("glr")) {
                    self.file.glr = Some(self.log.place(range));
                }
            }
            "prec" | "empty" | "dprec" | "merge" => {
                return Err(Fault::new(range, format!("`%{name}` stands outside an alternative")));
            }
            _ => {
                self.arguments();
                if !HARMLESS.split(' ').any(|harmless| harmless == name) {
                    let message = format!("the unknown directive `%{name}` is ignored");
                    self.warn(range, message, "if it changes the grammar, the results will differ");
                }
            }
        }
        Ok(())
    }

    fn level(&mut self, name: &str, associativity: Associativity) -> Result<(), Fault> {
        let tokens = self.symbols(name)?;
        self.file.levels.push((associativity, tokens));
        Ok(())
    }

    fn symbols(&mut self, directive: &str) -> Result<Vec<Declared>, Fault> {
        let (mut symbols, mut foreign_type) = (Vec::new(), None);
        while !self.at_rule() {
            if self.peek(0) == &Kind::Tag {
                // Every symbol after the type gets a copy of it, so its length is capped to bound the
                // memory.
                foreign_type = Some(self.text[self.advance()].chars().take(200).collect());
                continue;
            }
            if self.eat(b',') {
                continue;
            }
            let Kind::Symbol(_) = self.peek(0) else { break };
            // Menhir's `%type <t> list(x)` types just one use of `list`.
            let Call { head: word, arguments } = self.call()?;
            if !arguments.is_empty() {
                continue;
            }
            let mut declared =
                Declared { word, foreign_type: foreign_type.clone(), number: None, alias: None };
            if let Kind::Number(number) = self.peek(0) {
                declared.number = Some(*number);
                self.advance();
            }
            // In a precedence line, a string after a name is one more token.
            if matches!(directive, "token" | "term")
                && !matches!(declared.word.spelling, Spelling::String(_))
                && matches!(self.peek(0), Kind::Symbol(Spelling::String(_)))
            {
                declared.alias = self.word();
                self.note_menhir();
            }
            symbols.push(declared);
        }
        // Only ocamlyacc and Menhir allow an empty list.
        if symbols.is_empty() && self.format == Format::Bison {
            return Err(self.unexpected(&format!("a symbol after `%{directive}`")));
        }
        Ok(symbols)
    }

    fn expect(&mut self, name: &str, range: Range<usize>) -> Result<(), Fault> {
        let &Kind::Number(number) = self.peek(0) else {
            return Err(self.unexpected(&format!("a number after `%{name}`")));
        };
        let end = self.advance().end;
        let origin = self.log.place(range.start..end);
        let (counts, _) = self.file.expected.get_or_insert((Default::default(), origin));
        let count =
            if name == "expect" { &mut counts.shift_reduce } else { &mut counts.reduce_reduce };
        *count = usize::try_from(number).unwrap_or(usize::MAX);
        Ok(())
    }

    fn define(&mut self, range: Range<usize>) -> Result<(), Fault> {
        let arguments = self.arguments();
        let value = arguments.get(1).map_or("", String::as_str);
        let Some(name) = arguments.first() else {
            return Err(self.unexpected("a variable after `%define`"));
        };
        match name.replace('_', "-").as_str() {
            "lr.type" => {
                self.file.algorithm = match value {
                    "lalr" => Algorithm::Lalr,
                    "ielr" => Algorithm::Ielr,
                    "canonical-lr" => Algorithm::Lr1,
                    _ => {
                        let message = "`lr.type` must be `lalr`, `ielr` or `canonical-lr`";
                        return Err(Fault::new(range, message));
                    }
                }
            }
            "lr.keep-unreachable-state" | "lr.keep-unreachable-states" if value == "false" => {}
            "lr.keep-unreachable-state" | "lr.keep-unreachable-states" => {
                let message = "`lr.keep-unreachable-state` is ignored".to_owned();
                self.warn(range, message, "unreachable states and their conflicts are not counted");
            }
            "parse.lac" if value == "none" => {}
            "parse.lac" | "lr.default-reduction" | "lr.default-reductions" => {
                self.warn(range, format!("`{name}` is ignored"), BEFORE_AN_ERROR);
            }
            known if HARMLESS_VARIABLES.split(' ').any(|harmless| harmless == known) => {}
            _ => {
                let message = format!("the unknown `%define` variable `{name}` is ignored");
                self.warn(
                    range,
                    message,
                    "of the variables, only `lr.type` changes the table here",
                );
            }
        }
        Ok(())
    }

    /// Consumes the tokens up to the next directive or rule. Returns their texts, without quotes or
    /// braces.
    fn arguments(&mut self) -> Vec<String> {
        let mut arguments = Vec::new();
        while !self.at_rule() {
            match self.peek(0) {
                Kind::Directive(_) | Kind::Prologue | Kind::Separator | Kind::End => break,
                Kind::Punctuation(b';') => break,
                _ => {
                    let text = &self.text[self.advance()];
                    arguments.push(text.trim_matches(['"', '{', '}', ' ']).to_owned());
                }
            }
        }
        arguments
    }
}
