//! Judges the reports of a file with one mistake.

use crate::cases::Case;
use crate::corpus::{File, line_of};
use crate::languages::Language;
use lr_runtime::Report;

pub struct Verdict {
    pub one_error: bool,
    /// The first label of the first report is on a line of the mistake.
    pub on_line: bool,
    /// No headline has more than 80 characters.
    pub brief: bool,
    /// If there are edits, it tells whether all of them together restore the original tokens and blocks.
    pub restores: Option<bool>,
}

impl Verdict {
    pub fn new(language: &Language, case: &Case<'_>, reports: &[Report<'_>]) -> Self {
        let line = reports.first().map(|first| line_of(&case.text, first.labels()[0].span.start));
        let offered = reports.iter().any(|report| !report.edits().is_empty());
        Self {
            one_error: reports.len() == 1,
            on_line: line.is_some_and(|line| case.mistakes[0].1.contains(&line)),
            brief: reports.iter().all(|report| report.headline().chars().count() <= 80),
            restores: offered.then(|| {
                mended(&case.text, reports).is_some_and(|text| {
                    let file = File::new(language, String::new(), text);
                    file.words().eq(case.file.words()) && file.indents == case.file.indents
                })
            }),
        }
    }

    pub fn faults(&self) -> Vec<&'static str> {
        let checks = [
            (self.one_error, "not one error"),
            (self.on_line, "wrong line"),
            (self.brief, "long headline"),
            (self.restores != Some(false), "wrong fix"),
        ];
        checks.into_iter().filter(|check| !check.0).map(|check| check.1).collect()
    }
}

/// Applies all edits, unless they overlap or split a character.
pub fn mended(text: &str, reports: &[Report<'_>]) -> Option<String> {
    let mut edits: Vec<_> = reports.iter().flat_map(Report::edits).collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut result, mut at) = (String::new(), 0);
    for edit in edits {
        result += text.get(at..edit.span.start)?;
        result += &edit.text;
        at = edit.span.end;
    }
    Some(result + text.get(at..)?)
}
