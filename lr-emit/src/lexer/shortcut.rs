//! `Lexicon::shortcut` and `Lexicon::after_blanks`: the plan of `lr_lexer::shortcut` as nested `match`es.

use crate::words::inline_if_optimised;
use lr_core::lexer::keywords::{Keyword, Keywords};
use lr_core::lexer::shortcut::{Blanks, Next, Step, Word, blanks, plan};
use lr_core::lexer::{Automaton, StateId};
use lr_core::lower::LexerCode;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

pub fn emit(private: &TokenStream, lexer: &LexerCode, automaton: &Automaton) -> TokenStream {
    let (writer, root, inline) =
        (Writer { private, lexer }, plan(automaton), inline_if_optimised());
    let tree = writer.step(&root, true);
    let blanks = blanks(automaton, &root, lexer.indent.is_some())
        .and_then(|blanks| writer.blanks(&blanks))
        .into_iter();
    quote! {
        #inline
        #[allow(unreachable_patterns, unreachable_code, unused_mut, clippy::manual_range_patterns)]
        fn shortcut(__text: &[::core::primitive::u8], mut __at: __Index, __first: ::core::primitive::u8) -> ::core::option::Option<#private::Match> {
            #tree
        }

        #(#inline #blanks)*
    }
}

struct Writer<'a> {
    private: &'a TokenStream,
    lexer: &'a LexerCode,
}

/// The first and the last byte of each range.
fn ranges(bytes: &[u8]) -> Vec<(u8, u8)> {
    bytes.chunk_by(|a, b| a + 1 == *b).map(|range| (range[0], range[range.len() - 1])).collect()
}

