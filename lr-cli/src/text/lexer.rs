//! Runs the runtime's own lexer on a grammar's automaton. A parser runs beside it, and tells it which
//! `#[contextual]` terminals can come next. The lexer's terminal numbers serve as `TerminalId`s
//! unchanged, since no arm makes `$` or `error`.

use crate::analysis::recogniser::Recogniser;
use lr_core::automaton::StateId;
use lr_core::grammar::TerminalId;
use lr_core::lexer::{Automaton, pack};
use lr_core::lower::{self, LexerCode};
use lr_core::pipeline::Built;
use lr_engine::__private::{
    Arm, Contextual, Cursor, Found, Indent, Lexer, LexerTables, Lexicon, LineEnd, SKIPPED, Shared,
    When,
};
use lr_engine::Span;
use std::cell::Cell;
use std::ops::Range;

pub struct TextLexer {
    /// The tables are leaked, because the runtime reads only static tables.
    pub tables: &'static LexerTables,
    pub automaton: Automaton,
}

/// A text's terminals. They end with `$` unless there is a fault.
#[derive(Default)]
pub struct Reading {
    pub terminals: Vec<TerminalId>,
    pub spans: Vec<Range<usize>>,
    /// How many of the terminals the parser took before it rejected one.
    pub taken: usize,
    /// Where the lexer stopped, and why.
    pub fault: Option<(usize, String)>,
}

/// A `Lexicon` that cannot run the user's Rust code. It fails every `#[extend]`, and records the span
/// of the match that needed it.
pub struct WithoutCode(pub &'static LexerTables, pub Cell<Option<Span>>);

impl Lexicon for WithoutCode {
    type Text = [u8];

    fn lexer(&self) -> &'static LexerTables {
        self.0
    }

    fn extend(&self, _arm: usize, _text: &[u8], matched: Span) -> Option<usize> {
        self.1.set(Some(matched));
        None
    }
}

impl TextLexer {
    /// `None` if the patterns have errors.
    pub fn new(code: LexerCode, terminals: usize) -> Option<Self> {
        let automaton = code.automaton?;
        let pack::Packed { classes, runs, rows, width } = pack::pack(&automaton.dfa);
        let arms = Vec::from_iter(code.arms.iter().map(|arm| Arm {
            terminal: arm.terminal.map_or(SKIPPED, |terminal| terminal.0 as u16),
            is_extended: arm.extend.is_some(),
        }));
        let contextual = Vec::from_iter(automaton.contextual.iter().map(|own| Contextual {
            terminal: arms[own.arm].terminal,
            start: own.start.0 as u16,
            rivals: own.rivals.0 as u16,
            names: own.names.clone().leak(),
        }));
        let line_ends = code.line_ends.iter().map(|own| LineEnd {
            terminal: own.terminal.0 as u16,
            when: match own.when() {
                lower::When::Needed => When::Needed,
                lower::When::Possible => When::Possible,
                lower::When::After => When::After,
            },
            roles: own.roles(terminals).leak(),
        });
        let tables = LexerTables {
            is_bytes: code.is_bytes,
            classes: classes.leak().first_chunk()?,
            runs: runs.leak(),
            rows: rows.leak(),
            width,
            start: automaton.start.0 as u16,
            arms: arms.leak(),
            contextual: contextual.leak(),
            starts_skipped: pack::starts_skipped(&automaton).leak().first_chunk()?,
            starts_contextual: pack::starts_contextual(&automaton).leak().first_chunk()?,
            conditions: pack::conditions(&automaton).leak(),
            has_same_line: code.has_same_line,
            line_ends: Vec::from_iter(line_ends).leak(),
            indent: code.indent.map(|own| Indent {
                newline: own.newline.0 as u16,
                indent: own.indent.0 as u16,
                dedent: own.dedent.0 as u16,
                brackets: own.brackets.values().to_vec().leak(),
                has_lines_in_brackets: own.has_lines_in_brackets,
            }),
        };
        Some(Self { tables: Box::leak(Box::new(tables)), automaton })
    }

    /// Returns a fault if the lexer is for `str` and `text` is not UTF-8.
    pub fn wrong_encoding(&self, text: &[u8]) -> Option<(usize, String)> {
        let error = str::from_utf8(text).err().filter(|_| !self.tables.is_bytes)?;
        Some((error.valid_up_to(), "the text is not UTF-8".to_owned()))
    }

