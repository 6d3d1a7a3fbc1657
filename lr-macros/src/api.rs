//! The unit struct and its functions: all that a user sees of an expansion.

use crate::scope::{Parameter, Passing, Scope};
use crate::words::{mentions, numbered, unraw};
use lr_core::lower::{Entry, Header};
use lr_core::pack::Packed;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub fn emit(scope: &Scope<'_>, packed: Option<&Packed>) -> TokenStream {
    let Header { attributes, visibility, name, .. } = &scope.code.header;
    let docs =
        (!mentions(attributes, "doc")).then(|| quote!(#[doc = "A parser made by `grammar!`."]));
    let mut functions = TokenStream::new();
    for (number, entry) in scope.code.entries.iter().enumerate() {
        let start = packed.map_or(0, |packed| packed.starts[number]);
        if number == 0 {
            functions.extend(entry_functions(scope, entry, start, ""));
        }
        functions.extend(entry_functions(scope, entry, start, &format!("_{}", unraw(&entry.name))));
    }
    quote! {
        #docs
        #attributes
        #visibility struct #name;

        #[allow(dead_code, non_snake_case, private_bounds, private_interfaces)]
        impl #name {
            #functions
        }
    }
}

fn entry_functions(scope: &Scope<'_>, entry: &Entry, start: u16, suffix: &str) -> TokenStream {
    let Scope { runtime, private, value, generics, arguments, predicates, .. } = scope;
    let Scope { token, location, error, machine, .. } = scope;
    let (rule, docs, output) = (unraw(&entry.name), &entry.docs, scope.ty(entry.ty));
    let name = |stem: &str| Ident::new(&format!("{stem}{suffix}"), Span::call_site());
    let (parse, summary) =
        (name("parse"), format!("Parses `tokens` as `{rule}`, up to the first error.\n"));
    let take = match entry.ty {
        Some(ty) => {
            let take = numbered("take", ty.0);
            quote!(#value::#take)
        }
        None => quote!(::core::mem::drop),
    };
    let parameters = scope.parameters.iter().map(|Parameter { name, ty, .. }| quote!(#name: #ty));
    let fields =
        scope.parameters.iter().map(|Parameter { name, field, passing, .. }| match passing {
            Passing::Owned => quote!(#field: ::core::option::Option::Some(#name)),
            Passing::Shared | Passing::Exclusive => quote!(#field: #name),
        });
    quote! {
        #[doc = #summary]
        #docs
        pub fn #parse<#generics __LexerError>(
            tokens: impl ::core::iter::IntoIterator<
                Item: #runtime::TokenItem<#token, #location, Error = __LexerError>,
            >,
            #(#parameters,)*
        ) -> ::core::result::Result<#output, #runtime::ParseError<#location, __LexerError, #error>>
        where
            #predicates
        {
            let __machine = #machine::<#arguments> { #(#fields,)* marker: ::core::marker::PhantomData };
            #private::parse(__machine, #start, tokens).map(#take)
        }
    }
}
