//! Says what a waiting parser expects.

use super::Recogniser;
use crate::api::{Diagnosis, Mismatch, Terminal};
use crate::tables::{END, ERROR, Phrase};
use alloc::boxed::Box;
use alloc::vec::Vec;

impl Recogniser<'_> {
    /// What there is to say when `found` is refused.
    pub(crate) fn mismatch<L>(&mut self, found: u16) -> Box<Mismatch<L>> {
        let (found, (expected, summary)) = (self.tables.terminal(found), self.expected());
        let diagnosis = Diagnosis::new(self.needed(&expected, &summary));
        Box::new(Mismatch {
            found,
            expected,
            summary,
            repair: Vec::new(),
            advice: "".into(),
            diagnosis,
        })
    }

    /// What a report says of the `expected` terminals. After `f(a + b`, a `*` is shifted at once, a `+`
    /// after one reduction, and only `,` and `)` after more. Those that end most are what is needed.
    #[inline]
    fn needed(&mut self, expected: &[Terminal], summary: &[&'static str]) -> Vec<&'static str> {
        let mut depths = Vec::new();
        for terminal in expected {
            let mut depth = 0;
            // A long run of reductions is not all shown to the visitor, but it is long for all.
            self.follow(self.home, terminal.column, &mut |_| depth += 1);
            depths.push(depth);
        }
        let deepest = depths.iter().copied().max().unwrap_or(0);
        let ends_most = |(terminal, &depth): (&Terminal, &u32)| {
            (depth == deepest || terminal.marked_name == "`,").then_some(*terminal)
        };
        let mut kept: Vec<Terminal> = expected.iter().zip(&depths).filter_map(ends_most).collect();
        // Inside a string with parts, more text is always possible, but its quote is what is needed.
        let is_quote = |it: &Terminal| it.is_literal() && it.name().starts_with(['"', '\'']);
        let is_word = |it: &Terminal| it.is_literal() && it.name().contains(char::is_alphabetic);
        if expected.len() <= 4 && expected.iter().any(is_quote) && !expected.iter().any(is_word) {
            kept = expected.iter().copied().filter(is_quote).collect();
        }
        // A rule's name stands for a terminal if the summary does not have that.
        let name = |terminal: &Terminal| {
            let covers = |phrase: &&Phrase| {
                summary.contains(&phrase.name) && phrase.starts_with(terminal.column)
            };
            let phrase = self
                .tables
                .phrases
                .iter()
                .find(covers)
                .filter(|_| !summary.contains(&terminal.marked_name));
            phrase.map_or(terminal.marked_name, |phrase| phrase.name)
        };
        // The loosest operators are shifted where the operand's closer is. They go, with their rule's
        // name, unless they are all there is or an operand is due.
        let is_operator = |terminal: &&Terminal| {
            let is_plain = matches!(
                terminal.name(),
                ")" | "]" | "}" | "{" | "," | ";" | ":" | "=" | "=>" | "->"
            );
            terminal.is_literal() && !is_plain && !terminal.name().contains(char::is_alphanumeric)
        };
        let operators: Vec<&str> = kept.iter().filter(is_operator).map(name).collect();
        if kept.iter().all(|terminal| terminal.is_literal() || terminal.is_end())
            && (operators.len() > 1 || kept.len() < expected.len())
            && kept.iter().any(|terminal| !operators.contains(&name(terminal)))
        {
            kept.retain(|terminal| !operators.contains(&name(terminal)));
        }
        let mut needed = Vec::new();
        for name in kept.iter().map(name) {
            if !needed.contains(&name) {
                needed.push(name);
            }
        }
        needed
    }

    /// The terminals that would be accepted, with the end last; and what a message calls them,
    /// with repetitions.
    pub(crate) fn expected(&mut self) -> (Vec<Terminal>, Vec<&'static str>) {
        let tables = self.tables;
        let (mut expected, mut summary, mut words) = (Vec::new(), Vec::new(), Vec::new());
        for column in ERROR + 1..tables.names.len() as u16 + 1 {
            let column = if usize::from(column) == tables.names.len() { END } else { column };
            words.clear();
            // The first state that waits for a named rule waits for the outermost.
            let accepted = self.follow(self.home, column, &mut |state| {
                if words.is_empty() {
                    for phrase in tables.phrases {
                        if phrase.covers(state, column) {
                            words.push(phrase.name);
                        }
                    }
                }
            });
            if !accepted || self.is_foreseen(self.home, column) {
                continue;
            }
            let marked_name = tables.names[usize::from(column)];
            expected.push(Terminal { column, marked_name });
            if words.is_empty() {
                words.push(marked_name);
            }
            for &word in &words {
                summary.push(word);
            }
        }
        (expected, summary)
    }
}
