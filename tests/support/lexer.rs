//! Runs the real lexer on an automaton that is built while a test runs, with no macro between.

use lr_core::lexer::pack::{Packed, conditions, pack};
use lr_core::pipeline::Compiled;
use lr_runtime::__private::{Arm, Cursor, Found, Lexer, LexerTables, Lexicon, Shared};

/// Its tables are leaked. It skips nothing, and has no contextual arms.
pub struct LoadedLexer(&'static LexerTables);

impl Lexicon for LoadedLexer {
    type Text = [u8];

    fn lexer(&self) -> &'static LexerTables {
        self.0
    }
}

impl LoadedLexer {
    /// `None` unless the grammar has a sound `lexer`.
    pub fn new(compiled: &Compiled) -> Option<Self> {
        let lexer = compiled.code.as_ref()?.lexer.as_ref()?;
        let automaton = lexer.automaton.as_ref()?;
        let Packed { classes, runs, rows, width } = pack(&automaton.dfa);
        let arms = lexer.arms.iter().map(|_| Arm { terminal: 2, is_extended: false });
        Some(Self(Box::leak(Box::new(LexerTables {
            is_bytes: lexer.is_bytes,
            classes: classes.leak().first_chunk()?,
            runs: runs.leak(),
            rows: rows.leak(),
            width,
            start: automaton.start.0 as u16,
            arms: Vec::from_iter(arms).leak(),
            contextual: &[],
            starts_contextual: &[0; 2048],
            starts_skipped: &[1; 256],
            conditions: conditions(automaton).leak(),
            has_same_line: false,
            indent: None,
            line_ends: &[],
        }))))
    }

    /// Each token's arm and end, up to the first error.
    pub fn tokens(&self, text: &[u8]) -> Vec<(usize, usize)> {
        let (mut cursor, mut tokens) = (Cursor::new(text), Vec::new());
        let shared = &mut Shared::default();
        let mut lexer = Lexer::new(self, text, shared);
        while let (Found::Token { arm, .. }, span) = lexer.next(&mut cursor, &mut |_| true) {
            tokens.push((arm, span.end));
        }
        tokens
    }
}
