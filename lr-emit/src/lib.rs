//! The work of the procedural macro behind `lr_runtime::grammar!`. `lr_core` reads the grammar and builds its
//! tables; this crate writes the Rust code, and turns diagnostics into compile errors.
//!
//! `grammar!` is a `macro_rules!` macro that calls this one. So what `quote!` writes here has that
//! macro's hygiene and edition, and counts as another crate's code for lints.

extern crate proc_macro;

mod actions;
mod api;
mod chains;
mod direct;
mod editor;
#[cfg(feature = "lexer")]
mod lexer;
mod machine;
mod nodes;
mod push;
mod recipes;
mod report;
mod scope;
mod shift;
mod spans;
mod tables;
mod terminals;
#[cfg(test)]
mod tests;
mod tree;
mod values;
mod words;

use lr_core::diagnostic::{Diagnostic, Origin};
use lr_core::explain::Effort;
use lr_core::limits::MAX_CODES;
use lr_core::pipeline::{self, Audience, Compiled, Options};
use lr_core::syntax;
pub use lr_core::syntax::Missing;
use proc_macro_error3::set_dummy;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use scope::Scope;

/// Takes `$crate`, the answers so far to the conditions of `#[cfg]` in brackets, then the grammar.
pub fn expand(input: proc_macro::TokenStream, missing: Missing) -> proc_macro::TokenStream {
    let mut input = input.into_iter();
    let first: TokenStream = proc_macro::TokenStream::from_iter(input.next()).into();
    let Some(TokenTree::Ident(runtime)) = first.into_iter().next() else {
        return quote!(::core::compile_error!("use `lr_runtime::grammar!`");).into();
    };
    let audience = editor::audience();
    let locate = |span: Span| match audience {
        Audience::Compiler => format!("{}:{}", span.unwrap().file(), span.unwrap().line()),
        // rust-analyzer puts every span on line 1 of no file.
        Audience::Editor => String::new(),
    };
    let Some(proc_macro::TokenTree::Group(answers)) = input.next() else {
        return quote!(::core::compile_error!("use `lr_runtime::grammar!`");).into();
    };
    let answers = TokenStream::from(answers.stream());
    let grammar = TokenStream::from(proc_macro::TokenStream::from_iter(input));
    let mut known = Vec::new();
    for answer in answers.clone() {
        known.push(answer.to_string() == "true");
    }
    // An editor cannot navigate an expansion that has a token twice, as the question to rustc below
    // does. So for an editor the conditions are guessed.
    let mut parsed =
        syntax::parse(grammar.clone(), (audience == Audience::Compiler).then_some(known));
    if let Some(ast) = &mut parsed.ast {
        ast.missing = missing;
    }
    if let Some(condition) = &parsed.open_condition {
        return quote! {
            #[cfg(#condition)]
            #runtime::__private::expand! { #runtime [#answers true] #grammar }
            #[cfg(not(#condition))]
            #runtime::__private::expand! { #runtime [#answers false] #grammar }
        }
        .into();
    }
    let effort = Some(Effort::Build);
    let options =
        Options { audience, algorithm: None, effort, locate: &locate, runtime: runtime.clone() };
    let mut compiled = pipeline::compile_parsed(parsed, &options);
    if audience == Audience::Editor {
        return editor::emit(&compiled, runtime, &grammar).into();
    }
    let output = translate(&mut compiled, runtime);
    report::emit_errors(&compiled);
    // After an error, proc-macro-error discards the output and emits only this dummy. The parser's
    // callers still need the code, or they would have errors too.
    set_dummy(output.clone());
    output.into()
}

/// Gives the code for a grammar, whatever errors it has.
pub fn translate(compiled: &mut Compiled, runtime: Ident) -> TokenStream {
    let sound = !compiled.diagnostics.iter().any(Diagnostic::is_error);
    let mut tabled = None;
    if let (true, Some(code), Some(built)) = (sound, &compiled.code, &compiled.built) {
        match tables::pack(code, built) {
            Ok(packed) => tabled = Some((&built.grammar, packed)),
            Err(_) => compiled.diagnostics.push(Diagnostic::error(
                Origin::GRAMMAR,
                format!("the parser's states and reductions pass the limit of {MAX_CODES} codes"),
            )),
        }
    }
    let mut output = report::warnings(compiled);
    if let Some(code) = &compiled.code {
        let scope = Scope::new(code, runtime, report::unknown_type(compiled), Audience::Compiler);
        let tabled = tabled.as_ref().map(|(grammar, packed)| (*grammar, packed));
        output.extend(code.tokens.as_ref().map(|tokens| tokens.declaration.clone()));
        output.extend(api::emit(&scope, tabled.map(|tabled| tabled.1)));
        output.extend(tree::emit(
            &scope,
            compiled.built.as_ref().zip(tabled.map(|tabled| tabled.1)),
            &compiled.spans,
        ));
        output.extend(machine::emit(&scope, tabled));
    }
    output
}
