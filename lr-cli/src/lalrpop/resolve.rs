//! Tells rules, terminals and parameters apart, and gives each a name that `grammar!` takes.

use super::code::{Code, substitute};
use super::names::spelled;
use super::tree::{
    Alternative, File, Index, Kind, Mark, Rule, Symbol, Terminal, TypePart, selected,
};
use crate::import::names::Namer;
use crate::log::Fault;
use std::collections::{HashMap, HashSet};

/// Gives the namer, in which the names of the file are taken.
pub fn names(file: &mut File) -> Result<Namer, Fault> {
    let mut namer = Namer::new();
    let mut meanings = HashMap::new();
    for arm in &mut file.tokens.arms {
        if let Some(Terminal::Name(name)) = &mut arm.terminal {
            let new = || Kind::Terminal(Terminal::Name(namer.unique(spelled(name))));
            if let Kind::Terminal(terminal) = meanings.entry(name.clone()).or_insert_with(new) {
                *name = terminal.to_string();
            }
        }
    }
    let mut unconditional = HashSet::new();
    for rule in &mut file.rules {
        let new = || Kind::Rule(namer.unique(spelled(&rule.name)));
        let is_second = rule.conditions.is_empty() && !unconditional.insert(rule.name.clone());
        match meanings.entry(rule.name.clone()).or_insert_with(new) {
            Kind::Rule(name) if !is_second => rule.name.clone_from(name),
            _ => {
                return Err(Fault::new(
                    rule.name_place.clone(),
                    format!("`{}` is defined twice", rule.name),
                ));
            }
        }
    }
    let index = Index::new(&file.rules);
    for rule in &mut file.rules {
        check(rule)?;
        let parameters = rename_parameters(rule, &mut namer);
        let mut resolve = |symbol: &mut Symbol| {
            let Kind::Rule(name) = symbol.kind.clone() else { return Ok(()) };
            let fault = |message| Err(Fault::new(symbol.place.clone(), message));
            symbol.kind = match (parameters.get(&name), meanings.get(&name)) {
                (Some(parameter), _) if symbol.parts.is_empty() => {
                    Kind::Parameter(parameter.clone())
                }
                (_, Some(kind)) => kind.clone(),
                _ => return fault(format!("no rule or terminal is named `{name}`")),
            };
            let is_rule = matches!(symbol.kind, Kind::Rule(_));
            match symbol.parts.len() {
                _ if !index.of(symbol).is_empty() => Ok(()),
                0 if is_rule => fault(format!("`{name}` is a macro, and needs arguments")),
                0 => Ok(()),
                count => fault(format!("`{name}` is no macro with as many parameters as {count}")),
            }
        };
        rule.symbols_mut().try_for_each(|symbol| symbol.rewrite(&mut resolve))?;
        for test in rule.alternatives.iter_mut().filter_map(|each| each.test.as_mut()) {
            let message = format!("`{}` is no parameter of this rule", test.parameter);
            let unknown = Fault::new(test.place.clone(), message);
            test.parameter.clone_from(parameters.get(&test.parameter).ok_or(unknown)?);
        }
    }
    if file.rules.iter().all(|rule| rule.visibility.is_none()) {
        let fault = Fault::new(file.header.place.clone(), "the grammar has no `pub` rule");
        return Err(fault.help("mark the rule that a parse starts with"));
    }
    Ok(namer)
}

fn check(rule: &Rule) -> Result<(), Fault> {
    if rule.visibility.is_some() && !rule.parameters.is_empty() {
        return Err(Fault::new(rule.name_place.clone(), "a macro cannot be `pub`"));
    }
    for Alternative { symbols, action, .. } in &rule.alternatives {
        let is_named = symbols.iter().any(|symbol| matches!(symbol.mark, Mark::Bound(_)));
        if let Some(chosen) = symbols.iter().find(|symbol| is_named && symbol.mark == Mark::Chosen)
        {
            let message = "this is chosen without a name, beside symbols that have one";
            return Err(Fault::new(chosen.place.clone(), message));
        }
        let Some(action) = action else { continue };
        let (holes, values) = (action.code.matches("<>").count(), selected(symbols).len());
        if !is_named && holes > 1 && holes != values {
            let message = format!("the action has {holes} `<>`, but its symbols give {values}");
            return Err(Fault::new(action.place.clone(), message));
        }
    }
    Ok(())
}

/// In `grammar!` a parameter is a type in the actions too, and at the start of a path. So one that
/// is mentioned there, where it means something else, gets another name.
fn rename_parameters(rule: &mut Rule, namer: &mut Namer) -> HashMap<String, String> {
    let actions = rule.alternatives.iter().filter_map(|each| each.action.as_ref());
    let mut other: HashSet<&str> = actions.flat_map(|each| Code::new(&each.code).words()).collect();
    let ty = Code::new(rule.known_type().unwrap_or_default());
    other.extend((0..ty.count()).filter(|&at| !ty.stands_alone(at)).map(|at| ty.at(at)));
    let mut names = HashMap::new();
    for name in &rule.parameters {
        let wish = spelled(name);
        let is_free = !other.contains(name.as_str()) && !Namer::is_reserved(&wish);
        names.insert(
            name.clone(),
            if is_free { wish } else { namer.unique(format!("{wish}Symbol")) },
        );
    }
    rule.parameters.iter_mut().for_each(|name| *name = names[name].clone());
    for part in &mut rule.ty {
        if let TypePart::Text(text) = part {
            *text = substitute(text, |word| names.get(word).cloned());
        }
    }
    names
}
