//! Finds the terminals whose values are used, and makes groups drop the values that are not selected.
//!
//! In LALRPOP every terminal has a value. Here only these get one, so that most alternatives need no
//! action and a repair can insert the others.

use super::code::Code;
use super::limits::Steps;
use super::remarks::Remarks;
use super::shapes::Shapes;
use super::tree::{
    Action, Alternative, File, Index, Kind, Mark, Place, Rule, Symbol, Terminal, TypePart, selected,
};
use super::types;
use crate::import::names::Namer;
use crate::log::Fault;
use std::collections::HashSet;

/// The positions of the symbols whose values reach the action, or the rule's own value.
pub fn used(rule: &Rule, alternative: &Alternative) -> Vec<usize> {
    let mut positions = selected(&alternative.symbols);
    match &alternative.action {
        None if rule.known_type() == Some("()") => positions.clear(),
        Some(action) if !action.code.contains("<>") => {
            let words = Code::new(&action.code).words();
            positions.retain(|&at| match &alternative.symbols[at] {
                // The others keep their names in any case, as a value may be held for its `Drop`.
                Symbol {
                    mark: Mark::Bound(name),
                    kind: Kind::Start | Kind::End | Kind::Error,
                    ..
                } => Code::new(name)
                    .words()
                    .iter()
                    .any(|&name| name != "mut" && words.contains(&name)),
                symbol => matches!(symbol.mark, Mark::Bound(_)),
            });
        }
        _ => {}
    }
    positions
}

struct Demand {
    index: Index,
    terminals: HashSet<Terminal>,
    /// A rule and the position of a parameter.
    parameters: HashSet<(usize, usize)>,
    /// The name of the rule that stands for a `!` whose value is used, and the first such place.
    recovery: (String, Option<Place>),
}

pub fn demand(
    file: &mut File,
    namer: &mut Namer,
    remarks: &mut Remarks,
    steps: &mut Steps,
) -> Result<HashSet<Terminal>, Fault> {
    let mut demand = Demand {
        index: Index::new(&file.rules),
        terminals: HashSet::new(),
        parameters: HashSet::new(),
        recovery: (namer.unique("Recovery".to_owned()), None),
    };
    let mut known = None;
    while known.replace(demand.parameters.len()) != Some(demand.parameters.len()) {
        for (number, rule) in file.rules.iter_mut().enumerate().rev() {
            steps.take(1 + rule.all_symbols().len(), &rule.name_place)?;
            let in_type = Code::new(rule.known_type().unwrap_or_default()).words();
            demand
                .parameters
                .extend(in_type.iter().filter_map(|name| Some((number, rule.position(name)?))));
            for position in 0..rule.alternatives.len() {
                let used = used(rule, &rule.alternatives[position]);
                for (at, symbol) in rule.alternatives[position].symbols.iter_mut().enumerate() {
                    demand.visit(
                        symbol,
                        used.binary_search(&at).is_ok(),
                        number,
                        &rule.parameters,
                        remarks,
                    );
                }
            }
        }
    }
    if let (name, Some(place)) = demand.recovery {
        let code = "lalrpop_util::ErrorRecovery {\n    \
                    error: lalrpop_util::ParseError::InvalidToken { location: LOCATION },\n    \
                    dropped_tokens: Vec::new(),\n}";
        let (code, mark) = match file.tokens.location() {
            "()" => (code.replace("LOCATION", "()"), Mark::Plain),
            _ => (code.replace("LOCATION", "skipped.start"), Mark::Bound("skipped".to_owned())),
        };
        let symbol = Symbol { mark, ..Symbol::new(Kind::Error, Vec::new(), &place) };
        file.rules.push(helper(name, None, types::of_error(&file.tokens), symbol, code));
    }
    Ok(demand.terminals)
}

impl Demand {
    fn visit(
        &mut self,
        symbol: &mut Symbol,
        is_used: bool,
        rule: usize,
        parameters: &[String],
        remarks: &mut Remarks,
    ) {
        let (callees, chosen) = (self.index.of(symbol).to_vec(), selected(&symbol.parts));
        for (at, part) in symbol.parts.iter_mut().enumerate() {
            let is_used = match symbol.kind {
                Kind::Rule(_) => {
                    callees.iter().any(|&callee| self.parameters.contains(&(callee, at)))
                }
                _ => is_used && chosen.binary_search(&at).is_ok(),
            };
            self.visit(part, is_used, rule, parameters, remarks);
        }
        match &symbol.kind {
            _ if !is_used => {}
            Kind::Terminal(terminal) => drop(self.terminals.insert(terminal.clone())),
            Kind::Parameter(name) => {
                self.parameters
                    .extend(parameters.iter().position(|p| p == name).map(|at| (rule, at)));
            }
            Kind::Error => {
                let note = format!(
                    "`{}` stands in with an `InvalidToken` and no dropped tokens; the real errors are in what `recover` returns",
                    self.recovery.0
                );
                remarks.add(
                    &symbol.place,
                    "`error` gives the span that it replaced, and not the error",
                    &note,
                );
                self.recovery.1.get_or_insert(symbol.place.clone());
                symbol.kind = Kind::Rule(self.recovery.0.clone());
            }
            _ => {}
        }
    }
}

/// A group has no `<…>`, so each member with a value that is not selected goes into a template that
/// has none.
pub fn drop_unselected(
    file: &mut File,
    valued: &HashSet<Terminal>,
    namer: &mut Namer,
    steps: &mut Steps,
) -> Result<(), Fault> {
    let (rules, shapes) =
        (file.rules.clone(), Shapes::new(&file.rules, Some(valued.clone()), steps)?);
    let (name, mut first) = (namer.unique("Ignore".to_owned()), None);
    for (number, rule) in file.rules.iter_mut().enumerate() {
        let mut wrap = |group: &mut Symbol| {
            if group.kind != Kind::Group || group.parts.iter().all(|part| part.mark == Mark::Plain)
            {
                return Ok(());
            }
            for part in group.parts.iter_mut().filter(|part| part.mark == Mark::Plain) {
                if shapes.any(&rules, number, std::slice::from_ref(part), |shape| shape.has_value) {
                    first.get_or_insert(part.place.clone());
                    *part = Symbol::new(Kind::Rule(name.clone()), vec![part.clone()], &part.place);
                }
            }
            Ok(())
        };
        rule.symbols_mut().try_for_each(|symbol| symbol.rewrite(&mut wrap))?;
    }
    if let Some(place) = first {
        let symbol = Symbol::new(Kind::Parameter("Part".to_owned()), Vec::new(), &place);
        file.rules.push(helper(name, Some("Part"), "()".to_owned(), symbol, "()".to_owned()));
    }
    Ok(())
}

/// An inlined rule of one symbol. It has no place of its own, and so no remarks.
fn helper(name: String, parameter: Option<&str>, ty: String, symbol: Symbol, code: String) -> Rule {
    let action = Some(Action { place: 0..0, code, is_fallible: false });
    Rule {
        name,
        name_place: symbol.place.clone(),
        is_inline: true,
        parameters: Vec::from_iter(parameter.map(str::to_owned)),
        ty: vec![TypePart::Text(ty)],
        alternatives: vec![Alternative {
            place: symbol.place.clone(),
            symbols: vec![symbol],
            action,
            ..Alternative::default()
        }],
        ..Rule::default()
    }
}
