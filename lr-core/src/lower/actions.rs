//! How each alternative makes its value: by an action, or by passing values on.

use super::types::{Types, Value};
use super::{Action, ActionId, Input, TypeId};
use crate::collections::IdVec;
use crate::diagnostic::Origin;
use crate::syntax::{Alternative, Ast, Rule, mentions, substitute};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::collections::HashMap;

pub(super) enum Make {
    Call(ActionId, Vec<Argument>),
    /// The values at these positions: none is `()`, one is itself, several are a tuple.
    Values(Vec<usize>),
    Some,
    None,
    /// An empty list.
    Empty,
    /// A list of the only symbol.
    First,
    /// The first symbol's list, with the last symbol added.
    Push,
}

#[derive(Clone, Copy)]
pub(super) enum Argument {
    Value(usize),
    SpanOf(usize),
    WholeSpan,
}

/// An alternative, in one instance of its rule.
pub(super) struct Site<'a> {
    pub ast: &'a Ast,
    pub rule: &'a Rule,
    pub alternative: &'a Alternative,
    /// Those of the template's arguments.
    pub arguments: &'a [Value],
    /// Those of the alternative's symbols.
    pub values: &'a [Value],
    pub output: Value,
    /// The same type, as [`Action::output`] has it.
    pub returns: Option<TypeId>,
}

#[derive(Default)]
pub(super) struct Actions {
    all: IdVec<ActionId, Action>,
    /// The instances of a template share an action where its types are the same.
    shared: HashMap<(Origin, Vec<Value>), (ActionId, Vec<Argument>)>,
}

impl Actions {
    pub fn into_all(self) -> IdVec<ActionId, Action> {
        self.all
    }

    pub fn written(&mut self, site: &Site<'_>, types: &Types) -> Make {
        let Site { alternative, values, output, .. } = *site;
        let Some(action) = &alternative.action else {
            let span = &|position: usize| alternative.elements.get(position).map(|e| e.symbol.span);
            return self.default_action(values, span, site.returns, types);
        };
        if let Value::Unknown = output {
            return Make::Values(Vec::new());
        } else if let Some(position) = action.variable.as_ref().and_then(|v| passed_on(site, v)) {
            return Make::Values(vec![position]);
        } else if site.arguments.is_empty() {
            let (id, arguments) = self.add(site, action.body.clone());
            return Make::Call(id, arguments);
        }
        let key = (alternative.origin, [site.arguments, values].concat());
        if !self.shared.contains_key(&key) {
            let added = self.add(site, with_argument_types(site, &action.body, types));
            self.shared.insert(key.clone(), added);
        }
        let (id, arguments) = self.shared[&key].clone();
        Make::Call(id, arguments)
    }

    fn add(&mut self, site: &Site<'_>, body: TokenStream) -> (ActionId, Vec<Argument>) {
        let Site { ast, rule, alternative, values, returns, .. } = *site;
        let (mut inputs, mut arguments) = (Vec::new(), Vec::new());
        for (position, element) in alternative.elements.iter().enumerate() {
            if let Some(name) = &element.span_name {
                inputs.push((name.to_token_stream(), Input::Span));
                arguments.push(Argument::SpanOf(position));
            }
            if let Some(binding) = &element.binding {
                inputs.push((binding.pattern.clone(), input(values[position])));
                arguments.push(Argument::Value(position));
            }
        }
        // A binding hides a `#[span]` of the same name, and an inner `#[span]` an outer one.
        for name in
            [&alternative.attributes.span, &rule.attributes.span, &ast.header.attributes.span]
        {
            let Some(name) = name else { continue };
            let text = name.to_string();
            if mentions(&body, &text) && !inputs.iter().any(|input| mentions(&input.0, &text)) {
                // What looks like a use may be of a variable that the body declares.
                inputs.push((quote!(#[allow(unused_variables)] #name), Input::Span));
                arguments.push(Argument::WholeSpan);
            }
        }
        let mut lints = TokenStream::new();
        if !rule.attributes.lints.is_empty() || !alternative.attributes.lints.is_empty() {
            lints.extend([&rule.attributes.lints[..], &alternative.attributes.lints].concat());
        }
        (self.all.push(Action { lints, inputs, output: returns, body }), arguments)
    }

    /// For symbols with `values`, whose first tokens `span` gives by position.
    pub fn default_action(
        &mut self,
        values: &[Value],
        span: &dyn Fn(usize) -> Option<Span>,
        output: Option<TypeId>,
        types: &Types,
    ) -> Make {
        let Some(ty) = output else { return Make::Values(Vec::new()) };
        let positions = Vec::from_iter((0..values.len()).filter(|&at| values[at] != Value::Unit));
        let given = Vec::from_iter(positions.iter().map(|&at| values[at]));
        if given.contains(&Value::Unknown) || types.is_tuple(&given, ty) {
            return Make::Values(positions);
        }
        let span =
            |position| Span::mixed_site().located_at(span(position).unwrap_or(Span::call_site()));
        let names = positions.iter().map(|&at| Ident::new(&format!("__symbol{at}"), span(at)));
        let action = checked_tuple(names.collect(), &given, span(0), ty);
        Make::Call(self.all.push(action), positions.into_iter().map(Argument::Value).collect())
    }
}

/// A default action as code, in which rustc can compare the types.
fn checked_tuple(names: Vec<Ident>, values: &[Value], span: Span, output: TypeId) -> Action {
    let mut body = quote!(#(#names),*);
    if names.len() != 1 {
        let mut tuple = Group::new(Delimiter::Parenthesis, body);
        tuple.set_span(span);
        body = TokenTree::Group(tuple).into();
    }
    let inputs =
        names.iter().zip(values).map(|(name, &value)| (name.to_token_stream(), input(value)));
    Action { lints: TokenStream::new(), inputs: inputs.collect(), output: Some(output), body }
}

fn input(value: Value) -> Input {
    match value {
        Value::Unit => Input::Unit,
        Value::Typed(ty) => Input::Value(ty),
        Value::Span => Input::Span,
        Value::Unknown => Input::Unknown,
    }
}

/// The position of the symbol bound to `variable`, if nothing else is bound and it has the rule's
/// type. Then the action `=> variable` need not be called.
fn passed_on(site: &Site<'_>, variable: &str) -> Option<usize> {
    let elements = site.alternative.elements.iter().enumerate();
    let mut bound = elements.filter(|(_, e)| e.binding.is_some() || e.span_name.is_some());
    let (position, element) = bound.next()?;
    let is_alone = bound.next().is_none() && element.span_name.is_none();
    let is_named = element.binding.as_ref()?.variable.as_deref() == Some(variable);
    let has_type = site.values[position] == site.output && site.output.ty().is_some();
    (is_alone && is_named && has_type).then_some(position)
}

/// `body`, in which a parameter that is capitalised, as types are, stands for its argument's type.
fn with_argument_types(site: &Site<'_>, body: &TokenStream, types: &Types) -> TokenStream {
    let mut substitutes = Vec::new();
    for (parameter, &value) in site.rule.parameters.iter().zip(site.arguments) {
        let name = parameter.text.as_str();
        let mut bindings = site.alternative.elements.iter().filter_map(|e| e.binding.as_ref());
        if name.starts_with(char::is_uppercase)
            && !types.is_written(value, name)
            && !bindings.any(|binding| mentions(&binding.pattern, name))
        {
            substitutes.push((name, types.tokens(value)));
        }
    }
    substitute(body, &substitutes)
}
