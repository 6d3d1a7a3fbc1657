//! The hidden types behind a parser, and their `impl` of `lr_runtime`'s `Machine`.

use crate::scope::{Parameter, Passing, Scope};
use crate::shortcuts::inline_if_optimised;
use crate::words::numbered;
use crate::{actions, recipes, shortcuts, tables, terminals};
use lr_core::collections::{IdSet, IdVec};
use lr_core::grammar::{Grammar, ProductionId};
use lr_core::lower::Step;
use lr_core::pack::Packed;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// Without tables, as for a grammar with errors, the actions are still there to be checked.
pub fn emit(scope: &Scope<'_>, tabled: Option<(&Grammar, &Packed)>) -> TokenStream {
    let Scope { code, private, machine, value, generics, arguments, predicates, .. } = scope;
    let Scope { token, location, error, .. } = scope;
    let shortcuts = tabled.and_then(|(_, packed)| packed.shortcuts.as_ref());
    let inlined = shortcuts.is_some();
    let inline = if inlined { quote!(#[inline]) } else { TokenStream::new() };
    let uses_span = |step: &Step| matches!(step, Step::Span(_));
    let spans =
        scope.can_fail() || code.recipes.values().iter().any(|r| r.steps.iter().any(uses_span));
    let mut methods = actions::emit(scope, &inline);
    let (tables, act) = match tabled {
        Some((grammar, packed)) => {
            // One call that is left would keep the stacks out of registers. With spans the calls
            // cost less than the time to optimise their copies.
            let inline = if inlined && !spans { inline_if_optimised() } else { inline };
            let names = reductions(scope, grammar, packed, &inline, &mut methods);
            let act = if inlined {
                by_match(scope, &names)
            } else {
                by_table(scope, &names, &mut methods)
            };
            (tables::emit(scope, packed), act)
        }
        None => (quote!(#private::Tables::NONE), quote!(#private::broken())),
    };
    let (types, lints, classify) = (types(scope), &code.header.lints, terminals::classify(scope));
    let shortcuts =
        tabled.and_then(|(_, packed)| Some(shortcuts::emit(scope, shortcuts?, packed.codes)));
    quote! {
        #types

        const _: () = {
            #[allow(type_alias_bounds)]
            type __Stacks<'__stacks, #generics> where #predicates =
                #private::Stacks<'__stacks, #value<#arguments>, #location>;

            #[allow(dead_code, unused_braces)]
            #lints
            impl<#generics> #machine<#arguments> where #predicates {
                #methods
            }

            #lints
            impl<#generics> #private::Machine for #machine<#arguments> where #predicates {
                type Token = #token;
                type Value = #value<#arguments>;
                type Location = #location;
                type Error = #error;

                const SPANS: ::core::primitive::bool = #spans;

                #[inline(always)]
                fn tables(&self) -> &'static #private::Tables {
                    const TABLES: &#private::Tables = #tables;
                    TABLES
                }

                #classify
                #shortcuts

                #[inline(always)]
                fn act(
                    &mut self,
                    __reduction: ::core::primitive::u16,
                    __stacks: &mut __Stacks<'_, #arguments>,
                ) -> ::core::result::Result<(), Self::Error> {
                    #act
                }
            }
        };
    }
}

fn types(scope: &Scope<'_>) -> TokenStream {
    let Scope { code, private, machine, value, generics, arguments, predicates, marker, .. } =
        scope;
    let Scope { token, location, error, .. } = scope;
    // Types that only pass between inlined actions would make every value as large as they are.
    let mut stacked = IdSet::new(code.types.len());
    let of_terminals = code.terminals.values().iter().map(|terminal| terminal.ty);
    let of_entries = code.entries.iter().map(|entry| entry.ty);
    for ty in of_terminals
        .chain(code.rules.values().iter().map(|rule| rule.ty))
        .chain(of_entries)
        .flatten()
    {
        stacked.insert(ty);
    }
    let (mut variants, mut takers) = (TokenStream::new(), TokenStream::new());
    for id in stacked.iter() {
        let (variant, take, ty) =
            (numbered("Type", id.0), numbered("take", id.0), scope.ty(Some(id)));
        variants.extend(quote!(#variant(#ty),));
        takers.extend(quote! {
            #[inline]
            fn #take(__value: ::core::option::Option<Self>) -> #ty {
                match __value {
                    ::core::option::Option::Some(Self::#variant(__value)) => __value,
                    __other => #private::mistyped(__other),
                }
            }
        });
    }
    let fields =
        scope.parameters.iter().map(|Parameter { field, ty, passing, .. }| match passing {
            Passing::Owned => quote!(#field: ::core::option::Option<#ty>),
            Passing::Shared | Passing::Exclusive => quote!(#field: #ty),
        });
    quote! {
        #[allow(dead_code)]
        enum #value<#generics> where #predicates {
            #variants
            // Uses the generics, and gives the enum a size.
            Unused(::core::primitive::bool, #marker),
        }

        #[allow(dead_code)]
        impl<#generics> #value<#arguments> where #predicates {
            #takers
        }

        #[allow(dead_code)]
        struct #machine<#generics> where #predicates {
            #(#fields,)*
            // Lets the `impl`s assume the lifetime bounds that these types imply.
            marker: ::core::marker::PhantomData<
                fn(#value<#arguments>, #token, #location, #error) -> #value<#arguments>,
            >,
        }
    }
}

/// The method of each reduction.
fn reductions(
    scope: &Scope<'_>,
    grammar: &Grammar,
    packed: &Packed,
    inline: &TokenStream,
    methods: &mut TokenStream,
) -> Vec<Option<Ident>> {
    // An empty production can have several reductions.
    let mut made: IdVec<ProductionId, Option<Option<Ident>>> =
        IdVec::filled(None, grammar.productions.len());
    let names = packed.productions.iter().map(|&id| {
        made[id].get_or_insert_with(|| recipes::method(scope, grammar, id, inline, methods)).clone()
    });
    names.collect()
}

/// `call` as a `Result`.
fn outcome(scope: &Scope<'_>, call: TokenStream) -> TokenStream {
    if scope.can_fail() { call } else { quote!({ #call; ::core::result::Result::Ok(()) }) }
}

fn by_match(scope: &Scope<'_>, names: &[Option<Ident>]) -> TokenStream {
    let arms = names.iter().enumerate().filter_map(|(number, name)| {
        let (number, name) = (Literal::usize_unsuffixed(number), name.as_ref()?);
        let call = outcome(scope, quote!(Self::#name(self, __stacks)));
        Some(quote!(#number => #call,))
    });
    quote!(match __reduction { #(#arms)* _ => ::core::result::Result::Ok(()) })
}

fn by_table(scope: &Scope<'_>, names: &[Option<Ident>], methods: &mut TokenStream) -> TokenStream {
    let (arguments, returns, count) = (&scope.arguments, scope.returns(None), names.len());
    let nothing = Ident::new("nothing", proc_macro2::Span::call_site());
    let names = names.iter().map(|name| name.as_ref().unwrap_or(&nothing));
    let done = scope.can_fail().then(|| quote!(::core::result::Result::Ok(())));
    methods.extend(quote! {
        fn nothing(&mut self, _: &mut __Stacks<'_, #arguments>) #returns { #done }

        const REDUCTIONS: [fn(&mut Self, &mut __Stacks<'_, #arguments>) #returns; #count] =
            [#(Self::#names),*];
    });
    outcome(
        scope,
        quote!((&Self::REDUCTIONS)[__reduction as ::core::primitive::usize](self, __stacks)),
    )
}
