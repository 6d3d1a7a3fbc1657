//! Chooses a report's words and places. All that it knows of a language is in the error and the text.

use super::indentation::{earlier_culprit, end_before_flat_line, mixes_tabs};
use super::{Label, Replacement, Report};
use crate::api::{Ambiguity, Edit, Mismatch, ParseError, Span, Terminal};
use crate::lines;
use alloc::string::{String, ToString};
use alloc::{format, vec};
use core::fmt;

/// The most characters of a token that are quoted.
const MAX_QUOTED: usize = 20;

/// The most things that a headline says were expected, and that a help lists.
const MAX_IN_HEADLINE: usize = 4;
const MAX_IN_HELP: usize = 12;

const MAX_HEADLINE: usize = 80;

#[inline]
pub(super) fn report<'t, X: fmt::Debug, A: fmt::Display>(
    error: &ParseError<usize, X, A>,
    text: &'t [u8],
) -> Report<'t> {
    let (headline, labels, helps, edits) = Default::default();
    let mut report = Report { text, path: None, headline, labels, helps, edits };
    let span = report.within(error.span());
    match error {
        ParseError::Unexpected { mismatch, .. } => report.unexpected(span, mismatch),
        ParseError::Lexer { error, .. } => {
            report.lexical(span, (size_of::<X>() > 0).then(|| format!("{error:?}")))
        }
        ParseError::Ambiguous { details, .. } => {
            report = Report::new(text, span, error.message());
            report.readings(details);
        }
        _ => return Report::new(text, span, error.message()),
    }
    report
}

