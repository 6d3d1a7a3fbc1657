//! The user's actions and terminals, in functions that give them the names that they have in a build.

use super::has_marker;
use crate::scope::{Parameter, Passing, Scope};
use crate::words::numbered;
use crate::{push, terminals};
use lr_core::lower::{Action, Arm};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

/// The editor's time per keystroke grows with the tokens of the expansion, so actions are closures or
/// blocks that share one function's signature. But the editor infers the types of a whole function at
/// once, so a function must not hold too many.
const ACTIONS_PER_FUNCTION: usize = 32;

/// Emits the user's code as functions of the push parser, for an output type that no user has, so that
/// no completion lists them. `is_marked` says whether the grammar contains the completion marker.
pub fn emit(scope: &Scope<'_>, is_marked: bool) -> TokenStream {
    let Scope { code, private, generics, arguments, predicates, .. } = scope;
    let (mut functions, parameters) = (terminals(scope), parameters(scope, &|_| true));
    for (number, actions) in code.actions.values().chunks(ACTIONS_PER_FUNCTION).enumerate() {
        let (name, closures) =
            (numbered("actions", number), actions.iter().map(|action| closure(scope, action)));
        let function = quote!(fn #name(#parameters) { #(#closures;)* });
        // The editor reads nothing after the marker.
        let is_last = is_marked && has_marker(&function);
        functions.extend(function);
        if is_last {
            break;
        }
    }
    let owner = push::name(scope);
    // A grammar with a `lexer` has no push parser.
    let declaration = code.lexer.as_ref().map(|_| quote!(struct #owner<#generics Output>;));
    quote! {
        #[allow(warnings)]
        const _: () = {
            #declaration
            impl<#generics> #owner<#arguments #private::Insertion> where #predicates { #functions }
        };
    }
}

fn closure(scope: &Scope<'_>, action: &Action) -> TokenStream {
    let mut inputs = TokenStream::new();
    for (pattern, input) in &action.inputs {
        let ty = scope.input_type(*input);
        inputs.extend(quote!(#pattern: #ty,));
    }
    let (returns, body) = (scope.returns(action.output), block(&action.body));
    if scope.can_fail() {
        quote!(|#inputs| #returns { ::core::result::Result::Ok(#body) })
    } else if action.inputs.is_empty() && action.output.is_none() {
        // The action needs no closure: it binds nothing, and a `return` in it fits the enclosing
        // function.
        body
    } else {
        quote!(|#inputs| #returns #body)
    }
}

fn terminals(scope: &Scope<'_>) -> TokenStream {
    let is_visible = |parameter: &Parameter| parameter.passing != Passing::Owned;
    let (token, parameters) = (&scope.token, parameters(scope, &is_visible));
    let (mut arms, mut insertions) = (TokenStream::new(), TokenStream::new());
    for Arm { pattern, guard, terminal, value, .. } in terminals::arms(scope) {
        let (ty, guard) = (scope.ty(scope.code.terminals[*terminal].ty), guard.iter().map(block));
        let value = value.iter().map(block);
        arms.extend(quote!(#pattern #(if #guard)* => { #(let _: #ty = #value;)* }));
    }
    for terminal in scope.code.terminals.values() {
        let (ty, value) = (scope.ty(terminal.ty), terminal.insert.iter().map(block));
        insertions.extend(quote!(#(let _: #ty = #value;)*));
    }
    for function in
        scope.code.lexer.iter().flat_map(|lexer| &lexer.arms).filter_map(|arm| arm.extend.as_ref())
    {
        let (private, function) = (&scope.private, block(function));
        insertions
            .extend(quote!(let text: #token = loop {}; #private::extend(text, text, #function);));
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

/// Puts the code in exactly one pair of braces. `syntax` has already put braces around a half-typed
/// `name.`, but not if the completion marker follows the dot, and both expansions must look alike.
fn block(code: &TokenStream) -> TokenStream {
    match &Vec::from_iter(code.clone())[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => code.clone(),
        _ => quote!({ #code }),
    }
}
