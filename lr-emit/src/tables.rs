//! The packed tables as a constant. Each is one byte string, which costs the compiler almost nothing.

use crate::scope::Scope;
use lr_core::grammar::Grammar;
use lr_core::pack::{Codes, Forks, Layout, Packed};
use lr_core::pipeline::{max_depth, phrase_name, terminal_names};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub use lr_core::pipeline::pack;

/// An expression of type `&'static Tables`.
pub fn emit(scope: &Scope<'_>, grammar: &Grammar, packed: &Packed) -> TokenStream {
    let Scope { code, private, .. } = scope;
    let layout = match &packed.layout {
        Layout::Dense { cells } => {
            let cells = bytes(cells);
            quote!(Dense { cells: #cells })
        }
        Layout::Sparse { rows, templates, comb } => {
            let (rows, templates, comb) = (bytes(rows), bytes(templates), bytes(comb));
            quote!(Sparse { rows: #rows, templates: #templates, comb: #comb })
        }
    };
    let names = terminal_names(code);
    let phrases = packed.phrases.iter().map(|phrase| {
        let name = phrase_name(code, phrase.rule);
        let (first, states) =
            (Literal::byte_string(&phrase.first), Literal::byte_string(&phrase.states));
        quote!(#private::Phrase { name: #name, first: #first, states: #states })
    });
    let mut mistakes = Vec::new();
    for (reduction, &id) in packed.productions.iter().enumerate() {
        for mistake in &grammar.productions[id].mistakes {
            let (std::ops::Range { start, end }, message) = (&mistake.symbols, &mistake.message);
            mistakes.push(quote! {
                #private::Mistake { reduction: #reduction, symbols: #start..#end, message: #message }
            });
        }
    }
    let forks = match &packed.forks {
        Some(Forks { actions, ranks, alternatives, has_priorities }) => {
            let (actions, ranks) =
                (actions.iter().map(|codes| quote!(&[#(#codes),*])), bytes(ranks));
            quote!(Some(&#private::Forks { actions: &[#(#actions),*], ranks: #ranks, alternatives: #alternatives, has_priorities: #has_priorities, advancer: #private::Advancer::NEW }))
        }
        None => quote!(None),
    };
    let candidates = bytes(&packed.candidates);
    let (commitments, unused) = (bytes(&packed.commitments), bytes(&packed.unused));
    let (reductions, states, valued) =
        (bytes(&packed.reductions), packed.states, bytes(&packed.valued));
    let Codes { eager, reduce, error, .. } = packed.codes;
    let empty_with_lookahead = packed.empty_with_lookahead();
    let max_depth = max_depth(code);
    quote! {
        &#private::Tables {
            layout: #private::Layout::#layout,
            reductions: #reductions,
            eager: #eager,
            reduce: #reduce,
            error: #error,
            states: #states,
            valued: #valued,
            empty_with_lookahead: #empty_with_lookahead,
            max_depth: #max_depth,
            names: &[#(#names),*],
            phrases: &[#(#phrases),*],
            mistakes: &[#(#mistakes),*],
            commitments: #commitments,
            unused: #unused,
            candidates: #candidates,
            forks: ::core::option::Option::#forks,
        }
    }
}

/// Emits a small table as a constant and a large one as a `static`. A constant is copied into each
/// codegen unit that uses it, where lookups can be folded. That pays only for a small table.
pub fn bytes(bytes: &[u8]) -> TokenStream {
    let (len, literal) = (bytes.len(), Literal::byte_string(bytes));
    if len <= 1024 {
        return quote!(#literal);
    }
    quote!({
        static __BYTES: [::core::primitive::u8; #len] = *#literal;
        &__BYTES
    })
}
