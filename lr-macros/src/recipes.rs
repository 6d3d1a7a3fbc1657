//! The code of each reduction: it pops the values, runs the actions, and pushes the result.

use crate::actions;
use crate::scope::Scope;
use crate::words::numbered;
use lr_core::grammar::{Grammar, ProductionId, Symbol};
use lr_core::lower::{Code, Operand, Recipe, Step, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// The positions and types of a production's values.
fn values(code: &Code, grammar: &Grammar, id: ProductionId) -> Vec<(usize, TypeId)> {
    let types = grammar.productions[id].symbols.iter().map(|symbol| match *symbol {
        Symbol::Terminal(terminal) => code.terminals[terminal].ty,
        Symbol::Rule(rule) => code.rules[rule].ty,
    });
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

/// The method that runs a reduction, if any must. Adds its definition, if it needs one.
pub fn method(
    scope: &Scope<'_>,
    grammar: &Grammar,
    id: ProductionId,
    inline: &TokenStream,
    definitions: &mut TokenStream,
) -> Option<Ident> {
    let Scope { code, arguments, value, .. } = scope;
    if does_nothing(code, grammar, id) {
        return None;
    }
    let (recipe, values) = (&code.recipes[id], values(code, grammar, id));
    if let [Step::Call(action, _)] = recipe.steps[..]
        && values.is_empty()
        && actions::stands_alone(&code.actions[action])
    {
        return Some(actions::name(action));
    }
    let mut body = TokenStream::new();
    for &(position, ty) in values.iter().rev() {
        let (symbol, take) = (operand(Operand::Symbol(position)), numbered("take", ty.0));
        body.extend(quote!(let #symbol = #value::#take(__stacks.pop());));
    }
    let production = &grammar.productions[id];
    for (number, step) in recipe.steps.iter().enumerate() {
        let (name, step) =
            (operand(Operand::Step(number)), expression(scope, step, production.symbols.len()));
        body.extend(quote!(let #name = #step;));
    }
    if let Some(ty) = code.rules[production.rule].ty {
        let (variant, result) = (numbered("Type", ty.0), operand(recipe.result));
        body.extend(quote!(__stacks.push(#value::#variant(#result));));
    }
    body.extend(scope.can_fail().then(|| quote!(::core::result::Result::Ok(()))));
    let (name, returns) = (numbered("reduce", id.0), scope.returns(None));
    definitions.extend(quote! {
        #inline fn #name(&mut self, __stacks: &mut __Stacks<'_, #arguments>) #returns { #body }
    });
    Some(name)
}

fn operand(operand: Operand) -> TokenStream {
    match operand {
        Operand::Symbol(position) => numbered("__symbol", position).into_token_stream(),
        Operand::Step(number) => numbered("__step", number).into_token_stream(),
        Operand::Unit => quote!(()),
    }
}

fn expression(scope: &Scope<'_>, step: &Step, length: usize) -> TokenStream {
    let list = |operands: &[Operand]| {
        let operands = operands.iter().map(|&each| operand(each));
        quote!(#(#operands,)*)
    };
    match step {
        Step::Call(action, operands) => {
            let alone = actions::stands_alone(&scope.code.actions[*action]);
            let operands = if alone { quote!(__stacks) } else { list(operands) };
            let (name, propagate) = (actions::name(*action), scope.can_fail().then(|| quote!(?)));
            quote!(Self::#name(self, #operands) #propagate)
        }
        Step::Span(std::ops::Range { start, end }) => quote!(__stacks.span(#length, #start..#end)),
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
        Step::Push { vec, element } => {
            let (private, vec, element) = (&scope.private, operand(*vec), operand(*element));
            quote!(#private::pushed(#vec, #element))
        }
    }
}
