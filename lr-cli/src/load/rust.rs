//! Runs the macro's own pipeline on each `grammar!` of a Rust file.

use super::invocations::{self, RuntimeNames, descendants};
use super::loaded::Loaded;
use crate::source::{COLOUR_CODES, Source};
use crate::text::TextLexer;
use lr_core::automaton::Algorithm;
use lr_core::diagnostic::Origin;
use lr_core::explain::Dialect;
use lr_core::grammar::TerminalId;
use lr_core::lower::Tokens;
use lr_core::pipeline::{Compiled, Options, compile_parsed};
use lr_core::syntax;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use std::rc::Rc;

/// Printing and parsing tokens recurses into brackets. rustc's own default limit is half of this.
const MAX_NESTING: usize = 256;

pub fn load(
    stem: &str,
    source: &Rc<Source>,
    algorithm: Option<Algorithm>,
    with_tree: bool,
    runtime_names: RuntimeNames<'_>,
    wanted: &mut dyn FnMut(&str) -> bool,
) -> Vec<Loaded> {
    // A file that cannot call the macro is not tokenised, since it need not even be valid Rust.
    let precedes =
        |next| source.text.split("grammar").skip(1).any(|rest| rest.trim_start().starts_with(next));
    if !precedes("!") && !precedes("as") {
        return Vec::new();
    }
    let tokens = match source.text.parse::<TokenStream>() {
        Ok(tokens) => tokens,
        Err(_) if !precedes("!") && !source.text.contains("lr_runtime") => return Vec::new(),
        Err(error) => {
            let message = "this is not Rust: a bracket, string or comment is not closed, or a \
                           character is stray";
            let place = error.span().byte_range();
            let is_coloured = source.text[place.start..].starts_with('\x1b');
            let mut loaded = Loaded::failed(stem, source, place, message);
            loaded.diagnostics[0].helps.extend(is_coloured.then(|| COLOUR_CODES.to_owned()));
            return vec![loaded];
        }
    };
    let mut grammars = Vec::new();
    for (call, body) in invocations::find(tokens, runtime_names) {
        let name = parser_name(&body).unwrap_or_else(|| stem.to_owned());
        if !wanted(&name) {
            continue;
        }
        grammars.push(match too_deep(&body) {
            Some(bracket) => {
                let message = format!("brackets nest deeper than the limit of {MAX_NESTING}");
                Loaded::failed(&name, source, bracket.byte_range(), &message)
            }
            None => build(name, source, call, &body, algorithm, with_tree),
        });
    }
    grammars
}

fn build(
    name: String,
    source: &Rc<Source>,
    call: Span,
    body: &Group,
    algorithm: Option<Algorithm>,
    with_tree: bool,
) -> Loaded {
    // `Span::call_site()` has no range in the file, so the name of the macro call stands in for it.
    let bytes = |span: Span| Some(span.byte_range()).filter(|range| range.end > 0);
    let bytes = |span: Span| bytes(span).unwrap_or(call.byte_range());
    let options = Options {
        audience: lr_core::pipeline::Audience::Compiler,
        algorithm,
        effort: None,
        locate: &|span| source.locate(bytes(span).start),
        runtime: Ident::new("lr_runtime", Span::call_site()),
    };
    let mut parsed = syntax::parse(body.stream(), None);
    if let Some(ast) = parsed.ast.as_mut().filter(|_| with_tree)
        && ast.terminals.as_ref().is_some_and(|terminals| terminals.lexer.is_some())
    {
        ast.header.attributes.tree.get_or_insert(Origin::GRAMMAR);
    }
    let Compiled { mut code, built, diagnostics, spans } = compile_parsed(parsed, &options);
    let places = spans.values().iter().map(|&(first, last)| {
        let (first, last) = (bytes(first), bytes(last));
        first.start..last.end.max(first.end)
    });
    let lexer =
        code.as_mut().and_then(|code| TextLexer::new(code.lexer.take()?, code.terminals.len()));
    let aliases =
        code.as_mut().and_then(|code| code.tokens.take()).map(variant_names).unwrap_or_default();
    let (source, places) = (Rc::clone(source), places.collect());
    Loaded {
        name,
        source,
        places,
        dialect: Dialect::Macro,
        built,
        lexer,
        code,
        diagnostics,
        aliases,
    }
}

fn too_deep(body: &Group) -> Option<Span> {
    descendants(body).find_map(|(token, depth)| match token {
        TokenTree::Group(group) if depth > MAX_NESTING => Some(group.span_open()),
        _ => None,
    })
}

fn parser_name(body: &Group) -> Option<String> {
    let is_keyword =
        |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "parser");
    match body.stream().into_iter().skip_while(|token| !is_keyword(token)).nth(1)? {
        TokenTree::Ident(name) => Some(name.to_string()),
        _ => None,
    }
}

/// In the `enum` form, a terminal with a `#[token]` goes by the name of its variant too.
fn variant_names(tokens: Tokens) -> Vec<(String, TerminalId)> {
    if tokens.declaration.is_empty() {
        return Vec::new();
    }
    let names = tokens.arms.into_iter().filter_map(|arm| {
        let idents = arm.pattern.into_iter().filter(|token| matches!(token, TokenTree::Ident(_)));
        Some((idents.last()?.to_string(), arm.terminal))
    });
    names.collect()
}
