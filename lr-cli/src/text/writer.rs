//! Writes terminals as a text that the lexer splits into the same terminals again.
//!
//! Whether two tokens may touch, or have a space between them, can depend on the parser's stack.
//! So each text is read back, and other words and separators are tried where it first differs.
//!
//! For example, if `NAME` is `[a-z]+` and only line breaks are skipped, `NAME NAME` is first written as
//! `aa`. That reads back as one token, so the next separator is tried, which gives `a\na`.

use super::{TextLexer, samples};
use lr_core::automaton::StateId;
use lr_core::grammar::TerminalId;
use lr_core::pipeline::Built;
use lr_engine::__private::SKIPPED;
use std::collections::BTreeMap;

pub struct Writer<'a> {
    lexer: &'a TextLexer,
    built: &'a Built,
    samples: BTreeMap<u16, Vec<Vec<u8>>>,
    separators: Vec<Vec<u8>>,
}

/// How one terminal is written: the index of its sample text, and the index of the separator before it.
#[derive(Clone, Copy, Default)]
struct Choice {
    sample: usize,
    separator: usize,
}

impl<'a> Writer<'a> {
    pub fn new(lexer: &'a TextLexer, built: &'a Built) -> Self {
        let mut samples = samples::find(lexer);
        let skipped = samples.remove(&SKIPPED).unwrap_or_default();
        let (mut separators, others): (Vec<_>, Vec<_>) =
            skipped.into_iter().partition(|text| text == b" ");
        separators.push(Vec::new());
        // A comment may need the end of its line.
        let ended = Vec::from_iter(others.iter().map(|text| [text.as_slice(), b"\n"].concat()));
        separators.extend(others.into_iter().chain(ended));
        Self { lexer, built, samples, separators }
    }

    /// `None` if it finds no text for `sentence`, which the parser must accept.
    pub fn write(&self, start: StateId, sentence: &[TerminalId]) -> Option<Vec<u8>> {
        // The last choice is for `$`, so that every terminal has a next one.
        let mut choices = vec![Choice::default(); sentence.len() + 1];
        let (mut text, mut agreed) = self.attempt(start, sentence, &choices)?;
        while agreed <= sentence.len() {
            let terminal = sentence.get(agreed)?.0 as u16;
            let samples = self.samples.get(&terminal)?.len();
            let separators = self.separators.len();
            let mut trials = (0..samples).flat_map(|sample| {
                (0..separators * separators).map(move |n| (sample, n / separators, n % separators))
            });
            (text, agreed) = trials.find_map(|(sample, before, after)| {
                choices[agreed] = Choice { sample, separator: before };
                choices[agreed + 1].separator = after;
                self.attempt(start, sentence, &choices).filter(|attempt| attempt.1 > agreed)
            })?;
        }
        Some(text)
    }

    fn is_only_a_line_end(&self, terminal: u16) -> bool {
        !self.samples.contains_key(&terminal)
            && self.lexer.tables.line_ends.iter().any(|own| own.terminal == terminal)
    }

    /// Writes `sentence` with `choices`. Returns the text, and how many of its leading terminals,
    /// counting `$`, are read back as they were written.
    fn attempt(
        &self,
        start: StateId,
        sentence: &[TerminalId],
        choices: &[Choice],
    ) -> Option<(Vec<u8>, usize)> {
        let (mut text, mut spans) = (Vec::new(), Vec::new());
        let (mut depth, mut is_line_start) = (0_usize, true);
        for (terminal, choice) in sentence.iter().map(|id| id.0 as u16).zip(choices) {
            let mut span = None;
            match &self.lexer.tables.indent {
                Some(layout) if terminal == layout.indent => depth += 1,
                Some(layout) if terminal == layout.dedent => depth = depth.checked_sub(1)?,
                Some(layout) if terminal == layout.newline => {
                    text.push(b'\n');
                    is_line_start = true;
                }
                _ if self.is_only_a_line_end(terminal) => {
                    text.push(b'\n');
                    is_line_start = true;
                }
                _ => {
                    match std::mem::take(&mut is_line_start) {
                        true => text.extend(b"    ".repeat(depth)),
                        false => text.extend(&self.separators[choice.separator]),
                    }
                    let word = self.samples.get(&terminal)?.get(choice.sample)?;
                    span = Some(text.len()..text.len() + word.len());
                    text.extend(word);
                }
            }
            spans.push(span);
        }
        let reading = self.lexer.read(self.built, start, &text);
        let wanted = sentence.iter().chain([&TerminalId::END]).zip(spans.into_iter().chain([None]));
        let agreed = wanted.zip(reading.terminals.iter().zip(reading.spans)).take_while(
            |((wanted, written), (found, span))| {
                wanted == found && written.as_ref().is_none_or(|written| written == span)
            },
        );
        Some((text, agreed.count()))
    }
}
