//! The `match` that tells a token's terminal.

use crate::scope::{Parameter, Passing, Scope};
use crate::words::{mentions, numbered};
use lr_core::lower::Arm;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// `Machine::classify`.
pub fn classify(scope: &Scope<'_>) -> TokenStream {
    let Scope { code, value: values, .. } = scope;
    let arms: &[Arm] = code.tokens.as_ref().map_or(&[], |tokens| &tokens.arms);
    let cases = arms.iter().map(|Arm { pattern, guard, terminal, value }| {
        let (guard, column) = (guard.iter(), Literal::u32_unsuffixed(terminal.0));
        let value = match (value, code.terminals[*terminal].ty) {
            (Some(value), Some(ty)) => {
                let (variant, ty) = (numbered("Type", ty.0), scope.ty(Some(ty)));
                quote!({
                    let __value: #ty = #value;
                    ::core::option::Option::Some(#values::#variant(__value))
                })
            }
            _ => quote!(::core::option::Option::None),
        };
        quote!(#pattern #(if #guard)* => (#column, #value),)
    });
    let (parameters, other) =
        (parameters(scope, arms), Literal::usize_unsuffixed(code.terminals.len()));
    quote! {
        #[inline]
        fn classify(
            &mut self,
            __token: Self::Token,
        ) -> (::core::primitive::u16, ::core::option::Option<Self::Value>) {
            #parameters
            match __token {
                #(#cases)*
                #[allow(unreachable_patterns)]
                _ => (#other, ::core::option::Option::None),
            }
        }
    }
}

/// Guards and values see the parameters that are references.
fn parameters(scope: &Scope<'_>, arms: &[Arm]) -> TokenStream {
    let mut bindings = TokenStream::new();
    for Parameter { name, word, field, passing, .. } in &scope.parameters {
        let mut code = arms.iter().flat_map(|arm| arm.guard.iter().chain(&arm.value));
        let value = match passing {
            Passing::Shared => quote!(self.#field),
            Passing::Exclusive => quote!(&mut *self.#field),
            Passing::Owned => continue,
        };
        if code.any(|code| mentions(code, word)) {
            bindings.extend(quote!(#[allow(unused)] let #name = #value;));
        }
    }
    bindings
}
