//! For a small grammar, `Machine::shortcut` and `Machine::settle`. They test the code that the
//! table gives against those that it can give there, and make each move with a constant code, so
//! that the compiler folds away its length, its goto column and the jump to its action.

use crate::scope::Scope;
use lr_core::pack::{Codes, Direct, Shortcuts};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The most copies of reductions that chains may add to a driver.
const MAX_COPIES: usize = 100;

/// The most reductions that a chain follows.
const MAX_CHAIN: usize = 2;

pub fn emit(scope: &Scope<'_>, shortcuts: &Shortcuts, codes: Codes) -> TokenStream {
    let (private, eager) = (&scope.private, usize::from(codes.eager));
    let mut chains = Chains { shortcuts, codes, copies_left: MAX_COPIES };
    let terminals: Vec<TokenStream> = (shortcuts.direct.iter())
        .map(|Direct { terminal, enters, reductions }| {
            let terminal = Literal::u32_unsuffixed(terminal.0);
            let enter = enters.then(
                || quote!(if __code < #eager { __driver.shift(self, __code, __token)?; } else),
            );
            let then = reductions.iter().map(|&code| chains.after(code, MAX_CHAIN));
            quote!(#terminal => {
                let __code = __driver.action(self, #terminal);
                #enter
                #(if __code == #reductions {
                    __driver.shift_reduce(self, #reductions, __token)?;
                    #then
                } else)* {
                    return ::core::result::Result::Ok(__token.doomed());
                }
            })
        })
        .collect();
    let (due, inline) = (&shortcuts.eager, inline_if_optimised());
    let settle = quote! {
        #inline
        fn settle(&mut self, __driver: &mut #private::Driver<'_, '_, Self>) -> #private::Outcome<Self> {
            match __driver.top {
                #(#due => __driver.reduce(self, #due),)*
                _ => #private::broken(),
            }
        }
    };
    if terminals.is_empty() {
        return settle;
    }
    quote! {
        #settle

        #inline
        fn shortcut(
            &mut self,
            __token: #private::Lexeme<Self::Value, Self::Location>,
            __driver: &mut #private::Driver<'_, '_, Self>,
        ) -> #private::Declined<Self> {
            match __token.terminal {
                #(#terminals)*
                _ => return ::core::result::Result::Ok(::core::option::Option::Some(__token)),
            }
            ::core::result::Result::Ok(::core::option::Option::None)
        }
    }
}

/// Without optimisation, inlined functions would each keep their own part of one large frame.
pub fn inline_if_optimised() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

struct Chains<'a> {
    shortcuts: &'a Shortcuts,
    codes: Codes,
    copies_left: usize,
}

impl Chains<'_> {
    /// The tests for up to `depth` eager reductions after the reduction `code`.
    fn after(&mut self, code: usize, depth: usize) -> TokenStream {
        let (Shortcuts { followers, empty, .. }, eager) =
            (self.shortcuts, usize::from(self.codes.eager));
        let followers = &followers[code - eager];
        if depth == 0
            || empty[code - eager]
            || followers.is_empty()
            || followers.len() > self.copies_left
        {
            return TokenStream::new();
        }
        self.copies_left -= followers.len();
        // Tests for equality would be compiled to a jump table, which predicts worse.
        let mut tests = TokenStream::new();
        for &follower in followers.iter().rev() {
            // The driver's loop makes room for an empty production.
            let reduce =
                (!empty[follower - eager]).then(|| quote!(__driver.reduce(self, #follower)?;));
            let then = self.after(follower, depth - 1);
            tests.extend(quote!(if __driver.top >= #follower { #reduce #then } else));
        }
        quote!(if __driver.top >= #eager { #tests {} })
    }
}
