//! Takes a yacc file; gives Rust that compiles as printed, and whose parser has the same table.
//! What cannot be carried over is in a warning, and in a comment at the top.

pub(crate) mod names;
mod order;
mod writer;

use crate::analysis::all_conflicts;
use crate::load::{build_yacc, load_rust};
use crate::source::{Places, Source};
use crate::yacc::{self, Format, Reading};
use lr_core::diagnostic::{Diagnostic, Origin};
use lr_core::pipeline::Built;
use lr_core::table::ConflictCounts;
use std::rc::Rc;

pub struct Imported {
    /// `None` if and only if `diagnostics` has an error.
    pub rust: Option<String>,
    pub diagnostics: Vec<Diagnostic>,
    pub places: Places,
}

pub fn convert(source: &Source, format: Format) -> Imported {
    let Reading { grammar, mut diagnostics, places } = yacc::read(source, format);
    let rust = grammar.and_then(|yacc| {
        let built = build_yacc(&yacc, None, &mut diagnostics)?;
        diagnostics.extend(unexpected_conflicts(&built));
        let mut changes = inexpressible_precedence(&built);
        let order = order::rules(&built, &mut changes);
        let seems_faithful = changes.is_empty();
        diagnostics.extend(changes);
        let write = |diagnostics: &[Diagnostic], counts| {
            let remarks = Vec::from_iter(diagnostics.iter().map(|warning| {
                format!("Line {}: {}.", source.line(places[warning.origin].start), warning.message)
            }));
            writer::write(source, &yacc, &built, &order, &remarks, counts)
        };
        let original = counts_of(&built);
        let rust = write(&diagnostics, original.0);
        let Some(counts) = conflicts_in(source, &rust).filter(|&counts| counts != original) else {
            return Some(rust);
        };
        // The conflicts can differ even without an earlier warning: an alternative that keeps its last
        // terminal's precedence may meet a shift that, in the original, a later reduction removes.
        let message = "the import has other conflicts than the original, and may parse differently";
        diagnostics.extend(seems_faithful.then(|| Diagnostic::warning(Origin::GRAMMAR, message)));
        Some(write(&diagnostics, counts.0))
    });
    Imported { rust, diagnostics, places }
}

/// Builds the imported grammar and counts its conflicts. They may differ from the original's, and the
/// import compiles only if it declares its own.
fn conflicts_in(original: &Source, rust: &str) -> Option<(ConflictCounts, ConflictCounts)> {
    let source = Rc::new(Source::decode(&original.path, rust.as_bytes()));
    let loaded = load_rust("", &source, None, false, &|| None, &mut |_| true).pop()?;
    Some(counts_of(&loaded.built?))
}

/// The conflicts that must be declared, and those that `#[glr]` allows.
fn counts_of(Built { table, .. }: &Built) -> (ConflictCounts, ConflictCounts) {
    (table.conflict_counts(), ConflictCounts::of(&table.forks))
}

/// yacc only warns of conflicts, so the import declares them all, whatever `%expect` says.
fn unexpected_conflicts(built: &Built) -> Option<Diagnostic> {
    let counts = all_conflicts(&built.table);
    let (declared, origin) = built.declared.unwrap_or((Default::default(), Origin::GRAMMAR));
    (counts != declared).then(|| {
        let message = format!(
            "the grammar has {} shift/reduce and {} reduce/reduce conflicts, and expects {} and {}",
            counts.shift_reduce,
            counts.reduce_reduce,
            declared.shift_reduce,
            declared.reduce_reduce
        );
        let note = match built.table.forks.is_empty() {
            true => "the import declares those that it has, so that it compiles",
            false => "the import allows them all with `#[glr]`",
        };
        Diagnostic::warning(origin, message).note(note).help("`cargo lr check` explains them")
    })
}

/// Warns of alternatives that have no precedence in yacc, but get that of their last terminal in
/// `grammar!`, which cannot turn this off. It matters only in a conflict that this precedence would
/// settle.
fn inexpressible_precedence(Built { grammar, table, .. }: &Built) -> Vec<Diagnostic> {
    let ranked = |terminal| grammar.terminals[terminal].precedence.is_some();
    let conflicts =
        table.conflicts.iter().chain(&table.forks).filter(|c| c.shift && ranked(c.terminal));
    let mut affected: Vec<_> = conflicts.flat_map(|conflict| &conflict.reductions).collect();
    affected.sort();
    affected.dedup();
    let productions = affected.into_iter().map(|&id| &grammar.productions[id]);
    let unranked =
        productions.filter(|p| p.precedence.is_none() && p.last_terminal().is_some_and(ranked));
    let message = "in the import, this alternative has the precedence of its last terminal";
    let note = "that may settle a conflict which yacc leaves to the shift";
    unranked.map(|production| Diagnostic::warning(production.origin, message).note(note)).collect()
}
