//! Chooses the rules to print, and their order.
//!
//! yacc lets the alternatives of a rule lie apart, and `grammar!` does not. The earlier alternative
//! wins a reduce/reduce conflict, so gathering them must keep each winner ahead of its losers.

use lr_core::collections::IdVec;
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::RuleId;
use lr_core::pipeline::Built;
use std::collections::BTreeSet;

/// The rules that derive a sentence, as near to the order of the source as conflicts allow.
pub fn rules(built: &Built, warnings: &mut Vec<Diagnostic>) -> Vec<RuleId> {
    let Built { grammar, sets, table, .. } = built;
    let rule_of = |id| grammar.productions[id].rule;
    // Where precedence makes two reductions beat a shift, the conflict is in this list too.
    let contests = table.conflicts.iter().filter(|conflict| !conflict.shift);
    let pairs =
        contests.flat_map(|c| c.reductions[1..].iter().map(|&loser| (c.reductions[0], loser)));
    let pairs: BTreeSet<_> = pairs.filter(|&(won, lost)| rule_of(won) != rule_of(lost)).collect();
    let mut winners: IdVec<RuleId, Vec<RuleId>> = IdVec::filled(Vec::new(), grammar.rules.len());
    for &(winner, loser) in &pairs {
        winners[rule_of(loser)].push(rule_of(winner));
    }

    // The first `pub` rule is the one that `parse` starts at.
    let mut wanted: Vec<RuleId> =
        grammar.starts().take(usize::from(grammar.starts().count() > 1)).collect();
    wanted.extend(
        crate::analysis::productions(grammar)
            .filter(|&id| sets.productive.contains(id))
            .map(rule_of),
    );
    let (mut order, mut seen) = (Vec::new(), IdVec::filled(false, grammar.rules.len()));
    for root in wanted {
        // Depth first: a rule comes when all that beat it have come.
        let mut path = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        while let Some(&rule) = path.last() {
            match winners[rule].pop() {
                Some(winner) if !std::mem::replace(&mut seen[winner], true) => path.push(winner),
                Some(_) => {}
                None => order.extend(path.pop()),
            }
        }
    }

    let mut rank = IdVec::filled(0, grammar.rules.len());
    order.iter().enumerate().for_each(|(position, &rule)| rank[rule] = position);
    for (winner, loser) in pairs.into_iter().filter(|&(w, l)| rank[rule_of(w)] > rank[rule_of(l)]) {
        let message = "in the import, this alternative loses a conflict that it wins in yacc";
        let warning = Diagnostic::warning(grammar.productions[winner].origin, message)
            .label(grammar.productions[loser].origin, "to this one")
            .note("each of the two rules wins against the other somewhere, so no order keeps both")
            .help("move one of the alternatives to a rule of its own");
        warnings.push(warning);
    }
    order
}
