//! For a small grammar, `Machine::shortcut` and `Machine::settle`. They test the code that the
//! table gives against those that it can give there, and make each move with a constant code, so
//! that the compiler folds away its length, its goto column and the jump to its action.

use crate::scope::Scope;
use lr_core::pack::{Codes, Direct, Shortcuts};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The most copies of reductions that chains may add to a driver.
const MAX_COPIES: usize = 64;

/// The most reductions that a chain follows.
const MAX_CHAIN: usize = 2;

/// The most tests in a row that are better than one jump.
const MAX_TESTS: usize = 6;

pub fn emit(scope: &Scope<'_>, shortcuts: &Shortcuts, codes: Codes) -> TokenStream {
    let (private, eager) = (&scope.private, usize::from(codes.eager));
    let mut chains = Chains { shortcuts, codes, copies_left: MAX_COPIES };
    let after_shift = chains.one_of(&shortcuts.indirect, MAX_CHAIN);
    let terminals: Vec<TokenStream> = (shortcuts.direct.iter())
        .map(|Direct { terminal, enters, reductions }| {
            let terminal = Literal::u32_unsuffixed(terminal.0);
            let enter =
                enters.then(|| quote!(if __code < #eager { __moves.shift(__code, __token); } else));
            let then = reductions.iter().map(|&code| chains.after(code, MAX_CHAIN));
            quote!(#terminal => {
                let __code = __moves.action(self, #terminal);
                #enter
                #(if __code == #reductions {
                    __moves.shift_reduce(self, #reductions, __token)?;
                    #then
                } else)* {
                    return ::core::result::Result::Ok(__moves.doom(__token));
                }
            })
        })
        .collect();
    let (due, inline) = (&shortcuts.eager, inline_if_optimised());
    let likely = (0..3).map(|n| shortcuts.repeated.get(n).map_or(0, |terminal| terminal.0 as u16));
    let settle = quote! {
        const HAS_SHORTCUTS: ::core::primitive::bool = true;
        const LIKELY: [::core::primitive::u16; 3] = [#(#likely),*];

        #inline
        fn after_shift(&mut self, __moves: &mut #private::Moves<'_, '_, Self>) -> #private::Outcome<Self> {
            #after_shift
            ::core::result::Result::Ok(())
        }

        #inline
        fn settle(&mut self, __moves: &mut #private::Moves<'_, '_, Self>) -> #private::Outcome<Self> {
            match __moves.top {
                #(#due => __moves.reduce(self, #due),)*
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
            __terminal: ::core::primitive::u16,
            __token: #private::Taken<Self::Location>,
            __moves: &mut #private::Moves<'_, '_, Self>,
        ) -> #private::Declined<Self> {
            match __terminal {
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
        let number = code - usize::from(self.codes.eager);
        if depth == 0 || self.shortcuts.empty[number] {
            return TokenStream::new();
        }
        self.one_of(&self.shortcuts.followers[number], depth)
    }

    /// `codes` are all the eager reductions that can be due here.
    fn one_of(&mut self, codes: &[usize], depth: usize) -> TokenStream {
        if codes.is_empty() || codes.len() > self.copies_left.min(MAX_TESTS) {
            return TokenStream::new();
        }
        self.copies_left -= codes.len();
        // Tests for equality would be compiled to a jump table, which predicts worse.
        let (mut tests, eager) = (TokenStream::new(), usize::from(self.codes.eager));
        for &code in codes.iter().rev() {
            // The driver's loop makes room for an empty production.
            let reduce = (!self.shortcuts.empty[code - eager])
                .then(|| quote!(__moves.reduce(self, #code)?;));
            let then = self.after(code, depth - 1);
            tests.extend(quote!(if __moves.top >= #code { #reduce #then } else));
        }
        quote!(if __moves.top >= #eager { #tests {} })
    }
}