/// Turns a terminal's name into words, such as "a number" for `NUMBER`. A literal or a `#[name]` stays
/// as it is.
#[inline]
fn spoken(marked_name: &'static str) -> String {
    let terminal = Terminal { column: 1, marked_name };
    let name = &terminal.shown()[1..];
    if name == "end of input" {
        return "the end of the input".into();
    }
    if terminal.is_literal() || name.contains(' ') || !name.starts_with(char::is_uppercase) {
        return terminal.to_string();
    }
    let words = words(name);
    format!("{} {words}", if words.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" })
}

/// Like "bad escape" for `BadEscape` or `BAD_ESCAPE`.
#[inline]
fn words(name: &str) -> String {
    let (mut words, mut after_small) = (String::new(), false);
    for letter in name.chars() {
        if letter == '_' || after_small && letter.is_uppercase() {
            words.push(' ');
        }
        words.extend(letter.to_lowercase().filter(|&letter| letter != '_'));
        after_small = letter.is_lowercase();
    }
    words
}

#[inline]
fn either(names: &[&'static str]) -> String {
    let mut text = String::new();
    for (index, name) in names.iter().enumerate() {
        text += match index {
            0 => "",
            _ if index + 1 == names.len() => " or ",
            _ => ", ",
        };
        text += &spoken(name);
    }
    text
}

#[inline]
fn is_word_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || *byte >= 0x80
}

impl Report<'_> {
    /// Clamps a span to the text, so that a span from another text cannot cause a panic.
    #[inline]
    pub(super) fn within(&self, Span { start, end }: Span) -> Span {
        let start = start.min(self.text.len());
        Span { start, end: end.clamp(start, self.text.len()) }
    }

    #[inline]
    pub(super) fn label(&mut self, span: Span, text: String) {
        self.labels.push(Label { span: self.within(span), text });
    }

    #[inline]
    fn slice(&self, span: Span) -> &[u8] {
        let Span { start, end } = self.within(span);
        &self.text[start..end]
    }

    #[inline]
    fn has_break(&self, start: usize, end: usize) -> bool {
        lines::has_break(self.text, start, end)
    }

    /// The indentation for which an empty `span` stands, if nothing else is before it on its line.
    #[inline]
    fn indentation(&self, span: Span) -> Option<Span> {
        lines::blanks_before(self.text, span.start)
            .filter(|_| span.start == span.end)
            .map(Span::from)
    }

    #[inline]
    fn past_blanks(&self, at: usize) -> usize {
        self.text.len() - self.text[at..].trim_ascii_start().len()
    }

    /// The text in backticks, cut short, with what cannot be seen written out.
    #[inline]
    fn quote(&self, span: Span) -> String {
        let (bytes, mut quoted) = (self.slice(span), String::new());
        for chunk in bytes[..bytes.len().min(4 * MAX_QUOTED + 4)].utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '"' | '\'' | '\\' => quoted.push(character),
                    _ => quoted.extend(character.escape_debug()),
                }
            }
            quoted += &chunk.invalid().escape_ascii().to_string();
        }
        match quoted.char_indices().nth(MAX_QUOTED) {
            Some((end, _)) => format!("`{}…`", &quoted[..end]),
            None => format!("`{quoted}`"),
        }
    }

    /// Shows how each reading of a tie divides the text among the symbols of its production.
    #[inline]
    fn readings(&mut self, Ambiguity { parting, readings, .. }: &Ambiguity<usize>) {
        for (which, (alternative, cuts)) in ["one reading", "the other"].into_iter().zip(readings) {
            let (mut parts, mut start) = (String::new(), parting.start);
            for &end in cuts.iter().chain([&parting.end]) {
                let own = self.within(Span { start, end });
                if let Some(blanks) =
                    self.slice(own).iter().position(|byte| !byte.is_ascii_whitespace())
                {
                    let end = own.start + self.slice(own).trim_ascii_end().len();
                    parts += &format!(" {}", self.quote(Span { start: own.start + blanks, end }));
                }
                start = start.max(end);
            }
            self.helps.push(format!("{which} is `{alternative}`, in the parts{parts}"));
        }
    }

    /// `cause` is the `Debug` of the lexer's error, if that can say anything.
    #[inline]
    fn lexical(&mut self, span: Span, cause: Option<String>) {
        self.headline = match cause {
            Some(cause) if cause.chars().all(char::is_alphanumeric) => {
                format!("invalid token {}: {}", self.quote(span), words(&cause))
            }
            Some(cause) if cause.starts_with(char::is_lowercase) => cause,
            Some(cause) => format!("invalid token {}: {cause}", self.quote(span)),
            None => format!("invalid token {}", self.quote(span)),
        };
        if self.indentation(span).is_some_and(|own| mixes_tabs(self.text, own)) {
            self.headline =
                "this line's indentation mixes tabs and spaces unlike the line above".into();
            self.label(span, String::new());
        } else if !self.blames_earlier_line(span) {
            self.label(span, String::new());
        }
    }

    /// Reports an earlier line's indentation as the mistake, if that line is to blame, and returns
    /// whether it did. It applies only to an empty `span` before a line's first token, which stands for
    /// that line's indentation.
    #[inline]
    fn blames_earlier_line(&mut self, span: Span) -> bool {
        let own = self.indentation(span);
        let Some(culprit) = own.and_then(|own| earlier_culprit(self.text, own)) else {
            return false;
        };
        self.headline = "this line is not indented as the lines around it are".into();
        self.label(Span::empty_at(culprit.end), String::new());
        self.label(span, "so this line fits no block".into());
        true
    }

    #[inline]
    fn unexpected(&mut self, span: Span, mismatch: &Mismatch<usize>) {
        let diagnosis = &mismatch.diagnosis;
        // A terminal of `#[indent]` has no text to show.
        let blanks = self.indentation(span);
        let found = match mismatch.found {
            Some(found) if found.is_end() => "the end of the input".into(),
            Some(_) if lines::is_line_end(self.slice(span)) => "the end of the line".into(),
            Some(_) if blanks.is_some() => {
                if blanks != Some(span) { "an indented line" } else { "the end of the block" }
                    .into()
            }
            // `#[line_end]` has given it.
            Some(found) if span.start == span.end && found.is_literal() => {
                "the end of the line".into()
            }
            Some(found) if self.slice(span).trim_ascii().is_empty() => spoken(found.marked_name),
            _ => self.quote(span),
        };
        self.headline = format!("expected {}, found {found}", either(&diagnosis.needed));
        // Where the input could end, a new item could start too, so "expected the end" would mislead.
        let is_brief = diagnosis.needed != [" end of input"]
            && (1..=MAX_IN_HEADLINE).contains(&diagnosis.needed.len())
            && self.headline.chars().count() <= MAX_HEADLINE;
        if !is_brief {
            self.headline = format!(
                "unexpected {}",
                found.trim_start_matches("the ").trim_start_matches("a ").trim_start_matches("an ")
            );
        }
        if diagnosis.is_sure && self.fix(span, mismatch) {
            return;
        }

        if let ([Edit::Delete { span, .. }], true) =
            (&mismatch.repair[..], diagnosis.by_indentation)
        {
            self.headline = format!("this {} has no opener", self.quote(*span));
            return self.label(
                *span,
                "by its indentation this ends the lines above, but nothing opens them".into(),
            );
        }
        // The end of a line that `#[line_end]` has given is one too many, as before an `else`.
        if let [Edit::Delete { span: end, .. }] = mismatch.repair[..]
            && end.start == end.end
            && self.indentation(self.within(end)).is_none()
            && self.has_break(end.end, span.start)
        {
            self.headline = format!("{found} cannot start a line");
            self.label(span, "move this up".into());
            return self.label(end, "the line break ends the statement here".into());
        }
        if self.misindented(span, mismatch) || self.runaway_string(span, diagnosis.previous_end) {
            return;
        }

        // What a line lacks is shown at its end, and not on the good line after it.
        let (first_edit, previous_end) = (mismatch.repair.first(), diagnosis.previous_end);
        let missing_at = match first_edit {
            Some(&Edit::Insert { at, .. }) => {
                // Brackets are closed on the line that left them open, however far back that is.
                let closes = matches!(mismatch.repair[..], [Edit::Insert { terminal, .. }, ..] if matches!(terminal.text(), ")" | "]"));
                let is_last_line =
                    |end| self.has_break(end, span.start) && !(closes && self.has_break(at, end));
                previous_end.filter(|&end| is_last_line(end)).or(Some(at))
            }
            Some(Edit::Delete { span: deleted, .. }) if deleted.start < span.start => {
                let earlier = mismatch.repair.iter().filter_map(|edit| match edit {
                    Edit::Delete { span: deleted, .. } if deleted.start < span.start => {
                        Some(deleted.end)
                    }
                    _ => None,
                });
                earlier.max()
            }
            // A word that starts a line no deeper than the last is likely to start the next statement.
            Some(_) => previous_end.filter(|&end| {
                is_brief
                    && self.slice(span).first().is_some_and(u8::is_ascii_alphabetic)
                    && end_before_flat_line(self.text, end).is_some()
            }),
            None => previous_end
                .filter(|_| is_brief && diagnosis.needed.iter().all(|name| name.starts_with('`'))),
        };
        // After a half-typed `f(a,` the next statement is read as an argument, and refused only at its end.
        let is_bracket = |opener: &Span| matches!(self.slice(*opener), b"(" | b"[");
        let opener_line = diagnosis
            .opener
            .filter(is_bracket)
            .and_then(|opener| end_before_flat_line(self.text, opener.end));
        let missing_at = opener_line.filter(|&end| end <= span.start).or(missing_at);
        let follows_newline =
            previous_end.is_some_and(|end| self.has_break(end.saturating_sub(1), end));
        if let Some(at) =
            missing_at.filter(|&at| self.has_break(at, span.start) && !follows_newline)
        {
            if previous_end != Some(at) {
                self.headline = "this line is not complete".into();
            }
            self.label(Span::empty_at(at), "something is missing here".into());
            self.label(span, "so this cannot follow".into());
        } else if blanks == Some(span) {
            // The end of a block is shown at the line that ends it, past any blank ones.
            self.label(Span::empty_at(self.past_blanks(span.start)), String::new());
        } else {
            self.label(span, String::new());
        }
        if let Some(opener) = diagnosis.opener {
            self.label(opener, "this is still open".into());
        }
        if !is_brief && (2..=MAX_IN_HELP).contains(&diagnosis.needed.len()) {
            self.helps.push(format!("expected {}", either(&diagnosis.needed)));
        }
    }

    /// Reports a string that lacks its end, and returns whether it did. Such a string runs to the quote
    /// that starts the next, so the refused word touches a quote, and the string before it has several
    /// lines. If it has only one, this just adds a help.
    #[inline]
    fn runaway_string(&mut self, refused: Span, previous_end: Option<usize>) -> bool {
        let [before @ .., quote @ (b'"' | b'\'' | b'`')] = &self.text[..refused.start] else {
            return false;
        };
        if previous_end != Some(refused.start)
            || !self.slice(refused).first().is_some_and(is_word_byte)
        {
            return false;
        }
        let is_opener = |&at: &usize| before[at] == *quote && !before[..at].ends_with(b"\\");
        let Some(start) = (0..before.len()).rfind(is_opener) else { return false };
        let opener = Span { start, end: start + 1 };
        if !self.has_break(start, refused.start) {
            self.helps.push("the string before this may lack its closing quote".into());
            return false;
        }
        self.headline = "this string seems to lack its closing quote".into();
        self.label(opener, "it starts here".into());
        self.label(
            Span { start: before.len(), end: refused.start },
            "and so ends only here".into(),
        );
        true
    }

    /// Reports wrong indentation if the repair deletes an `INDENT` or a `DEDENT`. Returns whether it
    /// did.
    #[inline]
    fn misindented(&mut self, refused: Span, mismatch: &Mismatch<usize>) -> bool {
        let [Edit::Delete { span, .. }] = mismatch.repair[..] else { return false };
        let span = self.within(span);
        let Some(blanks) = self.indentation(span) else {
            return false;
        };
        if self.blames_earlier_line(refused) {
            return true;
        }
        // A block starts after the blanks of its first line, and ends before those of the next.
        let first = self.past_blanks(span.start);
        if blanks.start < blanks.end {
            self.headline = "this line is indented, but no block starts here".into();
            self.label(span, String::new());
        } else {
            self.headline = "this line is not indented enough".into();
            self.label(Span::empty_at(first), "the block ends here".into());
            if self.has_break(first, refused.start) {
                self.label(refused, "so this cannot follow".into());
            }
        }
        true
    }

    /// Words the repair as a fix, if it is simple enough to describe. Returns whether it did.
    #[inline]
    fn fix(&mut self, refused: Span, Mismatch { repair, diagnosis, .. }: &Mismatch<usize>) -> bool {
        match repair[..] {
            [Edit::Insert { terminal, at }]
            | [Edit::Insert { terminal, at }, Edit::Insert { .. }]
                if terminal.is_literal() =>
            {
                let mut new = String::from(terminal.text());
                if let Some(Edit::Insert { terminal: second, .. }) = repair.get(1) {
                    new += if second.text().starts_with(char::is_alphabetic) { " " } else { "" };
                    new += second.text();
                }

                // After `((`, one bracket too many is as likely as one too few.
                let is_doubled = |opener: Span| {
                    let (Span { start, end }, own) = (self.within(opener), self.slice(opener));
                    self.text[..start].ends_with(own) || self.text[end..].starts_with(own)
                };
                let is_placed =
                    |opener: &Span| diagnosis.by_indentation && self.has_break(opener.end, at);
                if let Some(opener) =
                    diagnosis.opener.filter(|&opener| is_doubled(opener) && !is_placed(&opener))
                {
                    self.headline =
                        format!("missing {terminal}, or one {} too many", self.quote(opener));
                    self.label(Span::empty_at(at), String::new());
                    self.label(opener, "this is still open".into());
                    return true;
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
                        if !is_said || diagnosis.previous_end != Some(at) {
                            self.headline = format!("missing {terminal}");
                        }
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
            [Edit::Delete { span: first, .. }, .., Edit::Insert { terminal, at }]
                if terminal.is_literal() =>
            {
                let span = Span { start: first.start, end: at };
                self.headline = format!("expected {terminal}, found {}", self.quote(span));
                self.label(span, format!("write {terminal}"));
                self.edit(span, terminal.text());
            }
            _ => return false,
        }
        true
    }

    /// Sets the report's edit, and adds blanks where the new text would join the words beside it.
    #[inline]
    fn edit(&mut self, span: Span, new: &str) {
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
        self.edits = vec![Replacement { span, text: [lead, new, trail].concat() }];
    }
}
