//! Runs the macro's own pipeline on an import, and moves all that it finds to the LALRPOP file.
//! So the commands that read such a file show the grammar that its import has.

use super::write::{self, Choices};
use super::{Translation, translate};
use crate::import::Imported;
use crate::load::{Loaded, load_rust};
use crate::log::{Fault, Log};
use crate::source::Source;
use lr_core::automaton::Algorithm;
use lr_core::diagnostic::Diagnostic;
use lr_core::explain::Dialect;
use proc_macro2::{TokenStream, TokenTree};
use std::rc::Rc;

/// For `cargo lr import`. A grammar that the macro reads but refuses is still written,
/// as the user may have to mend it with what only `grammar!` has.
pub fn convert(source: &Source) -> Imported {
    let mut log = Log::new();
    let mut translation = match translate(source) {
        Ok(translation) => translation,
        Err(fault) => {
            log.fault(fault);
            return Imported { rust: None, diagnostics: log.diagnostics, places: log.places };
        }
    };
    let (loaded, mut choices) = build(source, &translation, None, false);
    let has_conditions = source.text.contains("#[cfg");
    let has_errors = loaded.diagnostics.iter().any(Diagnostic::is_error);
    // With every feature on, a `#[cfg]` can leave a rule empty, which the macro reads as a mistake.
    if has_errors
        && (loaded.code.is_none() || !has_conditions && !is_readable(source, &translation))
    {
        return Imported { rust: None, diagnostics: loaded.diagnostics, places: loaded.places };
    }
    let note = match has_conditions {
        true => "the import does not compile with all features on until that is mended",
        false => "the import does not compile until that is mended",
    };
    for error in loaded.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        translation.remarks.add(&loaded.places[error.origin], &error.message, note);
    }
    if has_conflicts(&loaded) {
        let note =
            format!("`cargo lr check` explains them, and {}", note.replace("that is", "they are"));
        translation.remarks.add(&translation.file.header.place, "the grammar has conflicts", &note);
    }
    // LALRPOP says nothing of unused rules and terminals, and other features may leave some so.
    choices.allows_unused =
        has_conditions || loaded.diagnostics.iter().any(|each| !each.is_error());
    for remark in translation.remarks.all() {
        let warning = Diagnostic::warning(log.place(remark.place.clone()), &remark.message);
        log.report(warning.note(&remark.note));
    }
    let is_sound = !log.diagnostics.iter().any(Diagnostic::is_error);
    let rust = is_sound.then(|| write::file(source, &translation, choices).text);
    Imported { rust, diagnostics: log.diagnostics, places: log.places }
}

/// The reader takes types and actions as they come, so it is the macro that finds broken Rust there.
fn is_readable(source: &Source, translation: &Translation) -> bool {
    let text = write::file(source, translation, Choices::default()).text;
    let last = text.parse::<TokenStream>().ok().and_then(|tokens| tokens.into_iter().last());
    let Some(TokenTree::Group(body)) = last else { return false };
    !lr_core::syntax::parse(body.stream(), None).diagnostics.iter().any(Diagnostic::is_error)
}

/// For the other commands.
pub fn load(
    name: &str,
    source: &Rc<Source>,
    algorithm: Option<Algorithm>,
    with_tree: bool,
) -> Loaded {
    let mut loaded = match translate(source) {
        Ok(translation) => build(source, &translation, algorithm, with_tree).0,
        Err(fault) => failed(source, fault),
    };
    (loaded.name, loaded.source, loaded.dialect) =
        (name.to_owned(), Rc::clone(source), Dialect::Lalrpop);
    loaded
}

fn failed(source: &Source, fault: Fault) -> Loaded {
    let source = Rc::new(Source::decode(&source.path, &[]));
    let mut loaded = Loaded::failed("", &source, fault.range, &fault.message);
    loaded.diagnostics[0].helps.extend(fault.help.map(str::to_owned));
    loaded
}

fn has_conflicts(loaded: &Loaded) -> bool {
    loaded.built.as_ref().is_some_and(|built| !built.table.conflicts.is_empty())
}

/// LALRPOP takes any LR(1) grammar, so a conflict of `lalr` counts only if `ielr` has it too.
fn build(
    source: &Source,
    translation: &Translation,
    algorithm: Option<Algorithm>,
    with_tree: bool,
) -> (Loaded, Choices) {
    let page = write::file(source, translation, Choices::default());
    let rust = Rc::new(Source::decode(&source.path, page.text.as_bytes()));
    let header = &translation.file.header.place;
    let attempt = |algorithm| {
        let Some(mut loaded) =
            load_rust("", &rust, algorithm, with_tree, &|| None, &mut |_| true).pop()
        else {
            return failed(
                source,
                Fault::new(header.clone(), "the `use` lines hide `lr_runtime::grammar!`"),
            );
        };
        for place in loaded.places.values_mut() {
            *place = page.source(place).unwrap_or_else(|| header.clone());
        }
        loaded
    };
    let first = attempt(algorithm);
    if algorithm.is_none() && has_conflicts(&first) {
        let second = attempt(Some(Algorithm::Ielr));
        let counts =
            |loaded: &Loaded| loaded.built.as_ref().map(|built| built.table.conflict_counts());
        if second.built.is_some() && counts(&second) != counts(&first) {
            return (second, Choices { is_ielr: true, allows_unused: false });
        }
    }
    (first, Choices::default())
}
