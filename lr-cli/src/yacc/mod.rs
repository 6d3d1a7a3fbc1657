//! Takes the text of a yacc, Bison, ocamlyacc or Menhir file; gives its grammar, numbered as Bison
//! numbers it, or errors that name place and cause.
//!
//! The stages are `scan`, `parse`, `expand` and `resolve`. Each has limits on its depth and work.

mod alternatives;
mod directives;
mod expand;
mod foreign;
mod format;
mod glr;
mod grammar;
mod menhir;
mod parse;
mod parser;
mod partial;
mod relatives;
mod resolve;
mod scan;
mod tree;

use crate::log::Log;
use crate::source::{Places, Source};
pub use format::Format;
pub use grammar::{ProductionDetails, TerminalDetails, YaccGrammar};
use lr_core::diagnostic::Diagnostic;
pub use tree::Spelling;

/// The result of reading a file.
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
        .and_then(|file| Ok((expand::alternatives(&file, format, &log)?, file)))
        .map_err(|fault| {
            let fault =
                if format == Format::Bison { relatives::explain(text, fault) } else { fault };
            log.fault(fault);
        });
    let grammar = tree
        .ok()
        .map(|(alternatives, file)| resolve::grammar(&file, &alternatives, format, &mut log));
    let grammar = grammar.filter(|_| !log.diagnostics.iter().any(Diagnostic::is_error));
    Reading { grammar, diagnostics: log.diagnostics, places: log.places }
}

/// Warns of each terminal whose encoding had to be guessed. In comments and actions a guess does no
/// harm.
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
