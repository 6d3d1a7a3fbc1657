//! The code of each reduction: it pops the values, runs the actions, and pushes the result.

use crate::actions;
use crate::scope::Scope;
use crate::spans::MaybeEmpty;
use crate::words::{numbered, tag};
use lr_core::grammar::{Grammar, Production, ProductionId, Symbol};
use lr_core::lower::{Code, Operand, Recipe, Step, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

pub fn type_of(code: &Code, symbol: Symbol) -> Option<TypeId> {
    match symbol {
        Symbol::Terminal(terminal) => code.terminals[terminal].ty,
        Symbol::Rule(rule) => code.rules[rule].ty,
    }
}

/// The positions and types of a production's values.
fn values(code: &Code, grammar: &Grammar, id: ProductionId) -> Vec<(usize, TypeId)> {
    let types = grammar.productions[id].symbols.iter().map(|&symbol| type_of(code, symbol));
    types.enumerate().filter_map(|(position, ty)| Some((position, ty?))).collect()
}

/// Whether the stack of values is the same after the reduction as before, as in `"(" expr ")"`.
pub fn does_nothing(code: &Code, grammar: &Grammar, id: ProductionId) -> bool {
    let Recipe { steps, result } = &code.recipes[id];
    steps.is_empty()
        && match values(code, grammar, id)[..] {
            [] => true,
            [(position, _)] => *result == Operand::Symbol(position),
            _ => false,
        }
}

/// Returns the name of the method that runs a reduction, or `None` if there is nothing to do. A new
/// method is added to `definitions`. `maybe_empty` is present if the parser keeps spans.
pub fn method(
    scope: &Scope<'_>,
    grammar: &Grammar,
    maybe_empty: Option<&MaybeEmpty>,
    id: ProductionId,
    inline: &TokenStream,
    definitions: &mut TokenStream,
) -> Option<Ident> {
    let Scope { code, arguments, .. } = scope;
    let symbols = &grammar.productions[id].symbols;
    let has_tokens = |position: usize| {
        symbols
            .get(position)
            .is_some_and(|&symbol| !maybe_empty.is_some_and(|set| set.contains(symbol)))
    };
    let length = symbols.len();
    let joins_spans = maybe_empty.is_some() && length != 1 && !has_tokens(0);
    if !joins_spans && does_nothing(code, grammar, id) {
        return None;
    }
    if let [Step::Call(action, _)] = code.recipes[id].steps[..]
        && !joins_spans
        && values(code, grammar, id).is_empty()
        && actions::stands_alone(scope, &code.actions[action])
    {
        return Some(actions::name(action));
    }
    let mut body = move_values(scope, grammar, id, &has_tokens);
    body.extend(joins_spans.then(|| quote!(__stacks.join_spans(__first, #length);)));
    body.extend(scope.can_fail().then(|| quote!(::core::result::Result::Ok(()))));
    let (name, returns) = (numbered("reduce", id.0), scope.reduction_returns());
    definitions.extend(quote! {
        #inline
        fn #name(&mut self, __stacks: &mut __Stacks<'_, #arguments>, __first: __Index) #returns {
            #body
        }
    });
    Some(name)
}

/// `has_tokens` tells whether the symbol at a position is never empty.
fn move_values(
    scope: &Scope<'_>,
    grammar: &Grammar,
    id: ProductionId,
    has_tokens: &dyn Fn(usize) -> bool,
) -> TokenStream {
    let (code, production, mut body) = (scope.code, &grammar.productions[id], TokenStream::new());
    let (recipe, values) = (&code.recipes[id], values(code, grammar, id));
    let output = code.rules[production.rule].ty;
    if does_nothing(code, grammar, id) {
        return body;
    }
    // A list that only gets another element stays where it is.
    let appended = match (recipe.steps.last(), values.first()) {
        (Some(&Step::Push { vec: Operand::Symbol(list), element }), Some(&(lowest, ty)))
            if list == lowest
                && output == Some(ty)
                && recipe.result == Operand::Step(recipe.steps.len() - 1) =>
        {
            Some(operand(element))
        }
        _ => None,
    };
    let kept = usize::from(appended.is_some());
    for &(position, ty) in values[kept..].iter().rev() {
        let (symbol, tag) = (operand(Operand::Symbol(position)), tag(ty));
        body.extend(quote!(let #symbol = __stacks.pop::<#tag>();));
    }
    for (number, step) in recipe.steps[..recipe.steps.len() - kept].iter().enumerate() {
        let step = expression(scope, step, production, has_tokens);
        let name = operand(Operand::Step(number));
        body.extend(quote!(let #name = #step;));
    }
    if let Some(ty) = output {
        let (tag, result, rule) = (tag(ty), operand(recipe.result), production.rule.0 as usize);
        body.extend(match appended {
            Some(element) => quote!(__stacks.append::<#tag, _>(#rule, #element);),
            None => quote!(__stacks.push::<#tag>(#result);),
        });
    }
    body
}

fn operand(operand: Operand) -> TokenStream {
    match operand {
        Operand::Symbol(position) => numbered("__symbol", position).into_token_stream(),
        Operand::Step(number) => numbered("__step", number).into_token_stream(),
        Operand::Unit => quote!(()),
    }
}

fn expression(
    scope: &Scope<'_>,
    step: &Step,
    production: &Production,
    has_tokens: &dyn Fn(usize) -> bool,
) -> TokenStream {
    let (length, rule) = (production.symbols.len(), production.rule.0 as usize);
    let list = |operands: &[Operand]| {
        let operands = operands.iter().map(|&each| operand(each));
        quote!(#(#operands,)*)
    };
    match step {
        Step::Call(action, operands) => {
            let alone = actions::stands_alone(scope, &scope.code.actions[*action]);
            let operands = if alone { quote!(__stacks, __first) } else { list(operands) };
            let (name, propagate) = (actions::name(*action), scope.can_fail().then(|| quote!(?)));
            quote!(Self::#name(self, #operands) #propagate)
        }
        Step::Span(std::ops::Range { start, end }) if start < end && has_tokens(*start) => {
            quote!(__stacks.span_from_token(__first, #length, #start..#end))
        }
        Step::Span(std::ops::Range { start, end }) => {
            quote!(__stacks.span(__first, #length, #start..#end))
        }
        Step::Tuple(operands) => {
            let operands = list(operands);
            quote!((#operands))
        }
        Step::Some(inner) => {
            let inner = operand(*inner);
            quote!(::core::option::Option::Some(#inner))
        }
        Step::None(ty) | Step::NewVec(ty) => {
            let ty = scope.ty(Some(*ty));
            quote!(<#ty as ::core::default::Default>::default())
        }
        Step::VecOf(element) => {
            let element = operand(*element);
            quote!(__stacks.list_of(#rule, #element))
        }
        Step::Push { vec, element } => {
            let (vec, element) = (operand(*vec), operand(*element));
            quote!(__stacks.pushed(#rule, #vec, #element))
        }
    }
}
