//! The expansion for rust-analyzer, which reads the code and never runs it.
//!
//! It has the API, the user's own code, and the grammar's names. It has no tables and no machine, so
//! it is small, and no name of ours is in scope to be offered.
//!
//! To complete a word, rust-analyzer expands the macro twice: as it is, and with a marker typed at the
//! cursor. It finds the marker in the second expansion, and looks at the same offset in the first. So
//! all that comes before an action or a symbol must be the same in both. That is why the errors
//! come last, and why an action is written alike whatever its body.

mod code;
mod names;

use crate::scope::Scope;
use crate::{api, report, tree};
use lr_core::pipeline::{Audience, Compiled};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Who is expanding the macro. rust-analyzer runs macros in a program of its own.
pub fn audience() -> Audience {
    let is_analyzer = std::env::current_exe().is_ok_and(|program| {
        program
            .file_name()
            .is_some_and(|name| name.as_encoded_bytes().starts_with(b"rust-analyzer"))
    });
    if is_analyzer { Audience::Editor } else { Audience::Compiler }
}

pub fn emit(compiled: &Compiled, runtime: Ident, grammar: &TokenStream) -> TokenStream {
    let Some(code) = &compiled.code else { return report::errors(compiled) };
    let scope = &Scope::new(code, runtime, quote!(_), Audience::Editor);
    let mut output = names::completions(scope, compiled);
    output.extend(scope.code.tokens.as_ref().map(|tokens| tokens.declaration.clone()));
    let is_marked = has_marker(grammar);
    output.extend(code::emit(scope, is_marked));
    output.extend(api::emit(scope, None));
    output.extend(tree::emit(scope, None, &compiled.spans));
    // Nothing after the marker is read, and the links are much of a large expansion.
    if !is_marked {
        output.extend(names::links(scope, compiled));
        output.extend(report::errors(compiled));
    }
    output
}

fn has_marker(tokens: &TokenStream) -> bool {
    tokens.to_string().contains("raCompletionMarker")
}
