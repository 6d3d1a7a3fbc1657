//! The user's actions and terminals, each in a function that gives it the names it has in a build.

use crate::scope::{Parameter, Passing, Scope};
use crate::{actions, push, terminals};
use lr_core::lower::Arm;
use lr_core::syntax::mentions;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

/// The functions belong to a push parser of a type that no user has, so no completion lists them.
pub fn emit(scope: &Scope<'_>) -> TokenStream {
    let Scope { code, private, generics, arguments, predicates, .. } = scope;
    let mut functions = terminals(scope);
    for (id, action) in code.actions.iter() {
        let is_visible = |parameter: &Parameter| {
            !action.inputs.iter().any(|input| mentions(&input.0, &parameter.word))
        };
        let mut inputs = parameters(scope, &is_visible);
        for (pattern, input) in &action.inputs {
            let ty = scope.input_type(*input);
            inputs.extend(quote!(#pattern: #ty,));
        }
        let (name, returns, mut body) =
            (actions::name(id), scope.returns(action.output), block(&action.body));
        if scope.can_fail() {
            body = quote!({ ::core::result::Result::Ok(#body) });
        }
        functions.extend(quote!(fn #name(#inputs) #returns #body));
    }
    let owner = push::name(scope);
    quote! {
        #[allow(warnings)]
        impl<#generics> #owner<#arguments #private::Insertion> where #predicates { #functions }
    }
}

fn terminals(scope: &Scope<'_>) -> TokenStream {
    let is_visible = |parameter: &Parameter| parameter.passing != Passing::Owned;
    let (token, parameters) = (&scope.token, parameters(scope, &is_visible));
    let (mut arms, mut insertions) = (TokenStream::new(), TokenStream::new());
    for Arm { pattern, guard, terminal, value } in terminals::arms(scope) {
        let (ty, guard) = (scope.ty(scope.code.terminals[*terminal].ty), guard.iter().map(block));
        let value = value.iter().map(block);
        arms.extend(quote!(#pattern #(if #guard)* => { #(let _: #ty = #value;)* }));
    }
    for terminal in scope.code.terminals.values() {
        let (ty, value) = (scope.ty(terminal.ty), terminal.insert.iter().map(block));
        insertions.extend(quote!(#(let _: #ty = #value;)*));
    }
    quote! {
        fn terminals(#parameters) {
            match ::core::option::Option::<#token>::None.unwrap() { #arms _ => {} }
            #insertions
        }
    }
}

fn parameters(scope: &Scope<'_>, is_visible: &dyn Fn(&Parameter) -> bool) -> TokenStream {
    let mut declared = TokenStream::new();
    for parameter @ Parameter { name, ty, mutable, .. } in &scope.parameters {
        let mutable = mutable.then(|| quote!(mut));
        if is_visible(parameter) {
            declared.extend(quote!(#mutable #name: #ty,));
        }
    }
    declared
}

/// The code in exactly one pair of braces. The front end has put those around a half-typed `name.`,
/// but not around the same with the marker after it.
fn block(code: &TokenStream) -> TokenStream {
    match &Vec::from_iter(code.clone())[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => code.clone(),
        _ => quote!({ #code }),
    }
}
