//! The unit struct and its functions: all that a user sees of an expansion.

use crate::push;
use crate::scope::{Parameter, Passing, Scope};
use crate::words::{mentions, numbered, unraw};
use lr_core::lower::{Entry, Header};
use lr_core::pack::Packed;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub fn emit(scope: &Scope<'_>, packed: Option<&Packed>) -> TokenStream {
    let Header { attributes, lints, visibility, name, .. } = &scope.code.header;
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
    let (constructor, push_parser) = (constructor(scope), push::emit(scope));
    quote! {
        #docs
        #attributes
        #lints
        #visibility struct #name;

        #lints
        #[allow(dead_code, deprecated, non_snake_case, private_bounds, private_interfaces)]
        impl #name {
            #functions
        }

        #constructor
        #push_parser
    }
}

/// Like `a: A, b: B,`.
fn signature(scope: &Scope<'_>) -> TokenStream {
    scope.parameters.iter().map(|Parameter { name, ty, .. }| quote!(#name: #ty,)).collect()
}

/// Makes the machine of the parameters.
fn constructor(scope: &Scope<'_>) -> TokenStream {
    let (Scope { machine, generics, arguments, predicates, .. }, signature) =
        (scope, signature(scope));
    let fields =
        scope.parameters.iter().map(|Parameter { name, field, passing, .. }| match passing {
            Passing::Owned => quote!(#field: ::core::option::Option::Some(#name)),
            Passing::Shared | Passing::Exclusive => quote!(#field: #name),
        });
    quote! {
        #[allow(dead_code, non_snake_case)]
        impl<#generics> #machine<#arguments> where #predicates {
            #[inline(always)]
            fn new(#signature) -> Self {
                Self { #(#fields,)* marker: ::core::marker::PhantomData }
            }
        }
    }
}

fn entry_functions(scope: &Scope<'_>, entry: &Entry, start: u16, suffix: &str) -> TokenStream {
    let Scope { runtime, private, value, generics, arguments, predicates, .. } = scope;
    let Scope { token, location, error, machine, .. } = scope;
    let (rule, docs, output) = (unraw(&entry.name), &entry.docs, scope.ty(entry.ty));
    let name = |stem: &str| Ident::new(&format!("{stem}{suffix}"), Span::call_site());
    let (parse, recover, begin) = (name("parse"), name("recover"), name("start"));
    let parse_summary = format!("Parses `tokens` as `{rule}`, up to the first error.\n");
    let recover_summary = format!("Parses `tokens` as `{rule}`, and goes on past errors.");
    let begin_summary = format!("Starts a push parser for `{rule}`.");
    let take = match entry.ty {
        Some(ty) => {
            let take = numbered("take", ty.0);
            quote!(#value::#take)
        }
        None => quote!(::core::mem::drop),
    };
    let (signature, names) = (signature(scope), scope.parameters.iter().map(|each| &each.name));
    let machine = quote!(#machine::<#arguments>::new(#(#names),*));
    let inputs = quote! {
        tokens: impl ::core::iter::IntoIterator<
            Item: #runtime::TokenItem<#token, #location, Error = __LexerError>,
        >,
        #signature
    };
    let push_parser = push::name(scope);
    quote! {
        #[doc = #parse_summary]
        #docs
        pub fn #parse<#generics __LexerError>(#inputs)
            -> ::core::result::Result<#output, #runtime::ParseError<#location, __LexerError, #error>>
        where
            #predicates
        {
            #private::parse(#machine, #start, tokens).map(#take)
        }

        #[doc = #recover_summary]
        pub fn #recover<#generics __LexerError>(#inputs)
            -> #runtime::Recovered<#output, #location, __LexerError, #error>
        where
            #predicates
        {
            #private::recover(#machine, #start, tokens, #take)
        }

        #[doc = #begin_summary]
        #[inline]
        pub fn #begin<#generics>(#signature) -> #push_parser<#arguments #output> where #predicates {
            #push_parser(#private::Push::new(#machine, #start), #take)
        }
    }
}
