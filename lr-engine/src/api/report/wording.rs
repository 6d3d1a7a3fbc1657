//! Chooses a report's words and places. All that it knows of a language is in the error and the text.

use super::indentation::{earlier_culprit, end_before_flat_line, mixes_tabs};
use super::names::{either, spoken, words};
use super::{Label, Report};
use crate::api::{Ambiguity, Edit, Mismatch, ParseError, Span};
use crate::lines::{self, is_word_byte};
use alloc::format;
use alloc::string::{String, ToString};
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
    pub(super) fn slice(&self, span: Span) -> &[u8] {
        let Span { start, end } = self.within(span);
        &self.text[start..end]
    }

    #[inline]
    pub(super) fn has_break(&self, start: usize, end: usize) -> bool {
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
    pub(super) fn past_blanks(&self, at: usize) -> usize {
        self.text.len() - self.text[at..].trim_ascii_start().len()
    }

    /// The text in backticks, cut short, with what cannot be seen written out.
    #[inline]
    pub(super) fn quote(&self, span: Span) -> String {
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
        if self.fix_quotes(span) {
            return;
        }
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
            Some(found)
                if found.text().starts_with(char::is_alphabetic)
                    && lines::blanks_before(self.text, span.start).is_none()
                    && matches!(diagnosis.needed[..], [only] if only.starts_with(' ') && !only.contains("end of")) =>
            {
                format!("the keyword {}", self.quote(span))
            }
            _ => self.quote(span),
        };
        self.headline = format!("expected {}, found {found}", either(&diagnosis.needed));
        // Where the input could end, a new item could start too, so "expected the end" would mislead.
        // Nor does it help to hear that a statement which is whole could end, or go on after a comma.
        let is_whole = matches!(diagnosis.needed[..], [end, "`,"] if end.starts_with(' '))
            && !diagnosis.is_sure;
        let mut is_brief = diagnosis.needed != [" end of input"]
            && !is_whole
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
        if self.misindented(span, mismatch)
            || self.lacks_block(span, mismatch)
            || self.runaway_string(span, diagnosis.previous_end)
        {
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
            let is_in_line = lines::blanks_before(self.text, span.start).is_none()
                && !self.slice(span).trim_ascii().is_empty();
            if diagnosis.is_second_operand && is_in_line {
                self.headline = format!("nothing joins {found} to the operand before it");
                is_brief = false;
            }
            self.label(span, String::new());
        }
        if let Some(opener) = diagnosis.opener {
            self.label(opener, "this is still open".into());
        }
        if !is_brief && (2..=MAX_IN_HELP).contains(&diagnosis.needed.len()) {
            self.helps.push(format!("expected {}", either(&diagnosis.needed)));
        }
    }

    /// Reports that a header has no block, if the first token of a line is refused where only `INDENT` fits.
    /// Returns whether it did.
    #[inline]
    fn lacks_block(&mut self, refused: Span, mismatch: &Mismatch<usize>) -> bool {
        let above = self.text[..refused.start].trim_ascii_end();
        let starts_line =
            self.has_break(above.len(), refused.start) || refused.start == refused.end;
        if !(starts_line && matches!(mismatch.expected[..], [only] if only.is_indent())) {
            return false;
        }
        // Lines that are only a comment may stand between, and do not end where a token does.
        let end = mismatch.diagnosis.previous_end.map_or(above.len(), |end| end.min(above.len()));
        let header = self.text[..end].trim_ascii_end();
        let start =
            self.past_blanks(header.iter().rposition(lines::is_break).map_or(0, |at| at + 1));
        let word = Span {
            start,
            end: start + self.text[start..].iter().take_while(|byte| is_word_byte(byte)).count(),
        };
        let count = |brackets: &[u8]| {
            header.iter().skip(start).filter(|byte| brackets.contains(byte)).count()
        };
        let is_continued = count(b")]}") > count(b"([{");
        self.headline = match word.start == word.end || is_continued {
            true => "expected an indented block".into(),
            false => format!("expected an indented block after the {}", self.quote(word)),
        };
        let next = self.past_blanks(refused.start);
        self.label(
            Span::empty_at(if next == self.text.len() { header.len() } else { next }),
            String::new(),
        );
        self.label(word, "this line needs a block".into());
        true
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
}
