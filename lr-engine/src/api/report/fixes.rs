//! Words a repair as a fix, and turns it into edits of the text.

use super::{Replacement, Report};
use crate::api::{Edit, Mismatch, Span, Terminal};
use crate::lines::{blanks_before, is_break, is_word_byte};
use alloc::format;
use alloc::string::String;

impl Report<'_> {
    /// Words the repair as a fix, if it is simple enough to describe. Returns whether it did.
    #[inline]
    pub(super) fn fix(
        &mut self,
        refused: Span,
        Mismatch { repair, diagnosis, .. }: &Mismatch<usize>,
    ) -> bool {
        if self.fix_pair(repair, diagnosis.is_second_operand) {
            return true;
        }
        match repair[..] {
            [Edit::Insert { terminal, at }]
            | [Edit::Insert { terminal, at }, Edit::Insert { .. }]
                if terminal.is_literal() =>
            {
                let mut new = String::from(terminal.text());
                if let Some(Edit::Insert { terminal: second, .. }) = repair.get(1) {
                    new += if second.text().starts_with(char::is_alphabetic) { " " } else { "" };
                    let starts_line = self
                        .slice(Span { start: at.saturating_sub(1), end: at })
                        .iter()
                        .any(is_break);
                    match second.literal() {
                        Some(text) => new += text,
                        None if starts_line => new += "\n",
                        None => return false,
                    }
                }

                let is_bracket = matches!(terminal.text(), ")" | "]");
                let (place, add) = (Span::empty_at(at), format!("add `{}`", new.escape_debug()));
                match diagnosis.opener {
                    Some(opener)
                        if diagnosis.by_indentation && !is_bracket
                            || self.has_break(opener.end, at) =>
                    {
                        self.headline = format!("this {} has no {terminal}", self.quote(opener));
                        self.label(opener, "opened here".into());
                        let reason = if diagnosis.by_indentation {
                            ", as the indentation suggests"
                        } else {
                            ""
                        };
                        self.label(place, format!("{add} here{reason}"));
                    }
                    opener => {
                        let is_said = diagnosis.needed.contains(&terminal.shown())
                            && self.headline.starts_with("expected")
                            && !diagnosis.by_indentation;
                        self.headline = match self.headline.split_once(", found ") {
                            Some((_, found)) if is_said && diagnosis.previous_end == Some(at) => {
                                format!("expected {terminal}, found {found}")
                            }
                            _ => format!("missing {terminal}"),
                        };
                        self.label(place, add);
                        if let Some(opener) = opener {
                            self.label(opener, "to close this".into());
                        }
                    }
                }
                self.edit(place, &new);
            }
            [Edit::Delete { span, .. }] => {
                self.headline = format!("unexpected {}", self.quote(span));
                let reason = if diagnosis.by_indentation {
                    "by its indentation this closes nothing: "
                } else {
                    ""
                };
                self.label(span, format!("{reason}remove this"));
                if span.end <= refused.start && !diagnosis.by_indentation {
                    self.headline += &format!(
                        " before {}",
                        if refused.start == refused.end {
                            "the end".into()
                        } else {
                            self.quote(refused)
                        }
                    );
                }
                self.edit(span, "");
            }
            [Edit::Delete { span: first, .. }, Edit::Delete { span: last, .. }]
                if first.end == last.start =>
            {
                let span = Span { start: first.start, end: last.end };
                self.headline = format!("unexpected {}", self.quote(span));
                self.label(span, "remove this".into());
                self.edit(Span { end: self.past_blanks(self.within(span).end), ..span }, "");
            }
            // The text is the terminal's, but its arm's condition has failed.
            [Edit::Delete { span: first, .. }, .., Edit::Insert { terminal, at }]
                if self.slice(Span { start: first.start, end: at })
                    == terminal.text().as_bytes()
                    && terminal.is_literal() =>
            {
                let starts_line = blanks_before(self.text, self.within(first).start).is_some();
                self.headline = format!(
                    "{terminal} cannot {}",
                    if starts_line { "start a line" } else { "stand here" }
                );
                self.label(Span { start: first.start, end: at }, String::new());
            }
            [Edit::Delete { span: first, .. }, .., Edit::Insert { terminal, at }]
                if terminal.is_literal() =>
            {
                let span = Span { start: first.start, end: at };
                self.headline = format!("expected {terminal}, found {}", self.quote(span));
                self.label(span, format!("write {terminal}"));
                self.edit(span, terminal.text());
            }
            [Edit::Delete { span, terminal: Some(word) }, Edit::Insert { terminal, .. }]
                if word.text().starts_with(char::is_alphabetic) && !terminal.is_line_end() =>
            {
                self.headline = format!("{} is a keyword, and cannot be a name", self.quote(span));
                self.label(span, "choose another name".into());
            }
            _ => return false,
        }
        true
    }

    /// As [`Self::fix`], for a repair that adds, changes or removes a pair of brackets. If it adds them
    /// `after_operand`, they make a call.
    #[inline]
    fn fix_pair(&mut self, repair: &[Edit<usize>], after_operand: bool) -> bool {
        let is_opener = |terminal: &Terminal| terminal.text().ends_with(['(', '[', '{']);
        let (spans, new) = match *repair {
            [Edit::Insert { terminal: open, at }, Edit::Insert { terminal: close, at: end }]
                if at < end =>
            {
                let first = self.past_blanks(self.within(Span::empty_at(at)).start);
                let start = if after_operand && !self.has_break(at, first) { at } else { first };
                self.headline = format!("missing {open} and {close}");
                ([Span { start, end: first }, Span::empty_at(end)], [open.text(), close.text()])
            }
            [Edit::Delete { span, terminal: Some(open) }, Edit::Delete { span: last, .. }]
                if is_opener(&open) =>
            {
                self.headline = format!("unexpected {} and {}", self.quote(span), self.quote(last));
                ([span, last], ["", ""])
            }
            [
                Edit::Delete { span, .. },
                Edit::Insert { terminal: open, .. },
                Edit::Delete { span: last, .. },
                Edit::Insert { terminal: close, .. },
            ] => {
                self.headline = format!(
                    "expected {open} and {close}, found {} and {}",
                    self.quote(span),
                    self.quote(last)
                );
                ([span, last], [open.text(), close.text()])
            }
            _ => return false,
        };
        for (span, new) in spans.into_iter().zip(new) {
            match self.slice(span).trim_ascii() {
                [] => self.label(Span::empty_at(span.end), format!("add `{new}`")),
                _ if new.is_empty() => self.label(span, "remove this".into()),
                _ => self.label(span, format!("write `{new}`")),
            }
            self.edit(span, new);
        }
        true
    }

    /// Offers straight quotes for a pair of curly ones that the `span` starts with. Returns whether it did.
    #[inline]
    pub(super) fn fix_quotes(&mut self, span: Span) -> bool {
        let line = self.text[span.start..].split(is_break).next().unwrap_or_default();
        let line = line.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        for (openers, closers, straight) in
            [(['“', '„'], ['”', '“'], "\""), (['‘', '‚'], ['’', '‘'], "'")]
        {
            if let Some(rest) = line.strip_prefix(openers)
                && let Some(inside) = rest.find(closers)
                && !rest[..inside].contains(straight)
                && !rest[inside + 3..].starts_with(char::is_alphanumeric)
                && (straight == "\"" || self.text.contains(&b'\''))
            {
                self.headline = "a string needs straight quotes".into();
                // Each of these quotes has three bytes.
                for start in [span.start, span.start + 3 + inside] {
                    self.label(Span { start, end: start + 3 }, format!("write `{straight}`"));
                    self.edit(Span { start, end: start + 3 }, straight);
                }
                return true;
            }
        }
        false
    }

    /// Adds an edit, and adds blanks where the new text would join the words beside it.
    #[inline]
    pub(super) fn edit(&mut self, span: Span, new: &str) {
        let span = self.within(span);
        let joins = |a: Option<&u8>, b: Option<&u8>| {
            a.is_some_and(is_word_byte) && b.is_some_and(is_word_byte)
        };
        let (before, after, bytes) =
            (self.text[..span.start].last(), self.text.get(span.end), new.as_bytes());
        let is_word = bytes.first().is_some_and(is_word_byte);
        let lead = if is_word
            && span.start == span.end
            && before.is_some_and(|byte| !byte.is_ascii_whitespace())
            || joins(before, bytes.first().or(after))
        {
            " "
        } else {
            ""
        };
        let trail = if joins(bytes.last(), after) { " " } else { "" };
        self.edits.push(Replacement { span, text: [lead, new, trail].concat() });
    }
}
