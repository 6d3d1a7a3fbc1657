//! `Machine::shift_directly` and `Machine::check_directly`, for a small grammar with a `lexer`.
//!
//! The driver looks a token's terminal up in the table, makes the reductions, and only then jumps to the
//! code for that terminal. But some terminals never cause a reduction: in JSON, all of them. For those the
//! jump comes first, so the optimiser can join it to the lexer's branch that found the terminal. That
//! gains 7% on JSON.

use crate::scope::Scope;
use crate::words::inline_if_optimised;
use crate::{chains, shift};
use lr_core::collections::{IdSet, IdVec};
use lr_core::grammar::{Grammar, TerminalId};
use lr_core::pack::Packed;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Takes the chains of the direct terminals out of `chains`. A valid input does not bring those terminals
/// to `Machine::shift`, so no second copy need be compiled there.
pub fn emit(
    scope: &Scope<'_>,
    grammar: &Grammar,
    packed: &Packed,
    chains: &mut IdVec<TerminalId, TokenStream>,
) -> TokenStream {
    let (Some(lexer), Some(successors)) = (&scope.code.lexer, &packed.successors) else {
        return TokenStream::new();
    };
    let mut direct = IdSet::new(chains.len());
    for id in chains.ids().filter(|&id| id > TerminalId::ERROR && !successors.reducing.contains(id))
    {
        direct.insert(id);
    }
    let mut items = shift(scope, &direct, &shift::text_values(scope, lexer), chains);
    for id in direct.iter() {
        chains[id] = TokenStream::new();
    }
    let methods = vec![None; packed.productions.len()];
    let without_actions = chains::emit(scope, grammar, packed, &methods, chains::LONGEST);
    items.extend(check(scope, &direct, &without_actions));
    items
}

/// `values` has the code that pushes each terminal's value, and `chains` that which follows its shift.
fn shift(
    Scope { runtime, private, .. }: &Scope<'_>,
    direct: &IdSet<TerminalId>,
    values: &IdVec<TerminalId, TokenStream>,
    chains: &IdVec<TerminalId, TokenStream>,
) -> TokenStream {
    let (inline, body) = (inline_if_optimised(), body(direct, values, chains));
    quote! {
        #inline
        #[allow(unreachable_code, clippy::manual_range_patterns)]
        fn shift_directly(
            __driver: &mut #private::Driver<'_, '_, Self>,
            __payload: &Self::Token,
            &__span: &#runtime::Span,
        ) -> #private::Outcome<Self, ::core::primitive::bool> {
            let __terminal = __payload.terminal;
            #body
        }
    }
}

/// The `chains` run no actions.
fn check(
    Scope { runtime, private, .. }: &Scope<'_>,
    direct: &IdSet<TerminalId>,
    chains: &IdVec<TerminalId, TokenStream>,
) -> TokenStream {
    let values = IdVec::filled(TokenStream::new(), chains.len());
    let (inline, body) = (inline_if_optimised(), body(direct, &values, chains));
    quote! {
        #inline
        #[allow(unreachable_code, clippy::manual_range_patterns)]
        fn check_directly<__Checker: #private::Machine<Location = ()>>(
            __driver: &mut #private::Driver<'_, '_, __Checker>,
            __terminal: ::core::primitive::u16,
        ) -> #private::Outcome<__Checker, ::core::primitive::bool> {
            let __span = #runtime::Span { start: (), end: () };
            #body
        }
    }
}

fn body(
    direct: &IdSet<TerminalId>,
    values: &IdVec<TerminalId, TokenStream>,
    chains: &IdVec<TerminalId, TokenStream>,
) -> TokenStream {
    let case = |ids: &[TerminalId]| {
        let (value, chain) = (&values[*ids.first()?], &chains[ids[0]]);
        let columns = ids.iter().map(|id| Literal::u32_unsuffixed(id.0));
        Some(quote!(#(#columns)|* => {
            let ::core::option::Option::Some(__code) = __driver.shift_code(__terminal) else {
                return ::core::result::Result::Ok(false);
            };
            #value
            __driver.shift(__code, __span);
            #chain
        }))
    };
    // The terminals that have neither a value nor a chain share a case.
    let (plain, others): (Vec<_>, Vec<_>) =
        direct.iter().partition(|&id| values[id].is_empty() && chains[id].is_empty());
    let cases = others.chunks(1).chain([&plain[..]]).filter_map(case);
    quote! {
        match __terminal { #(#cases)* _ => return ::core::result::Result::Ok(false) }
        ::core::result::Result::Ok(true)
    }
}
