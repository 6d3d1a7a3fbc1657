//! The `match` that tells a token's terminal.

use crate::scope::{Parameter, Passing, Scope};
use crate::shortcuts::inline_if_optimised;
use crate::words::{has_string, numbered};
use lr_core::lower::Arm;
use lr_core::syntax::mentions;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// `Machine::classify`, and the other methods that know of terminals.
pub fn classify(scope: &Scope<'_>) -> TokenStream {
    let Scope { code, value: values, arguments, .. } = scope;
    let arms: &[Arm] = code.tokens.as_ref().map_or(&[], |tokens| &tokens.arms);
    let cases = arms.iter().map(|Arm { pattern, guard, terminal, value }| {
        let (guard, column) = (guard.iter(), Literal::u32_unsuffixed(terminal.0));
        let value = match (value, code.terminals[*terminal].ty) {
            (Some(value), Some(ty)) => {
                let (variant, ty) = (numbered("Type", ty.0), scope.ty(Some(ty)));
                quote!({
                    let __value: #ty = #value;
                    __stacks.push(#values::#variant(__value));
                    true
                })
            }
            _ => quote!(false),
        };
        quote!(#pattern #(if #guard)* => (#column, #value),)
    });
    let user_code: Vec<_> =
        arms.iter().flat_map(|arm| arm.guard.iter().chain(&arm.value)).collect();
    let (parameters, other) =
        (parameters(scope, &user_code), Literal::usize_unsuffixed(code.terminals.len()));
    let (column, insertions) = (column(scope, arms), insertions(scope));
    let inline = inline_if_optimised();
    let cheap = arms.iter().all(|arm| arm.guard.is_none() && !has_string(&arm.pattern));
    quote! {
        const MATCHES_TWICE: ::core::primitive::bool = #cheap;

        #inline
        fn classify(
            &mut self,
            __token: Self::Token,
            __stacks: &mut __Stacks<'_, #arguments>,
        ) -> (::core::primitive::u16, ::core::primitive::bool) {
            #parameters
            match __token {
                #(#cases)*
                #[allow(unreachable_patterns)]
                _ => (#other, false),
            }
        }

        #column
        #insertions
    }
}

/// `Machine::column`. The patterns bind by value and the token is borrowed. That passes the borrow
/// checker because a pattern moves only after its guard, and these guards return.
fn column(scope: &Scope<'_>, arms: &[Arm]) -> TokenStream {
    let cases = arms.iter().map(|Arm { pattern, guard, terminal, .. }| {
        let (guard, column) = (guard.iter(), Literal::u32_unsuffixed(terminal.0));
        // A `match` of its own takes any guard, `a || b` and `let` too.
        quote!(#pattern if #(match () { () if #guard => true, () => false } &&)* return #column => 0,)
    });
    let guards: Vec<_> = arms.iter().filter_map(|arm| arm.guard.as_ref()).collect();
    let (parameters, other) =
        (parameters(scope, &guards), Literal::usize_unsuffixed(scope.code.terminals.len()));
    let inline = inline_if_optimised();
    quote! {
        #inline
        #[allow(unused_variables, unused_mut, unreachable_code, unreachable_patterns)]
        fn column(&mut self, __token: &Self::Token) -> ::core::primitive::u16 {
            #parameters
            match *__token {
                #(#cases)*
                _ => #other,
            }
        }
    }
}

/// `Machine::payload` and `Machine::invent`, unless the defaults do.
fn insertions(scope: &Scope<'_>) -> TokenStream {
    let Scope { code, private, value: values, .. } = scope;
    let (mut insertable, mut from_input) = (Vec::new(), Vec::new());
    let (mut cases, mut user_code) = (TokenStream::new(), Vec::new());
    for (id, terminal) in code.terminals.iter() {
        let (Some(ty), column) = (terminal.ty, Literal::u32_unsuffixed(id.0)) else { continue };
        let Some(value) = &terminal.insert else {
            from_input.push(column);
            continue;
        };
        let (variant, ty) = (numbered("Type", ty.0), scope.ty(Some(ty)));
        cases.extend(quote!(#column => {
            let __value: #ty = #value;
            ::core::option::Option::Some(#values::#variant(__value))
        }));
        insertable.push(column);
        user_code.push(value);
    }
    let mut methods = TokenStream::new();
    if !insertable.is_empty() || !from_input.is_empty() {
        methods.extend(quote! {
            #[inline]
            fn payload(&self, __terminal: ::core::primitive::u16) -> #private::Payload {
                match __terminal {
                    #(#insertable => #private::Payload::Insertable,)*
                    #(#from_input => #private::Payload::FromInput,)*
                    _ => #private::Payload::None,
                }
            }
        });
    }
    if !insertable.is_empty() {
        let parameters = parameters(scope, &user_code);
        methods.extend(quote! {
            #[inline]
            fn invent(
                &mut self,
                __terminal: ::core::primitive::u16,
            ) -> ::core::option::Option<Self::Value> {
                #parameters
                match __terminal {
                    #cases
                    _ => ::core::option::Option::None,
                }
            }
        });
    }
    methods
}

/// Guards and values see the parameters that are references.
fn parameters(scope: &Scope<'_>, user_code: &[&TokenStream]) -> TokenStream {
    let mut bindings = TokenStream::new();
    for parameter @ Parameter { word, passing, .. } in &scope.parameters {
        if !matches!(passing, Passing::Owned) && user_code.iter().any(|code| mentions(code, word)) {
            bindings.extend(parameter.binding(&scope.private));
        }
    }
    bindings
}
