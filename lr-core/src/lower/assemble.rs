//! Numbers rules and cases as a [`Grammar`]: what the user wrote in the order of the source, then
//! what lowering made. A rule that has been inlined everywhere is left out.

use super::case::{self, CaseId, Piece, Rank};
use super::expanded::{Expanded, Kind};
use super::glr;
use super::inline::Cases;
use crate::collections::IdVec;
use crate::grammar::{Grammar, Production, ProductionId, RuleId, Symbol};
use crate::order::order;

/// Maps the rules and productions of the assembled grammar back to expanded rules and cases.
pub(super) struct Numbering {
    pub rules: IdVec<RuleId, RuleId>,
    /// The productions of `$accept` come last in the grammar, and have no entry here.
    pub cases: IdVec<ProductionId, CaseId>,
}

/// Builds the grammar of `cases`. Only the terminals and precedence levels of `terminals` are used.
pub(super) fn assemble(
    terminals: &Grammar,
    expanded: &Expanded,
    cases: &Cases,
) -> (Grammar, Numbering) {
    let mut grammar = Grammar {
        terminals: terminals.terminals.clone(),
        levels: terminals.levels.clone(),
        ..Grammar::default()
    };
    let mut numbering = Numbering { rules: vec![RuleId::ACCEPT].into(), cases: IdVec::new() };
    let mut new_ids = IdVec::filled(RuleId::ACCEPT, expanded.rules.len());
    let mut places = Vec::new();
    let kept = kept(expanded, cases);
    for (id, rule) in expanded.rules.iter() {
        if !kept[id] {
            continue;
        }
        let generated = !matches!(rule.kind, Kind::Written | Kind::Inline);
        new_ids[id] =
            grammar.add_rule(rule.written_as.as_ref().unwrap_or(&rule.name).clone(), rule.origin);
        grammar.rules[new_ids[id]].generated = generated;
        numbering.rules.push(id);
        places.push(((generated, rule.origin), id));
    }
    for place in order(places.len(), &|a, b| places[a].0.cmp(&places[b].0)) {
        let rule = places[place].1;
        for (index, case) in cases.of[rule].iter().enumerate() {
            let origin = expanded.alternatives[case::alternative(case)].origin;
            let mut production = Production::new(new_ids[rule], Vec::new(), origin);
            for piece in &case[1..] {
                if let Piece::Open(id) = *piece
                    && let inlined = expanded.alternatives[id].rule
                    && expanded.rules[inlined].label.is_some()
                {
                    production
                        .named_parts
                        .push((production.symbols.len() as u32, new_ids[inlined]));
                } else if let Piece::Symbol(mut symbol, origin) = *piece {
                    if let Symbol::Rule(rule) = &mut symbol {
                        *rule = new_ids[*rule];
                    }
                    production.symbols.push(symbol);
                    production.symbol_origins.push(origin);
                }
            }
            // A rule that can be inlined on demand gets no precedence. Precedence would resolve its
            // conflicts, and `demand` would then never see them.
            if !expanded.rules[rule].kind.yields() {
                match case::rank(case, expanded, &cases.has_terminal) {
                    Rank::Marked(precedence) => production.precedence = Some(precedence),
                    Rank::Terminal(terminal) => grammar.rank(&mut production, terminal),
                    Rank::InGroup(_) => {}
                }
                production.prefer_shift = case::prefer_shift(case, expanded);
            }
            production.mistakes = case::mistakes(case, expanded);
            (production.mark, production.priority) = glr::of_case(case, expanded);
            production.inlined_priority = glr::sum(case, expanded) - u32::from(production.priority);
            if case.len() > production.symbols.len() + 2 {
                let written = expanded.alternatives[case::alternative(case)].symbols.iter();
                production.written = Vec::from_iter(written.map(|it| match it.0 {
                    Symbol::Terminal(terminal) => grammar.terminals[terminal].name.clone(),
                    Symbol::Rule(rule) => expanded.rules[rule].name.clone(),
                }));
            }
            grammar.add_production(production);
            numbering.cases.push((rule, index));
        }
    }
    for &start in &expanded.starts {
        grammar.add_start(new_ids[start]);
    }
    (grammar, numbering)
}

/// Finds the rules that stay in the grammar: the start symbols, the written rules that are not
/// `#[inline]`, the rules with a `#[name]`, and every rule that these still use.
fn kept(expanded: &Expanded, cases: &Cases) -> IdVec<RuleId, bool> {
    let mut kept = IdVec::filled(false, expanded.rules.len());
    let mut pending = expanded.starts.clone();
    for written in &expanded.written {
        if let Some(id) = *written
            && expanded.rules[id].kind == Kind::Written
        {
            pending.push(id);
        }
    }
    for (id, rule) in expanded.rules.iter() {
        if rule.label.is_some() {
            pending.push(id);
        }
    }
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut kept[rule], true) {
            continue;
        }
        for case in &cases.of[rule] {
            for piece in case {
                if let Piece::Symbol(Symbol::Rule(used), _) = *piece
                    && !kept[used]
                {
                    pending.push(used);
                }
            }
        }
    }
    kept
}
