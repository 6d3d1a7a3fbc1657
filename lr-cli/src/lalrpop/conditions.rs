//! Writes a macro out for each string that its conditions test, as a template has no conditions.
//! Its other parameters stay, but for those that nothing uses: their arguments need be no terminals.

use super::code::{Code, substitute};
use super::limits::Steps;
use super::names::camel_case;
use super::regexes;
use super::tree::{File, Index, Kind, Rule, Symbol, Terminal, Test, TypePart};
use super::types::of_terminal;
use crate::import::names::Namer;
use crate::log::Fault;
use std::collections::HashMap;

/// What a macro does with a parameter. The last that applies counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Idle,
    Symbol,
    Tested,
}

pub fn expand(file: &mut File, namer: &mut Namer, steps: &mut Steps) -> Result<(), Fault> {
    let rules = std::mem::take(&mut file.rules);
    let index = Index::new(&rules);
    let roles = roles(&rules, &index, steps)?;
    let untested = (0..rules.len()).filter(|&number| !roles[number].contains(&Role::Tested));
    let mut work = Vec::from_iter(untested.map(|at| (at, rules[at].name.clone(), Vec::new())));
    let (mut names, mut copies, mut next) = (HashMap::new(), vec![Vec::new(); rules.len()], 0);
    while let Some((number, name, texts)) = work.get(next).cloned() {
        next += 1;
        let original = &rules[number];
        steps.take(original.place.len() / 4, &original.name_place)?;
        let mut rule = copy(original, &roles[number], &texts, file, steps)?;
        let mut call = |symbol: &mut Symbol| {
            let callees = index.of(symbol);
            let (Some(&callee), Kind::Rule(name)) = (callees.first(), &mut symbol.kind) else {
                return Ok(());
            };
            let mut texts = Vec::new();
            for (argument, role) in
                std::mem::take(&mut symbol.parts).into_iter().zip(&roles[callee])
            {
                match (role, &argument.kind) {
                    (Role::Idle, _) => {}
                    (Role::Symbol, _) => symbol.parts.push(argument),
                    (Role::Tested, Kind::Terminal(Terminal::Literal(text))) => {
                        texts.push(text.clone())
                    }
                    (Role::Tested, _) => {
                        let message = "a condition tests this argument, so it must be a string";
                        return Err(Fault::new(argument.place, message));
                    }
                }
            }
            if !texts.is_empty() {
                let new = || {
                    let new = namer.unique(format!("{name}{}", camel_case(&texts.join(" "))));
                    work.extend(callees.iter().map(|&at| (at, new.clone(), texts.clone())));
                    new
                };
                *name = names.entry((callee, texts.clone())).or_insert_with(new).clone();
            }
            Ok(())
        };
        rule.symbols_mut().try_for_each(|symbol| symbol.rewrite(&mut call))?;
        if !copies[number].is_empty() {
            rule.comments = Default::default();
        }
        copies[number].push(Rule { name, ..rule });
    }
    for (original, copies) in rules.into_iter().zip(copies) {
        file.omitted.extend(copies.is_empty().then_some(original));
        file.rules.extend(copies);
    }
    Ok(())
}

/// The rule with `texts` for its tested parameters, and the alternatives that these leave.
fn copy(
    original: &Rule,
    roles: &[Role],
    texts: &[String],
    file: &File,
    steps: &mut Steps,
) -> Result<Rule, Fault> {
    let with_role =
        |role| original.parameters.iter().zip(roles).filter(move |pair| *pair.1 == role);
    let given: HashMap<&str, &String> =
        with_role(Role::Tested).map(|pair| pair.0.as_str()).zip(texts).collect();
    let parameters = with_role(Role::Symbol).map(|pair| pair.0.clone()).collect();
    let mut rule = Rule { parameters, ..original.clone() };
    for mut alternative in std::mem::take(&mut rule.alternatives) {
        let passes = match alternative.test.take() {
            Some(test) => passes(&test, given[test.parameter.as_str()], steps)?,
            None => true,
        };
        rule.alternatives.extend(passes.then_some(alternative));
    }
    let terminal = |name: &str| given.get(name).map(|&text| Terminal::Literal(text.clone()));
    for part in &mut rule.ty {
        if let TypePart::Text(text) = part {
            *text = substitute(text, |name| Some(of_terminal(&file.tokens, &terminal(name)?)));
        }
    }
    let mut fill = |symbol: &mut Symbol| {
        if let Kind::Parameter(name) = &symbol.kind
            && let Some(terminal) = terminal(name)
        {
            steps.take(given[name.as_str()].len(), &symbol.place)?;
            symbol.kind = Kind::Terminal(terminal);
        }
        Ok(())
    };
    rule.symbols_mut().try_for_each(|symbol| symbol.rewrite(&mut fill))?;
    Ok(rule)
}

fn passes(test: &Test, argument: &str, steps: &mut Steps) -> Result<bool, Fault> {
    let holds = match test.is_regex {
        true => regexes::compile(&test.text, &test.place, steps)?.is_match(argument),
        false => test.text == argument,
    };
    Ok(holds != test.is_negated)
}

fn roles(rules: &[Rule], index: &Index, steps: &mut Steps) -> Result<Vec<Vec<Role>>, Fault> {
    let mut roles =
        Vec::from_iter(rules.iter().map(|rule| vec![Role::Idle; rule.parameters.len()]));
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (number, rule) in
            rules.iter().enumerate().rev().filter(|pair| !pair.1.parameters.is_empty())
        {
            let mut found = Vec::new();
            for part in &rule.ty {
                match part {
                    TypePart::Text(text) => {
                        found.extend(
                            Code::new(text).words().into_iter().map(|word| (word, Role::Symbol)),
                        );
                    }
                    TypePart::Of(symbol) => uses(symbol, Role::Symbol, index, &roles, &mut found),
                }
            }
            for alternative in &rule.alternatives {
                found.extend(alternative.test.iter().map(|test| (&*test.parameter, Role::Tested)));
                for symbol in &alternative.symbols {
                    uses(symbol, Role::Symbol, index, &roles, &mut found);
                }
            }
            // Rules that share a name under `#[cfg]` share their calls, and so their roles.
            let place = &rule.name_place;
            let own = vec![Symbol::new(Kind::Group, Vec::new(), place); rule.parameters.len()];
            let namesakes = index.of(&Symbol::new(Kind::Rule(rule.name.clone()), own, place));
            steps.take((1 + found.len()) * (rule.parameters.len() + namesakes.len()), place)?;
            for (position, role) in
                found.into_iter().filter_map(|(name, role)| Some((rule.position(name)?, role)))
            {
                if roles[number][position] < role {
                    namesakes.iter().for_each(|&each| roles[each][position] = role);
                    changed = true;
                }
            }
        }
    }
    Ok(roles)
}

/// Adds the parameters in a symbol that stands in the role `role`.
fn uses<'a>(
    symbol: &'a Symbol,
    role: Role,
    index: &Index,
    roles: &[Vec<Role>],
    found: &mut Vec<(&'a str, Role)>,
) {
    if let Kind::Parameter(name) = &symbol.kind {
        found.push((name, role));
    }
    let callee = index.of(symbol).first();
    for (position, part) in symbol.parts.iter().enumerate() {
        let own = callee.map_or(Role::Symbol, |&callee| roles[callee][position]);
        let role = if role == Role::Idle && own != Role::Tested { role } else { own };
        uses(part, role, index, roles, found);
    }
}