    /// Splits `text` into terminals. It reads on after a terminal that the parser rejects, so that a
    /// trace can show the rest.
    pub fn read(&self, built: &Built, start: StateId, text: &[u8]) -> Reading {
        let reading = self.read_with(built, start, text, &mut Shared::default());
        if reading.fault.is_none() && reading.taken == reading.terminals.len() {
            return reading;
        }
        self.read_with(built, start, text, &mut Shared::for_wrong_text())
    }

    fn read_with(
        &self,
        built: &Built,
        start: StateId,
        text: &[u8],
        shared: &mut Shared,
    ) -> Reading {
        let mut reading = Reading { fault: self.wrong_encoding(text), ..Reading::default() };
        if reading.fault.is_some() {
            return reading;
        }
        let lexicon = WithoutCode(self.tables, Cell::new(None));
        let mut lexer = Lexer::new(&lexicon, text, shared);
        let (mut cursor, mut parser) = (Cursor::new(text), Some(Recogniser::new(built, start)));
        let id = |terminal: u16| TerminalId(terminal.into());
        let quoted = |span: Span| format!("`{}`", text[span.start..span.end].escape_ascii());
        reading.fault = Some(loop {
            let mut can_take = |t| parser.as_mut().is_some_and(|parser| parser.can_take(id(t)));
            let (found, span) = lexer.next(&mut cursor, &mut can_take);
            let terminal = match (found, lexicon.1.take()) {
                (Found::Token { terminal, .. }, _) => id(terminal),
                (Found::End, _) => TerminalId::END,
                (Found::Unfinished(_), Some(matched)) => {
                    break needs_code(text, matched);
                }
                (Found::Unfinished(SKIPPED), None) => {
                    break (span.start, "unfinished skipped text".to_owned());
                }
                (Found::Unfinished(terminal), None) => {
                    let name = &built.grammar.terminals[id(terminal)].name;
                    break (span.start, format!("unfinished {name}"));
                }
                (Found::Stray, _) => {
                    let shown = match str::from_utf8(&text[span.start..span.end]) {
                        Ok(stray) if !stray.contains(char::is_control) => format!("`{stray}`"),
                        _ => quoted(span),
                    };
                    break (span.start, format!("stray character {shown}"));
                }
                (Found::Malformed { terminal, offset, length }, _) => {
                    let (start, name) =
                        (span.start + offset as usize, &built.grammar.terminals[id(terminal)].name);
                    let fault = String::from_utf8_lossy(&text[start..start + usize::from(length)]);
                    break (start, format!("invalid `{}` in {name}", fault.replace('\t', "\\t")));
                }
                (Found::Unmet { terminal, need }, _) => {
                    let name = &built.grammar.terminals[id(terminal)].name;
                    break (span.start, format!("misplaced {name}: {}", need.words()));
                }
                (Found::Misaligned { by_tabs: true }, _) => {
                    break (
                        span.start,
                        "the indentation mixes tabs and spaces unlike its block".to_owned(),
                    );
                }
                (Found::Misaligned { .. }, _) => {
                    break (span.start, "the indentation matches no open block".to_owned());
                }
            };
            reading.terminals.push(terminal);
            reading.spans.push(span.start..span.end);
            parser.take_if(|parser| !parser.feed(terminal));
            reading.taken += usize::from(parser.is_some());
            if terminal == TerminalId::END {
                return reading;
            }
        });
        reading
    }
}

/// The fault of a match whose arm has `#[extend]`.
pub fn needs_code(text: &[u8], matched: Span) -> (usize, String) {
    let cause = "needs the Rust code of #[extend], which `cargo lr` cannot run";
    (matched.start, format!("`{}` {cause}", text[matched.start..matched.end].escape_ascii()))
}

/// Like `line 2, column 7`. Both count from 1, and columns in characters.
pub fn place(text: &[u8], at: usize) -> String {
    let before = String::from_utf8_lossy(&text[..at]).replace("\r\n", "\n");
    let lines = Vec::from_iter(before.trim_start_matches('\u{feff}').split(['\n', '\r']));
    let column = lines.last().map_or(0, |line| line.chars().count()) + 1;
    format!("line {}, column {column}", lines.len())
}
