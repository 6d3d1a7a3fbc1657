//! Shows the cases that are reported badly.

use crate::cases::Case;
use crate::corpus::line_of;
use crate::languages::Language;
use crate::verdict::Verdict;
use lr_runtime::Report;
use std::io::{self, Write};

const CONTEXT: usize = 2;
const MAX_REPORTS: usize = 8;

pub fn of_single(language: &Language, cases: &[Case<'_>]) -> io::Result<()> {
    for case in cases {
        let reports = (language.reports)(&case.text);
        let faults = Verdict::new(language, case, &reports).faults();
        if !faults.is_empty() {
            show(case, &faults.join(", "), &reports)?;
        }
    }
    Ok(())
}

pub fn of_several(language: &Language, cases: &[Case<'_>]) -> io::Result<()> {
    for case in cases {
        let reports = (language.reports)(&case.text);
        if reports.len() != case.mistakes.len() {
            show(case, &format!("{} errors", reports.len()), &reports)?;
        }
    }
    Ok(())
}

fn show(case: &Case<'_>, faults: &str, reports: &[Report<'_>]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    writeln!(out, "\n=== {faults}: {}", case.file.name)?;
    for (kind, lines) in &case.mistakes {
        writeln!(out, "--- {kind}")?;
        for (index, text) in case.text.lines().enumerate() {
            if index.abs_diff(lines[0]) <= CONTEXT || lines.contains(&index) {
                let mark = if lines.contains(&index) { '>' } else { ' ' };
                writeln!(out, "{mark}{:>5} | {text:.160}", index + 1)?;
            }
        }
    }
    let line = |offset| line_of(&case.text, offset) + 1;
    for report in reports.iter().take(MAX_REPORTS) {
        writeln!(out, "error: {}", report.headline())?;
        for label in report.labels() {
            writeln!(out, "  label on line {}: {}", line(label.span.start), label.text)?;
        }
        for edit in report.edits() {
            let old = case.text.get(edit.span.start..edit.span.end).unwrap_or("?");
            writeln!(out, "  edit on line {}: {old:?} to {:?}", line(edit.span.start), edit.text)?;
        }
    }
    if reports.len() > MAX_REPORTS {
        writeln!(out, "and {} more errors", reports.len() - MAX_REPORTS)?;
    }
    Ok(())
}
