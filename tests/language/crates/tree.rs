//! Grammars with `#[tree]`, under the strictest lints.

#![forbid(unsafe_code, dead_code, non_camel_case_types, private_bounds, private_interfaces, unused_imports)]
#![deny(warnings, missing_docs, unused, unused_qualifications, unused_results, unused_lifetimes)]
#![deny(rust_2018_idioms, unreachable_pub, trivial_casts, trivial_numeric_casts)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

use parsing::grammar;

grammar! {
    /// Of text.
    #[tree]
    pub parser Text;
    lexer &'src str { " " => _, r"[a-z]+" => NAME }
    pub if_statement { "if" NAME "<=" NAME, #[node(lower_case)] NAME }
}

grammar! {
    /// Of tokens.
    #[tree(nodes = ast)]
    pub parser Letters;
    match char { 'a' => "a", 'b' => "b" }
    pub letter { first:"a" rest:other* }
    other { #[node(Option)] "a", #[node(Some)] r#type:"b" }
}

grammar! {
    #[tree]
    parser Private;
    match char { 'a' => "a" }
    pub letter { "a" }
}

/// Uses neither the tree nor its kinds.
#[must_use]
pub fn is_letter(text: &str) -> bool {
    Private::parse(text.chars()).is_ok()
}
