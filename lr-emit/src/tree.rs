//! What `#[tree]` adds: the enum of kinds, and the functions `tree`.

use crate::api::signature;
use crate::nodes::Module;
use crate::scope::{Scope, own_name};
use crate::tables::bytes;
use crate::words::{own_visibility, unraw};
use lr_core::collections::IdVec;
use lr_core::diagnostic::Origin;
use lr_core::lower::{Entry, Header, Kind, TreeCode};
use lr_core::pack::Packed;
use lr_core::pipeline::Built;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub fn emit(
    scope: &Scope<'_>,
    tabled: Option<(&Built, &Packed)>,
    spans: &IdVec<Origin, (Span, Span)>,
) -> TokenStream {
    let Some(tree) = &scope.code.tree else { return TokenStream::new() };
    let Header { name, lints, .. } = &scope.code.header;
    let kind =
        Ident::new(&format!("{}Kind", unraw(name)), Span::call_site().located_at(name.span()));
    let mut functions = TokenStream::new();
    for (number, entry) in scope.code.entries.iter().enumerate() {
        let start = tabled.map(|(_, packed)| (packed.starts[number], tree.roots[number].0 as u16));
        if number == 0 {
            functions.extend(function(scope, entry, start, &kind, "tree"));
        }
        functions.extend(function(
            scope,
            entry,
            start,
            &kind,
            &format!("tree_{}", unraw(&entry.name)),
        ));
    }
    let (kinds, tables) =
        (kinds(scope, tree, &kind, spans), tabled.map(|tabled| tables(scope, tree, tabled)));
    quote! {
        #kinds

        const _: () = {
            #tables

            #lints
            #[allow(deprecated, non_snake_case)]
            impl #name {
                #functions
            }
        };
    }
}

fn kinds(
    scope: &Scope<'_>,
    tree: &TreeCode,
    kind: &Ident,
    spans: &IdVec<Origin, (Span, Span)>,
) -> TokenStream {
    let (runtime, Header { name, visibility, .. }) = (&scope.runtime, &scope.code.header);
    let variant = |Kind { name, origin, .. }: &Kind| {
        let span = Span::call_site().located_at(spans[*origin].0);
        if name.starts_with(char::is_lowercase) {
            Ident::new_raw(name, span)
        } else {
            Ident::new(name, span)
        }
    };
    let (variants, docs): (Vec<_>, Vec<_>) =
        tree.kinds.values().iter().map(|kind| (variant(kind), &kind.doc)).unzip();
    let summary = format!("The kinds of the nodes and tokens that `{name}::tree` makes.");
    // With typed nodes, a raw kind also has a label.
    let (visibility, unlabelled) = match tree.nodes {
        Some(_) => (quote!(pub), quote!(% __ALL.len())),
        None => (own_visibility(visibility), quote!()),
    };
    let definition = quote! {
        #[doc = #summary]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
        )]
        #[allow(clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #[repr(u16)]
        #visibility enum #kind { #(#[doc = #docs] #variants,)* }

        impl #runtime::rowan::Language for #kind {
            type Kind = #kind;

            #[inline]
            fn kind_from_raw(__raw: #runtime::rowan::SyntaxKind) -> #kind {
                const __ALL: &[#kind] = &[#(#kind::#variants),*];
                __ALL.get(__raw.0 as ::core::primitive::usize #unlabelled).copied().unwrap_or(#kind::Unknown)
            }

            #[inline]
            fn kind_to_raw(__kind: #kind) -> #runtime::rowan::SyntaxKind {
                #runtime::rowan::SyntaxKind(__kind as ::core::primitive::u16)
            }
        }
    };
    match &tree.nodes {
        Some(nodes) => {
            Module { scope, tree, nodes, kind, names: &variants.into() }.emit(&definition)
        }
        None => definition,
    }
}

fn tables(scope: &Scope<'_>, tree: &TreeCode, (built, packed): (&Built, &Packed)) -> TokenStream {
    let (private, kinds) =
        (&scope.private, tree.of_terminal.values().iter().map(|kind| kind.0 as u16));
    let shapes =
        packed.productions.iter().map(|&id| &tree.shapes[id]).map(|shape| quote!(&[#(#shape),*]));
    let exits = packed.exits.as_ref().map(|exits| {
        let (starts, records) = (bytes(&exits.starts), bytes(&exits.records));
        quote!(#private::Exits { starts: #starts, records: #records })
    });
    let beginnings = tree.beginnings(&built.grammar, &built.table, packed);
    let (states, sets) = (bytes(&beginnings.states), bytes(&beginnings.sets));
    let (count, skipped) =
        (tree.kinds.len() as u16, tree.of_skipped.iter().map(|kind| kind.0 as u16));
    quote! {
        static __TREE: #private::TreeTables =
            #private::TreeTables {
                kinds: &[#(#kinds),*],
                shapes: &[#(#shapes),*],
                exits: #exits,
                count: #count,
                skipped: &[#(#skipped),*],
                beginnings: [#states, #sets],
            };
    }
}

/// `start` has the start symbol's code, and the kind of the root.
fn function(
    scope: &Scope<'_>,
    entry: &Entry,
    start: Option<(u16, u16)>,
    kind: &Ident,
    name: &str,
) -> TokenStream {
    let Scope { runtime, private, generics, arguments, predicates, token, machine, .. } = scope;
    let (name, signature) = (Ident::new(name, Span::call_site()), signature(scope));
    let summary = format!(
        "Parses the input as `{}`, and gives a tree that has every byte of it. It runs no action.",
        unraw(&entry.name)
    );
    let (mut generics, mut predicates) = (generics.clone(), predicates.clone());
    let (input, input_type, lexer_error, function) = if scope.code.lexer.is_some() {
        ("text", token.clone(), quote!(#runtime::LexError), quote!(tree_text))
    } else {
        let (tokens, error) =
            (scope.generic("Tokens", &signature), scope.generic("LexerError", &signature));
        let input_type = quote!(#runtime::WithText<'__text, #tokens>);
        generics = quote!('__text, #generics #tokens, #error);
        predicates.extend(quote! {
            #input_type: ::core::iter::Iterator<Item: #runtime::TokenItem<#token, Error = #error>>,
        });
        ("tokens", input_type, quote!(#error), quote!(tree))
    };
    let (input, names) =
        (own_name(scope.audience, input), scope.parameters.iter().map(|each| &each.name));
    let machine = quote!(#machine::<#arguments>::new(#(#names),*));
    let body = scope.body(match start {
        Some((start, root)) => {
            quote!(#private::#function(#machine, (#start, #root), &__TREE, #input))
        }
        None => quote!(let _ = (#input, #machine); #private::broken()),
    });
    quote! {
        #[doc = #summary]
        pub fn #name<#generics>(#input: #input_type, #signature) -> #runtime::Tree<#kind, #lexer_error>
        where
            #predicates
        {
            #body
        }
    }
}
