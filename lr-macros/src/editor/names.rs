//! The grammar's names as Rust items, so that the editor can follow, rename and complete them.
//!
//! Each name is a field of a struct, with the span of its definition, its docs and its type. Each use
//! reads the field, with the span of that use. For `pub sum -> i64 { sum "+" NUM }`:
//!
//! ```text
//! struct Calculator { NUM: i64, sum: i64 }
//! fn uses(all: Calculator) { all.NUM; all.sum; }
//! ```
//!
//! A half-typed name stands in a pattern of the struct, where the editor completes only its fields.

use crate::scope::Scope;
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
    let function = |name: TokenStream, statements: TokenStream| quote!(fn #name<#generics>(all: #owner<#arguments>, token: #token) where #predicates { #statements });
    let declaration =
        |fields: TokenStream| quote!(struct #owner<#generics> where #predicates { #fields });

    let (mut fields, mut all_uses, mut literals) =
        (TokenStream::new(), TokenStream::new(), TokenStream::new());
    for Definition { name, kind, docs, uses } in &code.index.definitions {
        let (ty, mut span) = (shown_type(scope, *kind), compiled.spans[name.origin].0);
        let mut statements = TokenStream::new();
        for &origin in uses {
            let used = identifier(name, compiled.spans[origin].0);
            statements.extend(match kind {
                // So a rename also reaches the lexer, and the rest of the program.
                DefinitionKind::Variant(_) => quote!(if let <#token>::#used { .. } = token {}),
                _ => quote!(all.#used;),
            });
        }
        if let DefinitionKind::Variant(_) = kind {
            span = Span::call_site();
        }
        let field = identifier(name, span);
        let field = quote!(#docs #field: #ty,);
        if name.literal.is_some() {
            // A literal cannot be completed as a name, so it gets a struct of its own.
            let (declaration, function) = (declaration(field), function(quote!(uses), statements));
            literals.extend(quote!(const _: () = { #declaration #function };));
        } else {
            fields.extend(field);
            all_uses.extend(statements);
        }
    }

    let half_typed = half_typed(&owner, compiled, &code.index.unknown);
    let (half_typed, declaration) = (function(quote!(half_typed), half_typed), declaration(fields));
    let uses = function(quote!(uses), all_uses);
    quote! {
        #[allow(warnings, non_snake_case)]
        const _: () = {
            #half_typed
            #declaration
            struct Template;
            struct PrecedenceLevel;
            #uses
            #literals
        };
    }
}

/// One pattern with all `unknown` names, among which is the word that is being typed. It comes first
/// and is padded to one length, so it has the same range in both expansions, even if only the one
/// with the marker has the word.
fn half_typed(owner: &Ident, compiled: &Compiled, unknown: &[Name]) -> TokenStream {
    let (mut fields, mut room) = (TokenStream::new(), 4000_usize);
    for name in unknown.iter().filter(|name| name.literal.is_none()) {
        let field = identifier(name, compiled.spans[name.origin].0);
        // It is switched off, as the grammar has an error of its own for the name.
        fields.extend(quote!(#[cfg(any())] #field: _,));
        room = room.saturating_sub(name.text.len() + "#[cfg(any())]:_,".len());
    }
    let padding = Ident::new(&"x".repeat(room + 1), Span::call_site());
    quote!(let #owner { #fields #[cfg(any())] #padding: _, .. } = all;)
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
