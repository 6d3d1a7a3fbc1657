//! The body of `Lexicon::shortcut`: the plan of `lr_lexer::shortcut` as nested `match`es.

use lr_core::lexer::keywords::Keywords;
use lr_core::lexer::shortcut::{Next, Step, Word, plan};
use lr_core::lexer::{Automaton, StateId};
use lr_core::lower::LexerCode;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

/// The most ranges that are worth testing sixteen bytes at a time.
const MAX_WIDE_RANGES: usize = 5;

pub fn emit(private: &TokenStream, lexer: &LexerCode, automaton: &Automaton) -> TokenStream {
    Writer { private, lexer }.step(&plan(automaton))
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

fn label(state: StateId) -> Lifetime {
    Lifetime::new(&format!("'state{}", state.0), Span::call_site())
}

impl Writer<'_> {
    /// Code that ends in `return` or `continue` on every path.
    fn step(&self, Step { state, run, branches, accepts }: &Step) -> TokenStream {
        let (run, label) = (self.run(run), label(*state));
        let otherwise = match accepts.map(|arm| self.matched(arm)) {
            Some(matched) => quote!(return ::core::option::Option::Some(#matched)),
            None => quote!(return ::core::option::Option::None),
        };
        if branches.is_empty() {
            return quote!(#run #otherwise);
        }
        let branches = branches.iter().map(|(bytes, next)| {
            let (pattern, next) = (pattern(bytes), self.next(next));
            quote!(#pattern => { __at += 1; #next })
        });
        quote!(#label: loop { #run match *__text.get(__at)? { #(#branches)* _ => #otherwise } })
    }

    fn next(&self, next: &Next) -> TokenStream {
        match next {
            Next::Step(step) => self.step(step),
            Next::Back(state) => {
                let label = label(*state);
                quote!(continue #label)
            }
            Next::Word(word) => self.word(word),
            Next::GiveUp => quote!(let _ = __at; return ::core::option::Option::None),
        }
    }

    fn run(&self, bytes: &[u8]) -> TokenStream {
        let private = self.private;
        if bytes.is_empty() {
            return TokenStream::new();
        }
        let others =
            Vec::from_iter((0..=u8::MAX).filter(|byte| bytes.binary_search(byte).is_err()));
        let (own, others) = (ranges(bytes), ranges(&others));
        let is_negated = others.len() < own.len();
        let tested = if is_negated { others } else { own };
        if tested.len() > MAX_WIDE_RANGES {
            let pattern = pattern(bytes);
            return quote!(__at = #private::run(__text, __at, |__byte| ::core::matches!(__byte, #pattern)););
        }
        let tested = tested.into_iter().map(|(first, last)| quote!((#first, #last)));
        let ranges = quote!(let __ranges = #private::Ranges { ranges: [#(#tested),*], is_negated: #is_negated };);
        // Whitespace is mostly a single byte. Test one byte first, so that the next token need not
        // wait for the result of the vector instructions.
        if bytes.contains(&b' ') && !bytes.contains(&b'a') {
            return quote!(#ranges if __ranges.has(*__text.get(__at)?) { __at = __ranges.run(__text, __at); });
        }
        quote!(#ranges __at = __ranges.run(__text, __at);)
    }

    fn word(&self, Word { run, unsure, arm, keywords }: &Word) -> TokenStream {
        let (private, run, name) = (self.private, self.run(run), self.matched(*arm));
        let Keywords { multiplier, slots, words, .. } = keywords;
        let words = words.iter().map(|&(word, arm)| {
            let (number, terminal) = (Literal::usize_unsuffixed(arm), self.terminal(arm));
            quote!((#word, #number, #terminal))
        });
        let (slots, unsure) =
            (Literal::byte_string(slots), (!unsure.is_empty()).then(|| pattern(unsure)));
        let unsure = unsure.into_iter();
        quote! {
            let __start = __at - 1;
            #run
            #(if let #unsure = *__text.get(__at)? { return ::core::option::Option::None })*
            let __keywords = #private::Keywords { multiplier: #multiplier, slots: #slots, words: &[#(#words),*] };
            return __keywords.find(__text, __start, #name)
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
