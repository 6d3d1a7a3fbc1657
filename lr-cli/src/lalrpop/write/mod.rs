//! Takes a translated grammar; gives the Rust file, in the order and with the comments of the original.

mod page;
mod prelude;
mod rules;
mod tokens;

use super::Translation;
use super::tree::Kind;
use crate::source::Source;
pub use page::Page;

/// What only the macro's verdict on a first draft can tell.
#[derive(Clone, Copy, Default)]
pub struct Choices {
    pub is_ielr: bool,
    pub allows_unused: bool,
}

pub fn file(source: &Source, translation: &Translation, choices: Choices) -> Page {
    // The prelude keeps only those names from lalrpop-util that the grammar still has.
    let mut draft = Page::default();
    grammar(&mut draft, source, translation, choices);
    let mut page = Page::default();
    let name = std::path::Path::new(&source.path).file_name().unwrap_or_default();
    page.line(0, &format!("// Imported from {}.\n", name.to_string_lossy().escape_debug()));
    prelude::write(&mut page, translation, &draft.text);
    grammar(&mut page, source, translation, choices);
    page
}

fn grammar(page: &mut Page, source: &Source, translation: &Translation, choices: Choices) {
    let Translation { file, remarks, .. } = translation;
    page.empty_line();
    page.comments(0, &file.header.comments.above, file.prelude.is_empty().then_some("//!"));
    page.line(0, "lr_runtime::grammar! {");
    header(page, translation, choices);
    let (mut omitted, mut has_tokens) = (file.omitted.iter().peekable(), false);
    // A rule that the import adds has an empty place, and stands after all that the file has.
    let starts = file
        .rules
        .iter()
        .map(|rule| if rule.place.is_empty() { usize::MAX } else { rule.place.start });
    for (number, start) in starts.chain([usize::MAX]).enumerate() {
        while let Some(rule) = omitted.next_if(|rule| rule.place.start < start) {
            page.empty_line();
            page.comments(4, &rule.comments.above, None);
            page.remarks(4, remarks, &rule.name_place);
            for line in source.text[rule.place.clone()].lines() {
                page.line(4, format!("// {line}").trim_end());
            }
        }
        if !has_tokens && file.tokens.place.start < start {
            tokens::write(page, translation);
            has_tokens = true;
        }
        if number < file.rules.len() {
            rules::write(page, translation, number);
        }
    }
    page.last_comments(4, &file.last_comments);
    page.line(0, "}");
}

fn header(
    page: &mut Page,
    Translation { file, actions, remarks, .. }: &Translation,
    choices: Choices,
) {
    let header = &file.header;
    page.remarks(4, remarks, &header.place);
    let recovers =
        file.rules.iter().flat_map(|rule| rule.all_symbols()).any(|s| s.kind == Kind::Error);
    let attributes = [
        choices.is_ielr.then(|| "algorithm(ielr)".to_owned()),
        recovers.then(|| "recover(repair_first)".to_owned()),
        actions.span.as_ref().map(|name| format!("span({name})")),
        choices.allows_unused.then(|| "allow(unused)".to_owned()),
    ];
    for attribute in attributes.into_iter().flatten() {
        page.line(4, &format!("#[{attribute}]"));
    }
    // One struct has the functions of all `pub` rules, so it is as visible as the most visible.
    let visibilities = file.rules.iter().filter_map(|rule| rule.visibility.as_deref());
    let visibility = visibilities.min_by_key(|&each| (each != "pub", each != "pub(crate)"));
    page.start_line(4);
    page.marked(&header.place, |page| {
        page.put(&format!("{} parser Parser", visibility.unwrap_or("pub")));
        if !header.generics.is_empty() {
            page.put(&format!("<{}>", header.generics.join(", ")));
        }
        let mut parameters = header.parameters.clone();
        parameters.extend(actions.reads_input.then(|| "input: &'input str".to_owned()));
        match format!("({})", parameters.join(", ")) {
            _ if parameters.is_empty() => {}
            line if !page.overflows(&line) => page.put(&line),
            _ => page.put(&format!("(\n        {},\n    )", parameters.join(",\n        "))),
        }
        if let Some(bounds) = &header.bounds {
            page.put(&format!("\n    where {}", bounds.trim_end_matches(',')));
        }
        page.put(";");
    });
    page.end_line(&header.comments);
    if let Some(location) = file.tokens.location.as_ref().filter(|&ty| ty != "usize") {
        page.line(4, &format!("type Location = {location};"));
    }
    if let Some(error) = &actions.error {
        page.line(4, &format!("type Error = {error};"));
    }
}
