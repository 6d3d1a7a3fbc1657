//! An operand that begins or ends with a whole expression, like `atom → "-" sum`, in a grammar
//! with a rule for each level of operators. It makes conflicts at every level in between.

use super::operators::continuation;
use super::text::{self, block, wrap};
use super::{Clash, Step, Subject};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Production, ProductionId, Symbol};

/// Whether the symbol at this end of `production` is of a looser level than its rule.
pub(super) fn is_open(subject: Subject<'_>, production: &Production, end: Option<&Symbol>) -> bool {
    let Some(&Symbol::Rule(end)) = end else { return false };
    production.symbols.len() > 1 && end != production.rule && subject.is_a(end, production.rule)
}

/// Such an alternative in the example of `clash`.
pub(super) fn culprit(subject: Subject<'_>, clash: &Clash) -> Option<ProductionId> {
    for &step in &clash.example.as_ref()?.derivations[0].steps {
        let Step::Open(id) = step else { continue };
        let production = &subject.grammar.productions[id];
        let (first, last) = (production.symbols.first(), production.symbols.last());
        if is_open(subject, production, first) || is_open(subject, production, last) {
            return Some(id);
        }
    }
    None
}

/// Returns whether this is the cause of `clashes`.
pub(super) fn advise(subject: Subject<'_>, clashes: &[Clash], out: &mut Diagnostic) -> bool {
    let grammar = subject.grammar;
    let Some(id) = culprit(subject, &clashes[0]) else { return false };
    // With fewer than two other alternatives in conflict, there is a simpler remedy.
    let mut others = Vec::new();
    for clash in clashes {
        let origin = grammar.productions[clash.reduce].origin.0;
        if others.len() < 2 && !others.contains(&origin) && continuation(subject, clash).is_none() {
            others.push(origin);
        }
    }
    if others.len() < 2 {
        return false;
    }
    let culprit = &grammar.productions[id];
    let (mut symbols, last) = (culprit.symbols.clone(), culprit.symbols.len() - 1);
    let at = if is_open(subject, culprit, symbols.last()) { last } else { 0 };
    let (verb, side) = if at == 0 { ("begin", "precedes") } else { ("end", "follows") };
    out.notes.push(wrap(&format!(
        "{} {verb}s with `{}` and nothing closes that off, so what {side} may belong inside or \
         outside it",
        text::alternative(grammar, id),
        grammar.name(symbols[at]),
    )));
    out.labels =
        vec![(culprit.symbol_origins[at], "the conflicts come from this open end".to_owned())];
    if at == last && is_open(subject, culprit, symbols.first()) {
        out.helps.push(wrap(
            "it is an operator: give it a level like the others, and that level's operands",
        ));
        return true;
    }
    symbols[at] = Symbol::Rule(culprit.rule);
    let mut names = Vec::new();
    for &symbol in &symbols {
        names.push(grammar.name(symbol).to_owned());
    }
    let prose =
        format!("{verb} it with a terminal, or with `{}`:", grammar.rules[culprit.rule].name);
    out.helps.push(block(&prose, &[text::code(&names, "")]));
    true
}
