//! `check`: diagnostics, counts and classes.

use super::findings::{Findings, NoTies};
use super::json;
use crate::analysis::classes::{Classes, Membership};
use crate::analysis::{
    algorithm_title, conflicts_and_forks_text, double_entries, productions, rules, ties,
};
use crate::args::{CheckFormat, Input};
use crate::failure::Failure;
use crate::load::{self, Loaded};
use crate::terminal::{self, BOLD, DIM, GOOD, counted, progress};
use lr_core::diagnostic::Diagnostic;
use lr_core::explain::{Dialect, Ties};
use lr_core::pipeline::Built;
use lr_core::table::{Conflict, ConflictCounts};
use std::io::{self, Write};

pub fn run(input: &Input, format: CheckFormat, out: &mut dyn Write) -> Result<(), Failure> {
    let mut grammars = load::all(input)?;
    let (mut faulty, mut printed, mut entries) = (false, Ok(()), Vec::new());
    for loaded in &mut grammars {
        let forks = loaded.built.as_ref().map(|built| ConflictCounts::of(&built.table.forks));
        hold_forks_to_expect(loaded);
        let findings = examine(loaded, input.is_ll1(), format, forks.unwrap_or_default());
        faulty |= findings.diagnostics.iter().any(Diagnostic::is_error);
        match format {
            CheckFormat::Json => entries.push(json::grammar(&findings)),
            CheckFormat::Text => {
                terminal::diagnostics::print(&loaded.source, &loaded.places, &findings.diagnostics);
                printed = printed.and_then(|()| print_summary(&findings, out));
            }
        }
    }
    if format == CheckFormat::Json {
        printed = writeln!(out, "{:#}", serde_json::json!({ "grammars": entries }));
    }
    // An error in a grammar decides the exit status even if the output was cut off.
    if faulty { Err(Failure::Grammar) } else { Ok(printed?) }
}

/// Turns the forks of a `%glr-parser` back into conflicts, because Bison checks them against `%expect`
/// like any others.
fn hold_forks_to_expect(loaded: &mut Loaded) {
    if loaded.dialect != Dialect::Macro
        && let Some(Built { grammar, table, .. }) = &mut loaded.built
        && !table.forks.is_empty()
    {
        for production in grammar.productions.values_mut() {
            (production.mark, production.priority) = (None, 0);
        }
        // `%glr-parser` marks every production, so `conflicts` is empty here, and stays sorted.
        table.conflicts.append(&mut table.forks);
    }
}

fn examine(loaded: &Loaded, ll1: bool, format: CheckFormat, forks: ConflictCounts) -> Findings<'_> {
    let diagnostics = loaded.diagnostics.clone();
    let mut findings =
        Findings { loaded, ll1, diagnostics, classes: None, examples: None, forks, no_ties: None };
    let Some(built) = &loaded.built else { return findings };
    let task = format!("classifying {}", loaded.name);
    let mut classes = progress::showing(&task, || Classes::new(built, loaded.dialect));
    if ll1 {
        findings.diagnostics.extend(double_entries::errors(&built.grammar, &built.sets));
    } else {
        findings.diagnostics.append(&mut classes.warnings);
        // Conflicts that the grammar declares are explained only for the JSON, which counts their
        // examples.
        if format == CheckFormat::Json || !is_as_declared(built) {
            let explanation = loaded.explain(built);
            findings.diagnostics.extend(explanation.diagnostics(built.declared));
            findings.examples = Some(explanation.unifying());
        }
        if is_as_declared(built) {
            look_for_ties(built, &mut findings);
        }
    }
    Findings { classes: Some(classes), ..findings }
}

fn look_for_ties(built: &Built, findings: &mut Findings<'_>) {
    let loaded = findings.loaded;
    let Ties { found, undecided } = progress::showing("looking for ties", || loaded.ties(built));
    let is_strict = |fork: &Conflict| {
        fork.reductions.iter().all(|&id| !built.grammar.productions[id].allows_ambiguity())
    };
    if !found.is_empty() || !built.table.forks.iter().any(is_strict) {
        return findings.diagnostics.extend(found.into_iter().map(|tie| tie.error));
    } else if undecided == 0 {
        findings.no_ties = Some(NoTies::Shown);
        return;
    }
    let search = || ties::in_random_sentences(built, &|origin| loaded.locate(origin));
    match progress::showing("looking for ties in random sentences", search) {
        (_, Some(error)) => findings.diagnostics.push(error),
        (sentences, None) => findings.no_ties = Some(NoTies::Found { undecided, sentences }),
    }
}

fn is_as_declared(built: &Built) -> bool {
    built.table.conflict_counts() == built.declared.map(|declared| declared.0).unwrap_or_default()
}

fn print_summary(findings: &Findings<'_>, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{BOLD}{}{BOLD:#}: ", findings.loaded.title())?;
    let (Some(built), Some(classes)) = (&findings.loaded.built, &findings.classes) else {
        let errors = findings.diagnostics.iter().filter(|d| d.is_error()).count();
        writeln!(out, "{}, no table", counted(errors, "error"))?;
        return out.flush();
    };
    let Built { grammar, table, algorithm, .. } = built;
    let rules = counted(rules(grammar).count(), "rule");
    writeln!(out, "{rules}, {}", counted(productions(grammar).count(), "production"))?;
    if findings.ll1 {
        let cells = counted(classes.double_entries, "cell");
        writeln!(out, "  table    LL(1), {cells} with more than one entry")?;
    } else {
        let (title, states) = (algorithm_title(*algorithm), counted(table.states.len(), "state"));
        let declared = !table.conflicts.is_empty() && is_as_declared(built);
        let declared = if declared { ", as declared" } else { "" };
        writeln!(
            out,
            "  table    {title}, {states}, {}",
            conflicts_and_forks_text(table, declared)
        )?;
        if table.forks.is_empty() && findings.forks != ConflictCounts::default() {
            writeln!(out, "  glr      `%glr-parser` allows these conflicts, as #[glr] does")?;
        }
    }
    match findings.no_ties {
        Some(NoTies::Shown) => writeln!(out, "  ties     none: the search has finished")?,
        Some(NoTies::Found { undecided, sentences }) => writeln!(
            out,
            "  ties     none found, also in {}; the search has not finished for {}",
            counted(sentences, "random sentence"),
            counted(undecided, "pair") + " of items in conflict",
        )?,
        None => {}
    }
    if let Some(lexer) = &findings.loaded.lexer {
        let (tables, dfa) = (lexer.tables, &lexer.automaton.dfa);
        let (arms, states) =
            (counted(tables.arms.len(), "arm"), counted(dfa.states.len(), "state"));
        let bytes = tables.classes.len()
            + tables.runs.len()
            + tables.rows.len()
            + tables.starts_contextual.len()
            + tables.starts_skipped.len();
        writeln!(out, "  lexer    {arms}, {states}, {bytes} bytes of tables")?;
    }
    if let Some((unifying, all @ 1..)) = findings.examples {
        writeln!(out, "  examples {unifying} of {all} show an ambiguity")?;
    }
    let classes = classes.all.iter().map(|class| {
        let fits = matches!(class.membership, Membership::Yes | Membership::WithPrecedence);
        let style = if fits { GOOD } else { DIM };
        format!("{style}{} {}{style:#}", class.title, class.membership.text())
    });
    writeln!(out, "  classes  {}", classes.collect::<Vec<_>>().join(", "))?;
    out.flush()
}
