//! What can be told of an expansion from its text.

use lr_core::pipeline::{Audience, Options, compile};
use proc_macro2::{Ident, Span};

fn expand(grammar: &str) -> String {
    let runtime = Ident::new("lr_runtime", Span::call_site());
    let (audience, locate) = (Audience::Compiler, &|_| String::new());
    let options =
        Options { audience, algorithm: None, effort: None, locate, runtime: runtime.clone() };
    let mut compiled = compile(grammar.parse().unwrap(), &options);
    let output = super::translate(&mut compiled, runtime);
    assert_eq!(compiled.diagnostics, []);
    output.to_string()
}

/// A language of some 200 alternatives, in which the first `starts` rules are `pub`.
fn language(starts: usize) -> String {
    let terminals: String = (0..60).map(|n| format!("{n} => T{n},")).collect();
    let mut text = format!("parser Parser; match u8 {{ {terminals} }}");
    for rule in 0..40 {
        let (visibility, next) = (if rule < starts { "pub" } else { "" }, (rule + 1) % 40);
        text += &format!(
            "{visibility} r{rule} -> Node {{
                T{rule} => Node::leaf({rule}),
                T{} a:r{next} T50 => Node::unary({rule}, Box::new(a)),
                T{} a:r{next} T51 b:r{rule} T52 => Node::binary({rule}, Box::new(a), Box::new(b)),
                T53 a:r{next} T54 b:r{next} T55 c:r{rule} => Node::choice(vec![a, b, c]),
                T56 T57 a:r{rule} T58 T59 => Node::group(Box::new(a)),
            }}",
            40 + rule % 5,
            45 + rule % 5,
        );
    }
    text
}

#[test]
fn one_grammar_always_expands_to_the_same_tokens() {
    assert_eq!(expand(&language(2)), expand(&language(2)));
}

#[test]
fn ten_start_symbols_add_less_than_a_tenth() {
    let (one, ten) = (expand(&language(1)).len(), expand(&language(10)).len());
    assert!(one < ten && ten * 10 < one * 11, "{one} bytes for one, {ten} for ten");
}

#[test]
fn spans_are_kept_only_if_an_action_needs_them() {
    let keeps = |rule: &str| {
        let text = expand(&format!("parser P; match u8 {{ 0 => A }} {rule}"));
        text.split("const SPANS").nth(1).unwrap().split(';').next().unwrap().ends_with("true ")
    };
    assert!(!keeps("pub r -> u8 { A => 1 }"));
    assert!(keeps("pub r -> usize { at @ A => at.end }"));
}
