//! Takes a yacc file to its table, through the checks that `grammar!` makes too.

use super::loaded::Loaded;
use crate::source::Source;
use crate::yacc::{self, Format, Reading, YaccGrammar};
use lr_core::automaton::{Algorithm, Automaton};
use lr_core::collections::IdSet;
use lr_core::diagnostic::{Diagnostic, Severity};
use lr_core::explain::{Dialect, too_large};
use lr_core::grammar::{Grammar, Sets, checks, reachable};

use lr_core::pipeline::Built;
use lr_core::table::Table;
use std::rc::Rc;

pub fn load(
    name: &str,
    source: &Rc<Source>,
    format: Format,
    algorithm: Option<Algorithm>,
) -> Loaded {
    let Reading { grammar, mut diagnostics, places } = yacc::read(source, format);
    let built = grammar.as_ref().and_then(|grammar| build(grammar, algorithm, &mut diagnostics));
    let mut aliases = Vec::new();
    for (terminal, details) in grammar.iter().flat_map(|grammar| grammar.terminals.iter()) {
        aliases.extend(details.spellings.iter().map(|spelling| (spelling.to_string(), terminal)));
    }
    let (name, source) = (name.to_owned(), Rc::clone(source));
    let dialect = grammar.map_or(Dialect::Bison, |grammar| grammar.dialect);
    Loaded { lexer: None, code: None, name, source, places, dialect, built, diagnostics, aliases }
}

/// Checks the grammar and builds its table. On failure it adds an error to `diagnostics` and gives
/// `None`.
pub fn build(
    yacc: &YaccGrammar,
    algorithm: Option<Algorithm>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Built> {
    let grammar = &yacc.grammar;
    if let Some(error) = checks::limits(grammar) {
        diagnostics.push(error);
        return None;
    }
    let sets = Sets::new(grammar);
    // yacc drops the rules that derive nothing, as long as the start symbols derive something.
    let barren_start = grammar.starts().any(|start| sets.shortest[start].is_none());
    let severity = if barren_start { Severity::Error } else { Severity::Warning };
    let barren = checks::barren_rules(grammar, &sets);
    diagnostics.extend(barren.into_iter().map(|barren| Diagnostic { severity, ..barren }));
    diagnostics.extend(checks::cycles(grammar, &sets));
    diagnostics.extend(unreachable_rules(grammar));
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    let algorithm = algorithm.unwrap_or(yacc.algorithm);
    let automaton = Automaton::new(grammar, &sets, algorithm)
        .map_err(|limit| diagnostics.push(too_large(yacc.dialect, grammar, algorithm, limit)))
        .ok()?;
    let table = Table::new(grammar, automaton);
    Some(Built { grammar: grammar.clone(), sets, table, algorithm, declared: yacc.declared })
}

/// Warns of unreachable rules. `grammar!` does not share this check: it looks at its syntax tree, where
/// templates and inlined rules still exist.
fn unreachable_rules(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut all = IdSet::new(grammar.productions.len());
    for id in grammar.productions.ids() {
        all.insert(id);
    }
    let reached = reachable(grammar, &all);
    let unreached =
        grammar.rules.iter().filter(|(id, rule)| !reached.contains(*id) && !rule.generated);
    unreached.map(|(_, rule)| checks::unreachable(&rule.name, rule.origin)).collect()
}
