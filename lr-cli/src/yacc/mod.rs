//! Takes the text of a yacc, Bison, ocamlyacc or Menhir file; gives its [`Grammar`], numbered as Bison
//! numbers it, or errors that name place and cause.
//!
//! The stages are `scan`, `parse`, `expand` and `resolve`. Each has limits on its depth and work.

mod directives;
mod expand;
mod foreign;
mod menhir;
mod parse;
mod resolve;
mod scan;
mod tree;

use crate::source::{Places, Source};
use lr_core::automaton::Algorithm;
use lr_core::collections::IdVec;
use lr_core::diagnostic::{Diagnostic, Origin};
use lr_core::explain::Dialect;
use lr_core::grammar::{Grammar, ProductionId, RuleId, TerminalId};
use lr_core::table::ConflictCounts;
use std::ops::Range;
pub use tree::Spelling;

const MAX_DIAGNOSTICS: usize = 2_000;

/// Which generator a file was written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// yacc and Bison, with actions in C, C++, Java or D.
    Bison,
    /// ocamlyacc and Menhir.
    Ocamlyacc,
}

/// A grammar, with what `import` needs beside it.
#[derive(Debug)]
pub struct YaccGrammar {
    pub grammar: Grammar,
    pub dialect: Dialect,
    /// From `%define lr.type`.
    pub algorithm: Algorithm,
    /// From `%expect` and `%expect-rr`.
    pub declared: Option<(ConflictCounts, Origin)>,
    pub terminals: IdVec<TerminalId, TerminalDetails>,
    /// The foreign type of each rule, like `<double>`.
    pub rule_types: IdVec<RuleId, Option<String>>,
    /// For all productions but those of `$accept`.
    pub productions: IdVec<ProductionId, ProductionDetails>,
}

#[derive(Clone, Debug, Default)]
pub struct TerminalDetails {
    /// The first is how it was declared. Any other is an alias.
    pub spellings: Vec<Spelling>,
    pub foreign_type: Option<String>,
    /// It stands in a `%token` or in a rule, so it is more than the name of a precedence level.
    pub is_token: bool,
}

#[derive(Clone, Debug, Default)]
pub struct ProductionDetails {
    /// For each symbol, how it is written and the name that actions know it by.
    pub symbols: Vec<(Option<Spelling>, Option<String>)>,
    /// What `%prec` names.
    pub precedence_of: Option<TerminalId>,
    /// With their braces. There are several only where Menhir inlines a rule.
    pub actions: Vec<Range<usize>>,
}

/// All that came of reading a file.
#[derive(Debug)]
pub struct Reading {
    /// `None` if and only if `diagnostics` has an error.
    pub grammar: Option<YaccGrammar>,
    pub diagnostics: Vec<Diagnostic>,
    pub places: Places,
}

pub fn read(source: &Source, format: Format) -> Reading {
    let text = &source.text;
    let mut log = Log::new();
    let tree = scan::tokens(text, format)
        .inspect(|tokens| warn_of_guesses(source, tokens, &mut log))
        .and_then(|tokens| parse::file(text, &tokens, format, &mut log))
        .and_then(|file| Ok((expand::alternatives(&file, &log)?, file)))
        .map_err(|fault| {
            let mut error = Diagnostic::error(log.place(fault.range), fault.message);
            error.helps.extend(fault.help.map(str::to_owned));
            log.diagnostics.push(error);
        });
    let grammar = tree
        .ok()
        .map(|(alternatives, file)| resolve::grammar(&file, &alternatives, format, &mut log));
    let grammar = grammar.filter(|_| !log.diagnostics.iter().any(Diagnostic::is_error));
    Reading { grammar, diagnostics: log.diagnostics, places: log.places }
}

/// In comments and actions the encoding does not matter. In a terminal it does.
fn warn_of_guesses(source: &Source, tokens: &[scan::Token], log: &mut Log) {
    for token in tokens {
        if let scan::Kind::Symbol(spelling) = &token.kind
            && source.is_guessed(&token.range)
        {
            let message = format!("this is not UTF-8, and is read as Windows-1252: {spelling}");
            let warning = Diagnostic::warning(log.place(token.range.clone()), message);
            log.report(warning.help("if that is wrong, save the file as UTF-8"));
        }
    }
}

/// An error after which the rest of the file cannot be trusted.
#[derive(Debug)]
struct Fault {
    range: Range<usize>,
    message: String,
    help: Option<&'static str>,
}

impl Fault {
    fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        Self { range, message: message.into(), help: None }
    }

    fn help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }
}

struct Log {
    diagnostics: Vec<Diagnostic>,
    places: Places,
}

impl Log {
    /// With the place of [`Origin::GRAMMAR`].
    fn new() -> Self {
        Self { diagnostics: Vec::new(), places: IdVec::filled(0..0, 1) }
    }

    fn place(&mut self, range: Range<usize>) -> Origin {
        self.places.push(range)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        // A file that is no grammar can have a fault in every word.
        if self.diagnostics.len() == MAX_DIAGNOSTICS {
            let message = format!("gave up after {MAX_DIAGNOSTICS} errors and warnings");
            self.diagnostics.push(Diagnostic::error(diagnostic.origin, message));
        } else if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }
}
