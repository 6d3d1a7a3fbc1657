//! Takes out what LALRPOP allows and `grammar!` does not: a rule without alternatives, and a macro
//! that is never used, whose symbols need not exist.

use super::limits::Steps;
use super::tree::{File, Index, Kind, Symbol};
use crate::log::Fault;

pub fn unused_macros(file: &mut File) {
    let index = Index::new(&file.rules);
    let mut used = Vec::from_iter(file.rules.iter().map(|rule| rule.parameters.is_empty()));
    let mut work = Vec::from_iter((0..used.len()).filter(|&number| used[number]));
    while let Some(number) = work.pop() {
        let mut visit = |symbol: &mut Symbol| {
            let callees = index.of(symbol).iter().copied();
            work.extend(callees.filter(|&callee| !std::mem::replace(&mut used[callee], true)));
            Ok::<_, std::convert::Infallible>(())
        };
        let Ok(()) =
            file.rules[number].symbols_mut().try_for_each(|symbol| symbol.rewrite(&mut visit));
    }
    let mut used = used.into_iter();
    file.omitted.extend(file.rules.extract_if(.., |_| used.next() == Some(false)));
}

/// The alternatives that need such a rule can never match, and go with it.
pub fn empty_rules(file: &mut File, steps: &mut Steps) -> Result<(), Fault> {
    while file.rules.iter().any(|rule| rule.alternatives.is_empty()) {
        file.omitted.extend(file.rules.extract_if(.., |rule| rule.alternatives.is_empty()));
        let index = Index::new(&file.rules);
        for rule in &mut file.rules {
            steps.take(rule.all_symbols().len() + 1, &rule.name_place)?;
            rule.alternatives.retain(|each| !each.symbols.iter().any(|s| is_impossible(s, &index)));
            let is_gone = |s: &&Symbol| matches!(s.kind, Kind::Rule(_)) && index.of(s).is_empty();
            if let Some(symbol) = rule.all_symbols().into_iter().find(is_gone) {
                let fault = Fault::new(symbol.place.clone(), "this rule has no alternatives");
                return Err(fault.help("it can never match, so remove it here"));
            }
        }
    }
    Ok(())
}

fn is_impossible(symbol: &Symbol, index: &Index) -> bool {
    match symbol.kind {
        Kind::Rule(_) => index.of(symbol).is_empty(),
        Kind::Group | Kind::Repeat('+') => {
            symbol.parts.iter().any(|part| is_impossible(part, index))
        }
        _ => false,
    }
}
