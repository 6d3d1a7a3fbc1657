//! The JSON of `check`. Every key is public, is always there, and is pinned by `tests/cli/call.rs`.

use super::findings::{Findings, NoTies};
use crate::analysis::classes::{Classes, Membership};
use crate::analysis::{all_conflicts, productions, rules};
use crate::load::Loaded;
use lr_core::diagnostic::{Diagnostic, Origin};
use serde_json::{Value, json};

pub fn grammar(findings: &Findings<'_>) -> Value {
    let Findings { loaded, ll1, diagnostics, classes, examples, forks, no_ties } = findings;
    let built = loaded.built.as_ref();
    let table = built.filter(|_| !ll1).map(|built| &built.table);
    let counts = table.map(all_conflicts);
    json!({
        "name": loaded.name,
        "file": loaded.source.path,
        "algorithm": if *ll1 { Some("ll1") } else { built.map(|built| built.algorithm.keyword()) },
        "rules": built.map(|built| rules(&built.grammar).count()),
        "productions": built.map(|built| productions(&built.grammar).count()),
        "states": table.map(|table| table.states.len()),
        "shift_reduce": counts.map(|counts| counts.shift_reduce),
        "reduce_reduce": counts.map(|counts| counts.reduce_reduce),
        "glr_shift_reduce": table.map(|_| forks.shift_reduce),
        "glr_reduce_reduce": table.map(|_| forks.reduce_reduce),
        "tie_search_finished": no_ties.map(|result| matches!(result, NoTies::Shown)),
        "double_entries": classes.as_ref().map(|classes| classes.double_entries),
        "examples": examples.map(|(_, all)| all),
        "unifying_examples": examples.map(|(unifying, _)| unifying),
        "classes": classes.as_ref().map(|classes| memberships(classes, false)),
        "classes_with_precedence": classes.as_ref().map(|classes| memberships(classes, true)),
        "diagnostics": diagnostics.iter().map(|d| diagnostic(loaded, d)).collect::<Value>(),
    })
}

fn memberships(classes: &Classes, with_precedence: bool) -> Value {
    let entries = classes.all.iter().map(|class| {
        let member = match class.membership {
            Membership::Yes => Some(true),
            Membership::WithPrecedence => Some(with_precedence),
            Membership::No => Some(false),
            Membership::Unknown => None,
        };
        (class.key, member)
    });
    entries.collect()
}

fn diagnostic(loaded: &Loaded, diagnostic: &Diagnostic) -> Value {
    let labels = diagnostic.labels.iter();
    let labels =
        labels.map(|(origin, text)| json!({ "message": text, "span": span(loaded, *origin) }));
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "message": diagnostic.message,
        "span": span(loaded, diagnostic.origin),
        "labels": labels.collect::<Value>(),
        "notes": diagnostic.notes,
        "helps": diagnostic.helps,
    })
}

fn span(loaded: &Loaded, origin: Origin) -> Value {
    let (source, range) = (&loaded.source, &loaded.places[origin]);
    json!({
        "line": source.line(range.start),
        "column": source.column(range.start),
        "end_line": source.line(range.end),
        "end_column": source.column(range.end),
    })
}
