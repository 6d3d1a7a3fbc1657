//! Translates Bison's `%glr-parser` and `%dprec` to what `#[glr]` and `#[priority]` put on a
//! production.

use super::grammar::YaccGrammar;
use super::tree::File;
use crate::log::Log;
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::{Mark, RuleId, Symbol, TerminalId};

pub fn apply(file: &File, yacc: &mut YaccGrammar, log: &mut Log) {
    for (production, details) in
        yacc.grammar.productions.values_mut().iter_mut().zip(yacc.productions.values_mut())
    {
        let annotations = file.annotations.get(&production.origin.0);
        details.merge = annotations.and_then(|own| own.merge.clone());
        // Ambiguity is allowed, because Bison reports a tie only at run time.
        production.mark = file.glr.map(|origin| Mark { origin, allows_ambiguity: true });
        let Some((number, origin)) = annotations.and_then(|own| own.dprec) else { continue };
        if file.glr.is_none() {
            let message = "`%dprec` is ignored without `%glr-parser`";
            log.report(Diagnostic::warning(origin, message));
            continue;
        }
        production.priority = u16::try_from(number).unwrap_or_else(|_| {
            let message = format!("this `%dprec` is lowered to the limit of {}", u16::MAX);
            log.report(Diagnostic::warning(origin, message));
            u16::MAX
        });
    }
    for rule in yacc.grammar.rules.ids() {
        warn_of_missing_dprec(yacc, rule, log);
    }
}

fn warn_of_missing_dprec(YaccGrammar { grammar, .. }: &YaccGrammar, rule: RuleId, log: &mut Log) {
    // Alternatives with `error` are left out, since they never match valid input.
    let own = grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]);
    let mut own = own.filter(|p| !p.symbols.contains(&Symbol::Terminal(TerminalId::ERROR)));
    if let Some(ranked) = own.clone().find(|production| production.priority > 0)
        && let Some(unranked) = own.find(|production| production.priority == 0)
    {
        let message =
            "an alternative without `%dprec` loses to one with it, where Bison reports a tie";
        let warning = Diagnostic::warning(unranked.origin, message)
            .label(ranked.origin, "this one has a `%dprec`")
            .note("it matters only if both can derive the same terminals");
        log.report(warning);
    }
}
