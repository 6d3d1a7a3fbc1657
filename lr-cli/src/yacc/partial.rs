//! Detects a file that is only one part of a Menhir grammar. Such a file gets one error that says so,
//! instead of an error for each name that the other parts define.

use super::tree::{Call, ElementKind, File, Spelling, Template};
use crate::log::{Fault, Log};
use crate::terminal::abridged;
use std::collections::HashSet;
use std::ops::Range;

pub fn fault(range: Range<usize>, evidence: &str) -> Fault {
    let message =
        format!("this file seems to be one of several that make a Menhir grammar: {evidence}");
    Fault::new(range, message)
        .help("join them first: `menhir --only-preprocess --base all a.mly b.mly > all.mly`")
}

pub fn check(file: &File, library: &[Template], log: &Log) -> Result<(), Fault> {
    let sign = if file.tokens.is_empty() {
        "no `%token`"
    } else if file.starts.is_empty() {
        "no `%start`"
    } else if file.exports {
        "`%public` rules"
    } else {
        return Ok(());
    };
    let error = Spelling::Name("error".into());
    let mut known: HashSet<_> = file.defined().chain([&error]).collect();
    known.extend(library.iter().map(|template| &template.name.spelling));
    known.extend(file.levels.iter().flat_map(|level| &level.1).map(|token| &token.word.spelling));
    let templates = file.templates.iter().map(|t| (&t.alternatives, &t.parameters[..]));
    let mut missing =
        Vec::from_iter(file.starts.iter().filter(|word| known.insert(&word.spelling)));
    for (alternatives, parameters) in [(&file.alternatives, &[][..])].into_iter().chain(templates) {
        for element in alternatives.iter().flat_map(|alternative| &alternative.elements) {
            let ElementKind::Symbol(call) = &element.kind else { continue };
            let mut pending = vec![call];
            while let Some(Call { head, arguments }) = pending.pop() {
                if matches!(head.spelling, Spelling::Name(_))
                    && !parameters.contains(&head.spelling)
                    && known.insert(&head.spelling)
                {
                    missing.push(head);
                }
                pending.extend(arguments.iter().rev());
            }
        }
    }
    let Some(first) = missing.first() else { return Ok(()) };
    let names = abridged(missing.iter().map(|word| format!("`{}`", word.spelling)), ", ", 5);
    let evidence = format!("it has {sign}, and does not define {names}");
    Err(fault(log.places[first.origin].clone(), &evidence))
}
