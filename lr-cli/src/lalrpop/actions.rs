//! Takes the rules with LALRPOP's selections, `<>`, `@L` and `@R`; gives for each alternative the
//! bindings and the action that build the same value in `grammar!`.

use super::code::Code;
use super::failures;
use super::layout::after_statements;
use super::limits::Steps;
use super::names::snake_case;
use super::remarks::Remarks;
use super::shapes::{Shape, Shapes};
use super::tree::{Alternative, File, Kind, Mark, Symbol, Terminal, selected};
use super::values::used;
use crate::import::names::Namer;
use crate::log::Fault;
use std::collections::{HashMap, HashSet};

/// The Rust side of the import.
pub struct Actions {
    /// For each rule, and each of its alternatives.
    pub all: Vec<Vec<Translated>>,
    /// The name for `#[span]`, if an action needs it.
    pub span: Option<String>,
    /// `type Error`, if an action can fail.
    pub error: Option<String>,
    /// Whether an action reads `input`, which LALRPOP passes to each if it does the lexing.
    pub reads_input: bool,
}

pub struct Translated {
    /// For each symbol.
    pub bindings: Vec<Binding>,
    pub action: Option<String>,
}

#[derive(Clone, Default)]
pub struct Binding {
    pub span: Option<String>,
    pub value: Option<String>,
}

pub fn translate(
    file: &File,
    shapes: &Shapes,
    terminals: &HashMap<Terminal, String>,
    remarks: &mut Remarks,
) -> Actions {
    let alternatives = || file.rules.iter().flat_map(|rule| &rule.alternatives);
    let actions = || alternatives().filter_map(|alternative| alternative.action.as_ref());
    let mut taken: HashSet<&str> = alternatives().flat_map(words).collect();
    taken.extend(parameters(file));
    let wishes = ["at", "span", "whole"]
        .map(str::to_owned)
        .into_iter()
        .chain((2..).map(|n| format!("at{n}")));
    let span = wishes.into_iter().find(|name| !taken.contains(name.as_str())).unwrap_or_default();

    let uses = Vec::from_iter(file.prelude.iter().map(|line| Code::new(&line.text)));
    let is_imported =
        uses.iter().any(|line| line.mentions("lalrpop_util") && line.mentions("ParseError"));
    let tokens = &file.tokens;
    let unwrap = |code: &str| failures::unwrap_errors(code, tokens.error(), is_imported);
    let needs_theirs =
        actions().find(|action| action.is_fallible && unwrap(&action.code).is_none());
    let mut error = tokens.error().to_owned();
    if let Some(action) = needs_theirs {
        let note = "so `type Error` is that type, and the import still needs lalrpop-util";
        remarks.add(
            &action.place,
            "this action needs more of LALRPOP's `ParseError` than `User`",
            note,
        );
        error =
            format!("lalrpop_util::ParseError<{}, {}, {error}>", tokens.location(), tokens.token());
    }
    let may_hide_result =
        uses.iter().any(|line| line.mentions("Result") || line.text.contains('*'));
    let result =
        format!("{}Result<_, {error}>", if may_hide_result { "core::result::" } else { "" });
    let can_fail = actions().any(|action| action.is_fallible);

    let mut translator =
        Translator { file, shapes, terminals, remarks, span: &span, uses_span: false, rule: 0 };
    let mut all = Vec::new();
    for (number, rule) in file.rules.iter().enumerate() {
        translator.rule = number;
        all.push(Vec::from_iter(rule.alternatives.iter().map(|alternative| {
            let is_fallible = alternative.action.as_ref().is_some_and(|action| action.is_fallible);
            translator.alternative(alternative, &|code| match is_fallible {
                true if needs_theirs.is_some() => failures::fallible(&code, &result),
                true => failures::fallible(&unwrap(&code).unwrap_or(code), &result),
                false if can_fail => failures::infallible(&code),
                false => code,
            })
        })));
    }
    let uses_span = translator.uses_span;
    let reader = alternatives().find(|each| tokens.external.is_none() && reads_input(each));
    if let Some(reader) = reader {
        let note = "it is the parser's last parameter, so pass the text there too";
        remarks.add(
            &reader.place,
            "this action reads `input`, which `grammar!` does not pass by itself",
            note,
        );
    }
    Actions {
        all,
        span: uses_span.then_some(span),
        error: can_fail.then_some(error),
        reads_input: reader.is_some(),
    }
}

/// Takes the steps that [`translate`] will need, as its work grows with the square of an alternative.
pub fn charge(file: &File, shapes: &Shapes, steps: &mut Steps) -> Result<(), Fault> {
    for (number, rule) in file.rules.iter().enumerate() {
        for Alternative { symbols, action, place, .. } in &rule.alternatives {
            let code = action.as_ref().map_or("", |action| &action.code);
            let edits = code.matches("<>").count() + code.matches("return").count();
            let size = place.len() / 8 + symbols.len();
            steps.take(size * (symbols.len() * shapes.instances(number) + edits), place)?;
            steps.take(edits * code.len() / 64 + file.header.parameters.len(), place)?;
        }
    }
    Ok(())
}

