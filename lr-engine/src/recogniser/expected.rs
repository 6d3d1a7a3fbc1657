//! Says what a waiting parser expects.

use super::Recogniser;
use crate::api::{Diagnosis, Mismatch, Terminal};
use crate::tables::{END, ERROR, Phrase};
use alloc::boxed::Box;
use alloc::vec::Vec;

impl Recogniser<'_> {
    /// Builds the details of the error for the refused terminal `found`.
    pub(crate) fn mismatch<L>(&mut self, found: u16) -> Box<Mismatch<L>> {
        let (found, (expected, summary)) = (self.tables.terminal(found), self.expected());
        let diagnosis = Diagnosis::new(
            self.needed(&expected, &summary),
            found.is_some_and(|found| self.is_second_operand(found, &expected)),
        );
        Box::new(Mismatch {
            found,
            expected,
            summary,
            repair: Vec::new(),
            advice: "".into(),
            diagnosis,
        })
    }

    /// Whether several marks could each stand between the last token and `found`, which has no fixed text.
    fn is_second_operand(&mut self, found: Terminal, expected: &[Terminal]) -> bool {
        let is_mark = |it: &&Terminal| {
            it.text().ends_with(|c: char| c.is_ascii_punctuation() && !"([{".contains(c))
        };
        let joins = |mark: &&Terminal| self.accepts_after(self.home, mark.column, found.column);
        !found.is_literal()
            && !found.is_end()
            && expected.iter().filter(is_mark).filter(joins).nth(1).is_some()
    }

    /// Whether shifting the terminal at once ends a production.
    fn ends_construct(&mut self, terminal: Terminal) -> bool {
        let start = self.mark();
        let ends = self
            .shift_at(self.home, terminal.column)
            .is_some_and(|(after, beneath)| self.height(after) <= beneath);
        self.release(start);
        ends
    }

    /// Picks the few `expected` terminals that a report names. After `f(a + b`, a `*` is shifted at
    /// once, a `+` after one reduction, and only `,` and `)` after more. The terminals that cause the
    /// most reductions finish the most constructs, so they are taken to be the ones that the author
    /// left out.
    fn needed(&mut self, expected: &[Terminal], summary: &[&'static str]) -> Vec<&'static str> {
        let mut depths = Vec::new();
        for terminal in expected {
            let mut depth = 0;
            // The callback may miss part of a very long run of reductions. That does no harm, as such a
            // run is long for every terminal.
            self.follow(self.home, terminal.column, &mut |_| depth += 1);
            // Reducing only empty rules, as for the `index` of `create "unique"? index`, finishes nothing.
            let mark = self.mark();
            let has_grown = depth > 1
                && self.shift_at(self.home, terminal.column).is_some_and(|(_, beneath)| {
                    beneath > self.height(self.home)
                        && !terminal.is_end()
                        && terminal.text().contains(char::is_alphabetic)
                });
            self.release(mark);
            depths.push(if has_grown { 1 } else { depth });
        }
        let deepest = depths.iter().copied().max().unwrap_or(0);
        let ends_most = |(terminal, &depth): (&Terminal, &u32)| {
            (depth == deepest || terminal.shown() == "`,").then_some(*terminal)
        };
        let mut kept: Vec<Terminal> = expected.iter().zip(&depths).filter_map(ends_most).collect();
        // Inside a string that the grammar parses in parts, more text is always possible, but the
        // closing quote is what is missing.
        let quotes = expected.iter().filter(|it| it.text().starts_with(['"', '\'']));
        let quote =
            quotes.copied().find(|&quote| expected.len() <= 4 && self.ends_construct(quote));
        if let Some(quote) = quote {
            kept = alloc::vec![quote];
        }
        // A terminal that the summary does not list itself is called by the name of a rule that it
        // starts.
        let name = |terminal: &Terminal| {
            let covers = |phrase: &&Phrase| {
                summary.contains(&phrase.name) && phrase.starts_with(terminal.column)
            };
            let phrase = self
                .tables
                .phrases
                .iter()
                .find(covers)
                .filter(|_| !summary.contains(&terminal.shown()));
            phrase.map_or(terminal.shown(), |phrase| phrase.name)
        };
        // The operators of lowest precedence cause as many reductions as a closing bracket does, so
        // they are still in `kept`. Remove them, and the terminals that share their rule's name, unless
        // nothing else would be left or an operand is expected.
        let has = |name: &str| kept.iter().any(|terminal| terminal.shown() == name);
        // Beside `<`, and in a language without `==`, a `=` compares.
        let assigns = !has("`<") || self.tables.names.iter().any(|name| name.ends_with("`=="));
        let is_operator = |terminal: &&Terminal| {
            let is_plain = match terminal.text() {
                ")" | "]" | "}" | "{" | "," | ";" | ":" | "=>" | "->" => true,
                name => name == "=" && assigns,
            };
            terminal.is_literal() && !is_plain && !terminal.text().contains(char::is_alphanumeric)
        };
        let operators: Vec<&str> = kept.iter().filter(is_operator).map(name).collect();
        if kept.iter().all(|terminal| terminal.is_literal() || terminal.is_end())
            && (operators.len() > 1 || kept.len() < expected.len())
            && kept.iter().any(|terminal| !operators.contains(&name(terminal)))
        {
            kept.retain(|terminal| !operators.contains(&name(terminal)));
        }
        // A closer alone would mislead where a statement or an operand can start.
        if let ([only], None) = (&kept[..], quote)
            && only.is_literal()
            && expected.iter().any(|it| !it.is_literal() && !it.is_end() && !it.is_line_end())
            && self.ends_construct(*only)
        {
            kept = expected.to_vec();
        }
        // Nor is an opener all that is needed where a name could get a type or a value.
        if matches!(kept[..], [only] if only.text().ends_with(['(', '[', '{'])) {
            kept.extend(expected.iter().filter(|it| matches!(it.text(), ":" | "=")));
        }
        let mut needed = Vec::new();
        for name in kept.iter().map(name) {
            if !needed.contains(&name) {
                needed.push(name);
            }
        }
        needed
    }

    /// Returns the terminals that would be accepted, with the end of the input last, and the summary:
    /// the names by which a message calls them. The summary may repeat a name.
    pub(crate) fn expected(&mut self) -> (Vec<Terminal>, Vec<&'static str>) {
        let tables = self.tables;
        let (mut expected, mut summary, mut words) = (Vec::new(), Vec::new(), Vec::new());
        for column in ERROR + 1..tables.names.len() as u16 + 1 {
            let column = if usize::from(column) == tables.names.len() { END } else { column };
            words.clear();
            // Use the first state on the way that expects a named rule, which gives the outermost such
            // rule.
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
                words.push(Terminal { column, marked_name }.shown());
            }
            for &word in &words {
                summary.push(word);
            }
        }
        (expected, summary)
    }
}