fn pattern(bytes: &[u8]) -> TokenStream {
    let ranges = ranges(bytes).into_iter().map(|(first, last)| quote!(#first..=#last));
    quote!(#(#ranges)|*)
}

/// [`ranges`] as the runtime's `Ranges` has them: two that differ only in case become one.
fn folded_ranges(bytes: &[u8]) -> Vec<(u8, u8, u8)> {
    const CASE: u8 = b'a' ^ b'A';
    let ranges = ranges(bytes);
    let has_twin = |&(first, last): &(u8, u8)| {
        first / CASE == last / CASE && ranges.contains(&(first ^ CASE, last ^ CASE))
    };
    let kept = ranges.iter().filter(|range| !has_twin(range) || range.0 & CASE != 0);
    kept.map(|range| (range.0, range.1, if has_twin(range) { CASE } else { 0 })).collect()
}

fn label(state: StateId) -> Lifetime {
    Lifetime::new(&format!("'state{}", state.0), Span::call_site())
}

impl Writer<'_> {
    /// Code that ends in `return` or `continue` on every path.
    fn step(&self, Step { state, run, branches, accepts }: &Step, is_root: bool) -> TokenStream {
        let (run, label) = (self.run(run), label(*state));
        let otherwise = match accepts.map(|arm| self.matched(arm)) {
            Some(matched) => quote!(return ::core::option::Option::Some(#matched)),
            None => quote!(return ::core::option::Option::None),
        };
        if branches.is_empty() {
            return quote!(#run #otherwise);
        }
        let branches = branches.iter().map(|(bytes, next)| {
            // rustc tests ranges one after another, but makes one jump table of single bytes.
            let listed = bytes.iter().copied().map(Literal::u8_unsuffixed);
            let pattern = if is_root { quote!(#(#listed)|*) } else { pattern(bytes) };
            let next = self.next(next);
            quote!(#pattern => { __at += 1; #next })
        });
        let byte = if is_root { quote!(__first) } else { quote!(*__text.get(__at)?) };
        quote!(#label: loop { #run match #byte { #(#branches)* _ => #otherwise } })
    }

    fn next(&self, next: &Next) -> TokenStream {
        match next {
            Next::Step(step) => self.step(step, false),
            Next::Back(state) => {
                let label = label(*state);
                quote!(continue #label)
            }
            Next::Word(word) => self.word(word),
            Next::GiveUp => quote!(let _ = __at; return ::core::option::Option::None),
        }
    }

    /// The bytes as a `Ranges` of the runtime.
    fn set(&self, bytes: &[u8]) -> TokenStream {
        let others =
            Vec::from_iter((0..=u8::MAX).filter(|byte| bytes.binary_search(byte).is_err()));
        let (private, own, others) = (self.private, folded_ranges(bytes), folded_ranges(&others));
        let is_negated = others.len() < own.len();
        let tested = if is_negated { others } else { own };
        let tested = tested.into_iter().map(|(first, last, bits)| quote!((#first, #last, #bits)));
        quote!(#private::Ranges { ranges: [#(#tested),*], is_negated: #is_negated })
    }

    fn run(&self, bytes: &[u8]) -> Option<TokenStream> {
        let set = (!bytes.is_empty()).then(|| self.set(bytes))?;
        Some(quote!(__at = #set.run(__text, __at);))
    }

    /// Emits `after_blanks`, unless `#[extend]` may lengthen them.
    fn blanks(&self, Blanks { first, run, unsure, arm }: &Blanks) -> Option<TokenStream> {
        if self.lexer.arms[*arm].extend.is_some() {
            return None;
        }
        // Blanks are below all printable bytes, so one comparison rules out most others.
        let last = *first.last().filter(|&&last| last < 64)?;
        let bits = first.iter().fold(0_u64, |bits, byte| bits | 1 << byte);
        // Blanks are mostly a single byte. Test one byte first, so that the next token need not wait for
        // the result of the vector instructions.
        let run = run.last().map(|last| {
            let run = self.run(run);
            quote!(if let 0..=#last = __next { #run __next = *__text.get(__at)?; })
        });
        let unsure = (!unsure.is_empty()).then(|| pattern(unsure)).into_iter();
        Some(quote! {
            #[allow(unused_mut)]
            fn after_blanks(
                __text: &[::core::primitive::u8],
                __start: __Index,
            ) -> ::core::option::Option<(__Index, ::core::primitive::u8)> {
                let __first = *__text.get(__start)?;
                if __first > #last || #bits >> __first & 1 == 0 {
                    return ::core::option::Option::Some((__start, __first));
                }
                let mut __at = __start + 1;
                let mut __next = *__text.get(__at)?;
                #run
                #(if let #unsure = __next { return ::core::option::Option::None })*
                ::core::option::Option::Some((__at, __next))
            }
        })
    }

    fn word(&self, Word { run, unsure, arm, keywords }: &Word) -> TokenStream {
        let (private, run, name) = (self.private, self.set(run), self.matched(*arm));
        let Keywords { multiplier, slots, words, .. } = keywords;
        let has_twins = words.windows(2).any(|pair| pair[0].head == pair[1].head);
        let words = words.iter().map(|&Keyword { head, tail, arm }| {
            let (number, terminal) = (Literal::usize_unsuffixed(arm), self.terminal(arm));
            quote!((#head, #tail, #number, #terminal))
        });
        let slots = Literal::byte_string(slots);
        let unsure = (!unsure.is_empty()).then(|| pattern(unsure)).into_iter();
        quote! {
            let __keywords = #private::Keywords { multiplier: #multiplier, slots: #slots, words: &[#(#words),*], has_twins: #has_twins };
            let __word = __keywords.word(__text, __at - 1, #run, #name)?;
            #(if let #unsure = *__text.get(__word.end)? { return ::core::option::Option::None })*
            return ::core::option::Option::Some(__word)
        }
    }

    fn matched(&self, arm: usize) -> TokenStream {
        let (private, number, terminal) =
            (self.private, Literal::usize_unsuffixed(arm), self.terminal(arm));
        quote!(#private::Match { arm: #number, terminal: #terminal, end: __at })
    }

    fn terminal(&self, arm: usize) -> TokenStream {
        let (private, arm) = (self.private, &self.lexer.arms[arm]);
        match arm.terminal.map(|terminal| Literal::u32_unsuffixed(terminal.0)) {
            _ if arm.extend.is_some() => quote!(#private::EXTENDED),
            Some(column) => quote!(#column),
            None => quote!(#private::SKIPPED),
        }
    }
}
