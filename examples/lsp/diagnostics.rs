//! Syntax errors, and the fixes that their reports offer.

use gen_lsp_types::{
    CodeAction, CodeActionKind, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity,
    Location, Range, TextEdit, Uri, WorkspaceEdit,
};
use lr_runtime::Report;

use crate::document::Document;

pub fn diagnostics(document: &Document, uri: &Uri) -> Vec<Diagnostic> {
    reports(document).map(|report| diagnostic(document, uri, &report)).collect()
}

/// The fixes for the errors on the lines of `range`.
pub fn quick_fixes(document: &Document, uri: &Uri, range: Range) -> Vec<CodeAction> {
    let fixes = reports(document).filter_map(|report| {
        let diagnostic = diagnostic(document, uri, &report);
        let Range { start, end } = diagnostic.range;
        if report.edits().is_empty() || end.line < range.start.line || range.end.line < start.line {
            return None;
        }
        let (mut edits, mut steps) = (Vec::new(), Vec::new());
        for edit in report.edits() {
            edits.push(TextEdit::new(document.range(edit.span), edit.text.clone()));
            steps.push(match (&document.text[edit.span.start..edit.span.end], edit.text.trim()) {
                ("", new) => format!("add `{new}`"),
                (old, "") => format!("remove `{}`", old.trim()),
                (old, new) => format!("replace `{old}` with `{new}`"),
            });
        }
        let changes = Some([(uri.clone(), edits)].into());
        Some(CodeAction {
            title: steps.join(", "),
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(vec![diagnostic]),
            edit: Some(WorkspaceEdit { changes, ..Default::default() }),
            ..Default::default()
        })
    });
    fixes.collect()
}

fn reports(document: &Document) -> impl Iterator<Item = Report<'_>> {
    document.tree.errors.iter().map(|error| error.report(&document.text))
}

fn diagnostic(document: &Document, uri: &Uri, report: &Report<'_>) -> Diagnostic {
    let related = report.labels()[1..].iter().map(|label| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), document.range(label.span)),
        message: label.text.clone(),
    });
    let lines = [&[report.headline().to_owned()], report.helps()].concat();
    Diagnostic {
        range: document.range(report.labels()[0].span),
        severity: Some(DiagnosticSeverity::Error),
        message: lines.join("\n").into(),
        related_information: Some(related.collect()),
        ..Default::default()
    }
}