fn parameters(file: &File) -> impl Iterator<Item = &str> {
    file.header.parameters.iter().filter_map(|parameter| parameter.split(':').next())
}

fn bound_words(alternative: &Alternative) -> impl Iterator<Item = &str> {
    alternative.symbols.iter().flat_map(|symbol| match &symbol.mark {
        Mark::Bound(pattern) => Code::new(pattern).words(),
        _ => Vec::new(),
    })
}

/// The names that a new one must not hide or be hidden by. A field or a method does neither.
fn words(alternative: &Alternative) -> Vec<&str> {
    let mut words = Vec::from_iter(bound_words(alternative));
    if let Some(action) = &alternative.action {
        let mut code = Code::new(&action.code);
        let is_member = Vec::from_iter((0..code.count()).map(|at| {
            code.before(at) == "::" || code.before(at) == "." && code.before(at - 1) != "."
        }));
        let mut is_member = is_member.into_iter();
        code.pieces.retain(|_| is_member.next() == Some(false));
        words.extend(code.words());
    }
    words
}

fn reads_input(alternative: &Alternative) -> bool {
    let Some(action) = &alternative.action else { return false };
    let code = Code::new(&action.code);
    let first = (0..code.count())
        .find(|&at| code.at(at) == "input" && code.at(at + 1) != ":" && code.before(at) != ".");
    words(alternative).contains(&"input")
        && !bound_words(alternative).any(|word| word == "input")
        && first.map_or(action.code.contains("{input"), |at| {
            !matches!(code.before(at), "let" | "|" | "for")
        })
}

/// Hands out the names of one alternative.
struct Variables(HashSet<String>);

impl Variables {
    fn fresh(&mut self, wish: &str) -> String {
        let wish = if Namer::is_reserved(wish) { "value" } else { wish };
        let mut names = (1..).map(|n| if n == 1 { wish.to_owned() } else { format!("{wish}{n}") });
        names.find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }
}

struct Translator<'a> {
    file: &'a File,
    shapes: &'a Shapes,
    terminals: &'a HashMap<Terminal, String>,
    remarks: &'a mut Remarks,
    span: &'a str,
    uses_span: bool,
    rule: usize,
}

