//! Gives each rule the type that LALRPOP infers. In a macro's, a parameter stands for the type of
//! its argument, as in a template's.

use super::code::substitute;
use super::limits::{MAX_TEXT_BYTES, Steps};
use super::tree::{
    File, Index, Kind, Pattern, Rule, Symbol, Terminal, Tokens, TypePart, selected, tuple,
};
use crate::log::Fault;

pub fn of_terminal(tokens: &Tokens, terminal: &Terminal) -> String {
    let Some(token) = &tokens.external else { return "&'input str".to_owned() };
    match tokens
        .arms
        .iter()
        .find(|arm| arm.terminal.as_ref() == Some(terminal))
        .map(|arm| &arm.pattern)
    {
        Some(Pattern::Token { types, .. }) if !types.is_empty() => tuple(types),
        _ => token.clone(),
    }
}

/// The type of `!`.
pub fn of_error(tokens: &Tokens) -> String {
    let (location, token, error) = (tokens.location(), tokens.token(), tokens.error());
    format!("lalrpop_util::ErrorRecovery<{location}, {token}, {error}>")
}

pub fn infer(file: &mut File, steps: &mut Steps) -> Result<(), Fault> {
    let index = Index::new(&file.rules);
    let is_open = |rules: &[Rule], number: usize| rules[number].known_type().is_none();
    // Rules mostly use later ones, so this order takes few rounds.
    let mut open =
        Vec::from_iter((0..file.rules.len()).rev().filter(|&at| is_open(&file.rules, at)));
    while let Some(&first) = open.last() {
        let before = open.len();
        for &number in &open {
            let rule = &file.rules[number];
            let mut inference = Inference { file, index: &index, steps };
            if let Some(ty) = inference.of_rule(rule)? {
                file.rules[number].ty = vec![TypePart::Text(ty)];
            }
        }
        open.retain(|&number| is_open(&file.rules, number));
        if open.len() == before {
            let has_only_actions =
                |rule: &&Rule| rule.alternatives.iter().all(|a| a.action.is_some());
            let mut rules = open.iter().rev().map(|&number| &file.rules[number]);
            let rule = rules.find(has_only_actions).unwrap_or(&file.rules[first]);
            let message = format!("the type of `{}` cannot be inferred", rule.name);
            return Err(
                Fault::new(rule.name_place.clone(), message).help("write it like `Name: Type = …`")
            );
        }
    }
    Ok(())
}

/// Its methods give `None` for a type that depends on one that is not known yet.
struct Inference<'a> {
    file: &'a File,
    index: &'a Index,
    steps: &'a mut Steps,
}

impl Inference<'_> {
    fn of_rule(&mut self, rule: &Rule) -> Result<Option<String>, Fault> {
        self.steps.take(rule.alternatives.len(), &rule.name_place)?;
        if !rule.ty.is_empty() {
            let parts = rule.ty.iter().map(|part| match part {
                // A type after `&'a` or `mut` needs a space before it.
                TypePart::Text(text) if text.ends_with(char::is_alphanumeric) => {
                    Ok(Some(format!("{text} ")))
                }
                TypePart::Text(text) => Ok(Some(text.clone())),
                TypePart::Of(symbol) => self.of_symbol(symbol),
            });
            return parts.collect();
        }
        for alternative in rule.alternatives.iter().filter(|each| each.action.is_none()) {
            if let Some(ty) = self.of_sequence(&alternative.symbols)? {
                return Ok(Some(ty));
            }
        }
        Ok(None)
    }

    fn of_sequence(&mut self, symbols: &[Symbol]) -> Result<Option<String>, Fault> {
        let types = selected(symbols).into_iter().map(|at| self.of_symbol(&symbols[at]));
        Ok(types.collect::<Result<Option<Vec<_>>, _>>()?.map(|types| tuple(&types)))
    }

    fn of_symbol(&mut self, symbol: &Symbol) -> Result<Option<String>, Fault> {
        let tokens = &self.file.tokens;
        self.steps.take(tokens.arms.len() / 64, &symbol.place)?;
        let ty = match &symbol.kind {
            Kind::Parameter(name) => Some(name.clone()),
            Kind::Terminal(terminal) => Some(of_terminal(tokens, terminal)),
            Kind::Start | Kind::End => Some(tokens.location().to_owned()),
            Kind::Error => Some(of_error(tokens)),
            Kind::Group => self.of_sequence(&symbol.parts)?,
            Kind::Repeat('?') => {
                self.of_symbol(&symbol.parts[0])?.map(|ty| format!("Option<{ty}>"))
            }
            Kind::Repeat(_) => self.of_symbol(&symbol.parts[0])?.map(|ty| format!("Vec<{ty}>")),
            Kind::Rule(_) => self.of_call(symbol)?,
        };
        let length = ty.as_ref().map_or(0, String::len);
        self.steps.take(1 + length / 16, &symbol.place)?;
        if length > MAX_TEXT_BYTES {
            let message =
                format!("this has a type of more than the limit of {MAX_TEXT_BYTES} bytes");
            return Err(Fault::new(symbol.place.clone(), message));
        }
        Ok(ty)
    }

    fn of_call(&mut self, symbol: &Symbol) -> Result<Option<String>, Fault> {
        let Some(rule) = self.index.of(symbol).first().map(|&at| &self.file.rules[at]) else {
            return Ok(None);
        };
        let Some(ty) = rule.known_type() else { return Ok(None) };
        let arguments: Vec<_> =
            symbol.parts.iter().map(|part| self.of_symbol(part)).collect::<Result<_, _>>()?;
        let longest = arguments.iter().flatten().map(String::len).max().unwrap_or(0);
        self.steps.take(ty.len() * (1 + longest / 64) / 16, &symbol.place)?;
        // An argument whose type is unknown does no harm if the rule's type does not name it.
        let is_known = std::cell::Cell::new(true);
        let ty = substitute(ty, |name| {
            let argument = arguments[rule.position(name)?].clone();
            is_known.set(is_known.get() && argument.is_some());
            argument
        });
        Ok(is_known.get().then_some(ty))
    }
}
