//! One grammar of a file, built as far as it can be.

use super::vocabulary::Vocabulary;
use crate::failure::Failure;
use crate::source::{Places, Source};
use crate::terminal::{self, progress};
use crate::text::TextLexer;
use lr_core::diagnostic::{Diagnostic, Origin};
use lr_core::explain::{Dialect, Effort, Explanation, Subject, Ties, ties};
use lr_core::grammar::TerminalId;
use lr_core::lower::Code;
use lr_core::pipeline::Built;
use std::ops::Range;
use std::rc::Rc;

pub struct Loaded {
    /// The parser's name, or the stem of a yacc or LALRPOP file.
    pub name: String,
    pub source: Rc<Source>,
    pub places: Places,
    pub dialect: Dialect,
    /// `None` if `diagnostics` has an error.
    pub built: Option<Built>,
    /// Present if the grammar has a `lexer` without errors.
    pub lexer: Option<TextLexer>,
    /// The Rust side of a `grammar!`, less its lexer and tokens.
    pub code: Option<Code>,
    /// All diagnostics except those about conflicts.
    pub diagnostics: Vec<Diagnostic>,
    /// Further names of terminals.
    pub(super) aliases: Vec<(String, TerminalId)>,
}

impl Loaded {
    /// A grammar that could not be read.
    pub fn failed(name: &str, source: &Rc<Source>, place: Range<usize>, message: &str) -> Self {
        Self {
            name: name.to_owned(),
            source: Rc::clone(source),
            places: vec![place].into(),
            dialect: Dialect::Macro,
            built: None,
            lexer: None,
            code: None,
            diagnostics: vec![Diagnostic::error(Origin::GRAMMAR, message)],
            aliases: Vec::new(),
        }
    }

    /// Prints the diagnostics, and gives the table if there is one.
    pub fn require(&self) -> Result<&Built, Failure> {
        terminal::diagnostics::print(&self.source, &self.places, &self.diagnostics);
        self.built.as_ref().ok_or(Failure::Grammar)
    }

    /// Like `Parser (src/lib.rs:12)`.
    pub fn title(&self) -> String {
        match self.dialect {
            Dialect::Macro => format!("{} ({})", self.name, self.locate(Origin::GRAMMAR)),
            _ => format!("{} ({})", self.name, self.source.path),
        }
    }

    pub fn locate(&self, origin: Origin) -> String {
        self.source.locate(self.places[origin].start)
    }

    pub fn vocabulary(&self, built: &Built) -> Vocabulary {
        Vocabulary::new(&built.grammar, &self.aliases)
    }

    pub fn explain(&self, built: &Built) -> Explanation {
        let Built { grammar, sets, table, algorithm, .. } = built;
        let subject = Subject { grammar, sets, table, algorithm: *algorithm };
        progress::showing(&format!("looking for examples in {}", self.name), || {
            Explanation::new(subject, Effort::Thorough, self.dialect, &|origin| self.locate(origin))
        })
    }

    /// The ties that `#[glr]` leaves.
    pub fn ties(&self, Built { grammar, sets, table, algorithm, .. }: &Built) -> Ties {
        let subject = Subject { grammar, sets, table, algorithm: *algorithm };
        ties(subject, Effort::Thorough, &|origin| self.locate(origin))
    }

    /// Escapes control characters in names. A literal may hold raw ones, which would break lines or be
    /// taken as commands by the terminal.
    pub(super) fn make_names_printable(&mut self) {
        let Some(Built { grammar, .. }) = &mut self.built else { return };
        let terminals = grammar.terminals.values_mut().iter_mut().map(|t| &mut t.name);
        let rules = grammar.rules.values_mut().iter_mut().map(|rule| &mut rule.name);
        for name in terminals.chain(rules).filter(|name| name.contains(char::is_control)) {
            let escape =
                |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
            *name = name.chars().map(escape).collect();
        }
    }
}
