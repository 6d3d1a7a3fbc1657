//! Makes a template of each group that `grammar!` cannot write: one that is empty, has `@L` or `@R`,
//! or keeps a `()` in its tuple. Groups of one form share a template, so that the same group is the
//! same rule wherever it stands, as in LALRPOP.

use super::limits::Steps;
use super::shapes::Shapes;
use super::tree::{Alternative, File, Kind, Mark, Rule, Symbol, TypePart, selected, tuple};
use crate::import::names::Namer;
use crate::log::Fault;
use std::collections::HashMap;

pub fn lift(file: &mut File, namer: &mut Namer, steps: &mut Steps) -> Result<(), Fault> {
    let (rules, shapes) = (file.rules.clone(), Shapes::new(&file.rules, None, steps)?);
    let location = file.tokens.location();
    let mut templates = Templates {
        location,
        namer,
        names: HashMap::new(),
        counts: HashMap::new(),
        rules: Vec::new(),
    };
    for (number, rule) in file.rules.iter_mut().enumerate() {
        let can_be_unit = |symbol: &Symbol| {
            shapes.any(&rules, number, std::slice::from_ref(symbol), |shape| !shape.has_value)
        };
        for alternative in &mut rule.alternatives {
            // `()` alone is the usual way to write an empty alternative.
            if let [Symbol { kind: Kind::Group, parts, mark: Mark::Plain, .. }] =
                &alternative.symbols[..]
                && parts.is_empty()
                && alternative.action.as_ref().is_none_or(|action| !action.code.contains("<>"))
            {
                alternative.symbols.clear();
            }
            alternative.symbols.iter_mut().for_each(|symbol| templates.lift(symbol, &can_be_unit));
        }
    }
    let added = templates.rules;
    file.rules.extend(added);
    Ok(())
}

struct Templates<'a> {
    location: &'a str,
    namer: &'a mut Namer,
    /// By their form: a letter for each member, which is a capital if the member is selected.
    names: HashMap<String, String>,
    /// How many names start with each word.
    counts: HashMap<&'static str, usize>,
    rules: Vec<Rule>,
}

impl Templates<'_> {
    fn lift(&mut self, symbol: &mut Symbol, can_be_unit: &dyn Fn(&Symbol) -> bool) {
        let (is_group, chosen) = (symbol.kind == Kind::Group, selected(&symbol.parts));
        let needs_template = is_group
            && (symbol.parts.is_empty()
                || symbol.parts.iter().any(Symbol::is_location)
                || chosen.len() > 1 && chosen.iter().any(|&at| can_be_unit(&symbol.parts[at])));
        for part in &mut symbol.parts {
            if part.is_location() && !is_group {
                *part = Symbol::new(Kind::Group, vec![part.clone()], &part.place);
            }
            self.lift(part, can_be_unit);
        }
        if !needs_template {
            return;
        }
        let letter = |(at, part): (usize, &Symbol)| {
            let letter = match part.kind {
                Kind::Start => 'l',
                Kind::End => 'r',
                _ => 's',
            };
            if chosen.binary_search(&at).is_ok() { letter.to_ascii_uppercase() } else { letter }
        };
        let form = String::from_iter(symbol.parts.iter().enumerate().map(letter));
        let name = self.names.get(&form).cloned().unwrap_or_else(|| self.add(form, symbol));
        symbol.kind = Kind::Rule(name);
        symbol.parts.retain(|part| !part.is_location());
        symbol.parts.iter_mut().for_each(|part| part.mark = Mark::Plain);
    }

    fn add(&mut self, form: String, group: &Symbol) -> String {
        let stem = match &*form {
            "" => "Nothing",
            "L" | "R" => "Here",
            _ if form.contains(['L', 'R']) => "Located",
            _ => "Group",
        };
        let number = *self.counts.entry(stem).and_modify(|count| *count += 1).or_insert(1);
        let name = self.namer.unique(if number == 1 {
            stem.to_owned()
        } else {
            format!("{stem}{number}")
        });
        let (mut parameters, mut symbols, mut types) =
            (Vec::new(), group.parts.clone(), Vec::new());
        for symbol in &mut symbols {
            symbol.starts_line = false;
            if symbol.is_location() {
                types.push(self.location.to_owned());
                continue;
            }
            let parameter = format!("Part{}", parameters.len() + 1);
            (symbol.kind, symbol.parts) = (Kind::Parameter(parameter.clone()), Vec::new());
            types.push(parameter.clone());
            parameters.push(parameter);
        }
        let ty = tuple(&Vec::from_iter(selected(&symbols).into_iter().map(|at| types[at].clone())));
        let place = group.place.clone();
        self.rules.push(Rule {
            name: name.clone(),
            name_place: place.clone(),
            is_inline: true,
            parameters,
            ty: vec![TypePart::Text(ty)],
            alternatives: vec![Alternative { symbols, place, ..Alternative::default() }],
            ..Rule::default()
        });
        self.names.insert(form, name.clone());
        name
    }
}
