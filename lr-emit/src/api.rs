//! The unit struct and its functions: all that a user sees of an expansion.

use crate::push;
use crate::scope::{Parameter, Passing, Scope, own_name};
use crate::words::{tag, unraw};
use lr_core::lower::{Audience, Entry, Header};
use lr_core::pack::Packed;
use lr_core::syntax::mentions;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub fn emit(scope: &Scope<'_>, packed: Option<&Packed>) -> TokenStream {
    let Header { attributes, lints, visibility, name, .. } = &scope.code.header;
    let docs =
        (!mentions(attributes, "doc")).then(|| quote!(#[doc = "A parser made by `grammar!`."]));
    let mut functions = TokenStream::new();
    for (number, entry) in scope.code.entries.iter().enumerate() {
        let start = packed.map(|packed| packed.starts[number]);
        if number == 0 {
            functions.extend(entry_functions(scope, entry, start, ""));
        }
        functions.extend(entry_functions(scope, entry, start, &format!("_{}", unraw(&entry.name))));
    }
    let has_forks = packed.is_some_and(|packed| packed.forks.is_some());
    let constructor = (scope.audience == Audience::Compiler).then(|| constructor(scope, has_forks));
    let push_parser = scope.code.lexer.is_none().then(|| push::emit(scope));
    quote! {
        #docs
        #attributes
        #lints
        #visibility struct #name;

        #lints
        #[allow(deprecated, non_snake_case)]
        impl #name {
            #functions
        }

        #constructor
        #push_parser
    }
}

/// Like `a: A, b: B,`.
pub fn signature(scope: &Scope<'_>) -> TokenStream {
    scope.parameters.iter().map(|Parameter { name, ty, .. }| quote!(#name: #ty,)).collect()
}

/// Emits the machine's `new`, which takes the grammar's parameters.
fn constructor(scope: &Scope<'_>, has_forks: bool) -> TokenStream {
    let (Scope { machine, generics, arguments, predicates, .. }, signature) =
        (scope, signature(scope));
    let fields =
        scope.parameters.iter().map(|Parameter { name, field, passing, .. }| match passing {
            Passing::Owned => quote!(#field: ::core::option::Option::Some(#name)),
            Passing::Shared | Passing::Exclusive => quote!(#field: #name),
        });
    let waiting = has_forks.then(|| quote!(waiting: ::core::default::Default::default(),));
    let (private, name) = (&scope.private, &scope.code.header.name);
    quote! {
        #[allow(deprecated)]
        impl<#generics> #private::Used<#machine<#arguments>> for () where #predicates {
            fn used(_: &#machine<#arguments>) { let _ = #name; }
        }

        #[allow(non_snake_case)]
        impl<#generics> #machine<#arguments> where #predicates {
            #[inline(always)]
            fn new(#signature) -> Self {
                Self { #(#fields,)* #waiting marker: ::core::marker::PhantomData }
            }
        }
    }
}

fn entry_functions(
    scope: &Scope<'_>,
    entry: &Entry,
    start: Option<u16>,
    suffix: &str,
) -> TokenStream {
    let Scope { runtime, private, generics, arguments, predicates, .. } = scope;
    let Scope { token, location, error, machine, .. } = scope;
    let (rule, docs, output) = (unraw(&entry.name), &entry.docs, scope.ty(entry.ty));
    let name = |stem: &str| Ident::new(&format!("{stem}{suffix}"), Span::call_site());
    let (parse, recover, begin) = (name("parse"), name("recover"), name("start"));
    let input = if scope.code.lexer.is_some() { "text" } else { "tokens" };
    let parse_summary = format!("Parses the {input} as `{rule}`, up to the first error.\n");
    let recover_summary = format!("Parses the {input} as `{rule}`, and goes on past errors.");
    let begin_summary = format!("Starts a push parser for `{rule}`.");
    // Only the unsuffixed function documents its errors, so that each further start symbol adds little
    // code.
    let errors = suffix.is_empty().then_some(quote! {
        ///
        /// # Errors
        /// A token that cannot stand where it does, an error of the lexer or of an action, or input
        /// that is nested too deeply.
    });
    let pop_result = match entry.ty.map(tag) {
        Some(tag) => quote!(|__values| __values.pop::<#tag>()),
        None => quote!(|_| ()),
    };
    let (signature, names) = (signature(scope), scope.parameters.iter().map(|each| &each.name));
    let machine = quote!(#machine::<#arguments>::new(#(#names),*));
    let (input, push_parser) = (own_name(scope.audience, input), push::name(scope));
    let body = |function: TokenStream| match start {
        Some(start) => quote!(#private::#function(#machine, #start, #input, #pop_result)),
        None => quote!(let _ = (#input, #machine); #private::broken()),
    };
    let (mut own_generics, mut begin_function) = (generics.clone(), TokenStream::new());
    let (input_type, lexer_error, bodies) = if scope.code.lexer.is_some() {
        (token.clone(), quote!(#runtime::LexError), [quote!(parse_text), quote!(recover_text)])
    } else {
        let lexer_error = scope.generic("LexerError", &quote!(#signature #output));
        own_generics.extend(quote!(#lexer_error));
        let start = start.unwrap_or_default();
        let body =
            scope.body(quote!(#push_parser(#private::Push::new(#machine, #start), #pop_result)));
        begin_function = quote! {
            #[doc = #begin_summary]
            #[inline]
            pub fn #begin<#generics>(#signature) -> #push_parser<#arguments #output> where #predicates {
                #body
            }
        };
        let tokens = quote! {
            impl ::core::iter::IntoIterator<Item: #runtime::TokenItem<#token, #location, Error = #lexer_error>>
        };
        (tokens, quote!(#lexer_error), [quote!(parse), quote!(recover)])
    };
    let [parse_body, recover_body] = bodies.map(|function| scope.body(body(function)));
    quote! {
        #[doc = #parse_summary]
        #docs
        #errors
        pub fn #parse<#own_generics>(#input: #input_type, #signature)
            -> ::core::result::Result<#output, #runtime::ParseError<#location, #lexer_error, #error>>
        where
            #predicates
        {
            #parse_body
        }

        #[doc = #recover_summary]
        pub fn #recover<#own_generics>(#input: #input_type, #signature)
            -> #runtime::Recovered<#output, #location, #lexer_error, #error>
        where
            #predicates
        {
            #recover_body
        }

        #begin_function
    }
}