impl Translator<'_> {
    fn any(&self, symbols: &[Symbol], test: fn(Shape) -> bool) -> bool {
        self.shapes.any(&self.file.rules, self.rule, symbols, test)
    }

    /// `finish` rewrites how the action fails.
    fn alternative(
        &mut self,
        alternative: &Alternative,
        finish: &dyn Fn(String) -> String,
    ) -> Translated {
        let (rule, symbols) = (&self.file.rules[self.rule], &alternative.symbols);
        let (used, mut bindings) =
            (used(rule, alternative), vec![Binding::default(); symbols.len()]);
        let is_empty = symbols.iter().all(Symbol::is_location);
        let code = match &alternative.action {
            Some(action) if action.is_fallible || action.code != "<>" || used.len() != 1 => {
                &action.code
            }
            _ if !is_empty && self.is_default(symbols, &used) => {
                return Translated { bindings, action: None };
            }
            _ if used.is_empty() => "()",
            _ if used.len() == 1 => "<>",
            _ => "(<>)",
        };
        let taken = words(alternative).into_iter().chain(parameters(self.file)).chain([self.span]);
        let mut variables = Variables(taken.map(str::to_owned).collect());
        let mut values = Vec::new();
        for &at in &used {
            let pattern = match &symbols[at].mark {
                Mark::Bound(pattern) => pattern.clone(),
                _ => variables.fresh(&self.wish(&symbols[at])),
            };
            values.push(
                pattern
                    .replace("(mut ", "(")
                    .replace(" mut ", " ")
                    .trim_start_matches("mut ")
                    .to_owned(),
            );
            bindings[at].value = Some(pattern);
        }
        let (mut patterns, mut locations) = (Vec::new(), Vec::<String>::new());
        for &at in used.iter().filter(|&&at| symbols[at].is_location()) {
            let location = self.location(symbols, at, &mut bindings, &mut variables);
            patterns.extend(bindings[at].value.take());
            locations.push(location);
        }
        let statements = match (patterns.join(", "), locations.join(", ")) {
            _ if patterns.is_empty() => Vec::new(),
            (names, values) if patterns.len() > 1 && values.len() < 60 => {
                vec![format!("let ({names}) = ({values});")]
            }
            _ => patterns
                .iter()
                .zip(&locations)
                .map(|(name, value)| format!("let {name} = {value};"))
                .collect(),
        };
        let is_named = symbols.iter().any(|symbol| matches!(symbol.mark, Mark::Bound(_)));
        let code = match code.matches("<>").count() {
            2.. if !is_named => {
                values.iter().fold(code.to_owned(), |code, name| code.replacen("<>", name, 1))
            }
            _ => code.replace("<>", &values.join(", ")),
        };
        Translated { bindings, action: Some(after_statements(&statements, &finish(code))) }
    }

    /// Whether the symbols without an action give the values at `used`, and no others.
    fn is_default(&self, symbols: &[Symbol], used: &[usize]) -> bool {
        let fits = |at: usize| match used.binary_search(&at) {
            Ok(_) if symbols[at].is_location() => false,
            Ok(_) => used.len() == 1 || !self.any(&symbols[at..=at], |shape| !shape.has_value),
            Err(_) => {
                symbols[at].is_location() || !self.any(&symbols[at..=at], |shape| shape.has_value)
            }
        };
        (0..symbols.len()).all(fits)
    }

    /// A name for the value of a symbol.
    fn wish(&self, symbol: &Symbol) -> String {
        match &symbol.kind {
            // The number of a tier would run into the one that tells two values apart.
            Kind::Rule(name) | Kind::Parameter(name) => {
                snake_case(name.trim_end_matches(char::is_numeric))
            }
            Kind::Terminal(terminal) => match &self.terminals[terminal] {
                name if name
                    .trim_start_matches('"')
                    .starts_with(|c: char| c.is_ascii_alphabetic()) =>
                {
                    snake_case(name)
                }
                _ => "token".to_owned(),
            },
            Kind::Group => match selected(&symbol.parts)[..] {
                [only] => self.wish(&symbol.parts[only]),
                _ => "parts".to_owned(),
            },
            Kind::Repeat('?') => self.wish(&symbol.parts[0]),
            Kind::Repeat(_) => match self.wish(&symbol.parts[0]) {
                plural if plural.ends_with('s') => plural,
                one => one + "s",
            },
            Kind::Start => "start".to_owned(),
            Kind::End => "end".to_owned(),
            Kind::Error => "skipped".to_owned(),
        }
    }

    /// The expression for the `@L` or `@R` at `at`: where the next token of the alternative starts,
    /// or where the one before ends. Without such a token, it is the alternative's own end.
    fn location(
        &mut self,
        symbols: &[Symbol],
        at: usize,
        bindings: &mut [Binding],
        variables: &mut Variables,
    ) -> String {
        let is_start = symbols[at].kind == Kind::Start;
        let before = (0..at).rev().find(|&other| !symbols[other].is_location());
        let after =
            Vec::from_iter((at + 1..symbols.len()).filter(|&other| !symbols[other].is_location()));
        let can_be_empty = |symbols| self.any(symbols, |shape| shape.can_be_empty);
        let can_end_late = |symbols| self.any(symbols, |shape| shape.can_end_late);
        let differs = match is_start {
            true => can_be_empty(symbols) || can_be_empty(&symbols[at..]) && can_end_late(symbols),
            false => {
                can_be_empty(symbols)
                    || can_end_late(&symbols[..at])
                    || before.is_some() && can_be_empty(&symbols[..at])
            }
        };
        let solid = after.iter().position(|&other| !can_be_empty(&symbols[other..=other]));
        if differs {
            let message = format!(
                "beside an empty symbol, this `{}` differs from LALRPOP's",
                if is_start { "@L" } else { "@R" }
            );
            let note = "there it is where the token before ends, and not where the next one starts";
            self.remarks.add(&symbols[at].place, &message, note);
        }
        let mut span_of = |other: usize| {
            let value =
                bindings[other].value.clone().filter(|name| !name.contains(['(', ' ', '#']));
            let wish = format!("{}_at", value.unwrap_or_else(|| self.wish(&symbols[other])));
            bindings[other].span.get_or_insert_with(|| variables.fresh(&wish)).clone()
        };
        let end = match (before, after.is_empty()) {
            (None, _) if is_start || !after.is_empty() => "start",
            (None, _) | (Some(_), true) => "end",
            (Some(before), false) if !is_start => return format!("{}.end", span_of(before)),
            (Some(_), false) => {
                let spans = Vec::from_iter(
                    after[..=solid.unwrap_or(after.len() - 1)].iter().map(|&other| span_of(other)),
                );
                let (last, optional) = (&spans[spans.len() - 1], &spans[..spans.len() - 1]);
                let tests = optional
                    .iter()
                    .map(|span| format!("if {span}.start != {span}.end {{ {span}.start }} else "));
                return match optional {
                    [] => format!("{last}.start"),
                    _ => format!("{}{{ {last}.start }}", String::from_iter(tests)),
                };
            }
        };
        self.uses_span = true;
        format!("{}.{end}", self.span)
    }
}
