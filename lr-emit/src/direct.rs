//! `Machine::shift_directly`, for a small grammar.
//!
//! The driver looks a token's terminal up in the table, makes the reductions, and only then jumps to the
//! code for that terminal. But some terminals never cause a reduction: in JSON, all of them. For those the
//! jump comes first, so the optimiser can join it to the branch that found the terminal. That
//! gains 7% on JSON.

use crate::scope::Scope;
use crate::shift;
use crate::words::inline_if_optimised;
use lr_core::collections::{IdSet, IdVec};
use lr_core::grammar::TerminalId;
use lr_core::pack::Packed;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Takes the chains of the direct terminals out of `chains`. A valid input does not bring those terminals
/// to `Machine::shift`, so no second copy need be compiled there.
pub fn emit(
    scope: &Scope<'_>,
    packed: &Packed,
    chains: &mut IdVec<TerminalId, TokenStream>,
) -> TokenStream {
    let Some(successors) = &packed.successors else { return TokenStream::new() };
    let Some(values) = shift::late_values(scope) else { return TokenStream::new() };
    let mut direct = IdSet::new(chains.len());
    for id in chains.ids().filter(|&id| id > TerminalId::ERROR && !successors.reducing.contains(id))
    {
        direct.insert(id);
    }
    let items = shift(scope, &body(&direct, &values, chains));
    for id in direct.iter() {
        chains[id] = TokenStream::new();
    }
    items
}

fn shift(Scope { runtime, private, .. }: &Scope<'_>, body: &TokenStream) -> TokenStream {
    let inline = inline_if_optimised();
    quote! {
        #inline
        #[allow(unreachable_code, clippy::manual_range_patterns)]
        fn shift_directly(
            __driver: &mut #private::Driver<'_, '_, Self>,
            mut __payload: Self::Token,
            __span: &#runtime::Span<Self::Location>,
        ) -> #private::Outcome<Self, ::core::option::Option<Self::Token>> {
            let __terminal = #private::Machine::column(__driver.machine, &__payload, &mut |_| true);
            let __span = ::core::clone::Clone::clone(__span);
            #body
        }
    }
}

/// `values` has the code that pushes each terminal's value, and `chains` that which follows its shift.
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
                return ::core::result::Result::Ok(::core::option::Option::Some(__payload));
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
        match __terminal { #(#cases)* _ => return ::core::result::Result::Ok(::core::option::Option::Some(__payload)) }
        ::core::result::Result::Ok(::core::option::Option::None)
    }
}
