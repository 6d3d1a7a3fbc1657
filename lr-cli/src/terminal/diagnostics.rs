//! Takes a [`Diagnostic`]; gives one report, with all its labels, as rustc would draw it.

use crate::source::{Places, Source};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lr_core::diagnostic::{Diagnostic, Origin};

/// The most errors, and the most warnings, that are printed. The rest are only counted.
const MOST_SHOWN: usize = 100;

/// Prints on standard error, errors last, where they stay in sight.
pub fn print(source: &Source, places: &Places, diagnostics: &[Diagnostic]) {
    let (errors, warnings): (Vec<_>, Vec<_>) = diagnostics.iter().partition(|d| d.is_error());
    for (kind, all) in [("warning", warnings), ("error", errors)] {
        for diagnostic in all.iter().take(MOST_SHOWN) {
            super::say(&(render(Renderer::styled(), source, places, diagnostic) + "\n"));
        }
        if all.len() > MOST_SHOWN {
            let more = super::counted(all.len() - MOST_SHOWN, &format!("more {kind}"));
            super::say(&format!("and {more}; `check --format json` lists them all\n"));
        }
    }
}

pub fn plain(source: &Source, places: &Places, diagnostic: &Diagnostic) -> String {
    render(Renderer::plain(), source, places, diagnostic)
}

fn render(renderer: Renderer, source: &Source, places: &Places, diagnostic: &Diagnostic) -> String {
    let Diagnostic { message, origin, labels, notes, helps, .. } = diagnostic;
    // The renderer goes through all the text that it is given, so it gets only the lines in use.
    let ranges = || labels.iter().map(|label| &places[label.0]).chain([&places[*origin]]);
    let first = ranges().map(|range| range.start).min().unwrap_or(0);
    let last = ranges().map(|range| range.end).max().unwrap_or(0);
    let start = source.text[..first].rfind('\n').map_or(0, |newline| newline + 1);
    let end = source.text[last..].find('\n').map_or(source.text.len(), |newline| last + newline);
    let span = |origin: Origin| places[origin].start - start..places[origin].end - start;

    let mut snippet =
        Snippet::source(&source.text[start..end]).line_start(source.line(start)).path(&source.path);
    if labels.iter().all(|label| span(label.0) != span(*origin)) {
        snippet = snippet.annotation(AnnotationKind::Primary.span(span(*origin)));
    }
    for (place, text) in labels {
        let primary = span(*place) == span(*origin);
        let kind = if primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        snippet = snippet.annotation(kind.span(span(*place)).label(text));
    }
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let report = level
        .primary_title(message)
        .element(snippet)
        .elements(notes.iter().map(|note| Level::NOTE.message(note)))
        .elements(helps.iter().map(|help| Level::HELP.message(help)));
    renderer.render(&[report])
}
