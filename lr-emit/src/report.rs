//! Diagnostics as the compiler shows them. On stable Rust a macro has only `compile_error!`: so
//! each label is an error of its own, and a warning is the use of something deprecated.

use lr_core::diagnostic::{Diagnostic, Origin};
use lr_core::pipeline::Compiled;
use proc_macro_error3::{DiagnosticExt, Level, SpanRange};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

pub fn emit_errors(compiled: &Compiled) {
    for diagnostic in compiled.diagnostics.iter().filter(|d| d.is_error()) {
        labelled(compiled, diagnostic).emit();
    }
}

/// The errors as tokens, for a caller that must choose their place in the expansion.
pub fn errors(compiled: &Compiled) -> TokenStream {
    let mut tokens = TokenStream::new();
    for diagnostic in compiled.diagnostics.iter().filter(|d| d.is_error()) {
        labelled(compiled, diagnostic).to_tokens(&mut tokens);
    }
    tokens
}

fn labelled(compiled: &Compiled, diagnostic: &Diagnostic) -> proc_macro_error3::Diagnostic {
    let mut error = headline(compiled, diagnostic);
    for (origin, label) in &diagnostic.labels {
        error = error.span_range_error(range(compiled, *origin), label.clone());
    }
    error
}

/// A type that rustc treats as an error already reported, so that it checks nothing against it. The
/// type contains a copy of the first error, and rustc shows duplicates only once.
pub fn unknown_type(compiled: &Compiled) -> TokenStream {
    let first = compiled.diagnostics.iter().find(|d| d.is_error());
    let error = first.map(|error| headline(compiled, error).into_token_stream());
    // As a type by itself, the error would stand for `()`; and an array would have methods.
    quote!(<[(); #error] as ::core::ops::Deref>::Target)
}

pub fn warnings(compiled: &Compiled) -> TokenStream {
    let warnings = compiled.diagnostics.iter().filter(|d| !d.is_error()).map(|warning| {
        let (text, used) = (text(warning), Ident::new("Lint", compiled.spans[warning.origin].0));
        quote! {
            const _: () = {
                #[deprecated(note = #text)]
                struct Lint;
                let _ = #used;
            };
        }
    });
    warnings.collect()
}

fn headline(compiled: &Compiled, diagnostic: &Diagnostic) -> proc_macro_error3::Diagnostic {
    let range = range(compiled, diagnostic.origin);
    proc_macro_error3::Diagnostic::spanned_range(range, Level::Error, text(diagnostic))
}

fn range(compiled: &Compiled, origin: Origin) -> SpanRange {
    let (first, last) = compiled.spans[origin];
    SpanRange { first, last }
}

/// The message, then the notes and helps, whose further lines are aligned with their first.
fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    for (kind, remarks) in [("note", &diagnostic.notes), ("help", &diagnostic.helps)] {
        for remark in remarks {
            text += &format!("\n= {kind}: {}", remark.replace('\n', "\n        "));
        }
    }
    text
}
