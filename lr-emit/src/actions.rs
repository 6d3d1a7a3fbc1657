//! Each action as a method of the machine. As a function of its own, it has its own type errors,
//! its own `return` and its own stack frame, and is compiled once whatever the iterator.

use crate::scope::{Parameter, Passing, Scope};
use crate::words::numbered;
use lr_core::lower::{Action, ActionId};
use lr_core::syntax::mentions;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

pub fn name(id: ActionId) -> Ident {
    numbered("action", id.0)
}

/// Whether the action has no inputs, has no value and cannot fail. Such an action gets the signature
/// of a reduction and ignores the stacks, so that the driver can call it without a wrapper.
pub fn stands_alone(scope: &Scope<'_>, action: &Action) -> bool {
    action.inputs.is_empty() && action.output.is_none() && !scope.can_fail()
}

/// A longer action is not offered for inlining, so that it is compiled once whatever the iterator.
const MAX_INLINED_TEXT: usize = 200;

/// Emits the methods of all actions. `inline` is the attribute to put on the short ones.
pub fn emit(scope: &Scope<'_>, inline: &TokenStream) -> TokenStream {
    let Scope { arguments, .. } = scope;
    let stacks = quote!(_: &mut __Stacks<'_, #arguments>, _: __Index);
    let methods = scope.code.actions.iter().map(|(id, action)| {
        let (name, lints, returns) = (name(id), &action.lints, scope.returns(action.output));
        let mut inputs =
            if stands_alone(scope, action) { stacks.clone() } else { TokenStream::new() };
        for (pattern, input) in &action.inputs {
            let ty = scope.input_type(*input);
            // The grammar's syntax requires parentheses around a pattern like `Point { x, y }`.
            let first = pattern.clone().into_iter().next();
            if matches!(first, Some(TokenTree::Group(_))) {
                inputs.extend(quote!(#[allow(unused_parens)]));
            }
            inputs.extend(quote!(#pattern: #ty,));
        }
        let body = with_parameters(scope, action, &returns);
        let is_short = !inline.is_empty() && action.body.to_string().len() <= MAX_INLINED_TEXT;
        let inline = is_short.then_some(inline);
        quote!(#inline #lints fn #name(&mut self, #inputs) #returns { #body })
    });
    methods.collect()
}

/// The body, after a binding for each parameter that it mentions and does not shadow.
fn with_parameters(scope: &Scope<'_>, action: &Action, returns: &TokenStream) -> TokenStream {
    let mut body = action.body.clone();
    if scope.can_fail() {
        let ty = scope.ty(action.output);
        body = quote! {
            #[allow(clippy::diverging_sub_expression)]
            let __value: #ty = #body;
            #[allow(unreachable_code)]
            return ::core::result::Result::Ok(__value);
        };
    }
    let (mut bind, mut put_back) = (TokenStream::new(), TokenStream::new());
    for parameter @ Parameter { name, word, field, passing, .. } in &scope.parameters {
        if !mentions(&action.body, word)
            || action.inputs.iter().any(|input| mentions(&input.0, word))
        {
            continue;
        }
        bind.extend(parameter.binding(&scope.private));
        if matches!(passing, Passing::Owned) {
            put_back.extend(quote!(self.#field = ::core::option::Option::Some(#name);));
        }
    }
    if put_back.is_empty() {
        return quote!(#bind #body);
    }
    // The closure catches a `return` in the action, so that the owned parameters are always put back.
    let (private, returns) = (&scope.private, returns.clone());
    let returns = if returns.is_empty() { quote!(-> ()) } else { returns };
    quote!(#bind let __result = #private::call(|| #returns { #body }); #put_back __result)
}
