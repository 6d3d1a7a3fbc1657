//! Collects the errors and warnings from reading a yacc or LALRPOP file, and their places in the file.

use crate::source::Places;
use lr_core::collections::IdVec;
use lr_core::diagnostic::{Diagnostic, Origin};
use std::ops::Range;

const MAX_DIAGNOSTICS: usize = 2_000;

/// An error after which the rest of the file cannot be trusted.
#[derive(Debug)]
pub struct Fault {
    pub range: Range<usize>,
    pub message: String,
    pub help: Option<&'static str>,
}

impl Fault {
    pub fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        Self { range, message: message.into(), help: None }
    }

    pub fn help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }
}

pub struct Log {
    pub diagnostics: Vec<Diagnostic>,
    pub places: Places,
}

impl Log {
    /// Makes an empty log, in which the first place is reserved for [`Origin::GRAMMAR`].
    pub fn new() -> Self {
        Self { diagnostics: Vec::new(), places: IdVec::filled(0..0, 1) }
    }

    pub fn place(&mut self, range: Range<usize>) -> Origin {
        self.places.push(range)
    }

    pub fn fault(&mut self, fault: Fault) {
        let mut error = Diagnostic::error(self.place(fault.range), fault.message);
        error.helps.extend(fault.help.map(str::to_owned));
        self.diagnostics.push(error);
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        // A file that is no grammar can have a fault in every word.
        if self.diagnostics.len() == MAX_DIAGNOSTICS {
            let message = format!("gave up after {MAX_DIAGNOSTICS} errors and warnings");
            self.diagnostics.push(Diagnostic::error(diagnostic.origin, message));
        } else if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }
}
