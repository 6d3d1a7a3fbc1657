//! Completes the arms of the lexer: each terminal of the rules gets one, and they stand in the
//! order in which they win a tie.

use super::limits::Steps;
use super::regexes;
use super::remarks::Remarks;
use super::tree::{Arm, Comments, File, Index, Kind, Pattern, Place, Rule, Terminal};
use crate::log::Fault;
use std::collections::{BTreeSet, HashMap, HashSet};

pub fn complete(file: &mut File, remarks: &mut Remarks, steps: &mut Steps) -> Result<(), Fault> {
    let tokens = &mut file.tokens;
    let arm = |place: &Place, rung, pattern, terminal| Arm {
        comments: Comments::default(),
        place: place.clone(),
        conditions: Vec::new(),
        is_implied: true,
        rung,
        pattern,
        terminal,
    };
    if tokens.external.is_none() && !tokens.has_match {
        tokens.arms.push(arm(&file.header.place, 0, Pattern::Rest, None));
    }
    let rest = tokens.arms.iter().rposition(|arm| arm.pattern == Pattern::Rest);
    let mut known: HashSet<_> = tokens.arms.iter().filter_map(|arm| arm.terminal.clone()).collect();
    let mut added = Vec::new();
    for symbol in file.rules.iter().flat_map(|rule| rule.all_symbols()) {
        let Kind::Terminal(terminal) = &symbol.kind else { continue };
        let (rest, pattern) = match (rest, terminal) {
            _ if !known.insert(terminal.clone()) => continue,
            (Some(rest), Terminal::Literal(text)) => (rest, Pattern::Literal(text.clone())),
            (Some(rest), Terminal::Regex(source)) => (rest, Pattern::Regex(source.clone())),
            _ => {
                let block = if tokens.has_match { "match" } else { "enum" };
                let message = format!("the `{block}` has no entry for the terminal `{terminal}`");
                return Err(Fault::new(symbol.place.clone(), message));
            }
        };
        added.push(arm(&symbol.place, tokens.arms[rest].rung, pattern, Some(terminal.clone())));
    }
    if tokens.external.is_some() {
        return Ok(());
    }
    let conditions = conditions(&file.rules);
    for arm in &mut added {
        let all = arm.terminal.as_ref().and_then(|terminal| conditions.get(terminal));
        arm.conditions = match Vec::from_iter(all.into_iter().flatten().cloned())[..] {
            ref all if all.iter().any(String::is_empty) => Vec::new(),
            [ref only] => vec![format!("#[cfg({only})]")],
            ref all => vec![format!("#[cfg(any({}))]", all.join(", "))],
        };
    }
    remark_on_macros(&file.rules, &added, remarks);
    let after = rest.map_or(0, |rest| rest + 1);
    tokens.arms.splice(after..after, added);
    if tokens.arms.iter().all(|arm| arm.terminal.is_some() || arm.pattern == Pattern::Rest) {
        // LALRPOP then skips whitespace, and lets that win every tie.
        tokens.arms.iter_mut().for_each(|arm| arm.rung += 1);
        tokens.arms.insert(0, arm(&file.header.place, 0, Pattern::Regex(r"\s+".to_owned()), None));
    }

    let mut earlier = Vec::new();
    for arm in &mut tokens.arms {
        match &mut arm.pattern {
            Pattern::Regex(source) => {
                earlier.push((arm.rung, regexes::compile_whole(source, &arm.place, steps)?));
                *source = regexes::without_empty(source);
            }
            Pattern::Literal(text) => {
                steps.take(earlier.len() * text.len(), &arm.place)?;
                if earlier.iter().any(|(rung, regex)| *rung < arm.rung && regex.is_match(text)) {
                    let message =
                        "this never matches, as in LALRPOP: an earlier pattern takes its text";
                    remarks.add(
                        &arm.place,
                        message,
                        "in a `lexer` a string would win, so it is written as a regular expression",
                    );
                    let escaped = regex_syntax::escape(text).replace('\n', r"\n");
                    arm.pattern = Pattern::Regex(escaped.replace('\r', r"\r").replace('\t', r"\t"));
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// Warns of each terminal that is always in the lexer only because a macro has it, if all calls of
/// that macro are under `#[cfg]`. LALRPOP drops such a terminal with the calls.
fn remark_on_macros(rules: &[Rule], added: &[Arm], remarks: &mut Remarks) {
    let (index, mut certain) = (Index::new(rules), HashSet::new());
    let mut reached = Vec::from_iter(rules.iter().map(|rule| rule.parameters.is_empty()));
    let mut work = Vec::from_iter((0..rules.len()).filter(|&number| reached[number]));
    while let Some(rule) = work.pop().map(|number| &rules[number]) {
        let mut symbols = Vec::new();
        for alternative in &rule.alternatives {
            if rule.conditions.is_empty() && alternative.conditions.is_empty() {
                alternative.symbols.iter().for_each(|symbol| symbol.collect(&mut symbols));
            }
        }
        for symbol in symbols {
            if let Kind::Terminal(terminal) = &symbol.kind {
                certain.insert(terminal);
            }
            let callees = index.of(symbol).iter().copied();
            work.extend(callees.filter(|&callee| !std::mem::replace(&mut reached[callee], true)));
        }
    }
    for arm in added.iter().filter(|arm| arm.conditions.is_empty()) {
        if arm.terminal.as_ref().is_some_and(|terminal| !certain.contains(terminal)) {
            let message = "this stays in the lexer when `#[cfg]` removes the calls of its macro";
            remarks.add(
                &arm.place,
                message,
                "LALRPOP drops it then, and may read its text as another terminal",
            );
        }
    }
}

/// Has the `lexer` declare each string that no rule uses any more, so that it stays reserved.
pub fn keep_unused(file: &mut File) {
    let used = conditions(&file.rules);
    for arm in &mut file.tokens.arms {
        arm.is_implied &= arm.terminal.as_ref().is_none_or(|terminal| used.contains_key(terminal));
    }
}

/// Gives the `#[cfg]` condition of each use of each terminal. A use without one gives an empty string.
/// A keyword must not stay reserved when `#[cfg]` removes all the alternatives that have it.
fn conditions(rules: &[Rule]) -> HashMap<&Terminal, BTreeSet<String>> {
    let mut found = HashMap::<_, BTreeSet<_>>::new();
    for rule in rules {
        for alternative in &rule.alternatives {
            let all = rule.conditions.iter().chain(&alternative.conditions);
            let all = all.filter_map(|text| text.strip_prefix("#[cfg(")?.strip_suffix(")]"));
            let condition = match Vec::from_iter(all)[..] {
                [] => String::new(),
                [only] => only.to_owned(),
                ref all => format!("all({})", all.join(", ")),
            };
            let mut symbols = Vec::new();
            alternative.symbols.iter().for_each(|symbol| symbol.collect(&mut symbols));
            for symbol in symbols {
                if let Kind::Terminal(terminal) = &symbol.kind {
                    found.entry(terminal).or_default().insert(condition.clone());
                }
            }
        }
    }
    found
}
