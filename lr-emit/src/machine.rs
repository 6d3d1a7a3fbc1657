//! The hidden types behind a parser, and their `impl` of `lr_runtime`'s `Machine`.

use crate::scope::{Parameter, Passing, Scope};
use crate::spans::MaybeEmpty;
use crate::words::inline_if_optimised;
use crate::{actions, chains, direct, recipes, shift, tables, terminals, values};
use lr_core::collections::IdVec;
use lr_core::grammar::{Grammar, Production, ProductionId};
use lr_core::lower::Step;
use lr_core::pack::Packed;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// Up to this many reductions, the driver has them in a `match`, and they can be inlined in it. A
/// larger grammar calls them through a table. That is quicker to compile, and with actions that
/// build a tree it is also quicker to run.
const MAX_INLINED: usize = 96;

/// Emits the machine. A grammar with errors has no tables, but its actions are still emitted, so that
/// rustc checks them.
pub fn emit(scope: &Scope<'_>, tabled: Option<(&Grammar, &Packed)>) -> TokenStream {
    let Scope { code, private, machine, value, generics, arguments, predicates, .. } = scope;
    let Scope { token, location, error, .. } = scope;
    let inlined = tabled.is_some_and(|(_, packed)| packed.productions.len() <= MAX_INLINED);
    let inline = if inlined { quote!(#[inline]) } else { TokenStream::new() };
    let uses_span = |step: &Step| matches!(step, Step::Span(_));
    let has_mistakes = tabled.is_some_and(|(grammar, _)| {
        grammar.productions.values().iter().any(|production| !production.mistakes.is_empty())
    });
    let has_forks = tabled.is_some_and(|(_, packed)| packed.forks.is_some());
    // The error for a tie has the span of its whole alternative.
    let expects_ties = has_forks
        && tabled.is_some_and(|(grammar, _)| {
            grammar.productions.values().iter().any(Production::allows_ambiguity)
        });
    let repair_first = code.header.repair_first;
    let spans = scope.can_fail()
        || has_mistakes
        || expects_ties
        || code.recipes.values().iter().any(|r| r.steps.iter().any(uses_span));
    let mut methods = actions::emit(scope, &inline);
    let mut direct = TokenStream::new();
    let (tables, act, chains) = match tabled {
        Some((grammar, packed)) => {
            let maybe_empty = spans.then(|| MaybeEmpty::new(grammar));
            let names =
                reductions(scope, grammar, packed, maybe_empty.as_ref(), &inline, &mut methods);
            let (act, longest_chain) = if inlined {
                (by_match(scope, &names), chains::LONGEST)
            } else {
                (by_table(scope, &names, &mut methods), 1)
            };
            let mut chains = chains::emit(scope, grammar, packed, &names, longest_chain);
            // In a larger grammar most terminals cause reductions, and direct shifts gain nothing.
            if inlined {
                direct = direct::emit(scope, packed, &mut chains);
            }
            (tables::emit(scope, grammar, packed), act, chains)
        }
        None => {
            let chains = IdVec::filled(TokenStream::new(), code.terminals.len());
            (quote!(#private::Tables::NONE), quote!(#private::broken()), chains)
        }
    };
    let (values, declaration, lints) =
        (values::emit(scope), declaration(scope, has_forks), &code.header.lints);
    // If the grammar has errors, a `lexer` is not emitted, and is treated as a `match` without arms.
    let lexer = code.lexer.as_ref().filter(|_| tabled.is_some());
    let (column, insertions) = (terminals::column(scope, lexer), terminals::insertions(scope));
    let ((payload, shift), inline) = (shift::emit(scope, lexer, &chains), inline_if_optimised());
    let token = if lexer.is_some() { quote!(#private::Matched<#token>) } else { token.clone() };
    let guards = terminals::guards(scope);
    let is_contextual = terminals::arms(scope).iter().any(|arm| arm.is_contextual);
    #[cfg(feature = "lexer")]
    let lexicon = lexer.map(|lexer| crate::lexer::emit(scope, lexer));
    #[cfg(not(feature = "lexer"))]
    let lexicon = TokenStream::new();
    let waiting = has_forks.then(|| {
        quote! {
            const GLR: ::core::primitive::bool = true;

            #[inline(always)]
            fn waiting(&mut self) -> &mut #private::Vec<#private::Lexeme<Self>> {
                &mut self.waiting
            }
        }
    });
    quote! {
        #values
        #declaration

        const _: () = {
            #[allow(type_alias_bounds)]
            type __Stacks<'__stacks, #generics> where #predicates =
                #private::Stacks<'__stacks, #value<#arguments>, #location>;

            type __Index = ::core::primitive::usize;

            const __TABLES: &#private::Tables = #tables;

            #payload
            #lexicon

            #[allow(unused_braces, clippy::too_many_arguments)]
            #lints
            impl<#generics> #machine<#arguments> where #predicates {
                #methods
            }

            #lints
            impl<#generics> #private::Machine for #machine<#arguments> where #predicates {
                type Token = #token;
                type Types = #value<#arguments>;
                type Location = #location;
                type Error = #error;

                const SPANS: ::core::primitive::bool = #spans;
                const TABLES: ::core::option::Option<&'static #private::Tables> = ::core::option::Option::Some(__TABLES);
                const HAS_LONG_CHAINS: ::core::primitive::bool = #inlined;
                const CONTEXTUAL: ::core::primitive::bool = #is_contextual;
                const REPAIR_FIRST: ::core::primitive::bool = #repair_first;

                #[inline(always)]
                fn tables(&self) -> &'static #private::Tables {
                    __TABLES
                }

                #waiting
                #shift
                #direct
                #column
                #guards
                #insertions

                #inline
                fn act(
                    &mut self,
                    __reduction: __Index,
                    __stacks: &mut __Stacks<'_, #arguments>,
                    __first: __Index,
                ) -> ::core::result::Result<(), #private::Box<Self::Error>> {
                    #act
                }
            }
        };
    }
}

/// The struct that holds the parameters.
fn declaration(scope: &Scope<'_>, has_forks: bool) -> TokenStream {
    let Scope { machine, value, generics, arguments, predicates, token, location, error, .. } =
        scope;
    let fields =
        scope.parameters.iter().map(|Parameter { field, ty, passing, .. }| match passing {
            Passing::Owned => quote!(#field: ::core::option::Option<#ty>),
            Passing::Shared | Passing::Exclusive => quote!(#field: #ty),
        });
    let private = &scope.private;
    let waiting = has_forks.then(|| quote!(waiting: #private::Vec<#private::Lexeme<Self>>,));
    quote! {
        struct #machine<#generics> where #predicates {
            #(#fields,)*
            #waiting
            // Lets the `impl`s assume the lifetime bounds that these types imply.
            marker: ::core::marker::PhantomData<
                fn(#value<#arguments>, #token, #location, #error) -> #value<#arguments>,
            >,
        }
    }
}

/// Returns the name of each reduction's method, or `None` if it needs no code. Adds the definitions to
/// `methods`.
fn reductions(
    scope: &Scope<'_>,
    grammar: &Grammar,
    packed: &Packed,
    maybe_empty: Option<&MaybeEmpty>,
    inline: &TokenStream,
    methods: &mut TokenStream,
) -> Vec<Option<Ident>> {
    // An empty production can have several reductions.
    let mut made: IdVec<ProductionId, Option<Option<Ident>>> =
        IdVec::filled(None, grammar.productions.len());
    let names = packed.productions.iter().map(|&id| {
        made[id]
            .get_or_insert_with(|| {
                recipes::method(scope, grammar, maybe_empty, id, inline, methods)
            })
            .clone()
    });
    names.collect()
}

/// Wraps `call` in `Ok`, unless it already returns a `Result`.
fn outcome(scope: &Scope<'_>, call: TokenStream) -> TokenStream {
    if scope.can_fail() { call } else { quote!({ #call; ::core::result::Result::Ok(()) }) }
}

fn by_match(scope: &Scope<'_>, names: &[Option<Ident>]) -> TokenStream {
    let arms = names.iter().enumerate().filter_map(|(number, name)| {
        let (number, name) = (Literal::usize_unsuffixed(number), name.as_ref()?);
        let call = outcome(scope, quote!(Self::#name(self, __stacks, __first)));
        Some(quote!(#number => #call,))
    });
    quote!(match __reduction { #(#arms)* _ => ::core::result::Result::Ok(()) })
}

fn by_table(scope: &Scope<'_>, names: &[Option<Ident>], methods: &mut TokenStream) -> TokenStream {
    let (arguments, returns, count) = (&scope.arguments, scope.reduction_returns(), names.len());
    let nothing = Ident::new("nothing", proc_macro2::Span::call_site());
    let names = names.iter().map(|name| name.as_ref().unwrap_or(&nothing));
    let done = scope.can_fail().then(|| quote!(::core::result::Result::Ok(())));
    methods.extend(quote! {
        fn nothing(&mut self, _: &mut __Stacks<'_, #arguments>, _: __Index) #returns { #done }

        const REDUCTIONS: [fn(&mut Self, &mut __Stacks<'_, #arguments>, _: __Index) #returns; #count] =
            [#(Self::#names),*];
    });
    outcome(scope, quote!((&Self::REDUCTIONS)[__reduction](self, __stacks, __first)))
}
