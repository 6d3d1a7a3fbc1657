//! Asks what a parser would do with a terminal, without changing it and without running actions.

use crate::Terminal;
use crate::error::Mismatch;
use crate::tables::{END, ERROR, Tables};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// A parser that waits for a token.
#[derive(Clone, Copy)]
pub(crate) struct Probe<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) beneath: &'a [u16],
    pub(crate) top: u16,
}

impl Probe<'_> {
    /// Whether `terminal` would be shifted, or accepted as the end.
    pub(crate) fn accepts(self, terminal: u16) -> bool {
        self.follow(terminal, &mut |_| {})
    }

    /// As [`Self::accepts`], and tells `visit` of each state that looks at the terminal.
    fn follow(self, terminal: u16, visit: &mut dyn FnMut(u16)) -> bool {
        let Self { tables, mut beneath, mut top } = self;
        // What empty productions have put on `beneath`.
        let mut added: Vec<u16> = Vec::new();
        loop {
            if top < tables.eager {
                visit(top);
            }
            let code = tables.action_after_goto(top, terminal);
            if code < tables.reduce || code >= tables.error {
                return code != tables.error;
            }
            let reduction = tables.reduction(code - tables.reduce);
            if reduction.length == 0 {
                // A state that comes twice will come for ever: settled conflicts can cause that.
                if added.len() > tables.states.into() {
                    return false;
                }
                added.push(reduction.uncovered(top));
            } else {
                let from_added = added.len().min(reduction.length - 1);
                added.truncate(added.len() - from_added);
                beneath = &beneath[..beneath.len() - (reduction.length - 1 - from_added)];
            }
            let uncovered = added.last().unwrap_or_else(|| &beneath[beneath.len() - 1]);
            top = tables.goto(*uncovered, reduction);
        }
    }

    /// The terminals that would be accepted, with the end last.
    pub(crate) fn expected(self) -> Vec<Terminal> {
        let columns = (ERROR + 1..self.tables.names.len() as u16).chain([END]);
        columns.filter(|&c| self.accepts(c)).filter_map(|c| self.tables.terminal(c)).collect()
    }

    /// What there is to say when `found` is refused.
    pub(crate) fn mismatch(self, found: u16) -> Box<Mismatch> {
        let expected = self.expected();
        let mut summary = Vec::new();
        for &terminal in &expected {
            let mut words = Vec::new();
            if !self.tables.phrases.is_empty() {
                // The first state that waits for a named rule waits for the outermost.
                self.follow(terminal.column, &mut |state| {
                    if words.is_empty() {
                        let phrases = self.tables.phrases.iter();
                        let covering = phrases.filter(|p| p.covers(state, terminal.column));
                        words
                            .extend(covering.map(|p| Terminal { marked_name: p.name, ..terminal }));
                    }
                });
            }
            if words.is_empty() {
                words.push(terminal);
            }
            for word in words {
                if summary.iter().all(|said: &Terminal| said.marked_name != word.marked_name) {
                    summary.push(word);
                }
            }
        }
        Box::new(Mismatch { found: self.tables.terminal(found), expected, summary })
    }
}
