//! Says what a waiting parser expects.

use super::Recogniser;
use crate::api::{Mismatch, Terminal};
use crate::tables::{END, ERROR};
use alloc::boxed::Box;
use alloc::vec::Vec;

impl Recogniser<'_> {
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
