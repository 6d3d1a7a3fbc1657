//! The grammar language. Most tests go through the macro; those that need many or huge grammars
//! call `lr_core` as the macro does.

mod action_ends;
mod conditions;
mod crates;
mod flags;
mod foreign_attributes;
mod header;
mod hygiene;
mod limits;
mod logos;
mod precedence;
mod robustness;
mod rules;
mod rust;
mod spans;
mod stack;
mod terminals;
mod valid_rust;
mod written_out;

use lr_core::pipeline::Compiled;

/// Compiles the inside of a `grammar!`, without reporting conflicts.
fn compile(text: &str) -> Compiled {
    lr_tests::compile(text, None)
}

/// Compiles `rules` over the terminals `A` to `Z`.
fn compile_rules(rules: &str) -> Compiled {
    let arms: String = ('A'..='Z').map(|letter| format!("'{letter}' => {letter},")).collect();
    compile(&format!("#[allow(unused)] parser P; match char {{ {arms} }} {rules}"))
}

fn messages(compiled: &Compiled) -> Vec<&str> {
    compiled.diagnostics.iter().map(|diagnostic| diagnostic.message.as_str()).collect()
}

/// The characters of `text` but for spaces, each with its span.
fn spanned(text: &str) -> impl Iterator<Item = (char, std::ops::Range<usize>)> {
    text.char_indices().filter(|(_, c)| *c != ' ').map(|(at, c)| (c, at..at + c.len_utf8()))
}
