//! The text that is being written, and which place of the LALRPOP file each part of it stands for.

use crate::lalrpop::remarks::Remarks;
use crate::lalrpop::tree::{Comments, Place};

const WIDTH: usize = 100;

struct Mark {
    written: Place,
    source: Place,
    parent: Option<usize>,
}

#[derive(Default)]
pub struct Page {
    pub text: String,
    /// In the order of their starts.
    marks: Vec<Mark>,
    open: Option<usize>,
}

impl Page {
    /// The place in the LALRPOP file of the smallest marked part that holds `written`.
    pub fn source(&self, written: &Place) -> Option<Place> {
        let mut at = self
            .marks
            .partition_point(|mark| mark.written.start <= written.start)
            .checked_sub(1)?;
        while self.marks[at].written.end < written.end {
            at = self.marks[at].parent?;
        }
        Some(self.marks[at].source.clone())
    }

    /// What `write` adds stands for `source`.
    pub fn marked(&mut self, source: &Place, write: impl FnOnce(&mut Self)) {
        let (start, number) = (self.text.len(), self.marks.len());
        let parent = self.open.replace(number);
        self.marks.push(Mark { written: start..start, source: source.clone(), parent });
        write(self);
        (self.marks[number].written.end, self.open) = (self.text.len(), parent);
    }

    pub fn put(&mut self, text: &str) {
        self.text += text;
    }

    pub fn start_line(&mut self, depth: usize) {
        self.text.extend(std::iter::repeat_n(' ', depth));
    }

    pub fn line(&mut self, depth: usize, text: &str) {
        self.start_line(depth);
        self.text += text;
        self.text.push('\n');
    }

    /// Whether `text` would make the line too long.
    pub fn overflows(&self, text: &str) -> bool {
        let column = self.text.bytes().rev().take(WIDTH).take_while(|&byte| byte != b'\n').count();
        column + text.lines().next().map_or(0, str::len) > WIDTH
    }

    pub fn empty_line(&mut self) {
        if !self.text.ends_with("\n\n") && !self.text.ends_with(" {\n") {
            self.text.push('\n');
        }
    }

    /// To LALRPOP a doc comment is like any other, so only those that start with `docs` stay such.
    pub fn comments(&mut self, depth: usize, comments: &[String], docs: Option<&str>) {
        for comment in comments {
            match docs {
                _ if comment.is_empty() => self.empty_line(),
                Some(docs) if comment.starts_with(docs) => self.line(depth, comment),
                _ => self.line(depth, &plain(comment)),
            }
        }
    }

    /// The comments before a closing brace.
    pub fn last_comments(&mut self, depth: usize, comments: &[String]) {
        let end =
            comments.iter().rposition(|comment| !comment.is_empty()).map_or(0, |last| last + 1);
        self.comments(depth, &comments[..end], None);
    }

    pub fn end_line(&mut self, comments: &Comments) {
        self.text.extend(comments.beside.iter().map(|comment| format!(" {}", plain(comment))));
        self.text.push('\n');
    }

    pub fn remarks(&mut self, depth: usize, remarks: &Remarks, place: &Place) {
        for remark in remarks.within(place) {
            let mut line = "// IMPORT:".to_owned();
            for word in format!("{}; {}.", remark.message, remark.note).split_whitespace() {
                if depth + line.len() + word.len() >= WIDTH {
                    self.line(depth, &std::mem::replace(&mut line, "//".to_owned()));
                }
                line = format!("{line} {word}");
            }
            self.line(depth, &line);
        }
    }
}

fn plain(comment: &str) -> String {
    match comment.as_bytes() {
        [_, b'/', b'/', b'/', ..] | [_, b'*', b'*', b'*' | b'/', ..] => comment.to_owned(),
        [_, b'/', b'/' | b'!', ..] => format!("//{}", comment[2..].trim_start_matches(['/', '!'])),
        [_, b'*', b'*' | b'!', ..] => format!("/* {}", &comment[2..]),
        _ => comment.to_owned(),
    }
}
