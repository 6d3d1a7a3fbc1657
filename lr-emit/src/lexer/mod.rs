//! The `impl` of `lr_runtime`'s `Lexicon`, for a grammar that has a `lexer`.

mod shortcut;

use crate::scope::Scope;
use crate::tables::bytes;
use lr_core::lexer::{Automaton, StateId, pack};
use lr_core::lower::{Indent, LexerCode};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn emit(scope: &Scope<'_>, lexer: &LexerCode) -> TokenStream {
    let Scope { runtime, private, machine, generics, arguments, predicates, .. } = scope;
    let Some(automaton) = &lexer.automaton else { return TokenStream::new() };
    let text = if lexer.is_bytes {
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    };
    let (tables, shortcut) = (
        tables(private, lexer, automaton, scope.code.terminals.len()),
        shortcut::emit(private, lexer, automaton),
    );
    let extensions = lexer.arms.iter().enumerate().filter_map(|(number, arm)| {
        let (number, function) = (Literal::usize_unsuffixed(number), arm.extend.as_ref()?);
        Some(quote!(#number => #private::extend(&__text[__span.start..__span.end], &__text[__span.end..], #function),))
    });
    let (knows_lines, lints) = (lexer.knows_lines(), &scope.code.header.lints);
    quote! {
        #lints
        impl<#generics> #private::Lexicon for #machine<#arguments> where #predicates {
            type Text = #text;

            const KNOWS_LINES: ::core::primitive::bool = #knows_lines;

            #[inline(always)]
            fn lexer(&self) -> &'static #private::LexerTables {
                const TABLES: &#private::LexerTables = #tables;
                TABLES
            }

            #shortcut

            #[inline]
            fn extend(
                &self,
                __arm: __Index,
                __text: &#text,
                __span: #runtime::Span,
            ) -> ::core::option::Option<__Index> {
                match __arm {
                    #(#extensions)*
                    _ => ::core::option::Option::Some(0),
                }
            }
        }
    }
}

fn tables(
    private: &TokenStream,
    lexer: &LexerCode,
    automaton: &Automaton,
    terminals: usize,
) -> TokenStream {
    let pack::Packed { classes, runs, rows, width } = pack::pack(&automaton.dfa);
    let (classes, runs, rows) = (bytes(&classes), bytes(&runs), bytes(&rows));
    let state = |state: StateId| Literal::u32_unsuffixed(state.0);
    let terminal = |arm: usize| match lexer.arms[arm].terminal {
        Some(terminal) => {
            let column = Literal::u32_unsuffixed(terminal.0);
            quote!(#column)
        }
        None => quote!(#private::SKIPPED),
    };
    let arms = lexer.arms.iter().enumerate().map(|(number, arm)| {
        let (terminal, is_extended) = (terminal(number), arm.extend.is_some());
        quote!(#private::Arm { terminal: #terminal, is_extended: #is_extended })
    });
    let contextual = automaton.contextual.iter().map(|own| {
        let (terminal, start, rivals) = (terminal(own.arm), state(own.start), state(own.rivals));
        let names = &own.names;
        quote!(#private::Contextual { terminal: #terminal, start: #start, rivals: #rivals, names: &[#(#names),*] })
    });
    let indent = match &lexer.indent {
        Some(Indent { newline, indent, dedent, brackets, has_lines_in_brackets }) => {
            let [newline, indent, dedent] =
                [newline, indent, dedent].map(|id| Literal::u32_unsuffixed(id.0));
            let brackets = brackets.values();
            quote!(Some(#private::Indent { newline: #newline, indent: #indent, dedent: #dedent, brackets: &[#(#brackets),*], has_lines_in_brackets: #has_lines_in_brackets }))
        }
        None => quote!(None),
    };
    let line_ends = lexer.line_ends.iter().map(|own| {
        let (terminal, roles) = (Literal::u32_unsuffixed(own.terminal.0), bytes(&own.roles(terminals)));
        let when = quote::format_ident!("{}", format!("{:?}", own.when()));
        quote!(#private::LineEnd { terminal: #terminal, when: #private::When::#when, roles: #roles })
    });
    let (conditions, has_same_line) = (bytes(&pack::conditions(automaton)), lexer.has_same_line);
    let (is_bytes, start) = (lexer.is_bytes, state(automaton.start));
    // Only `#[indent]` and `#[line_end]` read it.
    let starts_skipped =
        bytes(&if lexer.knows_lines() { pack::starts_skipped(automaton) } else { vec![1; 256] });
    let starts_contextual = bytes(&pack::starts_contextual(automaton));
    quote! {
        &#private::LexerTables {
            is_bytes: #is_bytes,
            classes: #classes,
            runs: #runs,
            rows: #rows,
            width: #width,
            start: #start,
            arms: &[#(#arms),*],
            contextual: &[#(#contextual),*],
            starts_contextual: #starts_contextual,
            starts_skipped: #starts_skipped,
            conditions: #conditions,
            has_same_line: #has_same_line,
            indent: ::core::option::Option::#indent,
            line_ends: &[#(#line_ends),*],
        }
    }
}
