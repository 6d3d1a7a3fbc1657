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
//! A local macro writes those statements from a list of the names. So a use is one token of the
//! expansion that each keystroke waits for, and the rest is made only when the editor looks there.
//!
//! A half-typed name stands in a pattern of the struct, where the editor completes only its fields.

use crate::scope::Scope;
use lr_core::lower::{Definition, DefinitionKind};
use lr_core::pipeline::Compiled;
use lr_core::syntax::Name;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// The names for go to definition, references, rename and hover.
pub fn links(scope: &Scope<'_>, compiled: &Compiled) -> TokenStream {
    let (mut fields, mut literals) = (TokenStream::new(), TokenStream::new());
    let (mut of_fields, mut of_variants) = (Vec::new(), Vec::new());
    for definition @ Definition { name, kind, uses, .. } in &scope.code.index.definitions {
        let uses = uses.iter().map(|&origin| identifier(name, compiled.spans[origin].0));
        let field = || field(scope, definition, compiled.spans[name.origin].0);
        if matches!(kind, DefinitionKind::Variant(_)) {
            // A use refers to the enum's own variant, so a rename also reaches the rest of the
            // program.
            of_variants.extend(uses);
        } else if name.literal.is_some() {
            // Every literal becomes a field called `terminal`, so each needs a struct of its own.
            literals.extend(block(scope, field(), quote!(#(all.#uses;)*)));
        } else {
            fields.extend(field());
            of_fields.extend(uses);
        }
    }
    let token = &scope.token;
    let statements = quote! {
        macro_rules! read {
            ([$($field:ident)*] [$($variant:ident)*]) => {
                $(all.$field;)*
                $(if let <#token>::$variant { .. } = token {})*
            };
        }
        read!([#(#of_fields)*] [#(#of_variants)*]);
    };
    let names = block(scope, fields, statements);
    // The editor expands an unnamed constant at once, to look for `impl`s, but a function only on
    // demand.
    quote!(#[allow(warnings)] const _: () = { fn links() { #names #literals } };)
}

/// Emits one struct pattern with all unknown names, which include the word that is being typed. The
/// pattern comes first in the expansion and is padded to a fixed length. So it has the same range in
/// both expansions, even if only the one with the marker has the word.
pub fn completions(scope: &Scope<'_>, compiled: &Compiled) -> TokenStream {
    let (index, mut unknown, mut room) = (&scope.code.index, TokenStream::new(), 4000_usize);
    for name in index.unknown.iter().filter(|name| name.literal.is_none()) {
        let field = identifier(name, compiled.spans[name.origin].0);
        // `#[cfg(any())]` disables the field, because the grammar already reports the unknown name.
        unknown.extend(quote!(#[cfg(any())] #field: _,));
        room = room.saturating_sub(name.text.len() + "#[cfg(any())]:_,".len());
    }
    let (owner, padding) = (owner(scope), Ident::new(&"x".repeat(room + 1), Span::call_site()));
    let named = index.definitions.iter().filter(|definition| definition.name.literal.is_none());
    let fields = named.map(|definition| field(scope, definition, Span::call_site())).collect();
    block(scope, fields, quote!(let #owner { #unknown #[cfg(any())] #padding: _, .. } = all;))
}

/// The struct's name. It is the parser's, because a hover shows it, but has another span, so that the
/// editor does not take the struct for the parser.
fn owner(scope: &Scope<'_>) -> Ident {
    let mut owner = scope.code.header.name.clone();
    owner.set_span(Span::call_site());
    owner
}

fn block(scope: &Scope<'_>, fields: TokenStream, statements: TokenStream) -> TokenStream {
    let (Scope { generics, arguments, predicates, token, .. }, owner) = (scope, owner(scope));
    quote! {
        #[allow(warnings, non_snake_case)]
        const _: () = {
            fn uses<#generics>(all: #owner<#arguments>, token: #token) where #predicates { #statements }
            struct #owner<#generics> where #predicates { #fields }
            struct Template;
            struct PrecedenceLevel;
        };
    }
}

fn field(
    scope: &Scope<'_>,
    Definition { name, kind, docs, .. }: &Definition,
    span: Span,
) -> TokenStream {
    let (name, ty) = (identifier(name, span), shown_type(scope, *kind));
    quote!(#docs #name: #ty,)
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
        // These keywords cannot be raw identifiers. `syntax` has already reported them.
        (_, bare @ ("self" | "Self" | "super" | "crate")) => Ident::new(bare, span),
        (text, bare) if text != bare => Ident::new_raw(bare, span),
        (text, _) => Ident::new(text, span),
    }
}
