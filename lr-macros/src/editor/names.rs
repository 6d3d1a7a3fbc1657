//! The grammar's names as Rust items, so that the editor can follow, rename and complete them.
//!
//! Each name is a field of a struct, with the span of its definition, its docs and its type. Each use
//! is a pattern that names the field, with the span of that use. For `pub sum -> i64 { sum "+" NUM }`:
//!
//! ```text
//! struct Calculator { NUM: i64, sum: i64 }
//! fn uses(Calculator { sum: _, .. }: Calculator, Calculator { NUM: _, .. }: Calculator) {}
//! ```
//!
//! In such a pattern the editor completes the fields, and nothing else.

use crate::scope::Scope;
use crate::words::numbered;
use lr_core::lower::{Definition, DefinitionKind};
use lr_core::pipeline::Compiled;
use lr_core::syntax::Name;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub fn emit(scope: &Scope<'_>, compiled: &Compiled) -> TokenStream {
    let Scope { code, generics, arguments, predicates, token, .. } = scope;
    // It has the parser's name, which a hover shows. The span keeps it apart from the parser.
    let mut owner = code.header.name.clone();
    owner.set_span(Span::call_site());
    let function = |number: usize, statements: TokenStream| {
        let name = numbered("uses", number);
        quote!(fn #name<#generics>(all: #owner<#arguments>, token: #token) where #predicates { #statements })
    };
    let declaration =
        |fields: TokenStream| quote!(struct #owner<#generics> where #predicates { #fields });

    let (mut fields, mut functions, mut literals) =
        (TokenStream::new(), TokenStream::new(), TokenStream::new());
    for (number, Definition { name, kind, docs, uses }) in code.index.definitions.iter().enumerate()
    {
        let (ty, mut span) = (shown_type(scope, *kind), compiled.spans[name.origin].0);
        let mut statements = TokenStream::new();
        for &origin in uses {
            let used = identifier(name, compiled.spans[origin].0);
            statements.extend(match kind {
                // So a rename also reaches the lexer, and the rest of the program.
                DefinitionKind::Variant(_) => quote!(if let <#token>::#used { .. } = token {}),
                _ => quote!(let #owner { #used: _, .. } = all;),
            });
        }
        if let DefinitionKind::Variant(_) = kind {
            span = Span::call_site();
        }
        let (field, function) = (identifier(name, span), function(number, statements));
        let field = quote!(#docs #field: #ty,);
        if name.literal.is_some() {
            // A literal cannot be completed as a name, so it gets a struct of its own.
            let declaration = declaration(field);
            literals.extend(quote!(const _: () = { #declaration #function };));
        } else {
            fields.extend(field);
            functions.extend(function);
        }
    }

    // The word that is being typed is among these. They come first and share one pattern, so the
    // marker's offset is inside that pattern in both expansions, even if only one has the word.
    let unknown = code.index.unknown.iter().filter(|name| name.literal.is_none());
    let unknown = unknown.map(|name| identifier(name, compiled.spans[name.origin].0));
    let room = " ".repeat(100);
    let half_typed = quote!(let #owner { #(#unknown: _,)* #[doc = #room] .. } = all;);
    let (half_typed, declaration) =
        (function(code.index.definitions.len(), half_typed), declaration(fields));
    quote! {
        #[allow(warnings, non_snake_case)]
        const _: () = {
            #half_typed
            #declaration
            struct Template;
            struct PrecedenceLevel;
            #functions
            #literals
        };
    }
}

fn shown_type(scope: &Scope<'_>, kind: DefinitionKind) -> TokenStream {
    match kind {
        DefinitionKind::Symbol(ty) | DefinitionKind::Variant(ty) => scope.ty(ty),
        DefinitionKind::Template => quote!(Template),
        DefinitionKind::Level => quote!(PrecedenceLevel),
    }
}

fn identifier(name: &Name, span: Span) -> Ident {
    match (name.text.as_str(), name.bare()) {
        _ if name.literal.is_some() => Ident::new("terminal", span),
        // These cannot be raw. The grammar has an error for them.
        (_, bare @ ("self" | "Self" | "super" | "crate")) => Ident::new(bare, span),
        (text, bare) if text != bare => Ident::new_raw(bare, span),
        (text, _) => Ident::new(text, span),
    }
}
