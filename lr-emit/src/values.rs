//! The types of a grammar's values, as the runtime's stack knows them.

use crate::scope::Scope;
use crate::words::{numbered, tag};
use lr_core::collections::IdSet;
use proc_macro2::TokenStream;
use quote::quote;

/// Emits an enum of the value types, and `impl`s that give each type a tag. The enum is never
/// constructed: it represents the types for auto traits like `Send`, and for implied bounds. That each
/// tagged type is a variant of it is what the `unsafe impl`s promise.
pub fn emit(scope: &Scope<'_>) -> TokenStream {
    let Scope { code, private, value, generics, arguments, predicates, marker, .. } = scope;
    // A type that only passes between inlined actions is never on the stack.
    let mut stacked = IdSet::new(code.types.len());
    let of_terminals = code.terminals.values().iter().map(|terminal| terminal.ty);
    let of_rules = code.rules.values().iter().map(|rule| rule.ty);
    for ty in
        of_terminals.chain(of_rules).chain(code.entries.iter().map(|entry| entry.ty)).flatten()
    {
        stacked.insert(ty);
    }
    let (mut variants, mut impls, mut tags) = (TokenStream::new(), TokenStream::new(), Vec::new());
    for id in stacked.iter() {
        let (variant, tag, ty) = (numbered("Type", id.0), tag(id), scope.ty(Some(id)));
        variants.extend(quote!(#variant(#ty),));
        impls.extend(quote! {
            unsafe impl<#generics> #private::Tagged<#tag> for #value<#arguments> where #predicates {
                type Value = #ty;
            }
        });
        tags.push(tag);
    }
    quote! {
        enum #value<#generics> where #predicates { #variants Unused(#marker) }

        impl<#generics> #private::Types for #value<#arguments> where #predicates {
            fn discard(__values: &mut #private::Values<'_, Self>, __tag: ::core::primitive::usize) {
                match __tag {
                    #(#tags => __values.discard::<#tags>(),)*
                    _ => #private::broken(),
                }
            }
        }

        #impls
    }
}
