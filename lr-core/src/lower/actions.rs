//! How each alternative makes its value: by an action, or by passing values on.

use super::types::{Types, Value};
use super::{Action, ActionId, Audience, Input, TypeId};
use crate::collections::IdVec;
use crate::diagnostic::Origin;
use crate::syntax::{Alternative, Ast, Element, Rule, mentions, substitute};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::collections::HashMap;

#[derive(Clone)]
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
    pub audience: Audience,
    pub ast: &'a Ast,
    pub rule: &'a Rule,
    pub alternative: &'a Alternative,
    /// The values of the template's arguments. Empty if the rule is not a template.
    pub arguments: &'a [Value],
    /// The values of the alternative's symbols.
    pub values: &'a [Value],
    pub output: Value,
    /// The type of `output`, under the id that goes into [`Action::output`].
    pub returns: Option<TypeId>,
}

#[derive(Default)]
pub(super) struct Actions {
    all: IdVec<ActionId, Action>,
    /// The actions of templates, by alternative and by the types of the arguments and symbols.
    /// Instances that agree on those types share one action.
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
        } else if site.audience == Audience::Compiler
            && let Some(position) = action.variable.as_ref().and_then(|v| passed_on(site, v))
        {
            return Make::Values(vec![position]);
        } else if site.arguments.is_empty() {
            let (id, arguments) = self.add(site, action.body.clone());
            return Make::Call(id, arguments);
        }
        let key = (alternative.origin, [site.arguments, values].concat());
        if let Some((id, arguments)) = self.shared.get(&key) {
            return Make::Call(*id, arguments.clone());
        }
        let (id, arguments) = self.add(site, with_argument_types(site, &action.body, types));
        self.shared.insert(key, (id, arguments.clone()));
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
        for &name in
            &[&alternative.attributes.span, &rule.attributes.span, &ast.header.attributes.span]
        {
            let Some(name) = name else { continue };
            let text = name.to_string();
            let is_wanted = site.audience == Audience::Editor || mentions(&body, &text);
            if is_wanted && !inputs.iter().any(|input| mentions(&input.0, &text)) {
                // `mentions` can be fooled by a variable of the same name that the body declares.
                inputs.push((quote!(#[allow(unused_variables)] #name), Input::Span));
                arguments.push(Argument::WholeSpan);
            }
        }
        let mut lints = TokenStream::new();
        if !rule.attributes.lints.is_empty() || !alternative.attributes.lints.is_empty() {
            lints.extend(rule.attributes.lints.clone());
            lints.extend(alternative.attributes.lints.clone());
        }
        (self.all.push(Action { lints, inputs, output: returns, body }), arguments)
    }

    /// Says how a sequence of symbols without an action makes its value: it passes on those of its
    /// `values` that are not `()`. `span` gives the first token of the symbol at a position.
    pub fn default_action(
        &mut self,
        values: &[Value],
        span: &dyn Fn(usize) -> Option<Span>,
        output: Option<TypeId>,
        types: &Types,
    ) -> Make {
        let Some(ty) = output else { return Make::Values(Vec::new()) };
        let (given, mut positions) = (Value::given(values), Vec::new());
        for (position, &value) in values.iter().enumerate() {
            if value != Value::Unit {
                positions.push(position);
            }
        }
        if given.contains(&Value::Unknown) || types.is_tuple(&given, ty) {
            return Make::Values(positions);
        }
        // The types are written differently, but may still be equal. Emit an action, so that rustc
        // compares them.
        let span =
            |position| Span::mixed_site().located_at(span(position).unwrap_or(Span::call_site()));
        let (mut names, mut inputs, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
        for &at in &positions {
            let name = Ident::new(&format!("__symbol{at}"), span(at)).to_token_stream();
            inputs.push((name.clone(), input(values[at])));
            names.push(name);
            arguments.push(Argument::Value(at));
        }
        let mut body = quote!(#(#names),*);
        if names.len() != 1 {
            let mut tuple = Group::new(Delimiter::Parenthesis, body);
            tuple.set_span(span(0));
            body = TokenTree::Group(tuple).into();
        }
        Make::Call(
            self.all.push(Action { lints: TokenStream::new(), inputs, output, body }),
            arguments,
        )
    }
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
    let mut found = None;
    for (position, element) in site.alternative.elements.iter().enumerate() {
        if element.span_name.is_some() {
            return None;
        } else if let Some(binding) = &element.binding {
            if found.is_some() || binding.variable.as_deref() != Some(variable) {
                return None;
            }
            found = Some(position);
        }
    }
    if site.values[found?] == site.output && site.output.ty().is_some() { found } else { None }
}

/// Replaces each capitalised template parameter in `body` with the type of its argument.
fn with_argument_types(site: &Site<'_>, body: &TokenStream, types: &Types) -> TokenStream {
    let mut substitutes = Vec::new();
    for (position, &value) in site.arguments.iter().enumerate() {
        let name = site.rule.parameters[position].text.as_str();
        let binds = |element: &Element| matches!(&element.binding, Some(binding) if mentions(&binding.pattern, name));
        if name.starts_with(char::is_uppercase)
            && !types.is_written(value, name)
            && !site.alternative.elements.iter().any(binds)
        {
            substitutes.push((name, types.tokens(value)));
        }
    }
    substitute(body, &substitutes)
}
