//! Draws a report as rustc does.

use super::Report;
use super::excerpt::Excerpt;
use super::visible::visible;
use alloc::format;
use alloc::string::String;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// More than any line of an excerpt takes, so that the renderer does not cut it a second time.
const WIDTH: usize = 10_000;

pub(super) fn draw(report: &Report<'_>, renderer: Renderer) -> String {
    let Excerpt { source, first_line, last_line, spans } =
        Excerpt::new(report.text, &report.labels);
    let annotations = report.labels.iter().zip(spans).enumerate().map(|(index, (label, span))| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(span).label((!label.text.is_empty()).then(|| visible(&label.text)))
    });
    let group = Level::ERROR
        .primary_title(visible(&report.headline))
        .element(Snippet::source(&source).line_start(first_line).annotations(annotations))
        .elements(report.helps.iter().map(|help| Level::HELP.message(visible(help))));
    let drawn = renderer.term_width(WIDTH).render(&[group]);

    // The renderer would count the column in the excerpt, which is cut and has escapes.
    let (title, rest) = drawn.split_once('\n').unwrap_or((&drawn, ""));
    let margin = last_line.ilog10() as usize + 1;
    format!("{title}\n{:margin$}--> {}\n{rest}", "", report.origin())
}
