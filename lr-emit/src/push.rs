//! The struct that `start` gives. It hides the machine, so that users can write its type down.

use crate::scope::{Scope, own_name, primitive};
use crate::words::unraw;
use lr_core::lower::Audience;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Like `ParserPush`.
pub fn name(scope: &Scope<'_>) -> Ident {
    let parser = &scope.code.header.name;
    Ident::new(
        &format!("{}Push", unraw(parser)),
        proc_macro2::Span::call_site().located_at(parser.span()),
    )
}

/// Its methods are generic, so a grammar that calls none generates no code for them.
pub fn emit(scope: &Scope<'_>) -> TokenStream {
    let Scope { runtime, private, machine, value, generics, arguments, predicates, .. } = scope;
    let Scope { token, location, error, .. } = scope;
    let (name, header) = (name(scope), &scope.code.header);
    let (visibility, text) = (crate::words::own_visibility(&header.visibility), name.to_string());
    let generic = |name| scope.generic(name, &TokenStream::new());
    let (output, lexer_error) = (generic("Output"), generic("LexerError"));
    let summary = format!(
        "A parser that is given its tokens one by one, as `{}::start` makes it. The last type \
         parameter is the type of the rule that it parses.",
        header.name
    );
    let fields = (scope.audience == Audience::Compiler).then(|| {
        quote! {
            #private::Push<#machine<#arguments>, #value<#arguments>, #location, #error>,
            #private::PopResult<#value<#arguments>, #output>,
        }
    });
    let (given, boolean) =
        (own_name(scope.audience, "token"), primitive(scope.audience, quote!(bool)));
    let (push, accepts) =
        (scope.body(quote!(self.0.push(#given))), scope.body(quote!(self.0.accepts(#given))));
    let (expected, finish) =
        (scope.body(quote!(self.0.expected())), scope.body(quote!(self.0.finish(self.1))));
    let methods = quote! {
        /// Takes the next token, with or without a span, and runs the actions that it allows.
        ///
        /// # Errors
        /// A token that cannot come here is handed back, and the parser is as it was. If an
        /// action fails, the parse has ended.
        #[inline]
        pub fn push<#lexer_error>(
            &mut self,
            #given: impl #runtime::TokenItem<#token, #location, Error = #lexer_error>,
        ) -> ::core::result::Result<
            (),
            #runtime::PushError<#token, #location, #lexer_error, #error>,
        > {
            #push
        }

        /// Whether the token can come next.
        #[must_use]
        pub fn accepts(&self, #given: &#token) -> #boolean {
            #accepts
        }

        /// The terminals that can come next. If the input can end here, its end is the last.
        #[must_use]
        pub fn expected(&self) -> #private::Vec<#runtime::Terminal> {
            #expected
        }

        /// Ends the input, and gives its value.
        ///
        /// # Errors
        /// If the input is incomplete, the error's `found()` is the end of the input.
        pub fn finish(self) -> ::core::result::Result<
            #output,
            #runtime::ParseError<#location, ::core::convert::Infallible, #error>,
        > {
            #finish
        }
    };
    quote! {
        #[doc = #summary]
        #[must_use = "a push parser gives its value when it is finished"]
        #visibility struct #name<#generics #output>(#fields) where #predicates;

        impl<#generics #output> #name<#arguments #output> where #predicates { #methods }

        impl<#generics #output> ::core::fmt::Debug for #name<#arguments #output> where #predicates {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.debug_struct(#text).finish_non_exhaustive()
            }
        }
    }
}
