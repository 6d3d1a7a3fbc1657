//! Says what a waiting parser expects.

use crate::Terminal;
use crate::error::Mismatch;
use crate::scout::{Notes, Scout};
use crate::tables::{END, ERROR, Tables};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// A parser that waits for a token, and is asked once.
#[derive(Clone, Copy)]
pub(crate) struct Probe<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) beneath: &'a [u16],
    pub(crate) top: u16,
}

impl Probe<'_> {
    /// Whether `terminal` would be shifted, or accepted as the end.
    pub(crate) fn accepts(self, terminal: u16) -> bool {
        let notes = &mut Notes::default();
        let mut scout = Scout::new(self.tables, self.beneath, self.top, notes);
        scout.accepts(scout.home, terminal)
    }

    /// What there is to say when `found` is refused.
    #[cold]
    pub(crate) fn mismatch<L>(self, found: u16) -> Box<Mismatch<L>> {
        Scout::new(self.tables, self.beneath, self.top, &mut Notes::default()).mismatch(found)
    }
}

impl Scout<'_> {
    /// What there is to say when `found` is refused.
    pub(crate) fn mismatch<L>(&mut self, found: u16) -> Box<Mismatch<L>> {
        let (found, (expected, summary)) = (self.tables.terminal(found), self.expected());
        Box::new(Mismatch { found, expected, summary, repair: Vec::new(), advice: "".into() })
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
            if !accepted {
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
