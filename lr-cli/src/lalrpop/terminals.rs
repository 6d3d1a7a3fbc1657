//! Completes the arms of the lexer: each terminal of the rules gets one, and they stand in the
//! order in which they win a tie.

use super::limits::Steps;
use super::regexes;
use super::remarks::Remarks;
use super::tree::{Arm, Comments, File, Kind, Pattern, Place, Rule, Terminal};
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

/// The conditions under which each terminal is used, where an empty one always holds. A keyword of
/// an alternative that `#[cfg]` removes must not stay reserved.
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
