//! An action ends where the body of a match arm does.

use lr_core::syntax::parse;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use std::path::PathBuf;

/// Whether the action is read as one, and the alternative after it as another.
fn is_read_whole(action: &str) -> bool {
    let text = format!("parser P; match u8 {{ _ => A }} pub s {{ A => {action} (a, b):A => 0 }}");
    let parsed = parse(text.parse().unwrap(), None);
    let alternatives = &parsed.ast.as_ref().unwrap().rules[0].alternatives;
    parsed.diagnostics.is_empty() && alternatives.len() == 2 && alternatives[1].elements.len() == 1
}

#[test]
fn casts_conditions_and_binders() {
    for action in [
        "&id as &dyn for<'a> Fn(&'a str) -> &'a str,",
        "n as (u8) < two::<u8, u8>(),",
        "n as m!() < two::<u8, u8>(),",
        "f as unsafe extern \"C\" fn(u8) -> Map<u8, u8>,",
        "p as *const <A as B<C, D>>::E<F, G>,",
        "if unsafe { f() }(n) { 1 } else { 2 }",
        "if let | S { a } | T { a: 0..=1 } = { f }(n) { 1 } else if match n { _ => f }(n) { 2 }",
        "for S { a } in 0.. { }",
        "for<'a, 'b> |a: &'a u8, b: &'b u8| -> Map<u8, u8> { f(a, b) },",
        "name.,",
    ] {
        assert!(is_read_whole(action), "{action}");
    }
}

/// Adds the body of each match arm that syn can read, with a comma if it has one.
fn bodies(tokens: TokenStream, found: &mut Vec<String>) {
    let mut after_match = false;
    for tree in tokens {
        match tree {
            TokenTree::Ident(word) => after_match |= word == "match",
            TokenTree::Group(group) => {
                if group.delimiter() == Delimiter::Brace
                    && std::mem::take(&mut after_match)
                    && let Ok(parsed) =
                        syn_full::parse2::<syn_full::ExprMatch>(quote::quote!(match x #group))
                {
                    let count = parsed.arms.len();
                    for (index, arm) in parsed.arms.into_iter().enumerate() {
                        let comma =
                            if arm.comma.is_some() || index + 1 == count { "," } else { "" };
                        found.push(format!("{}{comma}", arm.body.to_token_stream()));
                    }
                }
                bodies(group.stream(), found);
            }
            _ => {}
        }
    }
}

#[test]
#[ignore = "reads the sources in Cargo's cache"]
fn agrees_with_syn_on_the_crates_in_cargos_cache() {
    let home = std::env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.unwrap_or_else(|| std::env::home_dir().unwrap().join(".cargo"));
    let (mut pending, mut found) = (vec![home.join("registry/src")], Vec::new());
    while let Some(path) = pending.pop()
        && found.len() < 20_000
    {
        if let Ok(entries) = path.read_dir() {
            pending.extend(entries.map(|entry| entry.unwrap().path()));
            pending.sort();
        } else if path.extension().is_some_and(|extension| extension == "rs")
            && let Ok(text) = std::fs::read_to_string(&path)
            && text.contains("match ")
            && let Ok(tokens) = text.parse()
        {
            bodies(tokens, &mut found);
        }
    }
    assert!(found.len() > 1000, "only {} arms", found.len());
    println!("{} arms", found.len());
    found.retain(|body| !is_read_whole(body));
    assert_eq!(found, [""; 0]);
}
